// Every fixed-point strategy for one channel, ranked, timed and put into words.
import type { Conversion } from "../fixed/engine/routine.js";
import { errorEnvelope } from "../fixed/envelope.js";
import {
  approximate,
  type CompareOptions,
  type Comparison,
  compareStrategies,
  type Plan,
  type PlanOptions,
} from "../fixed/index.js";
import { sourceOf } from "../fixed/plan.js";
import { nearestMiss, ranked, type Shortfall, shortfallOf } from "../fixed/ranking.js";
import { COMPARE_OPTIONS } from "../fixed/request.js";
import { type Speed, timePlans } from "../fixed/timing.js";
import { CHIP_NAMES, describeRange, errorsOnTop, nameOf, reversalsOf, sizeOf } from "../fixed/wording.js";
import { roundedUp } from "../numeric/rounding.js";
import type { Issue } from "../settings/issue.js";
import type { Channel } from "../settings/types.js";

export { COMPARE_OPTIONS };

export interface CompareRequest {
  channel: Channel;
  goal: CompareOptions;
  /** A strategy with a size of the user's own. Its plan takes the place of the one that the goal would give. */
  sized?: Pick<PlanOptions, "strategy" | "degree" | "points">;
  /** How long each timing lasts, which must be long against the clock's steps. */
  turnMs: number;
}

export interface ComparedPlan {
  plan: Plan;
  speed: Speed;
  constants: Conversion;
  /** The errors from cold to hot, thinned for drawing. */
  curve: [celsius: number, errorC: number][];
  isRecommended: boolean;
  isShortlisted: boolean;
  isUnbeaten: boolean;
  shortfall?: Shortfall;
  words: { name: string; size: string; maxError: string; reversals: string };
}

export interface CompareResult extends Pick<Comparison, "refused"> {
  /** In the order of the strategies. */
  plans: ComparedPlan[];
  /** The same, with the best for the goal first. */
  ranking: ComparedPlan[];
  /** Those of the recommended plan, or else of the last. */
  issues: Issue[];
  words: {
    chip: string;
    range: string;
    errorsOnTop: string[];
    /** Why none is recommended, although the goal has an error. */
    miss?: string;
  };
}

export function comparePlans(
  { channel, goal, sized, turnMs }: CompareRequest,
  onProgress?: (fraction: number) => void,
): CompareResult {
  const own = sized && approximate(channel, { ...goal, ...sized });
  const { plans: found, recommended, shortlist, unbeaten, refused } = compareStrategies(channel, goal);
  const plans = found.map((plan) => (plan.strategy === own?.strategy ? own : plan));
  const speeds = timePlans(plans, turnMs, onProgress);
  const compared = plans.map(
    (plan, i): ComparedPlan => ({
      plan,
      speed: speeds[i],
      constants: sourceOf(plan).conversion,
      curve: errorEnvelope(plan),
      isRecommended: plan === recommended,
      isShortlisted: shortlist.includes(plan),
      isUnbeaten: unbeaten.includes(plan),
      shortfall: shortfallOf(plan, goal),
      words: {
        name: nameOf(plan),
        size: sizeOf(plan),
        maxError: `${roundedUp(plan.maxErrorC)} °C`,
        reversals: reversalsOf(plan),
      },
    }),
  );
  const { maxErrorC, maxFlashBytes, mcu = COMPARE_OPTIONS.mcu.default } = goal;
  return {
    plans: compared,
    ranking: ranked(plans, goal).map((plan) => compared[plans.indexOf(plan)]),
    refused,
    issues: (recommended ?? plans[plans.length - 1]).issues,
    words: {
      chip: CHIP_NAMES[mcu],
      range: describeRange(plans[0]),
      errorsOnTop: errorsOnTop(plans[0]),
      miss: recommended || maxErrorC === undefined ? undefined : nearestMiss(plans, maxErrorC, maxFlashBytes),
    },
  };
}
