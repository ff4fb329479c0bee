// The shape of a channel and a profile. Each message says what is allowed. Rules between fields live with the model.
import * as v from "valibot";
import { finite, oneOf, positive, wholeNumber } from "./validate.js";

export const MAX_TABLE_POINTS = 10_000;
const MAX_AVERAGE = 1_000_000;

function pairs(description: string): v.GenericSchema {
  const allowed = `a list of 2 to ${MAX_TABLE_POINTS} pairs of ${description}`;
  const pair = v.strictTuple([finite(), finite()], `a pair of ${description}`);
  return v.pipe(v.array(pair, allowed), v.minLength(2, allowed), v.maxLength(MAX_TABLE_POINTS, allowed));
}

function variants(shapes: Record<string, v.ObjectEntries>, shared: v.ObjectEntries = {}): v.GenericSchema {
  return v.variant(
    "type",
    Object.entries(shapes).map(([type, entries]) => v.strictObject({ type: v.literal(type), ...entries, ...shared })),
    `one of ${Object.keys(shapes).join(", ")}`,
  );
}

export function sensorSchema(): v.GenericSchema {
  const cubic = { a: finite(), b: finite(), c: finite(), referenceOhms: v.optional(positive()) };
  const optional = v.optional(finite());
  return variants({
    beta: { r25: positive(), beta: positive() },
    "steinhart-hart": cubic,
    "steinhart-hart-4": { ...cubic, d: finite() },
    table: { points: pairs("[°C, ohms]") },
    platinum: { r0: positive(), a: v.optional(positive()), b: optional, c: optional },
    digital: { format: oneOf(["ds18b20", "lm75", "tmp117"]) },
  });
}

function circuitSchema(): v.GenericSchema {
  const side = v.picklist(["low", "high"], "low (sensor to ground) or high (sensor to supply)");
  const halfBridge = { side, fixedOhms: positive(), supplyVolts: v.optional(positive()) };
  const gain = v.optional(v.pipe(finite(), v.notValue(0, "a number other than 0")));
  return variants(
    {
      divider: { ...halfBridge, loadOhms: v.optional(positive()) },
      bridge: { ...halfBridge, topOhms: positive(), bottomOhms: positive(), gain },
      current: { amps: positive(), gain },
      ratio: { referenceOhms: positive(), gain },
      astable: { position: oneOf(["a", "b"]), fixedOhms: positive(), farads: positive() },
      direct: {},
    },
    { seriesOhms: v.optional(v.pipe(finite(), v.minValue(0, "0 or more"))), parallelOhms: v.optional(positive()) },
  );
}

function inputSchema(): v.GenericSchema {
  const optional = v.optional(positive());
  return variants({
    counts: {
      bits: wholeNumber(1, 32),
      signed: v.optional(v.boolean("true or false")),
      fullScale: optional,
      referenceVolts: optional,
      correction: v.optional(pairs("[count, volts]")),
    },
    volts: { scale: optional },
    ohms: { scale: optional },
    hertz: {},
    ticks: { clockHz: positive(), bits: v.optional(wholeNumber(1, 32)) },
  });
}

export function channelSchema(sensor: v.GenericSchema): v.GenericSchema {
  const duty = v.pipe(positive(), v.maxValue(1, "above 0 and at most 1"));
  return v.strictObject({
    sensor,
    circuit: v.optional(circuitSchema()),
    input: v.optional(inputSchema()),
    rangeC: v.optional(v.strictTuple([finite(), finite()], "a pair of [coldest, hottest] in °C")),
    offsetC: v.optional(finite()),
    selfHeating: v.optional(v.strictObject({ wattsPerC: positive(), duty: v.optional(duty) })),
    average: v.optional(wholeNumber(1, MAX_AVERAGE)),
    lowPass: v.optional(v.strictObject({ cutoffHz: positive(), sampleHz: positive() })),
    latchFaults: v.optional(v.boolean("true or false")),
    column: v.optional(v.union([v.string(), wholeNumber(1, 1e9)], "a header name, or a number counted from 1")),
  });
}

export function profileSchema(
  channel: v.GenericSchema = channelSchema(v.union([v.string(), sensorSchema()])),
): v.GenericSchema {
  return v.strictObject({
    $schema: v.optional(v.string("a URL or path")),
    version: v.literal(1, "1, the only version that this release reads"),
    channels: v.record(v.string(), channel, "an object of named channels"),
  });
}
