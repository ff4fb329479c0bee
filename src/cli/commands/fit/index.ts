import type { Command } from "commander";
import { type BathChannels, type FitBathOptions, fitBath } from "../../../calibrate/index.js";
import {
  type AnyLeanFit,
  channelWithFit,
  checkFitOptions,
  curveDoubts,
  FIT_OPTIONS,
  type FitResult,
  type FitSettings,
  fitModels,
  withResiduals,
} from "../../../jobs/fit.js";
import { REFERENCE_OPTIONS } from "../../../jobs/known-temperatures.js";
import { givenChannelFlags, TABLE_FLAGS } from "../../../read/flags/channel-flags.js";
import { ThermistryError, usageError } from "../../../settings/errors.js";
import { OHMS } from "../../../settings/field.js";
import { settingsFrom } from "../../../settings/flags.js";
import { worded } from "../../../settings/issue.js";
import type { Vocabulary } from "../../../settings/phrase.js";
import type { Channel } from "../../../settings/types.js";
import { bathChannels, columnsOption, firstChannel, reportBath, warnOfBath } from "../../bath.js";
import { addChannelFlags } from "../../channel-flags.js";
import { profilePath, refusingStrayFlags } from "../../channels.js";
import { lacking } from "../../failure.js";
import { nameKey } from "../../file-names.js";
import { jsonText } from "../../json.js";
import { formOptions } from "../../log-flags.js";
import { addOptions, QUESTIONS } from "../../options.js";
import { writeText } from "../../output.js";
import { openBathProfile, openOutputProfile } from "../../output-profile.js";
import { pairsWith, READING_FLAGS } from "../../reference-flags.js";
import { COLUMN_FLAG, openReferenceLog } from "../../reference-log.js";
import { vocabularyOf } from "../../vocabulary.js";
import { warnOf } from "../../warnings.js";
import { loadFitPoints, type PointFlags, refuseTableFlags } from "./points.js";
import { fitReport, residualPlot } from "./report.js";

type Flags = PointFlags & { plot?: string; json?: boolean };

const POINT_FLAGS = {
  points: {
    ...pairsWith(OHMS),
    label: "Points",
    help: "one point, such as 25:10k; repeat it",
    flag: "point",
    placeholder: "°C:ohms",
  },
  readings: { ...READING_FLAGS.readings, help: "one raw reading, through the circuit; repeat it" },
  ...REFERENCE_OPTIONS,
} as const;

/** Where the chosen model is refused, its error says how the others do. */
function chosenFit({ chosen: { fit, error }, outcomes }: FitResult): AnyLeanFit {
  if (fit) return fit;
  const others = outcomes.flatMap((other) =>
    other.fit ? [`; --model ${other.model} is ${other.fit.maxErrorC.toFixed(3)} °C off at worst`] : [],
  );
  const namesModel = error.remedies.some(({ field }) => field === "model");
  throw new ThermistryError(error.code, [...error.phrase, ...(namesModel ? [] : others)]);
}

function checkFlags(flags: Flags): void {
  const { limitToSpan: _, ...method } = settingsFrom<FitSettings>(FIT_OPTIONS, flags);
  // Until a table is read, nothing says whether a polynomial can be advised for it.
  if (flags.reading || flags.reference !== undefined || flags.degree === undefined) checkFitOptions(method);
  const printed = [
    flags.json && "--json",
    flags.plot === "-" && "--plot -",
    flags.output === "-" && "--output -",
  ].filter(Boolean);
  if (printed.length > 1) throw usageError(`${printed.join(" and ")} each print to standard output; give one of them`);
  if (flags.plot && flags.output && nameKey(flags.plot) === nameKey(flags.output))
    throw usageError("--plot and --output name the same file");
  if (flags.limitToSpan && (flags.range ?? flags.rangeC)) throw usageError("give --range or --limit-to-span, not both");
  if (flags.limitToSpan && flags.output === undefined)
    throw usageError("--limit-to-span is for the profile; add --output");
}

/** Without those that describe a sensor elsewhere, and here the table or the fit. */
function channelFlagsOf(flags: Flags): Flags {
  const own = [...Object.values(TABLE_FLAGS), "formula", "parameter"];
  return { ...flags, ...Object.fromEntries(own.map((name) => [name, undefined])) };
}

