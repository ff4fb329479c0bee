// Finds and parses plain rows in the kernels, a batch at a time. It stops at each row that the format's reader must judge.

import { CR, isDigit, leadByte } from "../../read/ascii.js";
import { CHARSETS } from "../../read/encoding.js";
import { parseCell } from "../../read/numbers.js";
import { MAX_ROW_BYTES, unquote } from "../../read/records.js";
import type { Cells } from "../cells.js";
import { mayBeGrouped } from "../doubts.js";
import { type LogBatch, MAX_TEXT_BYTES } from "../engine/batch.js";
import { type DelimitedChecks, NEIGHBOURS, type PlainRows } from "../formats/format.js";
import { addWarning, type LineWarnings } from "../tally.js";
import type { Keys, RowSource } from "./conversion.js";
import type { Cursor } from "./cursor.js";

const MIN_SCAN_ROWS = 16;

function firstRowOfNaN(columns: readonly Float64Array[], from: number, rows: number): number {
  const [first] = columns;
  for (let row = from; row < rows; row++) {
    let unread = Number.isNaN(first[row]) ? 1 : 0;
    while (unread > 0 && unread < columns.length && Number.isNaN(columns[unread][row])) unread++;
    if (unread === columns.length) return row;
  }
  return rows;
}

export class BatchReader implements RowSource {
  rows = 0;
  /** Call it before the reader reads a row or gives a snapshot. */
  tellReader = (): void => {};
  has: RowSource["has"];
  /** By column: whether its readings at hand are all whole. */
  readonly isWhole: boolean[] = [];
  private readonly rowsWithCell: (Uint32Array | undefined)[] = [];
  private knownCells: Cells[] = [];
  /** By row: where one with a note ends, and whether that is past the header's width. */
  private notes = new Map<number, { end: number; isLong: boolean }>();
  private hasLongNotes = false;
  /** The rows at hand. */
  private plain!: PlainRows;
  /** The stretch of the present bytes that the kernels have. */
  private loadedFrom = 0;
  private loadedTo = 0;
  private firstLine = 0;
  private scanRows = Infinity;

  /** `roundsReadings` says of each column whether all who use it round it to f32. */
  constructor(
    private readonly batch: LogBatch,
    private readonly warnings: LineWarnings,
    private readonly roundsReadings: readonly boolean[] = [],
  ) {}

  /** Call it for each new run of bytes: another converter may have used the memory meanwhile. */
  begin(): void {
    this.loadedFrom = this.loadedTo = 0;
  }

  /** Reads rows from the cursor on for as long as they are plain and whole, and returns how many. */
  read(plain: PlainRows, bytes: Uint8Array, cursor: Cursor, onBatch: () => void): number {
    const { batch } = this;
    if (!batch.prepare(plain)) return 0;
    this.plain = plain;
    let total = 0;
    while (cursor.at < bytes.length) {
      let rows = cursor.at < this.loadedTo ? this.readBatch(bytes, cursor, onBatch) : 0;
      // A row may only have been cut by the end of what is loaded.
      if (rows === 0 && this.loadedTo < bytes.length && this.loadedTo - cursor.at < MAX_TEXT_BYTES / 2) {
        this.loadedFrom = cursor.at;
        this.loadedTo = Math.min(bytes.length, cursor.at + MAX_TEXT_BYTES);
        batch.load(bytes.subarray(this.loadedFrom, this.loadedTo));
        rows = this.readBatch(bytes, cursor, onBatch);
      }
      total += rows;
      if (rows === 0 || cursor.at === this.loadedTo) break;
    }
    return total;
  }

  lineOf(row: number): number {
    return this.firstLine + this.batch.linesBefore(row);
  }

  cells(column: number): Cells {
    const { batch } = this;
    const parsedRows = this.rowsWithCell[column];
    // More rows may have been parsed than were taken.
    const count = parsedRows ? parsedRows.findLastIndex((row) => row < this.rows) + 1 : this.rows;
    if (this.knownCells[column]?.readings.length !== count) {
      this.knownCells[column] = {
        readings: batch.readings(column, count),
        wholeReadings: this.isWhole[column] ? batch.wholes(column, count) : undefined,
        rows: parsedRows?.subarray(0, count),
        extent: batch.extent(column, count),
      };
    }
    return this.knownCells[column];
  }

