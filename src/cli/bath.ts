// Many sensors of one run, for `fit` and `trim`: which they are, and their report.

import type { Option } from "commander";
import type { Bath, BathChannels, BathSensor } from "../calibrate/index.js";
import { lacksColumn, sharedColumn } from "../jobs/log-request.js";
import { usageError } from "../settings/errors.js";
import { flagsOf } from "../settings/flags.js";
import type { Issue } from "../settings/issue.js";
import type { Channel } from "../settings/types.js";
import { counted, firstFew, rounded } from "../settings/words.js";
import { loadProfile, partialChannel, pickChannels, profilePath } from "./channels.js";
import { checkPlaced } from "./column-flags.js";
import { DATA_EXIT, say, warn } from "./failure.js";
import { jsonText } from "./json.js";
import { QUESTIONS, SettingOption } from "./options.js";
import { writeText } from "./output.js";
import type { ProfileFlags } from "./output-profile.js";
import { signedError } from "./reference-flags.js";
import type { LogFlags } from "./reference-log.js";
import { UNCERTAINTY_NOTE } from "./sensor-text.js";
import { textTable } from "./text-table.js";

type Flags = ProfileFlags & LogFlags & { json?: boolean };

const [COLUMNS_FLAG] = flagsOf({
  columns: {
    kind: "text",
    label: "Columns",
    help: `many sensors' columns: headings, patterns such as "R*", or numbers such as 4-19`,
    placeholder: "names",
    sets: ["column"],
  },
});

export const columnsOption = (): Option =>
  new SettingOption(COLUMNS_FLAG, QUESTIONS.log)
    .argParser((text: string, earlier?: string) => (earlier === undefined ? text : `${earlier},${text}`))
    .conflicts("column");

/** A sheet's rows need no sensor for a fit, so they are taken unchecked. */
async function sheetBath(flags: Flags): Promise<BathChannels<Partial<Channel>>> {
  const { columns } = flags;
  const rows = pickChannels(await (await import("./sheet.js")).sheetChannels(flags), flags);
  if (columns === undefined) checkPlaced(rows);
  const shared = columns === undefined ? undefined : sharedColumn(rows.filter(lacksColumn), [columns]);
  if (columns === undefined || (shared !== undefined && rows.some(lacksColumn))) {
    const placed = rows.map((row) => [
      row.name,
      lacksColumn(row) && shared ? { ...row.channel, column: shared } : row.channel,
    ]);
    return { channels: Object.fromEntries(placed) };
  }
  if (rows.length === 1 && !lacksColumn(rows[0])) return { columns, channel: rows[0].channel };
  if (!rows.every(lacksColumn))
    throw usageError("some rows of the sheet have a column; give each its own, and leave out --columns");
  const names = rows.some(({ isNamed }) => isNamed) ? rows.map(({ name }) => name) : undefined;
  return { columns, channel: rows.map(({ channel }) => channel), names };
}

/** Undefined where the flags mean one channel. */
export async function bathChannels(flags: Flags): Promise<BathChannels<Partial<Channel>> | undefined> {
  const { columns } = flags;
  if (profilePath(flags) === undefined) {
    if (columns === undefined) return undefined;
    if (flags.channel !== undefined)
      throw usageError("--columns names each channel after its column; leave out --channel");
    return { columns, channel: await partialChannel(flags) };
  }
  if (flags.column !== undefined) return undefined;
  if (flags.sheet !== undefined) return sheetBath(flags);
  const channels = (await loadProfile(flags))?.channels ?? {};
  const [channel, ...others] = Object.values(channels);
  if (columns === undefined) return others.length > 0 ? { channels } : undefined;
  if (others.length === 0) return { columns, channel };
  throw usageError("--columns gives one channel to every column; pick it with --channel, or leave out --columns");
}

/** The one that the flags describe, where they describe any. */
export const firstChannel = (given: BathChannels<Partial<Channel>>): Partial<Channel> =>
  ("channel" in given ? [given.channel].flat() : Object.values(given.channels))[0];

function bathTable({ sensors }: Bath<string>): string {
  const changes = sensors.find((sensor) => sensor.changes)?.changes;
  const trimCells = ({ errorBeforeC, changes: own = [] }: BathSensor<string>): string[] =>
    errorBeforeC === undefined ? [] : [signedError(errorBeforeC, 3), ...own.map(({ after }) => `${rounded(after, 6)}`)];
  const figures = [...(changes ? ["error before °C", ...changes.map(({ name }) => name)] : []), "RMS °C", "worst °C"];
  const rows = sensors.map((sensor) => {
    const { name, status, rows, rmsErrorC = NaN, maxErrorC = NaN } = sensor;
    if (status === "failed") return [name, "-", ...figures.map(() => "-"), status];
    return [
      name,
      `${rows}`,
      ...trimCells(sensor),
      rmsErrorC.toFixed(3),
      maxErrorC.toFixed(3),
      status === "ok" ? "" : status,
    ];
  });
  return textTable([["sensor", "rows", ...figures, ""], ...rows], [0, figures.length + 2]);
}

/** These differ between sensors only in their figures, which the report's table has. */
const ALIKE_CODES = ["large-change", "large-error", "amplified-error"];

function groupKey({ code, phrase, message }: Issue): string {
  if (!ALIKE_CODES.includes(code)) return message;
  return JSON.stringify([code, phrase.filter((part) => typeof part !== "string")]);
}

function uncertaintyText({ sensors }: Bath<string>): string {
  const figuresC = sensors.flatMap(({ uncertainty }) => uncertainty?.maxC ?? []);
  if (figuresC.length === 0) return "";
  const most = `The curves' uncertainty is at most ${rounded(Math.max(...figuresC), 2)} °C; --json has each sensor's.`;
  return `\n${most}\n${UNCERTAINTY_NOTE}\n`;
}

/** A warning that several sensors share is given once. */
export function warnOfBath({ sensors, warnings }: Bath<string>): void {
  for (const warning of warnings) warn(warning);
  const groups = new Map<string, { name: string; message: string }[]>();
  const add = (key: string, name: string, message: string): unknown =>
    groups.set(key, [...(groups.get(key) ?? []), { name, message }]);
  for (const { name, status, reason, issues } of sensors) {
    if (status === "outlier") add(`an outlier: ${reason}`, name, `an outlier: ${reason}`);
    for (const issue of issues) add(groupKey(issue), name, issue.message);
  }
  for (const [{ name, message }, ...others] of groups.values()) {
    const otherNames = others.map((other) => other.name);
    const isSame = others.every((other) => other.message === message);
    const names = isSame ? firstFew([name, ...otherNames]) : `${name} (and likewise ${firstFew(otherNames)})`;
    warn(sensors.length > 1 ? `${names}: ${message}` : message);
  }
}

/** The sensors that failed are named last, and make the exit code 1. */
export async function reportBath(bath: Bath<string>, flags: Flags): Promise<void> {
  if (flags.output !== "-") await writeText(flags.json ? jsonText(bath) : bathTable(bath) + uncertaintyText(bath));
  const count = counted(Object.keys(bath.channels).length, "channel");
  if (flags.output === undefined && !flags.json) say(`nothing is saved; --output writes the ${count} to a profile`);
  for (const { name, status, reason } of bath.sensors) {
    if (status !== "failed") continue;
    say(`thermistry: ${name} is not calibrated: ${reason}`);
    process.exitCode = DATA_EXIT;
  }
}
