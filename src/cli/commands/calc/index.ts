import type { Command } from "commander";
import type { BudgetOptions, KnownQuantity } from "../../../calibrate/index.js";
import { BUDGET_OPTIONS, budgetOf } from "../../../jobs/budget.js";
import { POINT_OPTIONS, pointOf } from "../../../jobs/operating-point.js";
import type { ChannelFlags } from "../../../read/flags/channel-flags.js";
import { isCryogenic } from "../../../read/units/temperature.js";
import { usageError } from "../../../settings/errors.js";
import type { FieldTable } from "../../../settings/field.js";
import { flagsOf, settingsFrom } from "../../../settings/flags.js";
import type { Channel } from "../../../settings/types.js";
import { addChannelFlags } from "../../channel-flags.js";
import { channelFiles, loadChannelWithAnyInput } from "../../channels.js";
import { jsonText } from "../../json.js";
import { addOptions, QUESTIONS } from "../../options.js";
import { writeText } from "../../output.js";
import { vocabularyOf } from "../../vocabulary.js";
import { warnOf } from "../../warnings.js";
import { budgetPlot, budgetReport } from "./budget-report.js";
import { pointReport } from "./point-report.js";

type Flags = ChannelFlags & { json?: boolean; plot?: string };

const PLOT_STEPS = 400;

function givenFlags(table: FieldTable, flags: Flags): string[] {
  return flagsOf(table)
    .filter(({ property }) => flags[property] !== undefined)
    .map(({ name }) => `--${name}`);
}

function printPoint(channel: Channel, flags: Flags): Promise<void> {
  const { point, issues } = pointOf(channel, settingsFrom<KnownQuantity>(POINT_OPTIONS, flags));
  warnOf(issues);
  const { sensor } = channel;
  const isColdTable = typeof sensor === "object" && sensor.type === "table" && isCryogenic(sensor.points);
  const inKelvin = isColdTable || flags.temperatureUnit === "K";
  return writeText(flags.json ? jsonText(point) : pointReport(point, channel, inKelvin));
}

async function printBudget(channel: Channel, flags: Flags, command: Command): Promise<void> {
  const options = { ...settingsFrom<BudgetOptions>(BUDGET_OPTIONS, flags), vocabulary: vocabularyOf(command) };
  const budget = budgetOf({ channel, options });
  if (flags.plot !== undefined) {
    const plotted = budgetOf({ channel, options, stepFor: (widthC) => widthC / PLOT_STEPS });
    await writeText(budgetPlot(plotted), flags.plot, channelFiles(flags));
  }
  if (flags.plot !== "-") await writeText(flags.json ? jsonText(budget) : budgetReport(budget, channel));
  warnOf(budget.issues);
}

async function run(flags: Flags, command: Command): Promise<void> {
  const [first, second] = givenFlags(POINT_OPTIONS, flags);
  if (second) throw usageError(`${first} and ${second} each fix the other; give one of them`);
  const [budgetFlag = flags.plot && "--plot"] = givenFlags(BUDGET_OPTIONS, flags);
  if (first && budgetFlag) throw usageError(`${budgetFlag} is for the error budget; leave out ${first} to get that`);
  const { channel } = await loadChannelWithAnyInput(flags);
  await (first ? printPoint(channel, flags) : printBudget(channel, flags, command));
}

export function define(command: Command): void {
  command
    .summary("temperature, resistance, voltage and reading from any one of them, or an error budget")
    .description(
      "Give one of temperature, resistance, voltage and reading to get the others. " +
        "Give none to get an error budget across the range.",
    )
    .optionsGroup(QUESTIONS.output)
    .option("--plot <file>", "draw the budget as an SVG")
    .option("--json", "print the result as JSON");
  addOptions(command, POINT_OPTIONS, QUESTIONS.point);
  addOptions(command, BUDGET_OPTIONS, QUESTIONS.budget);
  addChannelFlags(command).action(run);
}
