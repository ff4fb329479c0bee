// `compare`: every fixed-point strategy for one channel, side by side.

import type { Command } from "commander";
import type { CompareOptions } from "../../../fixed/index.js";
import { COMPARE_OPTIONS, type ComparedPlan, type CompareResult, comparePlans } from "../../../jobs/compare.js";
import type { ChannelFlags } from "../../../read/flags/channel-flags.js";
import { usageError } from "../../../settings/errors.js";
import { settingsFrom } from "../../../settings/flags.js";
import { addChannelFlags } from "../../channel-flags.js";
import { channelFiles, loadChannel } from "../../channels.js";
import { jsonText } from "../../json.js";
import { addOptions, QUESTIONS } from "../../options.js";
import { writeText } from "../../output.js";
import { textTable } from "../../text-table.js";
import { vocabularyOf } from "../../vocabulary.js";
import { warnOf } from "../../warnings.js";
import { errorPlot } from "./plot.js";

type CompareFlags = ChannelFlags & { plot?: string; json?: boolean };

const HEADINGS = ["strategy", "size", "worst °C", "RMS °C", "flash", "cycles", "constants", "wasm ns", "JS ns", ""];

const TIMED_TURN_MS = 0.25;

function table({ ranking }: CompareResult): string {
  const rows = ranking.map(({ plan, speed, words, isShortlisted, isRecommended, shortfall = "" }) => [
    `${isShortlisted ? "*" : " "} ${plan.strategy}`,
    words.size,
    ...[plan.maxErrorC, plan.rmsErrorC].map((errorC) => (Math.ceil(errorC * 1e4) / 1e4).toFixed(4)),
    ...[plan.estimate.flashBytes, plan.estimate.cycles, plan.bytes].map((figure) => String(figure ?? "-")),
    ...[speed.wasmNs, speed.jsNs].map((ns) => ns?.toFixed(2) ?? "-"),
    isRecommended ? "recommended" : shortfall,
  ]);
  return textTable([[`  ${HEADINGS[0]}`, ...HEADINGS.slice(1)], ...rows], [0, 1, HEADINGS.length - 1]);
}

function advice({ plans, words }: CompareResult, goal: CompareOptions): string[] {
  const recommended = plans.find(({ isRecommended }) => isRecommended);
  if (!recommended) return [words.miss ?? "Add --max-error to size each strategy for it, and to get a recommendation."];
  const { optimize = COMPARE_OPTIONS.optimize.default, maxErrorC } = goal;
  return [
    `Recommended for ${optimize} within ${maxErrorC} °C: ${recommended.words.name}.`,
    "`thermistry export --to c` with the same flags prints it as a C header.",
  ];
}

function report(result: CompareResult, goal: CompareOptions): string {
  const { plans, refused } = result;
  const { chip, range, errorsOnTop } = result.words;
  const { fractionBits, scale } = plans[0].plan;
  const notesOn = ({ plan, words }: ComparedPlan): string[] => [
    ...(plan.reversals > 0 ? [`${plan.strategy} has steps: ${words.reversals}.`] : []),
    ...(plan.fractionBits === fractionBits
      ? []
      : [`${plan.strategy} has room for only ${plan.fractionBits} fraction bits.`]),
  ];
  return [
    `${range}; results are °C × ${scale}`,
    "",
    table(result),
    goal.maxErrorC === undefined
      ? "* Nothing beats it on worst error, flash and cycles together."
      : "* Nothing within the limits beats it on both flash and cycles.",
    `Flash, in bytes, and cycles are estimates for ${chip}.`,
    "Nanoseconds a count were measured here.",
    ...plans.flatMap(notesOn),
    ...refused.map(({ strategy, reason }) => `${strategy} is left out: ${reason}.`),
    "",
    "Errors are against the channel's own curve, on every count. On top of them come:",
    ...errorsOnTop.map((line) => `  ${line}`),
    "",
    ...advice(result, goal),
    "",
  ].join("\n");
}

function json({ plans, refused }: CompareResult): string {
  const rows = plans.map(({ plan, speed, isUnbeaten, isShortlisted, constants }) => ({
    ...plan,
    engine: undefined,
    ...speed,
    unbeaten: isUnbeaten,
    shortlisted: isShortlisted,
    constants,
  }));
  const recommended = plans.find(({ isRecommended }) => isRecommended)?.plan.strategy ?? null;
  return jsonText({ plans: rows, recommended, refused });
}

async function run(flags: CompareFlags, command: Command): Promise<void> {
  if (flags.plot === "-") throw usageError("--plot needs a file, as the report goes to standard output");
  const { channel } = await loadChannel(flags);
  const goal = { ...settingsFrom<CompareOptions>(COMPARE_OPTIONS, flags), vocabulary: vocabularyOf(command) };
  const result = comparePlans({ channel, goal, turnMs: TIMED_TURN_MS });
  warnOf(result.issues);
  if (flags.plot !== undefined) await writeText(errorPlot(result.plans), flags.plot, channelFiles(flags));
  await writeText(flags.json ? json(result) : report(result, goal));
}

export function define(command: Command): void {
  command
    .summary("compare fixed-point strategies by error, size and speed")
    .description("Build every fixed-point strategy for a channel, run each on every count, and recommend one.")
    .optionsGroup(QUESTIONS.output)
    .option("--plot <file>", "draw the error curves as an SVG")
    .option("--json", "print the report as JSON");
  addChannelFlags(addOptions(command, COMPARE_OPTIONS, QUESTIONS.plan)).action(run);
}
