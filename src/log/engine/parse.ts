// A column of a batch's cells → numbers, in the kernels.
import { HAS_NAN, HAS_UNSURE, MAY_HAVE_POINT, NOT_ALL_WHOLE } from "../../../assembly/log/findings.js";
import { READINGS_AT, RESULTS_AT, SCRATCH_AT } from "../../../assembly/memory.js";
import type { Wasm } from "../../engine/instance.js";

const COMMA = 0x2c;
const POINT = 0x2e;

/** assembly/log says what each takes. Every argument is a number, and a flag is 0 or 1. */
type Kernels = Record<"parseColumn" | "packCells" | "spreadReadings", (...args: number[]) => number>;

export interface ColumnForm {
  marks: "." | "," | "either";
  roundsToF32: boolean;
  radix?: number;
  /** Whether an empty cell means that the row lacks the column. */
  isSparse?: boolean;
}

export interface ParsedColumn {
  isWhole: boolean;
  hasNaN: boolean;
  hasUnsure: boolean;
  mayHavePoint: boolean;
  /** Only where some rows lack the column. */
  rowsWithCell?: Uint32Array;
}

const parsedColumn = (found: number, rowsWithCell?: Uint32Array): ParsedColumn => ({
  isWhole: (found & NOT_ALL_WHOLE) === 0,
  hasNaN: (found & HAS_NAN) !== 0,
  hasUnsure: (found & HAS_UNSURE) !== 0,
  mayHavePoint: (found & MAY_HAVE_POINT) !== 0,
  rowsWithCell,
});

/** A reading that it is unsure of is Infinity, and one that is no number is NaN. `at` has the column's addresses. */
export function parseColumn(
  wasm: Wasm,
  { bounds, rowStride, readings, wholes }: Record<"bounds" | "rowStride" | "readings" | "wholes", number>,
  rows: number,
  { marks, roundsToF32, radix = 0, isSparse }: ColumnForm,
): ParsedColumn {
  const kernels = wasm.exports as Kernels;
  const mark = marks === "," ? COMMA : POINT;
  const otherMark = marks === "." ? POINT : COMMA;
  const read = (from: number, to: number, wholesTo: number, count: number): number =>
    kernels.parseColumn(from, rowStride, to, wholesTo, count, mark, otherMark, Number(roundsToF32), radix);
  // The list of rows takes the place of the whole readings, which a column with gaps does not have.
  const cells = isSparse ? kernels.packCells(bounds, rowStride, rows, wholes, SCRATCH_AT) : rows;
  if (cells === rows) return parsedColumn(read(bounds, readings, wholes, rows));
  const found = cells > 0 ? read(SCRATCH_AT, READINGS_AT, RESULTS_AT, cells) : 0;
  kernels.spreadReadings(READINGS_AT, wholes, cells, readings, rows);
  return parsedColumn(found | HAS_NAN | NOT_ALL_WHOLE, new Uint32Array(wasm.buffer, wholes, cells));
}
