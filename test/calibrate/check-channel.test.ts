import { expect, test } from "vitest";
import { checkChannel, errorBudget, operatingPoint } from "../../src/calibrate/index.js";
import { otherConventions } from "../../src/model/check/conventions.js";
import { namedParts } from "../../src/model/parts.js";
import { isResistive } from "../../src/model/sensors/index.js";
import { NTC_12_BIT } from "../support/channels.js";
import { scratch, thermistry } from "../support/cli.js";
import { sharedJson, sharedTable } from "../support/outside.js";

const input = { type: "ohms" };
const three = ([a, b, c]) => ({ type: "steinhart-hart", a, b, c });
const [A, B, C] = [1.129241e-3, 2.341077e-4, 8.77547e-8];

test.for([
  [0, /1 Ω at 25 °C.*--sensor-reference-ohms/],
  [1, /35\.016/],
  [2, /warning: .*minus sign.*-5\.775e-7/],
  [3, /warning: .*--alpha/],
  [4, /warning: .*base 2.*10 kΩ/],
  [5, /e-3, e-4 and e-7/],
  [6, /coefficients are the maker's/],
  [7, /warning: .*at 277 °C/],
])("the command names shared mistake %i", ([index, expected], context) => {
  const { stdout, stderr } = thermistry(sharedJson(context, "cases/mistakes.json")[index].args);
  expect(stdout + stderr).toMatch(expected);
  expect(stderr.trim().split("\n")).toHaveLength(1);
});

test.for([
  ["base 10", three([A, B * Math.LN10, C * Math.LN10 ** 3]), 1e4, 25],
  ["base 2", three([A, B * Math.LN2, C * Math.LN2 ** 3]), 1e4, 25],
  ["reversed", three([C, B, A]), 1e4, 25],
  ["no powers", three([1.129241, 2.341077, 8.77547]), 1e4, 25],
  ["R(T)", { type: "steinhart-hart-4", a: -14.6337, b: 4791.842, c: -115334, d: -3.730535e6 }, 6531, 35],
  ["kΩ", { type: "beta", r25: 10, beta: 3950 }, 1e4, 25],
  ["swapped", { type: "beta", r25: 3950, beta: 1e4 }, 1e4, 25],
  ["B's sign", { type: "platinum", r0: 100, b: 5.775e-7 }, 216.601, 312.8],
  ["α as A", { type: "platinum", r0: 100, a: 0.00392 }, 139.2, 100],
])("%s is found, and its first correction is right", ([, sensor, ohms, celsius]) => {
  expect(checkChannel({ sensor, input })).toMatchObject([{ field: "sensor" }]);
  const channel = { sensor: otherConventions(sensor)[0].sensor, input };
  expect(operatingPoint(channel, { ohms }).temperatureC).toBeCloseTo(celsius, 1);
  expect(checkChannel(channel)).toEqual([]);
});

test("every catalogue part is sound in a matched divider, by name and by its coefficients", () => {
  for (const { part } of namedParts().filter(({ part }) => isResistive(part.sensor))) {
    const fixedOhms = operatingPoint({ sensor: part.name, input }, { temperatureC: 25 }).ohms;
    const rest = { circuit: { type: "divider", side: "low", fixedOhms }, input: { type: "counts", bits: 10 } };
    for (const sensor of [part.name, part.sensor]) expect(checkChannel({ sensor, ...rest }), part.name).toEqual([]);
  }
});

test("a circuit that cannot resolve its sensor is found", () => {
  const circuit = { type: "ratio", referenceOhms: 430 };
  expect(checkChannel({ sensor: "pt1000", circuit, input: { type: "counts", bits: 15 } })).toMatchObject([
    { code: "unresolved-sensor", field: "circuit.referenceOhms" },
  ]);
});

test("--alpha gives platinum's curve", () => {
  const { stdout, stderr } = thermistry("calc --r0 100 --alpha 0.00392 --resistance 139.2 --json");
  expect([JSON.parse(stdout).temperatureC, stderr]).toEqual([expect.closeTo(100, 4), ""]);
});

test("the budget covers a hot-end part's distance from its Beta curve", (context) => {
  const ohms = new Map(sharedTable(context, "semitec-104GT-2"));
  const beta = Math.log(1e5 / ohms.get(50)) / (1 / 298.15 - 1 / 323.15);
  const channel = { sensor: { type: "beta", r25: 1e5, beta }, input };
  const errorC = operatingPoint(channel, { ohms: ohms.get(250) }).temperatureC - 250;
  const { fit } = errorBudget(channel, { stepC: 50 }).rows.find((row) => row.temperatureC === 250).termsC;
  expect(fit).toBeGreaterThan(errorC);
  expect(fit).toBeLessThan(3 * errorC);
});

test("convert blames the curve once, and not the readings", () => {
  const cwd = scratch({ "log.csv": "x,y\n10000,10000\n9000,9000\n" });
  const curve = "--coefficients=0.003354016,0.000256985,2.620131e-6,6.383091e-8";
  const { stderr } = thermistry(`convert log.csv --columns x,y --input ohms ${curve}`, { cwd });
  expect(stderr.match(/--sensor-reference-ohms/g)).toHaveLength(1);
  expect(stderr).not.toContain("--scale");
});

test.for(["c", "klipper", "duckdb"])("an export to %s carries the finding", (target) => {
  const { stdout, stderr } = thermistry(
    `export --to ${target} --r25 100k --beta 3950 --pull-up 4.7k --bits 10 --range 20:250`,
  );
  expect(stdout).toMatch(/holds from 25/);
  expect(stderr.match(/holds from 25/g)).toHaveLength(1);
});

test("coefficients for kΩ are called that, even of a part that is 5% from its nominal value", () => {
  for (const kilohms of [9.5, 9.56, 9.64, 10.5]) {
    const sensor = three([1 / 298.15 - Math.log(kilohms) / 3490, 1 / 3490, 1e-9]);
    expect(checkChannel({ sensor, input })[0].message).toMatch(/perhaps the coefficients are for kΩ/);
  }
});

test("an offset in kelvin is blamed on the offset", () => {
  const channel = { ...NTC_12_BIT, sensor: "NCP18XH103F03RB", offsetC: 273.15 };
  expect(checkChannel({ ...channel, rangeC: undefined })).toMatchObject([
    { code: "unlikely-offset", field: "offsetC" },
  ]);
  expect(() => checkChannel({ ...channel, rangeC: [-20, 110] })).toThrow(expect.objectContaining({ field: "offsetC" }));
});
