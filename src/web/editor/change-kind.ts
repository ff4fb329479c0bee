// Changes of kind. What a change puts aside comes back if the change is undone, so browsing a list loses nothing.
// No value is made up: one that looked plausible would convert unnoticed.
import { type CataloguePart, searchParts } from "../../calibrate/index.js";
import type { Channel, Circuit, Input, Sensor } from "../../index.js";
import { curveOf, inputsFor, sensorQuantity } from "../../jobs/channel.js";
import type { Module } from "../../jobs/parts.js";
import { CIRCUIT_TYPES } from "../../settings/circuit-fields.js";
import { INPUT_TYPES } from "../../settings/input-fields.js";
import { setValueAt } from "../form/paths.js";
import type { Entry } from "../state/entry.js";
import { copyOf } from "../state/plain.js";
import type { Group } from "./fields.js";

/** The kind of a sensor that is given by name. */
export const PART = "part";

/** What a sensor gives decides what else its channel can have. */
const FRONT_ENDS = {
  ohms: ["circuit", "input", "selfHeating", "supplyColumn", "supplyScale"],
  emf: ["circuit", "input", "coldJunction"],
  volts: ["circuit", "input"],
  reading: ["input"],
  register: [],
} satisfies Record<string, (keyof Channel)[]>;
export const AMPLIFIER = ["gain", "offsetVolts"];
const SUPPLY_FIELDS = ["supplyColumn", "supplyScale"] as const;
const FRONT_END_FIELDS = [...new Set(Object.values(FRONT_ENDS).flat())];

type SensorQuantity = keyof typeof FRONT_ENDS;
type Values = Record<string, unknown>;

function shelve(entry: Entry, key: string, value: unknown): void {
  entry.shelf = { ...entry.shelf, [key]: value };
}

const shelved = <T = Values>({ shelf }: Entry, key: string): T | undefined => copyOf(shelf?.[key] as T);

const picked = (values: object, names: readonly string[]): Values =>
  Object.fromEntries(names.map((name) => [name, (values as Values)[name]]));

function assign(target: object, values: Values): void {
  for (const [name, value] of Object.entries(values)) setValueAt(target, name, value);
}

export const partNamed = (name: string): CataloguePart | undefined => curveOf(name) && searchParts(name)[0];

/** While a part's name or a formula is half typed, the channel stays as it was for the last sensor. */
export function quantityOf(entry: Entry): SensorQuantity {
  const { sensor, circuit, coldJunction } = entry.channel;
  const quantity = sensorQuantity(sensor);
  if (!quantity) {
    const isAmplified = circuit?.type === "direct" && circuit.gain !== undefined;
    return shelved<SensorQuantity>(entry, "quantity") ?? (coldJunction || isAmplified ? "emf" : "ohms");
  }
  // A named part's polynomial is in volts.
  return quantity === "reading" && typeof sensor === "string" ? "volts" : quantity;
}

/** Undefined until one is chosen. */
export function kindOf(channel: Channel, group: Group): string | undefined {
  const value = channel[group];
  if (typeof value === "object") return value.type;
  if (group === "sensor") return PART;
  return group === "circuit" && channel.input?.type === "ohms" ? "direct" : undefined;
}

/** The kinds of reading that this sensor and circuit can give. */
export function inputKinds(entry: Entry): readonly Input["type"][] {
  const quantity = quantityOf(entry);
  const circuit = kindOf(entry.channel, "circuit") as Circuit["type"] | undefined;
  if (quantity === "emf") return ["counts", "volts", "celsius"];
  if (quantity === "volts") return ["counts", "volts"];
  if (quantity === "ohms" && circuit) return inputsFor(circuit);
  return (Object.keys(INPUT_TYPES) as Input["type"][]).filter((kind) => kind !== "celsius");
}

/** Shelves what the group holds now, and returns what it should hold as this kind. */
function exchanged(entry: Entry, group: Group, kind: string | undefined): unknown {
  shelve(entry, `${group} ${kindOf(entry.channel, group)}`, entry.channel[group]);
  const earlier = shelved(entry, `${group} ${kind}`);
  if (kind === undefined || kind === PART) return earlier;
  // A sheet can give a scale, and leave open what the readings are.
  const untyped = kind === "volts" || kind === "ohms" ? shelved(entry, "input undefined") : undefined;
  return earlier ?? { ...untyped, type: kind };
}

