import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { MODULES } from "../../src/parts/modules.js";
import { GROUPS, kindFields, sectionFields, typesOf } from "../../src/web/editor/fields.js";
import { ROOT } from "../support/cli.js";
import * as web from "./workbench.js";

/** Every marked field's message, by its label. */
const marks = (page) =>
  page
    .locator(".field:has([aria-invalid])")
    .evaluateAll((fields) =>
      Object.fromEntries(
        fields.map((field) => [field.querySelector("label").textContent, field.querySelector(".problem").textContent]),
      ),
    );
const valuesOf = (page, ...labels) => Promise.all(labels.map((label) => web.field(page, label).inputValue()));
const wanted = (page) => page.locator(".wanted label").allTextContents();

const FULL_PROFILE = {
  $schema: "./profile.schema.json",
  version: 1,
  channels: {
    "Öl <1>": {
      column: "7",
      sensor: { type: "steinhart-hart", a: 0.001129142113226054, b: 2.341370948717452e-4, c: 8.752455389172969e-8 },
      circuit: {
        type: "divider",
        side: "high",
        fixedOhms: 4699.999999999999,
        supplyVolts: 3.3,
        loadOhms: 1e6,
        seriesOhms: 0,
      },
      input: {
        type: "counts",
        bits: 12,
        signed: false,
        correction: [
          [0, 0.1],
          [4095, 3.2],
        ],
      },
      selfHeating: { wattsPerC: 0.0015, duty: 0.07 },
      lowPass: { cutoffHz: 0.5, sampleHz: 10 },
      rangeC: [-10.5, 90],
      offsetC: -0.25,
      average: 4,
      latchFaults: true,
    },
    meter: {
      column: 3,
      sensor: {
        type: "table",
        points: [
          [0, 800],
          [50, 1200],
        ],
      },
      input: { type: "ohms", scale: 1000 },
    },
    bus: { sensor: "tmp117" },
    timer: {
      sensor: "MF5A-103F-3380",
      circuit: { type: "astable", position: "a", fixedOhms: 1000, farads: 1e-7, parallelOhms: 1e5 },
      input: { type: "ticks", clockHz: 8e6, bits: 16 },
    },
  },
};

test("every field of the profile schema has a field in the editor", () => {
  const schema = JSON.parse(readFileSync(join(ROOT, "dist/profile.schema.json"), "utf8"));
  const pathsOf = (node, path) => {
    const variants = node.anyOf ?? node.oneOf;
    if (variants) return variants.flatMap((variant) => pathsOf(variant, path));
    const { type, ...members } = node.properties ?? {};
    if (!node.properties) return [path.join(".")];
    return Object.entries(members).flatMap(([name, member]) =>
      pathsOf(member, [...path, ...(type ? [type.const] : []), name]),
    );
  };
  const ofKind = (group, kind) =>
    [false, true]
      .flatMap((folded) => kindFields(group, kind, { folded }))
      .map(({ path }) => path.replace(".", `.${kind}.`));
  const offered = [
    ...GROUPS.flatMap((group) => Object.keys(typesOf(group)).flatMap((kind) => ofKind(group, kind))),
    ...["log", "rows", "supply", "range", "heating", "corrections", "junction"]
      .flatMap(sectionFields)
      .map(({ path }) => path.replace(/\[\d]/, "")),
    "sensor",
  ];
  expect(new Set(offered)).toEqual(new Set(pathsOf(schema.properties.channels.additionalProperties, [])));
});

test("a profile loads and saves with nothing lost, even after browsing other kinds", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.loadProfile(page, FULL_PROFILE, (text) => Buffer.from(`\ufeff${text}`, "utf16le"));
  expect(await web.field(page, "Time powered").inputValue()).toBe("7");
  for (const { label } of Object.values(typesOf("circuit")).reverse()) {
    await web.set(page, { Circuit: label });
    if (label === "555 timer") await web.set(page, { "Sensor position": "Ra" });
    expect(await page.locator(".schematic svg").getAttribute("aria-label")).toContain(label);
  }
  for (const { label } of Object.values(typesOf("sensor"))) await web.set(page, { Sensor: label });
  expect(await web.field(page, "Circuit").count()).toBe(0);
  await web.set(page, { Sensor: "NTC: Steinhart-Hart" });
  for (const name of Object.keys(FULL_PROFILE.channels)) await web.button(page, name).click();
  expect(await page.locator(".schematic text").allTextContents()).toEqual(
    expect.arrayContaining(["1 kΩ", "100 kΩ", "100 nF"]),
  );
  expect(await web.savedProfile(page)).toEqual(FULL_PROFILE);

  await web.openFile(page, "Open", web.upload("bad.json", '{"version":1,"channels":{"a":{"senser":"pt100"}}}'));
  await page
    .getByRole("alert")
    .getByText(/bad\.json.*channels\.a\.senser is not a field/)
    .waitFor();
  expect(await web.savedProfile(page)).toEqual(FULL_PROFILE);
});

