// The options of fitting and trimming, as the fields of forms.

import type { TrimUnknown } from "../../../calibrate/index.js";
import { DIAGNOSE_OPTIONS } from "../../../jobs/diagnose.js";
import { defaultMinimize, FIT_OPTIONS } from "../../../jobs/fit.js";
import { REFERENCE_OPTIONS } from "../../../jobs/known-temperatures.js";
import { TRIM_OPTIONS } from "../../../jobs/trim.js";
import { TABLE_OPTIONS } from "../../../read/table/options.js";
import { issuesOf } from "../../../settings/errors.js";
import type { Field } from "../../../settings/field.js";
import { type Issue, issue } from "../../../settings/issue.js";
import { checkSettings } from "../../../settings/validate.js";
import { formField, formFields } from "../../form/fields.js";
import { valueAt } from "../../form/paths.js";
import type { FormField } from "../../form/values.js";
import { inLabels } from "../../vocabulary.js";
import { FORMAT_FIELDS } from "../convert/fields.js";

export const minimizeField = (isLog: boolean): FormField =>
  formField("minimize", { ...FIT_OPTIONS.minimize, default: defaultMinimize(isLog) });

export const MAIN_FIELDS: FormField[] = [
  ...formFields(TABLE_OPTIONS, ["temperatureUnit", "resistanceUnit"]),
  { ...minimizeField(false), wide: true },
];

const OF = { ...TABLE_OPTIONS.of, choices: ["ohms", "volts", "reading"], unset: "Detect" } as const;

export const LAYOUT_FIELDS = formFields({ ...TABLE_OPTIONS, of: OF }, [
  "of",
  "temperatureColumn",
  "column",
  "part",
  "r25",
  "r0",
  "separator",
  "decimalMark",
]);

export const MODEL_NAMES = { ...FIT_OPTIONS.model.labels, platinum: "Callendar-Van Dusen", formula: "Own formula" };

export const FIT_FIELDS = formFields(FIT_OPTIONS, ["model", "degree", "minimize", "limitToSpan"]);

/** In the order in which they are offered; the first that a channel has is the default. */
export const UNKNOWN_LABELS: Record<TrimUnknown, { label: string; unit?: string }> = {
  r25: { label: "R25", unit: "Ω" },
  r0: { label: "R0", unit: "Ω" },
  offsetC: { label: "Offset", unit: "°C" },
  beta: { label: "β", unit: "K" },
  fixedOhms: { label: "Circuit's resistor", unit: "Ω" },
  seriesOhms: { label: "Lead resistance", unit: "Ω" },
  gain: { label: "Gain" },
  offsetVolts: { label: "Amplifier offset", unit: "V" },
  fullScale: { label: "Full scale" },
  referenceVolts: { label: "ADC reference", unit: "V" },
};

/** A formula's parameter goes by its own name. */
export const unknownLabel = (name: string): { label: string; unit?: string } =>
  Object.hasOwn(UNKNOWN_LABELS, name) ? UNKNOWN_LABELS[name as TrimUnknown] : { label: name };

export const SOLVE_FIELD: FormField = {
  path: "solve",
  label: TRIM_OPTIONS.solve.label,
  subject: "The setting to solve for",
};
export const REFERENCE_FIELD: FormField = { path: "reference", label: REFERENCE_OPTIONS.reference.label };
export const REFERENCE_UNIT_FIELD = formField("temperatureUnit", REFERENCE_OPTIONS.temperatureUnit);
export const REFERENCE_ERROR_FIELD = formField("referenceErrorC", DIAGNOSE_OPTIONS.referenceErrorC);

/** All that a message about known temperatures can name. */
export const REFERENCE_FIELDS: FormField[] = [
  REFERENCE_FIELD,
  REFERENCE_UNIT_FIELD,
  REFERENCE_ERROR_FIELD,
  SOLVE_FIELD,
  formField("referenceMean", TRIM_OPTIONS.referenceMean),
  ...FIT_FIELDS,
  ...FORMAT_FIELDS,
  ...Object.entries(UNKNOWN_LABELS).map(([path, { label }]) => ({ path, label })),
  { path: "formula", label: FIT_OPTIONS.formula.label },
  { path: "parameters", label: FIT_OPTIONS.parameters.label },
  { path: "diagnose", label: "Diagnose" },
];

const UNWIRED =
  "set the channel's “Circuit” and “Readings”; a fit needs no sensor. If nobody knows the circuit, choose the polynomial model";

/** A job's problem can name options that are not on screen. */
export function inReferenceLabels({ code, phrase, field }: Issue): Issue {
  // A fit asks for one of the two, unless the column's heading says that the readings are ohms.
  if (code === "missing-field" && (field === "input" || field === "circuit")) return issue(code, UNWIRED);
  return issue(code, inLabels(REFERENCE_FIELDS, phrase), { field });
}

/** The typed values that are wrong in themselves, which need not wait for a job to refuse them. */
export function faultsIn(fields: readonly FormField[], values: object): Issue[] {
  return fields
    .filter(({ setting, choices, path }) => setting && !choices && valueAt(values, path) !== undefined)
    .flatMap(({ setting, path }) =>
      issuesOf(() => checkSettings<object>({ [path]: setting as Field }, { [path]: valueAt(values, path) })),
    );
}
