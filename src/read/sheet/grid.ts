// A sheet's bytes → its row of headings and the rows below, whatever the encoding, separator or worksheet.
import { ThermistryError } from "../../settings/errors.js";
import { CR, LF } from "../ascii.js";
import { decodeText, UTF8 } from "../encoding.js";
import { isNumber } from "../numbers.js";
import { cellTexts, insideQuotes, RecordScanner, SEPARATORS, type Separator } from "../records.js";
import { isWorkbook, readWorksheets } from "../workbook.js";
import { isErrorCell } from "../workbook-cells.js";

export interface GridRow {
  /** Counted from 1, as a spreadsheet shows it. */
  row: number;
  cells: string[];
  /** The same, with any spaces that stand inside their quotes. */
  spaced?: string[];
}

export interface Grid {
  separator: Separator;
  headings: GridRow;
  /** Titles and the like. */
  above: GridRow[];
  rows: GridRow[];
  /** How many of the headings are known. */
  known: number;
  worksheet?: string;
}

type IsHeading = (cell: string) => boolean;

const MAX_TITLE_ROWS = 50;

/** "#3" may well be a sensor's name, and "#" alone a heading. */
const isComment = ({ cells: [first] }: GridRow): boolean => /^(?:#(?!\d)|\/\/|```)/.test(first) && !isErrorCell(first);

/** Without rows that are empty, or only a rule. */
function rowsOf(bytes: Uint8Array, separator: Separator): GridRow[] {
  const scanner = new RecordScanner(separator, true);
  const rows: GridRow[] = [];
  for (let at = 0, row = 1; at < bytes.length; row++) {
    const length = scanner.scan(bytes, at, true, row);
    const spaced = cellTexts(bytes.subarray(at, at + length), scanner.cellEnds, UTF8, insideQuotes);
    const cells = spaced.map((cell) => cell.trim());
    if (cells.some((cell) => /[^-=:]/.test(cell))) rows.push({ row, cells, spaced });
    at += length;
    at += bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1;
  }
  return rows;
}

/** NumPy and gnuplot write their headings as a comment, which counts if it holds nothing else. */
function asHeadings(candidate: GridRow, separator: Separator, isHeading: IsHeading): GridRow {
  const { row, cells } = candidate;
  if (!isComment(candidate) || (cells[0] === "#" && separator !== " ")) return candidate;
  const names = cells[0] === "#" ? cells.slice(1) : cells;
  return { row, cells: names.length > 1 && names.every(isHeading) ? names : [] };
}

function coefficientHeadings(rows: GridRow[]): string[] | undefined {
  const filled = rows.map(({ cells }) => (cells.at(-1) === "" ? cells.slice(0, -1) : cells));
  const width = filled[0]?.length;
  const isBare = (width === 3 || width === 4) && filled[0].every(isNumber);
  return isBare ? [..."abcd"].slice(0, width) : undefined;
}

function gridWith(bytes: Uint8Array, separator: Separator, isHeading: IsHeading): Grid | undefined {
  const all = rowsOf(bytes, separator);
  const rows = all.filter((row) => !isComment(row));
  let best: Grid | undefined;
  for (const candidate of all.slice(0, MAX_TITLE_ROWS)) {
    const headings = asHeadings(candidate, separator, isHeading);
    const known = headings.cells.filter(isHeading).length;
    if (known <= (best?.known ?? 0)) continue;
    const above = rows.filter(({ row }) => row < headings.row);
    const below = rows.filter(({ row }) => row > headings.row);
    best = { separator, headings, above, rows: below, known };
  }
  const cells = best ? undefined : coefficientHeadings(rows);
  return cells ? { separator, headings: { row: 0, cells }, above: [], rows, known: 0 } : best;
}

/** A title's words may be headings too, but the rows below are then of other widths. */
function headingScore({ headings, rows, known, separator }: Grid): number {
  const isRagged =
    separator === " " && rows.filter(({ cells }) => cells.length === headings.cells.length).length * 2 < rows.length;
  return isRagged ? -1 : known;
}

function gridOf(text: string, separators: readonly Separator[], isHeading: IsHeading): Grid | undefined {
  const bytes = UTF8.encode(text);
  const failures: unknown[] = [];
  const grids = separators.flatMap((separator) => {
    try {
      return gridWith(bytes, separator, isHeading) ?? [];
    } catch (error) {
      // Quotes pair up only with the right separator.
      failures.push(error);
      return [];
    }
  });
  const [best] = grids.sort((a, b) => headingScore(b) - headingScore(a));
  if (failures.length > 0 && (!best || headingScore(best) < 1)) throw failures[0];
  return best;
}

async function workbookGrid(bytes: Uint8Array, isHeading: IsHeading): Promise<Grid | undefined> {
  const [best, next] = (await readWorksheets(bytes, "sheet"))
    .flatMap(({ name, csv }) => {
      const grid = gridOf(csv, [","], isHeading);
      return grid?.rows.length ? [{ ...grid, worksheet: name }] : [];
    })
    .sort((a, b) => b.known - a.known);
  if (next?.known !== best?.known || !next) return best;
  const names = [best, next].map(({ worksheet }) => JSON.stringify(worksheet)).join(" and ");
  throw new ThermistryError("ambiguous-data", `worksheets ${names} both list sensors; save the one to use on its own`);
}

/** Undefined if there are neither headings nor bare coefficients. */
export async function readGrid(bytes: Uint8Array, isHeading: IsHeading): Promise<Grid | undefined> {
  if (isWorkbook(bytes)) return workbookGrid(bytes, isHeading);
  // Excel's own first line. Word processors and PDFs bring the other minus and spaces.
  const text = decodeText(bytes)
    .replace(/^"?sep=."?(?=[\r\n])/i, "")
    .replaceAll("−", "-")
    .replace(/[\u00a0\u2009\u202f]/g, " ");
  return gridOf(text, SEPARATORS, isHeading);
}
