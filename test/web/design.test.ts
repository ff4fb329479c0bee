import { expect, test } from "vitest";
import { scratch, thermistry } from "../support/cli.js";
import * as web from "./workbench.js";

const PROFILE = web.profileOf({ probe: web.BETA_CHANNEL });
const RTD = { sensor: "pt100", input: { type: "ohms" }, rangeC: [0, 100] };

async function designOf(context, channels) {
  const page = await web.openPage(context, "design");
  await web.loadProfile(page, web.profileOf(channels));
  return page;
}

function command(words, profile = PROFILE) {
  const run = thermistry(`${words} --profile rig.json`, { cwd: scratch({ "rig.json": JSON.stringify(profile) }) });
  expect(run.status, run.stderr).toBe(0);
  return run.stdout;
}

const worstCase = async (page) => (await web.result(page, "budget")).locator(".figure strong").first().innerText();
const labelsIn = (page, title) =>
  page
    .locator(".view:not([hidden]) .card", { has: page.getByRole("heading", { name: title }) })
    .locator("label")
    .filter({ visible: true })
    .allInnerTexts();

test("Design links its four fields, and gives no temperature for a fault", async (context) => {
  const page = await designOf(context, PROFILE.channels);
  const values = () =>
    Promise.all(
      ["Temperature", "Resistance", "Voltage", "Reading"].map((label) => web.field(page, label).inputValue()),
    );
  expect(await values()).toEqual(["25", "10k", "1.65", "2048"]);
  await web.set(page, { Resistance: "2k5" });
  expect(await values()).toEqual([web.betaCelsius(2500).toFixed(3), "2k5", "0.66", "819.2"]);
  await web.set(page, { Voltage: "2475 mV" });
  expect(await values()).toEqual([web.betaCelsius(30000).toFixed(3), "30k", "2475 mV", "3072"]);
  await web.set(page, { Reading: "0x800", "Fixed resistor": "5k" });
  expect(await values()).toEqual([web.betaCelsius(5000).toFixed(3), "5k", "1.65", "0x800"]);
  await web.set(page, { Reading: "4095" });
  expect([(await values())[0], await page.locator(".facts .badge").innerText()]).toEqual(["", "open"]);
  await web.set(page, { Temperature: "298.15K" });
  expect((await values()).slice(0, 2)).toEqual(["298.15K", "10k"]);
  await web.set(page, { Temperature: "warm" });
  expect(await web.problemAt(page, "Temperature")).toMatch(/^Temperature is "warm"/);
  expect(await values()).toEqual(["warm", "", "", ""]);
  await web.set(page, { Temperature: "25", "Fixed resistor": "" });
  expect(await values()).toEqual(["25", "", "", ""]);
});

test("a typed point stays with its channel, and Undo takes it back", async (context) => {
  const page = await designOf(context, { first: web.BETA_CHANNEL, twin: web.BETA_CHANNEL });
  const reading = () => web.field(page, "Reading").inputValue();
  await web.set(page, { Reading: "1000" });
  await web.button(page, "twin").click();
  expect(await reading()).toBe("2048");
  await web.button(page, "first").click();
  expect(await reading()).toBe("1000");
  await page.getByRole("slider").fill("50");
  expect(Number(await reading())).toBeCloseTo(4096 / (1 + 10000 / web.betaOhms(50)), 1);
  await web.button(page, "Undo").click();
  expect(await reading()).toBe("1000");
  await web.loadProfile(page, web.profileOf({ first: web.BETA_CHANNEL, twin: web.BETA_CHANNEL, third: RTD }));
  expect(await reading()).toBe("2048");
});

test("Design shows the command's error budget, for any kind of channel", async (context) => {
  const page = await designOf(context, { ...PROFILE.channels, rtd: RTD, bus: { sensor: "ds18b20" } });
  await web.set(page, { "β tolerance": "3" });
  const outcome = await web.result(page, "budget");
  const { worst, bestResistor } = JSON.parse(command("calc --beta-tolerance 3% --json"));
  expect(await outcome.locator(".figure strong").first().innerText()).toBe(
    `±${(Math.ceil(worst.worstCaseC * 100) / 100).toFixed(2)} °C`,
  );
  expect(await web.pixelsOf(outcome.locator("figure").first(), "--series-2-soft")).toBeGreaterThan(5000);
  await web.button(page, "Use it").click();
  expect(await web.rowsOf(page, "What will change")).toEqual([
    ["Fixed resistor", "10 kΩ", `${bestResistor.ohms / 1000} kΩ`],
  ]);
  await web.button(page, "Make these changes").click();
  expect((await web.savedProfile(page)).channels.probe.circuit.fixedOhms).toBe(bestResistor.ohms);
  await web.set(page, { "β tolerance": "80" });
  expect(await web.problemAt(page, "β tolerance")).toBe("β tolerance must be a number from 0 % to 50 %.");

  // IEC 60751 class A is ±(0.15 + 0.002 × 100) °C at 100 °C.
  await web.button(page, "rtd").click();
  await web.set(page, { Class: "A" });
  expect(await (await web.result(page, "budget")).locator(".figure strong").first().innerText()).toMatch(
    /^±0\.35\d °C/,
  );
  await web.button(page, "bus").click();
  expect(await (await web.result(page, "budget")).innerText()).toContain("0.0625 °C");
  expect(await web.field(page, "Reading").inputValue()).toBe("400");
});

