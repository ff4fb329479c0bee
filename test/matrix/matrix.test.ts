// Every kind of channel in every command and export: right temperatures, or a refusal whose reason is outside this program.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import { afterAll, expect, test } from "vitest";
import { trimBath } from "../../src/calibrate/index.js";
import { approximate } from "../../src/fixed/index.js";
import { budgetOf } from "../../src/jobs/budget.js";
import { comparePlans } from "../../src/jobs/compare.js";
import { convertLog } from "../../src/jobs/convert-log.js";
import { diagnoseChannel } from "../../src/jobs/diagnose.js";
import { exportChannels } from "../../src/jobs/export.js";
import { TARGETS } from "../../src/jobs/export-targets.js";
import { channelWithFit, fitBase, fitModels, readingPoints } from "../../src/jobs/fit.js";
import { readOneSensor } from "../../src/jobs/known-temperatures.js";
import { renamedRequest } from "../../src/jobs/log-request.js";
import { pointOf, withJunctionAt } from "../../src/jobs/operating-point.js";
import { ThermistryError } from "../../src/settings/errors.js";
import { READERS } from "../export/firmwares.js";
import { scratch } from "../support/cli.js";
import { python } from "../support/python.js";
import { CHANNELS, caseOf, logOf, modelC } from "./channels.js";

const instance = await DuckDBInstance.create(":memory:", { threads: "1", autoinstall_known_extensions: "false" });
const connection = await instance.connect();
afterAll(() => {
  connection.closeSync();
  instance.closeSync();
});

const PLAN = { maxErrorC: 0.2, strategy: "piecewise-linear" };

const exported = ({ channel, profile }, target, options = {}) =>
  exportChannels({ target, channels: [{ name: "probe", channel }], junctions: profile.channels, options, plan: PLAN });

const csvRows = (text) =>
  text
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

function expectNear(resultsC, truesC, withinC) {
  expect(resultsC).toHaveLength(truesC.length);
  expect(truesC.length).toBeGreaterThan(5);
  expect(Math.max(...truesC.map((trueC, i) => Math.abs((resultsC[i] ?? NaN) - trueC)))).toBeLessThanOrEqual(withinC);
}

const expectRows = ({ rows }, resultsC, withinC) =>
  expectNear(
    resultsC,
    rows.map(({ trueC }) => trueC),
    withinC,
  );

/** A job that has no rows is told the supply or the junction. */
const steady = ({ supplyColumn, supplyScale, ...channel }, side) =>
  supplyColumn ? { ...channel, circuit: { ...channel.circuit, supplyVolts: side } } : withJunctionAt(channel, side);

const referenceLog = ({ channel, rows, profile }) =>
  readOneSensor(logOf(rows), channel, { reference: "ref" }, profile.channels);

function expectPlan(given, plan) {
  const resultsC = given.rows.map(({ reading, side }) => {
    const options = side === undefined ? {} : { junction: [side * plan.scale] };
    return plan.evaluate([reading], options)[0] / plan.scale;
  });
  expectRows(given, resultsC, plan.maxErrorC);
}

/** The second argument of a script's function. */
const sideOf = ({ channel }, { side, cells }) => (channel.coldJunction?.unit ? cells.cj : side);

async function sql(given, text) {
  const values = given.rows.map(({ cells }, i) => `(${[i, ...Object.values(cells)]})`);
  const query = `SELECT ${text} FROM (VALUES ${values}) t(i, reading, vcc, cj, block) ORDER BY i`;
  expectRows(given, (await connection.runAndReadAll(query)).getColumns()[0], 0.001);
}

function firmware(given, target) {
  const { text } = exported(given, target);
  const { model, rows } = given;
  const statedC = Number(/Worst error (\S+) °C/.exec(text)[1]);
  // A table of counts is for a firmware's own full scale.
  const fullScale = model.kind === "scaled" && !model.input.referenceVolts ? 4095 : 4096;
  const read = READERS[target.replace("-beta", "")](text);
  expect(statedC).toBeLessThan(1);
  expectRows(
    given,
    rows.map(({ reading }) => read(model.level(reading) / fullScale)),
    statedC,
  );
}

