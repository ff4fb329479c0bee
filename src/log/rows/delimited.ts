// The reference reader of delimited rows. The kernels take only rows that this one would call plain data.
import { show, ThermistryError } from "../../model/errors.js";
import type { Layout } from "../head/layout.js";
import { alignedNamings, type HeadLine, startsWithErrorCell } from "../head/line.js";
import type { Found } from "../head/search.js";
import { looseName } from "../head/wanted.js";
import { HASH, isBlank, isDigit, isLetter, QUOTE, SPACE } from "../text/ascii.js";
import { isNumber, parseCell } from "../text/numbers.js";
import { cellTexts, RecordScanner, unquote } from "../text/records.js";
import { copiedRow, type Oddities, type Row, type RowReader } from "./row.js";

const SUMMARY_WORD = /^(?:(?:grand |sub)?totals?|sum|mean|average|avg|min(?:imum)?|max(?:imum)?|count)\b/i;

/** The first byte of a row's first cell, past spaces and a quote. */
export function leadByte(bytes: Uint8Array, start: number): number {
  let at = start;
  while (bytes[at] === SPACE) at++;
  return bytes[bytes[at] === QUOTE ? at + 1 : at];
}

/** Where each cell's text starts and ends in an aligned row. */
function spansOf(record: Uint8Array, cellEnds: readonly number[]): [number, number][] {
  return cellEnds.map((cellEnd, i) => {
    let [start, end] = [i === 0 ? 0 : cellEnds[i - 1] + 1, cellEnd];
    while (start < end && isBlank(record[start])) start++;
    while (start < end && isBlank(record[end - 1])) end--;
    return [start, end];
  });
}

export class DelimitedReader implements RowReader {
  /** A header in mid-file replaces it. */
  layout: Layout;
  /** The cells in the last plain row: what the kernels should expect next. */
  usualCells = 0;
  private readonly above: Map<number, HeadLine>;
  private readonly header: HeadLine | undefined;
  private readonly scanner: RecordScanner;
  private readonly oddities: Oddities;
  private firstSpans: [number, number][] | undefined;
  private looseNames: Set<string> | undefined;

  constructor(layout: Layout, found: Found, lines: readonly HeadLine[], multiline: boolean, oddities: Oddities) {
    this.layout = layout;
    this.header = found.header;
    const above = lines.filter((line) => line.number < (found.firstRow?.number ?? Infinity));
    this.above = new Map(above.map((line) => [line.number, line]));
    this.scanner = new RecordScanner(layout.separator, multiline);
    this.oddities = oddities;
  }

  read(bytes: Uint8Array, start: number, isLast: boolean, line: number): Row | undefined {
    const headLine = this.above.get(line);
    if (headLine) return this.headRow(headLine);
    const length = this.scanner.scan(bytes, start, isLast, line);
    if (length < 0) return undefined;
    const { cellEnds, innerLines } = this.scanner;
    const { columns, marks, width, charset, separator } = this.layout;
    const cellStart = (index: number): number => start + (index === 0 ? 0 : cellEnds[index - 1] + 1);
    const has = (index: number): boolean => index < cellEnds.length;
    const row: Row = {
      length,
      innerLines,
      kind: "data",
      insertAt: cellEnds[Math.min(width, cellEnds.length) - 1],
      missingCells: Math.max(0, width - cellEnds.length),
      readings: columns.map(({ index }) =>
        has(index) ? parseCell(bytes, cellStart(index), start + cellEnds[index], marks) : NaN,
      ),
      cellText(channel) {
        const { index } = columns[channel];
        return has(index) ? unquote(charset.decode(bytes.subarray(cellStart(index), start + cellEnds[index]))) : "";
      },
    };
    const lead = leadByte(bytes, start);
    const isSuspect = lead === HASH || (isLetter(lead) && this.layout.isNumberLed) || row.readings.every(Number.isNaN);
    if (isSuspect && !isDigit(lead)) this.classify(row, bytes.subarray(start, start + length), line);
    if (row.kind !== "data") return row;

    if (separator === " ") this.distrustShifted(row, bytes.subarray(start, start + length));
    if (length > row.insertAt + 1) this.noteExtraCells(line);
    const isPlain = separator === " " ? cellEnds.length === width : columns.every(({ index }) => has(index));
    if (isPlain && !row.readings.every(Number.isNaN)) this.usualCells = cellEnds.length;
    return row;
  }

  noteExtraCells(line: number): void {
    const model = this.header ? "header" : "first row";
    this.oddities.note(`more cells than the ${model}; the new ones go in after cell ${this.layout.width}`, line);
  }

