import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { fitBath, trim, trimBath } from "../../src/calibrate/index.js";
import { createConverter } from "../../src/index.js";
import { scratch, thermistry } from "../support/cli.js";

const ohmsAt = (celsius, r25 = 10000, beta = 3950) => r25 * Math.exp(beta * (1 / (celsius + 273.15) - 1 / 298.15));
const NTC = { sensor: { type: "beta", r25: 10000, beta: 3950 }, input: { type: "ohms" } };
const FLAGS = "--r25 10k --beta 3950 --input ohms";

/** A bath that warms from 10 to 50 °C. Each column is a function of the temperature and the row. */
function bathLog(columns, rows = 201) {
  const lines = Array.from({ length: rows }, (_, i) => {
    const celsius = 10 + (40 * i) / (rows - 1);
    return [celsius, ...Object.values(columns).map((cell) => cell(celsius, i))].join();
  });
  return Buffer.from(`${["bath", ...Object.keys(columns)].join()}\n${lines.join("\n")}\n`);
}

const warmBy = (errorC) => (celsius) => ohmsAt(celsius + errorC);
const statuses = ({ sensors }) => Object.fromEntries(sensors.map(({ name, status }) => [name, status]));
const offsets = ({ channels }) => Object.values(channels).map(({ offsetC }) => offsetC);
const near = (values, digits = 4) => values.map((value) => expect.closeTo(value, digits));

describe("fitBath", () => {
  test("warns of an old offset, for the channel that has one", async () => {
    const channels = { R1: { ...NTC, offsetC: 0.5 }, R2: NTC };
    const { sensors } = await fitBath(bathLog({ R1: warmBy(0), R2: warmBy(0) }), { channels }, { reference: "bath" });
    expect(sensors.map(({ issues }) => issues.map(({ code }) => code))).toEqual([["offset-in-curve"], []]);
  });

  test("finds each curve, marks the odd ones, and leaves out the dead", async () => {
    const log = bathLog({
      R1: (c) => ohmsAt(c, 10050, 3940),
      R2: (c) => ohmsAt(c, 9960, 3960),
      R3: (c) => ohmsAt(c),
      R4: (c) => ohmsAt(c, 10020),
      R5: (c) => ohmsAt(c, 12000),
      R6: (c, i) => ohmsAt(c + (i % 2 ? 0.3 : -0.3)),
      R7: () => 10000,
      R8: () => "",
      R9: (_, i) => 9000 + ((i * 7919) % 2000),
    });
    const bath = await fitBath(
      log,
      { columns: "R*", channel: { input: NTC.input } },
      { reference: "bath", model: "beta" },
    );
    expect(Object.values(statuses(bath))).toEqual([..."ok ok ok ok outlier outlier failed failed failed".split(" ")]);
    expect(Object.keys(bath.channels)).toEqual(["R1", "R2", "R3", "R4", "R5", "R6"]);
    expect(bath.channels.R1.sensor).toMatchObject({ r25: expect.closeTo(10050, 3), beta: expect.closeTo(3940, 3) });
    expect(bath.sensors[5].rmsErrorC).toBeCloseTo(0.3, 2);
    expect(bath.sensors[6].reason).toMatch(/never changes/);
  });

  test("reads a long log's own rows, in hexadecimal", async () => {
    const count = (c, r25) => Math.round((65536 * ohmsAt(c, r25)) / (ohmsAt(c, r25) + 10000)).toString(16);
    const log = bathLog({ id: (_, i) => "ab"[i % 2], adc: (c, i) => count(c, i % 2 ? 10100 : 9900) });
    const wiring = { circuit: { type: "divider", side: "low", fixedOhms: 10000 }, input: { type: "counts", bits: 16 } };
    const channel = (id) => [id, { ...wiring, column: "adc", radix: 16, where: { id } }];
    const channels = Object.fromEntries(["a", "b", "c"].map(channel));
    const bath = await fitBath(log, { channels }, { reference: "bath", model: "beta" });
    expect(Object.values(bath.channels).map(({ sensor }) => sensor.r25)).toEqual(near([9900, 10100], 0));
    expect(bath.sensors.map(({ rows, reason }) => reason ?? rows)).toEqual([
      101,
      100,
      'no row of the log has "c" in "id"',
    ]);
  });
});

