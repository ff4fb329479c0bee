// What the batch converter and its reference twin both work with.
import type { Cells } from "../cells.js";
import type { Extent } from "../measure.js";
import type { LogOptions } from "../options.js";
import type { LogPlan } from "../plan.js";
import type { CellStyle } from "../style.js";
import type { Tally } from "../tally.js";
import type { LogChannel, Samples } from "./channels.js";
import type { Output } from "./output.js";

/** Where each of a channel's results came from. */
export interface Origins {
  lineOf(result: number): number;
  /** In the log's own text. */
  timeOf(result: number): string | undefined;
  /** The reading, in the log's own text. */
  cellOf?(result: number): string;
  /** The heading of the time's first column. */
  timeName?: string;
}

/** The arrays are valid only during the call. */
export type BatchObserver = (
  channel: number,
  name: string,
  temperatures: Float32Array | Float64Array,
  statuses: Uint8Array,
  origins: Origins,
) => void;

export interface Conversion {
  plan: LogPlan;
  channels: LogChannel[];
  style: CellStyle;
  output: Output;
  tally: Tally;
  onResults: LogOptions["onResults"];
  onBatch?: BatchObserver;
}

/** A slot for each row, and the text of most slots. */
export interface Keys {
  slots: Uint16Array;
  texts: readonly (string | undefined)[];
}

/** A batch of rows of data. A column is a place in the binding's list. */
export interface RowSource {
  readonly rows: number;
  cells(column: number): Cells;
  lineOf(row: number): number;
  cellText(row: number, column: number): string;
  /** A quicker way to the cells of a column in which a few texts come again and again. */
  keys?(column: number): Keys;
  /** Where a row need not have every column. */
  has?(row: number, column: number): boolean;
}

/** One channel's share of a batch. */
export interface Share extends Samples {
  channel: number;
  /** The row of each sample, where they are not simply all the rows. */
  rows?: Uint32Array;
  extent: Extent;
  sideExtent: Extent;
}

/** Gives room for `count` results of a new column, after the `first` that its earlier shares have taken. */
export type ResultRoom = (
  result: number,
  first: number,
  count: number,
  isFloat64: boolean,
) => Pick<Samples, "temperatures" | "statuses">;
