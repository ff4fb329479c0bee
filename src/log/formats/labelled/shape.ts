// The shape of a labelled line: its labels, units and punctuation, with any values, counter or time stamp.

import { CHARSETS } from "../../../read/encoding.js";
import { TIME_STAMP_INDEX } from "../../columns.js";
import { DIGITS, LABELLED_NUMBER, LABELLED_VALUE, NO_SIGN, ShapeWriter } from "../../engine/template.js";
import type { Binding } from "../format.js";
import { type Shape, slotsOf } from "../shapes.js";
import { type Pair, timeStampOf } from "./pairs.js";

/** With other digits, such a start could be a time stamp. */
const UNSURE_START = /^[\s[\dT-]*:/;
const NUMBER_AND_UNIT = /^((?:[-./\d]|,(?=\d))*\d)(?:m?V|[oO]hms?|Hz|\p{L}*[^ -~].*|%|m?s)$/u;
const PLAIN_VALUE = /^(?:\d[!#-<>-~]*|[!#-9;<>-~]+)$/;

export interface LabelledShape extends Shape {
  before: readonly Uint8Array[];
  /** By column: whether its value ends the line, or undefined if the line lacks it. Empty for a status line. */
  endsLine: (boolean | undefined)[];
}

/** Lines can share a template if their new cells look alike. */
export const agree = (a: LabelledShape, b: LabelledShape): boolean => a.before === b.before;

/** `found` has each column's pair. A status line has none. */
export function labelledShape(
  text: string,
  pairs: readonly Pair[],
  found: readonly (Pair | undefined)[],
  { columns, charset }: Binding,
  before: readonly Uint8Array[],
): LabelledShape | undefined {
  const { encode } = CHARSETS[charset];
  const slots = slotsOf(columns);
  const writer = new ShapeWriter(columns.length);
  let from = 0;
  const literalUpTo = (end: number): void => {
    writer.literal(encode(text.slice(from, end)));
    from = end;
  };

  const stamp = timeStampOf(text);
  if (text.startsWith("\ufeff") || (!stamp && UNSURE_START.test(text))) return undefined;
  if (stamp) {
    // A status line has no row of its own to fill.
    const slot = found.length > 0 ? columns.findIndex(({ index }) => index === TIME_STAMP_INDEX) : -1;
    literalUpTo(text.indexOf(stamp));
    if (slot >= 0) writer.open(slot);
    writer.literal(encode(stamp), true);
    if (slot >= 0) writer.close(slot);
    from += stamp.length;
  }
  // Numbers before the first label, as in "[1200] adc:512", mean nothing to the reader.
  const leadAt = from;
  for (const { 0: digits, index } of text
    .slice(leadAt, pairs[0]?.labelAt ?? 0)
    .split(/[:=]/)[0]
    .matchAll(/\d+/g)) {
    literalUpTo(leadAt + index);
    writer.value(DIGITS);
    from += digits.length;
  }

  const slotsOfPair = new Map<Pair | undefined, Set<number>>();
  for (const [column, pair] of found.entries())
    slotsOfPair.set(pair, (slotsOfPair.get(pair) ?? new Set<number>()).add(slots[column]));
  for (const pair of pairs) {
    const [slot, ...others] = slotsOfPair.get(pair) ?? [];
    const written = text.slice(pair.start, pair.end);
    const number = NUMBER_AND_UNIT.exec(written)?.[1];
    const value = number ?? (PLAIN_VALUE.test(written) ? written : undefined);
    if (others.length > 0 || (slot !== undefined && value !== pair.value)) return undefined;
    if (value === undefined) continue;
    // The kernel passes the spaces after the first.
    let start = pair.start;
    while (text.startsWith("  ", start - 2)) start--;
    literalUpTo(start);
    writer.value(number ? LABELLED_NUMBER : LABELLED_VALUE, slot);
    from = pair.start + value.length;
  }
  if (!found.some(Boolean)) {
    literalUpTo(pairs.at(-1)?.end ?? from);
    return { steps: writer.finishStatusLine(NO_SIGN), before, endsLine: [] };
  }
  let insertAt = text.length;
  while (" \t,;|".includes(text[insertAt - 1])) insertAt--;
  literalUpTo(insertAt);
  const steps = writer.finish(encode(text.slice(insertAt)));
  return { steps, before, endsLine: found.map((pair) => pair && pair.start + pair.value.length === text.length) };
}
