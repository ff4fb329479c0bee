import { describe, expect, test, vi } from "vitest";
import { createConverter, STATUS_NAMES } from "../../src/index.js";
import { BETA, NTC_12_BIT, PULL_UP } from "../support/channels.js";
import { betaOhms } from "../support/curves.js";

const failure = (code, text) =>
  expect.objectContaining({ name: "ThermistryError", code, message: expect.stringMatching(text) });

describe("one reading", () => {
  const converter = createConverter(NTC_12_BIT, { unit: "F" });

  test("follows the divider and the Beta equation", () => {
    const count = (4096 * betaOhms(37)) / (betaOhms(37) + 10000);
    expect(converter.temperature(count)).toBeCloseTo(98.6, 9);
    expect(converter.reading(98.6)).toBeCloseTo(count, 8);
    expect(converter.resistance(count)).toBeCloseTo(betaOhms(37), 8);
    expect(converter.rangeC).toEqual([-55, 300]);
  });

  test.each([
    [0, "short"],
    [4095, "open"],
    [4096, "invalid"],
    [-1, "invalid"],
    [NaN, "invalid"],
    ["2048", "invalid"],
    [null, "invalid"],
    [3, "above-range"],
    [4090, "below-range"],
  ])("%s is %s", (reading, status) => {
    expect([converter.status(reading), converter.temperature(reading)]).toEqual([status, NaN]);
  });

  test("self-heating takes off the sensor's own power over its dissipation constant", () => {
    const selfHeating = { wattsPerC: 0.001, duty: 0.5 };
    const heated = createConverter({ ...NTC_12_BIT, circuit: { ...PULL_UP, supplyVolts: 5 }, selfHeating });
    expect(heated.temperature(2048)).toBeCloseTo(25 - (0.5 * 2.5 ** 2) / 10000 / 0.001, 9);
  });

  test("a correction gives the volts that a count stands for, and says nothing outside its span", () => {
    const input = {
      type: "counts",
      bits: 12,
      correction: [
        [100, 0.2],
        [1000, 1],
        [3000, 2.3],
      ],
    };
    const corrected = createConverter({ sensor: BETA, circuit: { ...PULL_UP, supplyVolts: 3.3 }, input });
    expect(corrected.convert([2000])[0]).toBeCloseTo(25, 3);
    expect([99, 3001].map(corrected.status)).toEqual(["clipped", "clipped"]);
  });
});

describe.each(["wasm", "js"])("arrays on %s", (engine) => {
  const converter = createConverter(NTC_12_BIT, { engine });
  const counts = Float32Array.from({ length: 20_000 }, (_, i) => 500 + (i % 3001));
  const expected = converter.convert(counts);

  test("what is not a number is invalid, and never zero", () => {
    const status = new Uint8Array(5);
    converter.convert([null, "", "2048", undefined, 2048], { status });
    expect([...status].map((code) => STATUS_NAMES[code])).toEqual(["invalid", "invalid", "invalid", "invalid", "ok"]);
  });

  test("takes BigInt arrays and empty ones", () => {
    expect(converter.convert(BigInt64Array.of(2048n))[0]).toBeCloseTo(25, 3);
    expect(converter.convert([])).toEqual(new Float32Array(0));
  });

  test("fills only the start of a longer out", () => {
    const out = new Float32Array(3).fill(7);
    expect(converter.convert([2048], { out })).toHaveLength(1);
    expect([...out.subarray(1)]).toEqual([7, 7]);
  });

  test.each([0, 5, -5])("out may overlap the readings, %i elements on", (shift) => {
    const memory = new Float32Array(counts.length + 10);
    memory.set(counts, 5);
    const out = memory.subarray(5 + shift, 5 + shift + counts.length);
    expect(converter.convert(memory.subarray(5, -5), { out }).every((value, i) => value === expected[i])).toBe(true);
  });

  test.each([
    [[[1, 2], { out: new Float32Array(1) }], /^out .* at least 2/],
    [[[1], { out: new Float64Array(1) }], /^out .*Float32Array/],
    [[[1, 2], { status: new Uint8Array(1) }], /^status/],
    [[[1], new Float32Array(1)], /{ out, status }/],
    [[2048], /^readings/],
    [[new DataView(new ArrayBuffer(4))], /^readings/],
  ])("refuses wrong arguments %#", (args, text) => {
    expect(() => converter.convert(...args)).toThrow(text);
  });
});

test.each([
  [
    { circuit: { type: "divider", side: "low", fixedOhm: 1 } },
    "unknown-field",
    /circuit.fixedOhm .*did you mean "fixedOhms"/,
  ],
  [{ circuit: { type: "divider", fixedOhms: 1 } }, "missing-field", /circuit.side .*low.*high/],
  [{ sensor: { ...BETA, r25: -1 } }, "invalid-value", /sensor.r25 is -1; .* above 0/],
  [{ sensor: "pt101" }, "unknown-part", /did you mean "pt100"/i],
  [{ input: { type: "volts" } }, "missing-field", /circuit.supplyVolts/],
  [{ input: { type: "counts", bits: 33 } }, "invalid-value", /input.bits is 33; .*1 to 32/],
  [{ input: { type: "hertz" } }, "invalid-value", /input.type/],
  [{ rangeC: [50, 0] }, "invalid-value", /rangeC/],
  [{ sensor: "pt100", rangeC: [0, 900] }, "invalid-value", /-200 to 850/],
  [
    {
      sensor: {
        type: "table",
        points: [
          [0, 3],
          [1, 4],
          [2, 1],
        ],
      },
    },
    "invalid-value",
    /monotonic/,
  ],
  [{ circuit: { type: "ratio", referenceOhms: 1e5 }, selfHeating: { wattsPerC: 1 } }, "unsupported", /selfHeating/],
  [{ average: 4 }, "unsupported", /average .*createMonitor/],
  [{ latchFaults: true }, "unsupported", /latchFaults .*createMonitor/],
])("a bad channel is refused: %j", (change, code, text) => {
  expect(() => createConverter({ ...NTC_12_BIT, ...change })).toThrow(failure(code, text));
});

test("a bad option is refused", () => {
  expect(() => createConverter(NTC_12_BIT, { unit: "R" })).toThrow(failure("invalid-value", /unit .*C, F, K/));
  expect(() => createConverter(NTC_12_BIT, { units: "F" })).toThrow(failure("unknown-field", /did you mean "unit"/));
});

test("without WebAssembly, auto falls back and says why, and wasm throws", async () => {
  vi.resetModules();
  const fresh = await import("../../src/index.js");
  vi.stubGlobal("WebAssembly", undefined);
  try {
    const converter = fresh.createConverter(NTC_12_BIT);
    expect(converter).toMatchObject({ engine: "js", fallbackReason: "this host has no WebAssembly" });
    expect(converter.convert([2048])[0]).toBe(25);
    expect(() => fresh.createConverter(NTC_12_BIT, { engine: "wasm" })).toThrow(
      failure("engine-unavailable", /no WebAssembly/),
    );
  } finally {
    vi.unstubAllGlobals();
  }
});
