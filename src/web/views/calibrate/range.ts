// The range of a channel that takes a new curve.

import type { Channel } from "../../../index.js";
import { channelIssuesOf, checkedChannel } from "../../../jobs/channel.js";
import { rangeHolds } from "../../../jobs/fit.js";
import { span } from "../../format.js";

export const roundedSpan = (endsC: readonly number[]): string =>
  span(endsC.map((celsius) => Number(celsius.toFixed(1))));

interface CurveRange {
  /** Undefined stands for the curve's own. */
  rangeC?: Channel["rangeC"];
  /** What becomes of the range, and why. */
  account: string;
}

/**
 * `fitted` has the range that its curve needs, if any. The chosen ends stay only if they suit that curve and hold the
 * points, which run over `spanC`.
 */
export function rangeForCurve(fitted: Channel, ends: readonly unknown[], spanC: readonly number[]): CurveRange {
  const { rangeC } = fitted;
  const ownC = checkedChannel(fitted).rangeC;
  if (!ends.some((end) => typeof end === "number")) return { rangeC, account: `the range is ${roundedSpan(ownC)}` };
  const [coldC, hotC] = ownC.map((own, i) => (typeof ends[i] === "number" ? ends[i] : own));
  const old = roundedSpan([coldC, hotC]);
  const fault = rangeHolds([coldC, hotC], spanC)
    ? channelIssuesOf({ ...fitted, rangeC: [coldC, hotC] }).length > 0 && "went past the curve"
    : "left out some of the points";
  if (fault) return { rangeC, account: `the range is ${roundedSpan(ownC)}, as ${old} ${fault}` };
  return { rangeC: [coldC, hotC], account: `the range stays at ${old}` };
}
