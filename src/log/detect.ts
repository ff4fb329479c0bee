// Reads lines from the top of a log until its dialect is known, and then hands whole rows on.

import { afterLastLine, CR, isBlank, isLineEnd, leadByte } from "../read/ascii.js";
import { ByteBuffer } from "../read/byte-buffer.js";
import { type CharsetName, charsetOf } from "../read/encoding.js";
import { MAX_ROW_BYTES, RecordScanner } from "../read/records.js";
import type { Emit, Stage } from "../read/stage.js";
import { type ErrorCode, ThermistryError } from "../settings/errors.js";
import { phrase, remedy, setting } from "../settings/phrase.js";
import type { ColumnRequest } from "./columns.js";
import type { Detector, Dialect } from "./formats/format.js";
import { HeadLine } from "./formats/head-line.js";
import { candidateFormats } from "./formats/index.js";
import type { FormOptions } from "./options.js";
import { FORM_OPTIONS } from "./options.js";

const MAX_HEAD_LINES = 10_000;
const MAX_HEAD_BYTES = 8 * 2 ** 20;

/** What comes of reading a log in the wrong format. */
const FORM_ERRORS: ErrorCode[] = ["unknown-column", "missing-field", "bad-data", "ambiguous-data", "limit-exceeded"];

const ARCHIVES = [
  ["PK\x03\x04", "a zip file or an Excel workbook"],
  ["PAR1", "Parquet"],
  ["(\xb5/\xfd", "zstd"],
  ["\xfd7zX", "xz"],
  ["BZh9", "bzip2"],
];

function refuseArchives(start: Uint8Array): void {
  const magic = String.fromCharCode(...start.subarray(0, 4));
  const kind = ARCHIVES.find(([known]) => magic.startsWith(known))?.[1];
  const way = magic.startsWith("PK") ? ", as workbookToCsv of thermistry/calibrate does for a workbook" : "";
  if (kind) throw new ThermistryError("bad-data", `the input is ${kind}; save or unpack it as text first${way}`);
}

function refuseBinary(start: Uint8Array): void {
  const sample = start.subarray(0, 4096);
  const controls = sample.filter((byte) => byte < 0x20 && !isBlank(byte) && !isLineEnd(byte)).length;
  if (controls <= 4 + sample.length / 5) return;
  const message = phrase`the input is not text; for a raw dump, ${remedy("from", "u16")}, or whatever its sample type is`;
  throw new ThermistryError("bad-data", message);
}

class HeadReader {
  private readonly charset: CharsetName | undefined;
  private readonly detectors: Detector[];
  private readonly recordScanner: RecordScanner;
  private readonly lineScanner = new RecordScanner("", false);
  private at = 0;
  private line = 1;

  /** Without `charset`, each line is UTF-8 if it can be and Latin-1 if not. */
  constructor(requests: readonly ColumnRequest[], options: FormOptions, charset?: CharsetName) {
    this.charset = charset;
    this.detectors = candidateFormats(requests, options).map((format) => format.detect(requests, options));
    this.recordScanner = new RecordScanner(
      options.separator ?? "\t;,|",
      options.multiline ?? FORM_OPTIONS.multiline.default,
    );
  }

  /** `bytes` is the whole log so far. `start` binds the dialect, and so may refuse it. */
  read(bytes: Uint8Array, isLast: boolean, start: (dialect: Dialect) => TakeRows): TakeRows | undefined {
    let dialect: Dialect | undefined;
    try {
      dialect = this.readLines(bytes, isLast) ?? (isLast ? this.finish() : undefined);
    } catch (error) {
      refuseArchives(bytes);
      refuseBinary(bytes);
      throw this.bestError(error);
    }
    if (!dialect) return undefined;
    refuseBinary(bytes.subarray(0, this.at));
    if (dialect.format !== "delimited") return start(dialect);
    // Any last line that has the wanted word in it passes for a header with no rows.
    const better = dialect.firstCells.length === 0 && this.betterError();
    if (better) throw better;
    try {
      return start(dialect);
    } catch (error) {
      throw this.bestError(error);
    }
  }

