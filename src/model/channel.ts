// A checked channel as float64 functions: the reference for every engine, approximation and export.
import * as v from "valibot";
import { invalidValue, missingField, unsupported } from "./errors.js";
import { findPart, type Part } from "./parts.js";
import { rangeWithin } from "./range.js";
import { channelSchema, sensorSchema } from "./schema.js";
import { RANGE_SLACK_C, type SensorCurve } from "./sensors/curve.js";
import { DIGITAL_FORMATS, signedWord } from "./sensors/digital.js";
import { sensorCurve } from "./sensors/index.js";
import { createThermometer, type Thermometer } from "./thermometer.js";
import { createTransfer, type Transfer } from "./transfer.js";
import type { AnalogueSensor, Channel, Circuit, DigitalSensor, Input, RangeC } from "./types.js";
import { validate } from "./validate.js";
import { analogueZones, digitalZones, okSpan, roundsToF32, type Zones, zoneStatus } from "./zones.js";

/** Where rounding a limit takes it further than this past the range, the readings cannot resolve the sensor. */
const MOST_SPILL_C = 5;

interface ModelBase {
  /** A checked copy of what the user gave. */
  channel: Channel;
  /** Where the channel names its sensor. */
  part?: Part;
  rangeC: RangeC;
  zones: Zones;
  status(reading: number): number;
  /** The curve alone: meaningful only where the status is ok. */
  celsius(reading: number): number;
  /** The inverse, unrounded; NaN where the sensor's curve does not reach. */
  reading(celsius: number): number;
}

export interface AnalogueModel extends ModelBase {
  kind: "analogue";
  sensor: AnalogueSensor;
  circuit: Circuit;
  input: Input;
  curve: SensorCurve;
  thermometer: Thermometer;
  transfer: Transfer;
}

export interface DigitalModel extends ModelBase {
  kind: "digital";
  sensor: DigitalSensor;
  stepC: number;
}

export type ChannelModel = AnalogueModel | DigitalModel;

/** What stands between an analogue sensor and its readings. */
export function frontEndOf({ circuit, input }: Partial<Channel>): { circuit: Circuit; input: Input } {
  if (!input) throw missingField("input", "it says what the readings are: counts, volts, ohms, hertz or ticks");
  if (!circuit && input.type !== "ohms") {
    throw missingField("circuit", `it says how the sensor's resistance becomes ${input.type}`);
  }
  return { circuit: circuit ?? { type: "direct" }, input };
}

function analogueModel(channel: Channel, sensor: AnalogueSensor, part?: Part): AnalogueModel {
  const { circuit, input } = frontEndOf(channel);
  const transfer = createTransfer(circuit, input);
  const curve = sensorCurve(sensor, channel.rangeC ?? part?.rangeC);
  const thermometer = createThermometer(channel, curve, circuit, part?.rangeC);
  const { rangeC } = thermometer;
  const limit = (celsius: number): number => transfer.reading(thermometer.ohms(celsius));
  const zones = analogueZones(input, transfer, limit(rangeC[0] - RANGE_SLACK_C), limit(rangeC[1] + RANGE_SLACK_C));
  const celsiusAt = (reading: number): number => thermometer.celsius(transfer.ohms(reading));
  const isNearRange = (celsius: number): boolean =>
    celsius > rangeC[0] - MOST_SPILL_C && celsius < rangeC[1] + MOST_SPILL_C;
  if (!okSpan(zones, input)?.map(celsiusAt).every(isNearRange)) {
    throw invalidValue("input", input, `able to tell temperatures from ${rangeC.join(" to ")} °C with this circuit`);
  }
  const rounds = roundsToF32(input);
  return {
    kind: "analogue",
    ...{ channel, part, rangeC, zones, sensor, circuit, input, curve, thermometer, transfer },
    status: (reading) => zoneStatus(zones, rounds ? Math.fround(reading) : reading),
    celsius: celsiusAt,
    reading(celsius) {
      const ohms = thermometer.ohms(celsius);
      return Math.abs(thermometer.celsius(ohms) - celsius) < 1e-6 ? transfer.reading(ohms) : NaN;
    },
  };
}

function digitalModel(channel: Channel, sensor: DigitalSensor, part?: Part): DigitalModel {
  for (const field of ["circuit", "input", "selfHeating"] as const) {
    if (channel[field]) throw unsupported(field, "does not apply to a digital sensor, whose reading is its register");
  }
  const { stepC, ratedC } = DIGITAL_FORMATS[sensor.format];
  const { offsetC = 0 } = channel;
  const shifted = ([coldC, hotC]: RangeC): RangeC => [coldC + offsetC, hotC + offsetC];
  const wordC: RangeC = [-32768 * stepC, 32767 * stepC];
  const rangeC = channel.rangeC ? rangeWithin(channel.rangeC, wordC, shifted(wordC)) : shifted(ratedC);
  const reading = (celsius: number): number => (celsius - offsetC) / stepC;
  const zones = digitalZones(reading(rangeC[0] - RANGE_SLACK_C), reading(rangeC[1] + RANGE_SLACK_C));
  return {
    kind: "digital",
    ...{ channel, part, rangeC, zones, sensor, stepC, reading },
    status: (word) => zoneStatus(zones, signedWord(word)),
    // A mean of signed words is not whole, and is left as it is.
    celsius: (word) => (word > 32767 ? word - 65536 : word) * stepC + offsetC,
  };
}

let schema: v.GenericSchema | undefined;

function parseChannel(value: unknown): Channel {
  if (!schema) {
    const sensor = sensorSchema();
    schema = channelSchema(v.lazy((given) => (typeof given === "string" ? v.string() : sensor)));
  }
  const channel = validate<Channel>(schema, value, "channel");
  const { rangeC, lowPass } = channel;
  if (rangeC && !(rangeC[0] < rangeC[1])) throw invalidValue("rangeC", rangeC, "[coldest, hottest], in that order");
  if (lowPass) checkCutoff(lowPass.cutoffHz, lowPass.sampleHz);
  return channel;
}

export function checkCutoff(cutoffHz: unknown, sampleHz: number): void {
  if (typeof cutoffHz === "number" && cutoffHz > 0 && cutoffHz < sampleHz / 2) return;
  throw invalidValue("lowPass.cutoffHz", cutoffHz, `above 0 and below ${sampleHz / 2}, half of sampleHz`);
}

/** Checks a channel, and throws a ThermistryError if anything in it is wrong. */
export function modelChannel(value: Channel): ChannelModel {
  const channel = parseChannel(value);
  const part = typeof channel.sensor === "string" ? findPart(channel.sensor) : undefined;
  const sensor = part ? part.sensor : (channel.sensor as AnalogueSensor | DigitalSensor);
  return sensor.type === "digital" ? digitalModel(channel, sensor, part) : analogueModel(channel, sensor, part);
}

/** The settings in force that depend on earlier readings. Nothing may ignore them silently. */
export function statefulFields({ average = 1, lowPass, latchFaults }: Channel): string[] {
  return [average > 1 && "average", lowPass && "lowPass", latchFaults && "latchFaults"].filter(
    (field) => typeof field === "string",
  );
}
