import { expect, test, vi } from "vitest";
import { approximate } from "../../src/fixed/index.js";
import { TARGETS } from "../../src/jobs/export-targets.js";
import { compare } from "../../src/web/jobs/compare.js";
import { exportText } from "../../src/web/jobs/export.js";
import { problemIn } from "../../src/web/problem.js";
import { loadProfile, rename, selectedOf } from "../../src/web/state/channels.js";
import { Store } from "../../src/web/state/store.js";
import { planRequest, rowOf, rowsRequest, setPlanOption } from "../../src/web/views/compare/plan.js";
import { exportRequest, obstacleToExport, optionFields, setOption } from "../../src/web/views/export/request.js";
import { scratch, thermistry } from "../support/cli.js";
import * as web from "./workbench.js";

vi.mock("../../src/fixed/index.js", { spy: true });

const BED = { ...web.BETA_CHANNEL, sensor: { type: "beta", r25: 100_000, beta: 4200 }, rangeC: [20, 140] };
const PROFILE = web.profileOf({ probe: { ...web.BETA_CHANNEL, column: "adc 0" }, bed: BED });
const OVEN = {
  sensor: { type: "thermocouple", letter: "K" },
  input: { type: "volts" },
  coldJunction: { channel: "board" },
};

function command(words, profile = PROFILE) {
  const cwd = scratch({ "rig.json": JSON.stringify(profile) });
  const run = thermistry(`export ${words} --profile rig.json`, { cwd });
  expect(run.status, run.stderr).toBe(0);
  return run.stdout.replace(/ To make it again:\n.*/, "");
}

/** The views' recipes and requests, without a page. */
function bench(channels = PROFILE.channels) {
  const store = new Store();
  const setEach = (set) => (values) =>
    store.edit((draft) => {
      for (const [path, value] of Object.entries(values)) set(draft, path, value);
    });
  const load = (channels) => store.edit((draft) => loadProfile(draft, web.profileOf(channels)));
  load(channels);
  return {
    store,
    load,
    choose: (choices) => store.edit((draft) => Object.assign(draft.exporting, choices)),
    type: setEach(setOption),
    plan: setEach((draft, path, value) => setPlanOption(draft.exporting, path, value)),
    select: (name) =>
      store.look((draft) =>
        Object.assign(draft, { selectedId: draft.entries.find((entry) => entry.name === name).id }),
      ),
    standIn: (path) => optionFields(store.state).find((field) => field.path === path).empty,
    written: () => exportText(exportRequest(store.state)),
  };
}

const shownText = async (page) => (await web.result(page, "export")).locator("pre").textContent();

test("every target of the command has a format", () => {
  const [, targets] = /Allowed choices are (.*)\./.exec(thermistry("export --to nothing").stderr);
  expect(Object.keys(TARGETS).sort()).toEqual(targets.split(", ").sort());
});

test.for([
  ["vectors", {}, "--max-error 0.1 --mcu avr"],
  ["table", { stepC: 20 }, "--step 20"],
  ["python", { name: "water", unit: "F" }, "--name water --unit F"],
  ["js", {}, ""],
  ["duckdb", {}, ""],
  ["spark", { column: "2", unit: "K" }, "--column 2 --unit K"],
  ["klipper", { pin: "PB1", name: "top" }, "--pin PB1 --name top"],
  ["esphome", {}, ""],
  ["marlin", {}, ""],
  ["marlin-beta", { pin: "hotend1" }, "--pin hotend1"],
  ["reprap", { pin: "temp2" }, "--pin temp2"],
  ["zephyr", { maxErrorC: 0.3 }, "--max-error 0.3"],
])("%s with %j gives the command's text", ([format, options, flags]) => {
  const { choose, type, written } = bench();
  choose({ format });
  type(options);
  expect(written().text).toBe(command(`--channel probe --to ${format} ${flags}`.trim()));
});

test("a cold junction that is another channel goes into SQL, and is a script's argument", async () => {
  const channels = { oven: OVEN, board: web.BETA_CHANNEL };
  const { choose, written } = bench(channels);
  choose({ format: "duckdb" });
  expect(written().text).toBe(command("--channel oven --to duckdb", web.profileOf(channels)));
  choose({ format: "js" });
  const { oven } = await import(`data:text/javascript,${encodeURIComponent(written().text)}`);
  // NIST gives 4.096 mV at 100 °C, and 1.000 mV at 25 °C.
  expect(oven(0.003096, { coldJunctionC: 25 })).toBeCloseTo(100, 1);
});

