// Fitting, trimming and diagnosing against known temperatures, in a browser.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { thermistry } from "../support/cli.js";
import * as web from "./workbench.js";

const BATH_LOG = "examples/bath-log.csv";
const BATH_RIG = "examples/bath-rig.csv";
const { rangeC, ...CHANNEL } = web.BETA_CHANNEL;
const { sensor, ...WIRING } = CHANNEL;
const OHMS = { sensor, input: { type: "ohms" } };
const SWAPPED = { ...CHANNEL, circuit: { ...WIRING.circuit, side: "high" } };

function commandsChannels(args) {
  return JSON.parse(thermistry(`${args} -o -`).stdout).channels;
}

/** Chromium's logarithm and Node's may differ in the last bit. */
const nearly = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) =>
    typeof each === "number" && each !== 0 ? expect.closeTo(each, 8 - Math.log10(Math.abs(each))) : each,
  );

async function applied(page, label) {
  await web.button(page, label).click();
  await page.getByText("Applied.").waitFor();
  return (await web.savedProfile(page)).channels;
}

async function observe(page, number, reads, really) {
  const row = page.getByRole("group", { name: `Temperature ${number}` }).filter({ visible: true });
  if (number > 1 && (await row.count()) === 0) await web.button(page, "+ Another temperature").click();
  await row.getByLabel("It reads").fill(String(reads));
  await row.getByLabel("but it is really").fill(String(really));
}

const countAt = (celsius) => (4096 * web.betaOhms(celsius)) / (web.betaOhms(celsius) + 10000);
const swappedAt = (celsius) => web.betaCelsius(1e8 / web.betaOhms(celsius)).toFixed(3);
const textOf = async (page, job) => (await web.result(page, job)).innerText();
const chosen = (page, label) => web.field(page, label).locator(":checked").first().innerText();
const question = (page, text) => page.locator(".question", { hasText: text }).waitFor();

test("a log's fits are the command's, from a channel that has no sensor yet", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.button(page, "Fit to a reference").click();
  await web.openFile(page, "Open log", web.upload("bath.csv.gz", gzipSync(readFileSync(BATH_LOG))));
  await web.set(page, { "Readings of sensor": "count" });
  await page.getByText("a fit needs no sensor").waitFor();
  await web.set(page, { Circuit: "Voltage divider", Readings: "ADC counts", "Fixed resistor": "10k", Bits: "12" });
  await page.getByText("is not set up yet: Sensor position").filter({ visible: true }).waitFor();
  await web.set(page, { "Sensor position": "To ground, with a pull-up" });
  expect(await chosen(page, "Reference column")).toBe("reference_c");
  const fit = `fit ${BATH_LOG} --reference reference_c --column count --bits 12`;
  const { uncertainty } = JSON.parse(thermistry(`${fit} --pull-up 10k --json`).stdout);
  const text = await textOf(page, "fitReference");
  expect(text).toContain(`± ${uncertainty.parameters.a.toExponential(1)}`);
  expect(text).toContain("+1σ");
  expect(await applied(page, "Apply to sensor")).toEqual(nearly(commandsChannels(`${fit} --pull-up 10k`)));

  await web.set(page, { Model: "Polynomial (no circuit)", Degree: "4" });
  expect(await textOf(page, "fitReference")).toContain("the circuit is no longer used");
  const polynomial = commandsChannels(`${fit} --model polynomial --degree 4`);
  expect(await applied(page, "Apply to sensor")).toEqual(nearly(polynomial));
});

test("looking at another column changes nothing, and the next log inherits no answer", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const profile = JSON.stringify(web.profileOf({ R1: OHMS }));
  await web.dropFiles(page, { "rig.json": profile, "rig.csv": readFileSync(BATH_RIG) });
  const first = await applied(page, "Apply to R1");
  await web.set(page, { "Readings of R1": "R2" });
  await web.button(page, "Apply to R1").waitFor();
  expect(await web.rowsOf(page, "What will change")).toContainEqual(["Log column", "–", "R2"]);
  expect((await web.savedProfile(page)).channels).toEqual(first);

  await web.set(page, { "Reference unit": "°F" });
  await web.dropFile(page, "other.csv", readFileSync(BATH_RIG));
  await web.result(page, "fitReference");
  const answers = ["Reference column", "Reference unit", "Readings of R1"].map((label) => chosen(page, label));
  expect(await Promise.all(answers)).toEqual(["ref", "Detect", "R1"]);
});

