// A batch of a log's rows in WebAssembly memory, and the kernels that read it. Callers see rows and cells, not addresses.
import { HAS_LINE_BREAKS, IS_NOTE, UNLISTED_KEY } from "../../../assembly/log/findings.js";
import {
  LOG_ASIDES_AT,
  LOG_KEYS_AT,
  LOG_KEYS_BYTES,
  LOG_MAX_ROWS,
  LOG_MAX_TEXT,
  LOG_ODD_LEADS_AT,
  LOG_POWERS_AT,
  LOG_POWERS_BYTES,
  LOG_ROWS_AT,
  LOG_TEMPLATE_AT,
  LOG_TEXT_AT,
  LOG_TOTALS_AT,
} from "../../../assembly/memory.js";
import type { Wasm } from "../../engine/instance.js";
import type { Extent } from "../measure.js";
import { type BatchContents, type ColumnPlan, planColumns, type RowLayout } from "./columns.js";
import type { LineScanner } from "./line-scanner.js";
import { type ColumnForm, type ParsedColumn, parseColumn } from "./parse.js";
import type { LogWriter } from "./writer.js";

export const MAX_TEXT_BYTES = LOG_MAX_TEXT;
const CR = 0x0d;

/** assembly/log says what each takes. Every argument is a number, and a flag is 0 or 1. */
type Kernels = Record<
  "scanRows" | "matchRows" | "countTimedRows" | "listKeys" | "findExtent",
  (...args: number[]) => number
>;

/** Rows are cut at a `separator`, matched against a `template`, or found by a `scanner`. */
export interface RowShape extends RowLayout {
  /** The new cells go after this many. */
  width: number;
  separator?: string;
  /** By byte: 1 where a row that starts with it ends the batch. */
  oddLeads?: Uint8Array;
  template?: Uint8Array;
  scanner?: LineScanner;
}

/** A comment before a row, further cells at its end, or all of a row that has line breaks in quotes. `start` and `end` are in the text. */
export interface Aside {
  row: number;
  kind: "comment" | "note" | "line breaks";
  start: number;
  end: number;
  linesBefore: number;
}

/** Whose tables are in each memory. */
const owners = new WeakMap<Wasm, LogBatch>();

export class LogBatch {
  /** What `load` was last given. */
  text: Uint8Array = new Uint8Array();
  private readonly writer: LogWriter | undefined;
  private readonly wasm: Wasm;
  private readonly kernels: Kernels;
  private readonly contents: BatchContents;
  private readonly rowFields: Uint32Array;
  private readonly asideFields: Uint32Array;
  private readonly totals: Float64Array;
  private shape!: RowShape;
  private at!: ColumnPlan;
  /** By slot. */
  private keyTexts: string[] | undefined;
  private isArranged = false;

  /** Without a writer, it only reads. */
  constructor(wasm: Wasm, contents: BatchContents, writer?: LogWriter) {
    this.wasm = wasm;
    this.kernels = wasm.exports as Kernels;
    this.writer = writer;
    this.contents = contents;
    this.rowFields = new Uint32Array(wasm.buffer, LOG_ROWS_AT);
    this.asideFields = new Uint32Array(wasm.buffer, LOG_ASIDES_AT);
    this.totals = new Float64Array(wasm.buffer, LOG_TOTALS_AT, 2);
  }

  /** Whether its tables are still in the memory, which every converter shares. */
  get ownsMemory(): boolean {
    return owners.get(this.wasm) === this;
  }