test.for(["bed", "Heated Bed", "chamber", "hotend1", "T0", "sensor", "class"])(
  "the stand-ins of channel %s are what is written, and a pin without one is asked for",
  (name) => {
    const { choose, type, standIn, written } = bench({ [name]: BED });
    const wordsOf = {
      klipper: (pin) => `sensor_pin: ${pin}\n`,
      marlin: (pin) => ` ${pin.toUpperCase()}_BETA `,
      reprap: (pin) => `P"${pin}"`,
    };
    for (const [format, words] of Object.entries(wordsOf)) {
      choose({ format });
      for (const sensorName of [undefined, "top", "hotend0"]) {
        type({ name: sensorName });
        if (standIn("pin")) expect(written().text).toContain(words(standIn("pin")));
        else expect(problemIn(written)).toMatchObject({ code: "heater-assumed", field: "pin" });
      }
    }
    choose({ format: "esphome" });
    expect(written().text).toContain(`id: ${standIn("name")}_`);
    choose({ format: "python" });
    expect(written().text).toContain(`def ${standIn("name")}(`);
  },
);

test("a typed pin outlasts a change of format or name, and goes to no other channel or profile", () => {
  const channels = { sensor: BED, sensor_2: BED };
  const { store, load, choose, type, select, written } = bench(channels);
  choose({ format: "marlin" });
  type({ pin: "bed" });
  choose({ format: "klipper" });
  type({ pin: "PB1" });
  store.edit((draft) => rename(draft, selectedOf(draft), "plate"));
  choose({ format: "marlin-beta" });
  type({ name: "top" });
  expect(written().text).toContain("TEMP_SENSOR_BED 1000");
  choose({ format: "klipper" });
  expect(written().text).toContain("sensor_pin: PB1");

  choose({ format: "marlin" });
  select("sensor_2");
  expect(problemIn(written).code).toBe("heater-assumed");
  load({ plate: BED });
  expect(problemIn(written).code).toBe("heater-assumed");
});

test("under “Every channel”, the name and the unit hold whichever channel is selected", () => {
  const { choose, type, select, written } = bench();
  choose({ isWholeProfile: true });
  type({ name: "rig" });
  choose({ format: "python" });
  type({ unit: "F" });
  select("bed");
  expect(written().text).toBe(command("--to python --unit F"));
  choose({ format: "c" });
  expect(written().text).toBe(command("--to c --max-error 0.1 --mcu avr --name rig"));
});

test.for([
  [{}],
  [{ optimize: "size", mcu: "cortex-m0", decimals: 1 }],
  [{ strategy: "piecewise-polynomial", degree: 3 }],
  [{ maxErrorC: undefined, strategy: "polynomial" }],
  [{ maxErrorC: undefined, strategy: "piecewise-linear", points: 9 }],
])("with %j, Export writes the plan that Compare shows", ([settings]) => {
  const channel = { ...web.BETA_CHANNEL, input: { type: "counts", bits: 8 } };
  const { store, plan, written } = bench({ probe: channel });
  plan(settings);
  const request = planRequest(store.state.exporting);
  const { words, maxErrorC, bytes, estimate } = rowOf(
    request,
    compare({ channel, ...rowsRequest(request) }, () => {}).plans,
  );
  expect(written().plans).toMatchObject([{ name: words.name, maxErrorC, bytes, estimate }]);
});

test("with no allowed error and no pick, neither view has a plan", () => {
  const { store, plan } = bench();
  plan({ maxErrorC: undefined });
  const request = planRequest(store.state.exporting);
  expect(rowOf(request, compare({ channel: BED, ...rowsRequest(request) }, () => {}).plans)).toBeUndefined();
  expect(obstacleToExport(store.state)).toContain("“Strategy”");
});

test("a new name needs no new search, and a new goal does", () => {
  const request = { target: "c", channels: [{ name: "bed", channel: BED }], plan: { strategy: "linear" } };
  vi.mocked(approximate).mockClear();
  for (const name of ["a", "ab"])
    expect(exportText({ ...request, options: { name } }).text).toContain(` ${name}_convert(`);
  expect(approximate).toHaveBeenCalledTimes(1);
  expect(exportText({ ...request, options: {}, plan: { strategy: "rational" } }).plans[0].name).toBe("rational");
});

test("messages name formats and settings by their labels", () => {
  const bed = { ...BED, sensor: "104GT-2", average: 4 };
  const { choose, select, written } = bench({ bed, oven: OVEN, board: web.BETA_CHANNEL });
  expect(written().warnings.join()).toContain("“Readings averaged” is left out");
  choose({ format: "marlin" });
  expect(written().warnings.join()).toMatch(/“Readings averaged”.*export to “Marlin, Beta only”/);
  choose({ format: "duckdb" });
  expect(problemIn(written).message).toMatch(
    /^Readings averaged .* exports to “C header”, “Test vectors for C”, .* or “Zephyr”$/,
  );
  choose({ format: "c", isWholeProfile: true });
  expect(problemIn(written).message).toMatch(/^channel "oven": /);
  choose({ isWholeProfile: undefined });
  select("oven");
  expect(problemIn(written).message).toContain("“SQL for DuckDB”");
});

