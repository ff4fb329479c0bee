import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createConverter } from "../../src/index.js";
import { scratch, thermistry } from "../support/cli.js";
import { betaOhms, steps } from "../support/curves.js";
import { sharedPath, sharedTable } from "../support/outside.js";
import { POINTS, rows } from "./table-forms.js";

const THREE_POINTS = "--point 0:27219 --point 15:14674 --point 25:10k";
const RIG = {
  $schema: "profile.schema.json",
  version: 1,
  channels: {
    oil: { column: 4, sensor: "pt100", input: { type: "ohms" } },
    water: {
      column: "ch0",
      sensor: "103AT",
      circuit: { type: "divider", side: "low", fixedOhms: 4700, seriesOhms: 2 },
      input: { type: "counts", bits: 10, fullScale: 1023 },
      latchFaults: false,
    },
  },
};

function folder(files = {}) {
  const cwd = scratch({ "rig.json": JSON.stringify(RIG), ...files });
  const text = (name) => readFileSync(join(cwd, name), "utf8");
  return { run: (args) => thermistry(args, { cwd }), text, json: (name) => JSON.parse(text(name)) };
}

describe("fit", () => {
  test("prints coefficients that another command reads back, and an SVG", () => {
    const { run, text } = folder();
    const { stdout } = run(`fit ${THREE_POINTS} --plot fit.svg`);
    expect(stdout).toMatch(/beta +0\.\d+.*\n\* steinhart-hart +0\.000/);
    const point = JSON.parse(run(`calc ${/As flags: (.*)/.exec(stdout)[1]} --resistance 14674 --json`).stdout);
    expect(point.temperatureC).toBeCloseTo(15, 8);
    expect(text("fit.svg")).toMatch(/^<svg.*steinhart-hart: worst 0\.000/s);
  });

  test("refuses a curve that turns back, and neither switches model nor saves", () => {
    const { run, json } = folder();
    const result = run("fit --point 10:25415,25:10021,50:6545 -o rig.json --channel water");
    expect(result).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining("turns back at 21.5 kΩ") });
    expect(json("rig.json")).toEqual(RIG);
  });

  test.for([
    ["tdk-B57560G104F", "--model beta --offset-c 0.5", "above-range"],
    ["ysi-10k-H-mix-44006", "--model steinhart-hart-4 --limit-to-span", "above-range"],
    ["murata-NCP18XH103F03RB", "--minimize rms", "ok"],
  ])("saves %s with %s so that every row converts", ([name, flags, pastTheEnd], context) => {
    const { run, json } = folder();
    run(["fit", sharedPath(context, `data/tables/${name}.csv`), "-o", "new.json", ...flags.split(" ")]);
    const converter = createConverter(json("new.json").channels.sensor);
    const points = sharedTable(context, name);
    expect(new Set(points.map(([, ohms]) => converter.status(ohms)))).toEqual(new Set(["ok"]));
    expect(converter.status(points.at(-1)[1] * 0.98)).toBe(pastTheEnd);
  });

  test("changes only the sensor of a profile that exists, and refuses to lose anything", () => {
    const { run, json, text } = folder({ "notes.txt": "keep me", "table.csv": rows((t, r) => `${t},${r}`) });
    expect(run(`fit ${THREE_POINTS} -o rig.json`).stderr).toContain("--channel");
    expect(run(`fit ${THREE_POINTS} -o rig.json --channel water --bits 12`).stderr).toContain(
      "input.fullScale, which would be lost",
    );
    expect([run(`fit ${THREE_POINTS} -o notes.txt`).status, text("notes.txt")]).toEqual([2, "keep me"]);
    expect(run("fit table.csv --plot table.csv").status).toBe(2);
    expect(json("rig.json")).toEqual(RIG);
    run(`fit ${THREE_POINTS} -o rig.json --channel water`);
    const sensor = expect.objectContaining({ type: "steinhart-hart", c: expect.closeTo(1.69907864e-7, 14) });
    expect(json("rig.json")).toEqual({
      ...RIG,
      channels: { ...RIG.channels, water: { ...RIG.channels.water, sensor } },
    });
  });

  test.for([
    ["ina228-vs-pt104-ramp.txt", ["--reference", "PT104 [°C]", "--column", "R_0 [Ω]"], "\t", 0.03],
    [
      "rpi-divider-vs-ds18b20.csv",
      "--reference Teplota --column 3 --pull-up 10k --supply-volts 3.3 --input volts".split(" "),
      ",",
      0.6,
    ],
  ])("fits %s by least squares, and its profile converts it", ([name, flags, separator, noiseC], context) => {
    const { run } = folder();
    const log = sharedPath(context, `data/logs/${name}`);
    const { rmsErrorC } = JSON.parse(run(["fit", log, ...flags, "-o", "new.json", "--json"]).stdout);
    const lines = run(["convert", log, "--profile", "new.json", "--decimals", "5"]).stdout.split("\n");
    const cells = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(separator));
    const errors = cells.map((row) => Number.parseFloat(row.at(-1)) - row[1]);
    expect(Math.hypot(...errors) / Math.sqrt(errors.length)).toBeCloseTo(rmsErrorC, 3);
    expect(rmsErrorC).toBeLessThan(noiseC);
    // Least squares leaves almost no bias, where minimax would.
    expect(Math.abs(errors.reduce((sum, error) => sum + error)) / errors.length).toBeLessThan(noiseC / 100);
  });

  test("takes a log's units from its headings, and reads counts through a profile's circuit", () => {
    const count = (ohms) => (1023 * (ohms + 2)) / (ohms + 4702);
    const lines = steps(0, 60, 5).map((t) => `${t * 1.8 + 32},${betaOhms(t) / 1000},${count(betaOhms(t))}`);
    const { run } = folder({ "log.csv": `bath (°F),R (kΩ),ch0\n${lines.join("\n")}` });
    const fitLog = (flags) => run(`fit log.csv --reference 1 --model beta --json ${flags}`);
    const truth = { type: "beta", r25: expect.closeTo(1e4, 4), beta: expect.closeTo(3950, 4) };
    expect(JSON.parse(fitLog("--column 2").stdout).sensor).toEqual(truth);
    expect(JSON.parse(fitLog("--profile rig.json --channel water").stdout).sensor).toEqual(truth);
    expect(fitLog("--column 2 --input ohms").stderr).toContain("--scale 1000");
  });
});