test("typed settings reach the profile, and a wrong one is marked and blocks saving", async (context) => {
  const page = await web.openPage(context, "calibrate");
  await web.button(page, "Remove channel").click();
  await web.set(page, { Name: "bath", "Log column": "4", Sensor: "Table", Coldest: "", Hottest: "" });
  await web.set(page, {
    Circuit: "Resistance meter",
    "A reading of 1 is": "1 kΩ",
    "Points (°C, Ω)": "0\t32k65\n25 10,000",
  });
  expect(await web.problemAt(page, "Points (°C, Ω)")).toMatch(/^Row 2 is "25 10,000"/);
  await web.button(page, "Save profile").click();
  expect(await page.getByRole("alert").innerText()).toMatch(/^The profile was not saved/);
  await web.set(page, { "Points (°C, Ω)": "0\t32k65\n25, 10k\n" });
  await web.unfold(page, "Other resistances");
  await web.set(page, { "In series": "4,700" });
  expect(await web.problemAt(page, "In series")).toMatch(/^In series is "4,700"/);
  await web.set(page, { "In series": "4R7" });
  expect(await page.getByText("Other resistances").innerText()).toBe("Other resistances (1 set)");
  await web.unfold(page, "Corrections and filters");
  await web.field(page, "Latch faults").check();
  const bath = {
    column: 4,
    sensor: {
      type: "table",
      points: [
        [0, 32650],
        [25, 10000],
      ],
    },
    circuit: { type: "direct", seriesOhms: 4.7 },
    latchFaults: true,
    input: { type: "ohms", scale: 1000 },
  };
  expect(await web.savedProfile(page)).toEqual(web.profileOf({ bath }));
  await web.button(page, "Add channel").click();
  await web.set(page, { Name: "bath" });
  expect(await web.problemAt(page, "Name")).toBe("Another channel has this name.");
});