const COMMANDS = {
  async convert(given) {
    const chunks = [];
    const order = { request: renamedRequest(given.profile), options: { decimals: 4 } };
    await convertLog(order, logOf(given.rows), (bytes) => chunks.push(Buffer.from(bytes)));
    const text = Buffer.concat(chunks).toString();
    const column = text
      .split("\n")[0]
      .split(",")
      .findIndex((name) => name.startsWith("probe"));
    expectRows(
      given,
      csvRows(text).map((row) => row[column]),
      0.002,
    );
  },
  calc(given) {
    const pointAt = ({ reading, side }) => pointOf(steady(given.channel, side), { reading }).point;
    expectRows(
      given,
      given.rows.map((row) => pointAt(row).temperatureC),
      1e-6,
    );
  },
  budget({ channel }) {
    const { rows } = budgetOf({ channel, options: { stepC: 5 } });
    expect([rows[0].temperatureC, rows.at(-1).temperatureC]).toEqual(channel.rangeC);
    for (const { worstCaseC } of rows) expect(worstCaseC > 0 && worstCaseC < 30).toBe(true);
  },
  compare(given) {
    const { plans } = comparePlans({ channel: given.channel, goal: { maxErrorC: 0.5 }, turnMs: 0.01 });
    expect(plans.some(({ isRecommended }) => isRecommended)).toBe(true);
    for (const { plan } of plans) expectPlan(given, plan);
  },
  async fit(given) {
    const { channel, model, rows } = given;
    const isNtc = model.kind === "analogue" && model.curve.ends[0] > model.curve.ends[1];
    const settings = { model: isNtc ? "steinhart-hart" : channel.sensor === "pt1000" ? "platinum" : "polynomial" };
    const base = fitBase(channel, settings);
    const points = readingPoints(base, await referenceLog(given), settings);
    const fitted = channelWithFit(base, fitModels(points, settings).chosen.fit, points, settings).channel;
    expectRows(
      given,
      rows.map((row) => modelC(fitted, row)),
      0.02,
    );
  },
  async trim(given) {
    const { channels } = await trimBath(logOf(given.rows, 2), given.profile, { reference: "ref", solve: "offsetC" });
    expectRows(
      given,
      given.rows.map((row) => modelC(channels.probe, row) - 2),
      0.002,
    );
  },
  async diagnose(given) {
    const { samples, diagnosis } = await diagnoseChannel({
      channel: given.channel,
      evidence: () => referenceLog(given),
    });
    expect(diagnosis.causes).toEqual([]);
    expectNear(
      samples.map(({ readsC }) => readsC),
      samples.map(({ trueC }) => trueC),
      0.002,
    );
  },
};

const EXPORTS = {
  // test/fixed compiles headers, and holds them to their plans.
  c(given) {
    const { text, plans } = exported(given, "c");
    const plan = approximate(given.channel, PLAN);
    expect(text).toContain("_convert(");
    expect(plans[0].maxErrorC).toBe(plan.maxErrorC);
    expectPlan(given, plan);
  },
  vectors(given) {
    const { text, plans } = exported(given, "vectors");
    const rows = csvRows(text.replace(/^.*,\n/gm, ""));
    const sideIn = (row) => (row.length > 3 ? row[1] / plans[0].scale : undefined);
    const some = rows.filter((_, i) => i % Math.ceil(rows.length / 20) === 0);
    expectNear(
      some.map((row) => row.at(-2) / plans[0].scale),
      some.map((row) => modelC(given.channel, { reading: row[0], side: sideIn(row) })),
      PLAN.maxErrorC,
    );
  },
  table(given) {
    const rows = csvRows(exported(given, "table", { stepC: 5 }).text);
    const side = given.channel.coldJunction ? 25 : undefined;
    const isWord = given.model.word !== undefined;
    expect(rows.map(([celsius]) => celsius)).toEqual(Array.from({ length: 24 }, (_, i) => 5 + 5 * i));
    expectNear(
      rows.map((row) => modelC(given.channel, { reading: row.at(-1), side })),
      rows.map(([celsius]) => celsius),
      isWord ? 0.05 : 1e-4,
    );
  },
  python(given, context) {
    const { rows } = given;
    const columns = [rows.map(({ reading }) => reading), rows.map((row) => sideOf(given, row))];
    const job = [exported(given, "python").text, "probe", columns.filter(([first]) => first !== undefined)];
    const cwd = scratch({ "jobs.json": JSON.stringify([job]) });
    const runner = `${import.meta.dirname}/../export/run-python.py`;
    expectRows(given, JSON.parse(python(context, [runner, "jobs.json"], cwd))[0], 0.001);
  },
  js(given) {
    const probe = new Function(`${exported(given, "js").text.replaceAll("export ", "")}; return probe;`)();
    const { supplyColumn, coldJunction } = given.channel;
    const key = supplyColumn ? "supply" : `coldJunction${coldJunction?.unit ?? "C"}`;
    expectRows(
      given,
      given.rows.map((row) => probe(row.reading, { [key]: sideOf(given, row) })),
      0.001,
    );
  },
  duckdb: (given) => sql(given, exported(given, "duckdb").text),
  // test/spark runs Spark itself, which is too slow to start here. DuckDB can run its spelling of the arithmetic.
  spark: (given) => sql(given, inDuckDb(exported(given, "spark").text)),
  ...Object.fromEntries(
    Object.keys(TARGETS)
      .filter((target) => TARGETS[target].kind === "firmware")
      .map((target) => [target, (given) => firmware(given, target)]),
  ),
};

