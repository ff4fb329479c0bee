// Temperatures → the addresses of the two pieces that spell them: separator, sign and whole part; mark and decimals.
import { LOG_REPORT_AT } from "../memory";

class Pairs {
  /** Two pairs of whole f64 values below 2^31 as four i32. Adding 2^52 leaves each in its low bits. */
  @inline static toIntegers(low: v128, high: v128, twoTo52: v128): v128 {
    return v128.shuffle<i32>(f64x2.add(low, twoTo52), f64x2.add(high, twoTo52), 0, 2, 4, 6);
  }
}

function roundAs<T>(
  temperatures: usize,
  count: usize,
  stepsPerDegree: i32,
  wholeZero: usize,
  fractionZero: usize,
  fault: usize,
  wholes: usize,
  fractions: usize,
): void {
  const scale = f64x2.splat(<f64>stepsPerDegree);
  const inverse = f64x2.splat(1 / <f64>stepsPerDegree);
  const half = f64x2.splat(0.5);
  const twoTo52 = f64x2.splat(4503599627370496);
  const perDegree = i32x4.splat(stepsPerDegree);
  const zero = i32x4.splat(0);
  let least = i32x4.splat(i32.MAX_VALUE);
  let most = i32x4.splat(i32.MIN_VALUE);
  let sum = zero;
  let goods = zero;
  for (let i: usize = 0; i < count; i += 4) {
    const at = temperatures + i * sizeof<T>();
    const low = sizeof<T>() == 8 ? v128.load(at) : f64x2.promote_low_f32x4(v128.load64_zero(at));
    const high = sizeof<T>() == 8 ? v128.load(at, 16) : f64x2.promote_low_f32x4(v128.load64_zero(at, 8));
    const isGood = v128.shuffle<i32>(f64x2.eq(low, low), f64x2.eq(high, high), 0, 2, 4, 6);
    const lowSteps = f64x2.floor(f64x2.add(f64x2.mul(f64x2.abs(low), scale), half));
    const highSteps = f64x2.floor(f64x2.add(f64x2.mul(f64x2.abs(high), scale), half));
    const steps = v128.and(Pairs.toIntegers(lowSteps, highSteps, twoTo52), isGood);
    const whole = Pairs.toIntegers(
      f64x2.floor(f64x2.mul(f64x2.add(lowSteps, half), inverse)),
      f64x2.floor(f64x2.mul(f64x2.add(highSteps, half), inverse)),
      twoTo52,
    );
    const fraction = i32x4.sub(steps, i32x4.mul(whole, perDegree));
    // There is no −0.00. The piece of a negative whole part w is at ~w, so that −0.50 has one.
    const isNegative = v128.andnot(i32x4.shr_s(v128.shuffle<i32>(low, high, 1, 3, 5, 7), 31), i32x4.eq(steps, zero));
    const wholePiece = i32x4.add(i32x4.shl(v128.xor(whole, isNegative), 4), i32x4.splat(<i32>wholeZero));
    v128.store(wholes + (i << 2), v128.bitselect(wholePiece, i32x4.splat(<i32>fault), isGood));
    // The piece before the fractions is empty.
    const fractionIndex = v128.or(fraction, v128.not(isGood));
    v128.store(fractions + (i << 2), i32x4.add(i32x4.shl(fractionIndex, 4), i32x4.splat(<i32>fractionZero)));

    const signed = i32x4.sub(v128.xor(steps, isNegative), isNegative);
    least = i32x4.min_s(least, v128.bitselect(signed, least, isGood));
    most = i32x4.max_s(most, v128.bitselect(signed, most, isGood));
    sum = i64x2.add(sum, i64x2.add(i64x2.extend_low_i32x4_s(signed), i64x2.extend_high_i32x4_s(signed)));
    goods = i32x4.sub(goods, isGood);
  }
  v128.store(0, goods, LOG_REPORT_AT);
  v128.store(16, least, LOG_REPORT_AT);
  v128.store(32, most, LOG_REPORT_AT);
  store<f64>(48, <f64>(i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1)), LOG_REPORT_AT);
}

/** Reports four lanes each of the good count, the least and the most steps, and then the sum of steps as an f64. */
export function roundColumn(
  temperatures: usize,
  isF64: bool,
  count: usize,
  stepsPerDegree: i32,
  wholeZero: usize,
  fractionZero: usize,
  fault: usize,
  wholes: usize,
  fractions: usize,
): void {
  // All ones is a NaN of either width.
  const end = temperatures + (count << (isF64 ? 3 : 2));
  v128.store(end, i32x4.splat(-1));
  v128.store(end, i32x4.splat(-1), 16);
  if (isF64) roundAs<f64>(temperatures, count, stepsPerDegree, wholeZero, fractionZero, fault, wholes, fractions);
  else roundAs<f32>(temperatures, count, stepsPerDegree, wholeZero, fractionZero, fault, wholes, fractions);
}

export function statusPieces(statuses: usize, count: usize, okPiece: usize, pieces: usize): void {
  for (let i: usize = 0; i < count; i++)
    store<u32>(pieces + (i << 2), <u32>okPiece + ((<u32>load<u8>(statuses + i)) << 4));
}
