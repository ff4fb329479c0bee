import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { footprint, STRICT_FLAGS, simulate } from "../../bench/mcu/toolchain.js";
import { toC } from "../../src/export/c/index.js";
import { approximate, compareStrategies } from "../../src/fixed/index.js";
import { createConverter } from "../../src/index.js";
import { CLI, ROOT, scratch, thermistry } from "../support/cli.js";
import { program } from "../support/outside.js";
import { CASES, everyCount, firstDifference, span } from "./channels.js";

const PULL_UP = CASES["pull-up"].channel;
const linear = (channel = PULL_UP, options = {}) => approximate(channel, { strategy: "linear", ...options });

/** The numbers that `body` shows. Undefined behaviour ends it. */
function shown(context, header, body) {
  const cwd = scratch({
    "main.c": `${header}\n#include <stdio.h>\n#define SHOW(x) printf("%lld ", (long long)(x))\nint main(void) {\n${body}\nreturn 0;\n}\n`,
  });
  const sanitise = ["-fsanitize=undefined,float-cast-overflow", "-fno-sanitize-recover=all"];
  execFileSync(program(context, "gcc"), [...STRICT_FLAGS, ...sanitise, "main.c", "-o", "main"], { cwd });
  return String(execFileSync("./main", { cwd, maxBuffer: 2 ** 26 }))
    .trim()
    .split(" ")
    .map(Number);
}

test.for(Object.keys(CASES))("statuses are the library's, and a threshold parts the counts: %s", (name, context) => {
  const { channel } = CASES[name];
  const plan = linear(channel);
  const counts = everyCount(plan);
  const results = plan.evaluate(counts);
  const limits = [-32767, ...span(-20, 20).map((i) => i * 1601), 32767];
  const numbers = shown(
    context,
    toC(plan),
    `for (long n = ${counts[0]}; n <= ${counts[65535]}; n++) SHOW(ntc_status((${plan.signed ? "" : "u"}int16_t)n));
    SHOW(NTC_COUNT_RISES); ${limits.map((limit) => `SHOW(ntc_count_at(${limit}));`).join("")}`,
  );
  const status = new Uint8Array(65536);
  createConverter(channel).convert(counts, { status });
  expect(firstDifference(numbers.slice(0, 65536), status)).toBe(-1);
  const [rises, ...thresholds] = numbers.slice(65536);
  thresholds.forEach((at, i) => {
    expect(counts.findIndex((n, k) => (rises ? n >= at : n <= at) !== results[k] >= limits[i])).toBe(-1);
  });
});

test.for([
  [{ fractionBits: 8 }, [256, -10240, -3200, 26, -26, 0, 15360, 32767, -32768]],
  [{ decimals: 2 }, [100, -4000, -1250, 10, -10, 0, 6000, 32767, -32768]],
])("NTC_FROM_C rounds any constant, and saturates: %j", ([options, expected], context) => {
  const constants = ["-40", "-12.5", "0.1", "-0.1f", "0", "50u + 10u", "400", "-400.5"];
  const body = `static const int16_t limits[] = { ${constants.map((c) => `NTC_FROM_C(${c})`)} };
    SHOW(NTC_SCALE); for (int i = 0; i < 8; i++) SHOW(limits[i]);`;
  expect(shown(context, toC(linear(PULL_UP, options)), body)).toEqual(expected);
});

test("a trim follows the line through its points on every result, and keeps faults", (context) => {
  const sets = [
    [100, 0, 20000, 20480],
    [32766, 32000, -32767, -20000],
    [-300, -32000, 100, -31500],
  ];
  const each = "for (long r = -32768; r < 32768; r++) SHOW(ntc_trimmed(&t, (int16_t)r));";
  const calls = [...sets.map((set) => `ntc_trim_two(&t, ${set})`), "ntc_trim_one(&t, 6500, 6400)"];
  const numbers = shown(
    context,
    toC(linear()),
    `ntc_trim t = {0, 0, 0}; ${calls.map((call) => `if (${call}) ${each}`).join("\n")}`,
  );
  [...sets, [6500, 6400, 6501, 6401]].forEach(([x1, y1, x2, y2], i) => {
    const results = numbers.slice(i * 65536, (i + 1) * 65536);
    const line = (x) => Math.max(-32768, Math.min(32767, y1 + ((x - x1) * (y2 - y1)) / (x2 - x1)));
    expect([results[0], results[65535]]).toEqual([-32768, 32767]);
    expect(results.slice(1, -1).findIndex((y, k) => Math.abs(y - line(k - 32767)) > 1)).toBe(-1);
  });
});

