import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import * as web from "./workbench.js";

const KEY = "thermistry.workspace";

const channels = (page) => page.getByRole("toolbar", { name: "Channels" }).getByRole("button").allTextContents();
const valuesOf = (page, ...labels) => Promise.all(labels.map((label) => web.field(page, label).inputValue()));
const hasFocusWithin = (page, selector) =>
  page.evaluate((box) => document.activeElement.closest(box) !== null, selector);

test("each action is one step to undo, and a double click is one action", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const undo = web.button(page, "Undo");
  const redo = web.button(page, "Redo");
  expect(await undo.isDisabled()).toBe(true);
  await web.field(page, "Name").press("End");
  await page.keyboard.type(" inlet");
  await web.set(page, { Bits: "10" });
  await web.button(page, "oil").click();
  await web.button(page, "Add channel").dblclick();
  await web.button(page, "Remove channel").dblclick();
  expect(await channels(page)).toEqual(["coolant inlet", "oil"]);
  await web.button(page, "Remove channel").press("Enter");
  await web.loadProfile(page, web.profileOf({ probe: web.BETA_CHANNEL }));
  await web.agree(page, "Start afresh");

  const steps = [];
  for (let i = 0; i < 7; i++) {
    await page.keyboard.press("Control+z");
    steps.push(`${await channels(page)}: ${await valuesOf(page, "Bits")}`);
  }
  expect(steps).toEqual([
    "probe: 12",
    "coolant inlet: 10",
    "coolant inlet,oil: 15",
    "coolant inlet,oil,sensor: 15",
    "coolant inlet,oil: 15",
    "coolant inlet,oil: 12",
    "coolant,oil: 12",
  ]);
  expect(await undo.isDisabled()).toBe(true);
  await redo.dblclick();
  await web.button(page, "coolant inlet").click();
  expect(await valuesOf(page, "Name", "Bits")).toEqual(["coolant inlet", "10"]);

  // In a field, the keys are the field's own.
  await web.field(page, "Supply").press("Control+y");
  expect(await channels(page)).toEqual(["coolant inlet", "oil"]);
  await web.set(page, { Supply: "5" });
  expect(await redo.isDisabled()).toBe(true);
});

test.for(["Example", "Start afresh", "Copy settings to all"])(
  "%s asks before it takes settings away",
  async (name, context) => {
    const page = await web.openPage(context, "design");
    const profile = web.profileOf({ probe: web.BETA_CHANNEL });
    await web.loadProfile(page, profile);
    await web.button(page, "Add channel").click();
    await web.set(page, { R25: "" });
    await web.button(page, name).click();
    expect((await web.rowsOf(page, "What will change")).flat().join()).toMatch(/removed|R25,10 kΩ,not set/);
    await page.keyboard.press("Escape");
    await web.button(page, "probe").click();
    expect([await channels(page), await valuesOf(page, "R25")]).toEqual([["probe", "sensor"], ["10k"]]);
  },
);

test("a reload keeps each tab's own work, and a store that is corrupt or full does no harm", async (context) => {
  const page = await web.openPage(context, "design", {});
  await web.button(page, "oil").click();
  await web.set(page, { "Resistor tolerance": "0,1", Hottest: "", "Reference resistor": "4,300" });
  const other = await page.context().newPage();
  await other.goto(page.url());
  expect(await valuesOf(other, "Name", "Reference resistor")).toEqual(["oil", "4,300"]);
  await web.agree(other, "Start afresh");
  await other.close();
  await page.reload();
  expect(await valuesOf(page, "Name", "Coldest", "Hottest")).toEqual(["oil", "-40", ""]);
  expect(await web.problemAt(page, "Reference resistor")).toMatch(/comma/);
  await web.set(page, { "Reference resistor": "430" });
  expect(await valuesOf(page, "Resistor tolerance")).toEqual(["0.1"]);

  const good = await page.evaluate((key) => localStorage.getItem(key), KEY);
  for (const text of [good.slice(0, 99), good.replace('"ratio"', '"nonesuch"'), good.replace('"bits"', '"bytes"')]) {
    await page.evaluate(
      ([key, text]) => [localStorage, sessionStorage].map((store) => store.setItem(key, text)),
      [KEY, text],
    );
    await page.reload();
    expect(await valuesOf(page, "Name", "Hottest")).toEqual(["coolant", "110"]);
  }

  const warning = page.getByText("This browser is not keeping your channels");
  await page.evaluate(() => {
    localStorage.clear();
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {}
    }
  });
  await web.set(page, { Name: "full" });
  expect(await warning.count()).toBe(1);
  await page.addInitScript(() => {
    const forbidden = {
      get: () => {
        throw new DOMException("", "SecurityError");
      },
    };
    Object.defineProperties(window, { localStorage: forbidden, sessionStorage: forbidden });
  });
  await page.reload();
  await web.set(page, { Name: "forbidden" });
  expect([await channels(page), await warning.count()]).toEqual([["forbidden", "oil"], 1]);
});

test("what the first release stored still opens, even half typed", async (context) => {
  const page = await web.openPage(context, "design");
  const stored = readFileSync(new URL("../fixtures/workspace-v1.json", import.meta.url), "utf8");
  await page.evaluate(([key, text]) => sessionStorage.setItem(key, text), [KEY, stored]);
  await page.reload();
  const labels = ["Bits", "Coldest", "Hottest", "Self-heating constant", "Time powered"];
  expect(await valuesOf(page, ...labels)).toEqual(["twelve", "-20", "", "1.5", "25"]);
  await web.set(page, { Bits: "12" });
  expect(await valuesOf(page, "Resistor tolerance")).toEqual(["0.1"]);
});

test("after Back, every list shows what is used", async (context) => {
  const page = await web.openPage(context);
  await web.result(page, "convert");
  // A browser restores only what was changed by hand.
  await web.field(page, "Unit").press("ArrowDown");
  await web.result(page, "convert");
  await page.goto("about:blank");
  await page.goBack();
  const outcome = await web.result(page, "convert");
  expect(await outcome.innerText()).toContain(`(${await web.field(page, "Unit").locator(":checked").textContent()})`);
  expect(await page.locator(":is(input:not([type=file]), select, textarea):not([autocomplete=off])").count()).toBe(0);
});

test("a double click on Convert does not cancel it, and Tab goes on into the result", async (context) => {
  const page = await web.openPage(context);
  await web.loadProfile(page, web.profileOf({ ch0: web.BETA_CHANNEL }));
  await web.openFile(
    page,
    "Open log",
    web.upload("long.csv", `ch0,ch1,note\n${`2000,8000,${"x".repeat(200)}\n`.repeat(80_000)}`),
  );
  // Wherever the layout puts Cancel, it gets the second click.
  await web.button(page, "Convert").evaluate((convert) => {
    const box = convert.parentElement;
    convert.focus();
    for (const detail of [1, 2]) box.querySelector("button").dispatchEvent(new MouseEvent("click", { detail }));
  });
  await web.result(page, "convert");
  await page.keyboard.press("Tab");
  expect(await hasFocusWithin(page, "[data-job=convert]")).toBe(true);
});

test("a sheet's unfinished channel outlasts a reload, and keeps its scale once the readings are chosen", async (context) => {
  const page = await web.openPage(context);
  await web.dropFile(page, "sensors.csv", "name,sensor,scale\nflue,type-k,0.001\n");
  await web.button(page, "flue").waitFor();
  await page.reload();
  await web.set(page, { Readings: "Volts" });
  expect(await valuesOf(page, "Name", "A reading of 1 is")).toEqual(["flue", "1m"]);
});
