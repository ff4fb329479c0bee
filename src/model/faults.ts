// The rules that tie one field of a channel to another, and the search for all of a refused channel's faults.
import { invalidValue, issuesOf, missingField, unsupported } from "../settings/errors.js";
import { isObject } from "../settings/field.js";
import type { Issue } from "../settings/issue.js";
import { phrase, setting } from "../settings/phrase.js";
import type { Channel, Circuit, Input, Sensor } from "../settings/types.js";
import { junctionSource } from "./cold-junction.js";
import { noSupply } from "./measure.js";
import { findPart } from "./parts.js";
import { checkPattern } from "./pattern.js";
import { reportedRange } from "./range.js";
import { inputOf } from "./scaled.js";
import type { SensorCurve } from "./sensors/curve.js";
import { quantityOf, sensorCurve } from "./sensors/index.js";
import { readingScale } from "./transfer.js";
import { wordOf } from "./word.js";

interface Rule {
  /** The rule is passed over where one of these is wrong in itself. */
  reads: (keyof Channel | `input.${string}`)[];
  check(channel: Channel): unknown;
}

/** What stands between a resistance and its readings. */
export function frontEndOf({ circuit, input }: Partial<Channel>): { circuit: Circuit; input: Input } {
  if (!input) throw missingField("input", "it says what the readings are: counts, volts, ohms, hertz or ticks");
  if (!circuit && input.type !== "ohms") {
    throw missingField("circuit", `it says how the sensor's resistance becomes ${input.type}`);
  }
  return { circuit: circuit ?? { type: "direct" }, input };
}

export function checkCutoff(cutoffHz: unknown, sampleHz: number): void {
  if (typeof cutoffHz === "number" && cutoffHz > 0 && cutoffHz < sampleHz / 2) return;
  const allowed = phrase`above 0 and below ${sampleHz / 2}, half of ${setting("lowPass.sampleHz")}`;
  throw invalidValue("lowPass.cutoffHz", cutoffHz, allowed);
}

function checkRangeOrder({ rangeC }: Channel): void {
  if (rangeC && !(rangeC[0] < rangeC[1])) throw invalidValue("rangeC", rangeC, "from a colder to a hotter temperature");
}

function checkWhere({ where }: Channel): void {
  if (where && Object.keys(where).length === 0) throw invalidValue("where", where, "at least one column and its text");
}

function checkPatternUse({ pattern, column }: Channel): void {
  if (pattern === undefined) return;
  if (column !== undefined) throw unsupported("pattern", phrase`takes the place of ${setting("column")}; give one`);
  checkPattern(pattern);
}

function checkRadix({ radix, input }: Channel): void {
  if (radix !== 16 || !input || input.type === "counts" || input.type === "ticks") return;
  throw unsupported("radix", `is for whole readings, such as counts, and these are ${input.type}`);
}

function supplyRule(field: "supplyColumn" | "supplyScale"): Rule {
  return {
    reads: [field, "circuit"],
    check({ circuit, [field]: value }) {
      if (value !== undefined && !(circuit && "side" in circuit)) throw noSupply(field);
    },
  };
}

/** Every channel is held to these before its model is made. */
export const CHANNEL_RULES: Rule[] = [
  { reads: ["rangeC"], check: checkRangeOrder },
  { reads: ["lowPass"], check: ({ lowPass }) => lowPass && checkCutoff(lowPass.cutoffHz, lowPass.sampleHz) },
  { reads: ["where"], check: checkWhere },
  { reads: ["pattern"], check: checkPatternUse },
  { reads: ["radix", "input"], check: checkRadix },
  supplyRule("supplyColumn"),
  supplyRule("supplyScale"),
];

const sensorOf = ({ sensor }: Channel): Sensor => (typeof sensor === "string" ? findPart(sensor).sensor : sensor);
const channelQuantity = (channel: Channel): string => quantityOf(sensorOf(channel));

/** Undefined for a sensor with no such curve, and where the input decides which stretch of a formula is meant. */
function curveAlone(channel: Channel): SensorCurve | undefined {
  const sensor = sensorOf(channel);
  if (sensor.type === "digital" || sensor.type === "thermocouple") return undefined;
  const isSettled = quantityOf(sensor) === "ohms" || sensor.type !== "formula" || sensor.span;
  return isSettled ? sensorCurve(sensor, channel.rangeC) : undefined;
}

/** Self-heating moves the ends of the range by an amount that depends on the circuit. */
function checkRange(channel: Channel): void {
  const { rangeC, selfHeating, offsetC = 0 } = channel;
  const curve = rangeC && !selfHeating && curveAlone(channel);
  if (curve) reportedRange(channel, curve, ([coldC, hotC]) => [coldC + offsetC, hotC + offsetC]);
}

function checkInput(channel: Channel): void {
  const quantity = channelQuantity(channel);
  if (quantity === "ohms") frontEndOf(channel);
  if (quantity === "ohms" || quantity === "register") return;
  const input = inputOf(channel);
  const needsScale = quantity === "emf" ? input.type !== "celsius" : quantity === "volts" && !("correction" in input);
  if (needsScale) readingScale(input, "volts");
}

/** Making a model stops at its first fault. These steps of it can each be taken alone, to find the others. */
const MODEL_STEPS: Rule[] = [
  { reads: ["sensor"], check: channelQuantity },
  { reads: ["sensor", "rangeC"], check: curveAlone },
  { reads: ["sensor", "rangeC", "offsetC"], check: checkRange },
  { reads: ["sensor", "input"], check: checkInput },
  {
    reads: ["input.type", "input.bits", "input.shift", "input.faultMask", "input.swapBytes", "input.oversample"],
    check: ({ input }) => wordOf(input),
  },
  {
    reads: ["sensor", "coldJunction"],
    check: (channel) => channelQuantity(channel) === "emf" && junctionSource(channel),
  },
];

const isWithin = (inner: string, outer: string): boolean => `${inner}.`.replace("[", ".").startsWith(`${outer}.`);

/** `found`, and then every other fault of the channel, with at most one for each field. */
export function allFaults(given: unknown, found: readonly Issue[]): Issue[] {
  const issues = [...found];
  if (!isObject(given)) return issues;
  // A misspelt name may stand for any field, which would then seem to be missing.
  const hasMisspelling = found.some(({ code }) => code === "unknown-field");
  const isFaulty = (path: string): boolean =>
    issues.some(({ field = "" }) => isWithin(field, path) || isWithin(path, field));
  for (const { reads, check } of [...CHANNEL_RULES, ...MODEL_STEPS]) {
    if (reads.some(isFaulty) || (reads.includes("sensor") && given.sensor === undefined)) continue;
    for (const fault of issuesOf(() => check(given as unknown as Channel))) {
      const isKnown = issues.some(({ field }) => field === fault.field);
      if (!isKnown && !(hasMisspelling && fault.code === "missing-field")) issues.push(fault);
    }
  }
  return issues;
}
