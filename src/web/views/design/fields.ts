// The tolerances that bear on a channel, each with the figure that stands in for it.

import type { BudgetOptions, Tolerances } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import { BUDGET_OPTIONS, type ToleranceInUse, tolerancesOf } from "../../../jobs/budget.js";
import { formField } from "../../form/fields.js";
import { type Choice, type FormField, fieldText } from "../../form/values.js";
import { readingUnit } from "../../format.js";

export const readingUnits = (channel: Channel): string => readingUnit(channel).replace(/^count$|^tick$/, "$&s");

const USUAL_TARGET_C = 1.5;
const TARGET: FormField = { ...formField("toleranceC", BUDGET_OPTIONS.toleranceC), empty: String(USUAL_TARGET_C) };

interface BudgetSetup {
  fields: FormField[];
  /** Those of `given` that have a field. The rest are left from another kind of sensor or circuit, and wait for its return. */
  options: BudgetOptions;
  /** The labels of the figures that neither the user nor the part gave. */
  assumed: string[];
}

function toleranceField({ name, standIn }: ToleranceInUse): FormField {
  // The stand-in takes the place of the table's default, as the part may have its own figure.
  const field = formField(name, { ...BUDGET_OPTIONS[name], default: undefined });
  const empty = standIn === undefined ? (field.empty ?? "unused") : fieldText(field, standIn);
  const choices: Choice[] | undefined = field.choices?.with(0, [undefined, `Default (${empty})`]);
  return { ...field, empty, choices };
}

export function budgetSetup(channel: Channel, given: Tolerances): BudgetSetup {
  const tolerances = tolerancesOf(channel, given);
  const fields = [TARGET, ...tolerances.map(toleranceField)];
  const shown = Object.entries(given).filter(([name]) => fields.some(({ path }) => path === name));
  return {
    fields,
    options: { toleranceC: USUAL_TARGET_C, ...Object.fromEntries(shown) },
    assumed: tolerances.filter(({ isAssumed }) => isAssumed).map(({ name }) => BUDGET_OPTIONS[name].label),
  };
}
