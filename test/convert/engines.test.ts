import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createConverter, STATUS_NAMES } from "../../src/index.js";
import { BETA, EVERY_CHANNEL, NTC_12_BIT } from "../support/channels.js";
import { platinumOhms } from "../support/curves.js";
import { sharedJson, sharedTable } from "../support/outside.js";

const ENGINES = ["wasm", "js"];

/** Every count up to 16 bits; beyond, the range, the doorsteps of its ends, and values that no sensor gives. */
function readingsFor(channel) {
  const converter = createConverter(channel);
  const { bits, signed } = channel.input;
  const lowest = signed ? -(2 ** (bits - 1)) : 0;
  if (bits <= 16) return Int32Array.from({ length: 2 ** bits + 4 }, (_, i) => lowest + i - 2);
  const [coldC, hotC] = converter.rangeC;
  const inRange = Array.from({ length: 3001 }, (_, i) => converter.reading(coldC + ((hotC - coldC) * i) / 3000));
  const ends = [converter.reading(coldC - 0.001), converter.reading(hotC + 0.001)];
  const near = ends.flatMap((end) => Array.from({ length: 41 }, (_, i) => end * (1 + (i - 20) * 5e-8)));
  const all = [...inRange, ...near, 0, -0, -1, 1e-40, 3.3, 1e30, 2 ** bits - 1, 2 ** bits, Infinity, -Infinity, NaN];
  return bits > 24 ? Float64Array.from(all) : Float32Array.from(all);
}

function compareWithFloat64(channel, options) {
  const converter = createConverter(channel, options);
  expect(converter.engine).toBe(options.engine);
  const readings = readingsFor(channel);
  const status = new Uint8Array(readings.length);
  const out = converter.convert(readings, { status });
  const found = { good: 0, worst: 0, wrongStatuses: [] };
  readings.forEach((reading, i) => {
    const isOk = status[i] === 0;
    if (STATUS_NAMES[status[i]] !== converter.status(reading) || isOk === Number.isNaN(out[i]))
      found.wrongStatuses.push(reading);
    if (isOk) found.worst = Math.max(found.worst, Math.abs(out[i] - converter.temperature(reading)));
    if (isOk) found.good++;
  });
  expect(found.wrongStatuses).toEqual([]);
  expect(found.good).toBeGreaterThan(100);
  expect(found.worst).toBeLessThan(options.unit === "F" ? 0.0018 : 0.001);
}

describe.each(ENGINES)("the %s engine", (engine) => {
  test.each(EVERY_CHANNEL)("is within 0.001 °C of float64: %s", (name, channel) => {
    compareWithFloat64(channel, { engine, unit: ["C", "F", "K"][name.length % 3] });
  });

  test("passes the shared cases", (context) => {
    for (const { name, channel, readings } of sharedJson(context, "cases/conversions.json")) {
      const converter = createConverter(channel, { engine });
      const codes = new Uint8Array(readings.length);
      const out = converter.convert(
        readings.map((row) => row.reading),
        { status: codes },
      );
      readings.forEach(({ reading, celsius, status = "ok" }, i) => {
        const label = `${name} at ${reading}`;
        expect([STATUS_NAMES[codes[i]], converter.status(reading)], label).toEqual([status, status]);
        if (status !== "ok") {
          expect([out[i], converter.temperature(reading)], label).toEqual([NaN, NaN]);
          return;
        }
        expect(Math.abs(out[i] - celsius), label).toBeLessThan(0.001);
        expect(Math.abs(converter.temperature(reading) - celsius), label).toBeLessThan(0.0001);
      });
    }
  });

  test("reproduces IEC 60751's table to its rounding", (context) => {
    const rows = sharedTable(context, "iec60751-pt100").slice(1, -1);
    const converter = createConverter({ sensor: "pt100", input: { type: "ohms" } }, { engine });
    const out = converter.convert(rows.map(([, ohms]) => ohms));
    rows.forEach(([celsius, ohms], i) => {
      expect(Math.abs(converter.reading(celsius) - ohms)).toBeLessThan(0.00501);
      const ohmsPerC = platinumOhms(celsius + 0.5) - platinumOhms(celsius - 0.5);
      expect(Math.abs(out[i] - celsius)).toBeLessThan(0.005 / ohmsPerC + 0.001);
    });
  });

  test("reads every register word, signed or not", () => {
    const converter = createConverter({ sensor: { type: "digital", format: "tmp117" } }, { engine });
    const words = Uint16Array.from({ length: 65536 }, (_, i) => i);
    const expected = Float32Array.from(new Int16Array(words.buffer), (word) =>
      word >= -7040 && word <= 19200 ? word / 128 : NaN,
    );
    // Enough passes to reach the lookup table.
    for (let pass = 0; pass < 5; pass++) {
      for (const array of [words, new Int16Array(words.buffer)]) {
        expect(converter.convert(array).every((value, i) => Object.is(value, expected[i]))).toBe(true);
      }
    }
    expect([...converter.convert([0.5, 65536, -32769])]).toEqual([NaN, NaN, NaN]);
  });

  test("gives the same bits whatever the array's type, length or offset, by table or formula", () => {
    const types = [
      Int8Array,
      Uint8Array,
      Uint8ClampedArray,
      Int16Array,
      Uint16Array,
      Int32Array,
      Uint32Array,
      Float32Array,
      Float64Array,
    ];
    const counted = EVERY_CHANNEL.filter(([name, { input }]) => input.bits && /^(beta|pt100|uneven)/.test(name));
    for (const [name, channel] of counted) {
      const warm = createConverter(channel, { engine });
      warm.convert(new Uint16Array(2 ** 21));
      const value = fc.oneof(fc.integer({ min: -5, max: 2 ** Math.min(channel.input.bits, 30) + 5 }), fc.integer());
      const property = fc.property(
        fc.constantFrom(...types),
        fc.array(value, { maxLength: 70, size: "max" }),
        fc.nat(5),
        (Type, values, skip) => {
          const readings = Type.from(values).subarray(skip);
          const run = (converter, array) => {
            const status = new Uint8Array(array.length);
            const bits = (targets) => [...new Uint32Array(converter.convert(array, targets).buffer)];
            return [bits({ status }), [...status], bits({})];
          };
          const alone = Array.from(readings, (reading) => run(warm, [reading]));
          expect(run(warm, readings), name).toEqual([0, 1, 0].map((part) => alone.flatMap((result) => result[part])));
        },
      );
      fc.assert(property, { numRuns: 25 });
    }
  });
});

