import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readTable } from "../../src/calibrate/index.js";
import { platinumOhms, steps } from "../support/curves.js";
import { sharedPath, sharedTable } from "../support/outside.js";
import { DOUBTFUL, FORMS, POINTS, REFUSED, rows, WITH_WARNINGS } from "./table-forms.js";

const near = (points) => points.map((point) => point.map((value) => expect.closeTo(value, 6)));

function failure(...args) {
  try {
    return { points: readTable(...args).points };
  } catch (error) {
    return { code: error.code, field: error.field, message: error.message };
  }
}

describe("the makers' own files", () => {
  const vendor = (context, name) => readFileSync(sharedPath(context, `data/vendor-tables/${name}`));

  test.for([
    ["murata-nxft15xv103-vendor-text.csv", {}, "murata-NXFT15XV103"],
    ["murata-ncp18xh103-metadata-rows.csv", {}, "murata-NCP18XH103F03RB-5c"],
    ["semitec-gt2-ten-parts-kohm.tab", { column: "104gt" }, "semitec-104GT-2"],
  ])("%s gives its table", ([name, options, table], context) => {
    expect(readTable(vendor(context, name), options).points).toEqual(sharedTable(context, table));
  });

  test.for([
    ["semitec-gt2-ten-parts-kohm.tab", { column: "105GT" }, [-10, 6920000], /skipped 4 rows.*read as kΩ/],
    ["epcos-b57621c473-ratio.csv", { r25: 47000 }, [5, 117589.3], /^$/],
    ["103at-max-nom-min-no-header.csv", { resistanceUnit: "kohm" }, [-50, 329500], /column 3 .* nominal/],
  ])("%s asks for %j", ([name, options, first, warnings], context) => {
    const [field] = Object.keys(options);
    const message = expect.stringContaining(`set ${field}`);
    expect(failure(vendor(context, name))).toEqual({ code: "ambiguous-data", field, message });
    const table = readTable(vendor(context, name), options);
    expect(table.points[0]).toEqual(first);
    expect(table.warnings.join()).toMatch(warnings);
  });

  test("a decade grid is refused", (context) => {
    expect(() => readTable(vendor(context, "pt1000-decade-grid-gbk.csv"))).toThrow("one row for each ten degrees");
  });
});

test.for(Object.keys(FORMS))("reads %s", (name) => {
  expect(readTable(FORMS[name])).toEqual({ points: near(POINTS), warnings: [], issues: [] });
});

test.for(Object.keys(WITH_WARNINGS))("reads %s, with a warning", (name) => {
  const [text, issue] = WITH_WARNINGS[name];
  const { points, issues, warnings } = readTable(text);
  expect(points).toEqual(near(POINTS));
  expect(issues).toMatchObject([issue]);
  expect(warnings).toEqual([issues[0].message]);
});

test.for(Object.keys(DOUBTFUL))("stops at %s, and names the option that settles it", (name) => {
  const [text, options] = DOUBTFUL[name];
  const [field] = Object.keys(options);
  expect(failure(text)).toEqual({ code: "ambiguous-data", field, message: expect.stringContaining(`set ${field}`) });
  expect(readTable(text, options).points).toEqual(near(POINTS));
});

test.for(Object.keys(REFUSED))("refuses %s", (name) => {
  const [text, message, options] = REFUSED[name];
  expect(failure(text, options)).toMatchObject({ code: expect.any(String), message: expect.stringMatching(message) });
});

describe("an RTD's table", () => {
  const points = steps(-50, 200, 25).map((celsius) => [celsius, Number(platinumOhms(celsius).toFixed(3))]);

  test("is in ohms without saying so, in either order and with either mark", () => {
    expect(readTable(rows((t, r) => `${t},${r}`, points))).toEqual({ points, warnings: [], issues: [] });
    expect(readTable(rows((t, r) => `${r.toFixed(3).replace(".", ",")};${t}`, points)).points).toEqual(points);
  });

  test("is read where its rounded resistances step as evenly as its temperatures", () => {
    const short = steps(0, 20, 1).map((celsius) => [celsius, Number(platinumOhms(celsius).toFixed(2))]);
    expect(readTable(short.join("\n")).points).toEqual(short);
  });

  test("is doubted in bare °F, as ratios, and where the ohms step evenly", () => {
    expect(failure(rows((t, r) => `${t * 1.8 + 32},${r}`, points)).field).toBe("temperatureUnit");
    expect(failure(rows((t, r) => `${t},${r / 100}`, points)).field).toBe("r0");
    expect(failure("25.68,110\n51.57,120\n77.65,130\n103.94,140\n130.45,150").field).toBe("temperatureColumn");
  });
});

test("a thousands mark is not taken for a decimal one because the temperatures have decimals", () => {
  const text = "T;R (Ohm)\n0,5;26.600\n25,0;10.000\n50,5;4.090";
  expect(readTable(text).points).toEqual([
    [0.5, 26600],
    [25, 10000],
    [50.5, 4090],
  ]);
});

test("naming the unit does not settle a doubtful thousands mark", () => {
  expect(failure("0;27.219\n25;10.000\n50;4.161", { resistanceUnit: "ohm" }).field).toBe("decimalMark");
});

test("a bare number after a cell with a unit continues the curve", () => {
  expect(readTable("0,27.2k\n25,10").points[1]).toEqual([25, 10000]);
  expect(readTable("-40,336k\n125,340").points[1]).toEqual([125, 340]);
});

test("r25 never seems to rescale a table that is not of ratios", () => {
  expect(readTable("0,27200\n25,10000", { r25: 10200 }).warnings.join()).toContain("the part stays 10 kΩ");
  expect(failure("0,27.2k\n25,10k", { r25: 47000 }).field).toBe("r25");
});

test.for([
  ["T,R (thousand ohms)\n0,27.2\n25,10", /makes the part 10 Ω, which is unusual/],
  ["T,R\n0,32650\n25,10000\nT,R\n0,27219\n25,10000", /0 °C has both 32.65 kΩ on line 2 and 27.22 kΩ on line 5/],
])("%j is not read in silence", ([text, warning]) => {
  expect(readTable(text).warnings).toEqual([expect.stringMatching(warning)]);
});

test("input past the limits is refused", () => {
  for (const text of ["1,2\n".repeat(20_001), "x".repeat(2 ** 22 + 1), "1,".repeat(300), "x".repeat(100_001)]) {
    expect(failure(text).code).toBe("limit-exceeded");
  }
});
