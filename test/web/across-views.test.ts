// Work that passes from one view, channel or file to another.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { thermistry } from "../support/cli.js";
import * as web from "./workbench.js";

const { rangeC, ...CHANNEL } = web.BETA_CHANNEL;
const RIG_LOG = readFileSync("examples/rig.csv");

const currentView = (page) => page.locator("nav [aria-current]").innerText();
const question = (page, text) => page.locator(".question", { hasText: text }).filter({ visible: true }).waitFor();
const extremes = async (page) => {
  await web.result(page, "convert");
  return (await web.rowsOf(page, "Summary")).map(([name, , , max]) => [name, Number(max)]);
};

test("no log is converted with what is left of the example, until the user accepts it", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.button(page, "Use Beta for coolant").click();
  await web.button(page, "oil").click();
  await web.set(page, { Name: "renamed" });
  await web.show(page, "Design");
  await web.dropFile(page, "rig.csv", RIG_LOG);
  await question(page, "Does your rig have “renamed”?");
  await web.button(page, "Leave it out").click();
  await question(page, "Check the circuit and the reading");
  await web.button(page, "coolant").click();
  await web.set(page, { R25: "10k", β: "3950", "Fixed resistor": "10k" });
  await question(page, "Check the reading in");
  expect(await web.button(page, "Download result").count()).toBe(0);
  await web.button(page, "Use these settings").click();
  const counts = `${RIG_LOG}`.match(/(?<=:00,)\d+/g).map(Number);
  const least = Math.min(...counts);
  expect(await extremes(page)).toEqual([["coolant", expect.closeTo(web.betaCelsius((1e4 * least) / (4096 - least)))]]);

  // A reload closes the log, and with it the box that would take a channel back.
  await page.reload();
  await web.button(page, "renamed").click();
  await web.button(page, "Include it").click();
  expect(Object.keys((await web.savedProfile(page)).channels)).toEqual(["coolant", "renamed"]);
});

test("a copy of settings leaves each channel its offset and its known temperatures", async (context) => {
  const page = await web.openPage(context, "diagnose");
  const other = { ...CHANNEL, sensor: "pt1000", input: { type: "counts", bits: 10 } };
  await web.loadProfile(page, web.profileOf({ a: { ...CHANNEL, offsetC: 1 }, b: { ...other, offsetC: -2 }, c: other }));
  const trueTemperatures = { b: "22", c: "", a: "21" };
  for (const [name, celsius] of Object.entries(trueTemperatures)) {
    await web.button(page, name).click();
    await web.set(page, { "but it is really": celsius });
  }
  await web.button(page, "Copy settings to all").click();
  await web.button(page, "Make these changes").click();
  await page.reload();
  for (const [name, celsius] of Object.entries(trueTemperatures)) {
    await web.button(page, name).click();
    expect(await web.field(page, "but it is really").inputValue()).toBe(celsius);
  }
  const { channels } = await web.savedProfile(page);
  expect(channels).toEqual({ a: { ...CHANNEL, offsetC: 1 }, b: { ...CHANNEL, offsetC: -2 }, c: CHANNEL });
});

test("a dropped log serves the view that is open", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.loadProfile(page, web.profileOf({ count: CHANNEL }));
  const log = readFileSync("examples/bath-log.csv");
  await web.dropFile(page, "bath.csv", log);
  await web.result(page, "fitReference");
  expect([
    await currentView(page),
    await web.field(page, "Fit for the least").locator(":checked").textContent(),
  ]).toEqual(["Calibrate", "RMS error"]);

  await web.show(page, "Diagnose");
  await web.dropFile(page, "again.csv", log);
  await web.field(page, "Reference column").waitFor();
  expect(await currentView(page)).toBe("Diagnose");

  await web.dropFiles(page, { "part.csv": readFileSync("examples/ntc-table.csv"), "bath.csv": log });
  await web.button(page, "Use Table for count").waitFor();
});

test("typed readings have the command's fit, even after a log's", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.loadProfile(page, web.profileOf({ count: CHANNEL }));
  await web.dropFile(page, "bath.csv", readFileSync("examples/bath-log.csv"));
  await web.button(page, "Typed").click();
  await web.set(page, { Model: "Beta" });
  const readings = Object.entries({ 0: 3100, 25: 2048, 50: 1110, 80: 500 });
  for (const [i, [celsius, count]] of readings.entries()) {
    if (i > 0) await web.button(page, "+ Another temperature").click();
    await web.field(page, "It reads").last().fill(String(count));
    await web.field(page, "but it is really").last().fill(celsius);
  }
  await web.button(page, "Apply to count").click();
  const flags = readings.map((pair) => `--reading ${pair.join(":")}`).join(" ");
  const { channels } = JSON.parse(thermistry(`fit ${flags} --model beta --pull-up 10k --bits 12 -o -`).stdout);
  expect((await web.savedProfile(page)).channels.count.sensor.beta).toBeCloseTo(channels.sensor.sensor.beta, 4);
});

test("a warning that channels share is given once, and a long list is folded", async (context) => {
  const page = await web.openPage(context);
  const names = [..."abcdefgh"];
  const warningsWith = async (channelAt, counts) => {
    await web.loadProfile(page, web.profileOf(Object.fromEntries(names.map((name, i) => [name, channelAt(i)]))));
    await web.dropFile(page, "rig.csv", `time,${names}\n${`12:00:00,${counts}\n`.repeat(20)}`);
    await web.field(page, "Time column").waitFor();
    const list = (await web.result(page, "convert")).getByRole("list", { name: "Warnings" });
    return (await list.innerText()).trim().split(/\n+/);
  };
  expect(await warningsWith(() => CHANNEL, [2000, 2000, 2000, 2000, 2000, 9000, 9000, 9000])).toEqual([
    expect.stringMatching(/^f, g, h: most readings are faults/),
  ]);
  const odd = (i) => ({ ...CHANNEL, sensor: { ...CHANNEL.sensor, beta: 390 + i } });
  const lines = await warningsWith(odd, Array(8).fill(2000));
  expect([lines.length, lines.at(-1)]).toEqual([6, "3 more warnings"]);
});
