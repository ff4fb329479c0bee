// The kernel that matches templates against the readers of JSON Lines and labelled lines, on logs made at random.
import fc from "fast-check";
import { expect, test } from "vitest";
import { watchFastRows } from "./fast-rows.js";
import { COUNTS, run, VOLTS } from "./run.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 300);

const CHANNELS = [
  COUNTS,
  COUNTS,
  VOLTS,
  { ...COUNTS, average: 3 },
  { ...COUNTS, radix: 16 },
  { ...VOLTS, supplyColumn: "a", supplyScale: 0.001 },
  { ...COUNTS, column: "a", where: { y: "0" } },
  { ...COUNTS, column: "a", where: { y: "1.5" }, average: 2 },
];

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const noise = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: "max" });
const count = fc.integer({ min: 1990, max: 2010 }).map(String);
const number = weighted(
  [30, count],
  [3, fc.tuple(fc.integer({ min: -99, max: 3400 }), fc.nat(18)).map(([mV, digits]) => (mV / 999).toFixed(digits))],
  [1, fc.constantFrom("20", "0", "-0", "1e3", "2.0E+3", "1e999", "1.50", "NaN", "-Infinity", "null", "true", "false")],
);

const jsonValue = weighted(
  [150, number],
  [6, fc.constantFrom("0", '"0"', '" 1.5"', '"2000"', '"0x7fF"', '"NaN"', '""', '"\\u0030"', '"\u00a02000"')],
  [3, fc.constantFrom('"°C, \\"so\\" {x}\\\\"', `"${"long ".repeat(9)}"`, "[1,2]", "{}", `2${"0".repeat(400)}e-397`)],
  [1, noise("0123.-+eE", 5)],
  [1, noise('\\"u0an/\t\0é', 7).map((text) => `"${text}"`)],
);
const JSON_LINES = [
  '{"time":@,"a":@,"b":@,"y":@}',
  '{"time": @, "y": @, "a": @, "b": @}',
  ' { "b" : @ , "a" : @ , "a" : @, "y":0, "a rather long key, in °C": [ @ , {"a":@} ] }\t',
  '{"n":{"b":@,"y":@},"\\u0061":@}',
  '{"n.b":@,"n":{"b":@},"a":@}',
  '{"a":@,"y":"0"}',
  '{"b":{"c":@},"event":@}',
  "{}",
  "rebooted @",
];

const labelledValue = weighted(
  [150, number],
  [6, fc.constantFrom("0", "1.5", "1,5", "nan", "ok", "0x7fF", "  2000", "2000V", "2000Ω", "9ohms", "12:00:01", "")],
  [2, noise('01.,-:= "xVms°\0', 5)],
);
const LABELLED_LINES = [
  "a:@,b:@",
  "a:@,b:@,y:@",
  "y:@,a:@",
  "a:@",
  "b:@",
  "a: @",
  "b: @",
  "A = @ V, B = @ V; y = @ ;",
  "a=@mV b=@Ω y=@ room=@°C",
  "12:00:0#.#5 -> a: @\tb: @\ty: @",
  "[2024-01-0# 1#:00:00] b:@,a:@",
  "[#@] Probe: a: @ | b: @",
  "#,y=@,b=@,a=@,a=@",
  "#:@ a:@",
  "\x1b[0;3#mI (#) app: a: @ b: @\x1b[0m",
  "\x1b[1ma:\x1b[0m@,b:@\x1b[#m",
  "a: @ mV b: @ kohm",
  "a#:@ b#:@ a1:@",
  "WiFi: retry @",
  "09:00:0# rssi=@V, y=@",
  "rebooted @",
];

/** Most lines have one of a few forms, and some are cut short or have bytes put in. */
function logs(forms, value, first) {
  const damage = weighted(
    [40, fc.constant(undefined)],
    [1, fc.tuple(fc.nat(60), fc.constantFrom(0, 1, 999), noise('{}":,= 1#\r\0\ufeff', 2))],
    [1, fc.tuple(fc.integer({ min: -12, max: -1 }), fc.constant(999), fc.constant(""))],
  );
  const line = fc.tuple(
    weighted([3, fc.constant(0)], [1, fc.nat(2)]),
    fc.array(value, { minLength: 5, maxLength: 5 }),
    damage,
  );
  return fc
    .tuple(
      fc.array(fc.constantFrom(...forms), { minLength: 1, maxLength: 3 }),
      fc.array(line, { minLength: 10, maxLength: 70, size: "max" }),
      fc.constantFrom("\n", "\r\n", "\r", "\n\n"),
    )
    .map(([usual, lines, lineEnd]) => {
      const texts = lines.map(([form, values, damage], row) => {
        let used = 0;
        const text = usual[form % usual.length].replaceAll("#", row % 11).replace(/@/g, () => values[used++]);
        if (!damage) return text;
        const [at, removed, added] = damage;
        return text.slice(0, at) + added + text.slice(at + removed);
      });
      return [...first, ...texts].join(lineEnd);
    });
}

