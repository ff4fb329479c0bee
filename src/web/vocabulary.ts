// The page's names for the library's settings: the labels of its fields.

import type { Phrase, Setting, Vocabulary } from "../index.js";
import { CHANNEL_FIELDS } from "../settings/channel-fields.js";
import { GROUPS, type Group, kindFields, sectionFields, typesOf } from "./editor/fields.js";
import type { FormField } from "./form/values.js";
import { joined } from "./format.js";

/** Each kind of sensor, circuit or input also stands for a choice of its group's type. */
function groupFields(group: Group): FormField[] {
  const kinds = Object.entries(typesOf(group));
  return [
    {
      path: `${group}.type`,
      label: CHANNEL_FIELDS[group].label,
      choices: kinds.map(([kind, { label }]) => [kind, label]),
    },
    ...kinds.flatMap(([kind]) => [...kindFields(group, kind), ...kindFields(group, kind, { folded: true })]),
  ];
}

/** A view's messages can name any setting of the channel, whether or not the editor shows it now. */
const EDITOR_FIELDS: FormField[] = [
  ...GROUPS.flatMap(groupFields),
  ...sectionFields(),
  { path: "names", label: "Name" },
];

/** Settings that are several fields, or none. */
const DESCRIPTIONS = new Map(
  Object.entries({
    sensor: "the sensor",
    circuit: "the circuit",
    input: "the reading",
    rangeC: "the range",
    selfHeating: "self-heating",
    lowPass: "the low-pass filter",
    coldJunction: "the cold junction",
    searchParts: "the search",
    alpha: "α",
  }),
);

export const fieldOf = (fields: readonly FormField[], path: string): FormField | undefined =>
  [...fields, ...EDITOR_FIELDS].find((field) => field.path === path);

function nameOf(fields: readonly FormField[], path: string): string {
  const row = /^(?:sensor\.points|input\.correction)\[(\d+)\]/.exec(path);
  if (row) return `row ${Number(row[1]) + 1}`;
  const [, channel, inner] = /^channels\.(.+?)(?:\.(\w+(?:\.\w+)?(?:\[\d+\])*))?$/.exec(path) ?? [];
  if (channel && !inner) return `channel “${channel}”`;
  // A field that the page does not know is a misspelling in a file, and is named as it stands there.
  if (inner && nameOf(fields, inner) !== inner) return `${nameOf(fields, inner)} of channel “${channel}”`;
  const field = fieldOf(fields, path) ?? fieldOf(fields, path.replace(/(?<!^rangeC)\[\d+\]$|(?<=^where)\..*/, ""));
  return field ? `“${field.label}”` : (DESCRIPTIONS.get(path) ?? path);
}

/** `fields` are the view's own. */
export function vocabularyOf(fields: readonly FormField[]): Vocabulary {
  return ({ field: path, isRemedy, value, choices = value === undefined ? [] : [value] }: Setting) => {
    const name = nameOf(fields, path);
    const field = fieldOf(fields, path);
    if (!isRemedy) return name;
    // Every model is fitted and listed, so none has to be set.
    if (path === "model") return `use the ${value} model`;
    if (field?.kind === "flag") return `${value === false ? "clear" : "tick"} ${name}`;
    const texts = choices.map((choice) => {
      // The default's choice leaves the setting out.
      const listed = choice === field?.setting?.default ? undefined : choice;
      const label = field?.choices?.find(([each]) => each === listed)?.[1];
      return label ? `“${label}”` : String(choice);
    });
    return texts.length > 0 ? `set ${name} to ${joined(texts, "disjunction")}` : `set ${name}`;
  };
}

/** A label that starts the message needs no quotation marks. */
export function inLabels(fields: readonly FormField[], phrase: Phrase): string {
  const vocabulary = vocabularyOf(fields);
  const words = phrase.map((part, i) => {
    if (typeof part === "string") return part;
    const field = i === 0 && !part.isRemedy ? fieldOf(fields, part.field) : undefined;
    return field?.subject ?? field?.label ?? vocabulary(part);
  });
  return words.join("");
}
