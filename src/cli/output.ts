// Every command's output goes through here: it is whole, or the run fails.
import fs from "node:fs";
import type { Emit, Stage } from "../read/stage.js";
import { type Destination, destinationOf, endingWarnings, type InputPaths } from "./destination.js";
import { Draft, pause } from "./draft.js";
import { ioError, say, warn } from "./failure.js";

/** Only Windows has SIGBREAK, for Ctrl-Break. Its SIGHUP is the closing of the window. */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"] as const;
/** A larger write makes Linux find larger runs of free pages, which can double its time in a virtual machine. */
const MAX_WRITE_BYTES = 2 ** 19;

export interface Output {
  /** Blocks until all is taken, which is what holds memory down behind a slow reader. */
  write: Emit;
}

export interface OutputOptions {
  /** The files that the output may not be. */
  inputs?: InputPaths;
  /** The input cannot be read again, so a signal keeps what has been written, under another name. */
  isLive?: boolean;
}

/** process.stdout takes a short write to a file for a whole one. */
function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(fd, bytes, at, Math.min(bytes.length - at, MAX_WRITE_BYTES));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      pause(1);
    }
  }
}

/**
 * Runs `cleanUp` before a signal ends the process, until the function returned is called. A handler runs only between
 * turns of the event loop, so have none while a pipe could block: the signal then ends the process by itself.
 */
export function beforeSignal(cleanUp: () => void): () => void {
  const release = (): void => {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    try {
      cleanUp();
    } finally {
      release();
      // On Windows, raising SIGHUP or SIGBREAK throws.
      process.kill(process.pid, process.platform === "win32" ? "SIGINT" : signal);
    }
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return release;
}

type Fill<T> = (output: Output) => T | Promise<T>;
type Pack = (emit: Emit, isPrompt: boolean) => Stage;

/** A Windows console shows UTF-8 only through Node's stream, which may hold on to the bytes. */
function emitterTo(fd: number): Emit {
  const isConsole = process.platform === "win32" && (fd === 1 || fd === 2) && fs.fstatSync(fd).isCharacterDevice();
  if (!isConsole) return (bytes) => writeAll(fd, bytes);
  return (bytes) => void (fd === 1 ? process.stdout : process.stderr).write(Buffer.from(bytes));
}

const writerTo = (fd: number, pack: Pack | undefined, isPrompt: boolean): Stage => {
  const push = emitterTo(fd);
  return pack?.(push, isPrompt) ?? { push, end() {} };
};

const packFor = async (name = ""): Promise<Pack | undefined> =>
  /\.gz$/i.test(name) ? (await import("./gzip-writer.js")).gzipWriter : undefined;

async function writeInPlace<T>(to: Destination, pack: Pack | undefined, fill: Fill<T>): Promise<T> {
  const fd = to.kind === "descriptor" ? to.fd : fs.openSync(to.path, fs.constants.O_WRONLY | fs.constants.O_NOCTTY);
  try {
    const writer = writerTo(fd, pack, true);
    const result = await fill({ write: writer.push });
    writer.end();
    return result;
  } finally {
    if (to.kind !== "descriptor") fs.closeSync(fd);
  }
}

function keepPartial(draft: Draft, writer: Stage, path: string): void {
  try {
    writer.end();
    say(`thermistry: interrupted, so ${path} was not written; what was converted is in ${draft.keep()}`);
  } catch (error) {
    const { message } = ioError(`finish ${draft.path}, which has what was converted`, error) as Error;
    say(`thermistry: interrupted, and ${message}`);
  }
}

async function replaceFile<T>(
  { path, mode }: Destination & { kind: "file" },
  pack: Pack | undefined,
  isLive: boolean,
  fill: (output: Output, draftFd: number) => T | Promise<T>,
): Promise<T> {
  let draft: Draft | undefined;
  let writer: Stage;
  let isWorthKeeping = false;
  const release = beforeSignal(() => (draft && isWorthKeeping ? keepPartial(draft, writer, path) : draft?.discard()));
  try {
    draft = new Draft(path, mode);
    writer = writerTo(draft.fd, pack, false);
    const write: Emit = (bytes) => {
      isWorthKeeping ||= isLive && bytes.length > 0;
      writer.push(bytes);
    };
    const result = await fill({ write }, draft.fd);
    writer.end();
    draft.commit();
    return result;
  } catch (error) {
    draft?.discard();
    throw error;
  } finally {
    release();
  }
}

/**
 * Lets `fill` write to `path`, or to standard output if that is "-" or undefined. A file is replaced only once `fill`
 * has succeeded. A name that ends in .gz gets gzip.
 */
export async function writeOutput<T>(path: string | undefined, options: OutputOptions, fill: Fill<T>): Promise<T> {
  const name = path === "-" ? undefined : path;
  try {
    const to = destinationOf(name, options.inputs ?? []);
    const pack = await packFor(name);
    return await (to.kind === "file"
      ? replaceFile(to, pack, options.isLive ?? false, fill)
      : writeInPlace(to, pack, fill));
  } catch (error) {
    throw ioError(`write ${name ?? "to standard output"}`, error);
  }
}

/** Replaces a file with a draft that another thread writes, through `fillDraft`. */
export const writeDraft = <T>(to: Destination & { kind: "file" }, fill: (draftFd: number) => Promise<T>): Promise<T> =>
  replaceFile(to, undefined, false, (_, draftFd) => fill(draftFd));

export async function fillDraft<T>(draftFd: number, name: string, fill: Fill<T>): Promise<T> {
  const writer = writerTo(draftFd, await packFor(name), false);
  const result = await fill({ write: writer.push });
  writer.end();
  return result;
}

/** To standard output, or with 2 to standard error. */
export function print(text: string, fd: 1 | 2 = 1): void {
  try {
    emitterTo(fd)(Buffer.from(text));
  } catch (error) {
    throw ioError(`write to standard ${fd === 1 ? "output" : "error"}`, error);
  }
}

/** To the file at `path`, or to standard output without one. */
export async function writeText(text: string, path?: string, inputs: InputPaths = []): Promise<void> {
  await writeOutput(path, { inputs }, ({ write }) => write(Buffer.from(text)));
  for (const warning of endingWarnings(path)) warn(warning);
}