test("a trim refuses faults, close points and a wild gain, and stays as it was", (context) => {
  const bad = [
    "0, 0, 0, 0",
    "0, 0, 255, 255",
    "0, 0, 1000, 1251",
    "0, 1000, 1000, 0",
    "0, 0, NTC_TOO_HOT, 32000",
    "-32767, 32766, 32766, -32767",
  ];
  const calls = [...bad.map((set) => `ntc_trim_two(&t, ${set})`), "ntc_trim_one(&t, NTC_TOO_COLD, 0)"];
  const body = `ntc_trim t = {0, 0, 0}; ${calls.map((call) => `SHOW(${call});`).join("")} SHOW(ntc_trimmed(&t, 1234));`;
  expect(shown(context, toC(linear()), body)).toEqual([...calls.map(() => 0), 1234]);
});

test("two headers of one name do not compile, and one header twice does", (context) => {
  const compile = (input) =>
    spawnSync(program(context, "gcc"), [...STRICT_FLAGS, "-fsyntax-only", "-xc", "-"], { input, encoding: "utf8" });
  const header = toC(linear());
  expect(compile(header + header).status).toBe(0);
  for (const first of [
    toC(linear({ ...PULL_UP, offsetC: 0.1 })),
    toC(linear(), { name: "NTC" }),
    "#define NTC_THERMISTRY_H\n",
  ]) {
    expect(compile(first + header).stderr).toContain("Two different thermistry headers are named ntc");
  }
});

test("files can share one table, also with C++, but not with another header's", (context) => {
  const user = (name) => `#include "ntc.h"\nint ${name}(uint16_t n) { return ntc_convert(n); }\n`;
  const cwd = scratch({
    "ntc.h": toC(linear()),
    "main.c": `${user("here")}int main(int n, char **v) { (void)v; return here((uint16_t)(2777 + n)) / NTC_SCALE; }`,
    "other.cpp": user("there"),
    "tables.c": '#define NTC_DEFINE_TABLES\n#include "ntc.h"\n',
    "stale.c": `#define NTC_DEFINE_TABLES\n${toC(linear({ ...PULL_UP, offsetC: 1 }))}`,
  });
  program(context, "g++");
  const link = (tables) =>
    spawnSync("gcc", [...STRICT_FLAGS.slice(1), "-DNTC_SHARED_TABLES", "main.c", "other.cpp", tables], {
      cwd,
      encoding: "utf8",
    });
  expect(link("tables.c").stderr).toBe("");
  expect(spawnSync("./a.out", { cwd }).status).toBe(Math.trunc(CASES["pull-up"].trueC(2778)));
  expect(String(execFileSync("nm", ["a.out"], { cwd })).match(/table_\w+|ntc_table/g)).toHaveLength(1);
  expect(link("stale.c").stderr).toContain("undefined reference");
});

const exportProfile = (channels, flags = "") =>
  thermistry(`export --to c --profile rig.json${flags}`, {
    cwd: scratch({ "rig.json": JSON.stringify({ version: 1, channels }) }),
  });

