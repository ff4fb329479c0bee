import { toC } from "../../export/index.js";
import { type CompareOptions, type Comparison, compareStrategies, type Plan } from "../../fixed/index.js";
import type { Channel } from "../../index.js";

const CURVE_SLICES = 400;
const TIMED_COUNTS = 2 ** 14;
const TIMED_ROUNDS = 3;
/** Browsers blur their clocks by up to a millisecond. */
const LEAST_ROUND_MS = 5;

export interface PlanReport extends Omit<Plan, "evaluate" | "errorCurve"> {
  isRecommended: boolean;
  curve: { celsius: number[]; errorsC: number[] };
  header: string;
  /** For one count. `wasmNs` is missing where WebAssembly SIMD cannot run. */
  wasmNs?: number;
  jsNs: number;
}

export interface ComparisonReport extends Pick<Comparison, "refused"> {
  plans: PlanReport[];
}

/** From cold to hot, with the lowest and the highest error of each slice, so that no peak is lost. */
function thinnedCurve(plan: Plan): PlanReport["curve"] {
  const { celsius, errorsC } = plan.errorCurve();
  const sliceC = (plan.rangeC[1] - plan.rangeC[0]) / CURVE_SLICES;
  const extremes = new Map<number, [lowest: number, highest: number]>();
  errorsC.forEach((errorC, i) => {
    const slice = Math.floor((celsius[i] - plan.rangeC[0]) / sliceC);
    const [lowest, highest] = extremes.get(slice) ?? [i, i];
    extremes.set(slice, [errorC < errorsC[lowest] ? i : lowest, errorC > errorsC[highest] ? i : highest]);
  });
  const kept = [...new Set([...extremes.values()].flat())].sort((a, b) => celsius[a] - celsius[b]);
  return { celsius: kept.map((i) => celsius[i]), errorsC: kept.map((i) => errorsC[i]) };
}

/** The best of a few rounds, on counts in no order. */
function nanosecondsPerCount(plan: Plan, engine: Plan["engine"]): number {
  const [first, last] = plan.countRange;
  const counts = new (plan.signed ? Int16Array : Uint16Array)(TIMED_COUNTS);
  for (let i = 0; i < counts.length; i++) counts[i] = first + Math.floor(Math.random() * (last - first + 1));
  const options = { engine, out: new Int16Array(counts.length) };
  const rounds = Array.from({ length: TIMED_ROUNDS }, () => {
    const startMs = performance.now();
    let [calls, elapsedMs] = [0, 0];
    for (; elapsedMs < LEAST_ROUND_MS; calls++) {
      plan.evaluate(counts, options);
      elapsedMs = performance.now() - startMs;
    }
    return (elapsedMs * 1e6) / (calls * counts.length);
  });
  return Math.min(...rounds);
}

export function compare(
  { channel, options: { name, ...options } }: { channel: Channel; options: CompareOptions & { name?: string } },
  onProgress: (fraction: number) => void,
): ComparisonReport {
  const { plans, recommended, refused } = compareStrategies(channel, options);
  const reportOn = (plan: Plan, index: number): PlanReport => {
    onProgress((index + 1) / (plans.length + 1));
    const { evaluate, errorCurve, ...facts } = plan;
    return {
      ...facts,
      isRecommended: plan === recommended,
      curve: thinnedCurve(plan),
      header: toC(plan, { name }),
      wasmNs: plan.engine === "wasm" ? nanosecondsPerCount(plan, "wasm") : undefined,
      jsNs: nanosecondsPerCount(plan, "js"),
    };
  };
  return { plans: plans.map(reportOn), refused };
}
