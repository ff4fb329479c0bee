// A column of cells → numbers. Short cells, as most are, are read four at a time.
import { LOG_RETRIES_AT, LOG_TRIMMED_AT } from "../memory";
import { Constants, PARSE_SLOTS } from "./constants";
import { HAS_NAN, HAS_UNSURE, MAY_HAVE_POINT, NOT_ALL_WHOLE } from "./findings";
import { Cell } from "./parse-cell";

const SPACE = 0x20;
const QUOTE = 0x22;
const POINT = 0x2e;

// Constants, for two cells that each end a 64-bit lane.
const ZEROS = PARSE_SLOTS;
const NINES = PARSE_SLOTS + 1;
const MARKS = PARSE_SLOTS + 2;
/** 1 in each place but the last, where a mark would need a second look. */
const MARK_PLACES = PARSE_SLOTS + 3;
const DIGIT_WEIGHTS = PARSE_SLOTS + 4;
const PAIR_WEIGHTS = PARSE_SLOTS + 5;
const HALF_WEIGHTS = PARSE_SLOTS + 6;
const PLACES = PARSE_SLOTS + 7;
const MINUS = PARSE_SLOTS + 8;
const BYTE_ONES = PARSE_SLOTS + 9;
const MINUS_TWO = PARSE_SLOTS + 10;
/** Not a constant: `parseFours` leaves it other than 0 where it has read a mark. */
const MARKS_SEEN = PARSE_SLOTS + 11;

function setConstants(mark: u8): void {
  Constants.set(ZEROS, i8x16.splat(0x30));
  Constants.set(NINES, i8x16.splat(9));
  Constants.set(MARKS, i8x16.splat(<i8>mark ^ 0x30));
  Constants.set(MARK_PLACES, i64x2.splat(0x0001010101010101));
  Constants.set(DIGIT_WEIGHTS, i16x8.splat(10 * 256 + 1));
  Constants.set(PAIR_WEIGHTS, i32x4.splat(100 + 65536));
  Constants.set(HALF_WEIGHTS, i32x4.splat(10000 + 65536));
  Constants.set(PLACES, i64x2.splat(0x0001020304050607));
  Constants.set(MINUS, i32x4.splat(0x2d));
  Constants.set(BYTE_ONES, i8x16.splat(1));
  Constants.set(MINUS_TWO, i32x4.splat(-2));
  Constants.set(MARKS_SEEN, i32x4.splat(0));
}

class Two {
  /** Two cells as the values of their digits, after zeros. Each byte of `firsts` has the place of its cell's first. */
  @inline static load(ends: usize, firsts: v128): v128 {
    const bytes = v128.load64_lane(load<u32>(ends, 4) - 8, v128.load64_zero(load<u32>(ends) - 8), 1);
    return v128.andnot(v128.xor(bytes, Constants.get(ZEROS)), i8x16.gt_s(Constants.get(PLACES), firsts));
  }

  /** A digit 1 in the place of each mark. */
  @inline static marks(digits: v128): v128 {
    return v128.and(i8x16.eq(digits, Constants.get(MARKS)), Constants.get(MARK_PLACES));
  }

  /** What is before the first mark moves up over it. */
  @inline static withoutMark(digits: v128, marks: v128): v128 {
    const hasNone = i64x2.eq(marks, i64x2.splat(0));
    const upToMark = i64x2.add(i64x2.shl(marks, 8), v128.not(hasNone));
    return v128.bitselect(i64x2.shl(digits, 8), digits, upToMark);
  }
}

class Four {
  /** The numbers of two pairs of cells, each of eight digits. */
  @inline static numbers(low: v128, high: v128): v128 {
    const lowPairs = i16x8.shr_u(i16x8.mul(low, Constants.get(DIGIT_WEIGHTS)), 8);
    const highPairs = i16x8.shr_u(i16x8.mul(high, Constants.get(DIGIT_WEIGHTS)), 8);
    const halves = i16x8.narrow_i32x4_s(
      i32x4.dot_i16x8_s(lowPairs, Constants.get(PAIR_WEIGHTS)),
      i32x4.dot_i16x8_s(highPairs, Constants.get(PAIR_WEIGHTS)),
    );
    return i32x4.dot_i16x8_s(halves, Constants.get(HALF_WEIGHTS));
  }

  @inline static upper(lanes: v128): v128 {
    return v128.shuffle<i64>(lanes, lanes, 1, 1);
  }

  /** Of the two lower lanes, as f64. */
  @inline static quotients(numbers: v128, divisors: v128): v128 {
    return f64x2.div(f64x2.convert_low_i32x4_s(numbers), f64x2.convert_low_i32x4_s(divisors));
  }