function checkFlagsForOhms(flags: Flags): void {
  if (flags.degree !== undefined && flags.model !== "polynomial")
    throw usageError("--degree is for a polynomial, which is fitted to raw readings; leave it out");
  if (flags.model === "polynomial")
    throw usageError("--model polynomial is fitted to raw readings; give --reading, or a log with --reference");
  const [idle] = [
    ...givenChannelFlags(channelFlagsOf(flags)),
    flags.profile && "--profile",
    flags.sheet !== undefined && "--sheet",
  ];
  if (idle && flags.output === undefined) {
    const uses = "add --output to save it, or --reference if the file is a log of raw readings";
    throw usageError(`${idle} describes the channel, which points in ohms do not need; ${uses}`);
  }
}

async function runMany(
  path: string,
  channels: BathChannels<Partial<Channel>>,
  flags: Flags,
  vocabulary: Vocabulary,
): Promise<void> {
  refuseTableFlags(flags);
  if (flags.plot !== undefined) {
    const pick = flags.columns === undefined ? "--channel" : "--column in place of --columns";
    throw usageError(`--plot draws one sensor's residuals; pick it with ${pick}`);
  }
  const save = await openBathProfile(flags);
  const { log, options } = openReferenceLog(path, flags, vocabulary);
  const method = { ...options, ...settingsFrom(FIT_OPTIONS, flags) };
  const bath = await fitBath(log, channels, method as FitBathOptions).catch((error) =>
    refusingStrayFlags(firstChannel(channels), () => {
      throw error;
    }),
  );
  warnOfBath(bath);
  await save(bath, [path]);
  await reportBath(bath, flags);
}

async function run(path: string | undefined, flags: Flags, command: Command): Promise<void> {
  checkFlags(flags);
  const vocabulary = vocabularyOf(command);
  const channelFlags = channelFlagsOf(flags);
  const sources = [path, flags.point, flags.reading].filter((source) => source !== undefined);
  if (sources.length === 0) throw lacking("the points are missing; give a file, --point or --reading");
  if (sources.length > 1) throw usageError("give the points in one way: a file, --point or --reading");
  const many = path !== undefined && flags.reference !== undefined && (await bathChannels(channelFlags));
  if (many) return runMany(path, many, flags, vocabulary);
  const profile = await openOutputProfile(channelFlags);
  const given = await loadFitPoints(path, flags, profile, vocabulary);
  if (given.source === "table") checkFlagsForOhms(flags);
  checkFitOptions({ model: flags.model, degree: flags.degree });
  warnOf(given.issues);
  const settings = settingsFrom<FitSettings>(FIT_OPTIONS, flags);
  const result = fitModels(given, settings);
  const fit = chosenFit(result);
  warnOf(fit.issues);

  const base = { ...profile.channel, ...given.settings };
  const saved =
    flags.output === undefined ? undefined : refusingStrayFlags(base, () => channelWithFit(base, fit, given, settings));
  if (flags.plot !== undefined) {
    const plot = residualPlot(given.points, result.outcomes, fit, given.source === "log");
    await writeText(plot, flags.plot, [path, profilePath(flags)]);
  }
  warnOf(saved?.issues ?? curveDoubts(base, fit, given));
  if (saved) await profile.save(saved.channel, [path]);
  if (flags.plot === "-" || flags.output === "-") return;
  if (flags.json)
    await writeText(jsonText({ ...withResiduals(fit), ...worded([...given.issues, ...fit.issues], vocabulary) }));
  else await writeText(fitReport(given.points, result.outcomes, fit, result.minimize));
}

export function define(command: Command): void {
  command
    .summary("fit a sensor's curve to points, a maker's table or a log")
    .description(
      "Fit a sensor's curve to points, a maker's table, or a log that has a reference thermometer's column. " +
        "Every model's error is shown; --model picks the one to print and save.",
    )
    .argument("[file]", 'a table, or a log with --reference; "-" is standard input');
  const column = { ...COLUMN_FLAG, help: "the log's column of raw readings, or the table's of resistances" };
  addOptions(command, POINT_FLAGS, QUESTIONS.known);
  addOptions(command, { column }, QUESTIONS.log).addOption(columnsOption());
  addOptions(command, FIT_OPTIONS, QUESTIONS.fit)
    .optionsGroup(QUESTIONS.output)
    .option("--plot <file>", "draw the residuals as an SVG")
    .option("-o, --output <profile>", "save the channel; a profile that exists keeps everything else in it")
    .option("--json", "print the fit as JSON");
  for (const option of formOptions()) command.addOption(option);
  addChannelFlags(command, { fitsSensor: true }).action(run);
}