test.for([
  ["linear", /\[\d+\] \w+_IN_FLASH = /g, 3],
  ["log-polynomial", /inline uint16_t \w+_log2/g, 1],
  ["float32", /inline float \w+_ln\(/g, 1],
])("a profile is one header, with one copy of what is common: %s", ([strategy, common, copies], context) => {
  const channels = {
    a: PULL_UP,
    "cell */ 2": PULL_UP,
    b: { ...PULL_UP, offsetC: 1 },
    c: CASES["pull-down with leads"].channel,
  };
  const { stdout } = exportProfile(channels, ` --strategy ${strategy}`);
  expect(stdout.match(common)).toHaveLength(copies);
  const loops = ["a", "cell_2", "b", "c"].map(
    (name) => `for (uint16_t n = 0; n < 4096; n++) SHOW(ntc_${name}_convert(n));`,
  );
  const expected = Object.values(channels).flatMap((channel) => [
    ...approximate(channel, { strategy }).evaluate(span(0, 4095)),
  ]);
  const trim = "\nntc_b_trim t = {0, 5, 0}; SHOW(ntc_b_trimmed(&t, NTC_B_FROM_C(0)));";
  expect(firstDifference(shown(context, stdout, loops.join("\n") + trim), [...expected, 5])).toBe(-1);
});

test("a profile's error names the channel", () => {
  expect(exportProfile({ "a-1": PULL_UP, A_1: PULL_UP }).stderr).toContain("would both be NTC_A_1");
  expect(exportProfile({ a: PULL_UP, b: { sensor: "pt100", input: { type: "ohms" } } }).stderr).toContain(
    'channel "b": ',
  );
});

test.for(["plain", "it's */ a /* ??/ $HOME \\", "Kühler */"])(
  "the comment's command makes the header again: %j",
  (name, context) => {
    const cwd = scratch({ "rig.json": JSON.stringify({ version: 1, channels: { [name]: PULL_UP } }) });
    thermistry(
      ["export", "--to", "c", "-o", "ntc.h", "--profile", "rig.json", "--channel", name, "--strategy", "linear"],
      { cwd },
    );
    const header = readFileSync(join(cwd, "ntc.h"), "utf8");
    expect(header).toContain(`thermistry ${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}.`);
    const again = `"$0" "$1" ${/ {3}thermistry (.*)/.exec(header)[1]}`;
    expect(
      spawnSync(program(context, "bash"), ["-c", again, process.execPath, CLI], { cwd, encoding: "utf8" }).stdout,
    ).toBe(header);
    expect(shown(context, header, "SHOW(NTC_SHORT);")).toEqual([2]);
  },
);

const PT1000 = {
  sensor: "pt1000",
  circuit: { type: "ratio", referenceOhms: 4300 },
  input: { type: "counts", bits: 24 },
};
const WORDS = { ...CASES.MAX31865.channel, input: { type: "counts", bits: 15, shift: 1, faultMask: 1 } };

test.for([
  ["24 bits", PT1000, 0.001, 2 ** 24, 1],
  ["words", WORDS, 0.1, 65535, 2],
  ["sums", { ...PULL_UP, input: { type: "counts", bits: 12, oversample: 64 } }, 0.1, 2 ** 18, 1],
  [
    "millivolts",
    { ...PULL_UP, circuit: { ...PULL_UP.circuit, supplyVolts: 3.3 }, input: { type: "volts", scale: 0.001 } },
    0.1,
    3400,
    1,
  ],
])("statuses, thresholds and trims serve %s", ([, channel, maxErrorC, top, perCount], context) => {
  const plan = approximate(channel, { maxErrorC });
  const edges = plan.countRange.flatMap((count) => span(-2, 2).map((step) => count * perCount + step));
  const readings = [0, 1, ...edges, top - 64, top - 1, top];
  const body = `ntc_trim t; SHOW(ntc_count_at(NTC_FROM_C(-12.5)));
    SHOW(ntc_trim_two(&t, NTC_FROM_C(-40), NTC_FROM_C(-41), NTC_FROM_C(120), NTC_FROM_C(123)));
    SHOW(ntc_trimmed(&t, NTC_FROM_C(80))); ${readings.map((reading) => `SHOW(ntc_status(${reading}));`).join("")}`;
  const [at, taken, trimmed, ...statuses] = shown(context, toC(plan), body);
  const status = new Uint8Array(readings.length);
  createConverter(channel).convert(readings, { status });
  expect(statuses).toEqual([...status]);
  const [below, there, above] = plan.evaluate([at - 1, at, at + 1].map((count) => count * perCount));
  const limit = -12.5 * plan.scale;
  expect([Math.min(below, above) < limit, there >= limit, taken]).toEqual([true, true, 1]);
  expect(Math.abs(trimmed - 82 * plan.scale)).toBeLessThanOrEqual(1);
});

test("where int has 16 bits the results are the same, and what is not called costs no flash", (context) => {
  for (const name of ["avr-gcc", "simavr"]) program(context, name);
  const header = toC(linear());
  const all = `${header}
static inline int16_t all(uint16_t n) {
  ntc_trim t = {0, 0, 0};
  ntc_trim_two(&t, NTC_FROM_C(-40), NTC_FROM_C(-41.5), ntc_convert(n), NTC_FROM_C(100));
  return (int16_t)(ntc_count_at(ntc_trimmed(&t, ntc_convert((uint16_t)(n + 9u)))) + ntc_status(n));
}
#define ntc_convert all
`;
  const onPc = shown(context, all, "for (uint16_t n = 0; n <= 4095; n = (uint16_t)(n + 35)) SHOW(all(n));");
  expect([...simulate(all, 0, 4095, 35).results]).toEqual(onPc);
  const bare = `${header.slice(0, header.indexOf("#define NTC_OK"))}#endif\n`;
  expect(footprint("avr", header)).toEqual(footprint("avr", bare));
});

test("the docs list every deviation that cppcheck's MISRA add-on finds", (context) => {
  const plans = [
    ...compareStrategies({ ...PULL_UP, input: { type: "counts", bits: 8 } }).plans,
    approximate(WORDS, { strategy: "float32" }),
    approximate(PT1000),
  ];
  const cwd = scratch({ "all.c": plans.map((plan, i) => toC(plan, { name: `p${i}` })).join("") });
  const flags = ["-q", "--addon=misra", "--enable=style", "--std=c99", "-DANY", "--template={id}", "all.c"];
  const { stderr } = spawnSync(program(context, "cppcheck"), flags, { cwd, encoding: "utf8" });
  const found = new Set(stderr.match(/(?<=misra-c2012-)[\d.]+/g));
  const [, section] = readFileSync(join(ROOT, "docs/run-on-a-microcontroller.md"), "utf8").split("# MISRA C:2012\n");
  const listed = section.match(/(?<=^\| (\d+\.\d+, )?)\d+\.\d+/gm);
  expect(found).toContain("15.5");
  expect([...found].filter((rule) => !listed.includes(rule))).toEqual([]);
});