  /** The byte after each of four addresses. */
  @inline static firstBytes(bounds: usize): v128 {
    const two = v128.load32_lane(load<u32>(bounds, 4), v128.load32_zero(load<u32>(bounds)), 1);
    const four = v128.load32_lane(load<u32>(bounds, 12), v128.load32_lane(load<u32>(bounds, 8), two, 2), 3);
    return i32x4.shr_u(i32x4.shl(four, 16), 24);
  }
}

/**
 * Reads each group of four cells that all have up to eight bytes after any minus sign, lists the other groups, and returns
 * the list's end. The digits and the power of ten are exact, so their quotient is rounded correctly.
 */
function parseFours(bounds: usize, ends: usize, readings: usize, wholes: usize, bytes: usize): usize {
  let retry: usize = LOG_RETRIES_AT;
  let marksSeen = i32x4.splat(0);
  for (let i: usize = 0; i < bytes; i += 16) {
    const isNegative = i32x4.eq(Four.firstBytes(bounds + i), Constants.get(MINUS));
    // One less than each cell's length without its sign: the place of its first byte, counted from its end.
    const spans = i32x4.sub(v128.load(ends + i), v128.load(bounds + i));
    const firsts = i32x4.add(i32x4.add(spans, Constants.get(MINUS_TWO)), isNegative);
    const spread = i32x4.mul(firsts, Constants.get(BYTE_ONES));
    const low = Two.load(ends + i, v128.shuffle<i32>(spread, spread, 0, 0, 1, 1));
    const high = Two.load(ends + i + 8, v128.shuffle<i32>(spread, spread, 2, 2, 3, 3));
    const lowMarks = Two.marks(low);
    const highMarks = Two.marks(high);
    const lowDigits = Two.withoutMark(low, lowMarks);
    const highDigits = Two.withoutMark(high, highMarks);
    const notDigits = i8x16.sub_sat_u(i8x16.max_u(lowDigits, highDigits), Constants.get(NINES));
    store<u32>(retry, <u32>i);
    retry += (<usize>v128.any_true(v128.or(notDigits, i32x4.shr_u(firsts, 3)))) << 2;

    const numbers = i32x4.sub(v128.xor(Four.numbers(lowDigits, highDigits), isNegative), isNegative);
    // Read as a number, a 1 in the mark's place is the power of ten to divide by.
    const powers = Four.numbers(lowMarks, highMarks);
    marksSeen = v128.or(marksSeen, powers);
    const divisors = i32x4.max_s(powers, i32x4.splat(1));
    v128.store(wholes + i, numbers);
    v128.store(readings + (i << 1), Four.quotients(numbers, divisors));
    v128.store(readings + (i << 1), Four.quotients(Four.upper(numbers), Four.upper(divisors)), 16);
  }
  Constants.set(MARKS_SEEN, marksSeen);
  return retry;
}

/** The same for counts of up to four digits, all four of which fit one vector. */
function parseShortFours(bounds: usize, ends: usize, readings: usize, wholes: usize, bytes: usize): usize {
  const places = v128.and(Constants.get(PLACES), i8x16.splat(3));
  const byteOnes = Constants.get(BYTE_ONES);
  const zeros = Constants.get(ZEROS);
  const nines = Constants.get(NINES);
  const digitWeights = Constants.get(DIGIT_WEIGHTS);
  const pairWeights = Constants.get(PAIR_WEIGHTS);
  const minusTwo = Constants.get(MINUS_TWO);
  let retry: usize = LOG_RETRIES_AT;
  for (let i: usize = 0; i < bytes; i += 16) {
    const at = ends + i;
    const firsts = i32x4.add(i32x4.sub(v128.load(at), v128.load(bounds + i)), minusTwo);
    const two = v128.load32_lane(load<u32>(at, 4) - 4, v128.load32_zero(load<u32>(at) - 4), 1);
    const four = v128.load32_lane(load<u32>(at, 12) - 4, v128.load32_lane(load<u32>(at, 8) - 4, two, 2), 3);
    const digits = v128.andnot(v128.xor(four, zeros), i8x16.gt_s(places, i32x4.mul(firsts, byteOnes)));
    store<u32>(retry, <u32>i);
    retry += (<usize>v128.any_true(v128.or(i8x16.sub_sat_u(digits, nines), i32x4.shr_u(firsts, 2)))) << 2;
    const numbers = i32x4.dot_i16x8_s(i16x8.shr_u(i16x8.mul(digits, digitWeights), 8), pairWeights);
    v128.store(wholes + i, numbers);
    v128.store(readings + (i << 1), f64x2.convert_low_i32x4_s(numbers));
    v128.store(readings + (i << 1), f64x2.convert_low_i32x4_s(Four.upper(numbers)), 16);
  }
  return retry;
}

