// From each count straight to its finished text. A table is `size` + 1 fragments, and then as many i32 steps.
import { LOG_TOTALS_AT } from "../memory";
import { Totals } from "./round";

/** In place of steps, for a fault or a text too long for one fragment. */
const NO_TEXT = i32.MIN_VALUE;

/** Fills entries from f32 temperatures. The last four arguments are as for `roundColumn`. */
export function fillCountTexts(
  temperatures: usize,
  count: usize,
  texts: usize,
  steps: usize,
  stepsPerDegree: i32,
  scale: f64,
  wholeZero: i32,
  fractionZero: i32,
): void {
  for (let i: usize = 0; i < count; i++) {
    const temperature = <f64>load<f32>(temperatures + (i << 2));
    const isGood = abs(temperature) < Infinity;
    const rounded = isGood ? <i32>nearest(temperature * scale) : 0;
    const whole = load<u64>(wholeZero + (((abs(rounded) / stepsPerDegree) ^ (rounded >> 31)) << 3));
    const fraction = load<u64>(fractionZero + ((abs(rounded) % stepsPerDegree) << 3));
    const length = (whole >> 56) + (fraction >> 56);
    const text = (whole | (fraction << ((whole >> 56) << 3))) & 0x00ffffffffffffff;
    store<u64>(texts + (i << 3), text | (length << 56));
    store<i32>(steps + (i << 2), isGood && length < 8 ? rounded : NO_TEXT);
  }
}

/** Writes the address of each count's fragment, and leaves totals as `roundColumn` does. Returns whether all had a text. */
export function lookUpCounts(
  wholes: usize,
  count: usize,
  lowest: i32,
  size: u32,
  texts: usize,
  steps: usize,
  addresses: usize,
): bool {
  const lowests = i32x4.splat(lowest);
  const sizes = i32x4.splat(size);
  const tables = i32x4.splat(<i32>texts);
  // The last group is filled up with the first count, which is then taken out of the sum.
  v128.store(wholes + (count << 2), v128.load32_splat(wholes));
  let min = i32x4.splat(i32.MAX_VALUE);
  let max = i32x4.splat(i32.MIN_VALUE);
  let sum = i64x2.splat(0);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const entries = i32x4.min_u(i32x4.sub(v128.load(wholes + i), lowests), sizes);
    v128.store(addresses + i, i32x4.add(i32x4.shl(entries, 3), tables));
  }
  // Half of a text's address, plus this, is the address of its steps.
  const base = steps - (texts >> 1);
  for (let i: usize = 0; i < count << 2; i += 16) {
    const at = addresses + i;
    const two = v128.load32_lane(base + (load<u32>(at, 4) >> 1), v128.load32_zero(base + (load<u32>(at) >> 1)), 1);
    const three = v128.load32_lane(base + (load<u32>(at, 8) >> 1), two, 2);
    const four = v128.load32_lane(base + (load<u32>(at, 12) >> 1), three, 3);
    min = i32x4.min_s(min, four);
    max = i32x4.max_s(max, four);
    sum = Totals.add(sum, four);
  }
  const filler = <i64>load<i32>(base + (load<u32>(addresses) >> 1)) * <i64>(-count & 3);
  Totals.leave(
    i32x4.replace_lane(i32x4.splat(0), 0, <i32>count),
    min,
    max,
    i64x2.extract_lane(sum, 0) + i64x2.extract_lane(sum, 1) - filler,
  );
  return load<f64>(8, LOG_TOTALS_AT) != <f64>NO_TEXT;
}
