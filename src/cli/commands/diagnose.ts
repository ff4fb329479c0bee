import type { Command } from "commander";
import type { Cause } from "../../calibrate/index.js";
import { certaintyOf } from "../../jobs/certainty.js";
import {
  DIAGNOSE_OPTIONS,
  type DiagnosisResult,
  diagnoseChannel,
  type Sample,
  withStandInInput,
} from "../../jobs/diagnose.js";
import { usageError } from "../../settings/errors.js";
import type { Channel } from "../../settings/types.js";
import { rounded, sentence } from "../../settings/words.js";
import { addChannelFlags } from "../channel-flags.js";
import { channelFlags } from "../channel-text.js";
import { checkFlagChannel } from "../channels.js";
import { lacking, say } from "../failure.js";
import { jsonText } from "../json.js";
import { addOptions, QUESTIONS } from "../options.js";
import { writeText } from "../output.js";
import { openOutputProfile, type ProfileFlags } from "../output-profile.js";
import { READING_FLAGS, type ReferenceFlags, signedError } from "../reference-flags.js";
import { addLogFlags, columnOf, junctionsOf, type LogFlags, readOneChannel, refuseLogFlags } from "../reference-log.js";
import { textTable } from "../text-table.js";
import { vocabularyOf } from "../vocabulary.js";

type Flags = ProfileFlags & ReferenceFlags & LogFlags & { json?: boolean; referenceError?: number };

function sampleTable(samples: readonly Sample[]): string {
  const rows = samples.map(({ trueC, reading, readsC, fault }) => {
    const shown = fault ? [fault, "-"] : [readsC.toFixed(2), signedError(readsC - trueC, 2)];
    return [`${rounded(trueC, 7)}`, Number.isNaN(reading) ? "-" : `${rounded(reading, 6)}`, ...shown];
  });
  return textTable([["true °C", "reading", "reads °C", "error °C"], ...rows], []);
}

/** All of them, so that the line can be pasted. A table that is as it was keeps the flag that gave it. */
function correctedFlags(believed: Channel, corrected: Channel, flags: Flags): string {
  const [old] = channelFlags(believed).filter((flag) => flag.startsWith("--points"));
  const source = flags.sensor === undefined ? [] : channelFlags({ sensor: flags.sensor as string });
  const isKept = (flag: string): boolean => flag === old && (flags.sensor ?? flags.profile) !== undefined;
  return channelFlags(corrected)
    .flatMap((flag) => (isKept(flag) ? source : [flag]))
    .join(" ");
}

function report(channel: Channel, { diagnosis, samples }: DiagnosisResult, flags: Flags): string {
  const causeText = (cause: Cause, i: number): string =>
    [
      `${i + 1}. ${sentence(cause.message)}`,
      `   ${correctedFlags(channel, cause.channel, flags)}`,
      `   ${sentence(certaintyOf(cause))}\n`,
    ].join("\n");
  const notes = diagnosis.notes.map((note) => `${sentence(note)}\n`);
  const verdict = diagnosis.verdict === "explained" ? [] : notes.splice(0, 1);
  return [sampleTable(samples), ...verdict, ...diagnosis.causes.map(causeText), ...notes].join("\n");
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  const hasPairs = flags.reading !== undefined || flags.shown !== undefined;
  if (path === undefined && !hasPairs)
    throw lacking("a true temperature is missing; give --shown or --reading, or a log with --reference");
  if (path !== undefined && hasPairs)
    throw usageError("give true temperatures in one way: with --shown or --reading, or as a log with --reference");
  if (path === undefined) refuseLogFlags(flags);
  else if (flags.reference === undefined) throw lacking("name the log's true temperatures with --reference");
  const vocabulary = vocabularyOf(command);
  // With a log, --temperature-unit is the reference's, and no table's.
  const profile = await openOutputProfile(path === undefined ? flags : { ...flags, temperatureUnit: undefined }, true);
  // A profile needs the real input, and so does a raw reading.
  const needsInput = !flags.shown || flags.reading !== undefined || flags.output !== undefined;
  checkFlagChannel(needsInput ? profile.channel : withStandInInput(profile.channel));
  const channel = profile.channel as Channel;
  const evidence = () =>
    path === undefined
      ? (flags.reading ?? [])
      : readOneChannel(path, { ...channel, column: columnOf(flags, profile) }, flags, vocabulary);
  const { shown, referenceError: referenceErrorC } = flags;
  const result = await diagnoseChannel({ channel, evidence, shown, vocabulary, referenceErrorC });
  if (flags.output !== "-") await writeText(flags.json ? jsonText(result.diagnosis) : report(channel, result, flags));
  const first = result.diagnosis.verdict === "explained" && result.diagnosis.causes[0];
  const placed = flags.column !== undefined && { column: columnOf(flags, profile) };
  if (first) await profile.save({ ...first.channel, ...placed }, [path], await junctionsOf(first.channel, flags));
  else if (flags.output !== undefined) say("nothing is saved, as no likely cause was found");
}

export function define(command: Command): void {
  command
    .summary("find out why a reading is wrong")
    .description(
      "Try the usual mistakes on the channel as you believe it to be, and rank those that explain the error.",
    )
    .argument("[log]", 'a log with a reference thermometer\'s column; "-" is standard input');
  addLogFlags(
    addOptions(command, { ...READING_FLAGS, referenceErrorC: DIAGNOSE_OPTIONS.referenceErrorC }, QUESTIONS.known),
  )
    .optionsGroup(QUESTIONS.output)
    .option("-o, --output <profile>", "save the channel as the first cause corrects it")
    .option("--json", "print the diagnosis as JSON");
  addChannelFlags(command).action(run);
}
