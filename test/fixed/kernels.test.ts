import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { formatFixed, log2Fixed, macChain, rationalFixed } from "../../src/fixed/index.js";
import { sharedPath } from "../support/outside.js";
import { firstDifference, span } from "./channels.js";

const ALL_UNSIGNED = Uint16Array.from(span(0, 65535));
const ALL_SIGNED = Int16Array.from(ALL_UNSIGNED);

const PUBLISHED_RATIONAL = {
  inputShift: 0,
  ...{ topSlope: 1842, topShift: 8, topBase: -21404 },
  ...{ bottomSlope: 4125, bottomSign: -1, bottomShift: 8, bottomBase: 4036 },
  ...{ quotientShift: 11, lineSlope: 301, lineShift: 8, lineBase: 4693 },
};

function log2ByDefinition(x) {
  if (x === 0) return 0;
  let log = x.toString(2).length - 1;
  let m = x * 2 ** (15 - log);
  for (let step = 0; step < 12; step++) {
    m = Math.floor((m * m) / 32768);
    log = 2 * log + (m >= 65536 ? 1 : 0);
    if (m >= 65536) m = Math.floor(m / 2);
  }
  return log;
}

function chainByDefinition(x, coefficients, shifts) {
  const wrap = (value) => BigInt.asIntN(16, value);
  const sum = shifts.reduce(
    (acc, shift, i) => wrap((wrap(acc + BigInt(coefficients[i])) * BigInt(x)) >> BigInt(shift)),
    0n,
  );
  return Number(wrap(sum + BigInt(coefficients.at(-1))));
}

function avrColumn(context, column) {
  const [, ...lines] = readFileSync(sharedPath(context, "cases/avr-routines.csv"), "utf8").trim().split("\n");
  return lines.map((line) => Number(line.split(",")[column]));
}

describe.each(["wasm", "js"])("on %s", (engine) => {
  test("log2Fixed follows its definition on every input", () => {
    const logs = log2Fixed(ALL_UNSIGNED, { engine });
    expect(firstDifference(logs, ALL_UNSIGNED.map(log2ByDefinition))).toBe(-1);
    expect([0, 3, 10, 1000, 65535].map((x) => logs[x])).toEqual([0, 6491, 13606, 40819, 65535]);
    const shortfalls = span(1, 65535).map((x) => 4096 * Math.log2(x) - logs[x]);
    expect(shortfalls.filter((shortfall) => shortfall < 0 || shortfall >= 1.14)).toEqual([]);
  });

  test("macChain is exact for any input, coefficients and shifts", () => {
    const word = fc.oneof(fc.integer({ min: -32768, max: 32767 }), fc.constantFrom(-32768, 32767, -1));
    const shift = fc.oneof(fc.integer({ min: 0, max: 31 }), fc.constant(16));
    const stages = fc.array(fc.tuple(word, shift), { maxLength: 9 });
    fc.assert(
      fc.property(fc.array(word, { maxLength: 70, size: "max" }), stages, word, (inputs, pairs, last) => {
        const [coefficients, shifts] = [[...pairs.map(([c]) => c), last], pairs.map(([, s]) => s)];
        const expected = inputs.map((x) => chainByDefinition(x, coefficients, shifts));
        expect([...macChain(Int16Array.from(inputs), coefficients, shifts, { engine })]).toEqual(expected);
      }),
      { numRuns: 300 },
    );
  });

  test("macChain reproduces the published polynomial", (context) => {
    const inputs = Int16Array.from(span(0, 4095), (n) => (n + 2048) << 4);
    const coefficients = [-14285, 1850, 2802, -1640, -6812, 676, -1829, 735];
    const results = macChain(inputs, coefficients, [16, 16, 12, 16, 16, 16, 16], { engine });
    expect([...results]).toEqual(avrColumn(context, 1));
  });

  test("rationalFixed reproduces the published rational", (context) => {
    expect([...rationalFixed(span(0, 4095), PUBLISHED_RATIONAL, { engine })]).toEqual(avrColumn(context, 2));
  });

  test("a kernel works in place, at any length, on a view, and leaves its input alone", () => {
    for (const length of [0, 1, 31, 4096, 4097, 9000]) {
      const values = ALL_UNSIGNED.slice(777, 780 + length).subarray(3);
      const expected = values.map(log2ByDefinition);
      expect(firstDifference(log2Fixed(values, { engine }), expected)).toBe(-1);
      expect(firstDifference(values, ALL_UNSIGNED.subarray(780, 780 + length))).toBe(-1);
      expect(log2Fixed(values, { engine, out: values })).toBe(values);
      expect(firstDifference(values, expected)).toBe(-1);
    }
  });

  // These quotients are exact in float64, where toFixed also rounds ties away from zero.
  test.each([
    [4, 4],
    [6, 2],
    [0, 0],
    [0, 2],
    [8, 0],
    [16, 16],
    [3, 5],
  ])("formatFixed gives %i fraction bits %i decimals", (bits, decimals) => {
    for (const values of [ALL_SIGNED, ALL_UNSIGNED]) {
      const expected = Array.from(values, (value) => (value / 2 ** bits).toFixed(decimals).replace(/^-(?=[0.]+$)/, ""));
      expect(firstDifference(formatFixed(values, bits, { decimals, engine }), expected)).toBe(-1);
    }
  });
});

