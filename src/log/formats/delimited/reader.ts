// The reference reader of delimited rows. The kernels take only rows that this one would call plain data.

import { FORM_FEED, HASH, isBlank, isDigit, isLetter, leadByte } from "../../../read/ascii.js";
import { CHARSETS, type Charset } from "../../../read/encoding.js";
import { isNumber, isUngroupedNumber, parseCell, parseNumber } from "../../../read/numbers.js";
import { cellTexts, MAX_COLUMNS, RecordScanner, unquote } from "../../../read/records.js";
import { phrase, remedy, setting } from "../../../settings/phrase.js";
import { type BoundColumn, TIME_STAMP_INDEX } from "../../columns.js";
import { doubtError, groupingDoubt, loneCommaDoubt, mayBeGrouped } from "../../doubts.js";
import { ODD_WIDTH, RAGGED, SUSPECT } from "../../line-issues.js";
import { addWarning, type LineWarnings, type Warning, warning } from "../../tally.js";
import {
  copiedRow,
  type DelimitedChecks,
  NEIGHBOURS,
  type Neighbour,
  type PlainRows,
  type Row,
  type RowReader,
} from "../format.js";
import { alignedNamings, IDE_TIME_STAMP, leadsData, startsWithErrorCell } from "../head-line.js";
import { Asides } from "./asides.js";
import type { DelimitedBinding } from "./binding.js";
import { assessDamage, swallowsRows, usualWidth, type Verdict } from "./damage.js";
import type { HeadRow } from "./dialect.js";
import { checkLaterHeader } from "./later-header.js";
import { PREAMBLES } from "./preambles.js";

const NUMBER_IN_HEADER = warning(
  "number-in-header",
  phrase`taken for the header, though it has a number in a channel's column; if it is data, ${remedy("header", false)}`,
);
const STARTS_WITH_WORD = warning("starts-with-word", [
  "converted, though it starts with a word where other rows have a number",
]);
const MAY_BE_HEADER = warning(
  "may-be-header",
  phrase`may be a header; if so, check the temperatures around it, and see ${setting("headerLine")}`,
);
const SUSPICIONS = { suspect: SUSPECT, "odd width": ODD_WIDTH, ragged: RAGGED };

const SUMMARY_WORD =
  /^(?:(?:grand |sub)?totals?|sum|mean|median|average|avg|min(?:imum)?|max(?:imum)?|range|count|samples|rms|st(?:an)?d(?:ard)?\W?(?:dev\w*|ev)?|variance|baud)\b/i;

/** Where each cell's text starts and ends in an aligned row. */
function spansOf(record: Uint8Array, cellEnds: readonly number[]): [number, number][] {
  return cellEnds.map((cellEnd, i) => {
    let start = i === 0 ? 0 : cellEnds[i - 1] + 1;
    let end = cellEnd;
    while (start < end && isBlank(record[start])) start++;
    while (start < end && isBlank(record[end - 1])) end--;
    return [start, end];
  });
}

function extraCellsWarning({ names, width }: DelimitedBinding): Warning {
  const model = names.length > 0 ? "header" : "first row";
  return warning("extra-cells", [
    `more cells than the ${model}, so the columns may have moved; the new cells go in after cell ${width}`,
  ]);
}

function positionWarning({ index, rivalIndex = index }: BoundColumn): Warning {
  return warning("number-is-position", [
    `${index + 1} is taken as a position; for the column with that heading, give ${rivalIndex + 1}`,
  ]);
}

export interface ReaderState {
  /** A header in mid-file replaces it. */
  binding: DelimitedBinding;
  neighbours: Neighbour[];
  /** Of the first aligned row. */
  firstSpans?: [number, number][];
  doubtedHeader?: { line: number; cells: number };
}

export class DelimitedReader implements RowReader<ReaderState> {
  private readonly state: ReaderState;
  private readonly charset: Charset;
  private readonly scanner: RecordScanner;
  private readonly warnings: LineWarnings;
  private readonly oddLeads: Uint8Array;
  private readonly isHexadecimal: boolean;
  private extraCells: Warning;
  private asides: Asides;
  private plain: PlainRows | undefined;
  /** The neighbours' commonest width, which the kernels should expect. */
  private usualCells: number;

