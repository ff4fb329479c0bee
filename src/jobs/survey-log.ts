// What the top of a log shows, before any channel is known: its columns, and the ids of a long log.

import { type FormOptions, isRaw, type LogOptions } from "../log/options.js";
import { type LogPreview, sampleLog } from "../log/preview.js";
import { readColumns } from "../log/read-columns.js";
import { findTimeColumns } from "../log/time/find.js";
import { decodeText } from "../read/encoding.js";
import { unpackedChunks } from "../read/inflater.js";
import { issuesOf } from "../settings/errors.js";
import { type LooksLike, looksLike } from "./looks-like.js";

const HEAD_BYTES = 2 ** 18;
const SAMPLE = { cells: 30_000, leastRows: 20 };
const SHOWN = { values: 4, lines: 100, characters: 300 };
const MAX_IDS = 128;
const ID_HEADING = /(?:^|[^a-z])(?:id|ch|chan|channel|sensor|probe|node|device|address|pin|name)(?![a-z\d])/i;
const LABEL_AND_NUMBER = /\p{L}\s*[:=]\s*[-+]?\d/u;

type Row = LogPreview["rows"][number];

export interface SurveyedColumn {
  name: string;
  /** What a channel's `column` can be. */
  column: string | number;
  firstValues: string[];
  hasNumbers: boolean;
  isTime: boolean;
  /** `looksLikeWords` puts it into words. */
  looksLike: LooksLike;
  /** Where it seems to say whose reading each row is. */
  ids?: string[];
}

export interface LogHead {
  firstLines: string[];
  /** The converter looks for its channels' names, and so may find columns that the survey does not. */
  findsWanted: boolean;
}

/** Gives the log from its start, each time that it is called. */
export type OpenStream = () => Promise<ReadableStream<Uint8Array>>;

async function headBytes(open: OpenStream, format: FormOptions): Promise<{ bytes: Uint8Array; isWhole: boolean }> {
  const reader = (await open()).getReader();
  const bytes = new Uint8Array(HEAD_BYTES);
  let length = 0;
  for await (const chunk of unpackedChunks(reader, format.gzip)) {
    const part = chunk.subarray(0, HEAD_BYTES - length);
    bytes.set(part, length);
    length += part.length;
    if (length === HEAD_BYTES) break;
  }
  reader.cancel().catch(() => {});
  return { bytes: bytes.subarray(0, length), isWhole: length < HEAD_BYTES };
}

async function sample(open: OpenStream, format: LogOptions): Promise<LogPreview> {
  const isEnough = ({ rows, columns }: LogPreview): boolean =>
    rows.length >= SAMPLE.leastRows && rows.length * columns.length >= SAMPLE.cells;
  return sampleLog(await open(), format, isEnough);
}

/** A table with a header may have a note such as gain=2 beside its numbers. */
function seemsLabelled({ columns, rows }: LogPreview): boolean {
  const hasHeader = columns.some(({ column }) => typeof column === "string");
  const hasBareNumber = (row: Row): boolean =>
    row.some(({ value }, i) => Number.isFinite(value) && !/[:=]$/.test(row[i - 1]?.text ?? ""));
  const isLabelled = (row: Row): boolean =>
    LABEL_AND_NUMBER.test(row.map(({ text }) => text).join(" ")) && !(hasHeader && hasBareNumber(row));
  return 2 * rows.filter(isLabelled).length >= rows.length;
}

/** The library takes lines as labelled only once it is asked for a label. */
async function likeliestSample(open: OpenStream, format: LogOptions): Promise<LogPreview> {
  const plain = sample(open, format);
  if (format.from || !(await plain.then(seemsLabelled, () => true))) return plain;
  const labelled = await sample(open, { ...format, from: "labelled" }).catch(() => undefined);
  return labelled?.rows.length ? labelled : plain;
}

/** A few short texts that come again and again: under a heading that says so, or in a fixed round. */
function idsOf(name: string, cells: readonly string[]): string[] | undefined {
  const counts = new Map<string, number>();
  for (const cell of cells) counts.set(cell, (counts.get(cell) ?? 0) + 1);
  // What comes only once is more likely a total or a garbled row.
  const ids = [...counts].flatMap(([id, count]) => (count > 1 ? id : []));
  if (ids.length < 2 || ids.length > MAX_IDS || 2 * counts.size > cells.length) return undefined;
  if (ids.some((id) => id.length > 60 || /^[-+]?\d*[.,]\d*[1-9]\d*$/.test(id))) return undefined;
  const followers = new Map<string, string>();
  let inTurn = 0;
  for (let i = 1; i < cells.length; i++) {
    if (cells[i] !== cells[i - 1] && (followers.get(cells[i - 1]) ?? cells[i]) === cells[i]) inTurn++;
    followers.set(cells[i - 1], cells[i]);
  }
  const areWords = ids.every((id) => /\p{L}/u.test(id));
  const areSmall = ids.every((id) => /^\d\d?$/.test(id));
  return inTurn >= 0.8 * (cells.length - 1) || (ID_HEADING.test(name) && (areWords || areSmall)) ? ids : undefined;
}

function describe({ columns, rows }: LogPreview): SurveyedColumn[] {
  const names = columns.map(({ name }) => name);
  const times = findTimeColumns(names, rows[0]?.map(({ text }) => text) ?? [], []);
  return columns.map((column, i) => {
    const cells = rows.flatMap((row) => (row[i]?.text.trim() ? { ...row[i], text: row[i].text.trim() } : []));
    const texts = cells.map(({ text }) => text);
    const isTime = times.includes(i);
    const ids = isTime ? undefined : idsOf(column.name, texts);
    return {
      ...column,
      firstValues: texts.slice(0, SHOWN.values),
      hasNumbers: cells.some(({ value }) => Number.isFinite(value)),
      isTime,
      looksLike: looksLike({ name: column.name, cells, isTime, hasIds: ids !== undefined }),
      ids,
    };
  });
}

export async function surveyColumns(open: OpenStream, format: LogOptions): Promise<SurveyedColumn[]> {
  return describe(await likeliestSample(open, format));
}

export async function surveyHead(open: OpenStream, format: FormOptions, wanted: (string | number)[]): Promise<LogHead> {
  const { bytes, isWhole } = await headBytes(open, format);
  // A character may be cut in two where the head ends, which would pass for another encoding.
  const text = isRaw(format.from)
    ? ""
    : decodeText(isWhole ? bytes : bytes.subarray(0, bytes.lastIndexOf(10) + 1 || undefined));
  const lines = text.split(/\r\n|[\r\n]/, SHOWN.lines).map((line) => line.slice(0, SHOWN.characters));
  const firstLines = text === "" || lines[0].includes("\0") ? [] : lines;
  let findsWanted = false;
  // A refusal only means that the columns were not found.
  issuesOf(() => {
    const requests = wanted.map((column) => ({ column }));
    const visitor = { onBinding: () => (findsWanted = true), onRows() {} };
    const stage = readColumns(requests, { ...format, engine: "js" }, visitor);
    stage.push(bytes);
    if (isWhole) stage.end();
  });
  return { firstLines, findsWanted };
}
