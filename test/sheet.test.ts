import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { loadSheet } from "../src/read/sheet/load-sheet.js";
import { readSheet } from "../src/read/sheet/read-sheet.js";
import { errorOf } from "../src/settings/errors.js";
import { scratch, thermistry } from "./support/cli.js";
import { sharedPath } from "./support/outside.js";
import { workbook } from "./support/workbook.js";

const KINDS = new Map(
  Object.entries({
    name: "text",
    column: "text",
    position: "text",
    r25: "numbers",
    beta: "numbers",
    a: "numbers",
    b: "numbers",
    c: "numbers",
    d: "numbers",
    range: "numbers",
    "offset-c": "numbers",
    coefficients: "list",
  }),
);

async function read(text, encoding = "utf8") {
  const { rows, faults, warnings } = await readSheet(Buffer.from(text, encoding), KINDS);
  if (faults.length > 0) throw errorOf(faults);
  const settings = rows.map(({ cells }) => Object.fromEntries([...cells].map(([name, { text }]) => [name, text])));
  return { settings, warnings };
}

describe("a sheet's forms", () => {
  const settings = [{ name: "Öl", r25: "4700.5", beta: "3950" }];

  test.each([
    ["commas", "name,r25,beta\nÖl,4700.5,3950"],
    ["semicolons and decimal commas", "sep=;\r\nName;R25;Beta;\r\nÖl;4.700,5;3950;\r\n;;;\r\n"],
    ["Latin-1", "name;r25;beta\nÖl;4700,5;3950\n", "latin1"],
    ["UTF-16 and tabs", "\ufeffname\tr25\tβ\r\nÖl\t4 700,5\t3950\r\n", "utf16le"],
    ["quotes and a byte-order mark", '\ufeff"name","r25","beta"\n"Öl","4,700.5","3950"\n'],
    [
      "a title and notes",
      'Rig B,,\n\nname,Location,r25,beta,notes,position\nÖl,3,4700.5,3950,"a,\nb",top\n,,,,checked\n',
    ],
    ["spaces and comments", "# name r25 beta\n# spare 1 2\nÖl   4700.5  3950\n"],
    ["Markdown", "```\n| name | r25 | beta |\n|---|---|---|\n| Öl | ４７００.5 | 3950 |\n```\n"],
  ])("%s", async (_, text, encoding) => {
    expect(await read(text, encoding)).toEqual({ settings, warnings: [] });
  });

  test("a heading's unit serves the cells that have none", async () => {
    const { settings } = await read(
      "R25 (kΩ);Offset [°F];range °C;coefficients\n4,7;(0,9);-40..125;1,5E-3 2e-4 1e-7\n2k2;;;\n",
    );
    expect(settings).toEqual([
      { r25: "4.7kΩ", "offset-c": "-0.9°F", range: "-40°C:125°C", coefficients: "0.0015,0.0002,1e-7" },
      { r25: "2k2" },
    ]);
  });

  test.each(["  0.001  2e-4  1e-7\n", "0.001,2e-4,1e-7\n", "0,001;2e-4;1e-7\n", "# a rig\n0,001 0,0002 1e-7\n"])(
    "bare numbers are coefficients: %j",
    async (text) => expect((await read(text)).settings).toEqual([{ a: "0.001", b: "0.0002", c: "1e-7" }]),
  );

  test.each([
    ["name,r25,betta\nx,1,2", 'row 1: "betta" is not a known heading; did you mean "beta"'],
    ["name,r52,beta\nx,1,2", 'did you mean "r25"'],
    ["name,beta,Beta\nx,1,2", "are one setting"],
    ["name,r25,beta\nx,4,7,3950", "row 2: it has 4 cells"],
    ["name r25 beta\nx 1 2\ny 3950", "row 3: it has 2 cells"],
    ["name\tr25\nx\t10,000", 'row 2: "r25" is "10,000", whose mark'],
    ["name,x,y\nr25,1,2\nbeta,1,2", "run down the side"],
    ["name,beta\n", "no rows"],
    ["", "lists no sensors"],
  ])("%j is refused", (text, message) => expect(read(text)).rejects.toThrow(message));

  test("numbers under an unknown heading get a warning", async () => {
    const message = '"own offset-c" is not a known heading (did you mean "offset-c"?), so its values are not used';
    expect((await read("name,own offset-c\nx,0.2")).warnings).toMatchObject([
      { code: "unknown-heading", line: 1, message },
    ]);
  });
});

