// A table of settings as the fields of a form.
import type { ChoiceKind, Field, FieldTable, FieldUnit, Kind } from "../../settings/field.js";
import { type Choice, type FormField, fieldText } from "./values.js";

export const UNCHOSEN: Choice = [undefined, "Choose…"];

const UNIT_SYMBOLS: Record<FieldUnit, string | undefined> = {
  ohms: "Ω",
  volts: "V",
  amps: "A",
  farads: "F",
  hertz: "Hz",
  watts: "mW/°C",
  celsius: "°C",
  "celsius-difference": "°C",
  kelvin: "K",
  fraction: "%",
  percentage: "%",
  reading: undefined,
};

function unitOf(kind: Kind): string | undefined {
  if (kind.kind === "list") return unitOf(kind.of);
  if (kind.kind === "pair" && kind.isRange) return unitOf(kind.of[0]);
  return kind.kind === "number" && kind.unit ? UNIT_SYMBOLS[kind.unit] : undefined;
}

/** The first choice leaves the setting out. */
function choicesOf(setting: Field & ChoiceKind): Choice[] {
  const labelOf = (choice: unknown): string => setting.labels?.[String(choice)] ?? String(choice).toUpperCase();
  const unset = setting.default === undefined ? setting.unset : labelOf(setting.default);
  const others = setting.choices.filter((choice) => choice !== setting.default);
  return [unset ? [undefined, unset] : UNCHOSEN, ...others.map((choice): Choice => [choice, labelOf(choice)])];
}

function controlOf(setting: Field): Pick<FormField, "kind" | "choices"> {
  switch (setting.kind) {
    case "choice":
      return { choices: choicesOf(setting) };
    case "boolean":
      return { kind: "flag" };
    case "whole":
      return setting.isMask ? { kind: "mask" } : {};
    case "text":
      if (setting.flag === "formula") return { kind: "formula" };
      return { kind: setting.placeholder === "regex" ? "pattern" : "text" };
    case "column":
      return { kind: "column" };
    case "record":
      return { kind: "cells" };
    case "pair":
      return { kind: "numbers" };
    case "list":
      return { kind: setting.of.kind === "pair" ? "pairs" : "numbers" };
    default:
      return {};
  }
}

export function formField(path: string, setting: Field): FormField {
  const { label, subject, wide, unset, example } = setting;
  const field = { path, label, subject, setting, wide, unit: unitOf(setting), ...controlOf(setting) };
  if (setting.default !== undefined) return { ...field, empty: fieldText(field, setting.default) };
  return { ...field, empty: unset ?? (example && `e.g. ${example}`) };
}

/** The fields of these settings, in this order. */
export function formFields<Table extends FieldTable>(
  table: Table,
  names: readonly (keyof Table & string)[],
): FormField[] {
  return names.map((name) => formField(name, table[name]));
}
