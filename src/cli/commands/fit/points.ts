// The points that `fit` works on: from flags, a table or a log.

import {
  FIT_OPTIONS,
  type FitPoints,
  type FitSettings,
  fittedQuantity,
  readingPoints,
  tablePoints,
} from "../../../jobs/fit.js";
import { TABLE_FLAGS } from "../../../read/flags/channel-flags.js";
import type { Table } from "../../../read/table/read-table.js";
import { MAX_TABLE_BYTES } from "../../../read/table/rows.js";
import { badData, errorOf, ThermistryError, usageError } from "../../../settings/errors.js";
import { flagOf, settingsFrom } from "../../../settings/flags.js";
import { type Issue, restated } from "../../../settings/issue.js";
import { phrase, type Vocabulary } from "../../../settings/phrase.js";
import type { Channel, Point } from "../../../settings/types.js";
import { refusingStrayFlags } from "../../channels.js";
import { nameOfInput, readWholeFile } from "../../files.js";
import type { OutputProfile, ProfileFlags } from "../../output-profile.js";
import { columnOf, type LogFlags, readOneChannel } from "../../reference-log.js";

export type PointFlags = ProfileFlags & LogFlags & FitSettings & { point?: Point[]; reading?: Point[] };

export interface GivenPoints extends FitPoints {
  /** What a log adds to the channel: its column, and the input where the column's name gives that. */
  settings?: Pick<Channel, "column" | "input">;
}

const PLAIN_TABLE_FLAGS = ["column", "separator", "decimalMark"];
const LOG_FLAGS = ["columns", "from", "rawChannels", "skipBytes", "encoding", "headerLine", "dataLine", "worksheet"];

function refuseFlags(flags: PointFlags, names: string[], reason: string): void {
  const given = names.find((name) => flags[name] !== undefined);
  if (given) throw usageError(`${flagOf(given)} ${reason}`);
}

/** `fit` has one file, so the plain --column, --separator and --decimal-mark serve for a table too. */
function tableFlagNames(flags: PointFlags): Record<string, string> {
  const names: Record<string, string> = { ...TABLE_FLAGS };
  for (const option of PLAIN_TABLE_FLAGS) {
    if (flags[option] !== undefined)
      refuseFlags(flags, [names[option]], `and ${flagOf(option)} say the same; give one`);
    if (flags[names[option]] === undefined) names[option] = option;
  }
  return names;
}

function withAdvice({ issues }: ThermistryError, advice: string): ThermistryError {
  return errorOf(issues.map((each) => restated(each, phrase`${each.phrase}${advice}`)));
}

function mentionLogs(error: unknown): never {
  const isOfColumn =
    error instanceof ThermistryError && (error.field === "column" || error.field === "temperatureColumn");
  throw isOfColumn ? withAdvice(error, "; for a log of raw readings, add --reference") : error;
}

const pointsThrough: typeof readingPoints = (channel, readings, flags) =>
  refusingStrayFlags(channel, () => readingPoints(channel, readings, settingsFrom(FIT_OPTIONS, { ...flags })));

export function refuseTableFlags(flags: PointFlags): void {
  const tableOnly = Object.values(TABLE_FLAGS).filter((name) => name !== "temperatureUnit" && name !== "of");
  refuseFlags(flags, tableOnly, "applies to a table, and --reference to a log");
}

async function filePoints(path: string, flags: PointFlags, profile: OutputProfile): Promise<FitPoints> {
  const { readTableFile } = await import("../../table-file.js");
  const bytes = await readWholeFile(path, MAX_TABLE_BYTES);
  const names = tableFlagNames(flags);
  const quantity = fittedQuantity(settingsFrom(FIT_OPTIONS, flags));
  const table = await readTableFile(path, flags, names, bytes).catch(mentionLogs);
  // A table's options have flags of their own, which its messages name already.
  const inTableFlags = ({ issues }: Table): Issue[] => issues.map((each) => restated(each, [each.message]));
  if (!table.of && flags.formula !== undefined && quantity !== "ohms") {
    const ways = `write the formula in R, or if they are not, add --of ${quantity}`;
    throw badData(`${nameOfInput(path)} seems to hold resistances: ${ways}`, "readings");
  }
  if (!table.of || (table.of === "volts" && quantity === "volts"))
    return tablePoints(table.points, inTableFlags(table));

  const { input } = profile.channel;
  const isVolts = table.of === "volts";
  if (input ? input.type === "ohms" || (isVolts && input.type !== "volts") : quantity !== "reading") {
    const ofCounts = quantity === "volts" ? "--bits and --reference-volts" : "--pull-up and --bits";
    const circuit = isVolts ? "--pull-up, --supply-volts and --input volts" : ofCounts;
    const ways = `add flags such as ${circuit}, fit it with --model polynomial, or use it as it is with --sensor`;
    throw badData(
      `${nameOfInput(path)} holds ${isVolts ? "volts" : "ADC counts"}, not ${quantity === "volts" ? "volts" : "resistances"}: ${ways}`,
      "readings",
    );
  }
  // The input's settings say what unit a reading is in.
  const bare = await readTableFile(path, { ...flags, of: "reading" }, names, bytes);
  const fitted = pointsThrough(profile.channel, bare.points, flags);
  return { ...fitted, issues: [...inTableFlags(bare), ...(fitted.issues ?? [])] };
}

export async function loadFitPoints(
  path: string | undefined,
  flags: PointFlags,
  profile: OutputProfile,
  vocabulary: Vocabulary,
): Promise<GivenPoints> {
  const { reference } = flags;
  const tableFlags = Object.values(TABLE_FLAGS).filter((name) => name !== "of");
  if (reference === undefined)
    refuseFlags(flags, LOG_FLAGS, "applies to a log; name its true temperatures with --reference");
  if (path === undefined) {
    refuseFlags(flags, [...tableFlags, ...PLAIN_TABLE_FLAGS, "reference"], "applies to a file");
    if (flags.point) return tablePoints(flags.point);
    return pointsThrough(profile.channel, flags.reading ?? [], flags);
  }
  if (reference === undefined) return filePoints(path, flags, profile);

  refuseTableFlags(flags);
  const column = columnOf(flags, profile);
  const columns = await readOneChannel(path, { ...profile.channel, column }, flags, vocabulary);
  const settings = { column, input: columns.input };
  return { settings, ...pointsThrough({ ...profile.channel, ...settings }, columns, flags) };
}
