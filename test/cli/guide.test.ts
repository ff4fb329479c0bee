// A command that lacks something prints one to complete. These fill it in, and give it to a shell.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { CLI, NO_CERTIFICATES, ROOT, scratch, thermistry } from "../support/cli.js";
import { workbook } from "../support/workbook.js";

const env = { ...process.env, ...NO_CERTIFICATES, NODE: process.execPath, CLI };
const shell = (line, cwd) =>
  spawnSync("bash", ["-c", line.replace("thermistry", '"$NODE" "$CLI"')], { cwd, env, encoding: "utf8" });

/** Half of the supply, or 10 kΩ, is 25 °C. */
const ANSWERS = { "--sensor SENSOR": "--r25 10k --beta 3950", SIDE: "low", FIXED_OHMS: "10k", BITS: "10" };

function follow(args, cwd, answers = {}) {
  const { status, stdout, stderr } = thermistry(args, { cwd });
  expect([status, stdout], stderr).toEqual([2, ""]);
  expect(stderr).not.toMatch(/an object whose|[^\P{Cc}\n]/u);
  const printed = /^ {2}(thermistry .*)/m.exec(stderr)[1];
  for (const placeholder of printed.match(/(?<= )[A-Z][A-Z\d_:]{2,}(?= |$)/g) ?? [])
    expect(stderr).toMatch(new RegExp(`^ {2}${placeholder} {2}`, "m"));
  let line = printed;
  for (const [blank, value] of Object.entries({ ...ANSWERS, ...answers })) line = line.replace(blank, value);
  const run = shell(line, cwd);
  expect(run.status, `${line}\n${run.stderr}`).toBe(0);
  return { guide: stderr, printed, output: run.stdout };
}

const COUNTS = "time,adc\n12:00:00,512\n12:00:01,515\n";
const WIDE = `${Array.from({ length: 300 }, (_, i) => `flag${i}`)},adc\n${`${"1,".repeat(300)}512\n`.repeat(2)}`;

test.for([
  ["counts", COUNTS, /adc +512 {2}515 +perhaps counts of 10 bits or more/],
  ["gzip", gzipSync(COUNTS), /time +12:00:00 {2}12:00:01 +a time/],
  [
    "a workbook",
    workbook({
      Log: [
        ["n", "adc"],
        [1, 512],
        [2, 515],
      ],
    }),
    /adc +512/,
  ],
  ["labelled lines", "ms=10 raw=512\nms=20 raw=515\n", /raw +512/],
  ["no header", "12:00:00;512\n12:00:01;515\n", /2 +- +512/],
  ["a wide log", WIDE, /301 +adc .*\n {2}and 284 more columns/],
  ["kilohms", "time;R (kΩ)\n12:00:00;10,0\n12:00:01;10,1\n", /kilohms/],
  ["a resistance with no unit", "time,resistance\n12:00:00,10.0\n", /perhaps ohms or kilohms/, { SCALE: "1000" }],
  ["millivolts", "time,ntc_mV\n12:00:00,1650\n", /millivolts/, { SUPPLY_VOLTS: "3.3" }],
  ["hexadecimal", "time,word\n12:00:00,0200\n12:00:01,020A\n", /hexadecimal words/],
  ["unclear columns", "x,y\n7.5,512.0\n7.6,512.5\n", /unclear/, { COLUMN: "y" }],
  [
    "a thermocouple",
    "time,tc (mV)\n12:00:00,0.0\n",
    /millivolts/,
    { "--sensor SENSOR": "--sensor type-k", COLD_JUNCTION: "25" },
  ],
])("the command for %s converts, once it is filled in", ([, log, listing, answers]) => {
  const { guide, output } = follow("convert log", scratch({ log }), answers);
  expect(guide).toMatch(listing);
  expect(guide.split("\n").length).toBeLessThan(50);
  expect(output).toMatch(/[,;= ]25[.,]00$/m);
});

test("the command converts nothing while a placeholder is left", () => {
  const cwd = scratch({ log: COUNTS });
  const { printed } = follow("convert log", cwd);
  for (const left of Object.keys(ANSWERS)) {
    const others = Object.entries(ANSWERS).filter(([blank]) => blank !== left);
    const line = others.reduce((text, [blank, value]) => text.replace(blank, value), printed);
    expect(shell(line, cwd), line).toMatchObject({ status: 2, stdout: "" });
  }
});

