import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { kindOf } from "../../src/read/kind/kind.js";
import { readHead } from "../../src/web/opening/read.js";
import { openSheet } from "../../src/web/opening/sheet.js";
import { DOUBTFUL, FORMS as TABLE_FORMS } from "../calibrate/table-forms.js";
import { ROOT, scratch, thermistry } from "../support/cli.js";
import { sharedPath } from "../support/outside.js";
import { workbook } from "../support/workbook.js";
import * as web from "./workbench.js";

const sorted = (content) => kindOf((maxBytes) => readHead(new File([content], "data.csv"), maxBytes));
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const example = (name) => readFileSync(join(ROOT, "examples", name));
const cells = (text) =>
  text.split("\n").map((line) => line.split(",").map((cell) => (/^-?\d/.test(cell) ? Number(cell) : cell)));

const LOG = "seconds,supply,R1,R2\n0,3.3,2048,1900\n1,3.3,2040,1910\n";
const TABLE = `T (°C),R (Ω)\n${[0, 20, 40, 60, 80].map((celsius) => `${celsius},${web.betaOhms(celsius).toFixed(1)}`).join("\n")}`;
const SHEET = "name,column,R25 (kΩ),beta,offset-c,location\ninlet,R1,10.02,3950,-0.12,pipe\noutlet,R2,9.97,3435,,pump";
const PROFILE = web.profileOf({ probe: { column: "R1", ...web.BETA_CHANNEL } });

describe("a file's kind", () => {
  test.for([
    ["log", LOG],
    ["table", TABLE],
    ["sheet", SHEET],
  ])("a %s is known as text, in UTF-16, in gzip and in a workbook", async ([kind, text]) => {
    const forms = [text, utf16(text), gzipSync(text), workbook({ Notes: [["Rig B"], ["by hand"]], Data: cells(text) })];
    expect(await Promise.all(forms.map(sorted))).toEqual(forms.map(() => kind));
  });

  test.for([
    ["profile", JSON.stringify(PROFILE)],
    ["profile", `\`\`\`json\n${JSON.stringify(PROFILE, null, 2)}\n\`\`\``],
    ["profile", '// rig B\n{\n  "version": 1\n  "channels": {'],
    ["log", '{"version":1,"channels":{"a":2048}}\n{"version":1,"channels":{"a":2040}}\n'],
    ["log", '{"t":0,"adc":2048}'],
    ["log", "a,b,c\n2048,2040,2051\n2047,2041,2050\n"],
    ["log", "2048,2040,2051\n2047,2041,2050\n"],
    ["log", "time,sensor,ohms\n0,pt100,108.1\n0,pt1000,1081\n"],
    ["log", "name,gain,adc\ntop,2,2048\ntop,2,2040\ntop,2,2041\n"],
    ["log", Array.from({ length: 40 }, (_, i) => `${i},${3000 - 20 * i}\n`).join("")],
    ["log", "Probe 1: Raw: 700\nProbe 2: Raw: 512\n"],
    ["sheet", "1.129e-3 2.341e-4 8.775e-8\n1.125e-3 2.347e-4 8.566e-8\n"],
    ["sheet", "name,r25,betta\ntop,10k,3950\n"],
    ["table", "temp,ohms\n25.1,9950\n0.2,33300\n61,2400\n"],
    ["table", "T,R,beta\n0,33620,3900\n25,10000,3950\n50,3588,3960\n"],
    [undefined, '{\n  "name": "a package"\n}'],
    [undefined, "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01"],
  ])("%s: %j", async ([kind, text]) => expect(await sorted(text)).toBe(kind));

  test("every form of table that the library reads is a table", async () => {
    for (const [name, form] of Object.entries({ ...TABLE_FORMS, ...DOUBTFUL }))
      expect(await sorted([form].flat()[0]), name).toBe("table");
  });

  test("real logs and makers' tables are told apart", async (context) => {
    for (const [folder, kind] of Object.entries({ logs: "log", tables: "table", "vendor-tables": "table" })) {
      const path = sharedPath(context, `data/${folder}`);
      for (const name of readdirSync(path))
        expect(await sorted(readFileSync(join(path, name))), name).toBe(name.includes("coefficients") ? "sheet" : kind);
    }
  });

  test("an endless log is sorted from its head", async () => {
    const row = Buffer.from("2048,1900\n".repeat(1000));
    expect(
      await kindOf((maxBytes) =>
        readHead({ stream: () => new ReadableStream({ pull: (source) => source.enqueue(row) }) }, maxBytes),
      ),
    ).toBe("log");
  });
});

