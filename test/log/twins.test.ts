// The kernels against the reference converter, on logs made at random.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { BatchConverter } from "../../src/log/run/batch.js";
import { watchFastRows } from "./fast-rows.js";
import { FORMS } from "./forms.js";
import { COUNTS, run, VOLTS } from "./run.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 300);

const CHANNELS = [
  COUNTS,
  VOLTS,
  { ...COUNTS, average: 3, lowPass: { cutoffHz: 1, sampleHz: 10 } },
  { ...COUNTS, latchFaults: true },
  { ...COUNTS, input: { type: "counts", bits: 32 } },
  { sensor: { type: "digital", format: "ds18b20" } },
  { sensor: "pt100", input: { type: "ohms" } },
  { ...COUNTS, radix: 16 },
  { ...VOLTS, supplyColumn: "a", supplyScale: 0.001 },
  { ...COUNTS, input: { type: "counts", bits: 10, shift: 2, faultMask: 1 } },
  { ...COUNTS, input: { type: "counts", bits: 15, swapBytes: true } },
  { ...COUNTS, column: "a", where: { y: "0" } },
  { ...COUNTS, column: "a", where: { y: "" }, average: 2 },
  { ...COUNTS, column: "a", where: { y: "Jan 2 9:15" }, radix: 16 },
  { ...VOLTS, missingValues: [1.5, 1360] },
];

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
const noise = (characters, maxLength) => fc.string({ unit: fc.constantFrom(...characters), maxLength, size: "max" });
const volts = fc.integer({ min: 0, max: 34e8 }).map((nanovolts) => nanovolts / 1e9 + 1e-13);
const number = weighted(
  [8, fc.integer({ min: -50, max: 4100 }).map(String)],
  [3, fc.tuple(volts, fc.nat(20)).map(([value, decimals]) => value.toFixed(decimals))],
  [
    1,
    fc
      .tuple(fc.integer({ min: 0, max: 2 ** 32 }), fc.nat(18))
      .map(([value, digits]) => (value / 7).toExponential(digits)),
  ],
  [1, noise("0123456789.,-+eE \t", 10)],
  [1, fc.constantFrom("", "NaN", "1360", "#N/A", "Total", "0x7fF", "0x", "3E8")],
);
const text = weighted(
  [6, fc.constantFrom("0", "", "Jan 2 9:15", '2" x')],
  [12, noise("0123456789-:T", 90)],
  [1, noise('ab#"",;\t 1\n\0', 8)],
  [1, fc.constantFrom('"door\nopen"', '"a\r\n\r\n""b"" "', '"\n1,2000,x,2,0"', '"a\rb"c', `"${"x".repeat(70)}\n"`)],
);

const note = fc.constantFrom("door", "", "7", '5" pipe', '"a,b"', ' "c;d"', "é");

const log = fc
  .record({
    separator: fc.constantFrom(",", ";", "\t", " ", "   "),
    mark: fc.constantFrom(".", ","),
    lineEnd: fc.constantFrom("\n", "\r\n", "\r", "\r\r\n"),
    quotes: fc.constantFrom("", "", '"'),
    start: fc.constantFrom("0.5", "0.5", "Thu 01 Jan 09:00:00", "A"),
    headerExtra: fc.constantFrom(0, 0, 1, -1),
    rows: fc.array(
      weighted(
        [30, fc.tuple(text, number, text, number, text)],
        [40, fc.tuple(fc.constant("@"), number, fc.constant("x"), number, fc.constant("0"))],
        [1, fc.array(number, { maxLength: 7 })],
        [1, fc.constant(["t", "a", "x", "b", "y"])],
        [
          2,
          fc.array(fc.constantFrom("# note", "#", "#N/A", "# t", "a", " B ", "x", "1", 'q"'), {
            minLength: 1,
            maxLength: 6,
          }),
        ],
        [
          3,
          fc
            .tuple(
              fc.oneof(text, fc.constant("@")),
              number,
              text,
              number,
              number,
              fc.array(note, { minLength: 1, maxLength: 3 }),
            )
            .map((row) => row.flat()),
        ],
      ),
      { maxLength: 60, size: "max" },
    ),
  })
  .map(({ separator, mark, lineEnd, quotes, start, headerExtra, rows }) => {
    const header = ["t", "a", "x", "b", "y", "z"].slice(0, 5 + (separator.trim() ? headerExtra : 0));
    const marked = (cell) => (mark === "," && separator !== "," ? cell.replace(".", ",") : cell);
    const lines = [header, [start, "1000", "0", "1.5", "0"], ...rows].map((row) =>
      row.map((cell) => quotes + marked(cell === "@" ? start : cell) + quotes).join(separator),
    );
    return lines.join(lineEnd);
  });

