// Known temperatures that the user has typed in. They belong to their channel.

import type { ReferenceReading } from "../../../calibrate/index.js";
import { type Channel, ThermistryError } from "../../../index.js";
import { readingThatShows } from "../../../jobs/known-temperatures.js";
import type { Observation } from "../../state/entry.js";

/** NaN where the channel cannot show this row's temperature, or is itself at fault. */
function readingNow(channel: Channel, { value }: Observation): number {
  try {
    return typeof value === "number" ? readingThatShows(channel, value) : NaN;
  } catch (error) {
    if (error instanceof ThermistryError) return NaN;
    throw error;
  }
}

/** Takes a shown temperature to have come from the channel as it stands. */
export function tie(channel: Channel, row: Observation): void {
  const reading = row.kind === "shown" ? readingNow(channel, row) : NaN;
  row.reading = Number.isNaN(reading) ? undefined : reading;
}

/** The rows that the channel would now take for another reading than they were. */
export const outdated = (channel: Channel, rows: readonly Observation[]): Observation[] =>
  rows.filter(
    (row) =>
      row.reading !== undefined && !(Math.abs(readingNow(channel, row) - row.reading) <= 1e-9 * Math.abs(row.reading)),
  );

/** Turns shown temperatures into the raw readings behind them, which no change to the channel can alter. */
export function pin(rows: readonly Observation[] = []): void {
  for (const row of rows) {
    if (row.reading === undefined) continue;
    const value = Number.isInteger(row.reading) ? row.reading : Number(row.reading.toPrecision(8));
    Object.assign(row, { kind: "raw", value, wasShownC: row.value, reading: undefined });
  }
}

export const isBlank = ({ value, trueC }: Observation): boolean => value === undefined && trueC === undefined;

/** Undefined for a row that is unfinished or wrong. */
export function pairOf({ kind, value, reading, trueC }: Observation): ReferenceReading | undefined {
  const raw = kind === "shown" ? reading : value;
  return typeof trueC === "number" && typeof raw === "number" ? [trueC, raw] : undefined;
}
