// Finds the cells of plain rows, 32 or 64 bytes at a time. A scan stops at the first row that is not whole or not plain.
import {
  LOG_ASIDES_AT,
  LOG_ASIDES_BYTES,
  LOG_ODD_LEADS_AT,
  LOG_ROWS_AT,
  LOG_SINK_AT,
  LOG_STOPS_AT,
  LOG_STOPS_SPAN,
} from "../memory";
import { Constants, SCAN_SLOTS } from "./constants";
import { HAS_LINE_BREAKS, IS_NOTE, MAX_ASIDE_BYTES } from "./findings";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;

// The bytes to look for, each in every lane.
const SEPARATORS = SCAN_SLOTS;
const QUOTES = SCAN_SLOTS + 1;
const TABS = SCAN_SLOTS + 2;
/** NUL, LF and CR, each in the lane of its own value. */
const CONTROLS = SCAN_SLOTS + 3;

class Block {
  /** Bit i is set where byte i of the two vectors is. */
  @inline static halfBits(a: v128, b: v128): u32 {
    return <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
  }

  @inline static bits(a: v128, b: v128, c: v128, d: v128): u64 {
    return <u64>Block.halfBits(a, b) | ((<u64>Block.halfBits(c, d)) << 32);
  }

  @inline static find(at: usize, byte: v128): u64 {
    return Block.bits(
      i8x16.eq(v128.load(at), byte),
      i8x16.eq(v128.load(at, 16), byte),
      i8x16.eq(v128.load(at, 32), byte),
      i8x16.eq(v128.load(at, 48), byte),
    );
  }

  /** A swizzle gives back each control that `controls` holds at its own place, and 0 for any byte above 15. */
  @inline static isStop(bytes: v128, controls: v128, other: v128): v128 {
    return v128.or(i8x16.eq(i8x16.swizzle(controls, bytes), bytes), i8x16.eq(bytes, other));
  }

  /** Line ends, NULs and the byte `other`. */
  @inline static findStops(at: usize, controls: v128, other: v128): u64 {
    return Block.bits(
      Block.isStop(v128.load(at), controls, other),
      Block.isStop(v128.load(at, 16), controls, other),
      Block.isStop(v128.load(at, 32), controls, other),
      Block.isStop(v128.load(at, 48), controls, other),
    );
  }

  /** Bit i is the parity of bits 0 to i: set from an opening quote up to, but not at, its closing one. */
  @inline static insideQuotes(quotes: u64): u64 {
    let inside = quotes ^ (quotes << 1);
    inside ^= inside << 2;
    inside ^= inside << 4;
    inside ^= inside << 8;
    inside ^= inside << 16;
    return inside ^ (inside << 32);
  }
}

export class Rows {
  /** Passes the line end at `at`, on `endedLine`, and any empty lines after it. It notes where the row `next` starts. */
  @inline static start(next: usize, endedLine: u32, at: usize, end: usize, stride: usize): usize {
    let line = endedLine + 1;
    // A branch, which is predicted, lets the next row's scan start before this byte is loaded.
    let last = at;
    if (load<u8>(last, 1) <= <u8>CR) {
      for (; last + 1 < end; last++) {
        const byte = load<u8>(last, 1);
        if (byte != CR && byte != LF) break;
        line += <u32>(byte == CR) | <u32>(load<u8>(last) != CR);
      }
    }
    store<u32>(next, line);
    store<u32>(next + stride, <u32>last);
    return last + 1;
  }
}

/** Lists a comment before `row`, with its line, or another aside in it. Returns whether there was room. */
function listAside(row: usize, line: u32, start: usize, end: usize): bool {
  const entry = (load<u32>(LOG_ASIDES_AT) + 1) << 4;
  if (entry == LOG_ASIDES_BYTES) return false;
  store<u32>(LOG_ASIDES_AT, entry >> 4);
  store<u32>(entry, <u32>(row - LOG_ROWS_AT) >> 2, LOG_ASIDES_AT);
  store<u32>(entry, line, LOG_ASIDES_AT + 4);
  store<u32>(entry, <u32>start, LOG_ASIDES_AT + 8);
  store<u32>(entry, <u32>end, LOG_ASIDES_AT + 12);
  return true;
}

/** Makes the comments at the start of `row` part of the row before. Returns where it then starts. */
function passComments(row: usize, end: usize, stride: usize): usize {
  let start = <usize>load<u32>(row + stride) + 1;
  while (row > <usize>LOG_ROWS_AT && start < end && load<u8>(start) == HASH) {
    let at = start;
    let stops: u64 = 0;
    for (; !stops; at += 64) stops = Block.findStops(at, Constants.get(CONTROLS), i8x16.splat(0));
    at += <usize>ctz(stops) - 64;
    if (at >= end || !load<u8>(at) || !listAside(row, load<u32>(row), start, at)) break;
    start = Rows.start(row, load<u32>(row), at, end, stride);
  }
  return start;
}

