// A log with a reference thermometer's column beside the sensor's → readings to fit.

import { lineIssues } from "../log/line-issues.js";
import type { LogOptions } from "../log/options.js";
import { requireSteadyJunction } from "../model/steady-junction.js";
import { unpacked } from "../read/gzip.js";
import { inflaters } from "../read/inflater.js";
import { OHMS_PER_UNIT, resistanceUnitsIn } from "../read/table/labels.js";
import { unitsIn } from "../read/units/find.js";
import { toCelsius, type Unit } from "../read/units/temperature.js";
import { TEMPERATURE_UNIT } from "../settings/common-fields.js";
import { missingField, show, ThermistryError, unsupported } from "../settings/errors.js";
import type { Fields } from "../settings/field.js";
import { type Issue, issue, worded } from "../settings/issue.js";
import { phrase, remedy, setting } from "../settings/phrase.js";
import type { Channel, Input } from "../settings/types.js";
import { checkSettings } from "../settings/validate.js";
import type { FitMethod } from "./fit/options.js";
import { readLogColumns, type SensorColumns, type SensorRequest } from "./log-columns.js";
import { noUsableReading, type ReferenceReading, readingsToColumns } from "./readings.js";
import { atSteadySupply } from "./steady-supply.js";

/** Where a log has its true temperatures, and its form. */
export interface ReferenceLogOptions
  extends Omit<
    LogOptions,
    "unit" | "decimals" | "status" | "strict" | "onResults" | "ohms" | "timeColumn" | "dateOrder" | "trace"
  > {
  /** The true temperatures: a heading, or a number counted from 1. */
  reference: string | number;
  /** Of the reference. The default is what its heading says, or °C. */
  temperatureUnit?: Unit;
}

/** @internal */
export const REFERENCE_OPTIONS = {
  reference: {
    kind: "column",
    label: "Reference column",
    help: "the log's column of true temperatures: a name, or a number from 1",
  },
  // The command shares a table's --temperature-unit.
  temperatureUnit: { ...TEMPERATURE_UNIT, label: "Reference unit", unset: "Detect", flag: false },
} as const satisfies Fields<Partial<Pick<ReferenceLogOptions, "reference" | "temperatureUnit">>>;

/** One sensor's readings beside a reference thermometer's. */
export interface ReferenceLog {
  /** `[°C, reading]` pairs. */
  readings: ReferenceReading[];
  /** The channel's input, or where it needs none, what the column's heading says. */
  input?: Input;
  /** Of the log's form, and of rows that were left out. */
  warnings: string[];
  /** The warnings as data. */
  issues: Issue[];
}

/** As `ReferenceLog`, in columns, which take a fifth of the memory of pairs. */
export interface ReferenceColumns extends Pick<ReferenceLog, "input" | "issues"> {
  referencesC: Float64Array;
  raw: Float64Array;
  supply?: Float64Array;
  coldJunctionC?: Float64Array;
  /** Where the log states it, and the channel does not. */
  supplyScale?: number;
}

/** Nothing in a fit shows that kΩ were read as Ω, so the column's own name is held against the channel. */
export function inputFor(heading: string, { circuit, input }: Partial<Channel>): Input | undefined {
  const [unit, other] = resistanceUnitsIn(heading);
  if (!unit || unit === "ratio" || other) return input;
  const scale = OHMS_PER_UNIT[unit];
  if (!input && (circuit?.type ?? "direct") === "direct") return { type: "ohms", ...(scale !== 1 && { scale }) };
  if (input?.type !== "ohms" || input.scale !== undefined || scale === 1) return input;
  const doubt = `the column ${show(heading)} says ${unit}, but the input is in ohms`;
  const advice = phrase`${remedy("input.scale", scale)}, or ${remedy("input.scale", 1)}`;
  throw new ThermistryError("ambiguous-data", phrase`${doubt}; ${advice}`, "input.scale");
}

