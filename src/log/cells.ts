// A column's numbers in a batch of rows.
import type { Extent } from "./measure.js";

export interface Cells {
  readings: Float64Array;
  /** The same readings, where all are whole. */
  wholeReadings?: Int32Array;
  /** The row of each reading, where some rows lack the column. */
  rows?: Uint32Array;
  extent: Extent;
}

/** One for each of so many rows, with NaN for those that lack the column. */
export function readingsByRow({ readings, rows }: Pick<Cells, "readings" | "rows">, rowCount: number): Float64Array {
  if (!rows) return readings;
  const all = new Float64Array(rowCount).fill(NaN);
  for (let i = 0; i < rows.length; i++) all[rows[i]] = readings[i];
  return all;
}
