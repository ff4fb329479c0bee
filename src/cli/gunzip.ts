// Gzip through Node's own zlib, which takes under half the CPU time of pako, and works on another thread.
import type { Gunzip } from "node:zlib";
import { type FileFormOptions, isRaw } from "../jobs/log-options.js";
import { gzipError, type Inflater, type InflaterLoader, unpacked } from "../read/gzip.js";
import { withWorkbookAsCsv } from "./workbook-log.js";

const CHUNK_BYTES = 2 ** 20;

/** zlib goes from member to member by itself, and ends its output at a zero where the next would start. */
function inflaterOf(zlib: Gunzip): Inflater {
  let wake = (): void => {};
  for (const event of ["readable", "end", "error"]) zlib.on(event, () => wake());
  // zlib waits while a chunk is unread, so output never piles up.
  async function* outputUntil(isDone: () => boolean): AsyncGenerator<Uint8Array> {
    for (;;) {
      if (zlib.errored) throw gzipError(zlib.errored.message);
      const chunk: Uint8Array | null = zlib.read();
      if (chunk) yield chunk;
      else if (zlib.readableEnded || isDone()) return;
      else await new Promise<void>((resolve) => (wake = resolve));
    }
  }
  return {
    async *inflate(packed) {
      const usedBefore = zlib.bytesWritten;
      let isWritten = false;
      zlib.write(packed, () => {
        isWritten = true;
        wake();
      });
      yield* outputUntil(() => isWritten);
      return zlib.bytesWritten - usedBefore;
    },
    end() {
      zlib.end();
      return outputUntil(() => false);
    },
  };
}

const loadInflater: InflaterLoader = async () => {
  const { createGunzip } = await import("node:zlib");
  return () => inflaterOf(createGunzip({ chunkSize: CHUNK_BYTES }));
};

type Chunks = AsyncIterable<Uint8Array>;

/** The chunks, unpacked if they are gzip. */
export const gunzipped = (chunks: Chunks): Chunks => unpacked(chunks, loadInflater);

/** A log's chunks: unpacked if they are gzip, unless `gzip` is false, and as CSV if they are a workbook. */
export function logChunks({ chunks }: { chunks: Chunks }, flags: Record<string, unknown> = {}): Chunks {
  const { gzip = true, from, worksheet } = flags as FileFormOptions;
  const plain = gzip ? gunzipped(chunks) : chunks;
  // A dump may start with any bytes.
  return isRaw(from) ? plain : withWorkbookAsCsv(plain, worksheet);
}
