// Raw readings beside a reference thermometer → points to fit.

import { sensorWatts } from "../model/circuits.js";
import { frontEndOf } from "../model/faults.js";
import { checkPairs, columnsOf, type PointColumns, pairsOf } from "../model/points.js";
import { voltsScaling } from "../model/scaled.js";
import { STATUS_NAMES } from "../model/status.js";
import { measuredJunction } from "../model/steady-junction.js";
import { heating } from "../model/thermometer.js";
import { createTransfer, readingScale } from "../model/transfer.js";
import { wordOf } from "../model/word.js";
import { analogueZones, okZone, roundsToF32, type Zones, zoneStatus } from "../model/zones.js";
import type { Table } from "../read/table/read-table.js";
import { CHANNEL_FIELDS } from "../settings/channel-fields.js";
import { badData, missingField, type ThermistryError, unsupported } from "../settings/errors.js";
import type { FieldTable } from "../settings/field.js";
import { type Issue, issue, worded } from "../settings/issue.js";
import { type Phrase, phrase, remedy, setting } from "../settings/phrase.js";
import type { Channel, Circuit, Input } from "../settings/types.js";
import { checkSettings } from "../settings/validate.js";
import { counted } from "../settings/words.js";
import { type FitMethod, fittedQuantity } from "./fit/options.js";

/** The sensor is what is being fitted, so whatever the channel has for it is passed over. */
const FRONT_END_FIELDS: FieldTable = {
  ...CHANNEL_FIELDS,
  sensor: { kind: "custom", accepts: () => true, expected: "anything", label: "Sensor", help: "not used" },
};

/** What a reference thermometer showed, and the channel's raw reading at that moment. */
export type ReferenceReading = readonly [celsius: number, reading: number];

/** A DS18B20 gives 85 after a reset, and its usual library gives −127 when it is unplugged. */
const ERROR_VALUES_C = [85, -127];
const ISOLATED_C = 5;

/** Where nothing says what a polynomial's readings are: any number, taken as it is. */
export const BARE_READINGS: Input = { type: "volts" };

/** The statuses of counts by the circuit alone, with no range. Without a circuit, nothing is open or short. */
function circuitZones(circuit: Circuit | undefined, input: Input): Zones {
  const transfer = circuit ? createTransfer(circuit, input) : { shortReading: -Infinity, openReading: Infinity };
  return analogueZones(input, transfer, transfer.openReading, transfer.shortReading);
}

/** In a log, such a value is an error where no other reference comes near it. */
export function errorValuesIn(references: Float64Array): number[] {
  const isOther = (celsius: number): boolean => !ERROR_VALUES_C.includes(celsius);
  let others = 0;
  const isLog = references.some((celsius) => isOther(celsius) && ++others >= 20);
  const hasNeighbour = (value: number): boolean =>
    references.some((celsius) => Math.abs(celsius - value) <= ISOLATED_C && isOther(celsius));
  return ERROR_VALUES_C.filter((value) => isLog && references.includes(value) && !hasNeighbour(value));
}

/** Counts the rows that cannot be used, by their fault. */
export class SkippedRows {
  private readonly counts = new Map<string, number>();

  /** `fault` completes "a row …". */
  add(fault: string): void {
    this.counts.set(fault, (this.counts.get(fault) ?? 0) + 1);
  }

  get issues(): Issue[] {
    return [...this.counts].map(([fault, count]) => issue("skipped-rows", `skipped ${counted(count, "row")} ${fault}`));
  }
}

export function noUsableReading(skipped: readonly Issue[], advice: Phrase = []): ThermistryError {
  const reasons = skipped.flatMap((each, i) => (i === 0 ? each.phrase : [", and ", ...each.phrase]));
  return badData(phrase`no reading can be used: ${reasons}${advice}`);
}

/** What lies between the readings and the quantity that a model is fitted to. */
interface FrontEnd {
  circuit?: Circuit;
  input: Input;
  quantity(count: number): number;
  heatingC?(quantity: number): number;
}

function resistanceFrontEnd(channel: Partial<Channel>): FrontEnd {
  if (!channel.circuit && channel.input && channel.input.type !== "ohms") {
    const use = `it says how the sensor's resistance becomes ${channel.input.type}`;
    throw missingField("circuit", phrase`${use}; if nobody knows it, ${remedy("model", "polynomial")}`);
  }
  const { circuit, input } = frontEndOf(channel);
  if (channel.selfHeating && !sensorWatts(circuit))
    throw missingField("circuit.supplyVolts", phrase`${setting("selfHeating")} needs a circuit that fixes the power`);
  return { circuit, input, heatingC: heating(channel, circuit), quantity: createTransfer(circuit, input).ohms };
}

