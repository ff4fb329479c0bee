import { describe, expect, test } from "vitest";
import { readingsToPoints } from "../../src/calibrate/index.js";
import { betaOhms, steps } from "../support/curves.js";

describe("raw readings", () => {
  const circuit = { type: "divider", side: "low", fixedOhms: 1e4 };
  const channel = { circuit, input: { type: "counts", bits: 12 } };
  const readings = steps(5, 50, 1).map((celsius) => [celsius, (4096 * betaOhms(celsius)) / (betaOhms(celsius) + 1e4)]);

  test("become points, without faults or a DS18B20's error values", () => {
    const { points, warnings } = readingsToPoints(channel, [
      [85, 2000],
      [-127, 2000],
      [20, 4095],
      [NaN, 9],
      ...readings,
    ]);
    expect(points).toEqual(readings.map(([celsius]) => [celsius, expect.closeTo(betaOhms(celsius), 6)]));
    expect(warnings.join()).toMatch(/85 °C.*-127 °C.*is open.*not a number/);
  });

  test("allow for the channel's offset and self-heating", () => {
    const heated = {
      ...channel,
      circuit: { ...circuit, supplyVolts: 5 },
      offsetC: 0.3,
      selfHeating: { wattsPerC: 1e-3 },
    };
    // At mid-scale the sensor has 2.5 V across 10 kΩ, which is 0.625 mW.
    expect(readingsToPoints(heated, [[25, 2048]]).points).toEqual([[expect.closeTo(25.325, 9), 1e4]]);
  });

  test("warn that a curve will make up for the offset, unless there is none", () => {
    const issuesWith = (offsetC) => readingsToPoints({ ...channel, offsetC }, readings).issues;
    expect(issuesWith(0.3)).toMatchObject([{ code: "offset-in-curve", remedies: [{ field: "offsetC", value: 0 }] }]);
    expect(issuesWith(0)).toEqual([]);
  });
});

test.for([
  ["coldJunction.column", { input: { type: "volts" }, coldJunction: { column: "cj" } }],
  ["coldJunction.channel", { input: { type: "volts" }, coldJunction: { channel: "board" } }],
  ["input.type", { input: { type: "celsius", voltsPerC: 41.276e-6 }, coldJunction: { celsius: 25 } }],
])("no model is fitted to a thermocouple with %s, and the refusal names trim", ([field, channel]) => {
  const readings = steps(100, 400, 100).map((celsius) => [celsius, 41e-6 * celsius]);
  for (const method of [{}, { model: "polynomial" }, { formula: "a * V", parameters: { a: 1 } }]) {
    expect(() => readingsToPoints(channel, readings, method)).toThrow(
      expect.objectContaining({ field, message: expect.stringContaining("trim") }),
    );
  }
});
