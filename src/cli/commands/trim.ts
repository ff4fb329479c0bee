import type { Command } from "commander";
import {
  type Bath,
  type BathChannels,
  type ReferenceReading,
  type Trim,
  trim,
  trimBath,
} from "../../calibrate/index.js";
import { TRIM_OPTIONS } from "../../jobs/trim.js";
import { usageError } from "../../settings/errors.js";
import type { Vocabulary } from "../../settings/phrase.js";
import { rounded } from "../../settings/words.js";
import { bathChannels, columnsOption, firstChannel, reportBath, warnOfBath } from "../bath.js";
import { addChannelFlags } from "../channel-flags.js";
import { checkFlagChannel, loadSheet } from "../channels.js";
import { lacking, say } from "../failure.js";
import { jsonText } from "../json.js";
import { addOptions, QUESTIONS } from "../options.js";
import { writeText } from "../output.js";
import { openBathProfile, openOutputProfile, type ProfileFlags } from "../output-profile.js";
import { READING_FLAGS, type ReferenceFlags, referenceReadings, signedError } from "../reference-flags.js";
import {
  addLogFlags,
  columnOf,
  junctionsOf,
  type LogFlags,
  openReferenceLog,
  refuseLogFlags,
} from "../reference-log.js";
import { textTable } from "../text-table.js";
import { vocabularyOf } from "../vocabulary.js";
import { warnOf } from "../warnings.js";

type Flags = ProfileFlags & ReferenceFlags & LogFlags & { solve: string[]; referenceMean?: boolean; json?: boolean };

function trimReport(
  { changes, errorsBeforeC, residualsC }: Trim<string>,
  readings: readonly ReferenceReading[],
): string {
  const settings = changes.map(({ name, before, after }) => [name, `${rounded(before, 10)}`, `${after}`]);
  const errors = readings.map(([celsius, reading], i) => [
    `${rounded(celsius, 7)}`,
    `${rounded(reading, 8)}`,
    signedError(errorsBeforeC[i], 3),
    signedError(residualsC[i], 3),
  ]);
  return [
    textTable([["setting", "before", "after"], ...settings]),
    textTable([["reference °C", "reading", "error before °C", "error after °C"], ...errors], []),
  ].join("\n");
}

async function trimLog(path: string, flags: Flags, vocabulary: Vocabulary): Promise<void> {
  const { solve, referenceMean } = flags;
  if (flags.reference === undefined && !referenceMean)
    throw lacking("name the log's true temperatures with --reference, or match the sensors with --reference-mean");
  // With a log, --temperature-unit is the reference's, and no table's.
  const channelFlags = { ...flags, temperatureUnit: undefined };
  const trimmed = async (channels: BathChannels): Promise<Bath<string>> => {
    const { log, options } = openReferenceLog(path, flags, vocabulary);
    const bath = await trimBath(log, channels, { ...options, solve, referenceMean });
    warnOfBath(bath);
    return bath;
  };
  const many = await bathChannels(channelFlags);
  if (many) {
    if (flags.sheet !== undefined) await loadSheet(channelFlags);
    else if ("channel" in many) checkFlagChannel(firstChannel(many));
    const save = await openBathProfile(flags);
    const bath = await trimmed(many as BathChannels);
    await save(bath, [path]);
    return reportBath(bath, flags);
  }
  if (referenceMean) throw usageError("--reference-mean needs several sensors: give --columns, or a profile of them");
  const profile = await openOutputProfile(channelFlags, true);
  const own = checkFlagChannel(profile.channel);
  const channel = own.pattern === undefined ? { ...own, column: columnOf(flags, profile) } : own;
  const junctions = await junctionsOf(channel, channelFlags);
  const bath = await trimmed({ channels: { [profile.name]: channel, ...junctions } });
  await profile.save(bath.channels[profile.name], [path], junctions);
  await reportBath(bath, flags);
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  const hasPairs = flags.reading !== undefined || flags.shown !== undefined;
  if (path === undefined && !hasPairs)
    throw lacking("a true temperature is missing; give --shown or --reading, or a log with --reference");
  if (flags.solve === undefined) throw lacking("--solve is missing; it names the setting to correct");
  if (path !== undefined && hasPairs)
    throw usageError("give the reference readings with --reading or --shown, or else as a log with --reference");
  if (path !== undefined) return trimLog(path, flags, vocabularyOf(command));
  refuseLogFlags(flags);
  const profile = await openOutputProfile(flags, true);
  const channel = checkFlagChannel(profile.channel);
  const readings = referenceReadings(channel, flags);
  const result = trim(channel, readings, { solve: flags.solve, vocabulary: vocabularyOf(command) });
  warnOf(result.issues);
  await profile.save(result.channel, []);
  if (flags.output === "-") return;
  await writeText(flags.json ? jsonText(result) : trimReport(result, readings));
  if (flags.output === undefined && !flags.json) say("nothing is saved; --output writes the channel to a profile");
}

export function define(command: Command): void {
  command
    .summary("correct channels from reference readings or a log")
    .description(
      "Correct a channel from one or two reference readings, or many from a log of one bath run, " +
        "by solving for the settings that you name.",
    )
    .argument("[log]", 'a log of raw readings; "-" is standard input');
  addOptions(command, TRIM_OPTIONS, QUESTIONS.solve);
  addOptions(command, READING_FLAGS, QUESTIONS.known);
  addLogFlags(command)
    .addOption(columnsOption())
    .optionsGroup(QUESTIONS.output)
    .option("-o, --output <profile>", "save the channel; a profile that exists keeps everything else in it")
    .option("--json", "print the result as JSON");
  addChannelFlags(command).action(run);
}