function trimCells(bounds: usize, ends: usize, bytes: usize, stride: usize): void {
  for (let i: usize = 0; i < bytes; i += 4) {
    let bound = <usize>load<u32>(bounds + i);
    let end = <usize>load<u32>(ends + i);
    if (load<u8>(bound, 1) == QUOTE) {
      const quotes = <usize>(load<u8>(end - 1) == QUOTE);
      bound += quotes;
      end -= quotes;
    } else {
      while (bound + 1 < end && load<u8>(bound, 1) == SPACE) bound++;
      while (bound + 1 < end && load<u8>(end - 1) == SPACE) end--;
    }
    store<u32>(i, <u32>bound, LOG_TRIMMED_AT);
    store<u32>(stride + i, <u32>end, LOG_TRIMMED_AT);
  }
}

/**
 * `bounds` is the column of LOG_ROWS_AT with the address before each cell. It writes f64 `readings`, and i32 `wholes` that
 * hold unless it returns NOT_ALL_WHOLE. `radix` is 0 where nothing is hexadecimal. A minus zero may come out as zero.
 */
export function parseColumn(
  bounds: usize,
  stride: usize,
  readings: usize,
  wholes: usize,
  rows: usize,
  mark: u8,
  otherMark: u8,
  roundsToF32: bool,
  radix: i32,
): i32 {
  const ends = bounds + stride;
  const isPadded = load<u8>(load<u32>(bounds), 1) <= <u8>QUOTE || load<u8>(load<u32>(ends) - 1) == SPACE;
  if (isPadded) trimCells(bounds, ends, rows << 2, stride);
  const trimmed: usize = isPadded ? LOG_TRIMMED_AT : bounds;
  const firstStart = <usize>load<u32>(trimmed) + 1;
  const firstEnd = <usize>load<u32>(trimmed + stride);
  // Of two marks, the vectors read the one that the first cell has.
  let found: u8 = 0;
  for (let at = firstEnd - 1; at >= firstStart && at + 8 >= firstEnd && !found; at--) {
    if (load<u8>(at) == mark || load<u8>(at) == otherMark) found = load<u8>(at);
  }
  const likelyMark = found ? found : mark;
  const groupedBytes = (rows & ~3) << 2;
  setConstants(likelyMark);
  Cell.setConstants();
  const isShort = !found && firstEnd - firstStart <= 4;
  let lastRetry: usize = isShort ? parseShortFours(trimmed, trimmed + stride, readings, wholes, groupedBytes) : 0;
  // A column that only began with a short cell is read again.
  if (!isShort || lastRetry - LOG_RETRIES_AT > groupedBytes >> 5) {
    lastRetry = parseFours(trimmed, trimmed + stride, readings, wholes, groupedBytes);
  }
  let flags = 0;
  if (v128.any_true(Constants.get(MARKS_SEEN))) flags = NOT_ALL_WHOLE | (likelyMark == POINT ? MAY_HAVE_POINT : 0);
  // Digits that read as decimal are no less hexadecimal.
  if (radix == 16) {
    lastRetry = LOG_RETRIES_AT;
    for (let group: usize = 0; group < groupedBytes; group += 16, lastRetry += 4) store<u32>(lastRetry, <u32>group);
  }
  store<u32>(lastRetry, <u32>groupedBytes);

  for (let retry: usize = LOG_RETRIES_AT; retry <= lastRetry; retry += 4) {
    const group = <usize>load<u32>(retry);
    for (let i = group; i < min(group + 16, rows << 2); i += 4) {
      const value = Cell.parse(
        <usize>load<u32>(bounds + i) + 1,
        load<u32>(ends + i),
        mark,
        otherMark,
        roundsToF32,
        radix,
      );
      store<f64>(readings + (i << 1), value);
      const whole = abs(value) < 1e9 ? <i32>value : 0;
      store<i32>(wholes + i, whole);
      flags |= MAY_HAVE_POINT;
      // A cell that it is unsure of may prove to be no number.
      if (<f64>whole != value)
        flags |= NOT_ALL_WHOLE | (value == Infinity ? HAS_UNSURE | HAS_NAN : value < Infinity ? 0 : HAS_NAN);
    }
  }
  return flags;
}
