import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, ROOT, scratch, thermistry } from "../support/cli.js";
import { workbook } from "../support/workbook.js";
import * as web from "./workbench.js";

const PROBE = web.profileOf({ probe: { ...web.BETA_CHANNEL, column: 2 } });

function commandOutput(log, profile, flags = []) {
  const cwd = scratch({ log, "rig.json": JSON.stringify(profile) });
  const run = thermistry(["convert", "log", "--profile", "rig.json", ...flags], { cwd, encoding: "buffer" });
  expect(run.status, String(run.stderr)).toBe(0);
  return run.stdout;
}

/** Runs the command that the page shows, in a shell, beside the log and the profile that the page gives. */
async function expectSameAsCommand(page, name, log) {
  const result = await web.downloaded(page, "Download result");
  const profile = await web.downloaded(page, "Download its profile");
  const command = await page.locator(".command").textContent();
  const cwd = scratch({ [name]: log, [profile.name]: profile.bytes });
  const script = `thermistry() { "$NODE" "$CLI" "$@"; }; ${command}`;
  execFileSync("sh", ["-c", script], { cwd, env: { NODE: process.execPath, CLI }, stdio: "pipe" });
  expect(readFileSync(join(cwd, result.name))).toEqual(result.bytes);
  return { name: result.name, text: String(result.bytes), profile: JSON.parse(profile.bytes) };
}

const box = (page, name) => page.getByRole("checkbox", { name, exact: true });
const chips = (page) => page.locator(".chips .chip").allInnerTexts();
const complaints = (page) => page.locator("main .problem:visible").allInnerTexts();
const question = (page, text) => page.locator(".question", { hasText: text });
const shownLines = (page, text) => page.locator(".explorer [role=status]", { hasText: text }).waitFor();
const celsiusOf = (count) => web.betaCelsius((10000 * count) / (4096 - count)).toFixed(2);

async function open(page, name, log) {
  await web.openFile(page, "Open log", web.upload(name, log));
  await page.locator("main strong", { hasText: name }).waitFor();
}

async function summary(page) {
  await web.result(page, "convert");
  return web.rowsOf(page, "Summary");
}

async function hover(page, part) {
  const over = page.locator(".explorer .u-over");
  await over.hover({ position: { x: part * (await over.boundingBox()).width, y: 50 } });
}

test("the converted file equals that of the command shown, byte for byte", async (context) => {
  const page = await web.openPage(context);
  const filtered = web.profileOf({
    probe: { ...PROBE.channels.probe, average: 3, lowPass: { cutoffHz: 1, sampleHz: 9 } },
  });
  const european = "Zeit;Fühler\r\n0,5;2048\r\n1,0;4095\r\n1,5;1000,5\r\n";
  const dump = Buffer.from(Uint16Array.of(1, 2048, 2, 0, 3, 900).buffer);
  const sheetOf = (count) => [
    ["t", "probe"],
    [1, count],
  ];
  const named = web.profileOf({ probe: web.BETA_CHANNEL });
  const cases = [
    {
      name: "-it's $HOME `x`.txt",
      resultName: "-it's $HOME `x`-converted.txt",
      profile: PROBE,
      log: Buffer.from(european, "latin1"),
      answers: {
        Separator: "Semicolon",
        "Decimal mark": "Comma",
        "Quoted cells span lines": "No",
        "First data line": "3",
      },
    },
    {
      name: "wide.csv.gz",
      resultName: "wide-converted.csv",
      profile: filtered,
      log: gzipSync(Buffer.from(`\ufeff${european}`, "utf16le")),
    },
    { name: "a.jsonl", resultName: "a-converted.jsonl", profile: named, log: '{"probe":2048}\n{"probe":null}\n' },
    {
      name: "run.xlsx",
      resultName: "run-converted.csv",
      profile: named,
      answers: { Worksheet: "day 2" },
      log: Buffer.from(workbook({ "day 1": sheetOf(2048), "day 2": sheetOf(1024) })),
    },
    {
      name: "dump.bin",
      resultName: "dump-converted.csv",
      profile: PROBE,
      log: dump,
      answers: {
        Form: "Raw u16",
        "Raw channels": "2",
        Unit: "°F",
        Decimals: "3",
        "Status columns": "Yes",
        "Resistance columns": "Yes",
      },
    },
  ];
  const texts = [];
  for (const { name, resultName, log, profile, answers = {} } of cases) {
    await web.dropFiles(page, { "rig.json": JSON.stringify(profile), [name]: log });
    if (answers.Form) await web.button(page, "Open as a log").first().click();
    await page.locator("main strong", { hasText: name }).waitFor();
    await page.locator("details", { hasText: "File format" }).evaluate((fold) => fold.setAttribute("open", ""));
    await web.set(page, answers);
    if (answers.Form) await web.button(page, "In the same places").click();
    const result = await expectSameAsCommand(page, name, log);
    expect(result.name).toBe(resultName);
    texts.push(result.text);
  }
  expect(texts[3]).toBe(`t,probe,probe_c\n1,1024,${celsiusOf(1024)}\n`);
  expect(texts[4]).toContain("1,2048,77.000,10000.0,ok");
});