  /** Gets ready for rows of this shape, and returns whether they suit the kernels. */
  prepare(shape: RowShape): boolean {
    const { wasm, writer } = this;
    const last = this.ownsMemory ? this.shape : undefined;
    if (!last) {
      owners.set(wasm, this);
      writer?.install();
      this.keyTexts = undefined;
      const powers = new Float64Array(wasm.buffer, LOG_POWERS_AT, LOG_POWERS_BYTES / 8);
      for (let power = 0; power < powers.length; power++) powers[power] = Number(`1e${power}`);
    }
    if (shape.oddLeads && shape.oddLeads !== last?.oddLeads) wasm.bytes.set(shape.oddLeads, LOG_ODD_LEADS_AT);
    if (shape.template && shape.template !== last?.template) wasm.bytes.set(shape.template, LOG_TEMPLATE_AT);
    if (shape.cells !== last?.cells || shape.before !== last.before || shape.isSparse !== last.isSparse) {
      this.at = planColumns(shape, this.contents);
      this.isArranged = this.at.maxRows > 0 && (!writer || writer.arrange(this.at, shape.before));
    }
    this.shape = shape;
    return this.isArranged && (!writer || writer.canPad(shape.width - shape.cells));
  }

  /** Copies in up to MAX_TEXT_BYTES, with the line end that stops a scan. */
  load(text: Uint8Array): void {
    this.text = text;
    this.wasm.bytes.set(text, LOG_TEXT_AT);
    this.wasm.bytes[LOG_TEXT_AT + text.length] = CR;
  }

  /** Finds the cells of the plain rows at `from` in the text, and returns how many rows there are. */
  scan(from: number, wantedRows: number): number {
    const { cells, width, separator, scanner } = this.shape;
    const { rowStride } = this.at;
    const start = LOG_TEXT_AT + from;
    const end = LOG_TEXT_AT + this.text.length;
    const maxRows = Math.min(wantedRows, this.at.maxRows);
    this.asideFields[0] = 0;
    let rows: number;
    if (separator) rows = this.kernels.scanRows(start, end, separator.charCodeAt(0), cells, maxRows, rowStride);
    else if (scanner) rows = scanner.scan(this.text, from, maxRows, this.rowFields, rowStride / 4);
    else rows = this.kernels.matchRows(start, end, cells, maxRows, rowStride);
    this.writer?.place(this.boundariesAt(Math.min(width, cells)), width - cells, rows);
    return rows;
  }

  /** The rows before any that, with the lines after it, is longer than `maxBytes`, which is half of MAX_TEXT_BYTES or more. */
  rowsWithin(maxBytes: number, rows: number): number {
    // Such a row must hold the middle of the text.
    let row = 0;
    for (let step = LOG_MAX_ROWS; step >= 1; step /= 2) {
      if (row + step < rows && this.startOf(row + step) <= this.text.length / 2) row += step;
    }
    return rows > 0 && this.startOf(row + 1) - this.startOf(row) > maxBytes ? row : rows;
  }

  /** Copies of some rows and their readings. `starts` and `ends` count from `offset` in the text. */
  copyRows(
    first: number,
    end: number,
  ): { offset: number; text: Uint8Array; starts: Uint32Array; ends: Uint32Array; readings: Float64Array[] } {
    const { buffer, bytes } = this.wasm;
    const offset = this.startOf(first);
    const column = (index: number, shift: number): Uint32Array =>
      new Uint32Array(buffer, this.boundariesAt(index) + 4 * first, end - first).map((at) => at + shift);
    const base = LOG_TEXT_AT + offset;
    return {
      offset,
      text: bytes.slice(base, LOG_TEXT_AT + this.startOf(end)),
      starts: column(0, 1 - base),
      ends: column(this.shape.cells, -base),
      readings: this.at.readings.map((at) => new Float64Array(buffer.slice(at + 8 * first, at + 8 * end))),
    };
  }

  /** How many asides the last scan passed. */
  get asideCount(): number {
    return this.asideFields[0];
  }

  aside(index: number): Aside {
    const fields = this.asideFields;
    const at = 4 * (index + 1);
    const start = fields[at + 2] - LOG_TEXT_AT;
    const end = fields[at + 3] - LOG_TEXT_AT;
    const line = fields[at + 1];
    const kind = line === IS_NOTE ? "note" : line === HAS_LINE_BREAKS ? "line breaks" : "comment";
    return { row: fields[at], kind, start, end, linesBefore: line };
  }

