// Finds the cells of rows that have one of a template's shapes: literal text, with values of known kinds in between.
import { LOG_ROWS_AT, LOG_TEMPLATE_AT, LOG_TEXT_AT } from "../memory";
import { Constants, SCAN_SLOTS } from "./constants";
import { Rows } from "./scan";
import {
  DIGITS,
  JSON_HEXADECIMAL,
  JSON_READING,
  JSON_VALUE,
  LABELLED_NUMBER,
  LABELLED_VALUE,
  LINE_END,
  NO_BRACE,
  NO_PARENT,
  NOTHING,
  STATUS_LINE_END,
  STEP_BYTES,
  STEP_CLOSES_AT,
  STEP_LENGTH_AT,
  STEP_LITERAL_BYTES,
  STEP_OPENS_AT,
  STEP_OTHER_AT,
  STEP_PARENT_AT,
  STEP_TRIED_AT,
  STEP_VALUE_AT,
} from "./steps";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const EQUALS = 0x3d;
const BACKSLASH = 0x5c;
const BRACE = 0x7b;
/** A longer number is one to JSON, but may be none to `parseCell`. */
const MAX_NUMBER_BYTES: usize = 100;

// Words, with the first letter in the lowest byte.
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const ALSE = 0x65736c61;
const NAN = 0x4e614e;
const INFI = 0x69666e49;
const NITY = 0x7974696e;

// Bytes, each in every lane. No scan is under way, so its slots are free.
const NINES = SCAN_SLOTS;
const ZEROS = SCAN_SLOTS + 1;
const MINUSES = SCAN_SLOTS + 2;
const SPACES = SCAN_SLOTS + 3;
const QUOTES = SCAN_SLOTS + 4;
const BACKSLASHES = SCAN_SLOTS + 5;

/** Each gives the end of what starts at `start`, or 0 if that is something else. None passes a line end. */
class Skip {
  /** Any number of bytes from the one in the slot `lowest` up to 9. */
  @inline static upToNine(start: usize, lowest: usize): usize {
    let at = start;
    let others = 0;
    do {
      const bytes = v128.load(at);
      others = i8x16.bitmask(
        v128.or(i8x16.gt_s(Constants.get(lowest), bytes), i8x16.gt_s(bytes, Constants.get(NINES))),
      );
      at += 16;
    } while (!others);
    return at - 16 + <usize>ctz(others);
  }

  @inline static digits(start: usize): usize {
    const end = Skip.upToNine(start, ZEROS);
    return end > start ? end : 0;
  }

  @inline static jsonNumber(start: usize): usize {
    const first = start + <usize>(load<u8>(start) == MINUS);
    let at = Skip.upToNine(first, ZEROS);
    if (at == first) return skipJsonWord(start, first);
    if (<i32>(load<u8>(first) == ZERO) & <i32>(at - first > 1)) return 0;
    if (load<u8>(at) == POINT) at = Skip.digits(at + 1);
    if (at && (load<u8>(at) | 0x20) == 0x65)
      at = Skip.digits(at + 1 + <usize>(load<u8>(at, 1) == MINUS || load<u8>(at, 1) == PLUS));
    return at - start <= MAX_NUMBER_BYTES ? at : 0;
  }

  @inline static jsonString(start: usize, isReading: bool): usize {
    let at = start + 1;
    while (at) {
      const bytes = v128.load(at);
      const marks = v128.or(i8x16.eq(bytes, Constants.get(QUOTES)), i8x16.eq(bytes, Constants.get(BACKSLASHES)));
      // Controls, and with them every byte that is not ASCII.
      const stops = i8x16.bitmask(v128.or(marks, i8x16.gt_s(Constants.get(SPACES), bytes)));
      if (!stops) {
        at += 16;
        continue;
      }
      at += <usize>ctz(stops);
      const stop = load<u8>(at);
      if (stop == QUOTE) return at + 1;
      if (isReading || stop < <u8>SPACE) break;
      at = stop == BACKSLASH ? skipEscape(at) : at + 1;
    }
    return 0;
  }