describe("a sheet's rows", () => {
  const open = (text) => openSheet(new File([text], "sensors.csv"), []);
  const completed = async (text, lender, name = "probe") => (await open(text)).completedBy(lender, name);

  test("borrow nothing that belongs to one sensor", async () => {
    const sensor = { type: "steinhart-hart", a: 1.1e-3, b: 2.3e-4, c: 1e-7 };
    const lender = { ...web.BETA_CHANNEL, sensor, column: "x", offsetC: 2, where: { CH: "1" } };
    expect(await completed("name,r25,beta,a,b,c\nx,10k,3950,,,\ny,,,0.001,2e-4,1e-7\nz,,,,,", lender)).toEqual([
      web.BETA_CHANNEL,
      { ...web.BETA_CHANNEL, sensor: { type: "steinhart-hart", a: 0.001, b: 2e-4, c: 1e-7 } },
      { ...web.BETA_CHANNEL, sensor },
    ]);
  });

  test("do not pass their own settings on when the sheet is opened again", async () => {
    const text = "name,series-ohms\nfar,12\nnear,";
    const [far] = await completed(text, web.BETA_CHANNEL);
    expect(far.circuit.seriesOhms).toBe(12);
    expect(await completed(text, far, "far")).toEqual([far, web.BETA_CHANNEL]);
  });

  test.for([
    ["name,R25 (kΩ),beta\na,10,3950\nb,ten,3950", 'row 3: "R25 (kΩ)" is "ten"; it must be a number of ohms'],
    ["name,sensor,Pull-up,BITS\na,pt100,1k,99", 'row 2: "BITS" is 99'],
    ["name,sensor,beta\n--a,pt100,3950", 'row 2: "sensor" and "beta" both describe the sensor'],
    [
      "name,sensor\na,tables/ntc.csv",
      'row 2: its sensor is the file "tables/ntc.csv"; open that and the sheet together',
    ],
    ["name,sensor,input,cold-junction-channel\na,type-k,volts,block", 'row 2: "cold-junction-channel" is "block"'],
  ])("%j is refused by row and heading", ([text, message]) => expect(open(text)).rejects.toThrow(message));
});

const notices = (page) => page.locator(".notices").innerText();
const shownView = (page) => page.locator("nav [aria-current]").innerText();
const savedText = async (page) => String((await web.downloaded(page, "Save profile")).bytes);
const commandProfile = (args, files) => thermistry(`profile ${args}`, { cwd: scratch(files) }).stdout;

test("each dropped file goes to its place, and can be taken as another kind", async (context) => {
  const page = await web.openPage(context, "design");
  await web.dropFiles(page, {
    "run.gz": gzipSync(example("rig.csv")),
    rig: utf16(example("rig.json")),
    "next.csv": LOG,
  });
  expect(await notices(page)).toMatch(
    /rig was opened as a profile of 3 channels.*run.gz was opened as a log.*next.csv stayed closed/s,
  );
  expect(await shownView(page)).toBe("Convert");
  const convertedRig = async () => (await web.result(page, "convert")).innerText();
  expect(await convertedRig()).toContain("84.19");

  await web.openFile(page, "Open", web.upload("part.xlsx", workbook({ NTC: cells(TABLE) })));
  expect(await shownView(page)).toBe("Calibrate");
  expect(await (await web.result(page, "calibrate")).innerText()).toMatch(/beta\s+3950|beta\s+3949\.9/);

  // The log that it replaced by mistake comes back.
  await web.dropFile(page, "points.csv", `hours,${TABLE.replaceAll("\n", "\n1,")}`);
  expect(await notices(page)).toContain("points.csv was opened as a log");
  await web.button(page, "Open as a table").click();
  await page.getByText("was opened as a table").waitFor();
  expect(await shownView(page)).toBe("Calibrate");
  await web.dropFile(page, "photo.png", Buffer.alloc(100, 1));
  expect(await page.getByRole("alert").innerText()).toContain("photo.png was not opened: it does not look like");
  await web.show(page, "Convert");
  expect(await convertedRig()).toContain("84.19");
});

test("a sheet gives the command's profile, with the user's own channel for its flags", async (context) => {
  const page = await web.openPage(context);
  await web.set(page, { Name: "mine" });
  await web.dropFile(page, "sensors.csv", SHEET);
  expect(await notices(page)).not.toContain("gave");
  expect(await notices(page)).toContain("2 channels need settings that the sheet leaves out");
  await web.button(page, "Save profile").click();
  expect(await page.getByRole("alert").innerText()).toMatch(/^The profile was not saved/);

  const whole = "name,sensor,input,range\ntank,tables/ntc.csv,ohms,0:80\noil,Pt100,ohms,";
  await web.dropFiles(page, { "ntc.csv": TABLE, "whole.csv": whole });
  expect(await shownView(page)).toBe("Convert");
  const withTable = { "ntc.csv": TABLE, "whole.csv": whole.replace("tables/", "") };
  expect(await savedText(page)).toBe(commandProfile("--sheet whole.csv", withTable));

  const flags = "--pull-up 10k --supply-volts 3.3 --bits 12 --range=-20:100";
  await web.loadProfile(page, PROFILE);
  await web.dropFile(page, "sensors.csv", SHEET);
  expect(await notices(page)).toContain("“probe” gave the circuit, the reading and the range");
  expect(await web.savedProfile(page)).toEqual(
    JSON.parse(commandProfile(`--sheet s.csv ${flags}`, { "s.csv": SHEET })),
  );
});