  /** Takes a comment, and any after it, back off the end of the row before. */
  endBefore({ row, start, linesBefore }: Aside): void {
    this.rowFields[row] = linesBefore;
    this.rowFields[row + this.at.rowStride / 4] = LOG_TEXT_AT + start - 1;
  }

  /** For a row with a note: its new cells go at this place in the text, after `missing` others. */
  insertAt(row: number, place: number, missing: number): void {
    this.writer?.placeRow(row, LOG_TEXT_AT + place, missing);
  }

  countTimedRows(rows: number): number {
    return this.kernels.countTimedRows(rows, this.at.rowStride);
  }

  /** In the batch. Like `startOf`, it also answers for the row after the last. */
  linesBefore(row: number): number {
    return this.rowFields[row];
  }

  startOf(row: number): number {
    return this.boundary(row, 0) + 1;
  }

  cell(row: number, index: number): Uint8Array {
    return this.text.subarray(this.boundary(row, index) + 1, this.boundary(row, index + 1));
  }

  /** Where a cell starts in the text; the one after the last starts one byte past the row's end. */
  cellStart(row: number, index: number): number {
    return this.boundary(row, index) + 1;
  }

  /** For a column of text: a slot for each row's cell, and each slot's text. A cell in a slot with none has to be read. */
  keys(
    column: number,
    index: number,
    rows: number,
    textOf: (row: number) => string,
  ): { slots: Uint16Array; texts: string[] } {
    if (!this.keyTexts) this.wasm.bytes.fill(0, LOG_KEYS_AT, LOG_KEYS_AT + LOG_KEYS_BYTES);
    this.keyTexts ??= Array(UNLISTED_KEY + 1).fill(undefined);
    const texts = this.keyTexts;
    const slots = new Uint16Array(this.wasm.buffer, this.at.wholes[column], rows);
    this.kernels.listKeys(this.boundariesAt(index), this.at.rowStride, rows, slots.byteOffset);
    for (let row = 0; row < rows; row++) {
      if (texts[slots[row]] === undefined && slots[row] !== UNLISTED_KEY) texts[slots[row]] = textOf(row);
    }
    return { slots, texts };
  }

  hasTextPastWidth(row: number): boolean {
    return this.boundary(row, this.shape.cells) > this.boundary(row, this.shape.width) + 1;
  }

  parse(column: number, index: number, rows: number, form: ColumnForm): ParsedColumn {
    const { rowStride, readings, wholes, cellRows } = this.at;
    const at = {
      bounds: this.boundariesAt(index),
      rowStride,
      readings: readings[column],
      wholes: wholes[column],
      cellRows: cellRows[column],
    };
    return parseColumn(this.wasm, at, rows, form);
  }

  /** The first so many that `parse` has left. Like every view of the memory, it is valid until the next batch. */
  readings(column: number, count: number): Float64Array {
    return new Float64Array(this.wasm.buffer, this.at.readings[column], count);
  }

  wholes(column: number, count: number): Int32Array {
    return new Int32Array(this.wasm.buffer, this.at.wholes[column], count);
  }

  extent(column: number, count: number): Extent {
    this.kernels.findExtent(this.at.readings[column], count);
    return [this.totals[0], this.totals[1]];
  }

  write(rows: number, isLookedUp: boolean): void {
    this.writer?.write(rows, this.boundariesAt(0), isLookedUp);
  }

  /** The column that holds, for each row, the address of the byte before cell `index`. */
  private boundariesAt(index: number): number {
    return LOG_ROWS_AT + this.at.rowStride * (index + 1);
  }

  private boundary(row: number, index: number): number {
    return this.rowFields[row + ((index + 1) * this.at.rowStride) / 4] - LOG_TEXT_AT;
  }
}