const options = fc.record({
  status: fc.boolean(),
  ohms: weighted([9, fc.constant(false)], [1, fc.constant(true)]),
  strict: weighted([9, fc.constant(false)], [1, fc.constant(true)]),
  decimals: fc.nat(3),
});

test.each([
  ["JSON Lines", logs(JSON_LINES, jsonValue, ['{"time":1,"a":2000,"b":2000,"y":0,"n":{"b":1}}']), [{}]],
  ["labelled lines with units", logs(LABELLED_LINES, labelledValue, ["a:2000 V,b:2000Ω,y:0", "a:2000,b:2000"]), [{}]],
  [
    "labelled lines",
    logs(LABELLED_LINES, labelledValue, ["10:00:00 a:2000,b:2000,y:0", "a:2000,b:2000,y:0"]),
    [{}, {}, { decimalMark: "," }],
  ],
])("%s give the reference converter's bytes and summary", { timeout: 0 }, (name, log, forms) => {
  const fastRows = watchFastRows();
  const channel = fc.constantFrom(...CHANNELS);
  const column = fc.constantFrom(...(name === "JSON Lines" ? [{}, { column: "n.b" }] : [{}]));
  const places = fc.array(fc.nat(), { maxLength: 3 });
  const property = fc.property(
    fc.record({ log, a: channel, b: channel, column, options, form: fc.constantFrom(...forms), places }),
    ({ log, a, b, column, options, form, places }) => {
      const [channels, all] = [
        { a, b: { ...column, ...b } },
        { ...options, ...form },
      ];
      const cuts = places.map((place) => place % log.length).sort((one, other) => one - other);
      expect(run(log, channels, all, { cuts })).toEqual(run(log, channels, all, { referenceOnly: true }));
    },
  );
  fc.assert(property, { numRuns: RUNS });
  expect(fastRows()).toBeGreaterThan(8 * RUNS);
});

test("lines read by patterns give the reference converter's bytes and summary", { timeout: 0 }, () => {
  const fastRows = watchFastRows();
  const channel = fc.constantFrom(COUNTS, VOLTS, { ...COUNTS, average: 3 }, { ...COUNTS, radix: 16 });
  const patternOf = (label) =>
    weighted(
      [3, fc.constantFrom(`${label}: ?(\\S+)`, `.*${label}[:= ]+([\\d.]+)`, `${label}:([^,]*)`, `(\\d+)\\D*${label}`)],
      [1, fc.constantFrom(`${label}: ?(20\\d+)`, `${label}: ?([0-9]{4})`, `(?:a1|${label}): ?(\\w+)`)],
    );
  // A shape serves only the lines after the one that it was learnt from, so each line comes twice.
  const log = logs(LABELLED_LINES, labelledValue, ["10:00:00 a:2000,b:2000,y:0"]).map((text) => `${text}\n${text}`);
  const places = fc.array(fc.nat(), { maxLength: 3 });
  const property = fc.property(
    fc.record({ log, a: channel, b: channel, ofA: patternOf("a"), ofB: patternOf("b"), options, places }),
    ({ log, a, b, ofA, ofB, options, places }) => {
      const channels = { a: { ...a, pattern: ofA }, b: { ...b, pattern: ofB } };
      const cuts = places.map((place) => place % log.length).sort((one, other) => one - other);
      expect(run(log, channels, options, { cuts })).toEqual(run(log, channels, options, { referenceOnly: true }));
    },
  );
  fc.assert(property, { numRuns: RUNS });
  expect(fastRows()).toBeGreaterThan(8 * RUNS);
});

test.each([
  ["its own digit", "T1=(\\d+)", "T2=1000 T1=2048", "T1=2048 T2=1000"],
  ["a range of digits", "v=([2-4]\\d+)", "v=1000 v=2048", "v=2048 v=3000"],
  ["a digit in an escape", "\\x31=(\\d+)", "2=1000 1=2048", "1=2048 2=1000"],
  ["a named group again", "(?<v>\\d{4})/\\k<v>", "1000/3000 2048/2048", "2048/2048 1000/1000"],
])("a pattern with %s tells apart lines that differ only in their digits", (_, pattern, first, second) => {
  const { text } = run(`${first}\n`.repeat(50) + `${second}\n`.repeat(50), { a: { ...COUNTS, pattern } });
  expect(text.match(/=[^=]*$/gm)?.map((cell) => cell.trim())).toEqual(Array(100).fill("=25.00"));
});

