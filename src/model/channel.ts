// A checked channel as float64 functions: the reference for every engine, approximation and export.
import { CHANNEL_FIELDS } from "../settings/channel-fields.js";
import { errorOf, invalidValue, issuesOf, missingField, ThermistryError, unsupported } from "../settings/errors.js";
import type { Issue } from "../settings/issue.js";
import { phrase, setting } from "../settings/phrase.js";
import type { Channel, CurveSensor, DigitalSensor, RangeC, Sensor } from "../settings/types.js";
import { checkSettings } from "../settings/validate.js";
import { thermocoupleModel } from "./cold-junction.js";
import { allFaults, CHANNEL_RULES, frontEndOf } from "./faults.js";
import { noJunction } from "./measure.js";
import type { AnalogueModel, ChannelModel, DigitalModel, ScaledModel } from "./models.js";
import { findPart, type Part } from "./parts.js";
import { rangeWithin } from "./range.js";
import { scaledModel } from "./scaled.js";
import { RANGE_SLACK_C } from "./sensors/curve.js";
import { DIGITAL_FORMATS, signedWord } from "./sensors/digital.js";
import { quantityOf, sensorCurve } from "./sensors/index.js";
import { standInVolts, supplyInput } from "./supply.js";
import { createThermometer } from "./thermometer.js";
import { createTransfer, isRatiometric } from "./transfer.js";
import { wordOf } from "./word.js";
import { analogueZones, checkedStatus, digitalZones, zoneStatus } from "./zones.js";

export type { AnalogueModel, ChannelModel, DigitalModel, ScaledModel };

function analogueModel(channel: Channel, sensor: CurveSensor, part?: Part): AnalogueModel {
  const { circuit: given, input } = frontEndOf(channel);
  for (const field of ["gain", "offsetVolts"] as const) {
    if (given.type === "direct" && given[field])
      throw unsupported(`circuit.${field}`, "does not apply to a resistance meter");
  }
  const isSupplied = "side" in given;
  if (isSupplied && given.offsetVolts && channel.supplyScale && isRatiometric(input)) {
    throw missingField("input.referenceVolts", "an offset in volts is not in proportion to a measured supply");
  }
  const lacksSupply = isSupplied && channel.supplyColumn !== undefined && !given.supplyVolts;
  const givesVolts = channel.supplyScale || !isRatiometric(input);
  const circuit = lacksSupply && givesVolts ? { ...given, supplyVolts: standInVolts(input) } : given;
  const transfer = createTransfer(circuit, input);
  const curve = sensorCurve(sensor, channel.rangeC ?? part?.rangeC);
  const thermometer = createThermometer(channel, curve, circuit, part?.rangeC);
  const { rangeC } = thermometer;
  const limit = (celsius: number): number => transfer.reading(thermometer.ohms(celsius));
  const zones = analogueZones(input, transfer, limit(rangeC[0] - RANGE_SLACK_C), limit(rangeC[1] + RANGE_SLACK_C));
  const celsiusAt = (reading: number): number => thermometer.celsius(transfer.ohms(reading));
  const model: AnalogueModel = {
    kind: "analogue",
    level: Number,
    channel,
    part,
    rangeC,
    zones,
    sensor,
    circuit,
    input,
    curve,
    thermometer,
    transfer,
    status: checkedStatus(input, zones, rangeC, celsiusAt),
    celsius: celsiusAt,
    reading(celsius) {
      const ohms = thermometer.ohms(celsius);
      return Math.abs(thermometer.celsius(ohms) - celsius) < 1e-6 ? transfer.reading(ohms) : NaN;
    },
  };
  if (!isSupplied) return model;
  const meter = (): AnalogueModel =>
    analogueModel({ ...channel, circuit: undefined, input: { type: "ohms" } }, sensor, part);
  model.side = supplyInput(model, wordOf(input), meter);
  if (lacksSupply) model.status = model.side.demand = demandSupply;
  return model;
}

function demandSupply(): never {
  const words = phrase`the channel has only ${setting("supplyColumn")}, and no supply came with the reading`;
  throw missingField("circuit.supplyVolts", words);
}

/** The same channel, for the words that hold its counts. */
function wordModel<Model extends AnalogueModel | ScaledModel>(counts: Model): Model {
  const word = wordOf(counts.input);
  if (!word) return counts;
  const { transfer } = counts as AnalogueModel;
  const step = 2 ** word.shift;
  // A mean of words may be no word, and still has a temperature.
  const nearCount = (reading: number): number =>
    Number.isNaN(word.count(reading)) ? reading / step : word.count(reading);
  return {
    ...counts,
    word,
    counts,
    transfer: transfer && {
      ...transfer,
      ohms: (reading: number) => transfer.ohms(nearCount(reading)),
      reading: (ohms: number) => word.of(transfer.reading(ohms)),
    },
    level: word.count,
    status: (reading) => counts.status(word.count(reading)),
    celsius: (reading) => counts.celsius(nearCount(reading)),
    reading: (celsius) => word.of(counts.reading(celsius)),
  };
}