  cellText(row: number, column: number): string {
    const { binding, indexes, cells, textOf = (cell) => unquote(cell) } = this.plain;
    const index = indexes[column];
    return index >= 0 && index < cells
      ? textOf(CHARSETS[binding.charset].decode(this.batch.cell(row, index)), column)
      : "";
  }

  keys(column: number): Keys {
    return this.batch.keys(column, this.plain.indexes[column], this.rows, (row) => this.cellText(row, column));
  }

  endsLine(row: number, column: number): boolean {
    const { batch, plain } = this;
    return batch.cellStart(row, plain.indexes[column] + 1) === batch.cellStart(row, plain.cells);
  }

  private readonly hasCell = (row: number, column: number): boolean => {
    const index = this.plain.indexes[column];
    return this.batch.cellStart(row, index + 1) - 1 > this.batch.cellStart(row, index);
  };

  private readBatch(bytes: Uint8Array, cursor: Cursor, onBatch: () => void): number {
    const { batch, plain } = this;
    this.firstLine = cursor.line;
    const scanned = batch.scan(cursor.at - this.loadedFrom, this.scanRows);
    const short = batch.rowsWithin(MAX_ROW_BYTES, scanned);
    const approved = plain.checks ? this.approve(short, plain.checks) : short;
    this.rows = approved > 0 ? this.parse(approved) : 0;
    for (let i = 0; plain.rowsBeforeCut && i < plain.indexes.length; i++) this.rows = plain.rowsBeforeCut(this, i);
    const { rows } = this;
    // Rows that were scanned in vain make the next batch smaller, so that time stays linear.
    this.scanRows = rows < scanned ? MIN_SCAN_ROWS + 2 * rows : 2 * this.scanRows;
    if (rows === 0) return 0;

    onBatch();
    this.account(rows);
    this.keepLast(rows);
    cursor.at = this.loadedFrom + batch.startOf(rows);
    cursor.line = this.lineOf(rows);
    cursor.isAfterCr = bytes[cursor.at - 1] === CR;
    return rows;
  }

  /** Does for the rows what the reader would have: warns of their extra cells, and remembers them. */
  private account(rows: number): void {
    const { batch, notes } = this;
    const { cells, width, checks } = this.plain;
    for (let row = 0; checks && (cells > width || this.hasLongNotes) && row < rows; row++) {
      const isLong = notes.get(row)?.isLong ?? (cells > width && batch.hasTextPastWidth(row));
      if (isLong) addWarning(this.warnings, checks.extraCells, this.lineOf(row));
    }
    this.plain.rememberAll?.(this);
  }

  /** Copies the batch's last rows. They are made neighbours only if the reader comes to need them, which is rare. */
  private keepLast(rows: number): void {
    const { cells, remember, binding } = this.plain;
    if (!remember) return;
    if (rows < NEIGHBOURS) this.tellReader();
    const first = Math.max(0, rows - NEIGHBOURS);
    const { offset, text, starts, ends, readings } = this.batch.copyRows(first, rows);
    const { notes } = this;
    this.tellReader = () => {
      this.tellReader = () => {};
      starts.forEach((start, i) => {
        const end = notes.get(first + i)?.end ?? offset + ends[i];
        const values = binding.columns.map(({ isText }, column) => (isText ? NaN : readings[column][i]));
        remember({ bytes: text.subarray(start, end - offset), cells, readings: values });
      });
    };
  }

