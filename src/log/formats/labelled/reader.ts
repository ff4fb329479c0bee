// The reader of labelled lines. One with none of the channels' labels is a status line, and is copied.

import { looseName } from "../../../read/column-names.js";
import { CHARSETS } from "../../../read/encoding.js";
import { type DecimalMark, parseNumber } from "../../../read/numbers.js";
import { RecordScanner } from "../../../read/records.js";
import { unitNamed } from "../../../read/units/spellings.js";
import { TIME_STAMP_INDEX } from "../../columns.js";
import { hasFewerDigits, isCut } from "../far.js";
import {
  type Binding,
  copiedRow,
  type Dialect,
  NEIGHBOURS,
  type PlainRows,
  type Row,
  type RowReader,
  type TakenRows,
} from "../format.js";
import { Shapes } from "../shapes.js";
import { type Pair, pairsOf, timeStampOf, unitOf } from "./pairs.js";
import { digitsSeenBy, patternShape } from "./pattern-shape.js";
import { captureOf, compilePattern, patternRows, withoutHoles } from "./patterns.js";
import { agree, type LabelledShape, labelledShape } from "./shape.js";

const MAX_REMEMBERED_LABELS = 4096;

export interface LabelledDialect extends Dialect {
  readonly decimalMark: DecimalMark;
}

export type LabelledBinding = LabelledDialect & Binding;

/** For each column, its last few readings, and how the last of them was written. */
export type LabelledState = { readings: number[]; text: string; endedLine: boolean }[];

/** With a lone pair to go by, a space after its sign suggests spaces between pairs. Serial plotters take either. */
function styleOf(pairs: readonly Pair[], pair: Pair): [between: string, assign: string] {
  const lone = pair.assign.endsWith(" ") || pair.assign === "=" ? " " : ",";
  return [pairs.length > 1 ? pairs[pairs.length - 1].between : lone, pair.assign];
}

/** A meter that goes from 980 Ω to 1.02 kΩ must not be read as 1.02 Ω. */
function otherUnit(line: string, pair: Pair | undefined, firstScale: number | undefined): string | undefined {
  const unit = pair && firstScale !== undefined ? unitNamed(unitOf(line, pair)) : undefined;
  return unit?.scale === firstScale ? undefined : unit?.text;
}