const options = fc.record({
  status: fc.boolean(),
  ohms: weighted([4, fc.constant(false)], [1, fc.constant(true)]),
  strict: weighted([9, fc.constant(false)], [1, fc.constant(true)]),
  multiline: fc.boolean(),
  decimals: fc.nat(6),
  unit: fc.constantFrom("C", "F", "K"),
});

const cutsOf = (places, length) => places.map((place) => place % (length + 1)).sort((a, b) => a - b);

test("the kernels give the reference converter's bytes and summary", { timeout: 0 }, () => {
  const convert = BatchConverter.prototype.convert;
  let fastRows = 0;
  BatchConverter.prototype.convert = function (...args) {
    const rows = convert.apply(this, args);
    fastRows += rows;
    return rows;
  };
  const channel = fc.constantFrom(...CHANNELS);
  const property = fc.property(
    log,
    channel,
    channel,
    options,
    fc.array(fc.nat(), { maxLength: 4 }),
    (log, a, b, options, places) => {
      const reference = run(log, { a, b }, options, { referenceOnly: true });
      expect(run(log, { a, b }, options, { cuts: cutsOf(places, log.length) })).toEqual(reference);
    },
  );
  fc.assert(property, { numRuns: RUNS });
  BatchConverter.prototype.convert = convert;
  expect(fastRows).toBeGreaterThan(3 * RUNS);
});

test("damaged logs are converted or refused, alike on both paths, and lose no byte", { timeout: 0 }, () => {
  const edit = fc.tuple(
    fc.nat(),
    fc.nat(3),
    fc.oneof(
      noise('",;\t |#\r\n{}:01.-e\0\x1a', 3).map((text) => Buffer.from(text)),
      fc.uint8Array({ maxLength: 3 }),
    ),
  );
  const forms = Object.values(FORMS).filter(({ options }) => !options.from);
  const property = fc.property(
    fc.constantFrom(...forms),
    fc.array(edit, { maxLength: 5 }),
    fc.array(fc.nat(), { maxLength: 3 }),
    ({ input, channels, options }, edits, places) => {
      const log = edits.reduce(
        (bytes, [place, removed, added]) => {
          const at = place % (bytes.length + 1);
          return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
        },
        Buffer.from(input, "latin1"),
      );
      const reference = run(log, channels, options, { referenceOnly: true });
      const result = run(log, channels, options, { cuts: cutsOf(places, log.length) });
      if (reference.error) return void expect(result.error).toBeDefined();
      expect(result).toEqual(reference);
      let kept = 0;
      for (const character of result.text) if (character.charCodeAt(0) === log[kept]) kept++;
      expect(kept).toBe(log.length);
    },
  );
  fc.assert(property, { numRuns: 5 * RUNS });
});

test("a long log crosses every buffer's edge alike on both paths", () => {
  const rows = Array.from(
    { length: 60_000 },
    (_, i) => `${i},${i % 997 === 0 ? "x".repeat(i * 6) : "n"},${(i * 37) % 4100},${(i % 3400) / 1000}`,
  );
  const log = `t,note,a,b\r\n${rows.join("\r\n")}`;
  const channels = { a: COUNTS, b: VOLTS };
  const onResults = vi.fn();
  const [fast, reference] = [
    run(log, channels, { status: true, onResults }, { cuts: [70_001, 4_000_003] }),
    run(log, channels, { status: true }, { referenceOnly: true }),
  ];
  expect(fast.text === reference.text).toBe(true);
  expect(fast.summary).toEqual({ ...reference.summary, engine: "wasm" });
  expect(reference.summary.engine).toBe("js");
  expect(
    onResults.mock.calls.reduce((rows, [name, temperatures]) => rows + (name === "a" ? temperatures.length : 0), 0),
  ).toBe(60_000);
});

test.each([
  [{}, 0],
  [{ decimals: 1, unit: "F" }, 9001],
  [{ decimals: 3 }, 0],
  [{ decimals: 6, ohms: true }, 77],
])("a long log of counts, with comments and notes, is alike on both paths: %j", (options, faultEvery) => {
  const rows = Array.from({ length: 50_003 }, (_, i) => {
    const count = faultEvery && i % faultEvery === 5 ? 4095 : 60 + ((i * 37) % 3950);
    return `${i % 20 === 7 ? "# lap, 2\n" : ""}${i},${count},${4000 - (i % 3000)}${i % 33 === 3 ? ",door" : ""}\n`;
  });
  const [log, channels] = [`t,a,b,note\n${rows.join("")}`, { a: COUNTS, b: { ...COUNTS, offsetC: -30 } }];
  const fast = run(log, channels, options, { cuts: [300_001] });
  const reference = run(log, channels, options, { referenceOnly: true });
  expect(fast.text === reference.text).toBe(true);
  expect(fast.summary).toEqual({ ...reference.summary, engine: "wasm" });
});

