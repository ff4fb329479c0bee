// A place in the log, which knows its line number whatever the line ends are and however the bytes arrive.
import { CR, isLineEnd } from "../../read/ascii.js";
import type { Cells } from "../cells.js";
import type { Row, RowReader } from "../formats/format.js";
import { extentOf } from "../measure.js";
import type { RowSource } from "./conversion.js";

/** A row and its place. The line ends after it run up to `next`. */
export interface PlacedRow {
  row: Row;
  line: number;
  start: number;
  next: number;
}

function rowsWhere(count: number, isWanted: (row: number) => boolean): Uint32Array {
  const rows: number[] = [];
  for (let row = 0; row < count; row++) if (isWanted(row)) rows.push(row);
  return new Uint32Array(rows);
}

/** The rows of data among them. */
export function dataOf(rows: readonly PlacedRow[]): RowSource {
  const data = rows.filter(({ row }) => row.kind === "data");
  const has = data[0]?.row.has && ((n: number, column: number): boolean => data[n].row.has?.(column) ?? true);
  function cells(column: number): Cells {
    const rows = has && rowsWhere(data.length, (n) => has(n, column));
    const readings = new Float64Array(rows?.length ?? data.length);
    for (let i = 0; i < readings.length; i++) readings[i] = data[rows ? rows[i] : i].row.readings[column];
    return { readings, rows, extent: extentOf(readings) };
  }
  return {
    rows: data.length,
    cells,
    lineOf: (n) => data[n].line,
    cellText: (n, column) => data[n].row.cellText(column),
    has,
  };
}

export class Cursor {
  /** In the bytes at hand. */
  at = 0;
  line = 1;
  /** An LF that follows a CR starts no line, even from the next chunk. */
  isAfterCr = false;

  skipLineEnds(bytes: Uint8Array): void {
    for (; isLineEnd(bytes[this.at]); this.at++) {
      if (bytes[this.at] === CR || !this.isAfterCr) this.line++;
      this.isAfterCr = bytes[this.at] === CR;
    }
  }

  /** The next row, or undefined if it needs more bytes. The cursor must not be at a line end. */
  readRow(reader: RowReader, bytes: Uint8Array, isLast: boolean): PlacedRow | undefined {
    const { at: start, line } = this;
    const row = start < bytes.length ? reader.read(bytes, start, isLast, line) : undefined;
    if (!row) return undefined;
    this.at += row.length;
    this.line += row.innerLines;
    this.isAfterCr = false;
    this.skipLineEnds(bytes);
    return { row, line, start, next: this.at };
  }
}
