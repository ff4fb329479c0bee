// A log's temperatures against its own time, in fixed memory. Thinning hides no peak and no fault.
import { LOG_MAX_ROWS } from "../../assembly/memory.js";
import { STATUS_NAMES, type StatusName } from "../model/status.js";
import type { BatchObserver, Origins } from "./run/conversion.js";
import { DAY_SECONDS, type DateOrder, parseTime } from "./time/parse.js";
import { lineAxis, type TimeAxis, type TimedLine, timeAxis } from "./time/timeline.js";
import { type Batch, type Bucket, Buckets, type Extreme, type Mark } from "./trace-buckets.js";

/** For each channel. Many channels share `all`, but each keeps `least`. */
const BUCKETS = { most: 2048, least: 256, all: 2 ** 15 };
/** Enough for the lines of a batch, so that a time is read once however many channels ask for it. */
const MAX_CACHED_MARKS = 2 * LOG_MAX_ROWS;
/** A pause is a gap if it is this many times the usual step on both sides of it, and wide enough to see. */
const GAP = { steps: 10, partOfAxis: 1 / 200, bucketsAround: 8 };

export interface TracePlace {
  /** See `TimeAxis`. */
  x: number;
  /** Of the log, counted from 1. */
  line: number;
  /** The log's own text. */
  time: string | undefined;
}

export interface ChannelTrace {
  /** Rows of the log, in its order, with unrounded temperatures. Join them, except across a NaN: a fault or a gap. */
  points: (TracePlace & {
    /** In the summary's `unit`; NaN for a fault or a gap. */
    temperature: number;
  })[];
  /** Every faulty row is in one of these. In a thinned log, good rows may be too. */
  faults: {
    /** The first faulty row. */
    from: TracePlace;
    /** The last faulty row. */
    to: TracePlace;
    /** The faults from the one to the other. */
    statuses: StatusName[];
  }[];
}

/** A log's temperatures, thinned for a chart. */
export interface LogTrace {
  /** What each point's `x` means. */
  axis: TimeAxis;
  /** The time column's heading. */
  timeName?: string;
  /** By the profile's names. */
  channels: Record<string, ChannelTrace>;
}

export interface Tracer {
  onBatch: BatchObserver;
  /** Of the rows so far. A channel that has had none is left out. */
  trace(): LogTrace;
}

type Locate = (row: TimedLine) => TracePlace;

/** Whether the log pauses, or its clock breaks, before the nth bucket. */
function followsGap(buckets: readonly Bucket[], n: number, { stretches, kind }: TimeAxis, locate: Locate): boolean {
  if (n === 0 || kind === "line") return false;
  const from = locate(buckets[n - 1].last).x;
  const to = locate(buckets[n].first).x;
  if (stretches.some(({ fromX }, i) => i > 0 && from < fromX && to >= fromX)) return true;
  const pause = Math.abs(to - from);
  if (pause <= GAP.partOfAxis * (stretches[stretches.length - 1].toX - stretches[0].fromX)) return false;
  const sides = [buckets.slice(Math.max(0, n - GAP.bucketsAround), n), buckets.slice(n, n + GAP.bucketsAround)];
  const usualSteps = sides.map((side) => {
    const span = Math.abs(locate(side[side.length - 1].last).x - locate(side[0].first).x);
    return span / side.reduce((steps, { rows }) => steps + rows, -1) || 0;
  });
  const usual = Math.max(...usualSteps);
  return usual > 0 && pause > GAP.steps * usual;
}

function xOf(row: Extreme, { first, last }: Bucket, { kind }: TimeAxis, locate: Locate): number {
  if (row.estimatedTime === undefined) return locate(row).x;
  if (kind === "line") return row.line;
  const part = (row.estimatedTime - first.roughTime) / (last.roughTime - first.roughTime) || 0;
  const from = locate(first).x;
  const to = locate(last).x;
  return from + Math.max(0, Math.min(1, part)) * (to - from);
}

