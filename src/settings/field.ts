// How a setting is described. Validation, the schema, flags, sheet headings, forms and the manual's tables follow from it.
import type { QuantityUnit } from "../read/units/quantity.js";

/** What a number measures, which decides how it is typed and shown. */
export type FieldUnit =
  | QuantityUnit
  /** A temperature: 77F is 25. */
  | "celsius"
  /** An offset, step or error: 0.9F is 0.5. */
  | "celsius-difference"
  /** A β, whose K is no prefix. */
  | "kelvin"
  /** 0.5 or 50%. */
  | "fraction"
  /** A fraction that must be typed as 1%, because a bare 0.1 could mean 0.1 % or 10 %. */
  | "percentage"
  /** A raw reading, which may be hexadecimal. */
  | "reading";

/** Always finite. `above` excludes its bound; `min` and `max` include theirs. */
export interface NumberKind {
  kind: "number";
  unit?: FieldUnit;
  above?: number;
  min?: number;
  max?: number;
  isNonZero?: boolean;
}

interface WholeKind {
  kind: "whole";
  min: number;
  max: number;
  /** Its bits matter, so it is shown in hexadecimal. */
  isMask?: boolean;
}

export interface ChoiceKind<Value = string | number> {
  kind: "choice";
  choices: readonly Value[];
  /** What the page calls each choice. One that is not here is shown in capitals. */
  labels?: Record<string, string>;
  /** Names that may be typed for a choice, such as `tab`. Messages use a choice's first name. */
  names?: Record<string, Value>;
}

/** A heading, or a position counted from 1. */
interface ColumnKind {
  kind: "column";
  /** Typed digits stay text, for a reader that tries them as a heading before it takes them as a position. */
  prefersHeading?: boolean;
}

interface PairKind {
  kind: "pair";
  of: readonly [NumberKind, NumberKind];
  /** The two are ends of one scale, so a unit on only one of them is ambiguous. */
  isRange?: boolean;
}

interface ListKind {
  kind: "list";
  of: Kind;
  min: number;
  max: number;
}

/** An object whose keys are the user's own. */
interface RecordKind {
  kind: "record";
  of: Kind;
}

interface GroupKind<Members = FieldTable> {
  kind: "group";
  fields: Members;
}

/** One type of sensor, circuit or input. */
export interface VariantType<Members = FieldTable> {
  label: string;
  help: string;
  /** What the fields mean, where makers differ. */
  equation?: string;
  fields: Members;
}

/** An object whose `type` says which fields it has. */
interface VariantKind<Types = Record<string, VariantType>> {
  kind: "variant";
  types: Types;
  /** Text may stand in its place, as a part's name does for a sensor. */
  orText?: boolean;
}

/** What only a program can give, such as a function. */
interface CustomKind {
  kind: "custom";
  accepts(value: unknown): boolean;
  expected: string;
}

export type Kind = (
  | NumberKind
  | WholeKind
  | ChoiceKind
  | PairKind
  | ListKind
  | RecordKind
  | GroupKind
  | VariantKind
  | CustomKind
  | ColumnKind
  | { kind: "boolean" | "text" }
) & {
  /** Completes "it must be …", where the kind alone would say too little. */
  expected?: string;
};

/** What exports do with a channel's field; src/model/export-fields.ts has the rules. Without one, all follow it. */
export type ExportTrait = "bends-curve" | "beyond-divider" | "not-a-resistance" | "stateful";

/** Where a channel's own field is shown in the page and the help. */
export type Section = "log" | "rows" | "supply" | "junction" | "range" | "heating" | "corrections";