function voltsFrontEnd(channel: Partial<Channel>): FrontEnd {
  const { input = BARE_READINGS } = channel;
  return { input, quantity: voltsScaling({ ...channel, input } as Channel).quantity };
}

function bareFrontEnd(channel: Partial<Channel>): FrontEnd {
  for (const field of ["circuit", "selfHeating"] as const) {
    if (channel[field])
      throw unsupported(field, "does not apply to a polynomial or a formula of x, which goes from the reading to °C");
  }
  const { input = BARE_READINGS } = channel;
  const scale = readingScale(input, "reading");
  return { input, quantity: (count) => count * scale };
}

/** The reading then depends on two temperatures, or is a temperature already. */
function refuseThermocouple({ input, coldJunction }: Partial<Channel>): void {
  const advice = "a thermocouple's curve is fixed by its standard, so use trim for its gain or offset";
  if (input?.type === "celsius")
    throw unsupported("input.type", `is celsius, a thermocouple chip's, which cannot be fitted; ${advice}`);
  const source = measuredJunction(coldJunction);
  if (source)
    throw unsupported(
      `coldJunction.${source}`,
      `gives each row its own cold junction, which no fit follows; ${advice}`,
    );
}

function offsetInCurve(offsetC: number): Issue {
  const fact = phrase`the new curve makes up for ${setting("offsetC")} ${offsetC}, and is right only with that offset`;
  return issue("offset-in-curve", phrase`${fact}; for a curve that stands alone, ${remedy("offsetC", 0)}`, {
    field: "offsetC",
  });
}

const FRONT_ENDS = { ohms: resistanceFrontEnd, volts: voltsFrontEnd, reading: bareFrontEnd };

/**
 * The sensor's own temperature and resistance for each usable reading. The channel needs no `sensor`. Its `offsetC` and
 * `selfHeating` are allowed for, so that with the fitted sensor it gives the reference temperatures. For the `model`
 * `polynomial`, a point has the count, or the reading after its scale, in place of a resistance. For a `formula`, it
 * has the formula's variable.
 */
export function readingsToPoints(
  channel: Partial<Channel>,
  readings: readonly ReferenceReading[],
  options: Partial<Pick<FitMethod, "model" | "formula" | "parameters">> = {},
): Table {
  checkPairs(readings, "readings", "[°C, reading]");
  const { celsius, ohms: raw } = columnsOf(readings);
  const { points, issues } = readingsToColumns(channel, celsius, raw, options);
  return { points: pairsOf(points), ...worded(issues) };
}

/** As `readingsToPoints`. The points are written over the two columns that are given. */
export function readingsToColumns(
  channel: Partial<Channel>,
  references: Float64Array,
  readings: Float64Array,
  method: Partial<FitMethod> = {},
): { points: PointColumns; issues: Issue[] } {
  const checked = checkSettings<Partial<Channel>>(FRONT_END_FIELDS, channel, "channel");
  if (checked.supplyColumn !== undefined)
    throw unsupported(
      "supplyColumn",
      phrase`is not read beside a reference; fit with ${setting("circuit.supplyVolts")} in its place, or fit the ohms`,
    );
  refuseThermocouple(checked);
  const { offsetC = 0 } = checked;
  const frontEnd = FRONT_ENDS[fittedQuantity(method)](checked);
  const { circuit, input, quantity, heatingC } = frontEnd;
  const zones = circuitZones(circuit, input);
  const [okFrom, okBelow] = okZone(zones);
  const isF32 = roundsToF32(input);
  const errorValues = errorValuesIn(references);

  const word = wordOf(input);
  const faultOf = (celsius: number, count: number): string => {
    if (!Number.isFinite(celsius)) return "whose reference is not a number";
    if (errorValues.includes(celsius)) return `whose reference is ${celsius} °C, a DS18B20's error value`;
    return `whose reading is ${STATUS_NAMES[zoneStatus(zones, count)]}`;
  };
  const skipped = new SkippedRows();
  let kept = 0;
  for (let i = 0; i < readings.length; i++) {
    const celsius = references[i];
    const count = word ? word.count(readings[i]) : readings[i];
    const judged = isF32 ? Math.fround(count) : count;
    const hasReference = Number.isFinite(celsius) && !(errorValues.length > 0 && errorValues.includes(celsius));
    if (!(hasReference && judged >= okFrom && judged < okBelow)) {
      skipped.add(faultOf(celsius, judged));
      continue;
    }
    const ohms = quantity(count);
    references[kept] = celsius - offsetC + (heatingC?.(ohms) ?? 0);
    readings[kept++] = ohms;
  }
  return {
    points: { celsius: references.subarray(0, kept), ohms: readings.subarray(0, kept) },
    issues: [...skipped.issues, ...(kept > 0 && offsetC !== 0 ? [offsetInCurve(offsetC)] : [])],
  };
}
