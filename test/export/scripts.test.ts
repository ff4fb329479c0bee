// The Python and JavaScript modules, run and compared with the library.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { toJs, toPython } from "../../src/export/index.js";
import { createConverter } from "../../src/index.js";
import { modelChannel } from "../../src/model/channel.js";
import { blocksOf } from "../package/markdown.js";
import { ROOT, scratch, thermistry } from "../support/cli.js";
import { sharedJson } from "../support/outside.js";
import { python } from "../support/python.js";
import { SUPPLIED, SUPPLY_CASES } from "../support/supplies.js";
import { AWKWARD_COLUMNS, AWKWARD_READINGS, readingsFor, SQL_CHANNELS } from "./sql-cases.js";

const { beta, ds18b20 } = SQL_CHANNELS;
const counts = { type: "counts", bits: 12 };
const millivolts = { type: "volts", scale: 1e-3 };
const tip = { sensor: "type-k", input: millivolts, coldJunction: { column: "cj" } };
const amplified = { circuit: { type: "direct", gain: 32 }, input: { ...counts, signed: true, referenceVolts: 2.048 } };
const CHANNELS = {
  ...SQL_CHANNELS,
  nickel: { sensor: { type: "nickel", r0: 1000, curve: "din43760" }, circuit: beta.circuit, input: counts },
  polynomial: { sensor: { type: "polynomial", coefficients: [-20, 0.05, 1e-6], span: [10, 4000] }, input: counts },
  thermocouple: { sensor: "type-j", ...amplified, coldJunction: { celsius: 21 }, offsetC: 0.5 },
  "an unsigned word of 32 bits": { ...beta, input: { ...counts, shift: 20, faultMask: 1 } },
  "a huge factor": { ...SQL_CHANNELS.ohms, input: { type: "ohms", scale: 1e20 } },
};

const betaC = (count) => 1 / (1 / 298.15 + Math.log((0.47 * count) / (4096 - count)) / 3950) - 273.15;
const profile = (channels) => ({ version: 1, channels });
const load = (text) => import(`data:text/javascript;base64,${Buffer.from(text).toString("base64")}`);
const sequence = (length, at) => Array.from({ length }, (_, i) => at(i));

function plainCase(name, channel) {
  const model = modelChannel(channel);
  const rows = readingsFor(channel).map((reading) => [reading]);
  return { name, channel, rows, expected: rows.map(([x]) => (model.status(x) === 0 ? model.celsius(x) : NaN)) };
}

function measuredCase(name, channel, key, readings, values) {
  const { temperature } = createConverter(channel);
  const rows = values.flatMap((value, i) =>
    [...readings.filter((_, j) => i < 2 || j % 20 === 0), ...AWKWARD_READINGS].map((x) => [x, value]),
  );
  return { name, channel, key, rows, expected: rows.map(([x, value]) => temperature(x, { [key]: value })) };
}

function allCases() {
  const supplied = Object.entries(SUPPLY_CASES).map(([name, [changes, most, inUnit]]) => {
    const channel = { ...SUPPLIED, ...changes };
    const readings = channel.input.bits
      ? sequence(1.5 * most, (i) => i - most / 2)
      : sequence(4096, (i) => (most * i) / 4095);
    const all = channel.input.signed ? sequence(4098, (i) => i - 2049) : readings;
    return measuredCase(`supply: ${name}`, channel, "supply", all, [
      ...[2.5, 4, 3.25].map(inUnit),
      0,
      -1,
      NaN,
      Infinity,
    ]);
  });
  const couples = [..."BEJKNRST"].map((letter) => {
    const channel = { sensor: { type: "thermocouple", letter }, ...amplified, coldJunction: { column: "cj" } };
    const readings = sequence(4098, (i) => i - 2049);
    return measuredCase(letter, channel, "coldJunctionC", readings, [23.4, -10, 0, 85, 3000, NaN, -Infinity]);
  });
  const chip = { sensor: "type-k", input: { type: "celsius", voltsPerC: 41.276e-6 }, coldJunction: { column: "cj" } };
  const shifted = { ...chip, circuit: { type: "direct", gain: 100, offsetVolts: 1.25 }, input: { type: "volts" } };
  couples.push(
    measuredCase(
      "a chip",
      chip,
      "coldJunctionC",
      sequence(1600, (i) => i - 200),
      [23.4, -10, 85, NaN],
    ),
    measuredCase(
      "an offset",
      shifted,
      "coldJunctionC",
      sequence(700, (i) => i / 100),
      [23.4, -10, 85, NaN],
    ),
  );
  return [...Object.entries(CHANNELS).map(([name, channel]) => plainCase(name, channel)), ...supplied, ...couples];
}
const CASES = allCases();