test("a first log starts a fresh profile, with a channel for each ticked column", async (context) => {
  const page = await web.openPage(context);
  await web.result(page, "convert");
  await open(page, "rig.csv", readFileSync(join(ROOT, "examples", "rig.csv")));
  await question(page, "Which columns are sensors?").waitFor();
  await box(page, "ch0").click();
  await box(page, "ch2").click({ modifiers: ["Shift"] });
  await question(page, "What is the sensor of “ch0”?").waitFor();
  expect((await chips(page)).map((text) => text.slice(0, 3))).toEqual(["ch0", "ch1", "ch2"]);
  expect(await complaints(page)).toEqual([]);
  expect(await web.button(page, "Download result").count()).toBe(0);
  for (const name of ["ch0", "ch1", "ch2"]) await box(page, name).click();

  const markup = "<img src=x onerror=alert(1)>";
  const log = `t,2,1,${markup}\n0,400,800,1600\n1,400,800,1600\n`;
  await open(page, "<b>run.csv", log);
  for (const name of ["2", "1", markup]) await box(page, name).click();
  await web.button(page, "Describe “1”").click();
  await web.set(page, { Sensor: "Catalogue part", Part: "ds18b20" });
  await web.button(page, "Copy the settings of “1” to all 2 without any").click();
  await box(page, markup).click();
  const { text, profile } = await expectSameAsCommand(page, "<b>run.csv", log);
  expect(text).toContain(`${markup},1_c,2_c\n0,400,800,1600,50.00,25.00\n`);
  expect(profile.channels).toEqual({ 1: { column: "1", sensor: "ds18b20" }, 2: { column: "2", sensor: "ds18b20" } });
  expect(await web.savedProfile(page)).toEqual(profile);
  expect(await page.locator("main, aside").locator("img, b").count()).toBe(0);
});

test("a user's channels never meet the made-up log, and are asked for in a log that lacks them", async (context) => {
  const page = await web.openPage(context);
  const couple = { sensor: "type-k", input: { type: "volts", scale: 0.001 }, coldJunction: { column: "block" } };
  await web.set(page, { "Fixed resistor": "10k" });
  await page.locator(".invitation").waitFor();
  await open(page, "rig.csv", "ch0,ch1\n2048,8244\n");
  await question(page, "Does your rig have “oil”?").waitFor();
  await web.button(page, "Leave it out").click();
  await web.button(page, "Use these settings").click();
  expect((await summary(page)).map(([name]) => name)).toEqual(["coolant"]);

  await web.loadProfile(page, web.profileOf({ ch0: web.BETA_CHANNEL, b: web.BETA_CHANNEL, flue: couple }));
  await page.reload();
  await page.locator(".invitation").waitFor();
  expect(await page.locator("main").innerText()).not.toMatch(/example|column|Temperatures/);

  await open(page, "one.csv", "t,left,flue,board\n1,1024,3.096,25\n2,2048,3.096,25\n3,2048,3.096,25\n");
  expect(await question(page, "Where does").innerText()).toContain("It has no column “ch0”, “b” or “block”.");
  expect(await complaints(page)).toEqual([]);
  await web.set(page, {
    "Column for ch0": "left",
    "Column for b": "Leave out",
    "Column for the cold junction of flue": "board",
  });
  // NIST has 4.096 mV for 100 °C, and 1.000 mV for 25 °C.
  const [left, flue] = await summary(page);
  expect([left[0], left[3], Math.round(10 * flue[2])]).toEqual(["ch0", celsiusOf(1024), 1000]);

  await web.unfold(page, "File format");
  await web.set(page, { "Time column": "board", "First data line": "3" });
  expect((await summary(page))[0][3]).toBe("25.00");
  await open(page, "two.csv", "t,left,b,flue,board\n1,1024,2048,3.096,25\n2,2048,2048,3.096,25\n");
  expect((await summary(page)).map((row) => row[3]).slice(0, 2)).toEqual([celsiusOf(1024), "25.00"]);
  expect(await page.locator(".command").textContent()).toBe(
    "thermistry convert two.csv --profile two-profile.json -o two-converted.csv",
  );
});