  /** Rows of units, below the header and as wide, get empty cells so that the table stays square. */
  private headRow(line: HeadLine): Row {
    const { separator, width } = this.layout;
    const breaks = line.bytes.filter(
      (byte, i) => byte === 0x0d || (byte === 0x0a && line.bytes[i - 1] !== 0x0d),
    ).length;
    const row = copiedRow(line.bytes.length, breaks);
    const isBelow = this.header !== undefined && line.number > this.header.number;
    const isUnits =
      isBelow && !line.isComment && line.text !== "" && separator !== " " && line.cells(separator).length === width;
    if (line === this.header) {
      row.kind = "header";
      if (this.layout.columns.some(({ name, calledBy }) => calledBy === undefined && isNumber(name))) {
        this.oddities.note(
          "taken for the header, though it has a number in a channel's column; see --no-header",
          line.number,
        );
      }
    } else if (isUnits) row.kind = "empty";
    else if ((isBelow || !this.header) && !line.isComment && line.cells(separator).some(isNumber)) {
      this.oddities.note(
        "taken for a note above the data, and copied; --data-line says where the data starts",
        line.number,
      );
    }
    return row;
  }

  private classify(row: Row, record: Uint8Array, line: number): void {
    const { charset, separator, width, isNumberLed, isLabView } = this.layout;
    const cells = cellTexts(record, this.scanner.cellEnds, charset);
    const text = charset.decode(record).trim();
    const hasReading = !row.readings.every(Number.isNaN);
    if (cells.every((cell) => cell === "") && !text.includes('"')) row.kind = cells.length > 1 ? "empty" : "copy";
    else if (!hasReading && this.takesAsHeader(separator === " " ? alignedNamings(text, cells) : [cells], line)) {
      Object.assign(row, { kind: "header", insertAt: row.length, missingCells: 0 });
    } else if (
      text.startsWith("#") &&
      !startsWithErrorCell(text) &&
      (!hasReading || /^#[\s#]/.test(text) || cells.length !== width)
    ) {
      row.kind = "copy";
    } else if (isLabView && /^[a-z*]/i.test(text)) row.kind = "copy";
    else if (isNumberLed && isLetter(leadByte(record, 0)) && (cells.length !== width || SUMMARY_WORD.test(cells[0]))) {
      // A number in a boot message or a row of totals is no reading.
      row.readings.fill(NaN);
    }
  }

  /** A header in mid-file, as where logs were joined, may have the columns in another order. */
  private takesAsHeader(namings: string[][], line: number): boolean {
    const { names, columns } = this.layout;
    const named = names.filter((name) => name !== "");
    if (named.length === 0) return false;
    this.looseNames ??= new Set(named.map(looseName));
    const known = this.looseNames;
    const shared = (cells: readonly string[]): number => cells.filter((cell) => known.has(looseName(cell))).length;
    const cells = namings.reduce((best, other) => (shared(other) > shared(best) ? other : best));
    const loose = cells.map(looseName);
    const given = loose.filter((name) => name !== "");
    if (given.length === named.length && named.every((name, i) => looseName(name) === given[i])) {
      // An aligned header can be one name short of its rows.
      if (this.layout.separator === " " || cells.length === names.length) return true;
    }
    const places = columns.map(({ index }) => (names[index] ? loose.indexOf(looseName(names[index])) : index));
    if (shared(cells) < 2 || 2 * shared(cells) < given.length) {
      const moves = cells.length > 1 && places.some((place, i) => place >= 0 && place !== columns[i].index);
      if (moves && this.layout.separator !== " ")
        this.oddities.note("may be a header that moves a column; it was not followed", line);
      return false;
    }
    const lost = columns.find((_, i) => places[i] < 0 || loose.lastIndexOf(loose[places[i]]) !== places[i]);
    if (lost)
      throw new ThermistryError(
        "bad-data",
        `line ${line} is a new header without one column ${show(lost.name)}; split the log there`,
      );
    this.layout = {
      ...this.layout,
      names: cells,
      width: cells.length,
      columns: columns.map((column, i) => ({ ...column, index: places[i] })),
    };
    this.usualCells = 0;
    this.looseNames = this.firstSpans = undefined;
    return true;
  }

  /** With a cell missing from an aligned row, the later ones move left, unless they stand where the first row's do. */
  private distrustShifted(row: Row, record: Uint8Array): void {
    if (row.missingCells === 0 && this.firstSpans) return;
    const spans = spansOf(record, this.scanner.cellEnds);
    if (row.missingCells === 0) this.firstSpans = spans;
    const first = this.firstSpans ?? [];
    const firstMoved = spans.findIndex(([start, end], i) => !(start < first[i]?.[1] && end > first[i][0]));
    this.layout.columns.forEach(({ index }, channel) => {
      if (firstMoved >= 0 && index >= firstMoved) row.readings[channel] = NaN;
    });
  }
}