test("a hole of NULs under a pattern that starts with .* spoils only its own line", () => {
  const hole = "\0".repeat(500_000);
  const { text } = run(`Raw: 2048\n${hole}\n${hole}Raw: 2048\nRaw: 1000\n`, {
    a: { ...COUNTS, pattern: ".*Raw: (\\d+)" },
  });
  expect(text.match(/=.*/g)).toEqual(["=25.00", "=NaN", "=52.80"]);
  expect(text.split(hole)).toHaveLength(3);
});

test.each([
  [
    "JSON with faults",
    (i) => `{"time": "09:${i}", "a": ${i % 7 ? i % 4096 : "null"}, "n": {"°": "\\u00b0"}, "b": "${i % 4096}"}`,
  ],
  ["two shapes of JSON", (i) => (i % 3 ? `{"a":${i % 4096},"b":1}` : `{"battery":3.${i}}`)],
  [
    "labelled lines with units",
    (i) => `09:00:${10 + (i % 50)}.000 -> a: ${String(i % 4096).padStart(4)} mV, b: ${i % 4096}ohm`,
  ],
  ["a last label that is often left out", (i) => `y:0 a:${1000 + i}${i % 5 === 4 ? "" : ` b:${i}`}`],
  ["one label to a line", (i) => `${"ab"[i % 2]}: ${i % 4096}`],
  ["JSON among other lines", (i) => (i % 50 === 49 ? `retry ${i}` : `{"a":${i % 4096},"b":1}`)],
  ["a status line now and then", (i) => (i % 50 === 49 ? `WiFi: retry ${i}` : `a:${i % 4096},b:${i % 4096}`)],
])("the kernels take nearly all of %s", (_, lineOf) => {
  const log = Array.from({ length: 2000 }, (_, i) => `${lineOf(i)}\r\n`).join("");
  const { text, summary } = run(log, { a: COUNTS, b: COUNTS }, {}, { referenceOnly: true });
  const fastRows = watchFastRows();
  expect(run(log, { a: COUNTS, b: COUNTS })).toEqual({ text, summary: { ...summary, engine: "wasm" } });
  expect(fastRows()).toBeGreaterThan(1900);
});

test("the kernels take lines of 1,000 labels", () => {
  const labels = Array.from({ length: 1000 }, (_, i) => `ch${i}`);
  const log = `${labels.map((label, i) => `${label}:${i % 2 ? 1000 : 2048}`)}\n`.repeat(40);
  const fastRows = watchFastRows();
  const { text } = run(log, Object.fromEntries(labels.map((label) => [label, COUNTS])));
  expect(fastRows()).toBeGreaterThan(20);
  const added = text.trimEnd().split("\n").at(-1).split(",").slice(labels.length);
  expect(added.map((cell) => cell.split(":")[1])).toEqual(labels.map((_, i) => (i % 2 ? "52.80" : "25.00")));
});

test("a line for each of 250 sensors is refused with the way to read it, and the kernels then take it", () => {
  const labels = Array.from({ length: 250 }, (_, i) => `ch${i}`);
  const log = labels
    .map((label) => `${label}: 2048\n`)
    .join("")
    .repeat(10);
  const channels = Object.fromEntries(labels.map((label) => [label, COUNTS]));
  expect(run(log, channels).error).toMatch(/^ambiguous-data: .*labelled/);
  const fastRows = watchFastRows();
  const { text } = run(log, channels, { from: "labelled" });
  expect(text.match(/^(ch\d+): 2048 \1_c: 25\.00$/gm)).toHaveLength(2500);
  expect(fastRows()).toBeGreaterThan(2000);
});

test("a reading cut short is judged by readings that the kernels took, however many lines back", () => {
  const lines = [...Array(30).fill("a:3000,b:2000"), ...Array(30).fill("a:1000,b:2000"), ...Array(30).fill("b:2000")];
  const channels = { a: COUNTS, b: COUNTS };
  const lastLine = (line) =>
    run([...lines, line].join("\n"), channels)
      .text.split("\n")
      .at(-1);
  expect(lastLine("a:100")).toMatch(/^a:100,\w+:NaN$/);
  expect(lastLine("a:1000")).toMatch(/^a:1000,\w+:52.80$/);
});