  @inline static labelled(start: usize, isNumber: bool): usize {
    let first = start;
    // Spaces that align the values.
    if (load<u8>(start - 1) == SPACE) while (load<u8>(first) == SPACE) first++;
    let at = Skip.upToNine(first, MINUSES);
    while (load<u8>(at) == COMMA && isDigit(at + 1)) at = Skip.upToNine(at + 1, MINUSES);
    if (isNumber) return at > first && isDigit(at - 1) ? at : 0;
    if (load<u8>(at) > <u8>SPACE && load<u8>(at) != COMMA) at = skipLabelledWord(first, at);
    return at > first ? at : 0;
  }
}

function isDigit(at: usize): bool {
  return <u32>load<u8>(at) - ZERO < 10;
}

function skipUntil(start: usize, stop: i32, otherStop: i32): usize {
  let at = start;
  for (let byte = <i32>load<u8>(at); byte != LF && byte != CR && byte != stop && byte != otherStop; )
    byte = load<u8>(++at);
  return at;
}

/** `first` is after any minus sign. */
function skipJsonWord(start: usize, first: usize): usize {
  if (load<u32>(first) == INFI && load<u32>(first, 4) == NITY) return first + 8;
  const word = load<u32>(start);
  if (word == NULL || word == TRUE) return start + 4;
  if (<u8>word == 0x66 && load<u32>(start, 1) == ALSE) return start + 5;
  return (word & 0xffffff) == NAN ? start + 3 : 0;
}

function skipEscape(start: usize): usize {
  const kind = load<u8>(start, 1);
  if (kind == QUOTE || kind == BACKSLASH || kind == 0x2f) return start + 2;
  // b, f, n, r and t; then u.
  if (kind == 0x62 || kind == 0x66 || kind == 0x6e || kind == 0x72 || kind == 0x74) return start + 2;
  if (kind != 0x75) return 0;
  for (let at = start + 2; at < start + 6; at++) if (!isDigit(at) && (<u32>load<u8>(at) | 0x20) - 0x61 > 5) return 0;
  return start + 6;
}

/** Goes on from `from`, in a value that starts at `first`. */
function skipLabelledWord(first: usize, from: usize): usize {
  let at = from;
  let hasDigit = from > first;
  for (; ; at++) {
    const byte = load<i8>(at);
    // 0x3b is a semicolon, and 0x7c a bar.
    if (byte <= SPACE || byte == QUOTE || byte == 0x3b || byte == EQUALS || byte == 0x7c) break;
    // A word before a colon would be a label.
    if ((byte == COMMA && !isDigit(at + 1)) || (byte == COLON && !isDigit(first))) break;
    if (isDigit(at)) hasDigit = true;
  }
  // Every unit in ASCII ends in V, m, s or z.
  const last = load<u8>(at - 1);
  return hasDigit && (last == 0x56 || last == 0x6d || last == 0x73 || last == 0x7a) ? 0 : at;
}

/** The boundaries of a cell that a row lacks. */
const EMPTY_OPENS = LOG_TEXT_AT - 1;
const EMPTY_CLOSES = LOG_TEXT_AT;

class Step {
  /** The end of the value of this kind at `at`, or 0. */
  @inline static skip(kind: i32, at: usize): usize {
    if (kind >= LABELLED_VALUE) return Skip.labelled(at, kind == LABELLED_NUMBER);
    if (kind == NOTHING) return at;
    if (kind <= STATUS_LINE_END) return load<u8>(at) == LF || load<u8>(at) == CR ? at : 0;
    if (kind >= JSON_VALUE) {
      if (load<u8>(at) == QUOTE) return Skip.jsonString(at, kind >= JSON_READING);
      return kind == JSON_HEXADECIMAL ? skipJsonWord(at, at) : Skip.jsonNumber(at);
    }
    if (kind == DIGITS) return Skip.digits(at);
    return kind == NO_BRACE ? skipUntil(at, BRACE, BRACE) : skipUntil(at, COLON, EQUALS);
  }

