// The one fixed-point plan that Compare shows and Export writes, and the fields that settle it.
import type { PlanOptions, StrategyName } from "../../../fixed/index.js";
import type { CompareRequest } from "../../../jobs/compare.js";
import { PLAN_OPTIONS, usualSizes } from "../../../jobs/export-targets.js";
import { formField, formFields } from "../../form/fields.js";
import { setValueAt } from "../../form/paths.js";
import type { FormField } from "../../form/values.js";
import type { ExportState } from "../export/state.js";

const { mcu, maxFlashBytes, strategy } = PLAN_OPTIONS;

export const GOAL_FIELDS: FormField[] = [
  ...formFields(PLAN_OPTIONS, ["maxErrorC"]),
  // The default chip is named too, as a search for a named chip weighs every strategy.
  { ...formField("mcu", mcu), choices: Object.entries(mcu.labels) },
  ...formFields(PLAN_OPTIONS, ["optimize"]),
  { ...formField("maxFlashBytes", maxFlashBytes), unit: "bytes" },
  ...formFields(PLAN_OPTIONS, ["fractionBits", "decimals"]),
];

export const STRATEGY_FIELD = formField("strategy", strategy);

export const planRequest = ({ goal, pick }: ExportState): PlanOptions => ({
  ...goal,
  strategy: pick?.strategy,
  ...pick?.size,
});

/** Nothing is recommended without an allowed error, so neither view then has a plan until one is picked. */
export const isUndecided = ({ maxErrorC, strategy }: PlanOptions): boolean => maxErrorC === undefined && !strategy;

/** For a comparison that has this plan among its rows. A pick alone changes no row, and so starts no work. */
export function rowsRequest({
  strategy,
  degree,
  points,
  ...goal
}: PlanOptions): Pick<CompareRequest, "goal" | "sized"> {
  return { goal, sized: (degree ?? points) === undefined ? undefined : { strategy, degree, points } };
}

export const rowOf = <Row extends { strategy: StrategyName; isRecommended: boolean }>(
  { strategy }: PlanOptions,
  rows: readonly Row[],
): Row | undefined => rows.find((row) => (strategy ? row.strategy === strategy : row.isRecommended));

export function sizeFields({ strategy, maxErrorC }: PlanOptions): FormField[] {
  const sizes = strategy ? usualSizes(strategy) : {};
  return (["degree", "points"] as const)
    .filter((name) => sizes[name] !== undefined)
    .map((name) => ({
      ...formField(name, PLAN_OPTIONS[name]),
      empty: maxErrorC === undefined ? `${sizes[name]}` : "as needed",
    }));
}

/** Sets one of the settings of `planRequest` in a draft. */
export function setPlanOption(exporting: ExportState, path: string, value: unknown): void {
  if (path === "strategy") exporting.pick = value ? { strategy: value as StrategyName } : undefined;
  else if (GOAL_FIELDS.some((field) => field.path === path)) setValueAt(exporting.goal, path, value);
  else if (exporting.pick) exporting.pick.size = { ...exporting.pick.size, [path]: value };
}
