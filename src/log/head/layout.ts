// The form of a delimited log, settled from its header and its first row of data.
import { show, ThermistryError } from "../../model/errors.js";
import type { FormOptions } from "../options.js";
import { type Charset, UTF8 } from "../text/encoding.js";
import { type DecimalMark, type DecimalMarks, decimalMarkIn, isNumber, mayGroupThousands } from "../text/numbers.js";
import type { Separator } from "../text/records.js";
import { type HeadLine, leadsData } from "./line.js";
import type { Found } from "./search.js";
import { type FoundColumn, findColumns, hasWanted, type Wanted } from "./wanted.js";

export interface Layout {
  separator: Separator;
  /** What readings may use, and what the output uses. */
  marks: DecimalMarks;
  outputMark: DecimalMark;
  charset: Charset;
  /** Empty without a header. */
  names: string[];
  /** The new cells go after this many. */
  width: number;
  columns: FoundColumn[];
  /** Whether rows start with a time or a number, so that one that starts with a word is suspect. */
  isNumberLed: boolean;
  isLabView: boolean;
}

/** Whether a value would be a good reading for one of the wanted columns. */
export type Plausible = (wanted: number, reading: number) => boolean;

const ambiguous = (line: HeadLine, cause: string): ThermistryError =>
  new ThermistryError("ambiguous-data", `line ${line.number} ${cause}`);

function alignedNames(header: HeadLine, row: HeadLine | undefined, wanted: readonly Wanted[]): string[] {
  const all = header.namings(" ");
  const matching = all.filter((names) => hasWanted(wanted, names));
  const namings = matching.length > 0 ? matching : all;
  if (!row) return namings[0];
  const cells = row.cells(" ");
  const asWide = namings.find((names) => names.length === cells.length);
  if (asWide) return asWide;
  // A date and a time under one name.
  const date = cells.findIndex((cell, i) => /^\d+[./-]\d+[./-]\d+$/.test(cell) && /^\d+:\d\d/.test(cells[i + 1] ?? ""));
  const short = namings.find((names) => names.length === cells.length - 1);
  if (short && date >= 0) return [...short.slice(0, date + 1), "", ...short.slice(date + 1)];
  if (matching.length === 0) return all[0];
  const counts = `has ${cells.length} space-separated cells under ${namings[0].length} names`;
  throw ambiguous(row, `${counts}; give column numbers with --no-header, or a later first row with --data-line`);
}

function settleMark(
  row: HeadLine,
  separator: Separator,
  columns: FoundColumn[],
  plausible: Plausible,
): DecimalMark | undefined {
  const cells = row.cells(separator);
  const readings = columns.map(({ index }) => cells[index] ?? "");
  const mark = decimalMarkIn(readings) ?? (separator === "," ? undefined : decimalMarkIn(cells));
  const isUsual = mark === (separator === ";" ? "," : ".");
  const isProven = cells.some((cell) => decimalMarkIn([cell]) === mark && !mayGroupThousands(cell));
  if (!mark || isUsual || isProven) return mark;
  const doubted = readings.find(
    (cell, i) => mayGroupThousands(cell) && plausible(columns[i].wanted, Number(cell.replace(mark, ""))),
  );
  if (doubted === undefined) return mark;
  const remedy = `pass --decimal-mark ${mark} if it is a decimal mark, or else save the log without thousands separators`;
  throw ambiguous(
    row,
    `has ${show(doubted)}, in which "${mark}" may be a decimal mark or a thousands separator; ${remedy}`,
  );
}

export function settleLayout(
  found: Found,
  wanted: readonly Wanted[],
  options: FormOptions,
  plausible: Plausible,
): Layout {
  const { header, firstRow, isLabView } = found;
  const separator = found.separator ?? (options.decimalMark === "," ? ";" : ",");
  const names = !header ? [] : separator === " " ? alignedNames(header, firstRow, wanted) : header.cells(separator);
  const cells = firstRow?.cells(separator) ?? [];
  const width = header ? names.length : cells.length;
  if (firstRow && width === 1 && cells.length === 2 && isNumber(firstRow.text) && !options.separator) {
    const remedy = "pass --decimal-mark , if it is one number, or --separator , if it is two";
    throw ambiguous(firstRow, `has ${show(firstRow.text)} under a single name; ${remedy}`);
  }
  const columns = findColumns(wanted, names, width);
  if (!Array.isArray(columns)) throw columns;
  const mark = options.decimalMark ?? (firstRow && settleMark(firstRow, separator, columns, plausible));
  return {
    ...{ separator, names, width, columns, isLabView },
    marks: mark ?? (separator === ";" ? "either" : "."),
    outputMark: mark ?? (separator === ";" ? "," : "."),
    charset: (header ?? firstRow)?.charset ?? UTF8,
    isNumberLed: isLabView || (leadsData(cells[0] ?? "") && columns.every(({ index }) => index > 0)),
  };
}