test.for([
  ["--beta 3950 --bits 10", "--columns adc --r25 R25 --side SIDE --fixed-ohms FIXED_OHMS", { R25: "10k" }],
  ["--r25 10k --beta 3950 --pull-up 10k --columns 2", "--bits BITS"],
  ["--r25 10k --beta 3950 --pull-up 10k --bits 10", "--columns adc"],
  ["--fixed-ohms 10k --bits 10", "--columns adc --sensor SENSOR --side SIDE"],
])("%s is kept, and gains only %s", ([given, added, answers]) => {
  const { printed, output } = follow(`convert log ${given}`, scratch({ log: COUNTS }), answers);
  expect(printed).toBe(`thermistry convert log ${given} ${added}`);
  expect(output).toContain(",25.00\n");
});

test.for(["it's; touch made", "$(touch made)", "a\x1b[2Jb", "a*", "-x", "1-2"])(
  "the heading %j stays text",
  (heading) => {
    const name = "my 'log' $(touch made).csv";
    const cwd = scratch({ [name]: `time,"${heading}"\n12:00:00,512\n` });
    expect(follow(["convert", "--", name], cwd).output).toContain(",25.00\n");
    expect(readdirSync(cwd)).toEqual([name]);
  },
);

test("a dump is not listed as text", () => {
  const cwd = scratch({ dump: Uint16Array.from({ length: 4000 }, (_, i) => 500 + ((i * 7) % 40)) });
  expect(thermistry("convert dump", { cwd }).stderr).toMatch(/--from u16/);
  expect(follow("convert dump --from u16", cwd).output).toContain("512,25.00\n");
});

test("live input is neither waited for nor taken", async () => {
  const waiting = spawn(process.execPath, [CLI, "convert"], { env });
  onTestFinished(() => waiting.kill());
  expect(await once(waiting, "exit")).toEqual([2, null]);

  const cwd = scratch({ log: COUNTS });
  expect(shell("cat log | { thermistry convert -; cat; }", cwd).stdout).toBe(COUNTS);
  expect(shell("mkfifo pipe; timeout 60 thermistry convert pipe", cwd).status).toBe(2);
});

const BATH = { FIXED_OHMS: "10k", BITS: "12" };
const POINTS = { "CELSIUS:OHMS --point CELSIUS:OHMS --point CELSIUS:OHMS": "0:32650 --point 25:10k --point 50:3603" };

test.for([
  ["fit", POINTS],
  ["trim", { SETTING: "offset", "TRUE:SHOWN": "0:1.2" }],
  ["trim rig.json", { SETTING: "offset", "TRUE:SHOWN": "25:25.2", CHANNEL: "coolant" }],
  ["trim bath-log.csv", { ...BATH, SETTING: "offset" }],
  ["trim bath-rig.csv --reference-mean", { SETTING: "offset", COLUMN: "3-8", SCALE: "1" }],
  ["diagnose", { "TRUE:SHOWN": "18:32.2" }],
  ["diagnose bath-log.csv", BATH],
  ["calc"],
  ["calc ntc-table.csv"],
  ["compare", { BITS: "8" }],
  ["export", { TARGET: "js" }],
  ["export rig.json", { TARGET: "python", CHANNEL: "oil" }],
  ["profile"],
  ["profile rig.csv"],
  ["convert rig.json", { LOG: "rig.csv" }],
  ["ntc-table.csv"],
])("`thermistry %s` prints a command that works", ([args, answers]) => {
  const cwd = scratch();
  cpSync(join(ROOT, "examples"), cwd, { recursive: true });
  expect(follow(args, cwd, answers).output).not.toBe("");
});

test("a sheet goes after its flag, and `fit` tells a log from a table", () => {
  const cwd = scratch({ "sheet.csv": "name,r25,beta,input\na,10k,3950,ohms\n" });
  expect(follow("profile sheet.csv", cwd).printed).toBe("thermistry profile --sheet sheet.csv");
  expect(thermistry("fit examples/bath-log.csv").stderr).toContain("--reference reference_c --column count --side");
});

test.for(["--swap-bytes", "--signed", "--pull-up 10k"])("a digital sensor's refusal of %s names that flag", (flag) => {
  const { status, stderr } = thermistry(`calc --sensor ds18b20 ${flag}`);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^thermistry: ${flag.split(" ")[0]} does not apply to a digital sensor.*\n$`));
});
