// Many logs into one folder.
import fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { LogFindings } from "../../../jobs/convert-log.js";
import { type FormOptions, outputEnding } from "../../../jobs/log-options.js";
import { ThermistryError, usageError } from "../../../settings/errors.js";
import { refuseInputs } from "../../destination.js";
import { ioError, say } from "../../failure.js";
import { nameKey } from "../../file-names.js";
import { beforeSignal } from "../../output.js";
import { convertFile, type FileTask, type Settings } from "./file.js";
import type { Progress } from "./progress.js";
import type { SizedTask } from "./share-files.js";
import { threadsFor } from "./thread-count.js";

/** Each by its input's path, in the order given. */
export interface Outcomes {
  converted: Map<string, LogFindings>;
  errors: Map<string, unknown>;
}

export interface Places {
  folder: string;
  /** A path in which {name} stands for each log's name. */
  plot?: string;
}

type PlacedTask = Required<FileTask> & { plot?: string };

function taskOf(input: string, { folder, plot }: Places, options: FormOptions): PlacedTask {
  if (input === "-") throw usageError("standard input has no name to take in --out-dir; use -o");
  const [, stem, ending = "", gzip = ""] = /^(.*?)(\.[^.]*?)??(\.gz)?$/is.exec(basename(input)) as RegExpExecArray;
  const output = join(folder, stem + outputEnding(ending, options) + gzip);
  return { input, output, plot: plot?.split("{name}").join(stem) };
}

const pathsOf = ({ output, plot }: PlacedTask): string[] => (plot === undefined ? [output] : [output, plot]);

function refuseClashes(tasks: PlacedTask[], settings: Settings): void {
  const writers = new Map<string, string>();
  for (const task of tasks) {
    for (const path of pathsOf(task)) {
      const key = nameKey(path);
      const rival = writers.get(key);
      if (rival !== undefined)
        throw usageError(
          `${rival} and ${task.input} would both be written to ${path}; rename one, or convert them apart`,
        );
      writers.set(key, task.input);
    }
  }
  refuseInputs(tasks.flatMap(pathsOf), [...tasks.map(({ input }) => input), ...settings.channelFiles]);
}

function makeFolder(folder: string): void {
  try {
    fs.mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw ioError(`make the folder ${folder}`, error);
  }
}

/** Undefined for a pipe or a device. A file that cannot be read fails in its turn. */
function sizeOf(path: string): number | undefined {
  try {
    const stats = fs.statSync(path);
    return stats.isFile() ? stats.size : stats.isDirectory() ? 0 : undefined;
  } catch {
    return 0;
  }
}

/** Found only with a log in hand, but true of every log. A pattern may match other columns in the next one. */
function isSettingError(error: unknown, { request }: Settings): boolean {
  if (!(error instanceof ThermistryError)) return false;
  const hasPattern = request.columns.some(({ column }) => String(column).includes("*"));
  return error.code === "engine-unavailable" || (error.field === "names" && !hasPattern);
}

/** Gzip takes about as long as text of so many times its size. */
const GZIP_WORK = 8;

/** The logs that threads take whole. One that would keep its thread long after the others is better split. */
async function sharingOf(tasks: SizedTask[], settings: Settings): Promise<{ shared: Set<SizedTask>; threads: number }> {
  const isGzipped = ({ input }: SizedTask): boolean => /\.gz$/i.test(input);
  const workOf = (some: SizedTask[]): number =>
    some.reduce((sum, task) => sum + task.bytes * (isGzipped(task) ? GZIP_WORK : 1), 0);
  const work = workOf(tasks);
  const fairShare = work / (await threadsFor(work, settings.threads));
  const shared = tasks.filter((task) => isGzipped(task) || task.bytes <= 1.25 * fairShare);
  const threads = await threadsFor(workOf(shared), settings.threads);
  return { shared: new Set(shared), threads: Math.min(threads, shared.length || 1) };
}

export async function convertMany(
  inputs: string[],
  places: Places,
  settings: Settings,
  progress?: Progress,
): Promise<Outcomes> {
  const tasks = inputs.map((input) => taskOf(input, places, settings.options));
  const plotter = places.plot === undefined ? undefined : await import("./plot.js");
  plotter?.checkPlotName(places.plot as string);
  refuseClashes(tasks, settings);
  for (const folder of new Set(tasks.flatMap(pathsOf).map(dirname))) makeFolder(folder);
  const sizes = inputs.map(sizeOf);
  const isLive = sizes.includes(undefined);
  const totalBytes = isLive ? undefined : sizes.reduce((sum: number, size = 0) => sum + size, 0);
  const outcomes: Outcomes = { converted: new Map(), errors: new Map() };
  const onSignal = (): void => {
    progress?.clear();
    say(`thermistry: interrupted, with ${outcomes.converted.size} of ${tasks.length} logs converted`);
  };
  // A small file's own handler is gone before a signal reaches it, so one must outlast them all. Opening a pipe may block.
  const release = isLive ? undefined : beforeSignal(onSignal);
  let doneBytes = 0;
  const showProgress = (readBytes: number): void => {
    const count = Math.min(outcomes.converted.size + outcomes.errors.size + 1, tasks.length);
    progress?.update(doneBytes + readBytes, totalBytes, `log ${count} of ${tasks.length}`);
  };
  const onConverted = (task: SizedTask, findings: LogFindings): void => {
    outcomes.converted.set(task.input, findings);
    doneBytes += task.bytes;
    showProgress(0);
  };
  const convertHere = async (task: SizedTask & PlacedTask, threads: number | undefined): Promise<void> => {
    try {
      const hooks = { onProgress: showProgress };
      const conversion = plotter
        ? plotter.convertAndPlot(task.plot as string, task, settings, hooks)
        : convertFile(task, { ...settings, threads }, hooks);
      onConverted(task, await conversion);
    } catch (error) {
      if (isSettingError(error, settings)) throw error;
      outcomes.errors.set(task.input, error);
      doneBytes += task.bytes;
    }
    await setImmediate();
  };
  try {
    const sized = tasks.map((task, i) => ({ ...task, bytes: sizes[i] ?? 0 }));
    // Only this thread draws.
    const { shared, threads } =
      isLive || plotter ? { shared: new Set<SizedTask>(), threads: 1 } : await sharingOf(sized, settings);
    if (threads > 1) {
      const { shareFiles } = await import("./share-files.js");
      const sharing = { settings, onConverted, convertHere: (task: SizedTask) => convertHere(task, 1) };
      await shareFiles([...shared], threads, sharing);
    }
    for (const task of sized) if (threads === 1 || !shared.has(task)) await convertHere(task, settings.threads);
  } finally {
    release?.();
  }
  const inOrder = <T>(map: Map<string, T>): Map<string, T> =>
    new Map(inputs.filter((input) => map.has(input)).map((input) => [input, map.get(input) as T]));
  return { converted: inOrder(outcomes.converted), errors: inOrder(outcomes.errors) };
}
