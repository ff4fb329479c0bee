// What Compare and Export keep in the store.
import type { TargetName } from "../../../jobs/export-targets.js";
import type { Goal } from "../compare/goal.js";

export interface ExportState {
  goal: Goal;
  format: TargetName;
}

export const EXPORTING: ExportState = { goal: { maxErrorC: 0.1, mcu: "avr" }, format: "c" };

/** What was typed for one channel. */
export type ChannelExports = Partial<Record<TargetName, Record<string, unknown>>>;
