// The export's forms.
import { PLAN_OPTIONS, standIns, TARGETS, type TargetName, usualSizes } from "../../../jobs/export-targets.js";
import { formField, formFields } from "../../form/fields.js";
import type { Choice, FormField } from "../../form/values.js";
import type { Entry } from "../../state/entry.js";
import { GOAL_FIELDS, type Goal } from "../compare/goal.js";

export const FORMAT_FIELD: FormField = {
  path: "format",
  label: "Format",
  choices: Object.entries(TARGETS).map(([name, { label }]): Choice => [name, label]),
};

export const SCOPE_FIELD: FormField = {
  path: "isWholeProfile",
  label: "Include",
  choices: [
    [undefined, "This channel"],
    [true, "Every channel"],
  ],
};

export function targetFields(target: TargetName, { name, channel }: Entry, isWholeProfile: boolean): FormField[] {
  const { kind, options } = TARGETS[target];
  const empties = standIns(target, name, channel.column);
  const fields = Object.entries(options).map(([path, setting]): FormField => {
    const field = formField(path, setting);
    // Digits name a table's column, as they do in the command.
    return { ...field, empty: empties[path] ?? field.empty, kind: field.kind === "column" ? "text" : field.kind };
  });
  // Each function of a module then has its channel's name.
  return kind === "script" && isWholeProfile ? fields.filter(({ path }) => path !== "name") : fields;
}

export const PLAN_FIELDS: FormField[] = [...GOAL_FIELDS, ...formFields(PLAN_OPTIONS, ["strategy"])];

export function sizeFields({ strategy, maxErrorC }: Goal): FormField[] {
  const sizes = strategy ? usualSizes(strategy) : {};
  return (["degree", "points"] as const)
    .filter((name) => sizes[name] !== undefined)
    .map((name) => ({
      ...formField(name, PLAN_OPTIONS[name]),
      empty: maxErrorC === undefined ? `${sizes[name]}` : "as needed",
    }));
}