test("a list of columns is fitted as the command fits it", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const profile = JSON.stringify(web.profileOf({ R1: { column: "R1", ...OHMS } }));
  await web.dropFiles(page, { "rig.json": profile, "rig.csv": readFileSync(BATH_RIG) });
  await web.set(page, { Sensors: "Several columns", "Columns, wired alike": "R9" });
  expect(await web.problemAt(page, "Columns, wired alike")).toContain("R9");
  await web.set(page, { "Columns, wired alike": "R*" });
  const rig = commandsChannels(`fit ${BATH_RIG} --reference ref --columns R* --input ohms`);
  expect(await applied(page, "Apply to 6 channels")).toEqual(nearly(rig));
  const names = (await web.rowsOf(page, "Results")).map(([name]) => name);
  expect(names).toEqual(["R1", "R2", "R3", "R4", "R5 outlier", "R6"]);
});

test("no log is worked through the example's circuit or another log's positions, until the user says so", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const log = readFileSync(BATH_LOG, "utf8");
  await web.set(page, { "Log column": String(log.split("\n")[0].split(",").indexOf("count") + 1) });
  await web.dropFile(page, "bath.csv", log);
  await question(page, "Does your rig have “coolant”?");
  expect(await page.locator("[data-job=fitReference]").getAttribute("data-state")).toBe("idle");
  await web.button(page, "Use these settings").click();
  expect(Object.keys(await applied(page, "Apply to coolant"))).toEqual(["coolant"]);

  await web.show(page, "Diagnose");
  await web.dropFile(page, "next.csv", log);
  await question(page, "counted in another log");
  expect(await page.locator("[data-job=diagnosis]").getAttribute("data-state")).toBe("idle");
  await web.button(page, "In the same places").click();
  await web.result(page, "diagnosis");
});

test("sensors are matched to their mean as by the command, and one that fails keeps its settings", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const names = ["R1", "R2", "R3", "R4", "R5", "R6"];
  const channels = Object.fromEntries(names.map((name) => [name, { column: name, ...OHMS }]));
  await web.loadProfile(page, web.profileOf({ ...channels, dead: OHMS }));
  await web.button(page, "Trim").click();
  const lines = readFileSync(BATH_RIG, "utf8").trim().split("\n");
  const log = lines.map((line, i) => `${line},${i ? 0 : "dead"}\n`).join("");
  await web.openFile(page, "Open log", web.upload("rig.csv", log));
  await web.set(page, { "Reference column": "None: match their mean" });
  expect(await textOf(page, "trimReference")).toContain("“dead” is not calibrated");
  const trim = `trim ${BATH_RIG} --reference-mean --columns ${names} --r25 10k --beta 3950 --input ohms --solve r25`;
  expect(await applied(page, "Apply to 6 channels")).toEqual(nearly({ ...commandsChannels(trim), dead: OHMS }));
});

test("a typed trim is the command's, and its rows stay as they were typed", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.loadProfile(page, web.profileOf({ probe: CHANNEL }));
  await web.button(page, "Trim").click();
  await web.set(page, { "Solve for": "R25", "and for": "Offset" });
  await observe(page, 1, 0.3, 0);
  await page.getByText("Solving for “R25” and “Offset” needs readings at 2 temperatures").waitFor();
  await observe(page, 2, 60.1, 60);
  const flags = "--r25 10k --beta 3950 --pull-up 10k --supply-volts 3.3 --bits 12 --channel probe";
  const expected = commandsChannels(`trim ${flags} --solve r25,offset --shown 0:0.3 --shown 60:60.1`);
  expect(await applied(page, "Apply to probe")).toEqual(nearly(expected));
  expect([await web.field(page, "It reads").first().inputValue(), await chosen(page, "as a")]).toEqual([
    "0.3",
    "temperature",
  ]);

  // Were the shown temperatures read through the trimmed channel, its error would be counted again.
  await web.set(page, { "Solve for": "Offset" });
  await expect.poll(async () => (await web.rowsOf(page, "Results"))[0]?.[2], { timeout: 30_000 }).toBe("0.000");
});

