// Shares a log's rows between the kernels and the reference converter.
import type { Body } from "../text-stage.js";
import { Cursor } from "./cursor.js";
import type { FastRows } from "./fast.js";
import { type Conversion, convertRows, type PlacedRow } from "./reference.js";
import type { RowReader } from "./row.js";

const MOST_REFERENCE_ROWS = 256;
/** Fewer rows than this do not repay a batch in the kernels. */
const LEAST_FAST_ROWS = 4;

export function convertingBody(conversion: Conversion, reader: RowReader, fast?: FastRows): Body {
  const { output } = conversion;
  const cursor = new Cursor();
  let referenceRows = 1;
  /** The reader is part of the way through a row, which only it can finish. */
  let isMidRow = false;

  function skipLineEnds(bytes: Uint8Array): void {
    const start = cursor.at;
    cursor.skipLineEnds(bytes);
    output.append(bytes, start, cursor.at);
  }

  /** Returns whether there may be more whole rows. */
  function takeReferenceRows(bytes: Uint8Array, isLast: boolean): boolean {
    const rows: PlacedRow[] = [];
    try {
      while (rows.length < referenceRows) {
        const placed = cursor.readRow(reader, bytes, isLast);
        isMidRow = !placed && cursor.at < bytes.length;
        if (!placed) return false;
        rows.push(placed);
      }
      return true;
    } finally {
      // The rows before one that is refused still go out, however the input was cut.
      if (rows.length > 0) convertRows(conversion, bytes, rows);
    }
  }

  return (bytes, isLast) => {
    cursor.at = 0;
    fast?.begin();
    try {
      do {
        skipLineEnds(bytes);
        const fastRows = fast && !isMidRow ? fast.convert(bytes, cursor) : 0;
        skipLineEnds(bytes);
        const isWasted = fastRows < LEAST_FAST_ROWS && !isMidRow;
        referenceRows = isWasted ? Math.min(2 * referenceRows, MOST_REFERENCE_ROWS) : 1;
      } while (takeReferenceRows(bytes, isLast));
    } finally {
      output.flush();
    }
    return cursor.at;
  };
}