function digitalModel(channel: Channel, sensor: DigitalSensor, part?: Part): DigitalModel {
  for (const field of ["circuit", "input", "selfHeating"] as const) {
    if (channel[field]) throw unsupported(field, "does not apply to a digital sensor, whose reading is its register");
  }
  const { stepC, ratedC, ignoredBits = 0 } = DIGITAL_FORMATS[sensor.format];
  const { offsetC = 0 } = channel;
  const shifted = ([coldC, hotC]: RangeC): RangeC => [coldC + offsetC, hotC + offsetC];
  const wordC: RangeC = [-32768 * stepC, 32767 * stepC];
  const rangeC = channel.rangeC ? rangeWithin(channel.rangeC, wordC, shifted(wordC)) : shifted(ratedC);
  const reading = (celsius: number): number => (celsius - offsetC) / stepC;
  const zones = digitalZones(reading(rangeC[0] - RANGE_SLACK_C), reading(rangeC[1] + RANGE_SLACK_C), ignoredBits);
  const counts: DigitalModel = {
    kind: "digital",
    level: signedWord,
    channel,
    part,
    rangeC,
    zones,
    sensor,
    stepC,
    ignoredBits,
    reading,
    cPerReading: () => stepC,
    status: (word) => zoneStatus(zones, signedWord(word)),
    // A mean of signed words is not whole, and is left as it is.
    celsius: (word) => (word > 32767 ? word - 65536 : word) * stepC + offsetC,
  };
  if (!ignoredBits) return counts;
  const level = (word: number): number => signedWord(word) - (word & ignoredBits);
  return {
    ...counts,
    counts,
    level,
    celsius: (word) => counts.celsius(Number.isNaN(level(word)) ? word : level(word)),
  };
}

function buildModel(channel: Channel): ChannelModel {
  const part = typeof channel.sensor === "string" ? findPart(channel.sensor) : undefined;
  const sensor = part ? part.sensor : (channel.sensor as Sensor);
  if (sensor.type === "thermocouple") return wordModel(thermocoupleModel(channel, sensor, part));
  if (channel.coldJunction) throw noJunction("coldJunction");
  if (sensor.type === "digital") return digitalModel(channel, sensor, part);
  return quantityOf(sensor) === "ohms"
    ? wordModel(analogueModel(channel, sensor, part))
    : wordModel(scaledModel(channel, sensor, part));
}

/** Checks a channel, and throws a ThermistryError with everything that is wrong in it. */
export function modelChannel(given: Channel): ChannelModel {
  try {
    const channel = checkSettings<Channel>(CHANNEL_FIELDS, given, "channel");
    for (const { check } of CHANNEL_RULES) check(channel);
    return buildModel(channel);
  } catch (error) {
    throw error instanceof ThermistryError ? errorOf(blamingOffset(given, allFaults(given, error.issues))) : error;
  }
}

/** A wild offset shows as a fault of the sensor, the range or the input. What goes away without the offset is its own. */
function blamingOffset(given: Channel, faults: Issue[]): Issue[] {
  if (!given?.offsetC || faults.some(({ field }) => field === "offsetC")) return faults;
  const others = issuesOf(() => modelChannel({ ...given, offsetC: undefined }));
  if (faults.every(({ field }) => others.some((other) => other.field === field))) return faults;
  const allowed = "small enough to leave the sensor a range that it can read";
  return [...invalidValue("offsetC", given.offsetC, allowed).issues, ...others];
}

/** The settings in force that depend on earlier readings. Nothing may ignore them silently. */
export function statefulFields({ average = 1, lowPass, latchFaults }: Channel): string[] {
  return [average > 1 && "average", lowPass && "lowPass", latchFaults && "latchFaults"].filter(
    (field) => typeof field === "string",
  );
}

/** For a search, which a range must not stop. A formula with no span keeps it, as it picks the formula's stretch. */
export function modelInAnyRange(channel: Channel): ChannelModel {
  const { sensor } = channel;
  const picksStretch = typeof sensor === "object" && sensor.type === "formula" && !sensor.span;
  return modelChannel(picksStretch ? channel : { ...channel, rangeC: undefined });
}
