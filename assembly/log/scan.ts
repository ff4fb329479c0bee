// Finds the cells of plain rows, 64 bytes at a time. It stops at the first row that is not whole or not plain.
import { LOG_DEFERS_AT, LOG_ROWS_AT } from "../memory";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;

class Block {
  /** Bit i is set where byte i of the four vectors is. */
  @inline static bits(a: v128, b: v128, c: v128, d: v128): u64 {
    const low = <u32>(i8x16.bitmask(a) | (i8x16.bitmask(b) << 16));
    const high = <u32>(i8x16.bitmask(c) | (i8x16.bitmask(d) << 16));
    return <u64>low | ((<u64>high) << 32);
  }

  @inline static find(at: usize, byte: v128): u64 {
    return Block.bits(
      i8x16.eq(v128.load(at), byte),
      i8x16.eq(v128.load(at, 16), byte),
      i8x16.eq(v128.load(at, 32), byte),
      i8x16.eq(v128.load(at, 48), byte),
    );
  }

  /** `table` holds each wanted byte at the place of its low four bits. */
  @inline static among(bytes: v128, table: v128, lowBits: v128): v128 {
    return i8x16.eq(i8x16.swizzle(table, v128.and(bytes, lowBits)), bytes);
  }

  @inline static findAny(at: usize, table: v128, lowBits: v128): u64 {
    return Block.bits(
      Block.among(v128.load(at), table, lowBits),
      Block.among(v128.load(at, 16), table, lowBits),
      Block.among(v128.load(at, 32), table, lowBits),
      Block.among(v128.load(at, 48), table, lowBits),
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

/**
 * Scans up to `mostRows` rows of exactly `cells` cells, and returns how many. The byte at `end` must be LF.
 * The record after the last row's says where, and on which line, the scan stopped.
 */
export function scanRows(start: usize, end: usize, firstLine: u32, separator: u8, cells: u32, mostRows: u32): u32 {
  const isAligned = separator == SPACE;
  const separators = i8x16.splat(<i8>separator);
  const lowBits = i8x16.splat(15);
  const stopTable = i8x16(1, 0, <i8>QUOTE, 0, 0, 0, 0, 0, 0, 0, <i8>LF, 0, 0, <i8>CR, 0, 0);
  const recordBytes = (cells + 2) << 2;
  let record: usize = LOG_ROWS_AT;
  let at = start;
  let line = firstLine;
  let rows: u32 = 0;
  for (; ; rows++) {
    store<u32>(record, line);
    store<u32>(record, <u32>at - 1, 4);
    if (rows == mostRows || at >= end) break;
    let lead = at;
    while (load<u8>(lead) == SPACE) lead++;
    if (load<u8>(load<u8>(lead + <usize>(load<u8>(lead) == QUOTE)), LOG_DEFERS_AT)) return rows;

    const lastEnd = record + recordBytes - 4;
    let cellEnd = record + 8;
    let block = isAligned ? lead : at;
    let wasInside: u64 = 0;
    let mayOpen: u64 = isAligned ? 0 : 1;
    for (; ; block += 64) {
      let stops = Block.findAny(block, stopTable, lowBits);
      let ends = Block.find(block, separators);
      if (isAligned) {
        // A cell ends at the last space before the next one.
        const spaces = ends;
        ends = ~spaces & ((spaces << 1) | mayOpen);
        mayOpen = spaces >> 63;
        if (Block.find(block, i8x16.splat(9)) & (stops - 1) & ~stops) return rows;
      }
      if (wasInside || (stops && load<u8>(block + <usize>ctz(stops)) == QUOTE)) {
        if (isAligned) return rows;
        const allQuotes = Block.find(block, i8x16.splat(<i8>QUOTE));
        stops &= ~allQuotes;
        const quotes = allQuotes & (stops - 1) & ~stops;
        const inside = Block.insideQuotes(quotes) ^ wasInside;
        ends &= ~inside;
        // A quote opens only at a cell's start, or straight after a closing one.
        const edges = ends | (quotes & ~inside);
        if (quotes & inside & ~((edges << 1) | mayOpen)) return rows;
        wasInside = <u64>(<i64>inside >> 63);
        if (stops && wasInside) return rows;
        mayOpen = edges >> 63;
      } else if (!isAligned) mayOpen = ends >> 63;

      ends &= (stops - 1) & ~stops;
      if (cellEnd + ((<usize>popcnt(ends)) << 2) > lastEnd) return rows;
      const origin = <u32>block - <u32>isAligned;
      for (; ends; ends &= ends - 1) {
        store<u32>(cellEnd, origin + <u32>ctz(ends));
        cellEnd += 4;
      }
      if (stops) {
        at = block + <usize>ctz(stops);
        break;
      }
    }
    if (cellEnd != lastEnd || at >= end) return rows;
    store<u32>(lastEnd, <u32>at);

    // The row's line end, and any empty lines after it.
    let previous: u8 = 0;
    for (let byte = load<u8>(at); (byte == LF || byte == CR) && at < end; byte = load<u8>(++at)) {
      line += <u32>(byte == CR) | <u32>(previous != CR);
      previous = byte;
    }
    record += recordBytes;
  }
  return rows;
}