export function readLabelled(
  binding: LabelledBinding,
  newNames: readonly string[],
  from?: LabelledState,
): RowReader<LabelledState> {
  const { columns, names, marks, charset } = binding;
  const { encode, decode } = CHARSETS[charset];
  const scanner = new RecordScanner("", false);
  const patterns = columns.map(({ pattern }) => (pattern === undefined ? undefined : compilePattern(pattern)));
  const labels = columns.map(({ index }) => (index in names ? looseName(names[index]) : undefined));
  const scales = columns.map(({ index, isText }) =>
    isText ? undefined : unitNamed(binding.units[index] ?? "")?.scale,
  );
  const hasLabels = labels.some((label) => label !== undefined);
  const state = structuredClone(from) ?? columns.map(() => ({ readings: [], text: "", endedLine: false }));
  const looseLabels = new Map<string, string>();
  const styles = new Map<string, Uint8Array[]>();
  const hasPatterns = patterns.some(Boolean);
  const scanned = hasPatterns ? patternRows(binding, patterns) : undefined;
  const digitsSeen = digitsSeenBy(columns.flatMap(({ pattern }) => pattern ?? []));
  let shapes = hasPatterns && (!scanned || digitsSeen === "any") ? undefined : new Shapes<LabelledShape>(binding);
  let plain: PlainRows | undefined;
  /** By column: whether it ends some of the plain lines, and whether some go on after it. */
  let endsSome: boolean[] = [];
  let goesOnInSome: boolean[] = [];

  function looseLabel(label: string): string {
    if (looseLabels.size === MAX_REMEMBERED_LABELS) looseLabels.clear();
    if (!looseLabels.has(label)) looseLabels.set(label, looseName(label));
    return looseLabels.get(label) as string;
  }

  function before(between: string, assign: string): Uint8Array[] {
    const key = between + assign;
    if (!styles.has(key))
      styles.set(
        key,
        newNames.map((name) => encode(between + name.replace(/[\s,;|:=]+/g, "_") + assign)),
      );
    return styles.get(key) as Uint8Array[];
  }

  /** Whether the reading was cut short. It also remembers it. */
  function isDamaged(column: number, reading: number, text: string, isAtEnd: boolean, endsFile: boolean): boolean {
    const last = state[column];
    const endsEarly = isAtEnd && (endsFile || !last.endedLine) && last.readings.length > 0;
    if (endsEarly && isCut(reading, text, last.readings, last.text)) return true;
    if (last.readings.push(reading) > NEIGHBOURS) last.readings.shift();
    last.text = text;
    last.endedLine = isAtEnd;
    return false;
  }

  /** The rows before the first whose reading ends its line, with fewer digits than the last one, which did not. */
  function rowsBeforeCut(taken: TakenRows, column: number): number {
    const last = state[column];
    let isOpen = !last.endedLine && last.readings.length > 0;
    if (columns[column].isText || !endsSome[column] || !(isOpen || goesOnInSome[column])) return taken.rows;
    const { readings, rows } = taken.cells(column);
    for (let i = 0, lastRow = -1; i < readings.length; i++) {
      if (!Number.isFinite(readings[i])) continue;
      const row = rows ? rows[i] : i;
      const isAtEnd = taken.endsLine(row, column);
      if (isAtEnd && isOpen) {
        const lastText = lastRow < 0 ? last.text : taken.cellText(lastRow, column);
        if (hasFewerDigits(taken.cellText(row, column), lastText)) return row;
      }
      isOpen = !isAtEnd;
      lastRow = row;
    }
    return taken.rows;
  }

  function rememberAll(taken: TakenRows): void {
    for (const [column, last] of state.entries()) {
      if (columns[column].isText) continue;
      const { readings, rows } = taken.cells(column);
      const latest = readings.findLastIndex(Number.isFinite);
      if (latest < 0) continue;
      const recent: number[] = [];
      for (let i = latest; i >= 0 && recent.length < NEIGHBOURS; i--)
        if (Number.isFinite(readings[i])) recent.push(readings[i]);
      last.readings = last.readings.concat(recent.reverse()).slice(-NEIGHBOURS);
      const row = rows ? rows[latest] : latest;
      last.text = taken.cellText(row, column);
      last.endedLine = taken.endsLine(row, column);
    }
  }

  function learn(shape: LabelledShape | undefined): void {
    if (!shape || !shapes?.add(shape, agree)) return;
    // The first shape of a template has taken the place of any before it.
    const isFirst = shapes.list.length === 1;
    endsSome = columns.map((_, i) => shape.endsLine[i] === true || (!isFirst && endsSome[i]));
    goesOnInSome = columns.map((_, i) => shape.endsLine[i] === false || (!isFirst && goesOnInSome[i]));
    const lacksSome = shape.endsLine.some((ends, i) => ends === undefined && !columns[i].isText);
    const isSparse = lacksSome || (!isFirst && plain?.isSparse);
    const { textOf } = scanned ?? {};
    plain = { ...shapes.plainRows(), before: shape.before, isSparse, textOf, rowsBeforeCut, rememberAll };
    if (shapes.areTooMany) scanEachLine();
  }

  /** Where no template serves, the patterns run on every line. */
  function scanEachLine(): void {
    if (!scanned) return;
    shapes = undefined;
    endsSome = goesOnInSome = columns.map(() => true);
    plain = { ...scanned, before: before(" ", "="), rowsBeforeCut, rememberAll };
  }

  if (!shapes) scanEachLine();

  return {
    snapshot: () => structuredClone(state),
    plainRows: () => plain,
    read(bytes, start, isLast, line): Row | undefined {
      const length = scanner.scan(bytes, start, isLast, line);
      if (length < 0) return undefined;
      const record = bytes.subarray(start, start + length);
      const written = decode(record);
      const hasNul = written.includes("\0");
      const text = hasNul && hasPatterns ? withoutHoles(written) : written;
      const pairs = hasLabels && !text.startsWith("#") ? pairsOf(text) : [];
      // Reversed, so that the first pair with a label is the one that stays.
      const byLabel = new Map(pairs.toReversed().map((pair) => [looseLabel(pair.label), pair]));
      const found = labels.map((label) => (label === undefined ? undefined : byLabel.get(label)));
      const otherUnits = found.map((pair, i) => otherUnit(text, pair, scales[i]));
      const captures = patterns.map((pattern) => pattern && captureOf(pattern, text));
      const cells = found.map((pair, i) =>
        otherUnits[i] ? `${pair?.value} ${otherUnits[i]}` : (captures[i]?.cell ?? pair?.value),
      );
      const first = cells.findIndex((cell, i) => cell !== undefined && !columns[i].isText && !columns[i].isAuxiliary);
      const pair = found[first];
      const beforeCells = pair ? before(...styleOf(pairs, pair)) : before(" ", "=");
      if (!hasNul && !otherUnits.some(Boolean) && shapes?.isDue(length)) {
        const withTime = captures.map((capture, i) => (patterns[i] ? capture : { cell: text, start: 0 }));
        if (hasPatterns) learn(patternShape(text, first < 0 ? [] : withTime, binding, beforeCells, digitsSeen));
        else if (first >= 0) learn(labelledShape(text, pairs, found, binding, beforeCells));
        else if (plain?.before) learn(labelledShape(text, pairs, [], binding, plain.before));
      }
      if (first < 0) return copiedRow(length);

      const readings = cells.map((cell, i) =>
        cell === undefined || columns[i].isText ? NaN : parseNumber(cell, marks, columns[i].radix),
      );
      const endsFile = start + length === bytes.length;
      const cut = readings.map((reading, i) => {
        const cell = cells[i] as string;
        const isAtEnd = (captures[i] ?? found[i])?.start === text.length - cell?.length;
        return Number.isFinite(reading) && isDamaged(i, reading, cell, isAtEnd, endsFile);
      });
      if (cut.includes(true) || hasNul) readings.fill(NaN);
      let insertAt = length;
      while (pair && " \t,;|".includes(String.fromCharCode(record[insertAt - 1]))) insertAt--;
      return {
        length,
        innerLines: 0,
        kind: "data",
        insertAt,
        missingCells: 0,
        readings,
        before: beforeCells,
        has: (column) => cells[column] !== undefined,
        cellText: (column) => (columns[column].index === TIME_STAMP_INDEX ? timeStampOf(text) : (cells[column] ?? "")),
      };
    },
  };
}