  /** Returns the rows up to the first aside or first cell that the reader cannot approve at a glance. */
  private approve(scanned: number, checks: DelimitedChecks): number {
    const { batch } = this;
    // The rows that were kept from the last batch still use its notes.
    this.notes = new Map();
    const { cells, width } = this.plain;
    const rows = checks.needsTime ? batch.countTimedRows(scanned) : scanned;
    this.hasLongNotes = false;
    for (let i = 0; i < batch.asideCount; i++) {
      const aside = batch.aside(i);
      const { row, kind, start, end } = aside;
      if (row > rows || (row === rows && kind !== "comment")) break;
      if (kind === "line breaks") {
        if (checks.isOneRow(batch.text, start, end)) continue;
        return row;
      }
      if (kind === "comment") {
        if (checks.isComment(batch.text, start, end)) continue;
        batch.endBefore(aside);
        return row;
      }
      const ends = checks.noteEnds(batch.text, batch.startOf(row), start, end);
      if (!ends) return row;
      const within = Math.min(ends.length, width - cells);
      const insertAt = within > 0 ? start + ends[within - 1] : batch.cellStart(row, width) - 1;
      batch.insertAt(row, insertAt, Math.max(0, width - cells - ends.length));
      this.notes.set(row, { end, isLong: end > insertAt + 1 });
      this.hasLongNotes ||= end > insertAt + 1;
    }
    return rows;
  }

  /** Returns the rows up to the first that the reference reader must judge. */
  private parse(rows: number): number {
    const { batch } = this;
    const { columns, marks } = this.plain.binding;
    const numbers: Float64Array[] = [];
    let everyHasNaN = true;
    this.has = undefined;
    this.knownCells = [];
    let plainRows = rows;
    for (let i = 0; i < columns.length; i++) {
      const { isText, radix } = columns[i];
      const index = this.plain.indexes[i];
      if (isText) continue;
      const roundsToF32 = this.roundsReadings[i] ?? false;
      const found = batch.parse(i, index, rows, { marks, roundsToF32, radix });
      this.rowsWithCell[i] = found.rowsWithCell;
      this.isWhole[i] = found.isWhole;
      everyHasNaN &&= found.hasNaN;
      if (found.rowsWithCell) this.has = this.hasCell;
      const named = this.plain.checks?.namesAsReadings[i] ?? NaN;
      const namedRow = Number.isNaN(named) ? -1 : batch.readings(i, rows).indexOf(named);
      if (namedRow >= 0) plainRows = Math.min(plainRows, namedRow);
      if (found.isWhole && marks !== "either") continue;
      const { rowsWithCell } = found;
      const readings = batch.readings(i, rowsWithCell?.length ?? rows);
      numbers.push(readings);
      if (found.hasUnsure) this.readUnsure(i, readings, rowsWithCell);
      if (marks === "either" && found.mayHavePoint)
        plainRows = Math.min(plainRows, this.firstGroupedRow(i, readings, rowsWithCell));
    }
    return everyHasNaN && this.plain.checks ? this.rowsBeforeWords(numbers, plainRows) : plainRows;
  }

  private readUnsure(column: number, readings: Float64Array, rows: Uint32Array | undefined): void {
    const { columns, marks, isMarkStated } = this.plain.binding;
    for (let i = readings.indexOf(Infinity); i >= 0; i = readings.indexOf(Infinity, i + 1)) {
      const cell = this.batch.cell(rows ? rows[i] : i, this.plain.indexes[column]);
      readings[i] = parseCell(cell, 0, cell.length, marks, columns[column].radix, isMarkStated);
    }
  }

  /** The first row whose point may group thousands, or Infinity. */
  private firstGroupedRow(column: number, readings: Float64Array, rows: Uint32Array | undefined): number {
    const bound = this.plain.binding.columns[column];
    for (let i = 0; i < readings.length; i++) {
      const row = rows ? rows[i] : i;
      if (mayBeGrouped(bound, readings[i], ".", () => this.cellText(row, column))) return row;
    }
    return Infinity;
  }

  /** A row with no reading may be a header or a blank, unless it starts with a digit. */
  private rowsBeforeWords(columns: readonly Float64Array[], rows: number): number {
    for (let row = 0; row < rows; row++) {
      row = firstRowOfNaN(columns, row, rows);
      if (row === rows || this.plain.checks?.isHeaderDigitLed) return row;
      if (!isDigit(leadByte(this.batch.text, this.batch.startOf(row)))) return row;
    }
    return rows;
  }
}