const inDuckDb = (text) =>
  text
    .replaceAll("`", '"')
    .replace(/(\d)D\b/g, "$1::DOUBLE")
    .replaceAll("TRANSFORM(ARRAY(", "list_transform(list_value(")
    .replace(/(\w+) ->/g, "lambda $1:")
    .replaceAll(")[0]", ")[1]");

const isFirmware = (job) => TARGETS[job]?.kind === "firmware";
const isPlan = (job) => job === "compare" || TARGETS[job]?.takesPlan;
const isThermistorOnly = (job) => isFirmware(job) && job !== "klipper" && job !== "esphome";

/** The refusals that are allowed, by their marks in the manual. */
const REASONS = {
  chip: ({ channel, model }, job) =>
    (model.kind === "digital" || channel.input.type === "celsius") && (isFirmware(job) || isPlan(job)),
  "NTC only": (_, job, field) => isThermistorOnly(job) && /^(sensor|circuit\.type)$/.test(field),
  "one input": (_, job, field) => isFirmware(job) && /^(supplyColumn|coldJunction)/.test(field),
  "no supply": (_, job, field) => isPlan(job) && field === "supplyColumn",
  standard: ({ channel }, job, field) =>
    job === "fit" && channel.sensor === "type-k" && /^(coldJunction\.|input\.type)/.test(field),
};

/** By the channel's name, and then the job's. */
const MANUAL = {};
let headings = [];
const page = readFileSync(`${import.meta.dirname}/../../docs/export-to-other-tools.md`, "utf8");
for (const line of page.split("## What works where\n")[1].split("\n")) {
  const [, name, ...cells] = line.split("|").map((cell) => cell.trim().replaceAll("`", ""));
  if (name === "Channel") headings = cells;
  if (name in CHANNELS)
    MANUAL[name] = { ...MANUAL[name], ...Object.fromEntries(cells.slice(0, -1).map((cell, i) => [headings[i], cell])) };
}

test("every target is tried", () => {
  expect(Object.keys(EXPORTS).sort()).toEqual(Object.keys(TARGETS).sort());
});

test.for(Object.keys(CHANNELS))("%s does what the manual says", async (name, context) => {
  const given = caseOf(name);
  const cells = {};
  const offers = [];
  for (const [job, run] of Object.entries({ ...COMMANDS, ...EXPORTS })) {
    try {
      await run(given, context);
      cells[job] = "yes";
    } catch (error) {
      if (!(error instanceof ThermistryError)) {
        if (error.code === "VITEST_PENDING") throw error;
        cells[job] = String(error);
        continue;
      }
      cells[job] = Object.keys(REASONS).find((mark) => REASONS[mark](given, job, error.field)) ?? String(error);
      if (job in EXPORTS) offers.push(error.issues[0].expected?.split(/, | or /));
    }
  }
  expect(cells).toEqual(MANUAL[name]);
  const working = Object.keys(TARGETS).filter((target) => cells[target] === "yes");
  for (const offer of offers) expect(offer).toEqual(working);
});
