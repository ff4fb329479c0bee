// Converts a 200 MB log in the page, checks it against the command, and prints the time and the longest pause.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { exampleProfile } from "../../src/web/state/example.js";
import { launchChromium } from "../support/browser.js";

const CLI = "dist/cli/thermistry.js";
const folder = mkdtempSync(join(tmpdir(), "thermistry-"));
const [log, profile, expected] = ["large.csv", "rig.json", "expected.csv"].map((name) => join(folder, name));

writeFileSync(log, "ms,ch0,ch1\n");
for (let row = 0; statSync(log).size < 200e6; ) {
  const lineOf = (ms) =>
    `${ms},${ms % 3e6 ? Math.round(1800 + 900 * Math.sin(ms / 9e5)) + (ms % 7) : 4095},${8500 + (ms >> 13)}\n`;
  appendFileSync(log, Array.from({ length: 50_000 }, () => lineOf(++row)).join(""));
}

const server = spawn(process.execPath, [CLI, "web", "--port", "0"]);
const address = String(await once(server.stdout, "data"));
const browser = await launchChromium({ skip: (reason) => console.error(reason) });
try {
  const page = await browser.newPage();
  const save = async (name) => (await Promise.all([page.waitForEvent("download"), page.getByText(name).click()]))[0];
  await page.goto(address);
  // With the example as it is, a log would start a fresh profile.
  writeFileSync(profile, JSON.stringify(exampleProfile()).replace("coolant", "water"));
  await page.locator(".bar input[type=file]").first().setInputFiles(profile);
  await page.locator(".invitation").waitFor();
  await page.locator("main input[type=file]").first().setInputFiles(log);
  await page.locator("[data-job=convert] button").waitFor();
  const { seconds, pauseMs } = await page.locator("[data-job=convert]").evaluate(async (outcome) => {
    const startMs = performance.now();
    outcome.querySelector("button").click();
    let pauseMs = 0;
    // A few more ticks after the result take in the drawing of the chart.
    for (let ticksLeft = 10; ticksLeft > 0; ticksLeft -= Number(outcome.dataset.state !== "busy")) {
      const beforeMs = performance.now();
      await new Promise((resolve) => setTimeout(resolve, 4));
      pauseMs = Math.max(pauseMs, performance.now() - beforeMs);
    }
    return { seconds: (performance.now() - startMs) / 1000, pauseMs };
  });
  const output = readFileSync(await (await save("Download result")).path());
  execFileSync(process.execPath, [CLI, "convert", log, "--profile", profile, "-q", "-o", expected]);
  if (!output.equals(readFileSync(expected))) throw new Error("the page's file differs from the command's");
  console.log(`Chromium ${browser.version()}: ${seconds.toFixed(1)} s, longest pause ${Math.round(pauseMs)} ms`);
} finally {
  await browser.close();
  server.kill();
  rmSync(folder, { recursive: true });
}