test("tolerances belong to their channel, and a marked one is never hidden", async (context) => {
  const page = await designOf(context, { first: web.BETA_CHANNEL, twin: web.BETA_CHANNEL, rtd: RTD });
  const select = (name) => web.button(page, name).click();
  const usual = await worstCase(page);
  await web.set(page, { "R25 tolerance": "5", Target: "3" });
  const loose = await worstCase(page);
  expect(loose).not.toBe(usual);
  await select("twin");
  expect([await web.field(page, "R25 tolerance").inputValue(), await worstCase(page)]).toEqual(["", usual]);
  expect(await page.getByText("Always within").innerText()).toBe("Always within ±1.5 °C");

  await web.set(page, { "R25 tolerance": "half" });
  await web.problemAt(page, "R25 tolerance");
  await select("rtd");
  // IEC 60751 class B is ±(0.3 + 0.005 × 100) °C at 100 °C.
  expect(await worstCase(page)).toMatch(/^±0\.80\d °C/);
  await select("twin");
  expect(await web.problemAt(page, "R25 tolerance")).toMatch(/^R25 tolerance/);
  expect(await web.field(page, "R25 tolerance").inputValue()).toBe("half");
  await web.set(page, { "R25 tolerance": "0,5" });
  const { worst } = JSON.parse(command("calc --r25-tolerance 0.5% --json"));
  expect(await worstCase(page)).toBe(`±${(Math.ceil(worst.worstCaseC * 100) / 100).toFixed(2)} °C`);
  await select("first");
  expect([await web.field(page, "R25 tolerance").inputValue(), await worstCase(page)]).toEqual(["5", loose]);
  await web.set(page, { "R25 tolerance": "7" });
  await web.button(page, "Undo").click();
  expect([await web.field(page, "R25 tolerance").inputValue(), await worstCase(page)]).toEqual(["5", loose]);
  await page.reload();
  expect([await web.field(page, "R25 tolerance").inputValue(), await worstCase(page)]).toEqual(["5", loose]);

  // 3.3 V across two equal 10 kΩ puts 0.27225 mW in the sensor, which at 1.5 mW/°C is 0.1815 °C.
  await web.set(page, { Dissipation: "1.5", "R25 tolerance": "0", "β tolerance": "0", "Resistor tolerance": "0" });
  await web.set(page, { Coldest: "24", Hottest: "26" });
  expect(await worstCase(page)).toMatch(/^±0\.19\d °C/);
});

test("Design shows each kind of sensor with the fields that it has", async (context) => {
  const page = await web.openPage(context, "design");
  const volts = { type: "volts" };
  const couple = { sensor: { type: "thermocouple", letter: "K" }, input: volts, rangeC: [0, 1000] };
  const channels = {
    measured: { ...couple, coldJunction: { column: "board" } },
    furnace: { sensor: { type: "thermocouple", letter: "B" }, input: volts, coldJunction: { celsius: 20 } },
    nickel: { sensor: { type: "nickel", r0: 1000, curve: "din43760" }, input: { type: "ohms" }, rangeC: [0, 100] },
    silicon: { sensor: "KTY81-210", input: { type: "ohms" } },
    linear: { sensor: { type: "polynomial", coefficients: [-50, 100], span: [0.1, 1.75] }, input: volts },
  };
  await web.loadProfile(page, web.profileOf(channels));
  const number = async (label) => Number(await web.field(page, label).inputValue());
  expect(await labelsIn(page, "Operating point")).toEqual(["Temperature", "Voltage", "Reading", "Cold junction at"]);
  expect(await labelsIn(page, "Tolerances")).toEqual(["Target", "Class", "Cold junction error", "Sensor error"]);
  // NIST gives 4.096 mV at 100 °C, and 1.000 mV at 25 °C.
  await web.set(page, { Temperature: "100" });
  expect(await number("Reading")).toBeCloseTo(0.003096, 6);
  await web.set(page, { "Cold junction at": "0", Class: "1", "Cold junction error": "0" });
  expect(await number("Reading")).toBeCloseTo(0.004096, 6);
  // IEC 60584 class 1 is ±0.4 % at 1000 °C.
  expect(await worstCase(page)).toMatch(/^±4\.0\d °C/);

  await web.button(page, "nickel").click();
  await web.set(page, { Temperature: "100" });
  // DIN 43760 gives 1618 Ω and ±1.1 °C at 100 °C.
  expect([Math.round(await number("Reading")), await worstCase(page)]).toEqual([1618, "±1.11 °C"]);
  await web.button(page, "silicon").click();
  await web.set(page, { Resistance: "2k" });
  // It has 2 kΩ at 25 °C, and the catalogue's curve is within 0.137 °C.
  expect(Math.abs((await number("Temperature")) - 25)).toBeLessThan(0.137);
  expect(await (await web.result(page, "budget")).innerText()).toContain("spread of a silicon sensor's slope");

  await web.button(page, "furnace").click();
  expect(await page.locator(".facts .badge").innerText()).toBe("ok");
  await web.button(page, "linear").click();
  expect([await number("Temperature"), await number("Reading")]).toEqual([25, 0.75]);
  expect(await (await web.result(page, "budget")).innerText()).toContain("leaves out the sensor's own error");
});

