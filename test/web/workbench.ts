// The built page, served by the built command and driven in Chromium.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { launchChromium } from "../support/browser.js";
import { CLI } from "../support/cli.js";

let browser = null;
let sharedAddress = null;
let sharedTab = null;

/** It ends with this process, as the browser does. */
export async function startServer() {
  const server = spawn(process.execPath, [CLI, "web", "--port", "0"], { stdio: ["ignore", "pipe", "ignore"] });
  process.once("exit", () => server.kill());
  process.once("SIGTERM", () => process.exit());
  return String(await once(server.stdout, "data")).trim();
}

async function openTab(home, options) {
  const session = await (await browser).newContext({ viewport: { width: 1360, height: 900 }, ...options });
  const page = await session.newPage();
  page.setDefaultTimeout(60_000);
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  session.on("request", (request) => {
    const url = request.url().replace(/^blob:/, "");
    if (!url.startsWith(home)) complaints.push(url);
  });
  return { page, complaints };
}

/**
 * The test fails if the page logs an error, breaks its policy or asks for anything but its own files.
 * Tests take turns with one tab, whose compiled code saves seconds each. One that passes `options` gets its own.
 */
export async function openPage(context, view = "convert", options = undefined) {
  browser ??= launchChromium(context);
  sharedAddress ??= startServer();
  const { address: home = await sharedAddress, ...contextOptions } = options ?? {};
  const { page, complaints } = (!options && sharedTab) || (await openTab(home, contextOptions));
  if (!options) sharedTab = null;
  onTestFinished(async () => {
    const found = complaints.splice(0);
    if (options || context.task.result?.state === "fail") await page.context().close();
    else {
      await page.goto(`${home}icon.svg`);
      await page.evaluate(() => [localStorage, sessionStorage].map((storage) => storage.clear()));
      sharedTab = { page, complaints };
    }
    expect(found).toEqual([]);
  });

  await page.goto(`${home}#${view}`);
  return page;
}

export const field = (page, label) => page.getByLabel(label, { exact: true }).filter({ visible: true });
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Fills fields and chooses from lists, by their labels. */
export async function set(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const control = field(page, label);
    if (await control.evaluate((element) => element.tagName === "SELECT")) await control.selectOption({ label: value });
    else await control.fill(value);
  }
}

/** Presses a button that replaces settings, and agrees to the changes that the page then lists. */
export async function agree(page, name) {
  await button(page, name).click();
  await button(page, "Make these changes").click();
}

export const unfold = (page, title) => page.locator("summary", { hasText: title }).click();

/** Waits for a job to give a result. */
export async function result(page, job) {
  const outcome = page.locator(`[data-job=${job}][data-state=ready]`);
  await outcome.waitFor();
  return outcome;
}

export async function show(page, view) {
  await page.getByRole("link", { name: view }).click();
  await page.locator("[aria-current]", { hasText: view }).waitFor();
}

/** The message that describes a field, once the field is marked as wrong. */
export async function problemAt(page, label) {
  const control = field(page, label).and(page.locator("[aria-invalid=true]"));
  const ids = await control.getAttribute("aria-describedby");
  return page.locator(`#${ids.split(" ").at(-1)}`).innerText();
}

export const rowsOf = (page, name) =>
  page
    .getByRole("table", { name })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent.trim())));

export const upload = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

const filesOpened = (page) => page.waitForFunction(() => !document.querySelector(".notices[aria-busy]"));

export async function openFile(page, label, file) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, label).click()]);
  await chooser.setFiles(file);
  await filesOpened(page);
}

/** `files` has each one's text or bytes, by its name. */
export async function dropFiles(page, files) {
  const contents = Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString("base64")]);
  await page.evaluate((contents) => {
    const dataTransfer = new DataTransfer();
    for (const [name, base64] of contents)
      dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
    const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(".view:not([hidden])").dispatchEvent(drop);
  }, contents);
  await filesOpened(page);
}

export const dropFile = (page, name, text) => dropFiles(page, { [name]: text });

export async function loadProfile(page, profile, encode = (text) => text) {
  await dropFile(page, "rig.json", encode(JSON.stringify(profile)));
  expect(await page.locator(".notices").innerText()).toContain("rig.json was opened as a profile");
}

export async function downloaded(page, label) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, label).click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export const savedProfile = async (page) => JSON.parse((await downloaded(page, "Save profile")).bytes);

/** How many pixels of a chart have the colour of one of the stylesheet's properties. */
export const pixelsOf = (chart, property) =>
  chart.locator("canvas").evaluate((canvas, property) => {
    const wanted = Number.parseInt(getComputedStyle(canvas).getPropertyValue(property).slice(1), 16);
    const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const channels = [wanted >> 16, (wanted >> 8) & 255, wanted & 255];
    let count = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 3] > 200 && channels.every((value, i) => Math.abs(data[at + i] - value) < 3)) count++;
    }
    return count;
  }, property);

export const BETA_CHANNEL = {
  sensor: { type: "beta", r25: 10000, beta: 3950 },
  circuit: { type: "divider", side: "low", fixedOhms: 10000, supplyVolts: 3.3 },
  input: { type: "counts", bits: 12 },
  rangeC: [-20, 100],
};

export const betaOhms = (celsius) => 10000 * Math.exp(3950 * (1 / (celsius + 273.15) - 1 / 298.15));
export const betaCelsius = (ohms) => 1 / (1 / 298.15 + Math.log(ohms / 10000) / 3950) - 273.15;
export const profileOf = (channels) => ({ version: 1, channels });