test("a sheet's bare rows are paired with the log's columns, and completed from one of them", async (context) => {
  const page = await web.openPage(context);
  const sheet = "r25,beta,input\n10k,3950,\n9.9k,3435,";
  await web.dropFiles(page, { "sensors.csv": sheet, "run.csv": LOG });
  await web.button(page, "Pair").click();
  await web.set(page, { Readings: "Ohms" });
  await web.button(page, "Take them from “R1”").click();
  await web.result(page, "convert");
  expect(await savedText(page)).toBe(commandProfile("--sheet s.csv --input ohms --columns R1,R2", { "s.csv": sheet }));
});

test.for(["Serial", "name"])(
  "a sheet's %s names its rows, and Channel finds their columns",
  async (heading, context) => {
    const page = await web.openPage(context);
    const sheet = `${heading},Channel,R25,beta,input\nS7,R2,10k,3950,ohms\nS8,R1,9.9k,3435,ohms`;
    await web.dropFiles(page, { "sensors.csv": sheet, "run.csv": LOG });
    await web.result(page, "convert");
    expect(JSON.parse(await savedText(page)).channels).toMatchObject({ S7: { column: "R2" }, S8: { column: "R1" } });
  },
);

test("a file that cannot be opened says why, and changes nothing", async (context) => {
  const page = await web.openPage(context);
  await web.loadProfile(page, PROFILE);
  for (const [content, reason] of [
    ['{\n  "version": 1\n  "channels": {}\n}', "line 3, column 3: comma expected"],
    ['{"version":1,"channels":{"a":{"sensor":"lm75"},\n"a":{}}}', 'line 2, column 1: "a" is given twice'],
    ["name,Beta\na,3950\nb,lots", 'row 3: "Beta" is "lots"'],
    [gzipSync(LOG).subarray(0, 30), "damaged or cut short"],
    ["", "it is empty"],
  ]) {
    await web.dropFile(page, "bad", content);
    expect(await page.getByRole("alert").innerText()).toContain(reason);
  }

  const path = join(scratch({ "gone.bin": "\x01".repeat(100) }), "gone.bin");
  await web.openFile(page, "Open", path);
  rmSync(path);
  await web.button(page, "Open as a sheet").click();
  await page.getByRole("alert").filter({ hasText: "moved or changed" }).waitFor();
  expect(await web.savedProfile(page)).toEqual(PROFILE);
});

test("a channel that is left out is not saved, and nor is one that needs it", async (context) => {
  const page = await web.openPage(context);
  const flue = { column: "tc", sensor: "type-k", input: { type: "volts" }, coldJunction: { channel: "probe" } };
  const spare = { column: "supply", sensor: "lm75" };
  await web.dropFiles(page, {
    "rig.json": JSON.stringify(web.profileOf({ probe: web.BETA_CHANNEL, flue, spare })),
    "run.csv": LOG,
  });
  await web.set(page, { "Column for probe": "Leave out" });
  await web.button(page, "Save profile").click();
  expect(await page.getByRole("alert").innerText()).toContain(
    "“flue” needs correcting first: the cold junction, “probe”, is left out",
  );
  await web.set(page, { "Column for flue": "Leave out" });
  expect(await web.savedProfile(page)).toEqual(web.profileOf({ spare }));
  expect(await notices(page)).toBe("The profile was saved without “probe” and “flue”, which are left out.\nDismiss");
});

test("a table of volts opens, and becomes the channel's sensor", async (context) => {
  const page = await web.openPage(context);
  await web.dropFile(page, "cell.csv", "temp_c,volts\n0,2.2\n20,1.9\n40,1.7\n60,1.5\n");
  const use = page.getByRole("button", { name: /^Use Table for/ });
  await use.click();
  await expect.poll(() => use.getAttribute("aria-pressed")).toBe("true");
  expect(await page.getByText("From 2.2 V at 0 °C to 1.5 V at 60 °C").count()).toBe(1);
  await web.set(page, { "ADC reference": "3.3" });
  const [{ sensor }] = Object.values((await web.savedProfile(page)).channels);
  expect(sensor).toMatchObject({ type: "table", of: "volts", points: expect.arrayContaining([[40, 1.7]]) });
});