test("each row's own supply is used by a fit and a trim", async () => {
  const supply = (_, i) => (i === 7 ? "" : 5 - 0.002 * i);
  const log = bathLog({ v: (c, i) => ((5 - 0.002 * i) * ohmsAt(c, 10200)) / (ohmsAt(c, 10200) + 10000), supply });
  const circuit = { type: "divider", side: "low", fixedOhms: 10000 };
  const v = { sensor: NTC.sensor, circuit, input: { type: "volts" }, supplyColumn: "supply" };
  const fitted = await fitBath(log, { channels: { v } }, { reference: "bath", model: "beta" });
  const trimmed = await trimBath(log, { channels: { v } }, { reference: "bath", solve: "r25" });
  for (const { channels, sensors } of [fitted, trimmed]) {
    expect(channels.v).toEqual({
      ...v,
      sensor: { type: "beta", r25: expect.closeTo(10200, 3), beta: expect.closeTo(3950, 3) },
    });
    expect(sensors[0].warnings).toEqual(["skipped 1 row whose reading is invalid"]);
  }
});

test("a register word is fitted and trimmed by its count, without its faults", async () => {
  const word = (c, i) =>
    i === 9 ? 12345 : 2 * Math.round((32768 * 100.2 * (1 + 3.9083e-3 * c - 5.775e-7 * c * c)) / 430);
  const input = { type: "counts", bits: 15, shift: 1, faultMask: 1 };
  const channels = { word: { sensor: "pt100", circuit: { type: "ratio", referenceOhms: 430 }, input } };
  const fitted = await fitBath(bathLog({ word }), { channels }, { reference: "bath", model: "platinum" });
  const trimmed = await trimBath(bathLog({ word }), { channels }, { reference: "bath", solve: "r0" });
  for (const bath of [fitted, trimmed]) {
    expect(bath.channels.word.sensor.r0).toBeCloseTo(100.2, 2);
    expect(bath.sensors[0].rows).toBe(200);
  }
});

describe("trimBath", () => {
  const sound = { R1: warmBy(0.3), R2: warmBy(-0.2), R3: warmBy(0.1), R4: warmBy(0) };
  const matched = (columns) =>
    trimBath(bathLog(columns), { columns: "R*", channel: NTC }, { referenceMean: true, solve: "offsetC" });

  test("matches sensors to their mean", async () => {
    expect(offsets(await matched(sound))).toEqual(near([-0.25, 0.25, -0.05, 0.05]));
  });

  test.for([
    ["far off", warmBy(3), "outlier"],
    ["spiking", (c, i) => ohmsAt(c + (i === 50 ? 20 : 0)), "outlier"],
    ["stuck", () => 8000, "failed"],
    ["unplugged", () => "", "failed"],
    ["out of the bath", (c) => ohmsAt(22 + c / 50), "failed"],
    ["of another kind", (c) => ohmsAt(c, 100000), "failed"],
  ])("a sensor that is %s does not pull the others", async ([, R5, status]) => {
    const bath = await matched({ ...sound, R5 });
    expect(offsets(bath).slice(0, 4)).toEqual(near([-0.25, 0.25, -0.05, 0.05]));
    expect(statuses(bath)).toEqual({ R1: "ok", R2: "ok", R3: "ok", R4: "ok", R5: status });
    expect("R5" in bath.channels).toBe(status !== "failed");
  });

  test("the mean does not jump where a sensor drops out", async () => {
    const bath = await matched({ ...sound, R1: (c, i) => (i > 80 ? "" : ohmsAt(c + 0.3)) });
    expect(offsets(bath)).toEqual(near([-0.25, 0.25, -0.05, 0.05]));
    expect(bath.sensors[1].maxErrorC).toBeLessThan(1e-4);
  });

  test("a long log gives two settings", async () => {
    const R1 = (c) => ohmsAt(c, 10100, 3900);
    const { channels } = await trimBath(
      bathLog({ R1 }, 5000),
      { channels: { R1: NTC } },
      { reference: 1, solve: ["r25", "beta"] },
    );
    expect(channels.R1.sensor).toMatchObject({ r25: expect.closeTo(10100, 3), beta: expect.closeTo(3900, 3) });
    const pairs = Array.from({ length: 500 }, (_, i) => [i / 10, ohmsAt(i / 10 + 0.4)]);
    expect(trim(NTC, pairs, { solve: "offsetC" }).channel.offsetC).toBeCloseTo(-0.4, 6);
  });

  test.for([
    [{ a: { ...NTC, pattern: "R=(\\d+)" } }, { reference: "bath" }, "unsupported", "pattern"],
    [{ R1: { ...NTC, where: { bath: "10" } }, R2: NTC }, { referenceMean: true }, "unsupported", "referenceMean"],
    [{ R1: NTC }, { referenceMean: true }, "bad-data", undefined],
    [{ R1: NTC }, {}, "invalid-value", "reference"],
    [{ bath: NTC }, { reference: "bath" }, "invalid-value", "reference"],
  ])("refusal %#", async ([channels, options, code, field]) => {
    await expect(trimBath(bathLog(sound), { channels }, { ...options, solve: "offsetC" })).rejects.toMatchObject({
      code,
      field,
    });
  });
});

