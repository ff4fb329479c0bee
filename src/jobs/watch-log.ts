// A conversion that keeps what a chart of its results needs, in fixed memory: a trace, and the first runs of each channel's faults.
import { createLogJob, type LogJob } from "../log/job.js";
import type { LogOptions } from "../log/options.js";
import { profileRequest } from "../log/request.js";
import type { BatchObserver, Origins } from "../log/run/conversion.js";
import { logParts } from "../log/stream.js";
import type { LogFindings } from "../log/summary.js";
import type { TimedLine } from "../log/time/timeline.js";
import { createTracer, type LogTrace } from "../log/trace.js";
import { OK, STATUS_NAMES, type StatusName } from "../model/status.js";
import type { Emit } from "../read/stage.js";
import type { Profile } from "../settings/types.js";

export const MAX_LISTED_RUNS = 100;

/** Both are included. */
export type Lines = readonly [first: number, last: number];

/** Rows of one channel, one after another, with the same fault. */
export interface FaultRun {
  status: StatusName;
  from: TimedLine;
  to: TimedLine;
  rows: number;
}

interface ChannelFaults {
  count: number;
  first: FaultRun[];
}

/** A channel's first good reading or, if it has none, its first. */
export interface FirstReading {
  line: number;
  cell: string;
  status: StatusName;
  temperature: number;
}

export interface Watched {
  /** Of the first and last rows seen. */
  lines: Lines;
  trace: LogTrace;
  faults: Map<string, ChannelFaults>;
  firstReadings: Map<string, FirstReading>;
  /** Whether the trace has fewer points than the log has rows. */
  isThinned: boolean;
}

interface Seen extends ChannelFaults {
  rows: number;
  lastStatus: number;
}

function addRuns(seen: Seen, statuses: Uint8Array, { lineOf, timeOf }: Origins): void {
  const placeOf = (row: number): TimedLine => ({ line: lineOf(row), time: timeOf(row) });
  for (let from = 0, to = 0; from < statuses.length; from = to) {
    const status = statuses[from];
    while (to < statuses.length && statuses[to] === status) to++;
    const goesOn = status === seen.lastStatus;
    seen.lastStatus = status;
    if (status === OK) continue;
    if (!goesOn) seen.count++;
    if (seen.count > MAX_LISTED_RUNS) continue;
    const end = placeOf(to - 1);
    seen.first[seen.count - 1] ??= { status: STATUS_NAMES[status], from: placeOf(from), to: end, rows: 0 };
    const run = seen.first[seen.count - 1];
    run.to = end;
    run.rows += to - from;
  }
  seen.rows += statuses.length;
}

function countBefore(line: number, rows: number, { lineOf }: Origins): number {
  let low = 0;
  let high = rows;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (lineOf(middle) < line) low = middle + 1;
    else high = middle;
  }
  return low;
}

interface Watcher {
  onBatch: BatchObserver;
  /** Whether a row beyond the wanted lines has come. */
  isPast(): boolean;
  result(): Watched;
}

function createWatcher([first, last]: Lines = [1, Infinity], dateOrder?: LogOptions["dateOrder"]): Watcher {
  const tracer = createTracer({ dateOrder });
  const channels = new Map<string, Seen>();
  const firstReadings = new Map<string, FirstReading>();
  let lines: Lines = [Infinity, 0];
  let isPast = false;
  return {
    onBatch(channel, name, temperatures, statuses, all) {
      const known = firstReadings.get(name);
      const at = known?.status === "ok" ? -1 : Math.max(statuses.indexOf(OK), known ? -1 : 0);
      if (at >= 0) {
        const status = STATUS_NAMES[statuses[at]];
        firstReadings.set(name, {
          line: all.lineOf(at),
          cell: all.cellOf?.(at) ?? "",
          status,
          temperature: temperatures[at],
        });
      }
      const [from, to] = [first, last + 1].map((line) => countBefore(line, statuses.length, all));
      isPast ||= to < statuses.length;
      if (from === to) return;
      const origins: Origins = { ...all, lineOf: (i) => all.lineOf(from + i), timeOf: (i) => all.timeOf(from + i) };
      const seen = channels.get(name) ?? { count: 0, first: [], rows: 0, lastStatus: OK };
      channels.set(name, seen);
      addRuns(seen, statuses.subarray(from, to), origins);
      tracer.onBatch(channel, name, temperatures.subarray(from, to), statuses.subarray(from, to), origins);
      lines = [Math.min(lines[0], all.lineOf(from)), Math.max(lines[1], all.lineOf(to - 1))];
    },
    isPast: () => isPast,
    result() {
      const trace = tracer.trace();
      const isThinned = [...channels].some(([name, { rows }]) => trace.channels[name].points.length < rows);
      const faults = new Map([...channels].filter(([, { count }]) => count > 0));
      return { lines, trace, isThinned, faults, firstReadings };
    },
  };
}

export interface WatchRequest {
  stream: ReadableStream<Uint8Array>;
  profile: Profile;
  options: LogOptions;
}

/** It stops early once the watcher has all that it wants. */
async function run(
  { stream, profile, options }: WatchRequest,
  { onBatch, isPast }: Watcher,
  emit: Emit,
): Promise<LogJob> {
  const job = createLogJob(profileRequest(profile), options, emit, { onBatch });
  const reader = stream.getReader();
  try {
    for await (const part of logParts(reader, options)) {
      job.push(part);
      if (isPast()) return job;
    }
    job.end();
    return job;
  } finally {
    reader.cancel().catch(() => {});
  }
}

export async function watchLog(
  request: WatchRequest,
  emit: Emit,
): Promise<{ findings: LogFindings; watched: Watched }> {
  const watcher = createWatcher(undefined, request.options.dateOrder);
  const job = await run(request, watcher, emit);
  return { findings: job.findings(), watched: watcher.result() };
}

/** Some lines in more detail. It converts from the top, since a filter or a latch depends on the rows before. */
export async function watchLines(request: WatchRequest, lines: Lines): Promise<Watched> {
  const watcher = createWatcher(lines, request.options.dateOrder);
  await run(request, watcher, () => {});
  return watcher.result();
}
