// What the file that a command names turns out to be.
import { statSync } from "node:fs";
import { channelIssuesOf } from "../../jobs/channel.js";
import { type SurveyedColumn, surveyColumns } from "../../jobs/survey-log.js";
import type { LogOptions } from "../../log/index.js";
import type { ChannelFlags } from "../../read/flags/channel-flags.js";
import { loadSheet, type SheetChannel } from "../../read/sheet/load-sheet.js";
import { loadTableFile } from "../../read/table/table-file.js";
import { readProfile } from "../channels.js";
import { isUnexpected } from "../failure.js";
import { windowsDevice } from "../file-names.js";
import { logChunks } from "../gunzip.js";
import { logOptionsOf } from "../log-flags.js";
import { openInput } from "../streams.js";
import { TABLES_ON_DISK } from "../tables-on-disk.js";

const HEAD_BYTES = 2 ** 20;

export type NamedFile =
  | { kind: "profile" | "sheet" }
  /** A pipe, a device or standard input. To look at it would be to wait for it, and to take its first rows away. */
  | { kind: "live" }
  | { kind: "log" | "table"; columns: SurveyedColumn[] }
  | { kind: "unreadable"; error: unknown };

/** Undefined where `work` refuses what it is given. */
export function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error) => {
    if (isUnexpected(error)) throw error;
    return undefined;
  });
}

export function isLive(path: string): boolean {
  if (path === "-" || path === "/dev/stdin" || windowsDevice(path)) return true;
  try {
    const stats = statSync(path);
    return !stats.isFile() && !stats.isDirectory();
  } catch {
    // Opening it will say what is wrong.
    return false;
  }
}

/** Unpacked, and as CSV if it is a workbook. */
async function headOf(path: string, flags: ChannelFlags): Promise<Buffer<ArrayBuffer>> {
  const input = openInput(path);
  const parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of logChunks(input, flags)) {
      parts.push(Buffer.from(chunk));
      size += chunk.length;
      if (size >= HEAD_BYTES) break;
    }
  } finally {
    input.close();
  }
  return Buffer.concat(parts);
}

export const hasClock = (columns: readonly SurveyedColumn[]): boolean =>
  columns.some(({ looksLike }) => looksLike.kind === "time" || looksLike.kind === "counter");

const hasSensor = ({ channel }: SheetChannel): boolean =>
  !channelIssuesOf(channel).some(({ field }) => field?.startsWith("sensor"));

/** It goes by the readers that the printed command will use. */
async function kindOf(path: string, head: Buffer<ArrayBuffer>, format: LogOptions): Promise<NamedFile> {
  if (await unlessRefused(readProfile(path))) return { kind: "profile" };
  const survey = surveyColumns(async () => new Blob([head]).stream(), format);
  const columns = await unlessRefused(survey);
  if (columns?.some(({ isTime }) => isTime)) return { kind: "log", columns };
  const host = { tables: TABLES_ON_DISK, pathOf: String, warn() {} };
  const rows = await unlessRefused(loadSheet(head, {}, host));
  if (rows?.every(hasSensor)) return { kind: "sheet" };
  if (await unlessRefused(loadTableFile(path, head, {}))) return { kind: "table", columns: columns ?? [] };
  return { kind: "log", columns: await survey };
}

export async function lookAt(path: string, flags: ChannelFlags): Promise<NamedFile> {
  if (isLive(path)) return { kind: "live" };
  try {
    return await kindOf(path, await headOf(path, flags), logOptionsOf(flags));
  } catch (error) {
    if (isUnexpected(error)) throw error;
    return { kind: "unreadable", error };
  }
}