test("the kernels take rows with line breaks in quotes, and count their lines", () => {
  const rows = Array.from({ length: 1000 }, (_, i) => `${i},${i === 999 ? 4095 : 2048},"door\r\nopen"\n`);
  const [log, channels] = [`t,a,note\n${rows.join("")}`, { a: COUNTS }];
  const fastRows = watchFastRows();
  const { text, summary } = run(log, channels, {});
  expect(fastRows()).toBeGreaterThan(990);
  expect(text).toBe(run(log, channels, {}, { referenceOnly: true }).text);
  // The header, and then two lines for each of 999 rows.
  expect(Object.values(summary.channels.a.faults)).toMatchObject([{ count: 1, firstLine: 2000 }]);
});

test("the kernels take a row that a chunk has cut", () => {
  const log = `t,a\n${"1,2048\n".repeat(1000)}`;
  const fastRowsWith = (cuts) => {
    const fastRows = watchFastRows();
    expect(run(log, { a: COUNTS }, {}, { cuts }).text).toMatch(/^.*\n(1,2048,25\.00\n){1000}$/);
    return fastRows();
  };
  expect(fastRowsWith([1000, 2000, 3000, 4000])).toBe(fastRowsWith([]));
});

test.for([
  ["a row", (long) => `1,2048,${long}`],
  ["a comment", (long) => `# ${long}`],
])("%s over the limit is refused, though the kernels have room for it", ([, lineOf]) => {
  const short = "0,2048,x\n".repeat(50);
  const log = `t,a,note\n${short}${lineOf("x".repeat(2 ** 20))}\n${short}`;
  expect(run(log, { a: COUNTS }, {}).error).toMatch(/^limit-exceeded: line 52 /);
});

test("a long log of many and long ids is dealt out alike", () => {
  const ids = ["7", "28-0316a2795dff", "x".repeat(31), "x".repeat(32), `${"x".repeat(32)}y`];
  const channels = Object.fromEntries(
    ids.map((id, i) => [`c${i}`, { ...COUNTS, column: "raw", where: { id }, offsetC: i }]),
  );
  const rows = Array.from({ length: 12_000 }, (_, i) => `${i},${i % 3 ? ids[i % 5] : `n${i}`},${1000 + (i % 2000)}\n`);
  const [fast, reference] = [false, true].map((referenceOnly) =>
    run(`t,id,raw\n${rows.join("")}`, channels, {}, { referenceOnly }),
  );
  expect(fast.text === reference.text).toBe(true);
  expect(fast.summary).toEqual({ ...reference.summary, engine: "wasm" });
  expect(Object.values(fast.summary.channels).map(({ good }) => good)).toEqual(Array(5).fill(1600));
});

test("resistances of any size are spelled alike, to six digits or more", () => {
  const ohms = [0.25, 0.9999996, 9.999996, 99.5, 1234.5, 99999.96, 999999.6, 1234567.8, 98765432.1, 1234567890.4];
  const wide = {
    sensor: {
      type: "table",
      points: [
        [0, 2e9],
        [100, 0.1],
      ],
    },
    input: { type: "ohms" },
  };
  const log = `t,r\n${[...ohms, ...ohms].map((value) => `0,${value}\n`).join("")}`;
  const { text } = run(log, { r: wide }, { ohms: true });
  expect(text).toBe(run(log, { r: wide }, { ohms: true }, { referenceOnly: true }).text);
  expect(text.match(/[\d.]+$/gm).slice(10)).toEqual(
    "0.250000 1.000000 10.00000 99.5000 1234.50 100000.0 1000000 1234568 98765432 1234567890".split(" "),
  );

  // Long runs with the same decimals are spelled four at a time. These have every three digits in both halves.
  const digits = Array.from({ length: 2000 }, (_, i) => 1000 * (100 + (i % 900)) + (i < 1000 ? i : 999 * (i & 1)));
  const texts = [0, 1, 2, 3, 4, 5, 6].flatMap((decimals) =>
    digits.slice(1).map((steps, i) => (i % 101 ? (steps / 10 ** decimals).toFixed(decimals) : "")),
  );
  const runs = run(`t,r\n${texts.map((cell) => `0,${cell}\n`).join("")}`, { r: wide }, { ohms: true });
  expect(
    runs.text
      .split("\n")
      .slice(1, -1)
      .map((line) => line.split(",")[3]),
  ).toEqual(texts);
});