  @inline static note(step: usize, bounds: usize, stride: usize, opens: usize, closes: usize): void {
    store<u32>(bounds + stride * <usize>load<u16>(step, STEP_OPENS_AT), <u32>opens);
    store<u32>(bounds + stride * <usize>load<u16>(step, STEP_CLOSES_AT), <u32>closes);
  }

  /** Empties the slots of the four rows from `bounds` on, so that a shape needs no step for a cell that it lacks. */
  @inline static emptySlots(bounds: usize, rowEnds: usize, stride: usize): void {
    for (let at = bounds + stride; at + stride < rowEnds; at += 2 * stride) {
      v128.store(at, i32x4.splat(EMPTY_OPENS));
      v128.store(at + stride, i32x4.splat(EMPTY_CLOSES));
    }
  }
}

/** Takes back the steps before `failed`, up to the first that has another to try in its place. Gives that one, or 0. */
function backtrack(failed: usize, bounds: usize, stride: usize): usize {
  let step = failed;
  while (!load<u16>(step, STEP_OTHER_AT)) {
    const parent = <usize>load<u16>(step, STEP_PARENT_AT);
    if (parent == NO_PARENT) return 0;
    step = LOG_TEMPLATE_AT + STEP_BYTES * parent;
    Step.note(step, bounds, stride, EMPTY_OPENS, EMPTY_CLOSES);
  }
  return step;
}

/** As `scanRows`, for the rows that fit the template at LOG_TEMPLATE_AT. */
export function matchRows(start: usize, end: usize, cells: usize, maxRows: usize, stride: usize): usize {
  Constants.set(NINES, i8x16.splat(<i8>NINE));
  Constants.set(ZEROS, i8x16.splat(<i8>ZERO));
  Constants.set(MINUSES, i8x16.splat(<i8>MINUS));
  Constants.set(SPACES, i8x16.splat(<i8>SPACE));
  Constants.set(QUOTES, i8x16.splat(<i8>QUOTE));
  Constants.set(BACKSLASHES, i8x16.splat(<i8>BACKSLASH));
  store<u32>(LOG_ROWS_AT, 0);
  store<u32>(stride, <u32>start - 1, LOG_ROWS_AT);
  const lastRow: usize = LOG_ROWS_AT + (maxRows << 2);
  let row: usize = LOG_ROWS_AT;
  let emptiedTo = row;
  for (let at = start; row < lastRow; ) {
    const bounds = row + stride;
    const rowEnd = bounds + cells * stride;
    if (row == emptiedTo) {
      Step.emptySlots(bounds, rowEnd, stride);
      emptiedTo += 16;
    }
    let step: usize = LOG_TEMPLATE_AT;
    let kind = NOTHING;
    for (;;) {
      const above = i8x16.sub(v128.load(at), v128.load(step));
      const first = at + <usize>load<u16>(step, STEP_LENGTH_AT);
      kind = <i32>load<u16>(step, STEP_VALUE_AT);
      const isOther = v128.any_true(i8x16.sub_sat_u(above, v128.load(step, STEP_LITERAL_BYTES)));
      const last = isOther ? 0 : Step.skip(kind, first);
      if (last) {
        store<u32>(step, <u32>at, STEP_TRIED_AT);
        Step.note(step, bounds, stride, first - 1, last);
        at = last;
        if (kind == LINE_END || kind == STATUS_LINE_END) break;
        step += STEP_BYTES;
        continue;
      }
      if (!load<u16>(step, STEP_OTHER_AT)) {
        step = backtrack(step, bounds, stride);
        if (!step) return (row - LOG_ROWS_AT) >> 2;
        at = load<u32>(step, STEP_TRIED_AT);
      }
      step = LOG_TEMPLATE_AT + STEP_BYTES * <usize>load<u16>(step, STEP_OTHER_AT);
    }
    // A status line is copied as part of the row before.
    const next = kind == LINE_END ? row + 4 : row;
    if (at >= end || next == <usize>LOG_ROWS_AT) break;
    store<u32>(rowEnd, <u32>at);
    at = Rows.start(next, load<u32>(row), at, end, stride);
    row = next;
  }
  return (row - LOG_ROWS_AT) >> 2;
}
