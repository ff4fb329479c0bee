// Bytes in and out, as directly as Node allows.
import * as fs from "node:fs";
import { setImmediate } from "node:timers/promises";
import { gzipError } from "../../log/gzip.js";
import { ioError } from "../failure.js";
import { nameOfInput } from "../files.js";

const CHUNK_BYTES = 2 ** 18;
/** How long reading may keep the event loop, and so Ctrl-C, waiting. */
const TURN_MS = 20;

export interface Input {
  /** Undefined for a pipe or a device. */
  totalBytes: number | undefined;
  /** Each chunk is valid until the next is asked for. */
  chunks: AsyncIterable<Uint8Array>;
  readBytes: number;
}

async function* fileChunks(fd: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(CHUNK_BYTES);
  let turnAt = performance.now();
  for (let size = fs.readSync(fd, buffer); size > 0; size = fs.readSync(fd, buffer)) {
    yield buffer.subarray(0, size);
    if (performance.now() - turnAt < TURN_MS) continue;
    await setImmediate();
    turnAt = performance.now();
  }
}

export function openInput(path: string): Input {
  const action = `read ${nameOfInput(path)}`;
  try {
    const fd = path === "-" ? 0 : fs.openSync(path, "r");
    const stats = fs.fstatSync(fd);
    const isLive = !stats.isFile() && !stats.isDirectory();
    const source = async function* (): AsyncGenerator<Uint8Array> {
      try {
        for await (const chunk of isLive
          ? fd === 0
            ? process.stdin
            : fs.createReadStream(path, { fd })
          : fileChunks(fd)) {
          input.readBytes += chunk.length;
          yield chunk;
        }
      } catch (error) {
        throw ioError(action, error);
      }
    };
    const input: Input = { totalBytes: isLive ? undefined : stats.size, chunks: source(), readBytes: 0 };
    return input;
  } catch (error) {
    throw ioError(action, error);
  }
}

export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  const copies = async function* (): AsyncGenerator<Uint8Array> {
    for await (const chunk of packed) yield Buffer.from(chunk);
  };
  try {
    yield* pipeline(copies, createGunzip({ chunkSize: CHUNK_BYTES }), () => {});
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code?.startsWith("Z_") ? gzipError(error) : error;
  }
}

/** Blocks until all is written, which is what holds memory down behind a slow reader. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(fd, bytes, at);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** Appending the output to the input would never end. */
export function isStandardOutput(path: string): boolean {
  const output = fs.fstatSync(1);
  const input = path === "-" ? fs.fstatSync(0) : fs.statSync(path);
  return output.isFile() && output.ino === input.ino && output.dev === input.dev;
}