  constructor(state: ReaderState, warnings: LineWarnings) {
    const { charset, separator, multiline, isNumberLed, columns } = state.binding;
    this.state = { ...state, neighbours: [...state.neighbours] };
    this.usualCells = usualWidth(state.neighbours, state.binding.width);
    this.charset = CHARSETS[charset];
    this.scanner = new RecordScanner(separator, multiline);
    this.warnings = warnings;
    this.oddLeads = new Uint8Array(256).map((_, byte) => Number(byte === HASH || (isNumberLed && isLetter(byte))));
    this.isHexadecimal = columns.some(({ radix }) => radix === 16);
    this.extraCells = extraCellsWarning(state.binding);
    this.asides = new Asides(state.binding);
  }

  snapshot(): ReaderState {
    return { ...this.state, neighbours: [...this.state.neighbours] };
  }

  plainRows(): PlainRows | undefined {
    const { remember, usualCells: cells } = this;
    const { binding } = this.state;
    if (this.plain?.cells === cells && this.plain.binding === binding) return this.plain;
    const { separator, width, isHeaderDigitLed, isNumberLed, splitsLoneColumn, columns, firstCells } = binding;
    const indexes = columns.map(({ index }) => index);
    const isPlain =
      separator === " " || splitsLoneColumn
        ? cells === width
        : indexes.every((index) => index < cells || index === MAX_COLUMNS);
    if (!isPlain || cells === 0 || binding.hasTimeStamps) return undefined;
    const needsTime = isNumberLed && /^[a-z].*\d:\d\d/i.test(firstCells[0] ?? "");
    const checks: DelimitedChecks = {
      isHeaderDigitLed,
      needsTime,
      extraCells: this.extraCells,
      namesAsReadings: columns.map(({ name, radix }) => (radix === 16 ? parseNumber(name, ".", radix) : NaN)),
      isComment: (bytes, start, end) => this.asides.isComment(bytes, start, end),
      isOneRow: (bytes, start, end) => this.asides.isOneRow(bytes, start, end),
      noteEnds: (bytes, rowStart, start, end) =>
        !this.state.doubtedHeader && (needsTime || !isNumberLed || isDigit(leadByte(bytes, rowStart)))
          ? this.asides.noteEnds(bytes, start, end, cells)
          : undefined,
    };
    const oddLeads = this.oddLeads.map((isOdd, byte) =>
      Number(byte === HASH || byte === FORM_FEED || (isOdd && !needsTime)),
    );
    this.plain = { binding, separator, cells, width, indexes, oddLeads, checks, remember };
    return this.plain;
  }

  private readonly remember = (row: Neighbour): void => {
    const { neighbours, binding } = this.state;
    if (neighbours.push({ ...row, bytes: new Uint8Array(row.bytes) }) > NEIGHBOURS) neighbours.shift();
    if (row.cells !== this.usualCells) this.usualCells = usualWidth(neighbours, binding.width);
  };

