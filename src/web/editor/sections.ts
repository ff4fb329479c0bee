// Which fields the editor has for a channel.

import { CHANNEL_FIELDS } from "../../settings/channel-fields.js";
import { CELSIUS, type Kind, NUMBER } from "../../settings/field.js";
import { UNCHOSEN } from "../form/fields.js";
import type { Choice, FormField } from "../form/values.js";
import { digits } from "../format.js";
import type { Entry } from "../state/entry.js";
import { defaultRangeC } from "../state/range.js";
import { AMPLIFIER, inputKinds, junctionSource, kindOf, PART, quantityOf } from "./change-kind.js";
import { type Group, kindFields, sectionFields, typesOf } from "./fields.js";

const HALF_ROW_CHARACTERS = 16;
const NAME: FormField = { path: "name", label: "Name", kind: "text" };
export const PART_FIELD: FormField = {
  path: "sensor",
  label: "Part",
  kind: "text",
  empty: "Search: 10k, Murata, pt100…",
  wide: true,
};
const JUNCTION_SOURCES: Choice[] = [
  ["coldJunction.celsius", "A constant"],
  ["coldJunction.column", "A column of the log"],
  ["coldJunction.channel", "Another channel"],
];

/** A list of kinds, and the fields of the one that is chosen. */
export interface KindSection {
  chooser: FormField;
  kind?: string;
  main: FormField[];
  folded: FormField[];
}

export interface Sections {
  identity: FormField[];
  sensor: KindSection;
  circuit?: KindSection;
  input?: KindSection;
  junction?: KindSection;
  range: FormField[];
  corrections: FormField[];
  inLog: FormField[];
}

function kindChoices(entry: Entry, group: Group): Choice[] {
  const chosen = kindOf(entry.channel, group);
  // Until the channel has a circuit of its own, any readings of a resistance may be chosen first.
  const isOpen = quantityOf(entry) === "ohms" && !entry.channel.circuit;
  const inputs: readonly string[] = inputKinds(
    isOpen ? { ...entry, channel: { ...entry.channel, input: undefined } } : entry,
  );
  const choices = Object.entries(typesOf(group))
    .filter(([kind]) => group !== "input" || kind === chosen || inputs.includes(kind))
    .map(([kind, { label }]): Choice => [kind, label]);
  if (group === "sensor") return [[PART, "Catalogue part"], ...choices];
  return chosen ? choices : [UNCHOSEN, ...choices];
}

/** Of the direct circuit's fields, a sensor that gives a voltage has only these, and a resistance only the others. */
const isAmplifiers = ({ path }: FormField): boolean => AMPLIFIER.some((name) => path === `circuit.${name}`);
const AMPLIFIER_FIELDS = [false, true]
  .flatMap((folded) => kindFields("circuit", "direct", { folded }))
  .filter(isAmplifiers);

const POINT_UNITS: Record<string, string | undefined> = { volts: "V", reading: "reading" };

/** The table of settings describes a table of ohms. */
function pointsField(field: FormField, entry: Entry): FormField {
  const label = `${field.label} (°C, ${POINT_UNITS[quantityOf(entry)] ?? "Ω"})`;
  if (quantityOf(entry) === "ohms") return { ...field, label };
  const value: Kind = quantityOf(entry) === "volts" ? { ...NUMBER, unit: "volts" } : NUMBER;
  const row: Kind = { kind: "pair", of: [CELSIUS, value], expected: "a pair of numbers" };
  return { ...field, label, empty: undefined, setting: { kind: "list", of: row, min: 2, max: Infinity } };
}

function kindSection(entry: Entry, group: Group, extra: FormField[] = []): KindSection {
  const kind = kindOf(entry.channel, group);
  const fieldsOf = (folded: boolean): FormField[] =>
    kindFields(group, kind ?? "", { folded })
      .filter((field) => kind !== "direct" || !isAmplifiers(field))
      .map((field) => (field.path === "sensor.points" ? pointsField(field, entry) : field));
  const chooser = { path: `${group}.type`, label: CHANNEL_FIELDS[group].label, choices: kindChoices(entry, group) };
  return { chooser, kind, main: [...fieldsOf(false), ...extra], folded: fieldsOf(true) };
}

function junctionSection(entry: Entry, otherNames: readonly string[]): KindSection {
  const source = junctionSource(entry);
  const names = new Set([...otherNames, entry.channel.coldJunction?.channel].filter((name) => name !== undefined));
  const channels = [UNCHOSEN, ...[...names].map((name): Choice => [name, name])];
  const main = sectionFields("junction")
    .filter(({ path }) => path === source || (path === "coldJunction.unit" && source === "coldJunction.column"))
    .map((field) => (field.path === "coldJunction.channel" ? { ...field, choices: channels } : field));
  // A junction that is missing is asked of the source's field, once there is one.
  const chooser = source
    ? { path: "junctionSource", label: "Cold junction", choices: JUNCTION_SOURCES }
    : { path: "coldJunction", label: "Cold junction", choices: [UNCHOSEN, ...JUNCTION_SOURCES] };
  return { chooser, kind: source, main, folded: [] };
}

export function sectionsOf(entry: Entry, otherNames: readonly string[]): Sections {
  const { name, channel } = entry;
  const quantity = quantityOf(entry);
  const wide = [name, channel.column].some((text) => String(text).length > HALF_ROW_CHARACTERS);
  const isAmplified = (quantity === "emf" || quantity === "volts") && channel.input?.type !== "celsius";
  const isSupplied = channel.circuit?.type === "divider" || channel.circuit?.type === "bridge";
  const ownRangeC = defaultRangeC(channel);
  return {
    identity: [NAME, ...sectionFields("log")].map((field) => ({ ...field, wide })),
    sensor: kindSection(entry, "sensor"),
    circuit: quantity === "ohms" ? kindSection(entry, "circuit") : undefined,
    input: quantity === "register" ? undefined : kindSection(entry, "input", isAmplified ? AMPLIFIER_FIELDS : []),
    junction: quantity === "emf" ? junctionSection(entry, otherNames) : undefined,
    range: sectionFields("range").map((field, end) => ({
      ...field,
      empty: ownRangeC ? digits(ownRangeC[end], 5) : "the sensor's",
    })),
    corrections: [...(quantity === "ohms" ? sectionFields("heating") : []), ...sectionFields("corrections")],
    inLog: [...sectionFields("rows"), ...(isSupplied ? sectionFields("supply") : [])],
  };
}

export function fieldsOf({
  identity,
  sensor,
  circuit,
  input,
  junction,
  range,
  corrections,
  inLog,
}: Sections): FormField[] {
  const ofKinds = [sensor, circuit, input, junction].flatMap((each) =>
    each ? [each.chooser, ...each.main, ...each.folded] : [],
  );
  return [...identity, ...(sensor.kind === PART ? [PART_FIELD] : []), ...ofKinds, ...range, ...corrections, ...inLog];
}
