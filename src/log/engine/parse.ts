// A column of a batch's cells → numbers, in the kernels.
import { HAS_NAN, HAS_UNSURE, MAY_HAVE_POINT, NOT_ALL_WHOLE } from "../../../assembly/log/findings.js";
import { LOG_PACKED_AT } from "../../../assembly/memory.js";
import type { Wasm } from "../../engine/instance.js";

const COMMA = 0x2c;
const POINT = 0x2e;

/** assembly/log says what each takes. Every argument is a number, and a flag is 0 or 1. */
type Kernels = Record<"parseColumn" | "packCells", (...args: number[]) => number>;

export interface ColumnForm {
  marks: "." | "," | "either";
  roundsToF32: boolean;
  radix?: number;
}

export interface ParsedColumn {
  isWhole: boolean;
  hasNaN: boolean;
  hasUnsure: boolean;
  mayHavePoint: boolean;
  /** Only where some rows lack the column. The readings are then those of these rows alone. */
  rowsWithCell?: Uint32Array;
}

/** A column's addresses. It has `cellRows` where rows may lack it. */
type Addresses = Record<"bounds" | "rowStride" | "readings" | "wholes", number> & { cellRows?: number };

/** A reading that it is unsure of is Infinity, and one that is no number is NaN. */
export function parseColumn(
  wasm: Wasm,
  { bounds, rowStride, readings, wholes, cellRows }: Addresses,
  rows: number,
  { marks, roundsToF32, radix = 0 }: ColumnForm,
): ParsedColumn {
  const kernels = wasm.exports as Kernels;
  const mark = marks === "," ? COMMA : POINT;
  const otherMark = marks === "." ? POINT : COMMA;
  const cells = cellRows ? kernels.packCells(bounds, rowStride, rows, cellRows, LOG_PACKED_AT) : rows;
  const from = cells < rows ? LOG_PACKED_AT : bounds;
  const found =
    cells && kernels.parseColumn(from, rowStride, readings, wholes, cells, mark, otherMark, Number(roundsToF32), radix);
  return {
    isWhole: (found & NOT_ALL_WHOLE) === 0,
    hasNaN: (found & HAS_NAN) !== 0,
    hasUnsure: (found & HAS_UNSURE) !== 0,
    mayHavePoint: (found & MAY_HAVE_POINT) !== 0,
    rowsWithCell: cells < rows ? new Uint32Array(wasm.buffer, cellRows, cells) : undefined,
  };
}