export interface Description {
  /** Its name in the page. */
  label: string;
  /** What the page's messages call it, where the label is no noun. */
  subject?: string;
  /** A short phrase for the command's help, the schema and the manual. */
  help: string;
  required?: boolean;
  default?: unknown;
  /** What leaving it out means, where that is no value: "ratiometric". */
  unset?: string;
  example?: string;
  /** The default is the field's name in kebab case. `false` is for a setting that the command does not offer. */
  flag?: string | false;
  /** What the help calls the flag's value. The default comes from the kind and unit. */
  placeholder?: string;
  /** Where a flag is a shorthand, or has a second meaning: the other settings that it can set. */
  sets?: readonly string[];
  /** The flag works, but the help leaves it out. */
  hidden?: boolean;
  /** It takes a whole row of a form. */
  wide?: boolean;
  /** Seldom needed, and so folded away in a form. */
  folded?: boolean;
  section?: Section;
  exports?: ExportTrait;
}

export type Field = Kind & Description;
export type FieldTable = Record<string, Field>;

export type OfType<Union, Type> = Extract<Union, { type: Type }>;

/** The kinds that suit a value of this type. */
type KindFor<Value> = [Value] extends [number]
  ? NumberKind | WholeKind | ChoiceKind<Value>
  : [Value] extends [boolean]
    ? { kind: "boolean" }
    : [Value] extends [string]
      ? ChoiceKind<Value> | { kind: "text" }
      : [Value] extends [string | number]
        ? ColumnKind
        : [Value] extends [readonly unknown[]]
          ? PairKind | ListKind
          : [Value] extends [string | { type: infer Type extends string }]
            ? VariantKind<{ [T in Type]: VariantType<Fields<OfType<Value, T>>> }>
            : string extends keyof Value
              ? RecordKind
              : GroupKind<Fields<Value>>;

/** A description of each field of `T`. One that is missing, of the wrong kind or wrongly required does not compile. */
export type Fields<T> = {
  [Name in Exclude<keyof T, "type">]: (KindFor<NonNullable<T[Name]>> | CustomKind) &
    Description & { expected?: string } & (undefined extends T[Name] ? { required?: false } : { required: true });
};

export const NUMBER = { kind: "number" } as const;
export const POSITIVE = { kind: "number", above: 0 } as const;
export const OHMS = { kind: "number", above: 0, unit: "ohms" } as const;
export const VOLTS = { kind: "number", above: 0, unit: "volts" } as const;
export const CELSIUS = { kind: "number", unit: "celsius" } as const;
export const POSITION = { kind: "whole", min: 1, max: 1e9 } as const;
export const FUNCTION = {
  kind: "custom",
  accepts: (value: unknown): boolean => typeof value === "function",
  expected: "a function",
  flag: false,
} as const;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  Object(value) === value && !Array.isArray(value);

/** A variant's `type`, as a field of its own. */
export function typeField({ types, label, help, flag, placeholder }: VariantKind & Description): Field {
  const labels = Object.fromEntries(Object.entries(types).map(([type, each]) => [type, each.label]));
  return { kind: "choice", choices: Object.keys(types), labels, label, help, flag, placeholder, required: true };
}

/** The fields of a group, or those of the type that `value` has. */
export function membersOf(kind: Kind, value: unknown): FieldTable | undefined {
  if (kind.kind === "group") return kind.fields;
  const type = isObject(value) ? value.type : undefined;
  if (kind.kind !== "variant" || typeof type !== "string") return undefined;
  return Object.hasOwn(kind.types, type) ? kind.types[type].fields : undefined;
}

/** Each field that holds a value, by its path. Where types share a name, as with `circuit.gain`, the first stands for all. */
export function fieldsByPath(table: FieldTable, prefix = ""): Map<string, Field> {
  const fields = new Map<string, Field>();
  for (const [name, field] of Object.entries(table)) {
    const path = prefix + name;
    if (field.kind !== "group" && field.kind !== "variant") {
      fields.set(path, field);
      continue;
    }
    // Its flag takes other names than those of the types, such as a part's or a unit's.
    if (field.kind === "variant") fields.set(`${path}.type`, { ...typeField(field), kind: "text" });
    for (const members of field.kind === "group" ? [field] : Object.values(field.types)) {
      for (const [inner, member] of fieldsByPath(members.fields, `${path}.`)) {
        if (!fields.has(inner)) fields.set(inner, member);
      }
    }
  }
  return fields;
}