describe("a sheet gives all its faults at once", () => {
  async function faultsOf(text) {
    const host = { tables: { has: () => false }, pathOf: (name) => name, warn() {} };
    const error = await loadSheet(Buffer.from(text), { input: "ohms" }, host).catch((thrown) => thrown);
    return error.issues.map(({ line, code, field }) => [line, code, field]);
  }

  test("of its rows and cells", async () => {
    const rows = [
      "name\tr25\tbeta",
      "a\tten\tmany",
      "b\t-1\t3950",
      "c\t10k\t3950\t7",
      "d\t10,000\t3950",
      "b\t10k\t3950",
    ];
    expect(await faultsOf(rows.join("\n"))).toEqual([
      [2, "invalid-value", "sensor.r25"],
      [2, "invalid-value", "sensor.beta"],
      [3, "invalid-value", "sensor.r25"],
      [4, "bad-data", undefined],
      [5, "ambiguous-data", undefined],
      [6, "invalid-value", undefined],
    ]);
  });

  test("of its headings", async () => {
    expect(await faultsOf("name,column,r52,betta\na,1,10k,3950")).toEqual([
      [1, "unknown-field", undefined],
      [1, "unknown-field", undefined],
    ]);
  });
});

const betaC = (ohms, r25, beta) => (1 / (1 / 298.15 + Math.log(ohms / r25) / beta) - 273.15).toFixed(2);
const beta = (r25, beta) => ({ type: "beta", r25, beta });
const divider = (fixedOhms, side = "low") => ({ type: "divider", side, fixedOhms });
const counts = { type: "counts", bits: 12 };

function channelsOf(args, files) {
  const { stdout, stderr } = thermistry(`profile ${args}`, { cwd: scratch(files) });
  return stdout ? JSON.parse(stdout).channels : stderr;
}

describe("--sheet", () => {
  const log = "t,R1,R2\n0,5000,5000\n";

  test("rows pair up with --columns in order, even where their names are numbers", () => {
    const cwd = scratch({ "log.csv": log, "s.csv": "name,beta\n9,3000\n1,4000\n" });
    const convert = (columns) =>
      thermistry(`convert log.csv --sheet s.csv --r25 10k --input ohms -q${columns}`, { cwd });
    expect(convert(" --columns R*").stdout).toBe(
      `t,R1,R2,9_c,1_c\n0,5000,5000,${betaC(5000, 1e4, 3000)},${betaC(5000, 1e4, 4000)}\n`,
    );
    expect(convert(" --columns R1").status).toBe(2);
  });

  test("a borehole's 16 thermistors read as their authors had them", (context) => {
    const [log, sheet] = ["dat", "coefficients.txt"].map((end) =>
      sharedPath(context, `data/logs/campbell-toa5-bowdoin.${end}`),
    );
    const flags = "--columns Resist(*) --sensor-reference-ohms 1k --input ohms --scale 1000".split(" ");
    const added = thermistry(["convert", log, "--sheet", sheet, ...flags])
      .stdout.split("\r\n")[4]
      .split(",")
      .slice(35);
    expect([added.length, added[0], added[15]]).toEqual([16, "-0.04", "0.19"]);
  });

  test("a workbook's sensors are found among its worksheets", () => {
    const file = workbook({
      About: [["Rig B, as wired in March"]],
      Sensors: [
        ["Name", "R25 (kΩ)", "Beta"],
        ["a", 2.252, 3976],
      ],
    });
    expect(channelsOf("--sheet s.xlsx --input ohms", { "s.xlsx": file }).a.sensor).toEqual(beta(2252, 3976));
  });

  test("flags give what a row leaves out, and give way to what it has", () => {
    const sheet =
      "name,sensor,beta,pull-down,reference-ohms,bits\na,,3435,,,\nb,,,1k,,\nc,pt100,,,430,15\nd,ds18b20,,,,\n";
    expect(channelsOf("--sheet s.csv --r25 10k --beta 3950 --pull-up 10k --bits 12", { "s.csv": sheet })).toEqual({
      a: { sensor: beta(1e4, 3435), circuit: divider(1e4), input: counts },
      b: { sensor: beta(1e4, 3950), circuit: divider(1e3, "high"), input: counts },
      c: { sensor: "pt100", circuit: { type: "ratio", referenceOhms: 430 }, input: { ...counts, bits: 15 } },
      d: { sensor: { type: "digital", format: "ds18b20" } },
    });
  });

  test("a table is found beside the sheet, and is never written over", () => {
    const cwd = scratch();
    mkdirSync(join(cwd, "rig"));
    writeFileSync(join(cwd, "rig/s.csv"), "name,sensor\na,t.csv\n");
    writeFileSync(join(cwd, "rig/t.csv"), "C,ohms\n0,32650\n25,10000\n50,3603\n75,1481\n");
    const args = "profile --sheet rig/s.csv --input ohms";
    expect(JSON.parse(thermistry(args, { cwd }).stdout).channels.a.sensor.points[1]).toEqual([25, 10000]);
    expect(thermistry(`${args} -o rig/t.csv`, { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "rig/t.csv"), "utf8")).toContain("32650");
  });

  test.each([
    ["name,R25,beta\na,10k,3950\nb,ten,3950", 's.csv: row 3: "R25" is "ten"; it must be a number'],
    ["name,R25,beta\na,-1,3950", 's.csv: row 2: "R25" is -1'],
    ["name,R25,beta\na,10k,3950\nb,10k,", 's.csv: row 3: "beta" is missing'],
    ["name,R25,beta\na,10k,3950\na,10k,3950", 'row 3: row 2 is "a" too'],
  ])("an error names the row and heading: %j", (sheet, message) => {
    expect(channelsOf("--sheet s.csv --input ohms", { "s.csv": sheet })).toContain(message);
  });
});