test("the text that is shown is what is copied and downloaded, under its own name", async (context) => {
  const page = await web.openPage(context, "export", { permissions: ["clipboard-read", "clipboard-write"] });
  await web.loadProfile(page, PROFILE);
  await web.set(page, { Chip: "ATtiny", Decimals: "2" });
  expect(await shownText(page)).toBe(command("--channel probe --to c --max-error 0.1 --mcu attiny --decimals 2"));
  const cases = [
    [{}, "ntc.h", "ntc_convert("],
    [{ Format: "SQL for Spark", "Table column": "2" }, "probe.spark.sql", "`2`"],
    [{ Format: "Python", "Function name": "water", "Results in": "°F" }, "water.py", "degF"],
    [{ Include: "Every channel" }, "sensors.py", "def bed("],
  ];
  for (const [settings, fileName, words] of cases) {
    await web.set(page, settings);
    const text = await shownText(page);
    const { name, bytes } = await web.downloaded(page, "Download");
    expect([name, String(bytes), text]).toEqual([fileName, text, expect.stringContaining(words)]);
  }
  await web.button(page, "Copy").click();
  await page.getByText("Copied.").waitFor();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(await shownText(page));
});

test("Export asks for a heater that is in doubt, and Undo takes the answer back", async (context) => {
  const page = await web.openPage(context, "export");
  await web.loadProfile(page, web.profileOf({ "heated bed": BED }));
  await web.set(page, { Format: "Marlin" });
  const question = page.locator(".question", { hasText: "Where on the printer is “heated bed”" });
  await question.waitFor();
  expect(await page.locator("[data-job=export] pre").count()).toBe(0);
  await web.set(page, { Pin: "bed", "Sensor name": "top" });
  expect([await shownText(page), await question.count()]).toEqual([expect.stringContaining("TEMP_SENSOR_BED"), 0]);
  await web.button(page, "Undo").click();
  await web.button(page, "Undo").click();
  await question.waitFor();
});

test("Compare shows a size that was typed in Export, and a new pick drops it", async (context) => {
  const page = await web.openPage(context, "compare");
  await web.loadProfile(page, PROFILE);
  const comparison = await web.result(page, "compare");
  const table = await comparison.locator("table").first().elementHandle();
  await comparison.locator("[value=piecewise-linear]").check();
  await web.button(page, "Export as C").click();
  await web.set(page, { "C name": "water" });
  const words = "--channel probe --to c --mcu avr --max-error 0.1 --name water --strategy";
  expect(await shownText(page)).toBe(command(`${words} piecewise-linear`));
  await web.set(page, { Strategy: "piecewise-polynomial" });
  await web.show(page, "Compare");
  expect(await comparison.locator(":checked").inputValue()).toBe("piecewise-polynomial");
  expect(await table.evaluate((element) => element.isConnected)).toBe(true);

  await web.show(page, "Export");
  await web.set(page, { Degree: "3" });
  expect(await shownText(page)).toBe(command(`${words} piecewise-polynomial --degree 3`));
  const [[, planName]] = await web.rowsOf(page, "Plans");
  await web.show(page, "Compare");
  expect(await web.field(page, "Degree").inputValue()).toBe("3");
  expect(await comparison.locator("h2").last().innerText()).toBe(planName);
  await comparison.locator("[value=linear]").click();
  await web.button(page, "Export as C").click();
  expect(await shownText(page)).toBe(command(`${words} linear`));
});

test("“Every channel” names those that are left out", async (context) => {
  const page = await web.openPage(context, "export");
  await web.loadProfile(page, PROFILE);
  await web.dropFile(page, "rig.csv", "time,adc 0\n0,2000\n1,2001\n");
  await web.button(page, "Leave it out").click();
  await web.show(page, "Export");
  await web.set(page, { Format: "Python", Include: "Every channel" });
  expect((await shownText(page)).match(/^def [a-z]+/gm)).toEqual(["def probe"]);
  expect(await page.locator(".export .warnings").first().innerText()).toContain("“bed” is left out");
});

test("a refusal is beside the field at fault, even while the channel is unfinished", async (context) => {
  const page = await web.openPage(context, "export");
  await web.loadProfile(page, PROFILE);
  await web.set(page, { "C name": "9 lives" });
  expect(await web.problemAt(page, "C name")).toMatch(/^C name is "9 lives"/);
  await web.set(page, { "C name": "", "Flash limit": "20" });
  expect(await web.problemAt(page, "Flash limit")).toMatch(/^Flash limit is 20; it must be at least \d+ bytes/);
  await web.set(page, { Format: "Klipper", Pin: "P A" });
  expect(await web.problemAt(page, "Pin")).toMatch(/^Pin is "P A"; it must be a pin such as/);
  await web.set(page, { "Fixed resistor": "", Format: "C header", Decimals: "9", "C name": "a b" });
  expect(await web.problemAt(page, "C name")).toMatch(/^C name is "a b"/);
  expect(await web.problemAt(page, "Decimals")).toMatch(/^Decimals is 9/);
});
