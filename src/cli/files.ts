// Whole files in, and files out that are replaced only on success.
import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { ThermistryError } from "../model/errors.js";
import { ioError, usageError } from "./failure.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export const nameOfInput = (path: string): string => (path === "-" ? "standard input" : path);

/** "-" is standard input. */
export async function readWholeFile(path: string, maxBytes: number): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of path === "-" ? process.stdin : fs.createReadStream(path)) {
      size += chunk.length;
      if (size > maxBytes) {
        throw new ThermistryError(
          "limit-exceeded",
          `${nameOfInput(path)} is over the limit of ${maxBytes / 2 ** 20} MiB`,
        );
      }
      chunks.push(chunk);
    }
  } catch (error) {
    throw ioError(`read ${nameOfInput(path)}`, error);
  }
  return Buffer.concat(chunks);
}

function refuseInputs(path: string, target: fs.Stats, inputs: readonly (string | undefined)[]): void {
  for (const input of inputs) {
    if (input === undefined) continue;
    const source = input === "-" ? fs.fstatSync(0) : fs.statSync(input, { throwIfNoEntry: false });
    if (source?.ino === target.ino && source.dev === target.dev) {
      throw usageError(`${path} is also an input, and would be destroyed; write to another file`);
    }
  }
}

/**
 * Lets `write` fill a file beside `path`, and then renames it into place, so that an error, a full disk or Ctrl-C leaves
 * the old file whole. `path` may not be one of `inputs`.
 */
export async function replaceFile<T>(
  path: string,
  inputs: readonly (string | undefined)[],
  write: (fd: number) => T | Promise<T>,
): Promise<T> {
  // Where standard output is a file that is being appended to, this name leads to that file.
  if (/^\/(?:dev\/stdout|(?:dev|proc\/self)\/fd\/1)$/.test(path)) return write(1);
  let draft: string | undefined;
  const discard = (): void => void (draft && fs.rmSync(draft, { force: true }));
  const onSignal = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, onSignal);
  try {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const target = old?.isFile() ? fs.realpathSync(path) : path;
    if (old?.isFile()) {
      refuseInputs(path, old, inputs);
      fs.accessSync(path, fs.constants.W_OK);
    }
    // A device or a pipe cannot be replaced, only written to.
    if (!old || old.isFile())
      draft = join(dirname(target), `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2)}.part`);
    const fd = fs.openSync(draft ?? path, draft ? "wx" : "w");
    let result: T;
    try {
      if (draft && old) fs.fchmodSync(fd, old.mode);
      result = await write(fd);
    } finally {
      fs.closeSync(fd);
    }
    if (draft) fs.renameSync(draft, target);
    return result;
  } catch (error) {
    if (draft && fs.existsSync(draft)) discard();
    throw ioError(`write ${path}`, error);
  } finally {
    for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** To the file at `path`, or to standard output without one. */
export async function writeText(
  text: string,
  path?: string,
  inputs: readonly (string | undefined)[] = [],
): Promise<void> {
  if (path === undefined || path === "-") process.stdout.write(text);
  else await replaceFile(path, inputs, (fd) => fs.writeFileSync(fd, text));
}