/** A field that two circuits share keeps its value. */
function setCircuit(entry: Entry, type: Circuit["type"]): void {
  // A resistance meter has no amplifier: that is for a sensor that gives a voltage.
  const fieldsOf = (kind: Circuit["type"]): string[] =>
    Object.keys(CIRCUIT_TYPES[kind].fields).filter((name) => kind !== "direct" || !AMPLIFIER.includes(name));
  const isSupplied = (kind: Circuit["type"]): boolean => fieldsOf(kind).includes("supplyVolts");
  const { channel } = entry;
  const { circuit } = channel;
  const values: Values = {
    ...shelved(entry, "circuit"),
    ...(circuit && picked(circuit, fieldsOf(circuit.type))),
    ...(circuit && isSupplied(circuit.type) && picked(channel, SUPPLY_FIELDS)),
  };
  shelve(entry, "circuit", values);
  channel.circuit = { type } as Circuit;
  assign(channel.circuit, picked(values, fieldsOf(type)));
  assign(channel, picked(isSupplied(type) ? values : {}, SUPPLY_FIELDS));
}

/** Readings that no longer suit give way to the last that did, or to the only kind that can. */
function suitInput(entry: Entry): void {
  const { channel } = entry;
  const kinds = inputKinds(entry);
  if (channel.input && kinds.includes(channel.input.type)) return;
  const kind = kinds.length === 1 ? kinds[0] : shelved<string>(entry, `last of ${kinds}`);
  setValueAt(channel, "input", exchanged(entry, "input", kind));
}

export function setKind(entry: Entry, group: Group, kind: string): void {
  if (group === "sensor") setSensor(entry, exchanged(entry, group, kind) as Sensor | string | undefined);
  else if (group === "input") setValueAt(entry.channel, group, exchanged(entry, group, kind));
  else {
    shelve(entry, `last of ${inputKinds(entry)}`, entry.channel.input?.type);
    setCircuit(entry, kind as Circuit["type"]);
    suitInput(entry);
  }
}

/** Another family of sensor shelves the front end, but for readings that can still be its own. */
export function setSensor(entry: Entry, sensor: Sensor | string | undefined): void {
  const { channel } = entry;
  const before = quantityOf(entry);
  shelve(entry, "quantity", before);
  setValueAt(channel, "sensor", sensor);
  const after = quantityOf(entry);
  if (after === before) return;
  const { input } = channel;
  shelve(entry, `front end ${before}`, picked(channel, FRONT_END_FIELDS));
  const isShared = (input?.type === "counts" && !input.correction) || input?.type === "volts";
  const frontEnd = shelved(entry, `front end ${after}`);
  const wanted = { ...frontEnd, input: frontEnd?.input ?? (isShared ? copyOf(input) : undefined) };
  assign(channel, { ...picked({}, FRONT_END_FIELDS), ...picked(wanted, FRONT_ENDS[after]) });
}

/** What a field of the editor does to its channel. */
export function setSetting(entry: Entry, path: string, value: unknown): void {
  const { channel } = entry;
  if (path.startsWith("sensor.")) {
    // A formula or a table can come to be of another quantity.
    const edited = { sensor: copyOf(channel.sensor) };
    setValueAt(edited, path, value);
    setSensor(entry, edited.sensor);
    return;
  }
  setValueAt(channel, path, value);
  // A meter's or an amplifier's circuit is implied until it is given a value.
  if (channel.circuit && !("type" in channel.circuit)) Object.assign(channel.circuit, { type: "direct" });
}

/** Fills in a module's settings. A sensor that the module is made for stays. */
export function setModule(entry: Entry, { settings, voltsPerC }: Module): void {
  const { channel } = entry;
  const { sensor, circuit, input, ...others } = copyOf(settings);
  const curve = curveOf(channel.sensor);
  const slope = curve?.type === "thermocouple" ? voltsPerC?.[curve.letter] : undefined;
  if (sensor && !slope) setSensor(entry, sensor);
  // A module with no sensor of its own measures a resistance.
  if (!sensor && quantityOf(entry) !== "ohms") {
    setSensor(entry, "pt100");
    setSensor(entry, undefined);
  }
  if (circuit?.type) setCircuit(entry, circuit.type);
  // What the module leaves to the user stays, and nothing else of an earlier circuit does.
  const own = channel.circuit?.type === "ratio" ? picked(channel.circuit, ["referenceOhms", "seriesOhms"]) : {};
  assign(channel, { ...others, circuit: circuit && { ...own, ...circuit } });
  if (input) channel.input = slope ? { type: "celsius", voltsPerC: slope } : input;
  else if (channel.input?.type !== "counts" && channel.input?.type !== "volts") delete channel.input;
}

const JUNCTION_SOURCE = "junction source";

/** The path of the setting that gives the cold junction. One that is chosen, but has no value yet, is not in the channel. */
export function junctionSource(entry: Entry): string | undefined {
  const [given] = Object.keys(entry.channel.coldJunction ?? {}).filter((name) => name !== "unit");
  return given ? `coldJunction.${given}` : shelved<string>(entry, JUNCTION_SOURCE);
}

export function setJunction(entry: Entry, source: string, path?: string, value?: unknown): void {
  shelve(entry, JUNCTION_SOURCE, source);
  setValueAt(entry.channel, path ?? "coldJunction", value);
}