test("profile gives each column a channel", () => {
  const channel = { sensor: "pt100", input: { type: "ohms" } };
  expect(channelsOf("--sensor pt100 --input ohms --columns 4-5,x --names a,b,c")).toEqual({
    a: { column: 4, ...channel },
    b: { column: 5, ...channel },
    c: { column: "x", ...channel },
  });
});

describe("flags beside --profile", () => {
  const saved = { sensor: beta(1e4, 3950), circuit: { ...divider(1e4), seriesOhms: 5 }, input: counts };
  const over = (flags, channel = {}) =>
    channelsOf(`--profile p.json ${flags}`, {
      "p.json": JSON.stringify({ version: 1, channels: { x: { ...saved, ...channel } } }),
    });

  test.each([
    ["--range 0:100", {}, { rangeC: [0, 100] }],
    ["--beta 3435", {}, { sensor: beta(1e4, 3435) }],
    ["--beta 3435", { sensor: "MF5A-472F-3950" }, { sensor: beta(4700, 3435) }],
    ["--r25 5k --beta 3435", { sensor: "NCP18XH103F03RB" }, { sensor: beta(5e3, 3435) }],
    ["--sensor NCP18XH103F03RB", {}, { sensor: "NCP18XH103F03RB" }],
    ["--pull-down 4k7", {}, { circuit: { ...divider(4700, "high"), seriesOhms: 5 } }],
    ["--bits 10", {}, { input: { ...counts, bits: 10 } }],
  ])("%s", (flags, channel, change) => expect(over(flags, channel)).toEqual({ x: { ...saved, ...change } }));

  test.each([
    ["--beta 3435", { sensor: "NCP18XH103F03RB" }, "--beta does not apply where the sensor is NCP18XH103F03RB"],
    ["--top-ohms 2 --circuit divider", {}, "--top-ohms does not apply"],
    ["--pull-up 1k", { circuit: { type: "ratio", referenceOhms: 430 } }, "its circuit is ratio"],
    ["--bits 10", { input: { ...counts, fullScale: 4095 } }, "--full-scale is missing"],
  ])("%s names the channel that it cannot serve", (flags, channel, message) => {
    expect(over(flags, channel)).toContain(`channel "x": ${message}`);
  });
});

test("a pattern keeps the spaces inside its quotes, and no other cell does", () => {
  const cwd = scratch({ "s.csv": 'name,sensor,pattern\n" a ",ds18b20, " 321#(\\w+) "\n' });
  const { channels } = JSON.parse(thermistry("profile --sheet s.csv", { cwd }).stdout);
  expect(channels).toMatchObject({ a: { pattern: " 321#(\\w+) " } });
});
