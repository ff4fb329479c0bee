// The main paths, which the other browser tests take in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { ROOT, scratch, thermistry } from "../support/cli.js";
import { workbook } from "../support/workbook.js";
import { openInFirefox } from "./firefox.js";
import { BETA_CHANNEL, betaCelsius, betaOhms, profileOf, startServer } from "./workbench.js";

const command = (words, files) => thermistry(words, { cwd: scratch(files) }).stdout;

test("in Firefox, a log converts to the command's bytes, and the profile outlasts a reload and another site", async (context) => {
  const { page, open, result, download, type, chosen } = await openInFirefox(context);
  const [log, profile] = ["rig.csv", "rig.json"].map((name) => readFileSync(join(ROOT, "examples", name), "utf8"));
  const files = { "rig.csv": log, "packed.gz": gzipSync(log), "rig.json": profile };
  const folder = scratch(files);
  async function converted(name) {
    await result("convert");
    return download("Download result", name);
  }
  const saved = () => download("Save profile", "profile.json");

  await open(join(folder, "rig.csv"), join(folder, "rig.json"));
  expect(await converted("rig-converted.csv")).toBe(command("convert rig.csv --profile rig.json", files));

  await page.reload();
  expect(JSON.parse(await saved())).toEqual(JSON.parse(profile));
  await open(join(folder, "packed.gz"));
  expect(await converted("packed-converted.csv")).toBe(command("convert rig.csv --profile rig.json", files));

  await type("Unit", "K");
  await type("Sensor position", "To s");
  await result("convert");
  await page.goto(`${await startServer()}icon.svg`);
  await page.evaluate(() => history.back());
  await open(join(folder, "rig.csv"));
  const changed = await saved();
  expect(await chosen("Sensor position")).toMatch(/^To supply/);
  expect(Object.values(JSON.parse(changed).channels)[0].circuit.side).toBe("high");
  const words = `convert rig.csv --profile changed.json --unit ${(await chosen("Unit")).at(-1)}`;
  expect(await converted("rig-converted.csv")).toBe(command(words, { ...files, "changed.json": changed }));
});

test("in Firefox, a table is fitted, a reading diagnosed, and a plan compared and exported", async (context) => {
  const { open, result, download, type, click } = await openInFirefox(context);
  const circuit = { ...BETA_CHANNEL.circuit, side: "high" };
  const rows = [-20, 10, 40, 70, 100].map((celsius) => [celsius, betaOhms(celsius)]);
  const folder = scratch({
    "rig.json": JSON.stringify(profileOf({ probe: { ...BETA_CHANNEL, sensor: "NCP18XH103F03RB", circuit } })),
    "ntc.xlsx": workbook({ NTC: [["T (°C)", "R (Ω)"], ...rows] }),
  });
  await open(join(folder, "rig.json"), join(folder, "ntc.xlsx"));
  await click("Use Beta for probe");
  await click("Make these changes");

  await click("Diagnose");
  await type("It reads", betaCelsius(1e8 / betaOhms(5)).toFixed(3));
  await type("but it is really", "5");
  expect(await result("diagnosis")).toContain("To supply, with a pull-down → To ground, with a pull-up");
  await click("Apply cause 1");
  const profile = await download("Save profile", "rig.json");
  const sensor = { type: "beta", r25: expect.closeTo(10000, 3), beta: expect.closeTo(3950, 3) };
  expect(JSON.parse(profile).channels.probe).toEqual({ ...BETA_CHANNEL, sensor });

  await click("Compare");
  expect(await result("compare")).toContain("recommended");
  await click("Export as C");
  await result("export");
  const header = command("export --profile rig.json --to c --mcu avr --max-error 0.1", { "rig.json": profile });
  expect(await download("Download", "ntc.h")).toBe(header.replace(/ To make it again:\n.*/, ""));
});
