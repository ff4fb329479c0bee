// Where a batch's columns lie in memory.
import {
  FRAGMENT_BYTES,
  LOG_COLUMNS_AT,
  LOG_COLUMNS_BYTES,
  LOG_MAX_ROWS,
  LOG_ROWS_BYTES,
} from "../../../assembly/memory.js";

/** What a pair of fragments can hold. */
export const PAIR_TEXT_BYTES = 2 * (FRAGMENT_BYTES - 1);
/** Room for a kernel to run on, which also keeps the columns out of each other's cache sets. */
const GAP_BYTES = 192;

export type NewCellKind = "temperature" | "ohms" | "status";

/** What a batch holds: columns that are read, the results that they give, and the new cells of those. */
export interface BatchContents {
  columns: number;
  results: number;
  newCells: readonly { result: number; kind: NewCellKind }[];
  /** Whether the fragments spell the temperatures' fractions. */
  hasFractions: boolean;
}

export interface ColumnPlan {
  maxRows: number;
  /** From one column of LOG_ROWS_AT to the next. */
  rowStride: number;
  readings: number[];
  wholes: number[];
  /** Only where rows need not have every column: the rows that have each. */
  cellRows: number[];
  results: { temperatures: number; statuses: number }[];
  /** By new cell: where the texts go that no fragment has. */
  texts: number[];
  /** For the one share that is being spelled: its resistances, its pairs of fragments and their rows. */
  share: { ohms: number; pairs: number; rows: number };
  /** For `appendPairs`. */
  nextPlaces: number;
  /** There is a place for each new cell: `prefixPairs` columns of pairs for what comes before it, and one for its own. */
  places: number;
  placeStride: number;
  prefixPairs: number;
  pairStride: number;
}

/** What the layout needs to know of the rows. */
export interface RowLayout {
  cells: number;
  /** What comes before each new cell, where that is not the separator. */
  before?: readonly Uint8Array[];
  /** Whether an empty cell means that the row lacks the column. */
  isSparse?: boolean;
}

export function planColumns({ cells, before = [], isSparse }: RowLayout, contents: BatchContents): ColumnPlan {
  const { newCells, hasFractions } = contents;
  const prefixPairs = Math.max(0, ...before.map(({ length }) => Math.ceil(length / PAIR_TEXT_BYTES)));
  // It is laid out twice: first for one row, to learn how many will fit.
  const layOut = (maxRows: number): [ColumnPlan, bytesPerRow: number, gapBytes: number] => {
    let next = LOG_COLUMNS_AT;
    let bytesPerRow = 0;
    let gapBytes = 0;
    const column = (bytes: number): number => {
      if (bytes === 0) return 0;
      const at = next;
      next += bytes * maxRows + GAP_BYTES;
      bytesPerRow += bytes;
      gapBytes += GAP_BYTES;
      return at;
    };
    const columnsOf = (count: number, bytes: number): number[] => Array.from({ length: count }, () => column(bytes));
    const pairStride = 8 * maxRows + GAP_BYTES;
    const plan = {
      maxRows,
      rowStride: 4 * (maxRows + 16),
      readings: columnsOf(contents.columns, 8),
      wholes: columnsOf(contents.columns, 4),
      cellRows: columnsOf(isSparse ? contents.columns : 0, 4),
      results: Array.from({ length: contents.results }, () => ({ temperatures: column(8), statuses: column(1) })),
      texts: newCells.map(({ kind }) => column(kind === "ohms" ? 16 : kind === "status" || hasFractions ? 0 : 8)),
      share: { ohms: column(8), pairs: column(8), rows: column(4) },
      nextPlaces: column(4),
      places: columnsOf(newCells.length * (prefixPairs + 1), 8)[0],
      placeStride: (prefixPairs + 1) * pairStride,
      prefixPairs,
      pairStride,
    };
    return [plan, bytesPerRow, gapBytes];
  };
  const [, bytesPerRow, gapBytes] = layOut(1);
  const fitting = Math.min(LOG_ROWS_BYTES / (4 * (cells + 2)) - 16, (LOG_COLUMNS_BYTES - gapBytes) / bytesPerRow);
  const maxRows = Math.max(0, Math.min(LOG_MAX_ROWS, fitting));
  // With a multiple of 32, `rowStride` is an odd number of cache lines, so a row's cells fall in different cache sets.
  return layOut(maxRows & ~31 || maxRows & ~7)[0];
}
