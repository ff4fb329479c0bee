// The shape of a line that patterns read. Most patterns cannot tell one digit from another, so a line that differs from a
// known one only in its digits has its readings in the same places.

import { CHARSETS } from "../../../read/encoding.js";
import { ShapeWriter } from "../../engine/template.js";
import type { Binding } from "../format.js";
import { type Capture, isPlainCell } from "./patterns.js";
import type { LabelledShape } from "./shape.js";

/** An escape, a class, a count of repeats, a letter with the digits after it, or any other character. */
const TOKEN = /\\.|\[(?:\\.|[^\]\\])*\]|\{\d+,?\d*\}|[A-Za-z_]\d*|./gs;
const NAME_WITH_DIGITS = /([A-Za-z_]\d+)/;

/** Which digits of a line the patterns can tell apart: none, only those in a name such as T1, or any. */
export type DigitsSeen = "none" | "names" | "any";

export function digitsSeenBy(patterns: readonly string[]): DigitsSeen {
  const tokens = patterns.flatMap((pattern) => pattern.match(TOKEN) ?? []);
  const withDigits = tokens.filter((token) => /\d|\\k/.test(token.replace(/^\{.*|0-9/g, "")));
  if (withDigits.length === 0) return "none";
  return withDigits.every((token) => /^[A-Za-z_]/.test(token)) ? "names" : "any";
}

/** `captures` has each column's, and the whole line for the time. A line that is only copied has none. */
export function patternShape(
  text: string,
  captures: readonly (Capture | undefined)[],
  { columns, charset }: Binding,
  before: readonly Uint8Array[],
  seen: DigitsSeen,
): LabelledShape | undefined {
  const isPlain = captures.every(
    (capture, i) => !capture || columns[i].pattern === undefined || isPlainCell(capture.cell),
  );
  if (!isPlain || text.startsWith("\ufeff")) return undefined;
  const { encode } = CHARSETS[charset];
  const writer = new ShapeWriter(columns.length);
  const marks = new Map<number, (() => void)[]>();
  const mark = (at: number, write: () => void): unknown => marks.set(at, [...(marks.get(at) ?? []), write]);
  for (const [slot, capture] of captures.entries()) {
    if (!capture) continue;
    mark(capture.start, () => writer.open(slot));
    mark(capture.start + capture.cell.length, () => writer.close(slot));
  }
  let at = 0;
  // Splitting puts the names at the odd places.
  for (const [i, part] of (seen === "names" ? text.split(NAME_WITH_DIGITS) : [text]).entries()) {
    for (const character of part) {
      for (const write of marks.get(at) ?? []) write();
      writer.literal(encode(character), i % 2 === 0);
      at += character.length;
    }
  }
  for (const write of marks.get(at) ?? []) write();
  const steps = captures.length > 0 ? writer.finish(new Uint8Array()) : writer.finishStatusLine();
  return { steps, before, endsLine: captures.map((each) => each && each.start + each.cell.length === text.length) };
}