  private bestError(error: unknown): unknown {
    if (!(error instanceof ThermistryError) || !FORM_ERRORS.includes(error.code)) return error;
    return ((error.field ?? "column") === "column" && this.betterError()) || error;
  }

  private betterError(): ThermistryError | undefined {
    return this.detectors.map((detector) => detector.betterError?.()).find(Boolean);
  }

  private readLines(bytes: Uint8Array, isLast: boolean): Dialect | undefined {
    while (this.at < bytes.length) {
      const start = this.at;
      if (this.line > MAX_HEAD_LINES || start > MAX_HEAD_BYTES) {
        const limit = `${MAX_HEAD_LINES} lines or ${MAX_HEAD_BYTES / 2 ** 20} MiB`;
        const message = phrase`no row of data is in the first ${limit}; check the columns and ${setting("separator")}`;
        throw new ThermistryError("limit-exceeded", message);
      }
      if (isLineEnd(bytes[start])) {
        if (bytes[start] === CR || bytes[start - 1] !== CR) this.line++;
        this.at++;
        continue;
      }
      // Where a line ends hangs on its first byte past any spaces, so wait for that.
      const lead = leadByte(bytes, start);
      if (!isLast && lead === undefined && bytes.length - start <= MAX_ROW_BYTES) return undefined;
      const isOneLine = this.detectors.some((detector) => detector.isOneLine(this.line, lead));
      const scanner = isOneLine ? this.lineScanner : this.recordScanner;
      const length = scanner.scan(bytes, start, isLast, this.line);
      if (length < 0) return undefined;
      const record = new Uint8Array(bytes.subarray(start, start + length));
      if (start === 0) refuseArchives(record);
      const line = new HeadLine(this.line, scanner.innerLines, record, this.charset ?? charsetOf(record));
      this.at += length;
      this.line += scanner.innerLines;
      for (const detector of this.detectors) {
        const verdict = detector.add(line);
        if (verdict === "its own") break;
        if (verdict) return verdict;
      }
    }
    return undefined;
  }

  private finish(): Dialect {
    for (const detector of this.detectors) {
      const dialect = detector.finish();
      if (dialect) return dialect;
    }
    throw new ThermistryError("bad-data", "the log is empty");
  }
}

/** Takes the rows at the start of `bytes`, and returns how many bytes they fill. */
export type TakeRows = (bytes: Uint8Array, isLast: boolean) => number;

/** Holds text until `start` knows what to do with it, and from then on only a part-row. */
function rowStage(start: (head: Uint8Array, isLast: boolean) => TakeRows | undefined): Stage {
  const pending = new ByteBuffer();
  let take: TakeRows | undefined;

  function takePending(isLast: boolean): void {
    take ??= start(pending.bytes, isLast);
    if (take) pending.dropFirst(take(pending.bytes, isLast));
  }

  return {
    push(chunk) {
      // The start of a line waits for its end, so that the kernels can take it. A line with no end is held to the limit.
      const cut = afterLastLine(chunk) || chunk.length;
      if (take && pending.length === 0) return pending.append(chunk, take(chunk.subarray(0, cut), false));
      pending.append(chunk, 0, cut);
      takePending(false);
      pending.append(chunk, cut);
    },
    end: () => takePending(true),
  };
}

/** Every stage from a log's bytes, gzip apart, to its rows. `onDialect` gets a way to write in the log's encoding. */
export function detect(
  requests: readonly ColumnRequest[],
  options: FormOptions,
  emit: Emit,
  onDialect: (dialect: Dialect, emit: Emit) => TakeRows,
): Stage {
  return candidateFormats(requests, options)[0].decode(options, emit, (charset, write) => {
    const head = new HeadReader(requests, options, charset);
    return rowStage((bytes, isLast) => head.read(bytes, isLast, (dialect) => onDialect(dialect, write)));
  });
}