/** For each case, what its function gives in Python. */
function inPython(context, cases) {
  const jobs = cases.map(({ channel, rows }) => [
    toPython(channel),
    "temperature",
    rows[0].map((_, i) => rows.map((row) => String(row[i]))),
  ]);
  const folder = scratch({ "jobs.json": JSON.stringify(jobs) });
  const results = JSON.parse(python(context, [join(import.meta.dirname, "run-python.py"), "jobs.json"], folder));
  return results.map((values) => values.map((value) => value ?? NaN));
}

function inJs(_, cases) {
  return Promise.all(
    cases.map(async ({ channel, key, rows }) => {
      const { temperature } = await load(toJs(channel));
      return rows.map(([x, value]) => temperature(x, { [key]: value }));
    }),
  );
}

function expectResults(cases, results) {
  for (const [n, { name, rows, expected, toleranceC = 0.001 }] of cases.entries()) {
    const isRight = (i) =>
      Number.isNaN(expected[i]) ? Number.isNaN(results[n][i]) : Math.abs(results[n][i] - expected[i]) < toleranceC;
    expect(rows.filter((_, i) => !isRight(i)).slice(0, 5), name).toEqual([]);
  }
}

const LANGUAGES = [
  ["Python", inPython],
  ["JavaScript", inJs],
];

test.for(LANGUAGES)("%s is within 0.001 °C, and NaN for exactly the faults", async ([, run], context) => {
  expect(CASES.filter(({ expected }) => expected.filter(Number.isFinite).length < 200).map(({ name }) => name)).toEqual(
    [],
  );
  expectResults(CASES, await run(context, CASES));
});

test.for(LANGUAGES)("the shared conversions hold in %s", async ([, run], context) => {
  const cases = sharedJson(context, "cases/conversions.json").map((each) => ({
    ...each,
    rows: each.readings.map(({ reading }) => [Number(reading)]),
    expected: each.readings.map(({ celsius }) => celsius ?? NaN),
  }));
  expectResults(cases, await run(context, cases));
});

test("Python takes numbers, lists, arrays and pandas columns of any type", (context) => {
  const folder = scratch({
    "rig.json": JSON.stringify(profile({ ntc: beta, register: { sensor: ds18b20.sensor }, tip })),
  });
  expect(thermistry("export --profile rig.json --to python -o rig.py", { cwd: folder }).stderr).toBe("");
  expect(python(context, [join(import.meta.dirname, "python-inputs.py")], folder)).toBe("checked\n");
});

test("JavaScript works with map, and takes nothing for 0", async () => {
  // A register of 0 is a good reading.
  const module = await load(toJs(profile({ register: { sensor: ds18b20.sensor }, tip })));
  expect([0, 400, "400", " 400 ", 400n].map(module.register)).toEqual([0, 25, 25, 25, 25]);
  const junk = [null, undefined, "", " ", "n/a", "4_00", false, true, [], {}, new Date(0), 0.5];
  expect(junk.map(module.register)).toEqual(junk.map(() => NaN));
  expect([1, 2].map(module.tip)).toEqual([NaN, NaN]);
  expect(module.tip(1, { coldJunctionC: null })).toBeNaN();
});

test("a formula sensor's JavaScript is under 1 kB gzipped", () => {
  const sensors = [
    beta.sensor,
    SQL_CHANNELS["four terms on a bridge"].sensor,
    "NCP18XH103F03RB",
    "pt100",
    "pt1000",
    "ni1000",
  ];
  const channels = [
    ...sensors.map((sensor) => ({ ...beta, sensor })),
    SQL_CHANNELS["a word with a fault bit"],
    { ...beta, sensor: "pt1000", circuit: { ...beta.circuit, fixedOhms: 1000 } },
  ];
  expect(channels.map((channel) => gzipSync(toJs(channel)).length).filter((bytes) => bytes >= 1000)).toEqual([]);
});

