import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fit, fittedChannel, readingsToPoints } from "../../src/calibrate/index.js";
import { createConverter } from "../../src/index.js";
import { scratch, thermistry } from "../support/cli.js";

const model = "polynomial";
/** A 10 kΩ, β 3950 thermistor under a 10 kΩ pull-up, as a share of full scale. */
const share = (celsius) => 1 / (1 + Math.exp(-3950 * (1 / (celsius + 273.15) - 1 / 298.15)));
const across = (coldC, hotC, count) =>
  Array.from({ length: count }, (_, i) => coldC + ((hotC - coldC) * i) / (count - 1));

test.each(["js", "wasm"] as const)(
  "a fit to 24-bit counts holds between its points on %s, and no further",
  (engine) => {
    const base = { input: { type: "counts", bits: 24 }, offsetC: 2 } as const;
    const count = (celsius) => Math.round(2 ** 24 * share(celsius));
    const readings = across(0, 60, 13).map((celsius) => [celsius, count(celsius)] as const);
    const { points, warnings } = readingsToPoints(base, [...readings, [30, 0]], { model });
    expect(warnings).toEqual(["skipped 1 row whose reading is clipped", expect.stringContaining("offsetC 2")]);
    const curve = fit(points, { model });
    expect(curve.issues).toMatchObject([{ code: "polynomial-span" }]);
    const converter = createConverter(fittedChannel(base, curve, points).channel, { engine });
    const trueC = across(0, 60, 97);
    for (const [i, celsius] of converter.convert(trueC.map(count)).entries())
      expect(Math.abs(celsius - trueC[i])).toBeLessThan(0.03);
    expect([count(0) + 1, count(60) - 1].map(converter.status)).toEqual(["below-range", "above-range"]);
  },
);

test("the degree is no higher than the points can show", () => {
  const degreeOf = (points) => fit(points, { model, minimize: "rms" }).sensor.coefficients.length - 1;
  const noise = (i) => 0.05 * Math.sin(i * i);
  expect(degreeOf(across(0, 80, 200).map((celsius, i) => [celsius + noise(i), 500 + 10 * celsius]))).toBe(1);
  const steps = Array.from({ length: 300 }, (_, i) => 30 * (i % 3) + noise(i));
  expect(degreeOf(steps.map((celsius) => [celsius, 4096 * share(celsius)]))).toBe(2);
});

test("a degree that turns back, or that float64 cannot hold, is refused", () => {
  const kinked = [0, 1, 2, 50].map((celsius, i) => [celsius, 100 * i] as const);
  expect(() => fit(kinked, { model, degree: 3 })).toThrow("not monotonic");
  expect(() => fit(kinked, { model, degree: 4 })).toThrow("too few points");
  const narrow = across(0, 60, 13).map((celsius) => [celsius, 8e6 + 2000 * share(celsius)] as const);
  expect(() => fit(narrow, { model, degree: 6 })).toThrow("loses its digits");
  expect(fit(narrow, { model }).maxErrorC).toBeLessThan(1.5);
});

test("the command saves a polynomial for each column, which converts the log", () => {
  const rows = across(10, 50, 41).map((celsius) => [celsius, 3300 * share(celsius), 500 + 10 * celsius].join());
  const cwd = scratch({ "bath.csv": `ref,A1,A2\n${rows.join("\n")}\n` });
  const flags = "--reference ref --columns A* --input volts --scale 0.001";
  expect(thermistry(`fit bath.csv ${flags}`, { cwd }).stderr).toContain("--model polynomial");
  expect(thermistry(`fit bath.csv ${flags} --model polynomial -o rig.json`, { cwd }).stderr).toContain("beyond its");
  expect(JSON.parse(readFileSync(join(cwd, "rig.json"), "utf8")).channels.A2.sensor).toEqual({
    type: "polynomial",
    coefficients: [expect.closeTo(-50, 9), expect.closeTo(100, 9)],
    span: [0.6, 1],
  });
  const lines = thermistry("convert bath.csv --profile rig.json", { cwd }).stdout.trim().split("\n").slice(1);
  expect(lines).toHaveLength(41);
  for (const [celsius, , , ...results] of lines.map((line) => line.split(",").map(Number)))
    expect(results).toEqual([expect.closeTo(celsius, 1), celsius]);
});

test("the flags that a fit prints give its curve", () => {
  const { stdout } = thermistry("fit --model polynomial --reading 0:800,25:500,60:200");
  const flags = /As flags: (.*)/.exec(stdout)?.[1];
  const converted = thermistry(`convert ${flags} --bits 10 --columns n`, { input: "n\n800\n500\n200\n199\n" });
  expect(converted.stdout).toBe("n,n_c\n800,0.00\n500,25.00\n200,60.00\n199,\n");
});