/** Whether only spaces stand between the quote at `at` and the start of its cell. */
function followsSpaces(at: usize, rowStart: usize, separator: u8): bool {
  let before = at - 1;
  while (before >= rowStart && load<u8>(before) != separator && (load<u8>(before) == SPACE || load<u8>(before) == TAB))
    before--;
  return before < rowStart || load<u8>(before) == separator;
}

/** Lists the line ends, NULs and quotes in the LOG_STOPS_SPAN bytes at `start`. Returns the list's end. */
function listStops(start: usize): usize {
  const controls = Constants.get(CONTROLS);
  const quote = Constants.get(QUOTES);
  let listEnd: usize = LOG_STOPS_AT;
  for (let at = start; at < start + LOG_STOPS_SPAN; at += 64) {
    let stops = Block.findStops(at, controls, quote);
    let entry = listEnd;
    listEnd += (<usize>popcnt(stops)) << 2;
    // Four at a time, whether or not there are so many, is a branch that can be predicted.
    do {
      store<u32>(entry, <u32>at + <u32>ctz(stops));
      stops &= stops - 1;
      store<u32>(entry, <u32>at + <u32>ctz(stops), 4);
      stops &= stops - 1;
      store<u32>(entry, <u32>at + <u32>ctz(stops), 8);
      stops &= stops - 1;
      store<u32>(entry, <u32>at + <u32>ctz(stops), 12);
      stops &= stops - 1;
      entry += 16;
    } while (stops);
  }
  return listEnd;
}

/** The usual rows: no quote, no aligned spaces, and nothing before the first cell. Returns the row that it stopped at. */
function scanBare(firstRow: usize, lastRow: usize, end: usize, stride: usize, lastColumn: usize): usize {
  let row = firstRow;
  let at = <usize>load<u32>(row + stride) + 1;
  // The rows' ends are found first, so that no row's scan waits for the one before.
  for (let listed = at; listed <= end; listed += LOG_STOPS_SPAN) {
    const listEnd = listStops(listed);
    const separators = Constants.get(SEPARATORS);
    for (let entry: usize = LOG_STOPS_AT; entry < listEnd; entry += 4) {
      const stop = <usize>load<u32>(entry);
      // `Rows.start` has passed the LF of a CR LF, and any empty lines.
      if (stop < at) continue;
      const lead = load<u8>(at);
      if (load<u8>(lead, LOG_ODD_LEADS_AT) | <u8>(lead == SPACE)) return row;
      if (row == lastRow) return row;
      const lastEnd = row + lastColumn;
      let cellEnd = row + 2 * stride;
      for (; ; at += 32) {
        let ends = Block.halfBits(i8x16.eq(v128.load(at), separators), i8x16.eq(v128.load(at, 16), separators));
        const rest = <u32>(stop - at);
        if (rest < 32) ends &= (1 << rest) - 1;
        for (; ends; ends &= ends - 1) {
          if (cellEnd == lastEnd) return row;
          store<u32>(cellEnd, <u32>at + <u32>ctz(ends));
          cellEnd += stride;
        }
        if (rest <= 32) break;
      }
      if (cellEnd != lastEnd) return row;
      if (stop >= end) return row;
      if (<u32>load<u8>(stop) - LF > <u32>(CR - LF)) return row;
      store<u32>(lastEnd, <u32>stop);
      at = Rows.start(row + 4, load<u32>(row), stop, end, stride);
      row += 4;
    }
  }
  return row;
}