test("long logs, labelled lines and other lines each get their channels", async (context) => {
  const page = await web.openPage(context);
  const start = async (name, log) => {
    await web.loadProfile(page, web.profileOf({ sensor: web.BETA_CHANNEL }));
    await open(page, name, log);
  };
  const means = async () => (await summary(page)).map((row) => [row[0], row.at(-3)]);

  const long = `ms,CH,ADC\n${Array.from({ length: 12 }, (_, i) => `${i},${[33, 11, 34][i % 3]},${1000 + 500 * (i % 3)}\n`).join("")}Total,312,18000\n`;
  await start("long.csv", long);
  await box(page, "ADC").click();
  await web.button(page, "Make a channel for each CH").click();
  expect(await means()).toEqual([33, 11, 34].map((id, i) => [`CH ${id}`, celsiusOf(1000 + 500 * i)]));
  expect((await expectSameAsCommand(page, "long.csv", long)).text).toMatch(/^ms,CH,ADC,ADC_c\n/);

  for (const line of ["adc:1024,v:1.65\n", "12:00:01.123 -> adc = 1024\n"]) {
    await start(`serial${line.length}.txt`, `ready\n${line.repeat(3)}`);
    await box(page, "adc").click();
    expect(await means()).toEqual([["adc", celsiusOf(1024)]]);
  }

  await start("probes.txt", "Probe 1: Raw: 700\nProbe 2: Raw: 900\nProbe 12: Raw: 5\nProbe 2: Raw: 900,5\n");
  await web.unfold(page, "First lines");
  await web.button(page, "Read the number after Probe 2 Raw").first().click();
  expect(await summary(page)).toEqual([["Probe 2 Raw", ...Array(3).fill(celsiusOf(900)), "1 invalid line 4"]]);
});

