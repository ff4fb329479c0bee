// What a field's text means, and how a value is shown in it. Text that means nothing is kept, for the library to refuse.
import { show } from "../../settings/errors.js";
import { type FieldUnit, type Kind, NUMBER } from "../../settings/field.js";
import { parseColumn, parseValue, ValueError } from "../../settings/parse.js";
import { splitPrefix } from "../format.js";

export type Choice = [value: unknown, label: string];

export interface FormField {
  /** As in the library's errors: `circuit.fixedOhms`, `rangeC[0]`. */
  path: string;
  label: string;
  /** What a message calls it, where the label is no noun, as "It reads" is not. */
  subject?: string;
  /** The setting's description, which says how typed text is read. Without one, a number takes no prefix. */
  setting?: Kind & { default?: unknown };
  /** The control. The default is a number's, or a list where there are `choices`. */
  kind?: "text" | "pattern" | "column" | "cells" | "mask" | "pairs" | "numbers" | "flag" | "formula";
  choices?: Choice[];
  /** Shown beside the control. */
  unit?: string;
  /** What an empty field means. */
  empty?: string;
  wide?: boolean;
}

/** What a bare number is in, where that is not the library's unit. Datasheets give a dissipation constant in mW/°C. */
const BARE_SUFFIXES: Partial<Record<FieldUnit, string>> = { watts: "m", fraction: "%", percentage: "%" };
const PREFIXED_UNITS: readonly unknown[] = ["ohms", "volts", "amps", "farads", "hertz"] satisfies FieldUnit[];

/** 4,700 is 4700 to some and 4.7 to others. */
const EITHER_COMMA = /^[-−+±]?[1-9]\d{0,2},\d{3}(?![\de])/i;

const PLAIN_NUMBER = /^(?:[-−+\d.,e]+|0x[\da-f]+)$/i;

const unitOf = (kind: Kind): FieldUnit | undefined => (kind.kind === "number" ? kind.unit : undefined);

/** Whether the field shows a number in % or mW, where the library has a fraction or watts. */
export const hasOwnScale = (kind: Kind): boolean => (unitOf(kind) ?? "") in BARE_SUFFIXES;

/** One number as the command would take it: with a decimal point, and with the unit that its field shows. */
function asFlagText(typed: string, kind: Kind): string {
  const text = EITHER_COMMA.test(typed) ? typed : typed.replace(/,(?=\d)/, ".");
  const unit = unitOf(kind);
  if (!unit) return /^0x[\da-f]+$/i.test(text) ? String(Number(text)) : text;
  return /^[-−+±\d.e]+$/i.test(text) ? text + (BARE_SUFFIXES[unit] ?? "") : text;
}

/** Between semicolons, colons or bare spaces, a comma is a decimal mark. Otherwise commas part the numbers, in one style. */
function splitNumbers(text: string, atColons: boolean): string[] {
  const separators = [atColons ? /\s*[;:]\s*/ : /\s*;\s*/, /\s+,\s*|,\s+/, /\s+(?=[-−+.\d])/];
  const separator = separators.find((each) => each.test(text)) ?? /,/;
  const cells = text.split(separator);
  const isMixed = separator.source.includes(",") && cells.some((cell) => cell.includes(","));
  if (isMixed) throw new ValueError("numbers such as 0.5, 12 or 0,5; 12");
  return cells;
}

/** It throws a ValueError. */
function parseNumbers(kind: Kind, text: string): unknown {
  if (kind.kind === "list") return splitNumbers(text, false).map((cell) => parseNumbers(kind.of, cell));
  if (kind.kind !== "pair") return parseValue(kind, asFlagText(text, kind));
  const cells = splitNumbers(text, true);
  if (cells.length !== 2) throw new ValueError("two numbers, such as 0.5, 12 or 0,5; 12");
  return parseValue(kind, cells.map((cell, i) => asFlagText(cell, kind.of[i])).join(":"));
}

/** The value, or else the text itself and what it must be. */
function attempt(text: string, parse: () => unknown): { value: unknown; expected?: string } {
  try {
    return { value: parse() };
  } catch (error) {
    if (error instanceof ValueError) return { value: text, expected: error.expected };
    throw error;
  }
}

/** Digits are a position, unless they are in quotation marks. */
const parseQuotedColumn = (text: string): string | number => /^["“](.*)["”]$/.exec(text)?.[1] ?? parseColumn(text);