test("a channel that f32 cannot hold falls back to JS, and says why", () => {
  const channel = {
    sensor: {
      type: "table",
      points: [
        [0, 1000],
        [100, 1001],
      ],
    },
    input: { type: "ohms" },
  };
  expect(createConverter(channel)).toMatchObject({ engine: "js", fallbackReason: expect.stringContaining("0.001 °C") });
  expect(createConverter(channel).convert([1000.5])[0]).toBe(50);
  expect(() => createConverter(channel, { engine: "wasm" })).toThrow(
    expect.objectContaining({ code: "engine-unavailable" }),
  );
});

test("whatever channel the kernels accept, they hold within 0.001 °C", () => {
  const decades = (from, to) => fc.double({ min: from, max: to, noNaN: true }).map((power) => 10 ** power);
  const sensor = fc.oneof(
    fc.record({ type: fc.constant("beta"), r25: decades(0, 7), beta: decades(2, 4) }),
    fc.record({ type: fc.constant("platinum"), r0: decades(0, 4), a: decades(-3, -2.2) }),
  );
  const circuit = fc.record({
    type: fc.constant("divider"),
    side: fc.constantFrom("low", "high"),
    fixedOhms: decades(1, 6),
    supplyVolts: decades(-1, 2),
    seriesOhms: decades(-2, 3),
  });
  let accepted = 0;
  const property = fc.property(sensor, circuit, (sensor, circuit) => {
    const channel = { sensor, circuit, input: { type: "volts" } };
    try {
      if (createConverter(channel).engine === "js") return;
    } catch (error) {
      expect(error.message).toMatch(/^input .* able to tell temperatures/);
      return;
    }
    accepted++;
    compareWithFloat64(channel, { engine: "wasm" });
  });
  fc.assert(property, { numRuns: 150 });
  expect(accepted).toBeGreaterThan(50);
});

test("more converters than the arena holds can take turns", () => {
  const make = (offsetC) =>
    createConverter({ ...NTC_12_BIT, input: { type: "counts", bits: 16 }, offsetC }, { engine: "wasm" });
  const converters = Array.from({ length: 40 }, (_, i) => make(i));
  const readings = new Uint16Array(300_000).fill(32768);
  for (let round = 0; round < 3; round++) {
    converters.forEach((converter, i) => {
      expect(converter.convert(round === 1 ? readings.subarray(0, 5) : readings).at(-1)).toBeCloseTo(25 + i, 3);
    });
  }
});

test("a table of 10,000 points runs in WebAssembly", () => {
  const reference = createConverter({ sensor: BETA, input: { type: "ohms" } });
  const points = Array.from({ length: 10_000 }, (_, i) => [i / 50 - 50, reference.reading(i / 50 - 50)]);
  compareWithFloat64({ sensor: { type: "table", points }, input: { type: "ohms" } }, { engine: "wasm" });
});