test("faults are marked by channel and listed with their times, and zooming reaches single rows", async (context) => {
  const timeOf = (row) => new Date(Date.UTC(2026, 2, 2, 9) + 1000 * row).toISOString().slice(0, 19);
  const countOf = (row) => (row >= 30_000 && row < 30_003 ? 0 : 1500 + (row % 7));
  const rows = Array.from(
    { length: 40_000 },
    (_, i) => `${timeOf(i)},${i},${countOf(i)},4095,${i % 2 ? 2000 : 4095}\n`,
  );
  const page = await web.openPage(context, "convert", { hasTouch: true });
  await web.loadProfile(
    page,
    web.profileOf({ good: web.BETA_CHANNEL, dead: web.BETA_CHANNEL, loose: web.BETA_CHANNEL }),
  );
  await open(page, "day.csv", `time,n,good,dead,loose\n${rows.join("")}`);
  await shownLines(page, "Lines 2 to 40,001, thinned");
  const chart = page.locator(".explorer");
  const { x, y, width } = await chart.locator(".u-over").boundingBox();
  const redPixels = await web.pixelsOf(chart, "--bad");
  expect([redPixels > 8 * width, redPixels < 16 * width]).toEqual([true, true]);
  expect(await page.locator(".fault-list .note").innerText()).toMatch(
    /^20,002 runs in the log\. These are the first 100;/,
  );
  expect((await web.rowsOf(page, "Faults"))[0]).toEqual([
    "dead",
    "open",
    "40,000",
    timeOf(0),
    timeOf(39_999),
    "lines 2 to 40,001",
  ]);

  const touch = await page.context().newCDPSession(page);
  for (const [type, part] of [["touchStart", 0.5], ["touchMove", 0.6], ["touchMove", 0.8], ["touchEnd"]]) {
    await touch.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: part ? [{ x: x + part * width, y: y + 40 }] : [],
    });
  }
  await shownLines(page, /^Lines (19,9|20,0)\d\d to (31,9|32,0)\d\d,/);
  expect((await web.rowsOf(page, "Faults")).at(-1).at(-1)).toMatch(/^line 20,\d{3}$/);

  await web.set(page, { "Faults of": "good (1)" });
  expect(await web.rowsOf(page, "Faults")).toEqual([
    ["good", "short", "3", timeOf(30_000), timeOf(30_002), "lines 30,002 to 30,004"],
  ]);
  await web.button(page, "lines 30,002 to 30,004").click();
  await shownLines(page, "Lines 29,982 to 30,024, every row");
  const readout = () => chart.locator(".u-value").allInnerTexts();
  await hover(page, 19 / 42);
  await expect
    .poll(readout)
    .toEqual([`${timeOf(29_999)}, line 30,001`, `${celsiusOf(countOf(29_999))} °C`, "open", `${celsiusOf(2000)} °C`]);
  await hover(page, 21 / 42);
  await expect.poll(async () => (await readout())[1]).toBe("short");

  await web.button(page, "Zoom out").press("Enter");
  await shownLines(page, "Lines 29,919 to 30,087");
  await web.button(page, "Whole log").tap();
  await shownLines(page, "Lines 2 to 40,001");
  await web.set(page, { "Time column": "n" });
  await web.result(page, "convert");
  expect((await web.rowsOf(page, "Faults"))[0].slice(3, 5)).toEqual(["0", "39999"]);
});

test("a log that has grown or moved says so", async (context) => {
  const page = await web.openPage(context);
  await web.loadProfile(page, PROBE);
  const path = join(scratch({ "live.csv": `t,probe\n${"1,2048\n".repeat(99)}` }), "live.csv");
  const said = page.locator("main .problem", { hasText: "“live.csv” has changed or moved since it was opened" });
  await web.openFile(page, "Open log", path);
  await web.result(page, "convert");
  appendFileSync(path, "2,1024\n");
  await web.set(page, { Decimals: "1" });
  await said.waitFor();
  await web.openFile(page, "Open log", path);
  await shownLines(page, "Lines 2 to 101");
  renameSync(path, `${path}.old`);
  await web.button(page, "Zoom in").click();
  await said.waitFor();
});

test("long column names are whole and on a phone's screen", async (context) => {
  const names = ["Last", "Ave."].map((end) => `Differential_13_14_of_the_second_terminal_board_${end}`);
  const page = await web.openPage(context, "convert", { viewport: { width: 360, height: 700 } });
  await web.loadProfile(page, web.profileOf(Object.fromEntries(names.map((name) => [name, web.BETA_CHANNEL]))));
  await open(page, "wide.csv", `t,${names}\n1,2048,4095\n2,2048,2048\n`);
  await web.result(page, "convert");
  const edges = await page
    .locator("main")
    .getByText("Differential")
    .filter({ visible: true })
    .evaluateAll((all) => all.map((each) => each.getBoundingClientRect().right + each.scrollWidth - each.clientWidth));
  expect(edges.length).toBeGreaterThanOrEqual(7);
  expect(Math.max(...edges)).toBeLessThanOrEqual(360);
});

