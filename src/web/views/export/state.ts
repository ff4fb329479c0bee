// What Compare and Export keep in the store.
import type { CompareOptions, PlanOptions, StrategyName } from "../../../fixed/index.js";
import type { TargetName } from "../../../jobs/export-targets.js";

/** What was typed for each format. */
export type TypedOptions = Partial<Record<TargetName, Record<string, unknown>>>;

export interface ExportState {
  goal: CompareOptions;
  /** Until a strategy is picked, the recommended one is used. A size goes with the pick that it was typed for. */
  pick?: { strategy: StrategyName; size?: Pick<PlanOptions, "degree" | "points"> };
  format: TargetName;
  isWholeProfile?: boolean;
  /** The options that are no one channel's. */
  options: TypedOptions;
}

export const EXPORTING: ExportState = { goal: { maxErrorC: 0.1, mcu: "avr" }, format: "c", options: {} };
