// Temperatures → the addresses of the two fragments that spell them: separator, sign and whole part; mark and decimals.
import { LOG_TOTALS_AT } from "../memory";
import { Constants, ROUND_SLOTS } from "./constants";

const SCALE = ROUND_SLOTS;
const INTEGER_F64 = ROUND_SLOTS + 1;
const INTEGER_F32 = ROUND_SLOTS + 2;
const PER_DEGREE = ROUND_SLOTS + 3;
const WHOLE_ZERO = ROUND_SLOTS + 4;
const FRACTION_ZERO = ROUND_SLOTS + 5;
const FAULT = ROUND_SLOTS + 6;

class Pairs {
  @inline static swapped(lanes: v128): v128 {
    return v128.shuffle<i64>(lanes, lanes, 1, 0);
  }

  /** Two pairs of f64 as four i32. Adding 1.5 × 2^52 rounds each to the nearest, and leaves that in its low bits. */
  @inline static toIntegers(low: v128, high: v128): v128 {
    const integer = Constants.get(INTEGER_F64);
    return v128.shuffle<i32>(f64x2.add(low, integer), f64x2.add(high, integer), 0, 2, 4, 6);
  }
}

export class Totals {
  /** Adds four i32 to a sum that is kept as two i64. */
  @inline static add(sum: v128, steps: v128): v128 {
    return i64x2.add(sum, i64x2.add(i64x2.extend_low_i32x4_s(steps), i64x2.extend_high_i32x4_s(steps)));
  }

  /** Four f64 at LOG_TOTALS_AT, from the lanes' good counts and their lowest and highest steps. */
  @inline static leave(goodLanes: v128, lowLanes: v128, highLanes: v128, sum: i64): void {
    const goods = i32x4.add(goodLanes, Pairs.swapped(goodLanes));
    const lowest = i32x4.min_s(lowLanes, Pairs.swapped(lowLanes));
    const highest = i32x4.max_s(highLanes, Pairs.swapped(highLanes));
    store<f64>(0, <f64>(i32x4.extract_lane(goods, 0) + i32x4.extract_lane(goods, 1)), LOG_TOTALS_AT);
    store<f64>(8, <f64>min(i32x4.extract_lane(lowest, 0), i32x4.extract_lane(lowest, 1)), LOG_TOTALS_AT);
    store<f64>(16, <f64>max(i32x4.extract_lane(highest, 0), i32x4.extract_lane(highest, 1)), LOG_TOTALS_AT);
    store<f64>(24, <f64>sum, LOG_TOTALS_AT);
  }
}

function roundAs<T>(temperatures: usize, count: usize, fragments: usize): void {
  const isF64 = sizeof<T>() == 8;
  const scale = Constants.get(SCALE);
  const perDegree = Constants.get(PER_DEGREE);
  let lowest = i32x4.splat(i32.MAX_VALUE);
  let highest = i32x4.splat(i32.MIN_VALUE);
  let sum = i32x4.splat(0);
  let goods = i32x4.splat(0);
  let to = fragments;
  for (let at = temperatures; at < temperatures + count * sizeof<T>(); at += 4 * sizeof<T>(), to += 32) {
    const first = v128.load(at);
    const low = isF64 ? first : f64x2.promote_low_f32x4(first);
    const high = isF64 ? v128.load(at, 16) : f64x2.promote_low_f32x4(v128.load(at, 8));
    const isGood = isF64
      ? v128.shuffle<i32>(f64x2.eq(low, low), f64x2.eq(high, high), 0, 2, 4, 6)
      : f32x4.eq(first, first);
    const steps = v128.and(Pairs.toIntegers(f64x2.mul(low, scale), f64x2.mul(high, scale)), isGood);
    const integer = Constants.get(INTEGER_F32);
    const truncated = isF64
      ? Pairs.toIntegers(f64x2.trunc(low), f64x2.trunc(high))
      : i32x4.sub(f32x4.add(f32x4.trunc(first), integer), integer);
    // Rounding may carry into the whole part.
    const rest = i32x4.abs(i32x4.sub(steps, i32x4.mul(truncated, perDegree)));
    const carries = i32x4.eq(rest, perDegree);
    // The fragment of a negative whole part w is at ~w, so that −0.50 has one. The one before the fractions is empty.
    const whole = v128.xor(i32x4.sub(i32x4.abs(truncated), carries), i32x4.shr_s(steps, 31));
    const wholes = v128.bitselect(
      i32x4.add(i32x4.shl(whole, 3), Constants.get(WHOLE_ZERO)),
      Constants.get(FAULT),
      isGood,
    );
    const fraction = v128.or(v128.andnot(rest, carries), v128.not(isGood));
    const fractions = i32x4.add(i32x4.shl(fraction, 3), Constants.get(FRACTION_ZERO));
    v128.store(to, v128.shuffle<i32>(wholes, fractions, 0, 4, 1, 5));
    v128.store(to, v128.shuffle<i32>(wholes, fractions, 2, 6, 3, 7), 16);

    const faults = i32x4.shr_u(v128.not(isGood), 1);
    lowest = i32x4.min_s(lowest, v128.or(steps, faults));
    highest = i32x4.max_s(highest, i32x4.sub(steps, faults));
    sum = Totals.add(sum, steps);
    goods = i32x4.sub(goods, isGood);
  }
  Totals.leave(goods, lowest, highest, i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1));
}

/**
 * `scale` is a hair above `stepsPerDegree`, which sends ties away from zero, and the last three are the addresses of
 * fragments. It leaves four f64 at LOG_TOTALS_AT: the good count, and the lowest, highest and sum of their steps.
 */
export function roundColumn(
  temperatures: usize,
  isF64: bool,
  count: usize,
  fragments: usize,
  stepsPerDegree: i32,
  scale: f64,
  wholeZero: i32,
  fractionZero: i32,
  fault: i32,
): void {
  Constants.set(SCALE, f64x2.splat(scale));
  Constants.set(INTEGER_F64, f64x2.splat(6755399441055744));
  Constants.set(INTEGER_F32, f32x4.splat(12582912));
  Constants.set(PER_DEGREE, i32x4.splat(stepsPerDegree));
  Constants.set(WHOLE_ZERO, i32x4.splat(wholeZero));
  Constants.set(FRACTION_ZERO, i32x4.splat(fractionZero));
  Constants.set(FAULT, i32x4.splat(fault));
  // The last group is filled up with all ones, which is a NaN of either width. Other temperatures may lie there.
  const end = temperatures + (count << (isF64 ? 3 : 2));
  const after = v128.load(end);
  const further = v128.load(end, 16);
  v128.store(end, i32x4.splat(-1));
  v128.store(end, i32x4.splat(-1), 16);
  if (isF64) roundAs<f64>(temperatures, count, fragments);
  else roundAs<f32>(temperatures, count, fragments);
  v128.store(end, after);
  v128.store(end, further, 16);
}