test("each wrong value is told at its own field, in a plain sentence, while others are unfinished", async (context) => {
  const page = await web.openPage(context, "diagnose");
  await observe(page, 1, "x", "-300");
  await web.set(page, { "Reference error": "-1" });
  expect(await web.problemAt(page, "It reads")).toMatch(/^The temperature shown is "x"/);
  expect(await web.problemAt(page, "but it is really")).toBe("No sensor reads such a temperature.");
  expect(await web.problemAt(page, "Reference error")).toMatch(/^Reference error is -1/);
  await observe(page, 1, "", "warm");
  expect(await web.problemAt(page, "but it is really")).toMatch(/^The true temperature is "warm"/);
});

test("Diagnose finds a swapped side, and what was shown is not read through the corrected channel", async (context) => {
  const page = await web.openPage(context, "diagnose");
  await web.loadProfile(page, web.profileOf({ wrong: SWAPPED, other: SWAPPED }));
  await observe(page, 1, swappedAt(5), 5);
  expect(await textOf(page, "diagnosis")).toContain("a second reading near");
  await observe(page, 2, swappedAt(60), 60);
  const first = (await web.result(page, "diagnosis")).getByLabel("Causes").locator("> li").first();
  expect(await first.innerText()).toContain("Sensor position: To supply, with a pull-down → To ground, with a pull-up");
  await web.button(page, "Apply cause 1").click();
  expect(await textOf(page, "diagnosis")).toContain("The channel agrees with the references to 0.00 °C");
  expect(Number((await web.rowsOf(page, "Readings"))[0][1])).toBeCloseTo(countAt(5), 0);
  expect((await web.savedProfile(page)).channels).toEqual({ wrong: CHANNEL, other: SWAPPED });
});

test("typed rows belong to their channel, follow a link to a trim, and give way to a log", async (context) => {
  const page = await web.openPage(context, "diagnose");
  await web.loadProfile(page, web.profileOf({ first: SWAPPED, other: SWAPPED }));
  await observe(page, 1, 30, 20);
  await web.button(page, "Add channel").click();
  expect(await web.field(page, "It reads").inputValue()).toBe("");
  await web.button(page, "other").click();
  expect(await web.field(page, "It reads").inputValue()).toBe("");
  await observe(page, 1, swappedAt(5), 5.2);
  await web.set(page, { "Sensor position": "To ground, with a pull-up" });
  await web.button(page, "The earlier ones").click();
  await (await web.result(page, "diagnosis")).getByRole("link", { name: "a trim" }).click();
  await web.button(page, "Apply to other").waitFor();
  expect(Number((await web.rowsOf(page, "Results"))[0][2])).toBeCloseTo(-0.2, 1);

  await web.show(page, "Diagnose");
  const rows = [0, 20, 40, 60].map((celsius) => `${celsius},${Math.round(countAt(celsius) / 4)}`);
  await web.openFile(page, "Open log", web.upload("bench.csv", `bath,other\n${rows.join("\n")}\n`));
  await web.field(page, "Reference column").waitFor();
  expect(await textOf(page, "diagnosis")).toContain("Bits: 12 → 10");
});

test("a guess at the room needs no ADC, and is as sure as the command says, once the example is accepted", async (context) => {
  const page = await web.openPage(context, "diagnose");
  await web.set(page, { Bits: "" });
  await web.button(page, "It is at room temperature, about 22 °C").click();
  await page.keyboard.type("41");
  await question(page, "Check the sensor and the circuit");
  await web.button(page, "Use these settings").click();
  const first = (await web.result(page, "diagnosis")).getByLabel("Causes").locator("> li").first();
  const { stdout } = thermistry("diagnose --sensor NCP18XH103F03RB --pull-up 4.7k --supply-volts 3.3 --shown 22:41");
  const [, cause, certainty] = /^1\. (.*)\n.*\n +(.*)/m.exec(stdout);
  expect(await first.locator("p").allInnerTexts()).toEqual([cause, certainty]);
  expect(await first.innerText()).not.toContain("not set");
});
