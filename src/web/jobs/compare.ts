import type { Plan } from "../../fixed/index.js";
import { type ComparedPlan, type CompareRequest, type CompareResult, comparePlans } from "../../jobs/compare.js";
import { GOAL_FIELDS } from "../views/compare/plan.js";
import { vocabularyOf } from "../vocabulary.js";
import type { OnProgress } from "./progress.js";

/** Browsers blur their clocks by up to a millisecond. */
const TIMED_TURN_MS = 4;

/** Without the plan's methods, which cannot leave a worker. */
export type PlanReport = Omit<Plan, "evaluate" | "errorCurve"> & Omit<ComparedPlan, "plan" | "constants">;

export interface ComparisonReport extends Pick<CompareResult, "refused" | "words"> {
  /** The best for the goal first. */
  plans: PlanReport[];
}

function planReport({ plan, constants, ...standing }: ComparedPlan): PlanReport {
  const { evaluate, errorCurve, ...facts } = plan;
  return { ...facts, ...standing };
}

export function compare(
  { channel, goal, sized }: Omit<CompareRequest, "turnMs">,
  onProgress: OnProgress,
): ComparisonReport {
  const request = { channel, sized, goal: { ...goal, vocabulary: vocabularyOf(GOAL_FIELDS) }, turnMs: TIMED_TURN_MS };
  const { ranking, refused, words } = comparePlans(request, onProgress);
  return { plans: ranking.map(planReport), refused, words };
}