  read(bytes: Uint8Array, start: number, isLast: boolean, line: number): Row | undefined {
    const { charset } = this;
    const { columns, marks, isMarkStated, width, separator, headRows, hasTimeStamps } = this.state.binding;
    const above = headRows[line] as HeadRow | undefined;
    if (above) return start + above.length > bytes.length ? undefined : this.headRow(above, line);
    const length = this.scanner.scan(bytes, start, isLast, line);
    if (length < 0) return undefined;
    const { cellEnds, innerLines } = this.scanner;
    const record = bytes.subarray(start, start + length);
    const stamp = hasTimeStamps ? IDE_TIME_STAMP.exec(charset.decode(record.subarray(0, 32))) : null;
    const firstStart = stamp?.[0].length ?? Number(record[0] === FORM_FEED);
    const cellStart = (index: number): number => (index === 0 ? firstStart : cellEnds[index - 1] + 1);
    const row: Row = {
      length,
      innerLines,
      kind: "data",
      insertAt: cellEnds[Math.min(width, cellEnds.length) - 1],
      missingCells: Math.max(0, width - cellEnds.length),
      readings: columns.map(({ index, isText, radix }) =>
        isText || index >= cellEnds.length
          ? NaN
          : parseCell(record, cellStart(index), cellEnds[index], marks, radix, isMarkStated),
      ),
      cellText(column) {
        const { index } = columns[column];
        if (index === TIME_STAMP_INDEX) return stamp?.[1] ?? "";
        return index < cellEnds.length
          ? unquote(charset.decode(record.subarray(cellStart(index), cellEnds[index])))
          : "";
      },
    };
    // A name such as ADC is a hexadecimal number, in a header that comes again.
    if (this.isHexadecimal && columns.some(({ name, radix }, i) => radix === 16 && row.cellText(i) === name))
      row.readings.fill(NaN);
    const { isNumberLed, isHeaderDigitLed, splitsLoneColumn } = this.state.binding;
    const lead = leadByte(bytes, start);
    const isOddWidth = cellEnds.length !== width && cellEnds.length !== this.usualCells;
    const isOddLead = this.oddLeads[lead] === 1 || (isNumberLed && isOddWidth && !isDigit(lead));
    if (isOddLead || ((isHeaderDigitLed || !isDigit(lead)) && row.readings.every(Number.isNaN))) {
      this.classify(row, record, line);
    }
    if (row.kind !== "data") return row;

    if (splitsLoneColumn && cellEnds.length === 2) {
      const text = charset.decode(record).trim();
      if (isUngroupedNumber(text)) throw doubtError(loneCommaDoubt(line, text));
    }
    this.refuseAmbiguous(row, line);
    if (separator === " ") this.distrustShifted(row, record);
    const endsFile = start + length === bytes.length;
    const isSuspect = this.distrustDamaged(row, record, endsFile, line);
    if (length > row.insertAt + 1 && !isSuspect) addWarning(this.warnings, this.extraCells, line);
    return row;
  }

  /** Takes the readings from a row that is damaged. Returns whether it only may be. */
  private distrustDamaged(row: Row, record: Uint8Array, endsFile: boolean, line: number): boolean {
    const { binding, neighbours } = this.state;
    const { usualCells } = this;
    const { cellEnds } = this.scanner;
    const mayHaveNote = usualCells > 0 && cellEnds.length > usualCells && row.innerLines === 0;
    const hasNote =
      mayHaveNote && this.asides.noteEnds(record, cellEnds[usualCells - 1] + 1, record.length, usualCells);
    const seen = { bytes: record, cells: hasNote ? usualCells : cellEnds.length, readings: row.readings };
    const hasReading = !row.readings.every(Number.isNaN);
    let verdict: Verdict = "sound";
    if (record.includes(0)) verdict = "damaged";
    else if (hasReading && !hasNote && (endsFile || seen.cells !== this.usualCells))
      verdict = assessDamage(seen, neighbours, endsFile, binding);
    if (verdict !== "damaged" && row.innerLines > 0 && swallowsRows(record, binding)) verdict = "suspect";
    // A boot message says nothing of the rows around it.
    if (hasReading || isDigit(leadByte(record, 0))) this.remember(seen);

    const isSuspect = verdict === "suspect" || verdict === "odd width";
    if (verdict === "damaged" || (isSuspect && binding.suspectRows === "invalid"))
      row.readings = row.readings.map(() => NaN);
    else if (verdict !== "sound") addWarning(this.warnings, SUSPICIONS[verdict], line);
    return isSuspect;
  }

  private headRow({ length, innerLines, kind, warning }: HeadRow, line: number): Row {
    const isNumbered = this.state.binding.columns.some(
      ({ name, calledBy, isText }) => calledBy === undefined && !isText && isNumber(name),
    );
    const rivalled = this.state.binding.columns.find(({ rivalIndex }) => rivalIndex !== undefined);
    if (kind === "header" && (rivalled || isNumbered))
      addWarning(this.warnings, rivalled ? positionWarning(rivalled) : NUMBER_IN_HEADER, line);
    if (warning) addWarning(this.warnings, warning, line);
    return { ...copiedRow(length, innerLines), kind };
  }

