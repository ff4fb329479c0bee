// A sheet's row → a channel. The row is read as flags, and laid over the flags that serve every row.

import { curveOf, lookUpPart } from "../../model/parts.js";
import { givenQuantity } from "../../model/sensors/index.js";
import { errorOf, mapAll, show, ThermistryError, usageError } from "../../settings/errors.js";
import { NUMBER } from "../../settings/field.js";
import { issue } from "../../settings/issue.js";
import { parseColumn, parseValue, ValueError } from "../../settings/parse.js";
import { SENSOR_TYPES } from "../../settings/sensor-fields.js";
import type { Channel } from "../../settings/types.js";
import { CHANNEL_FLAGS, type ChannelFlag, type ChannelFlags, TABLE_FLAGS } from "../flags/channel-flags.js";
import { FORMULA_TYPES } from "../flags/flags-to-channel.js";
import { moduleOf, withModule } from "../flags/module.js";
import { overlay } from "../flags/overlay.js";
import { namesFile, partialChannel } from "../flags/partial-channel.js";
import type { TableFiles } from "../flags/table-files.js";
import { PARAMETER, parametersOf } from "./parameters.js";
import type { SheetRow } from "./read-sheet.js";
import type { CellKind } from "./values.js";

/** Where the table files that rows name are found. */
export interface SheetTables {
  tables: TableFiles;
  pathOf(name: string): string;
}

const FLAGS = new Map(CHANNEL_FLAGS.map((flag) => [flag.name, flag]));
const SENSOR_FLAGS = CHANNEL_FLAGS.filter(({ group }) => group === "sensor").map(({ property }) => property);
const FILE_FLAGS = Object.values(TABLE_FLAGS).filter((name) => !SENSOR_FLAGS.includes(name));

function kindOf({ field }: ChannelFlag): CellKind {
  if (field.kind === "list") return "list";
  const isNumeric =
    field.kind === "choice" ? typeof field.choices[0] === "number" : ["number", "whole", "pair"].includes(field.kind);
  return isNumeric ? "numbers" : "text";
}

/** The headings that a sheet may have. */
export const HEADING_KINDS = new Map<string, CellKind>([
  ["name", "text"],
  ["column", "text"],
  ...CHANNEL_FLAGS.map((flag): [string, CellKind] => [flag.name, kindOf(flag)]),
]);

function cellValue({ path, field }: ChannelFlag, text: string): unknown {
  // A spreadsheet capitalises a cell's first letter.
  if (path === "circuit.type" || path === "input.type") return text.toLowerCase();
  const pieces = field.kind === "record" ? text.split(/[,;](?=[^,;=]+=)/) : [text];
  return pieces.reduce<unknown>((earlier, piece) => parseValue(field, piece, earlier), undefined);
}

function sensorFrom(sensor: string, { pathOf, tables }: SheetTables): string {
  if (lookUpPart(sensor)) return sensor;
  if (FORMULA_TYPES.includes(sensor.toLowerCase())) return sensor.toLowerCase();
  const path = pathOf(sensor);
  return namesFile(sensor, tables) || tables.has(path) ? path : sensor;
}

/** Whether it is a part, a kind of curve or a table file. */
export const namesSensor = (text: string, { pathOf, tables }: SheetTables): boolean =>
  lookUpPart(text) !== undefined ||
  FORMULA_TYPES.includes(text.toLowerCase()) ||
  /\.(?:csv|tsv|tab|txt|xlsx|json)$/i.test(text) ||
  tables.has(pathOf(text));

function flagsOfRow({ cells }: SheetRow, defaults: ChannelFlags, host: SheetTables): ChannelFlags {
  const flags: ChannelFlags = {};
  const parameters: [name: string, value: unknown][] = [];
  mapAll([...cells], ([name, { heading, written, text }]) => {
    const isParameter = name.startsWith(PARAMETER);
    const flag = FLAGS.get(isParameter ? "parameter" : name);
    if (!flag) return;
    try {
      const value = isParameter ? parseValue(NUMBER, text) : cellValue(flag, text);
      if (isParameter) parameters.push([name.slice(PARAMETER.length), value]);
      else if (value !== false || defaults[flag.property]) flags[flag.property] = value;
    } catch (error) {
      if (!(error instanceof ValueError)) throw error;
      const { expected } = error;
      const words = `${show(heading)} is ${show(written)}; it must be ${expected}`;
      const field = flag.path.includes(":") ? undefined : flag.path;
      throw errorOf([issue("invalid-value", words, { field, received: written, expected })]);
    }
  });
  if (parameters.length > 0 || flags.parameter) {
    const wanted = parametersOf((flags.formula ?? defaults.formula) as string | undefined);
    const shared = Object.entries(defaults.parameter ?? {}).filter(([name]) => wanted.includes(name));
    flags.parameter = Object.fromEntries([...shared, ...Object.entries(flags.parameter ?? {}), ...parameters]);
  }
  if (flags.sensor) flags.sensor = sensorFrom(flags.sensor as string, host);
  return flags;
}