/** The same for any rows. It stops after one that `scanBare` could have taken, or that only has a note. */
function scanAny(firstRow: usize, lastRow: usize, end: usize, stride: usize, lastColumn: usize, separator: u8): usize {
  const isAligned = separator == SPACE;
  const separators = Constants.get(SEPARATORS);
  const controls = Constants.get(CONTROLS);
  const quote = Constants.get(QUOTES);
  let row = firstRow;
  for (let at = <usize>load<u32>(row + stride) + 1; row < lastRow; row += 4) {
    if (load<u8>(at) == HASH) at = passComments(row, end, stride);
    const start = at;
    let lead = at;
    while (load<u8>(lead) == SPACE) lead++;
    if (load<u8>(load<u8>(lead + <usize>(load<u8>(lead) == QUOTE)), LOG_ODD_LEADS_AT)) break;

    let noteAt: usize = 0;
    let isBare = !isAligned && lead == start;
    const lastEnd = row + lastColumn;
    let cellEnd = row + 2 * stride;
    let wasInside: u64 = 0;
    let innerLines: u32 = 0;
    let mayOpen: u64 = isAligned ? 0 : 1;
    for (at = isAligned ? lead : at; ; at += 64) {
      const stops = Block.findStops(at, controls, i8x16.splat(0));
      const inRow = (stops - 1) & ~stops;
      let quotes = Block.find(at, quote) & inRow;
      let ends = Block.find(at, separators);
      store<u64>(LOG_SINK_AT, quotes ^ ends);
      if (isAligned) {
        if (quotes | (Block.find(at, Constants.get(TABS)) & inRow)) return row;
        // A cell ends at the last space before the next one.
        const spaces = ends;
        ends = ~spaces & ((spaces << 1) | mayOpen);
        mayOpen = spaces >> 63;
      } else if (!(quotes | wasInside)) {
        mayOpen = ends >> 63;
      } else {
        isBare = false;
        let inside: u64;
        let edges: u64;
        let opens = mayOpen;
        for (;;) {
          inside = Block.insideQuotes(quotes) ^ wasInside;
          // A quote opens only at a cell's start, or straight after a closing one. Any other is text, as in 5" pipe.
          edges = (ends | quotes) & ~inside;
          const strays = quotes & inside & ~((edges << 1) | opens);
          if (!strays) break;
          const first = strays & -strays;
          if (followsSpaces(at + <usize>ctz(strays), start, separator)) opens |= first;
          else quotes ^= first;
        }
        ends &= ~inside;
        wasInside = <u64>(<i64>inside >> 63);
        mayOpen = edges >> 63;
      }
      const base = <u32>at - <u32>isAligned;
      for (ends &= inRow; ends; ends &= ends - 1) {
        if (cellEnd == lastEnd) {
          if (!noteAt) noteAt = <usize>base + <usize>ctz(ends) + 1;
          break;
        }
        store<u32>(cellEnd, base + <u32>ctz(ends));
        cellEnd += stride;
      }
      if (!stops) continue;
      at += <usize>ctz(stops);
      if (!wasInside || !load<u8>(at) || at >= end || at - start >= <usize>MAX_ASIDE_BYTES) break;
      // The line break is inside quotes, so the next block starts after it.
      innerLines += <u32>(load<u8>(at) == CR || load<u8>(at - 1) != CR);
      at -= 63;
    }
    if (wasInside || cellEnd != lastEnd || at >= end || !load<u8>(at)) break;
    if (innerLines && (noteAt || !listAside(row, HAS_LINE_BREAKS, start, at))) break;
    if (noteAt && (isAligned || !listAside(row, IS_NOTE, noteAt, at))) break;
    store<u32>(lastEnd, <u32>(noteAt ? noteAt - 1 : at));
    at = Rows.start(row + 4, load<u32>(row) + innerLines, at, end, stride);
    if (isBare) return row + 4;
  }
  return row;
}

/**
 * Scans up to `maxRows` rows of `cells` cells, and returns how many. It passes comments, line breaks in quotes, and any further
 * cells as a note, and lists those for the reader to approve. The byte at `end` must be CR, and lines count from 0.
 * The entries after the last row's say on which line, and where, the scan stopped.
 */
export function scanRows(start: usize, end: usize, separator: u8, cells: usize, maxRows: usize, stride: usize): usize {
  Constants.set(SEPARATORS, i8x16.splat(<i8>separator));
  Constants.set(CONTROLS, i8x16(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, <i8>LF, 0, 0, <i8>CR, 0, 0));
  Constants.set(QUOTES, i8x16.splat(<i8>QUOTE));
  Constants.set(TABS, i8x16.splat(<i8>TAB));
  store<u32>(LOG_ROWS_AT, 0);
  store<u32>(stride, <u32>start - 1, LOG_ROWS_AT);
  const lastRow: usize = LOG_ROWS_AT + (maxRows << 2);
  const lastColumn = (cells + 1) * stride;
  store<u32>(LOG_ASIDES_AT, 0);
  let row: usize = LOG_ROWS_AT;
  for (let oddRow: usize = 0; row != oddRow; ) {
    oddRow = separator == SPACE ? row : scanBare(row, lastRow, end, stride, lastColumn);
    row = scanAny(oddRow, lastRow, end, stride, lastColumn, separator);
  }
  return (row - LOG_ROWS_AT) >> 2;
}
