// The least and the most of a column of readings: the twin of `extentOf` in src/log/measure.ts.
import { LOG_TOTALS_AT } from "../memory";

/** It passes over NaN, and leaves two f64 at LOG_TOTALS_AT. */
export function findExtent(readings: usize, count: usize): void {
  let least = f64x2.splat(Infinity);
  let most = f64x2.splat(-Infinity);
  const end = readings + (count << 3);
  let at = readings;
  // A pseudo-minimum keeps its first operand beside NaN.
  for (; at + 16 <= end; at += 16) {
    least = f64x2.pmin(least, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  if (at < end) {
    least = f64x2.pmin(least, v128.load64_splat(at));
    most = f64x2.pmax(most, v128.load64_splat(at));
  }
  store<f64>(0, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)), LOG_TOTALS_AT);
  store<f64>(8, max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)), LOG_TOTALS_AT);
}