test("formatFixed is exact by default, and takes one value or a plain array", () => {
  expect(formatFixed(-645, 4)).toBe("-40.3125");
  expect(formatFixed([1601, -1, 65535], 6)).toEqual(["25.015625", "-0.015625", "1023.984375"]);
  expect(formatFixed(new Int16Array(0), 4)).toEqual([]);
});

test("both engines agree on any rational, overflow and a zero divisor included", () => {
  const anyOf = (field) =>
    field.endsWith("Shift") ? fc.integer({ min: 0, max: 31 }) : fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }));
  const constants = fc.record(
    Object.fromEntries(Object.keys(PUBLISHED_RATIONAL).map((field) => [field, anyOf(field)])),
  );
  const inputs = ALL_UNSIGNED.filter((x) => x % 257 === 0);
  fc.assert(
    fc.property(constants, (k) => {
      expect(rationalFixed(inputs, k, { engine: "js" })).toEqual(rationalFixed(inputs, k, { engine: "wasm" }));
    }),
    { numRuns: 400 },
  );
});

test.each([
  [() => log2Fixed([70000]), "values[0] is 70000; it must be a whole number from 0 to 65535"],
  [() => log2Fixed(Int16Array.of(1, -1)), "values[1] is -1"],
  [() => log2Fixed(7), "values is 7; it must be an array"],
  [() => log2Fixed([1], { out: new Int16Array(1) }), "out must be a Uint16Array of 1 values"],
  [() => log2Fixed(ALL_UNSIGNED.subarray(0, 9000), { out: ALL_UNSIGNED.subarray(1, 9001) }), "or apart from it"],
  [() => macChain([1.5], [1], []), "inputs[0] is 1.5"],
  [() => macChain([1], [], []), "coefficients.length is 0"],
  [() => macChain([1], [1, 2], [16, 16]), "shifts.length is 2; it must be 1"],
  [() => macChain([1], [1, 2], [32]), "shifts[0] is 32"],
  [() => rationalFixed([1], { ...PUBLISHED_RATIONAL, topShift: -1 }), "topShift is -1"],
  [() => formatFixed(1, 17), "fractionBits is 17; it must be a whole number from 0 to 16"],
  [() => formatFixed(1), "fractionBits is missing"],
  [() => formatFixed(0.5, 4), "values[0] is 0.5"],
])("a bad argument is refused: %#", (call, message) => {
  expect(call).toThrow(expect.objectContaining({ name: "ThermistryError", message: expect.stringContaining(message) }));
});