test("the keyboard alone searches the catalogue, changes the circuit and reaches a view", async (context) => {
  const page = await web.openPage(context);
  const tabTo = async (locator, key = "Tab") => {
    for (let presses = 0; !(await locator.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(30);
      await page.keyboard.press(key);
    }
  };
  await tabTo(web.field(page, "Part"));
  await page.keyboard.type("murata 47k");
  expect(await marks(page)).toEqual({});
  expect(await page.getByRole("listbox").getByRole("option").count()).toBe(1);
  for (const key of ["ArrowDown", "Enter", "Tab", "Tab", "ArrowDown", "ArrowDown", "ArrowUp"])
    await page.keyboard.press(key);
  for (const label of ["Top resistor", "Bottom resistor"]) {
    await tabTo(web.field(page, label));
    await page.keyboard.type("10k");
  }
  await tabTo(page.getByRole("link", { name: "Design" }), "Shift+Tab");
  await page.keyboard.press("Enter");
  await web.result(page, "budget");
  expect((await web.savedProfile(page)).channels.coolant).toMatchObject({
    sensor: "NCP15WB473",
    circuit: { type: "bridge" },
  });
});

test("every view fits a phone, and charts follow a change to dark", async (context) => {
  const page = await web.openPage(context, "convert", { viewport: { width: 340, height: 700 } });
  await web.unfold(page, "Channel: coolant");
  for (const [view, job] of Object.entries({
    Compare: "compare",
    Design: "budget",
    Calibrate: "calibrate",
    Convert: "convert",
  })) {
    await web.show(page, view);
    await web.result(page, job);
    expect(await page.evaluate(() => document.documentElement.scrollWidth), view).toBe(340);
  }
  const background = () =>
    page.evaluate(() => getComputedStyle(document.body).backgroundColor.match(/\d+/g).map(Number));
  expect(Math.min(...(await background()))).toBeGreaterThan(200);
  const lightCanvas = await page.locator("[data-job=convert] canvas").elementHandle();
  await page.emulateMedia({ colorScheme: "dark" });
  await page.waitForFunction((canvas) => !canvas.isConnected, lightCanvas);
  expect(Math.max(...(await background()))).toBeLessThan(50);
  expect(await web.pixelsOf(page.locator("[data-job=convert]"), "--series-0")).toBeGreaterThan(50);
});

test("a fresh channel asks for each value, makes none up, and warns beside an unlikely one", async (context) => {
  const page = await web.openPage(context, "design");
  await web.button(page, "Start afresh").click();
  expect(await wanted(page)).toEqual(["Part", "Circuit", "Readings"]);
  await web.set(page, { Sensor: "NTC: R25 and β", Circuit: "Voltage divider", Readings: "ADC counts" });
  expect(await wanted(page)).toEqual(["R25", "β", "Sensor position", "Fixed resistor", "Bits"]);
  expect([await marks(page), await page.locator(".schematic svg").count()]).toEqual([{}, 0]);

  await web.set(page, { "Sensor position": "To ground, with a pull-up", "Fixed resistor": "10k", Bits: "12" });
  await web.set(page, { R25: "10", β: "3950" });
  expect(await page.locator("section:has(.doubted) .warning").first().innerText()).toMatch(/kΩ.*set “R25” to 10000/);
  await web.set(page, { R25: "10k", Supply: "3,3", Coldest: "-10,5" });
  expect([await wanted(page), await page.locator("aside .warning", { hasText: "R25" }).count()]).toEqual([[], 0]);
  await web.unfold(page, "Corrections and filters");
  await web.set(page, { "Self-heating constant": "1.5", "Log column": '"2"' });
  const { sensor } = (await web.savedProfile(page)).channels;
  expect(sensor).toMatchObject({ ...web.BETA_CHANNEL, column: "2", rangeC: [-10.5, 300] });
  expect(sensor.selfHeating).toEqual({ wattsPerC: 0.0015 });

  // The typed end stays, the empty one follows the sensor, and what the two circuits share is kept.
  await web.set(page, { "Self-heating constant": "", Sensor: "Catalogue part", Part: "pt1000" });
  await web.set(page, { Circuit: "Wheatstone bridge", "Top resistor": "1k", "Bottom resistor": "10" });
  expect(await valuesOf(page, "Coldest", "Hottest")).toEqual(["-10,5", ""]);
  expect((await web.savedProfile(page)).channels.sensor).toMatchObject({
    circuit: { ...web.BETA_CHANNEL.circuit, type: "bridge" },
    rangeC: [-10.5, 850],
  });

  await web.agree(page, "Example");
  await web.set(page, { Part: "pt1000" });
  expect(await valuesOf(page, "Coldest", "Hottest")).toEqual(["", ""]);
  expect(Object.values((await web.savedProfile(page)).channels).map(({ rangeC }) => rangeC)).toEqual([
    undefined,
    [-40, 200],
  ]);
});

test("one channel's settings go to 63 others, but not to their cold junction", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const names = Array.from({ length: 63 }, (_, i) => `Climate chamber B, upper shelf, thermocouple ${i}`);
  const places = names.map((name, i) => [name, { column: i + 1, where: { CH: `${i}` } }]);
  const withPlaces = (settings) => Object.fromEntries(places.map(([name, place]) => [name, { ...place, ...settings }]));
  await web.loadProfile(page, web.profileOf({ ...withPlaces({ sensor: "ds18b20" }), block: web.BETA_CHANNEL }));
  await web.set(page, { Sensor: "Thermocouple", Type: "T", Readings: "Volts", "Cold junction": "Another channel" });
  expect(await wanted(page)).toEqual(["Junction channel"]);
  await web.set(page, { "Junction channel": "block" });
  await web.agree(page, "Copy settings to all");
  await web.button(page, names[0]).press("End");
  await web.set(page, { Name: "7" });
  const couple = {
    sensor: { type: "thermocouple", letter: "T" },
    input: { type: "volts" },
    coldJunction: { channel: "7" },
  };
  const { channels } = await web.savedProfile(page);
  expect(channels).toEqual({ ...withPlaces(couple), 7: web.BETA_CHANNEL });

  const list = page.getByRole("toolbar", { name: "Channels" });
  expect(await list.getByRole("button").allTextContents()).toEqual(Object.keys(channels));
  expect((await list.boundingBox()).height).toBeLessThan(160);
  expect(await list.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0);
  await web.agree(page, "Remove channel");
  expect(await marks(page)).toEqual({ "Junction channel": "The cold junction, “7”, is not among the channels." });
});