test("a table file is a sensor, and its doubts name flags", () => {
  const { run } = folder({
    "t.csv": rows((t, r) => `${t},${r / 1000}`),
    "bent.csv": rows((t, r) => `${t},${t === 60 ? 6000 : r}`),
    "log.csv": `r\n${POINTS[4][1]}\n`,
  });
  const convert = "convert log.csv --input ohms --columns r --sensor";
  expect(run(`${convert} t.csv`)).toMatchObject({ status: 1, stderr: expect.stringContaining("--resistance-unit") });
  expect(run(`${convert} t.csv --resistance-unit kΩ`).stdout).toBe("r,r_c\n5834,40.00\n");
  expect(run(`${convert} bent.csv`)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/\[60,6000\].*monotonic/),
  });
  expect(run(`${convert} 103AT --table-column 2`).status).toBe(2);
});

test("trim writes its one change, to the profile or to a copy of it", () => {
  const { run, json } = folder();
  const withOil = (change) => ({ ...RIG, channels: { ...RIG.channels, oil: { ...RIG.channels.oil, ...change } } });
  run("trim --profile rig.json --channel oil --solve leads --reading 32F:100.8 -o copy.json");
  expect(json("copy.json")).toEqual(withOil({ circuit: { type: "direct", seriesOhms: 0.8 } }));
  expect(json("rig.json")).toEqual(RIG);
  run("trim --profile rig.json --channel oil --solve offset --shown 37:37.4 -o rig.json");
  expect(json("rig.json")).toEqual(withOil({ offsetC: -0.4 }));
});

test("parts lists, describes and suggests", () => {
  expect(thermistry("parts").stdout).toMatch(/NCP18XH103F03RB .* -40 to 125 +0\.071\n.*pt1000/s);
  expect(thermistry("parts mf5a-103f-3380").stdout).toContain("10 kΩ ±1 %, β 3380");
  expect(thermistry("parts 104GT-3")).toMatchObject({ status: 2, stderr: expect.stringContaining('"104GT-2"') });
});