test("a cold junction's channel gives what the thermocouple takes, in any unit", async () => {
  const block = { sensor: "pt100", input: { type: "ohms" } };
  const rig = profile({ block, tip, chained: { ...tip, coldJunction: { channel: "block" } } });
  const module = await load(toJs(rig, { unit: "F" }));
  // 109.735 Ω is 25 °C, and NIST's type K gives 3.096 mV from there to 100 °C.
  expect(module.chained(3.096, { coldJunctionF: module.block(109.735) })).toBeCloseTo(212, 1);
  expect(module.tip(3.096, { coldJunctionC: 25 })).toBeCloseTo(212, 1);
  const alone = thermistry("export --profile - --channel chained --to js", { input: JSON.stringify(rig) });
  expect((await load(alone.stdout)).chained(3.096, { coldJunctionC: 25 })).toBeCloseTo(100, 1);
});

test("any name is harmless, and each channel keeps its own function", async (context) => {
  const words =
    "class lambda None np float isinstance Math NaN Number then default eval toNumber piecewise x ok reading";
  const names = [
    ...["oil temp", "oil_temp", "oil-temp", "oil_temp_2", "class_", "pt", "ptPieces", "ﬁ", "fi", "温度", "2nd", "°"],
    ...["_floats", "__name__", '"""+1/0+"""', "*/ throw 1 /*", "</script>", "a\u2028b", "\\N{", "\u0301"],
    ...words.split(" "),
    ...AWKWARD_COLUMNS,
  ];
  const channelAt = (i) => ({ sensor: "pt100", input: { type: "ohms" }, offsetC: i });
  const rig = profile(Object.fromEntries(names.map((name, i) => [name, channelAt(i)])));
  const offsets = names.map((_, i) => expect.closeTo(i, 3));
  const someNames = [
    "oil_temp_3",
    "oil_temp",
    "oil_temp_4",
    "oil_temp_2",
    "class_",
    "pt",
    "ptPieces",
    "fi_2",
    "fi",
    "温度",
    "channel_2nd",
  ];

  const text = toJs(rig);
  const module = await load(text);
  const exported = Array.from(text.matchAll(/^export function (.*?)\(/gm), ([, name]) => name);
  expect(exported.slice(0, someNames.length)).toEqual(someNames);
  expect(exported.map((name) => module[name](100))).toEqual(offsets);
  expect(text).not.toContain("</");
  const broken = { name: "a\nb\r'\"" };
  expect((await load(toJs(beta, broken))).a_b(1000)).toBeCloseTo(betaC(1000), 9);

  const folder = scratch({ "rig.py": toPython(rig), "one.py": toPython(beta, broken) });
  const program = `import json, one, rig
print(json.dumps([one.a_b(1000), *(f("100") for name, f in vars(rig).items() if name[0] != "_" and callable(f))]))`;
  expect(JSON.parse(python(context, ["-c", program], folder))).toEqual([expect.closeTo(betaC(1000), 9), ...offsets]);
});

test("the command names what it leaves out, renames or refuses", () => {
  const rig = profile({ "a b": { ...beta, average: 4 }, a_b: beta, hex: beta });
  const cwd = scratch({ "rig.json": JSON.stringify(rig) });
  const run = (flags) => thermistry(`export --profile rig.json --to js${flags}`, { cwd });
  const { stdout, stderr } = run("");
  expect(stdout).toBe(toJs(rig));
  expect(stderr).toMatch(/a_b_2\(\) leaves out .*average.*\n.*channel "a b" is a_b_2\(\)/);
  expect(run(" --channel hex --name oil").stdout).toContain("export function oil(");
  expect(run(" --name oil").stderr).toMatch(/--name names one function, but there are 3 channels/);
  expect(run(" --radix 16").stderr).toMatch(/channel "a b": --radix has no JavaScript form/);
});

// test/docs.test.ts runs the page's other examples.
test("the manual's Python examples print what their comments say", (context) => {
  const cwd = scratch();
  cpSync(join(ROOT, "examples"), join(cwd, "examples"), { recursive: true });
  const sections = readFileSync(join(ROOT, "docs/export-to-other-tools.md"), "utf8").split(/^## /m);
  const blocks = blocksOf(sections.find((text) => text.startsWith("JavaScript and Python\n")));
  for (const { language, code } of blocks) {
    if (language === "sh" && code.includes("--to python")) thermistry(code.trim().split(" ").slice(1), { cwd });
  }
  const program = blocks.flatMap(({ language, code }) => (language === "python" ? [code] : [])).join("");
  const promised = Array.from(program.matchAll(/^print.* # (.*)/gm), ([, text]) => text);
  expect(python(context, ["-c", program], cwd).trimEnd().split("\n")).toEqual(promised);
});
