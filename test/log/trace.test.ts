import fc from "fast-check";
import { expect, test } from "vitest";
import { createTracer } from "../../src/log/trace.js";

/** Row n is line n + 1. A NaN is an open sensor. */
function traceOf(values: ArrayLike<number>, timeOf: (row: number) => string | undefined, batchRows = 1000) {
  const temperatures = Float64Array.from(values);
  const statuses = Uint8Array.from(temperatures, (value) => (Number.isNaN(value) ? 1 : 0));
  const tracer = createTracer();
  let timesRead = 0;
  for (let at = 0; at < values.length; at += batchRows) {
    const [lineOf, end] = [(row: number) => at + row + 1, at + batchRows];
    const counted = (row: number) => {
      timesRead++;
      return timeOf(at + row);
    };
    tracer.onBatch(0, "a", temperatures.subarray(at, end), statuses.subarray(at, end), { lineOf, timeOf: counted });
  }
  const { axis, channels } = tracer.trace();
  return { axis, ...channels.a, timesRead };
}

const flat = (length: number) => new Float64Array(length).fill(20);

test("every spike and fault is kept, whatever the clock does and however the rows arrive", () => {
  const clocks = [
    (row: number) => String(row / 10),
    (row: number) => String(row % 7000),
    (row: number) => String((row * 7919) % 10007),
    (row: number) => (row % 3 ? String(row) : "?"),
    (row: number) => String(1e6 - row),
    () => undefined,
  ];
  fc.assert(
    fc.property(fc.constantFrom(...clocks), fc.integer({ min: 1, max: 9000 }), fc.nat(900), (clock, batchRows, at) => {
      const values = flat(30_000);
      const rows = Array.from({ length: 29 }, (_, i) => at + 1000 * i);
      for (const row of rows) values.set([90 + row, NaN, -row], row);
      const { points, faults } = traceOf(values, clock, batchRows);
      expect(points.length).toBeLessThanOrEqual(3 * 2048);
      expect(points.every(({ x }) => Number.isFinite(x))).toBe(true);
      const spikes = points.filter(({ temperature }) => temperature < 20 || temperature > 20);
      expect(spikes.map(({ line, time, temperature }) => [line, time, temperature])).toEqual(
        rows.flatMap((row) => [row, row + 2]).map((row) => [row + 1, clock(row), values[row]]),
      );
      expect(faults.map(({ from, to, statuses }) => [from.line, to.line, statuses])).toEqual(
        rows.map((row) => [row + 2, row + 2, ["open"]]),
      );
    }),
    { numRuns: 24, seed: 1 },
  );
});

test("a slow spell keeps its detail after a burst, and few times are read", () => {
  const time = (row: number) => String(row < 1e6 ? row / 1000 : 1000 + 60 * (row - 1e6));
  const { points, timesRead } = traceOf(flat(1e6 + 300), time, 4000);
  expect(points.filter(({ x }) => x > 1000)).toHaveLength(299);
  expect(points.some(({ temperature }) => Number.isNaN(temperature))).toBe(false);
  expect(timesRead).toBeLessThan(50_000);
});

test("the line breaks at a gap and at a restart, and a dead spell is one fault", () => {
  const time = (row: number) => String(row < 40_000 ? row : row < 70_000 ? row + 9000 : row - 70_000);
  const breaks = traceOf(flat(100_000), time).points.filter(({ temperature }) => Number.isNaN(temperature));
  expect(breaks.map(({ line }) => line)).toEqual([40_001, 70_001]);
  expect(traceOf(flat(100_000).fill(NaN, 500, 30_000), String).faults).toEqual([
    { from: { x: 500, line: 501, time: "500" }, to: { x: 29_999, line: 30_000, time: "29999" }, statuses: ["open"] },
  ]);
});

test("a time of day is followed for a month", () => {
  const { axis, points } = traceOf(flat(43_200), (row) => new Date(6e4 * row).toISOString().slice(11, 19));
  expect(axis.kind).toBe("clock");
  expect(points.map(({ x }) => x)).toEqual(points.map(({ line }) => 60 * (line - 1)));
});

test.for([5000, 12_500, 30_000])("%i hourly rows with only a time of day lose no midnight, in one batch", (rows) => {
  const { axis, points } = traceOf(flat(rows), (row) => `${row % 24}:00:00`, rows);
  const xOf = (line) => (axis.kind === "line" ? line : 3600 * (line - 1));
  expect(points.map(({ x }) => x)).toEqual(points.map(({ line }) => xOf(line)));
});
