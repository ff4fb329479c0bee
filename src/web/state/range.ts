// A channel's range has two ends or none. The editor lets one be empty, and gives the channel the sensor's own there.

import { checkedChannel } from "../../jobs/channel.js";
import type { Channel, RangeC } from "../../settings/types.js";
import { type Entry, madeUpFields } from "./entry.js";

function rangeOf(channel: Channel): RangeC | undefined {
  try {
    return checkedChannel(channel).rangeC;
  } catch {
    return undefined;
  }
}

/** What an empty range stands for. While the rest of the channel is unfinished, it is the bare sensor's. */
export function defaultRangeC({ rangeC, ...unranged }: Channel): RangeC | undefined {
  const { sensor } = unranged;
  return (
    rangeOf(unranged) ??
    rangeOf({ sensor, input: { type: "ohms" } }) ??
    rangeOf({ sensor, input: { type: "volts" }, coldJunction: { celsius: 0 } })
  );
}

/** The ends as the user gave them. */
export function typedEnds({ channel, openEnd }: Entry): unknown[] {
  return [0, 1].map((index) => {
    const end = channel.rangeC?.[index] ?? undefined;
    return index === openEnd?.index && end === openEnd.celsius ? undefined : end;
  });
}

/** The library refuses a range as a whole. This is the end to correct. */
export function endAtFault(entry: Entry): number {
  const [coldest, hottest] = typedEnds(entry);
  const [leastC = -Infinity] = defaultRangeC(entry.channel) ?? [];
  return hottest === undefined || Number(coldest) < leastC ? 0 : 1;
}

export function setEnds(entry: Entry, ends: readonly unknown[]): void {
  const { channel } = entry;
  delete entry.openEnd;
  if (ends.every((end) => end === undefined)) {
    delete channel.rangeC;
    return;
  }
  const index = ends.indexOf(undefined);
  const celsius = index < 0 ? undefined : defaultRangeC(channel)?.[index];
  if (celsius !== undefined) entry.openEnd = { index, celsius };
  channel.rangeC = [ends[0] ?? celsius, ends[1] ?? celsius] as unknown as RangeC;
}

/** The example's range is nobody's choice, and holds only as long as the example's sensor does. */
export const chosenEnds = (entry: Entry): unknown[] => (madeUpFields(entry).includes("rangeC") ? [] : typedEnds(entry));

/** Brings the range in line with the rest of the channel, whichever view changed that. */
export function settleRange(entry: Entry): void {
  const madeUp = madeUpFields(entry);
  if (madeUp.includes("sensor") && madeUp.includes("rangeC")) return;
  setEnds(entry, chosenEnds(entry));
  delete entry.example?.rangeC;
}