  private classify(row: Row, record: Uint8Array, line: number): void {
    const { charset } = this;
    const { separator, width, isNumberLed, preamble, unitRows } = this.state.binding;
    const cells = cellTexts(record, this.scanner.cellEnds, charset);
    if (this.state.binding.hasTimeStamps) cells[0] = cells[0].replace(IDE_TIME_STAMP, "");
    const text = charset.decode(record).trim();
    const hasReading = !row.readings.every(Number.isNaN);
    const ownKind = preamble && PREAMBLES[preamble].kindOf?.(cells);
    if (ownKind) row.kind = ownKind;
    else if (cells.every((cell) => cell === "") && !text.includes('"')) row.kind = cells.length > 1 ? "empty" : "copy";
    else if (!hasReading && this.takesAsHeader(separator === " " ? alignedNamings(text, cells) : [cells], line)) {
      Object.assign(row, { kind: "header", insertAt: row.length, missingCells: 0 });
    } else if (
      text.startsWith("#") &&
      !startsWithErrorCell(text) &&
      (!hasReading || /^#[\s#]/.test(text) || cells.length !== width)
    ) {
      row.kind = "copy";
    } else if (unitRows.includes(text)) row.kind = "empty";
    else if (isNumberLed && hasReading && cells[0] !== "" && !leadsData(cells[0])) {
      // A number in a boot message or a row of totals is no reading.
      const isFirstRead = this.state.binding.columns.some(({ index, isText }) => index === 0 && !isText);
      const isOddWidth = cells.length !== width && cells.length !== this.usualCells;
      if (SUMMARY_WORD.test(cells[0]) || (isOddWidth && !isFirstRead)) row.readings.fill(NaN);
      else if (!isFirstRead && isLetter(leadByte(record, 0))) addWarning(this.warnings, STARTS_WITH_WORD, line);
    }
  }

  private takesAsHeader(namings: string[][], line: number): boolean {
    const { state } = this;
    const verdict = checkLaterHeader(state.binding, namings, line);
    if (verdict?.kind === "doubtful") {
      addWarning(this.warnings, MAY_BE_HEADER, line);
      if (verdict.movesColumn && verdict.cells !== state.binding.width)
        state.doubtedHeader = { line, cells: verdict.cells };
    }
    if (verdict?.kind !== "header") return false;
    if (verdict.binding !== state.binding) {
      Object.assign(state, { binding: verdict.binding, neighbours: [], firstSpans: undefined });
      this.usualCells = 0;
      this.extraCells = extraCellsWarning(verdict.binding);
      this.asides = new Asides(verdict.binding);
    }
    return true;
  }

  /** Stops at a row of data that would be misread. */
  private refuseAmbiguous(row: Row, line: number): void {
    const { doubtedHeader, binding } = this.state;
    const cells = this.scanner.cellEnds.length;
    if (doubtedHeader?.cells === cells && line - doubtedHeader.line <= 3 && cells !== this.usualCells) {
      const words = phrase`seems to be a header that moves a column; if it is the true one, ${remedy("headerLine", doubtedHeader.line)}, or else split the log there`;
      throw doubtError({ line: doubtedHeader.line, words });
    }
    for (let i = 0; binding.marks === "either" && i < row.readings.length; i++) {
      if (mayBeGrouped(binding.columns[i], row.readings[i], ".", () => row.cellText(i)))
        throw doubtError(groupingDoubt(line, binding.columns[i].index, row.cellText(i)));
    }
  }

  /** With a cell missing from an aligned row, the later ones move left, unless they stand where the first row's do. */
  private distrustShifted(row: Row, record: Uint8Array): void {
    if (row.missingCells === 0 && this.state.firstSpans) return;
    const spans = spansOf(record, this.scanner.cellEnds);
    this.state.firstSpans ??= spans;
    const first = this.state.firstSpans;
    const firstMoved = spans.findIndex(([start, end], i) => !(start < first[i]?.[1] && end > first[i][0]));
    this.state.binding.columns.forEach(({ index }, channel) => {
      if (row.missingCells > 0 && firstMoved >= 0 && index >= firstMoved) row.readings[channel] = NaN;
    });
  }
}
