// A log job as a pair of web streams.

import { arrayType } from "../engine/batch.js";
import { unpackedChunks } from "../read/inflater.js";
import { invalidValue, ThermistryError } from "../settings/errors.js";
import type { Profile } from "../settings/types.js";
import { createLogJob } from "./job.js";
import type { FormOptions, LogOptions } from "./options.js";
import { profileRequest } from "./request.js";
import { type LogSummary, summaryOf } from "./summary.js";
import { createTracer, type LogTrace } from "./trace.js";

/** A larger chunk is taken in parts, so that output never piles up. */
const PART_BYTES = 2 ** 19;

type TracedSummary = LogSummary & {
  /** From which to draw the log, if the options ask for it. */
  trace?: LogTrace;
};

/** A pair of streams, for `pipeThrough`. */
export interface LogConverter {
  /** Takes the log's bytes. */
  writable: WritableStream<Uint8Array>;
  /** Gives the log with its new columns. */
  readable: ReadableStream<Uint8Array<ArrayBuffer>>;
  /** Settles when the log has been read to its end, or has failed. It has a `trace` if the options ask for one. */
  summary: Promise<TracedSummary>;
}

/** The log's unpacked bytes, at most `partBytes` at a time. */
export async function* logParts(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  { gzip }: FormOptions,
  partBytes = PART_BYTES,
): AsyncGenerator<Uint8Array> {
  for await (const chunk of unpackedChunks(reader, gzip)) {
    for (let at = 0; at < chunk.length; at += partBytes) yield chunk.subarray(at, at + partBytes);
  }
}

/** For `pipeThrough`, on Uint8Array chunks. A bad profile or option throws at once; a bad log fails the streams. */
export function createLogConverter(profile: Profile, options: LogOptions = {}): LogConverter {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const tracer = options?.trace ? createTracer({ dateOrder: options.dateOrder }) : undefined;
  const job = createLogJob(profileRequest(profile), options, (bytes) => ready.push(bytes.slice()), {
    onBatch: tracer?.onBatch,
  });
  const input = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if (arrayType(chunk) !== "Uint8Array") throw invalidValue("chunk", typeof chunk, "a Uint8Array");
      // A writer may use its buffer again as soon as the write has settled.
      controller.enqueue(new Uint8Array(chunk));
    },
  });
  const reader = input.readable.getReader();
  let settle: { resolve(summary: TracedSummary): void; reject(reason: unknown): void };
  const summary = new Promise<TracedSummary>((resolve, reject) => {
    settle = { resolve, reject };
  });
  // The streams report a failure too, so nobody has to await this.
  summary.catch(() => {});
  reader.closed.catch((reason) => settle.reject(reason));
  const stop = (reason: unknown): Promise<void> => {
    settle.reject(reason ?? new ThermistryError("bad-data", "the conversion was cancelled"));
    return reader.cancel(reason).catch(() => {});
  };

  async function* convert(): AsyncGenerator<Uint8Array<ArrayBuffer>> {
    try {
      for await (const part of logParts(reader, options)) {
        job.push(part);
        yield* ready.splice(0);
      }
      job.end();
      settle.resolve({ ...summaryOf(job.findings(), options.vocabulary), ...(tracer && { trace: tracer.trace() }) });
      yield* ready.splice(0);
    } catch (error) {
      await stop(error);
      yield* ready.splice(0);
      throw error;
    }
  }

  const output = convert();
  const readable = new ReadableStream<Uint8Array<ArrayBuffer>>({
    async pull(controller) {
      const next = await output.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: stop,
  });
  return { writable: input.writable, readable, summary };
}
