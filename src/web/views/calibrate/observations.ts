// The raw reading that a typed temperature stands for, whatever becomes of its channel.
import type { Channel } from "../../../index.js";
import { channelIssuesOf } from "../../../jobs/channel.js";
import { readingBehind, withStandInInput } from "../../../jobs/shown-temperatures.js";
import { issuesOf } from "../../../settings/errors.js";
import { type Entry, madeUpFields } from "../../state/entry.js";
import { copyOf } from "../../state/plain.js";
import type { Observation } from "./state.js";

/** Unlike the ADC's reference, these change no temperature that was shown. */
const READING_FORM = ["type", "bits", "scale"];

export const withStandIn = (channel: Channel): Channel => withStandInInput(channel) as Channel;

export const lacksInput = (channel: Channel): boolean => withStandIn(channel) !== channel;

export const isShown = (row: Observation): boolean => row.kind === "shown" && typeof row.value === "number";

/** NaN where the channel cannot show this row's temperature, or is itself at fault. */
function readingUnder(channel: Channel, { value }: Observation): number {
  let reading = NaN;
  issuesOf(() => {
    reading = readingBehind(channel, value as number);
  });
  return reading;
}

/** Settings that did not say what a reading is take that from the channel. */
function settingsBehind({ shownBy }: Observation, channel: Channel): Channel {
  if (!shownBy || !lacksInput(shownBy)) return shownBy ?? channel;
  const form = Object.entries(channel.input ?? {}).filter(([field]) => READING_FORM.includes(field));
  return { ...shownBy, input: { ...Object.fromEntries(form), ...shownBy.input } } as Channel;
}

export const readingOf = (row: Observation, channel: Channel): number =>
  row.reading ?? readingUnder(settingsBehind(row, withStandIn(channel)), row);

/** Whether the channel would now take a shown temperature for another reading than it was. */
export function hasMoved(row: Observation, channel: Channel): boolean {
  if (!isShown(row)) return false;
  const then = readingOf(row, channel);
  const now = readingUnder(withStandIn(channel), row);
  return !Object.is(then, now) && !(Math.abs(now - then) <= 1e-9 * Math.abs(then));
}

/** The row goes by the present settings again. */
export function untie(row: Observation): void {
  Object.assign(row, { shownBy: undefined, reading: undefined, isEarlier: undefined });
}

/** Ties shown temperatures to their channel, once that describes the user's rig. Its ADC may be unknown. */
export function settleObservations(entry: Entry): void {
  const { channel, observed = [] } = entry;
  const loose = observed.filter((row) => isShown(row) && !row.shownBy);
  if (loose.length === 0 || madeUpFields(entry).length > 0) return;
  if (channelIssuesOf(channel.circuit ? withStandIn(channel) : channel).length > 0) return;
  for (const row of loose) row.shownBy = copyOf(channel);
}

/** Before the page changes a channel. Were its rows read through the new settings, its error would be counted again. */
export function keepMeanings({ channel, observed = [] }: Entry): void {
  if (channelIssuesOf(withStandIn(channel)).length > 0) return;
  for (const row of observed.filter(isShown)) {
    row.shownBy = copyOf(lacksInput(channel) ? (row.shownBy ?? channel) : settingsBehind(row, channel));
    row.isEarlier = true;
  }
}
