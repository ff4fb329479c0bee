// Bytes in, as directly as Node allows.
import fs from "node:fs";
import { setImmediate, setTimeout } from "node:timers/promises";
import { LF } from "../read/ascii.js";
import { ioError } from "./failure.js";
import { refuseWindowsPort } from "./file-names.js";
import { nameOfInput } from "./files.js";

const CHUNK_BYTES = 2 ** 21;
/** How long reading may keep the event loop, and so Ctrl-C, waiting. */
const TURN_MS = 20;
/** How far Ctrl-C may lag behind the end of input that it caused, as when npx or a script passes it on. */
const SIGNAL_LAG_MS = 100;

export interface SeekableFile {
  fd: number;
  path: string;
  totalBytes: number;
}

export interface Input {
  /** A file that may be read at any offset instead. Standard input is none, as it need not start at its first byte. */
  file?: SeekableFile;
  /** Undefined for a pipe or a device. */
  totalBytes: number | undefined;
  /** Each chunk is valid until the next is asked for. */
  chunks: AsyncIterable<Uint8Array>;
  readBytes: number;
  /** Frees a file's descriptor. A live input's stream frees its own. */
  close(): void;
}

async function* fileChunks(fd: number): AsyncGenerator<Uint8Array> {
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  let turnAt = Date.now();
  for (let kept = 0; ; ) {
    const size = kept + fs.readSync(fd, buffer, kept, buffer.length - kept, null);
    if (size === 0) return;
    // A chunk that ends with a line is converted where it lies, with no part of a row to join it to.
    const cut = size === kept ? size : buffer.lastIndexOf(LF, size - 1) + 1 || size;
    yield buffer.subarray(0, cut);
    buffer.copyWithin(0, cut, size);
    kept = size - cut;
    if (Date.now() - turnAt < TURN_MS) continue;
    await setImmediate();
    turnAt = Date.now();
  }
}

/** Reads at offsets, so threads can share the descriptor. The bytes are valid until the next call. */
export function rangeReader(fd: number, path = "the log"): (start: number, end: number) => Uint8Array {
  let buffer = Buffer.alloc(0);
  return (start, end) => {
    const wanted = end - start;
    if (buffer.length < wanted) buffer = Buffer.allocUnsafe(wanted + (wanted >> 3));
    let size = 0;
    try {
      for (let got = -1; got !== 0 && size < wanted; size += got)
        got = fs.readSync(fd, buffer, size, wanted - size, start + size);
    } catch (error) {
      throw ioError(`read ${path}`, error);
    }
    return buffer.subarray(0, size);
  };
}

/** node:tty is slow to load, so it is asked only about a device. */
export async function isTerminal(fd: number): Promise<boolean> {
  return fs.fstatSync(fd).isCharacterDevice() && (await import("node:tty")).isatty(fd);
}

/** In raw mode, the user's own terminal would lose Ctrl-C and Ctrl-D. */
function isOwnTerminal({ rdev }: fs.Stats): boolean {
  const own = [fs.statSync("/dev/tty", { throwIfNoEntry: false }), ...[0, 1, 2].map((fd) => fs.fstatSync(fd))];
  return own.some((stats) => stats?.isCharacterDevice() && stats.rdev === rdev);
}

/** A read that waits in the thread pool would keep the process alive after a failure, so pipes and ports are polled. */
async function liveChunks(fd: number, stats: fs.Stats): Promise<AsyncIterable<Uint8Array>> {
  if (fd === 0) return process.stdin;
  if (stats.isFIFO()) return new (await import("node:net")).Socket({ fd, readable: true, writable: false });
  if (!(await isTerminal(fd))) return fs.createReadStream("", { fd });
  const terminal = new (await import("node:tty")).ReadStream(fd);
  // Otherwise a serial port echoes each row to the device, and takes some bytes for editing keys.
  return isOwnTerminal(stats) ? terminal : terminal.setRawMode(true);
}

/**
 * Ctrl-C stops the producer too, perhaps first and in mid-row. With `awaitsSignal`, the end of a live input is held back
 * until such a signal would have come, so that a part is not taken for the whole.
 */
export function openInput(path: string, awaitsSignal = false): Input {
  refuseWindowsPort(path);
  const action = `read ${nameOfInput(path)}`;
  try {
    const fd = path === "-" ? 0 : fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NOCTTY);
    const stats = fs.fstatSync(fd);
    const isLive = !stats.isFile() && !stats.isDirectory();
    const source = async function* (): AsyncGenerator<Uint8Array> {
      try {
        for await (const chunk of isLive ? await liveChunks(fd, stats) : fileChunks(fd)) {
          input.readBytes += chunk.length;
          yield chunk;
        }
        // Signals are handled after timers, and before immediates.
        if (isLive && awaitsSignal) await setTimeout(SIGNAL_LAG_MS).then(() => setImmediate());
      } catch (error) {
        throw ioError(action, error);
      }
    };
    const close = (): void => void (isLive || fd === 0 || fs.closeSync(fd));
    const input: Input = { totalBytes: isLive ? undefined : stats.size, chunks: source(), readBytes: 0, close };
    if (stats.isFile() && fd !== 0) input.file = { fd, path, totalBytes: stats.size };
    return input;
  } catch (error) {
    throw ioError(action, error);
  }
}
