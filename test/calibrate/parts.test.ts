import { expect, test } from "vitest";
import { PART_NOTES } from "../../src/calibrate/catalogue-notes.js";
import { fit, searchParts } from "../../src/calibrate/index.js";
import { createConverter } from "../../src/index.js";
import { sharedTable } from "../support/outside.js";

const inOhms = (sensor) => createConverter({ sensor, input: { type: "ohms" } });
const names = (text) => searchParts(text).map(({ name }) => name);

test.for(Object.keys(PART_NOTES))(
  "%s converts every row of its table, with the error that it states",
  (name, context) => {
    const points = sharedTable(context, PART_NOTES[name].table);
    const [part] = searchParts(name);
    const converter = inOhms(name.toLowerCase());
    const worstC = Math.max(...points.map(([celsius, ohms]) => Math.abs(converter.temperature(ohms) - celsius)));
    expect(worstC).toBeLessThanOrEqual(part.maxErrorC);
    expect(part.maxErrorC).toBeLessThan(fit(points, { model: "steinhart-hart-4" }).maxErrorC + 0.0011);
    expect([...converter.convert(points.map(([, ohms]) => ohms))].filter(Number.isNaN)).toEqual([]);
    expect(converter.status(points[0][1] * 1.1)).toBe("below-range");

    const [, kilohms, atC = 25] = /([\d.]+) kΩ(?: at (\d+))?/.exec(part.description);
    expect(converter.temperature(1000 * kilohms)).toBeCloseTo(Number(atC), 0);
  },
);

test("the coarse hot rows of a precision part's table do not spoil its usual range", (context) => {
  const usual = sharedTable(context, "ysi-2252-B-mix-44004").filter(([celsius]) => celsius <= 150);
  const converter = inOhms("YSI-44004");
  for (const [celsius, ohms] of usual) expect(Math.abs(converter.temperature(ohms) - celsius)).toBeLessThan(0.1);
});

test("a part answers to any letter case, to its maker's prefix, and without hyphens", () => {
  for (const name of ["104gt-2", "Semitec 104GT-2", "104GT2"])
    expect(inOhms(name).temperature(353700)).toBeCloseTo(0, 1);
  expect(inOhms("PT-1000").temperature(1385.055)).toBeCloseTo(100, 3);
  expect(createConverter({ sensor: "DS18B20" }).temperature(0x0191)).toBe(25.0625);
});

test.for([
  ["MF5A-103F-3380", { sensor: { r25: 1e4, beta: 3380 }, r25Tolerance: 0.01 }],
  ["mf52a104j3950", { sensor: { r25: 1e5, beta: 3950 }, r25Tolerance: 0.05 }],
  ["MF58 472K 3470", { sensor: { r25: 4700, beta: 3470 }, r25Tolerance: 0.1 }],
  ["MF52103H3435G", { sensor: { r25: 1e4, beta: 3435 }, r25Tolerance: 0.03, betaTolerance: 0.02 }],
])("%s decodes", ([name, expected]) => {
  expect(searchParts(name)).toMatchObject([expected]);
  expect(inOhms(name).temperature(expected.sensor.r25)).toBeCloseTo(25, 9);
});

test.for([
  ["NCP18XH103F03RC", "NCP18XH103F03RB"],
  ["NCP18XH104", "NCP18XH103F03RB"],
  ["NTCLE100E3103JB0", "NTCLE100E3103"],
  ["pt10O", "pt100"],
])("%s is refused, with the suggestion %s", ([typed, meant]) => {
  expect(() => inOhms(typed)).toThrow(`did you mean "${meant}"`);
});

test("search takes makers and values, and puts an exact name first", () => {
  expect(names("murata 10 kΩ")).toEqual(["NCP18XH103F03RB", "NXFT15XV103"]);
  expect(names("47k")).toEqual(["NCP15WB473"]);
  expect(names("PT100")).toEqual(["pt100", "pt1000"]);
  expect(names("nothing like it")).toEqual([]);
});

test("changing a search result does not change the catalogue", () => {
  searchParts("103AT")[0].sensor.a = 1;
  expect(inOhms("103AT").temperature(1e4)).toBeCloseTo(25, 1);
});
