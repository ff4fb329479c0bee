// What a format of log must provide. Each is one entry of the table in index.ts.

import type { CharsetName } from "../../read/encoding.js";
import type { DecimalMarks } from "../../read/numbers.js";
import type { Emit, Stage } from "../../read/stage.js";
import type { ThermistryError } from "../../settings/errors.js";
import type { Cells } from "../cells.js";
import type { BoundColumn, ColumnRequest } from "../columns.js";
import type { Doubt } from "../doubts.js";
import type { RowShape } from "../engine/batch.js";
import type { FormatName, FormOptions } from "../options.js";
import type { CellStyle } from "../style.js";
import type { LineWarnings, Warning } from "../tally.js";
import type { HeadLine } from "./head-line.js";

/** What the top of a log says about its form, before any channel is known. Plain data, which nothing changes. */
export interface Dialect {
  readonly format: FormatName;
  readonly charset: CharsetName;
  /** Empty without a header. */
  readonly names: readonly string[];
  /** From a row of units or after labelled values, or else empty. */
  readonly units: readonly string[];
  /** The first row's cells, by the index of their names. */
  readonly firstCells: readonly string[];
  /** Whether a terminal has put the time before the lines. */
  readonly hasTimeStamps?: boolean;
  /** The ways in which it might be misread. */
  readonly doubts: readonly Doubt[];
}

/** A dialect with the columns to read. Plain data too. Its doubts are those that the columns did not settle. */
export interface Binding extends Dialect {
  readonly columns: readonly BoundColumn[];
  /** The decimal marks that readings may use. */
  readonly marks: DecimalMarks;
  /** Whether `marks` is no guess, so that the other mark can only group thousands. */
  readonly isMarkStated?: boolean;
}

export interface Detector<D extends Dialect = Dialect> {
  /** Whether the line with this number and first byte ends at its line end, even inside quotes. */
  isOneLine(line: number, leadByte: number): boolean;
  /** Takes the next line, and gives the dialect as soon as it is known, so that live input flows. */
  add(line: HeadLine): D | "its own" | undefined;
  /** The best that can be made of a log that has ended; undefined if it is of another format. */
  finish(): D | undefined;
  /** Where no format could read the log, and it looks like one of this format: the error to give. */
  betterError?(): ThermistryError | undefined;
}

export interface Row {
  /** Without the line end. */
  length: number;
  /** Line breaks inside quotes. */
  innerLines: number;
  /** A `header` gets the new names, `empty` gets empty cells, and `copy` gets nothing. */
  kind: "data" | "header" | "empty" | "copy";
  /** Where the new cells go, from the row's start; −1 if they can go nowhere. */
  insertAt: number;
  /** Cells that must come first, so that the new ones are under their headers; −1 if the new ones are the first. */
  missingCells: number;
  /** One for each bound column, in a row of data. A column of text gives NaN. */
  readings: number[];
  /** The text of a bound column's cell, for a message. It is valid only until the bytes change. */
  cellText(column: number): string;
  /** In a format whose rows need not have every column. */
  has?(column: number): boolean;
  /** What comes before each new cell, where that is this row's own. */
  before?: readonly Uint8Array[];
}

export const copiedRow = (length: number, innerLines = 0): Row => ({
  length,
  innerLines,
  kind: "copy",
  insertAt: length,
  missingCells: 0,
  readings: [],
  cellText: () => "",
});

/** So many rows before a row are its neighbours. They are few, so that a run can start anywhere. */
export const NEIGHBOURS = 8;

/** A row of data, as it is remembered. */
export interface Neighbour {
  bytes: Uint8Array;
  cells: number;
  readings: readonly number[];
}

/** Rows that the kernels have converted. A column is a place in the binding's list. */
export interface TakenRows {
  readonly rows: number;
  cells(column: number): Cells;
  cellText(row: number, column: number): string;
  endsLine(row: number, column: number): boolean;
}

/** What the batch converter must still check in delimited rows, as the scan does not. */
export interface DelimitedChecks {
  /** Whether a row with no reading may be a header even though it starts with a digit. */
  isHeaderDigitLed: boolean;
  /** Whether rows may start with a letter, so long as their first cell has a time in it. */
  needsTime: boolean;
  /** By column: the reading that its name would give, as ADC does in hexadecimal. Such a row may be a header. */
  namesAsReadings: readonly number[];
  /** For a row with text past `width`. */
  extraCells: Warning;
  isComment(bytes: Uint8Array, start: number, end: number): boolean;
  /** Whether a row that has line breaks in quotes is surely one row, and sound. */
  isOneRow(bytes: Uint8Array, start: number, end: number): boolean;
  /** Where the cells of a note end, counted from `start`; undefined if they may be more than a note. */
  noteEnds(bytes: Uint8Array, rowStart: number, start: number, end: number): readonly number[] | undefined;
}

/** The rows that the kernels may take in a reader's place, because it would find nothing in them but readings. */
export interface PlainRows extends RowShape {
  binding: Binding;
  /** The cell of each bound column. One past the last cell has no text. */
  indexes: readonly number[];
  checks?: DelimitedChecks;
  /** How many of the rows come before the first in which the reader must judge whether this column was cut short. */
  rowsBeforeCut?(rows: TakenRows, column: number): number;
  /** Takes the last few rows of each batch. */
  remember?(row: Neighbour): void;
  /** Takes each batch whole, where the last few rows may not be enough. */
  rememberAll?(rows: TakenRows): void;
  /** A cell's text, where that is more than a matter of spaces and quotes. */
  textOf?(cell: string, column: number): string;
}

/** The one classifier of a format's rows. */
export interface RowReader<State = unknown> {
  /** All that it remembers between rows, as plain data that later rows do not change. */
  snapshot(): State;
  /** The row at `start`, or undefined if it needs more bytes. */
  read(bytes: Uint8Array, start: number, isLast: boolean, line: number): Row | undefined;
  plainRows?(): PlainRows | undefined;
}

export interface Format<D extends Dialect = Dialect, B extends Binding = Binding, State = unknown> {
  /** Brings the input to text. `createText` gets the charset, if known, and a way to write in the input's encoding. */
  decode(options: FormOptions, emit: Emit, createText: (charset: CharsetName | undefined, emit: Emit) => Stage): Stage;
  /** The names in `requests` are evidence of where the header is. What the readings can be plays no part. */
  detect(requests: readonly ColumnRequest[], options: FormOptions): Detector<D>;
  bind(dialect: D, requests: readonly ColumnRequest[]): B;
  /** With an earlier reader's snapshot, it goes on as that one would. */
  read(binding: B, newNames: readonly string[], warnings: LineWarnings, state?: State): RowReader<State>;
  style(binding: B, newNames: readonly string[]): CellStyle;
}