function channelTrace(buckets: readonly Bucket[], axis: TimeAxis, locate: Locate): ChannelTrace {
  const { points, faults }: ChannelTrace = { points: [], faults: [] };
  const add = (bucket: Bucket, row: Extreme, temperature: number): void => {
    points.push({ x: xOf(row, bucket, axis, locate), line: row.line, time: row.time, temperature });
  };
  buckets.forEach((bucket, n) => {
    const { first, lowest, highest, lowestAt, highestAt, faultBits, firstFault, lastFault } = bucket;
    const isAfterGap = followsGap(buckets, n, axis, locate);
    if (isAfterGap || lowest > highest) add(bucket, first, NaN);
    if (lowest <= highest) {
      if (highestAt.line < lowestAt.line) add(bucket, highestAt, highest);
      add(bucket, lowestAt, lowest);
      if (highestAt.line > lowestAt.line) add(bucket, highestAt, highest);
    }
    if (faultBits === 0) return;
    const before = buckets[n - 1];
    const goesOn =
      before?.faultBits === faultBits && before.lastFault.line === before.last.line && firstFault.line === first.line;
    if (goesOn && !isAfterGap) faults[faults.length - 1].to = locate(lastFault);
    else {
      const statuses = STATUS_NAMES.filter((_, code) => (faultBits >> code) & 1);
      faults.push({ from: locate(firstFault), to: locate(lastFault), statuses });
    }
  });
  return { points, faults };
}

function traceOf(channels: readonly { name: string; buckets: Buckets }[], dateOrder?: DateOrder): LogTrace {
  const byLine = new Map<number, TimedLine>();
  for (const { buckets } of channels) {
    for (const { first, last, lowestAt, highestAt, faultBits, firstFault, lastFault } of buckets.list) {
      byLine.set(first.line, first).set(last.line, last);
      if (lowestAt.estimatedTime === undefined) byLine.set(lowestAt.line, lowestAt);
      if (highestAt.estimatedTime === undefined) byLine.set(highestAt.line, highestAt);
      if (faultBits !== 0) byLine.set(firstFault.line, firstFault).set(lastFault.line, lastFault);
    }
  }
  const rows = [...byLine.values()].sort((a, b) => a.line - b.line);
  const timed = timeAxis(rows, dateOrder);
  // Buckets of many hours could hide a midnight, and then the days cannot be counted.
  const hidesDays =
    timed.axis.kind === "clock" &&
    channels.some(({ buckets }) => buckets.maxSpan > DAY_SECONDS / 4 && buckets.maxSpan < Infinity);
  const { axis, xs } = hidesDays ? lineAxis(rows) : timed;
  const places = new Map<number, TracePlace>();
  rows.forEach(({ line, time }, i) => void places.set(line, { x: xs[i], line, time }));
  const locate: Locate = ({ line }) => places.get(line) as TracePlace;
  const traces = channels.map(({ name, buckets }) => [name, channelTrace(buckets.list, axis, locate)]);
  return { axis, channels: Object.fromEntries(traces) };
}

class TimedBatch implements Batch {
  /** `marks` is a cache, in which a `roughTime` is Infinity until it is needed. */
  constructor(
    readonly temperatures: Batch["temperatures"],
    readonly statuses: Uint8Array,
    private readonly origins: Origins,
    private readonly marks: Mark[],
  ) {}

  lineOf(row: number): number {
    return this.origins.lineOf(row);
  }

  placeOf(row: number): Mark {
    const { marks, origins } = this;
    const line = origins.lineOf(row);
    const slot = line % MAX_CACHED_MARKS;
    if (marks[slot]?.line !== line) marks[slot] = { line, time: origins.timeOf(row), roughTime: Infinity };
    return marks[slot];
  }

  markOf(row: number): Mark {
    const mark = this.placeOf(row);
    if (mark.roughTime === Infinity)
      mark.roughTime = (mark.time ? parseTime(mark.time)?.values.find(Number.isFinite) : NaN) ?? NaN;
    return mark;
  }
}

/** Reading each point's own time is most of the work. Without `timesPoints`, a point in an even stretch has only its `x`. */
export function createTracer({
  timesPoints = true,
  dateOrder,
}: {
  timesPoints?: boolean;
  dateOrder?: DateOrder;
} = {}): Tracer {
  const channels: { name: string; buckets: Buckets }[] = [];
  // Channels mostly ask about the same rows.
  const marks = new Array<Mark>(MAX_CACHED_MARKS);
  let timeName: string | undefined;
  return {
    onBatch(channel, name, temperatures, statuses, rows) {
      timeName = rows.timeName?.trim() || undefined;
      channels[channel] ??= { name, buckets: new Buckets(!timesPoints) };
      const capacity = Math.max(BUCKETS.least, Math.min(BUCKETS.most, BUCKETS.all / channels.length));
      channels[channel].buckets.add(new TimedBatch(temperatures, statuses, rows, marks), capacity);
    },
    trace: () => ({ ...traceOf(channels.filter(Boolean), dateOrder), timeName }),
  };
}