const without = (flags: ChannelFlags, names: string[]): ChannelFlags =>
  Object.fromEntries(Object.entries(flags).filter(([name]) => !names.includes(name)));

/** Undefined unless the flags give a whole curve. */
async function wholeSensor(flags: ChannelFlags, tables: TableFiles): Promise<Channel["sensor"] | undefined> {
  try {
    const { sensor } = await partialChannel(flags, tables);
    if (typeof sensor !== "object") return sensor;
    const { fields } = SENSOR_TYPES[sensor.type];
    const isWhole = Object.entries(fields).every(([name, field]) => !field.required || name in sensor);
    return isWhole && Object.keys(sensor).every((name) => name === "type" || name in fields) ? sensor : undefined;
  } catch (error) {
    if (error instanceof ThermistryError) return undefined;
    throw error;
  }
}

/** The defaults complete a row's curve, unless they are for the rows that have another kind. */
async function sensorFlags(own: ChannelFlags, defaults: ChannelFlags, tables: TableFiles): Promise<ChannelFlags> {
  const shared = [...SENSOR_FLAGS, ...(namesFile(own.sensor ?? defaults.sensor, tables) ? FILE_FLAGS : [])];
  const given = shared.filter((name) => own[name] === undefined && defaults[name] !== undefined);
  const taking = (names: string[]): ChannelFlags => ({
    ...own,
    ...Object.fromEntries(names.map((name) => [name, defaults[name]])),
  });
  const board = moduleOf(own);
  // A row's module brings its sensor, unless it is made for several and the default is one of them.
  if (board?.settings.sensor && !SENSOR_FLAGS.some((name) => name in own)) {
    const isVersion = board.voltsPerC && curveOf(defaults.sensor as string)?.type === "thermocouple";
    return taking(isVersion ? given : []);
  }
  if (!SENSOR_FLAGS.some((name) => name in own)) return taking(given);
  // With --beta, --r25 is that formula's, and does not scale a row's table.
  const usable = given.filter(
    (name) => !(name === "r25" && namesFile(own.sensor, tables) && defaults.beta !== undefined),
  );
  const fewer = usable.map((left) => usable.filter((name) => name !== left));
  for (const names of [usable, ...fewer, ...usable.map((name) => [name]), []]) {
    if (await wholeSensor(taking(names), tables)) return taking(names);
  }
  return taking(usable);
}

/** Of the default circuit and input, what the row's sensor and module can take. */
function defaultsTaken(shared: Partial<Channel>, own: ChannelFlags, sensor?: Channel["sensor"]): Partial<Channel> {
  const under = { ...shared };
  const board = moduleOf(own)?.settings;
  const quantity = own.sensor || own.formula ? givenQuantity(curveOf(sensor)) : undefined;
  if (quantity === "register" || board?.input) delete under.input;
  if (board && board.circuit?.type !== under.circuit?.type) delete under.circuit;
  const isMeter = own.input === "ohms";
  if (!under.circuit || (!isMeter && (!quantity || quantity === "ohms"))) return under;
  // With no circuit, a resistance still has its wiring, and a voltage its amplifier.
  const isChip = own.input === "celsius" || own.voltsPerC !== undefined;
  const isAmplified = !isChip && (quantity === "volts" || quantity === "emf");
  const names = isMeter ? ["seriesOhms", "parallelOhms"] : isAmplified ? ["gain", "offsetVolts"] : [];
  const { circuit, ...others } = under;
  const fields = Object.entries(circuit).filter(([name]) => names.includes(name));
  if (circuit.type !== "direct" || fields.length === 0) return others;
  return { ...others, circuit: { type: "direct", ...Object.fromEntries(fields) } };
}

export async function channelOfRow(
  row: SheetRow,
  defaults: ChannelFlags,
  host: SheetTables,
): Promise<Partial<Channel>> {
  const { tables } = host;
  const own = flagsOfRow(row, defaults, host);
  const { sensor, ...over } = await partialChannel(await sensorFlags(own, defaults, tables), tables);
  const shared = await partialChannel(without(defaults, [...SENSOR_FLAGS, ...FILE_FLAGS, "module"]), tables);
  const given = { ...(sensor && { sensor }), ...overlay(defaultsTaken(shared, own, sensor), over, own) };
  const column = row.cells.get("column")?.text;
  return {
    ...(column && { column: parseColumn(column) }),
    ...(own.module ? given : withModule(given, { ...defaults, ...own })),
  };
}

/** Its own, or else one made of its `where` or column. */
export function nameOf({ cells }: SheetRow): string | undefined {
  const name = cells.get("name")?.text.replace(/[\t\r\n]+/g, " ");
  if (name !== undefined && (name.length > 200 || /\p{Cc}/u.test(name)))
    throw usageError(`${show(cells.get("name")?.heading)} must be up to 200 printable characters`);
  const column = cells.get("column")?.text;
  const own = cells.get("where")?.text.replace(/[^\p{L}\p{N}.-]+/gu, "_");
  return name ?? own ?? (column && /^\d+$/.test(column) ? `column${column}` : column);
}