/** A flag, a path, a name in camel case, JSON, or a value that leaked. */
const NOT_PAGE_WORDS =
  /--[a-z]|\b[a-z]{3,}\.[a-z]|\b[a-z]{2,}[A-Z]|\w\[\d|[{}]|\[\w+,|undefined|null|NaN|Infinity|an object|\b(is|reads) is\b|\d\.\d{12}/;

test("no wrong value in any field of any kind brings a flag or a path on screen", async (context) => {
  const page = await web.openPage(context, "calibrate");
  const { meter, timer, bus, "Öl <1>": oil } = FULL_PROFILE.channels;
  const counts = { type: "counts", bits: 16, referenceVolts: 2 };
  const channels = [
    ...[meter, timer, bus, oil, web.BETA_CHANNEL],
    { sensor: { type: "steinhart-hart-4", a: 1.1e-3, b: 2.3e-4, c: 0, d: 9e-8 }, input: { type: "ohms" } },
    {
      sensor: { type: "platinum", r0: 100 },
      circuit: { type: "ratio", referenceOhms: 430 },
      input: { type: "counts", bits: 15, shift: 1 },
    },
    {
      sensor: { type: "nickel", r0: 1000, curve: "tk5000" },
      circuit: { type: "current", amps: 1e-4 },
      input: { type: "volts" },
    },
    { ...web.BETA_CHANNEL, circuit: { ...web.BETA_CHANNEL.circuit, type: "bridge", topOhms: 1e4, bottomOhms: 10 } },
    { sensor: { type: "polynomial", coefficients: [0, 0.01], span: [0, 4000] }, input: counts },
    { sensor: "type-k", input: counts, coldJunction: { celsius: 25 } },
    { sensor: { type: "formula", celsius: "a * V", parameters: { a: 100 } }, input: counts },
  ];
  await web.loadProfile(page, web.profileOf(Object.fromEntries(channels.map((channel, i) => [`c${i}`, channel]))));
  const { messages, unmarked } = await page.evaluate(async (count) => {
    const [messages, unmarked, tried] = [new Set(), [], new Set()];
    const drawn = () => new Promise(queueMicrotask);
    async function type(control, value) {
      Object.assign(control, { value }).dispatchEvent(new Event("input"));
      await drawn();
    }
    for (let i = 0; i < count; i++) {
      document.querySelectorAll(".chips button")[i].click();
      await drawn();
      const kinds = [...document.querySelectorAll("aside .heading select")].map((list) => list.value);
      for (const control of document.querySelectorAll("aside :is(input:not([type]), textarea)")) {
        const [before, key] = [
          control.value,
          /^(sensor|circuit|input|range|self)/.test(control.name) ? kinds + control.name : control.name,
        ];
        if (tried.has(key)) continue;
        tried.add(key);
        for (const text of ["(x", "-1", "1e9", "1e-9", "", "9 1", "9 1\n2 1"]) {
          await type(control, text);
          for (const note of document.querySelectorAll("aside :is(.problem, .advice, .warning)"))
            messages.add(note.textContent);
          if (text === "(x" && !control.ariaInvalid) unmarked.push(control.name);
        }
        await type(control, before);
      }
    }
    return { messages: [...messages], unmarked };
  }, channels.length);
  expect(unmarked).toEqual(["name", "column", "supplyColumn"]);
  expect(messages.length).toBeGreaterThan(150);
  expect(messages.filter((message) => NOT_PAGE_WORDS.test(message))).toEqual([]);
});

test("a formula's mistake is marked in its place, and its curve is drawn as it is typed", async (context) => {
  const page = await web.openPage(context, "design");
  await web.set(page, { Sensor: "Your own formula" });
  await web.field(page, "Formula").pressSequentially("1/(1/298.15 + lm(R/10e3)/3950) - 273.15");
  expect(await page.locator(".formula-place mark").innerText()).toBe("lm");
  const curve = page.getByRole("img", { name: "The formula's curve" });
  expect(await curve.count()).toBe(0);
  await web.set(page, { Formula: "1/(1/298.15 + ln(R/10e3)/3950) - 273.15" });
  await expect.poll(() => web.pixelsOf(curve, "--series-0")).toBeGreaterThan(50);
  expect(await web.field(page, "Formula").evaluate((box) => box === document.activeElement)).toBe(true);
});

test("a module fills in ordinary settings, and the editor asks for the rest", async (context) => {
  const page = await web.openPage(context, "design");
  await web.button(page, "Start afresh").click();
  await web.field(page, "Module").selectOption({ index: 1 + MODULES.findIndex(({ name }) => name === "max31855") });
  expect(await wanted(page)).toEqual(["Cold junction"]);
  await web.set(page, { "Cold junction": "A column of the log", "Junction column": "chip" });
  expect((await web.savedProfile(page)).channels.sensor).toEqual({
    sensor: "type-k",
    input: { type: "celsius", voltsPerC: 41.276e-6 },
    coldJunction: { column: "chip" },
  });
  await web.field(page, "Module").selectOption({ index: 1 });
  await web.button(page.getByRole("dialog"), "Cancel").click();
  expect(await web.field(page, "Module").locator(":checked").textContent()).toMatch(/^Fill in/);
});

test("an offset in kelvin is told at its own field, even while another is unfinished", async (context) => {
  const page = await web.openPage(context, "design");
  await web.unfold(page, "Corrections and filters");
  await web.set(page, { Offset: "273.15" });
  expect(Object.keys(await marks(page))).toEqual(["Offset"]);
  await web.set(page, { Part: "tmp36", Coldest: "0", Hottest: "50", Bits: "" });
  expect(Object.keys(await marks(page))).toEqual(["Offset"]);
});

test("every wrong field is marked at once, and none is hidden", async (context) => {
  const page = await web.openPage(context, "design");
  await web.result(page, "budget");
  await web.set(page, { "R25 tolerance": "80", "β tolerance": "-1", Target: "1,500", Dissipation: "-2" });
  await expect
    .poll(() => marks(page), { timeout: 30_000 })
    .toEqual({
      "R25 tolerance": "R25 tolerance must be a number from 0 % to 50 %.",
      "β tolerance": "β tolerance must be a number from 0 % to 50 %.",
      Target: 'Target is "1,500", whose comma can be read two ways; write 1500 or 1.500.',
      Dissipation: "Dissipation must be a number above 0 mW/°C.",
    });

  await web.show(page, "Calibrate");
  await web.unfold(page, "Other resistances");
  const wrong = { Part: "nonesuch", "Fixed resistor": "-5", Supply: "abc", Load: "0", Bits: "40", Hottest: "x" };
  await web.set(page, wrong);
  await web.unfold(page, "Other resistances");
  expect(
    await page.locator("aside .field:has([aria-invalid]) label").filter({ visible: true }).allTextContents(),
  ).toEqual(Object.keys(wrong));
});

test("no wrong value in any view's fields brings a flag or a path on screen", async (context) => {
  const page = await web.openPage(context);
  await web.result(page, "convert");
  const messages = new Set();
  for (const view of await page.getByRole("navigation").getByRole("link").allTextContents()) {
    await web.show(page, view);
    for (const text of ["(x", "-1e9"]) {
      await page.locator(".view:not([hidden]) .field input:not([type])").evaluateAll((controls, value) => {
        for (const control of controls) Object.assign(control, { value }).dispatchEvent(new Event("input"));
      }, text);
      await page.locator(".view:not([hidden]) [data-state=busy]").first().waitFor({ state: "detached" });
      const said = await page.locator(".view:not([hidden]) :is(.problem, .status)").allTextContents();
      for (const message of said) messages.add(message);
    }
  }
  expect(messages.size).toBeGreaterThan(15);
  expect([...messages].filter((message) => NOT_PAGE_WORDS.test(message))).toEqual([]);
});
