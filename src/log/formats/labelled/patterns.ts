// Readings that a channel's own regular expression finds.
import { QUOTE, SPACE } from "../../../read/ascii.js";
import { CHARSETS } from "../../../read/encoding.js";
import { TIME_STAMP_INDEX } from "../../columns.js";
import { type LineMatcher, LineScanner } from "../../engine/line-scanner.js";
import { cellOfSlot, cellsOfSlots } from "../../engine/template.js";
import type { Binding, PlainRows } from "../format.js";
import { timeStampOf } from "./pairs.js";

const TILDE = 0x7e;

/** A search that starts with .* would go over the line again from each of its characters, and find nothing more. */
export function compilePattern(pattern: string): RegExp {
  return new RegExp(/^\.[*+]/.test(pattern) && !pattern.includes("|") ? `^${pattern}` : pattern, "d");
}

/** A power cut leaves a hole of NULs, over which many patterns take quadratic time. One NUL marks the line as well. */
export const withoutHoles = (line: string): string => line.replace(/\0{2,}/g, "\0");

/** What a pattern's first group took, without spaces around it. */
export interface Capture {
  cell: string;
  start: number;
}

/** The pattern must have the flag `d`. */
export function captureOf(pattern: RegExp, line: string): Capture | undefined {
  const match = pattern.exec(line);
  if (!match) return undefined;
  const cell = match[1]?.trim() ?? "";
  return { cell, start: line.indexOf(cell, match.indices?.[1]?.[0]) };
}

/** Whether the kernels read the cell as the reader does. */
export function isPlainCell(cell: string): boolean {
  for (let i = 0; i < cell.length; i++) {
    const code = cell.charCodeAt(i);
    if (code <= SPACE || code === QUOTE || code > TILDE) return false;
  }
  return cell.length > 0;
}

/** Without any spaces around it. Few cells have those, and a look costs less than `trim`. */
function plainCellIn(taken: string): string | undefined {
  if (isPlainCell(taken)) return taken;
  return isPlainCell(taken.trim()) ? taken.trim() : undefined;
}

/** `endsWith` is slow beside a look at the last character, which nearly always settles it. */
const endsIn = (line: string, cell: string): boolean =>
  line.charCodeAt(line.length - 1) === cell.charCodeAt(cell.length - 1) && line.endsWith(cell);

function matcherOf({ columns, charset }: Binding, exact: (RegExp | undefined)[]): LineMatcher {
  const { decode } = CHARSETS[charset];
  const isReading = columns.map(({ isText, isAuxiliary }) => !isText && !isAuxiliary);
  // A search that gives no places takes a fraction of the time.
  const patterns = exact.map((pattern) => pattern && new RegExp(pattern.source));
  return (line, places, bytes) => {
    const text = bytes ? decode(bytes) : line;
    let hasReading = false;
    for (let i = 0; i < patterns.length; i++) {
      const pattern = patterns[i];
      const match = pattern?.exec(text);
      // The time's cell is the whole line.
      places[2 * i] = 0;
      places[2 * i + 1] = pattern ? 0 : line.length;
      if (!match) continue;
      const cell = plainCellIn(match[1] ?? "");
      // Any place that has the same text will do, unless it hides that the cell may end the line.
      const start = cell === undefined ? -1 : line.indexOf(cell, bytes ? 0 : match.index);
      if (cell === undefined || start < 0 || (start + cell.length < line.length && endsIn(line, cell))) return "odd";
      places[2 * i] = start;
      places[2 * i + 1] = start + cell.length;
      hasReading ||= isReading[i];
    }
    return hasReading ? "data" : "copy";
  };
}

/** Undefined unless every column but the time has a pattern. */
export function patternRows(binding: Binding, patterns: (RegExp | undefined)[]): PlainRows | undefined {
  const { columns } = binding;
  if (!columns.every(({ index }, i) => patterns[i] || index === TIME_STAMP_INDEX)) return undefined;
  return {
    binding,
    ...cellsOfSlots(columns.length),
    scanner: new LineScanner(columns.length, matcherOf(binding, patterns)),
    indexes: columns.map((_, i) => cellOfSlot(i)),
    isSparse: patterns.filter(Boolean).length > 1,
    textOf: (cell, column) => (patterns[column] ? cell : timeStampOf(cell)),
  };
}