/** Reads the channel's `column` and the reference's from a whole log, for `readingsToPoints` or `trim`. */
export async function readReferenceLog(
  log: Uint8Array | AsyncIterable<Uint8Array>,
  channel: Partial<Channel> & {
    /** The readings: a heading, or a number counted from 1. */
    column: string | number;
  },
  options: ReferenceLogOptions,
): Promise<ReferenceLog> {
  if (channel.supplyColumn !== undefined)
    throw unsupported("supplyColumn", "has no place in pairs of a temperature and a reading; use fitBath or trimBath");
  requireSteadyJunction(channel);
  const { referencesC, raw, input, issues } = await readReferenceColumns(log, channel, options);
  return {
    readings: Array.from(referencesC, (celsius, i) => [celsius, raw[i]]),
    input,
    ...worded(issues, options.vocabulary),
  };
}

async function* asChunks(log: Uint8Array | AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* ArrayBuffer.isView(log) ? [log] : log;
}

/** Reads every sensor's rows in one pass, with the references in °C. */
export async function readSensors(
  log: Uint8Array | AsyncIterable<Uint8Array>,
  requests: readonly SensorRequest[],
  { reference, temperatureUnit, ...options }: Partial<ReferenceLogOptions>,
  maxRows?: number,
): Promise<{ sensors: SensorColumns[]; issues: Issue[] }> {
  checkSettings(REFERENCE_OPTIONS, { temperatureUnit });
  const given = asChunks(log);
  const chunks = options.gzip === false ? given : unpacked(given, async () => inflaters());
  const { referenceHeading, sensors, rows, warnings } = await readLogColumns(
    chunks,
    reference,
    requests,
    options,
    maxRows,
  );
  if (rows === 0) throw new ThermistryError("bad-data", "the log has no rows to calibrate from");
  const unit = temperatureUnit ?? unitsIn(referenceHeading, "temperature")[0]?.degrees ?? "C";
  const guess = `the reference is read as ${unit === "F" ? "°F" : "kelvin"}, from its heading ${show(referenceHeading)}`;
  const warning = phrase`${guess}; ${setting("temperatureUnit")} overrides that`;
  for (const references of new Map(sensors.map(({ references }) => [references.buffer, references])).values()) {
    if (unit !== "C") for (let i = 0; i < references.length; i++) references[i] = toCelsius(references[i], unit);
  }
  const issues = lineIssues(warnings, rows);
  if (!temperatureUnit && unit !== "C") issues.push(issue("unit-from-heading", warning, { field: "temperatureUnit" }));
  return { sensors, issues };
}

/** Only `where` can leave a sensor with none. */
export function checkHasRows({ raw }: SensorColumns, { where = {} }: Partial<Channel>): void {
  if (raw.length > 0) return;
  const conditions = Object.entries(where).map(([column, text]) => `${show(text)} in ${show(column)}`);
  throw new ThermistryError("bad-data", `no row of the log has ${conditions.join(" and ")}`, "where");
}

export async function readReferenceColumns(
  log: Uint8Array | AsyncIterable<Uint8Array>,
  channel: Partial<Channel> & { column: string | number },
  options: ReferenceLogOptions,
  maxRows?: number,
): Promise<ReferenceColumns> {
  if (options.reference === undefined) throw missingField("reference", "it names the column of true temperatures");
  const { sensors, issues } = await readSensors(log, [{ channel, column: channel.column }], options, maxRows);
  const [{ references, raw, supply, coldJunctionC, supplyScale, heading }] = sensors;
  checkHasRows(sensors[0], channel);
  return {
    referencesC: references,
    raw,
    supply,
    coldJunctionC,
    supplyScale,
    input: inputFor(heading, channel),
    issues,
  };
}

/** As `readingsToColumns`, with each row's supply. It refuses readings of which none can be used. */
export function usablePoints(
  channel: Partial<Channel>,
  referencesC: Float64Array,
  raw: Float64Array,
  supply?: Float64Array,
  method?: Partial<FitMethod>,
): ReturnType<typeof readingsToColumns> {
  const steady = atSteadySupply(channel, raw, supply);
  const table = readingsToColumns(steady.channel, referencesC, steady.raw, method);
  if (table.points.ohms.length > 0) return table;
  const advice = phrase`check the columns, ${setting("input.bits")} or ${setting("input.scale")}, and the circuit`;
  throw noUsableReading(table.issues, phrase`; ${advice}`);
}