test("a result leaves the screen in the same instant as a setting changes", async (context) => {
  const page = await web.openPage(context);
  const log = "t,probe\n1,2048\n";
  await web.loadProfile(page, PROBE);
  await open(page, "log.csv", log);
  for (const [view, job] of Object.entries({ Convert: "convert", Design: "budget", Compare: "compare" })) {
    await web.show(page, view);
    await web.result(page, job);
    const visible = await web.field(page, "Fixed resistor").evaluate(async (input, job) => {
      const count = () =>
        [...document.querySelectorAll(`[data-job=${job}] .result *`)].filter((element) =>
          element.checkVisibility({ visibilityProperty: true }),
        ).length;
      const before = count();
      input.value = `${Number.parseFloat(input.value) + 1}k`;
      input.dispatchEvent(new Event("input"));
      // The page renders in a microtask, and so before the browser paints or takes another event.
      await Promise.resolve();
      return [before > 0, count()];
    }, job);
    expect(visible, view).toEqual([true, 0]);
  }
  // The resistor last changed while this view was hidden.
  await web.show(page, "Convert");
  const { bytes } = await web.downloaded(page, "Download result");
  expect(bytes).toEqual(commandOutput(log, await web.savedProfile(page)));
  await web.set(page, { Bits: "" });
  expect(await page.locator("[data-job=convert]").innerText()).toMatch(/^Channel “probe”/);
});

test("a large log waits to be asked, shows progress, and can be cancelled and run again", async (context) => {
  const rows = Array.from({ length: 1000 }, (_, i) => `2026-03-02T09:00:00.${i},${1500 + i}\n`).join("");
  const log = `time,probe\n${rows.repeat(400)}spike,400\nplug,4095\n${rows.repeat(300)}`;
  const page = await web.openPage(context);
  await web.loadProfile(page, PROBE);
  await web.openFile(page, "Open log", join(scratch({ "long.csv": log }), "long.csv"));
  await web.button(page, "Convert").waitFor();
  const outcome = page.locator("[data-job=convert]");
  // Cancelling from the first report of progress lands in the middle of the job, however fast the machine is.
  const fraction = await outcome.evaluate(
    (element) =>
      new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          const done = element.querySelector("progress")?.value;
          if (!done) return;
          observer.disconnect();
          element.querySelector("button").click();
          resolve(done);
        }).observe(element, { attributes: true, subtree: true });
        element.querySelector("button").click();
      }),
  );
  expect(fraction).toBeGreaterThan(0);
  expect(fraction).toBeLessThan(1);
  expect(await outcome.innerText()).toMatch(/^Cancelled/);
  await web.button(page, "Convert").click();
  expect((await web.downloaded(page, "Download result")).bytes.equals(commandOutput(log, PROBE))).toBe(true);
  expect(await web.pixelsOf(outcome, "--bad")).toBeGreaterThan(0);
  expect((await web.rowsOf(page, "Summary"))[0].slice(3)).toEqual([
    web.betaCelsius((10000 * 400) / 3696).toFixed(2),
    "1 open line 400,003, time plug",
  ]);
});

test("a log that cannot be read says why, and offers no file", async (context) => {
  const page = await web.openPage(context);
  await web.loadProfile(page, web.profileOf({ probe: web.BETA_CHANNEL }));
  await web.openFile(
    page,
    "Open log",
    web.upload("cut.csv.gz", gzipSync("t,probe\n1,2048\n".repeat(99)).subarray(0, -9)),
  );
  expect(await page.locator(".problem-notice").innerText()).toMatch(/gzip/);
  await web.button(page, "Open as a log").click();
  expect(await page.locator("main .problem:visible").innerText()).toMatch(/gzip/);
  expect(await web.button(page, "Download result").count()).toBe(0);
  await web.dropFile(page, "empty.csv", "t,probe\n");
  expect(await (await web.result(page, "convert")).innerText()).toContain("The log has no rows of data");
});

test("a newcomer's bare log gives a checked temperature in three presses, and none before", async (context) => {
  const page = await web.openPage(context);
  await web.dropFile(page, "uno.csv", "millis,adc\n3,1023\n1003,540\n2004,538\n");
  await box(page, "adc").click();
  expect((await web.rowsOf(page, "Columns")).map((row) => row[2])).toEqual([
    "a time",
    "perhaps counts of 10 bits or more",
  ]);
  expect(await page.locator("[data-job=convert]").count()).toBe(0);
  await web.button(page, "Yes, thermistor to ground").click();
  const check = question(page, "Is this about right?");
  const celsius = (fixedOhms) => web.betaCelsius((fixedOhms * 540) / (1024 - 540)).toFixed(1);
  expect(await check.innerText()).toContain(`“adc” reads 540 at line 3, which is ${celsius(10000)} °C`);
  await web.button(page, "Yes, about right").click();
  expect(await check.count()).toBe(0);

  await web.set(page, { "Fixed resistor": "4k7" });
  expect(await check.innerText()).toContain(`${celsius(4700)} °C`);
  await web.button(page, "No, diagnose “adc”").click();
  await page.locator("[aria-current]", { hasText: "Diagnose" }).waitFor();
  const typed = await page.locator('.diagnose [name="value 0"]').inputValue();
  expect(Number(typed).toFixed(1)).toBe(celsius(4700));
});