/** "CH=33; board=2" */
function parseCells(kind: Kind, text: string): unknown {
  const cells = text.split(/\s*[;,]\s*(?=[^;,=]+=)/);
  return cells.reduce<unknown>((earlier, cell) => parseValue(kind, cell, earlier), undefined);
}

function read(field: FormField, given: string): { value: unknown; expected?: string } {
  const { setting = NUMBER, unit } = field;
  const text = given.trim();
  if (text === "") return { value: undefined };
  if (field.kind === "text") return { value: text };
  if (field.kind === "pattern" || field.kind === "formula") return { value: given };
  if (field.kind === "column") return { value: parseQuotedColumn(text) };
  if (field.kind === "cells") return attempt(text, () => parseCells(setting, text));
  if (field.kind === "pairs") {
    // A pasted table is for the reader of tables, with any empty cell at its start.
    if (setting.kind !== "list") return { value: given };
    // A line that means nothing stays in its place, so that the library names its row.
    return { value: text.split(/\s*\n\s*/).map((line) => attempt(line, () => parseNumbers(setting.of, line)).value) };
  }
  // The parser knows a setting's own unit, but not one that only the page shows, such as counts or kΩ.
  const isShownOnly = unit && !field.kind && !unitOf(setting) && text.endsWith(unit);
  const bare = isShownOnly ? text.slice(0, -unit.length).trim() : text;
  if (!field.setting && !PLAIN_NUMBER.test(bare)) return { value: text, expected: "a number" };
  return attempt(text, () => parseNumbers(setting, bare));
}

export const parseField = (field: FormField, given: string): unknown => read(field, given).value;

/** Why a field's text means nothing, if so. */
export function unreadable(field: FormField, given: string): string | undefined {
  const expected = field.kind === "flag" ? undefined : read(field, given).expected;
  if (!expected) return undefined;
  const text = given.trim();
  const lead = `${field.subject ?? field.label} is ${show(text)}`;
  if (field.kind || !text.includes(",")) return `${lead}; it must be ${expected}`;
  const readings = ["", "."].map((mark) => text.replace(",", mark));
  return EITHER_COMMA.test(text) && !read(field, readings[1]).expected
    ? `${lead}, whose comma can be read two ways; write ${readings.join(" or ")}`
    : `${lead}; it must be ${expected}, with no comma but a decimal one`;
}

/** Exact, where multiplying would round. */
function timesPowerOfTen(value: number, power: number): string {
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}e${Number(exponent) + power}`;
}

/** In the field's own unit, and with every digit, so that reading it back gives the same number. */
export function numberText(value: number, kind: Kind): string {
  const unit = unitOf(kind);
  const readsBack = (text: string): boolean => attempt(text, () => parseNumbers(kind, text)).value === value;
  if (unit === "fraction" || unit === "percentage") return String(Number((100 * value).toPrecision(15)));
  if (unit === "watts") {
    const exact = timesPowerOfTen(value, 3);
    return [String(Number(exact)), exact].find(readsBack) ?? exact;
  }
  const prefixed = splitPrefix(value, 15).join("");
  const isPlain = Math.abs(value) >= 0.1 && Math.abs(value) < 1000;
  if (PREFIXED_UNITS.includes(unit) && !isPlain && readsBack(prefixed)) return prefixed;
  return value !== 0 && Math.abs(value) < 0.001 ? value.toExponential() : String(value);
}

export function fieldText(field: FormField, value: unknown): string {
  const { kind } = field;
  if (kind === "mask" && Number.isInteger(value) && Number(value) >= 0) return `0x${Number(value).toString(16)}`;
  if (kind === "column" && typeof value === "string") {
    return value !== "" && parseQuotedColumn(value.trim()) === value ? value : `"${value}"`;
  }
  if (kind === "cells" && value instanceof Object) {
    const cells = Object.entries(value).map((cell) => cell.join("="));
    return cells.join("; ");
  }
  if (kind === "numbers" && Array.isArray(value)) return value.join(", ");
  if (Array.isArray(value)) return value.map((row) => (Array.isArray(row) ? row.join(", ") : row)).join("\n");
  return typeof value === "number" ? numberText(value, field.setting ?? NUMBER) : String(value ?? "");
}