describe("the commands", () => {
  function folder(columns, files = {}) {
    const cwd = scratch({ "bath.csv": bathLog(columns), ...files });
    const channels = () => JSON.parse(readFileSync(join(cwd, "rig.json"), "utf8")).channels;
    return { run: (args) => thermistry(args, { cwd }), channels };
  }

  test("fit saves the sound sensors, and names the dead one", () => {
    const { run, channels } = folder({ R1: warmBy(0.3), R2: () => "", R3: warmBy(-0.2) });
    const result = run("fit bath.csv --reference bath --columns 2-4 --input ohms -o rig.json");
    expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("R2 is not calibrated") });
    expect(result.stdout).toMatch(/R1 +201 +0\.00\d +0\.00\d\nR2 .*failed\n/);
    expect(Object.keys(channels())).toEqual(["R1", "R3"]);
    expect(createConverter(channels().R3).temperature(ohmsAt(29.8))).toBeCloseTo(30, 2);
  });

  test("trim updates a profile, and leaves a failed channel as it was", () => {
    const rig = {
      version: 1,
      channels: { R1: { ...NTC, offsetC: 1, latchFaults: false }, oil: { ...NTC, column: 3, offsetC: 2 } },
    };
    const { run, channels } = folder({ R1: warmBy(0.3), R2: () => 5 }, { "rig.json": JSON.stringify(rig) });
    const result = run("trim bath.csv --reference bath --profile rig.json --solve offset -o rig.json --json");
    expect(JSON.parse(result.stdout).sensors[0]).toMatchObject({ status: "ok", errorBeforeC: expect.closeTo(1.3, 6) });
    expect(result.stderr).toContain("left oil as before");
    expect(channels()).toEqual({ ...rig.channels, R1: { ...rig.channels.R1, offsetC: expect.closeTo(-0.3, 6) } });
  });

  test("a sheet's rows pair up with the columns, and need no sensor for a fit", () => {
    const files = { "s.csv": "name,r25,beta\noil,10k,3950\nair,20k,3950\n", "w.csv": "name,column\noil,R1\nair,R2\n" };
    const { run, channels } = folder({ R1: warmBy(0.3), R2: (c) => ohmsAt(c - 0.1, 20000) }, files);
    run("trim bath.csv --reference bath --columns R* --sheet s.csv --input ohms --solve offset -o rig.json");
    expect(channels()).toMatchObject({
      oil: { offsetC: expect.closeTo(-0.3, 6) },
      air: { column: "R2", offsetC: expect.closeTo(0.1, 6) },
    });
    const fitted = JSON.parse(run("fit bath.csv --reference bath --sheet w.csv --input ohms --json").stdout);
    expect(createConverter(fitted.channels.air).temperature(ohmsAt(29.9, 20000))).toBeCloseTo(30, 2);
  });

  test("trim takes one column, and a second run replaces the first", () => {
    const { run, channels } = folder({ R1: warmBy(0.3), R2: warmBy(-0.1) });
    expect(run(`trim bath.csv --reference bath --column R1 ${FLAGS} --solve offset -o rig.json`).status).toBe(0);
    expect(run(`trim bath.csv --reference-mean --columns R* ${FLAGS} --solve offset -o rig.json`).status).toBe(0);
    expect(offsets({ channels: channels() })).toEqual(near([-0.3, -0.2, 0.2]));
    run(`trim bath.csv --reference bath --columns R* ${FLAGS} --solve r25 -o rig.json`);
    expect(channels().R1.offsetC).toBeUndefined();
  });
});
