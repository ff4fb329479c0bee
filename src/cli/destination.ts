// What the name of an output leads to, and whether it may be written.
import fs from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { usageError } from "../settings/errors.js";
import { nameKey, refuseWindowsName, windowsDevice } from "./file-names.js";
import { nameOfInput } from "./files.js";

export type InputPaths = readonly (string | undefined)[];

export type Destination =
  /** Already open, perhaps for appending, which opening it again would undo. */
  | { kind: "descriptor"; fd: number }
  /** A pipe or a device, which can be written to but not replaced. */
  | { kind: "stream"; path: string }
  /** `path` is where the links end. `mode` is that of the old file, if there is one. */
  | { kind: "file"; path: string; mode?: number };

const DESCRIPTOR_FOLDER = new RegExp(`^/(?:dev|proc/${process.pid}(?:/task/\\d+)?)/fd$`);
const FOREIGN_ENDING =
  /\.(xls[xmb]?|ods|parquet|feather|arrow|orc|avro|h5|hdf5|mat|np[yz]|sqlite3?|duckdb|zstd?|zip|bz2|xz|lz4|7z|tar|tgz|pdf|png|jpe?g)(?:\.gz)?$/i;

/** Inode numbers can pass 2^53, where two of them round to one double. */
const statOf = (file: string | number): fs.BigIntStats | undefined =>
  typeof file === "number"
    ? fs.fstatSync(file, { bigint: true })
    : fs.statSync(file, { bigint: true, throwIfNoEntry: false });

/** Follows links one at a time, since /dev/stderr and /dev/fd/3 are links too. Call it only where they do not loop. */
function followLinks(path: string): string | number {
  // The native call fails on some of Windows' RAM disks and network drives.
  const folder = (process.platform === "win32" ? fs.realpathSync : fs.realpathSync.native)(dirname(path));
  if (DESCRIPTOR_FOLDER.test(folder) && /^\d+$/.test(basename(path))) return Number(basename(path));
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? followLinks(resolve(folder, fs.readlinkSync(path))) : path;
}

/** What all of a file's names share. Undefined where writing can destroy nothing, or where opening will fail. */
function identityOf(file: string | number): string | undefined {
  // To stat a named pipe is to connect to it.
  if (typeof file === "string" && windowsDevice(file)) return undefined;
  try {
    const stats = statOf(file);
    // A terminal or a socket does not give back what is written to it.
    if (!stats || stats.isCharacterDevice() || stats.isSocket()) return undefined;
    if (stats.ino !== 0n) return `${stats.dev}:${stats.ino}`;
    // Windows may number a pipe 0, and so every file on a network or cloud drive.
    return stats.isFile() && typeof file === "string" ? nameKey(file) : undefined;
  } catch {
    return undefined;
  }
}

/** No output may be one of `inputs`, under any name. An undefined one is standard output. */
export function refuseInputs(outputs: readonly (string | undefined)[], inputs: InputPaths): void {
  const named = inputs.filter((input) => input !== undefined);
  const inputOf = new Map(named.map((input) => [identityOf(input === "-" ? 0 : input), input]));
  for (const output of outputs) {
    const identity = identityOf(output ?? 1);
    const input = identity && inputOf.get(identity);
    if (input === undefined) continue;
    const alias = input === output ? "" : ` (${nameOfInput(input)})`;
    throw usageError(
      `${output ?? "standard output"} is also an input${alias}, and would be destroyed; write to another file`,
    );
  }
}

/** No `path` is standard output. It may not be one of `inputs`, under any name. */
export function destinationOf(path: string | undefined, inputs: InputPaths): Destination {
  const device = path && windowsDevice(path);
  if (device) return { kind: "stream", path: device };
  if (path) refuseWindowsName(path);
  const old = statOf(path ?? 1);
  if (old) refuseInputs([path], inputs);
  if (path === undefined) return { kind: "descriptor", fd: 1 };
  const target = followLinks(path);
  if (typeof target === "number") return { kind: "descriptor", fd: target };
  if (old && !old.isFile()) return { kind: "stream", path };
  if (old) fs.accessSync(target, fs.constants.W_OK);
  return { kind: "file", path: target, mode: old && Number(old.mode) };
}

/** For a name that promises a format which no command writes. */
export function endingWarnings(path = ""): string[] {
  const ending = FOREIGN_ENDING.exec(path)?.[1];
  if (!ending) return [];
  return [`${path} holds text, as thermistry does not write .${ending} files; give it an ending that says so`];
}