test("Compare ranks the command's plans for the chip, and each pick shows its own warnings", async (context) => {
  const page = await web.openPage(context, "compare");
  await web.loadProfile(page, PROFILE);
  const goal = { "Allowed error": "0.2", Chip: "Cortex-M0", Prefer: "Least flash", "Flash limit": "1000" };
  await web.set(page, { ...goal, Decimals: "2" });
  const outcome = await web.result(page, "compare");
  const printed = command("compare --max-error 0.2 --mcu cortex-m0 --optimize size --max-flash 1000 --decimals 2");
  const lines = [...printed.matchAll(/^([* ]) (\S+) .*?(\d+\.\d{4}) +\S+ +(\d+) +(\d+) +(\d+) +\S+ +\S+ *(.*)$/gm)];
  const rows = await web.rowsOf(page, "Strategies");
  expect([rows.length, lines.length]).toEqual([12, 12]);
  lines.forEach(([, star, strategy, worstC, flash, cycles, bytes, verdict], i) => {
    expect(rows[i][0]).toMatch(new RegExp(`^${strategy}${star === "*" ? " \\*" : "(?! )"}.*${verdict}$`));
    expect(Number(rows[i][2]) / Number(worstC)).toBeCloseTo(1, 1);
    expect(rows[i].slice(3, 6).map((cell) => cell.replace(",", ""))).toEqual([flash, cycles, bytes]);
    expect(Math.min(Number(rows[i][6]), Number(rows[i][7]))).toBeGreaterThan(0);
  });
  expect(await outcome.locator(":checked").inputValue()).toBe(lines.find((line) => line[7] === "recommended")[2]);
  for (const chart of await outcome.locator("figure").all())
    expect(await web.pixelsOf(chart, "--series-0")).toBeGreaterThan(20);

  // Only a full table of 16-bit counts is too large for an AVR.
  await web.set(page, { Bits: "16", Chip: "ATmega", Decimals: "", "Flash limit": "10" });
  const warnings = () => outcome.getByRole("list", { name: "Warnings" }).allInnerTexts();
  await outcome.locator("[value=table]").check();
  expect(await warnings()).toEqual([expect.stringContaining("fits 10 bytes"), expect.stringContaining("avr-gcc")]);
  await outcome.locator("[value=linear]").check();
  expect(await warnings()).toHaveLength(1);
  await web.set(page, { Readings: "Volts" });
  expect(await page.locator("[data-job=compare] .problem").innerText()).toContain("counts");
});

test("Compare makes a plan for 24-bit readings, and says why the others are left out", async (context) => {
  const page = await web.openPage(context, "compare");
  const circuit = { type: "ratio", referenceOhms: 4300 };
  const profile = web.profileOf({
    rtd: { sensor: "pt1000", circuit, input: { type: "counts", bits: 24 }, rangeC: [0, 50] },
  });
  await web.set(page, { "Allowed error": "0.0005" });
  await web.loadProfile(page, profile);
  const outcome = await web.result(page, "compare");
  expect((await web.rowsOf(page, "Strategies")).map((row) => row[0])).toEqual([
    expect.stringMatching(/^piecewise-polynomial.*recommended$/),
  ]);
  expect(await outcome.textContent()).toMatch(/Left out: 11 of.*°C × 32768 in 32 bits/s);
  await web.button(page, "Export as C").click();
  await web.result(page, "export");
  expect(String((await web.downloaded(page, "Download")).bytes)).toBe(
    command("export --to c --mcu avr --max-error 0.0005", profile).replace(/ To make it again:\n.*/, ""),
  );
});
