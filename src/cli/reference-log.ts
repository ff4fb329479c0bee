// A log with true temperatures, as `fit`, `trim` and `diagnose` take it.

import type { Command } from "commander";
import type { ReferenceLogOptions } from "../calibrate/index.js";
import {
  junctionChannels,
  REFERENCE_OPTIONS,
  type ReferenceColumns,
  readOneSensor,
} from "../jobs/known-temperatures.js";
import type { ChannelFlags } from "../read/flags/channel-flags.js";
import type { Unit } from "../read/units/temperature.js";
import { usageError } from "../settings/errors.js";
import { flagOf } from "../settings/flags.js";
import { parseColumn } from "../settings/parse.js";
import type { Vocabulary } from "../settings/phrase.js";
import type { Channel } from "../settings/types.js";
import { loadProfile, profilePath } from "./channels.js";
import { lacking } from "./failure.js";
import { logChunks } from "./gunzip.js";
import { formOptions, logOptionsOf } from "./log-flags.js";
import { addOptions, QUESTIONS } from "./options.js";
import type { OutputProfile } from "./output-profile.js";
import { openInput } from "./streams.js";
import { warnOf } from "./warnings.js";

export type LogFlags = ChannelFlags & {
  reference?: string | number;
  column?: string;
  columns?: string;
  gzip?: boolean;
  worksheet?: string;
};

export const COLUMN_FLAG = {
  kind: "column",
  // A table may have a heading that is a number.
  prefersHeading: true,
  label: "Column",
  help: "the log's column of raw readings",
} as const;

export function addLogFlags(command: Command): Command {
  addOptions(command, REFERENCE_OPTIONS, QUESTIONS.known);
  addOptions(command, { column: COLUMN_FLAG }, QUESTIONS.log);
  for (const option of formOptions()) command.addOption(option);
  return command;
}

export function refuseLogFlags(flags: LogFlags): void {
  const names = ["reference", "referenceMean", "column", "columns", ...Object.keys(logOptionsOf(flags))];
  // Commander makes a --no- flag true when it is not given.
  const given = names.find((name) => flags[name] !== undefined && (name === "referenceMean" || flags[name] !== true));
  if (given) throw usageError(`${flagOf(flags[given] === false ? `no-${given}` : given)} applies to a log; name one`);
}

export function openReferenceLog(
  path: string,
  flags: LogFlags,
  vocabulary: Vocabulary,
): { log: AsyncIterable<Uint8Array>; options: Partial<ReferenceLogOptions> } {
  const { reference } = flags;
  const temperatureUnit = flags.temperatureUnit as Unit | undefined;
  return {
    log: logChunks(openInput(path), flags),
    options: { ...logOptionsOf(flags), reference, temperatureUnit, vocabulary },
  };
}

/** Where a command's one channel is in the log. */
export function columnOf(flags: LogFlags, { channel, name }: OutputProfile): string | number {
  const ofProfile = channel.column ?? (profilePath(flags) === undefined && !channel.pattern ? undefined : name);
  const column = flags.column === undefined ? ofProfile : parseColumn(flags.column);
  if (column === undefined) throw lacking("--reference needs --column, the log's column of raw readings");
  return column;
}

/** The channels of the profile or sheet that measure this one's cold junction. */
export async function junctionsOf(channel: Partial<Channel>, flags: LogFlags): Promise<Record<string, Channel>> {
  if (channel.coldJunction?.channel === undefined) return {};
  // Flags fill in every row of a sheet, but change only the chosen channel of a profile.
  const whole = flags.sheet === undefined ? { profile: flags.profile } : { ...flags, channel: undefined };
  return junctionChannels(channel, (await loadProfile(whole))?.channels ?? {});
}

/** One channel's readings and the references, in °C. It gives the log's warnings. */
export async function readOneChannel(
  path: string,
  channel: Partial<Channel> & { column: string | number },
  flags: LogFlags,
  vocabulary: Vocabulary,
): Promise<ReferenceColumns> {
  const { log, options } = openReferenceLog(path, flags, vocabulary);
  const columns = await readOneSensor(log, channel, options, await junctionsOf(channel, flags));
  warnOf(columns.issues);
  return columns;
}
