import { type Command, Option } from "commander";
import type { PlanOptions } from "../../fixed/index.js";
import { type ExportRequest, exportChannels } from "../../jobs/export.js";
import { PLAN_OPTIONS, TARGETS, type Target, type TargetName } from "../../jobs/export-targets.js";
import type { ChannelFlags } from "../../read/flags/channel-flags.js";
import { usageError } from "../../settings/errors.js";
import type { FieldTable } from "../../settings/field.js";
import { flagsOf, settingsFrom } from "../../settings/flags.js";
import type { Channel } from "../../settings/types.js";
import { addChannelFlags } from "../channel-flags.js";
import {
  channelFiles,
  loadChannel,
  loadChannelWithAnyInput,
  loadProfile,
  partialChannel,
  readProfile,
} from "../channels.js";
import { lacking, say } from "../failure.js";
import { addOptions, QUESTIONS } from "../options.js";
import { writeText } from "../output.js";
import { warnOf } from "../warnings.js";

type Flags = ChannelFlags & { to: TargetName; output?: string; planPoints?: number };

/** Those of every target, apart from the ones that a plan has too. */
const TARGET_OPTIONS: FieldTable = Object.fromEntries(
  Object.values(TARGETS)
    .flatMap(({ options }) => Object.entries(options))
    .filter(([name]) => !(name in PLAN_OPTIONS)),
);

/** The firmware reads its own ADC, so flags that give a divider need not give an input. */
async function firmwareChannel(flags: Flags): Promise<{ name?: string; channel: Channel }> {
  if ((flags.profile ?? flags.sheet) !== undefined) return loadChannel(flags);
  const { circuit, input } = await partialChannel(flags);
  if (circuit?.type !== "divider" || input) return loadChannelWithAnyInput(flags);
  const { channel } = await loadChannel({ ...flags, bits: 12 });
  return { channel: { ...channel, input: undefined } };
}

/** Every channel of the profile or sheet, whichever --channel picks. */
async function savedChannels(flags: Flags): Promise<Record<string, Channel>> {
  if (flags.profile !== undefined) return (await readProfile(flags.profile)).channels;
  if (flags.sheet === undefined)
    throw usageError("--cold-junction-channel names a channel of a profile; add --profile");
  const rows = await (await import("../sheet.js")).sheetChannels(flags);
  return Object.fromEntries(rows.map(({ name, channel }) => [name, channel as Channel]));
}

async function channelsFor({ kind, takesProfile }: Target, flags: Flags): Promise<ExportRequest["channels"]> {
  const profile = takesProfile ? await loadProfile(flags) : undefined;
  if (profile) return Object.entries(profile.channels).map(([name, channel]) => ({ name, channel }));
  if (kind === "table") return [await loadChannelWithAnyInput(flags)];
  return [await (kind === "firmware" ? firmwareChannel(flags) : loadChannel(flags))];
}

/** The arguments as given, less the output file, so that a header is the same wherever it is written. */
function argumentsOfExport(): string[] {
  const isOutputFlag = (word: string): boolean => word === "-o" || word === "--output";
  return process.argv
    .slice(2)
    .filter((word, i, words) => !(isOutputFlag(word) || isOutputFlag(words[i - 1]) || /^(-o|--output=)/.test(word)));
}

function refuseStrayFlags({ options, takesPlan }: Target, flags: Flags): void {
  const taken = { ...options, ...(takesPlan && PLAN_OPTIONS) };
  const stray = flagsOf({ ...TARGET_OPTIONS, ...PLAN_OPTIONS }).find(
    ({ path, property }) => flags[property] !== undefined && !(path in taken),
  );
  if (stray) throw usageError(`--${stray.name} does not apply to --to ${flags.to}`);
  if (flags.planPoints !== undefined && !takesPlan) throw usageError(`--points N does not apply to --to ${flags.to}`);
}

async function run(given: Flags): Promise<void> {
  if (given.to === undefined) throw lacking("--to is missing; it says what to print");
  const flags: Flags = { ...given, column: given.column ?? given.columns };
  const target = TARGETS[flags.to];
  refuseStrayFlags(target, flags);
  const channels = await channelsFor(target, flags);
  // Any other target needs them only to say, in a refusal, that SQL would do.
  const isSaved = (flags.profile ?? flags.sheet) !== undefined;
  const needsJunctions = channels[0].channel.coldJunction?.channel !== undefined && (target.kind === "sql" || isSaved);
  const {
    text,
    issues,
    plans = [],
  } = exportChannels({
    target: flags.to,
    channels,
    junctions: needsJunctions ? await savedChannels(flags) : undefined,
    options: settingsFrom(target.options, flags),
    plan: { ...settingsFrom<PlanOptions>(PLAN_OPTIONS, flags), points: flags.planPoints },
    command: argumentsOfExport(),
  });
  warnOf(issues);
  for (const { channel, summary } of plans) say(plans.length > 1 ? `${channel}: ${summary}` : summary);
  await writeText(text, flags.output, channelFiles(flags));
}

/** --points is a table sensor's rows, and also, as a bare number, a plan's size. Call this after adding the channel's flags. */
function sharePointsFlag(command: Command): Command {
  const points = command.options.find((each) => each.long === "--points") as Option;
  const parseRows = points.parseArg as (text: string, earlier: unknown) => unknown;
  points.description += `; or, as one number, ${PLAN_OPTIONS.points.help}`;
  points.argParser((text, earlier) => {
    if (!/^\d+$/.test(text)) return parseRows(text, earlier || undefined);
    command.setOptionValue("planPoints", Number(text));
    return earlier;
  });
  // Commander stores an empty string where a parser gives nothing.
  return command.hook(
    "preAction",
    () => void command.setOptionValue("points", command.getOptionValue("points") || undefined),
  );
}

export function define(command: Command): void {
  command
    .summary("print a channel as C, Python, JS, SQL, a table or firmware settings")
    .description("Print a channel as C, Python, JavaScript, SQL, a table or a firmware's settings.")
    .optionsGroup(QUESTIONS.output)
    .addOption(new Option("--to <target>", "what to print").choices(Object.keys(TARGETS)))
    .option("-o, --output <file>", "write to this file, and not to standard output")
    .addOption(new Option("--columns <name>").conflicts("column").hideHelp());
  addOptions(command, TARGET_OPTIONS);
  const maxErrorC = { ...PLAN_OPTIONS.maxErrorC, help: `${PLAN_OPTIONS.maxErrorC.help}; for a firmware too` };
  addOptions(command, { ...PLAN_OPTIONS, maxErrorC }, QUESTIONS.plan);
  sharePointsFlag(addChannelFlags(command)).action(run);
}