test("a position in one log is not taken for a column of the next until the user says so", async (context) => {
  const page = await web.openPage(context);
  await web.dropFiles(page, { "rig.json": JSON.stringify(PROBE), "bare.csv": "1,2048\n2,2048\n" });
  await web.result(page, "convert");
  await web.dropFile(page, "next.csv", "t,humidity,ntc\n1,1500,1024\n2,1500,1024\n");
  await question(page, "Where does this log have your channels?").waitFor();
  expect([await box(page, "humidity").isChecked(), await page.locator("[data-job=convert]").count()]).toEqual([
    false,
    0,
  ]);
  await web.button(page, "In the same places").click();
  expect((await summary(page))[0][2]).toBe(celsiusOf(1500));
  await web.set(page, { "Column for probe": "ntc" });
  expect((await summary(page))[0][2]).toBe(celsiusOf(1024));
});

test("Open log takes a profile for a profile, and refuses a picture", async (context) => {
  const page = await web.openPage(context);
  await web.openFile(page, "Open log", join(ROOT, "docs", "workbench.png"));
  await page.locator(".problem-notice").waitFor();
  await web.openFile(page, "Open log", web.upload("rig.json", JSON.stringify(PROBE, null, 2)));
  await page.locator(".invitation").waitFor();
  expect(await chips(page)).toEqual(["probe"]);
});

test("a table that is opened as a log after all ends in Convert", async (context) => {
  const page = await web.openPage(context);
  await web.dropFile(page, "bath.csv", "temp,ohms\n0,33620\n25,10000\n50,3588\n");
  await page.locator("[aria-current]", { hasText: "Calibrate" }).waitFor();
  await web.button(page, "Open as a log").click();
  await box(page, "ohms").waitFor();
  expect(await page.locator("[aria-current]").innerText()).toBe("Convert");
});

test("on a phone, a log that is opened is not hidden by the editor", async (context) => {
  const page = await web.openPage(context, "convert", { viewport: { width: 390, height: 720 } });
  for (const name of ["first.csv", "second.csv"]) {
    await web.dropFile(page, name, "millis,adc\n0,512\n");
    const { y, height } = await box(page, "adc").boundingBox();
    expect(y + height, name).toBeLessThan(720);
    await page.locator(".editor > summary").click();
    await web.field(page, "Name").waitFor();
  }
});

test("Undo takes back the output's settings", async (context) => {
  const page = await web.openPage(context);
  await web.set(page, { Unit: "°F", Decimals: "4" });
  await web.button(page, "Undo").click();
  expect(await web.field(page, "Decimals").inputValue()).toBe("");
  await web.button(page, "Undo").click();
  expect(await (await web.result(page, "convert")).innerText()).toContain("Mean (°C)");
});

test("a wrong output setting is told while the channel is unfinished", async (context) => {
  const page = await web.openPage(context);
  await web.dropFile(page, "log.csv", "t,adc\n1,2048\n");
  await web.set(page, { Decimals: "9" });
  expect(await web.problemAt(page, "Decimals")).toBe("Decimals is 9; it must be a whole number from 0 to 6.");
});

test("a job whose worker has failed can be tried again", async (context) => {
  const page = await web.openPage(context);
  await web.result(page, "convert");
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function () {
      Worker.prototype.postMessage = postMessage;
      this.dispatchEvent(new Event("error"));
    };
  });
  await web.set(page, { Unit: "K" });
  await web.button(page, "Try again").click();
  expect(await (await web.result(page, "convert")).innerText()).toContain("Mean (K)");
});
