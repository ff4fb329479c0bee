// The flags that a channel still lacks. The model says which, as it is given a stand-in for one after another.
import { channelIssuesOf, withAnyInput } from "../../jobs/channel.js";
import type { SurveyedColumn } from "../../jobs/survey-log.js";
import { flagOfField } from "../../read/flags/channel-flags.js";
import type { Issue } from "../../settings/issue.js";
import { partialChannel } from "../channels.js";
import type { DraftCommand } from "./draft-command.js";
import { unlessRefused } from "./named-file.js";

/** Each round settles a field, and no channel needs more than a few. */
const MAX_ROUNDS = 12;
const VOLTS_PER_UNIT: Record<string, number> = { volts: 1, millivolts: 1e-3, microvolts: 1e-6 };
/** Type E, which gives the most, gives 76 mV at its hottest. */
const MAX_THERMOCOUPLE_VOLTS = 0.08;

function mayBeThermocouple({ looksLike, firstValues }: SurveyedColumn): boolean {
  const volts = firstValues.map((text) => Number.parseFloat(text.replace(",", ".")) * VOLTS_PER_UNIT[looksLike.kind]);
  return looksLike.kind !== "volts" && volts.every((each) => Math.abs(each) < MAX_THERMOCOUPLE_VOLTS);
}

function addScaled(draft: DraftCommand, type: string, scale: number | undefined): void {
  draft.add("input", type);
  if (scale === undefined) draft.ask("scale");
  else if (scale !== 1 && draft.lacks("scale")) draft.add("scale", String(scale), scale);
}

function addInput(draft: DraftCommand, readings?: SurveyedColumn): void {
  if (!draft.lacks("input")) return;
  const look = readings?.looksLike;
  const isCounts = !look || look.kind === "counts" || look.kind === "hexadecimal";
  if (isCounts && draft.lacks("scale")) draft.ask("bits");
  else if (look?.kind === "ohms") addScaled(draft, "ohms", look.ohmsPerUnit);
  else if (look && look.kind in VOLTS_PER_UNIT) addScaled(draft, "volts", VOLTS_PER_UNIT[look.kind]);
  else {
    draft.ask("input");
    return;
  }
  if (look && "isStated" in look && look.isStated) return;
  draft.notes.push(
    isCounts
      ? "If the readings are not an ADC's counts, give --input volts or --input ohms in place of --bits."
      : "--input is a guess from the column's heading and values, so check it.",
  );
}

function addFor(draft: DraftCommand, field: string, readings?: SurveyedColumn): void {
  if (field === "input" || field === "input.type") addInput(draft, readings);
  else if (field === "circuit") {
    if (!draft.lacks("fixed-ohms")) return;
    draft.ask("fixed-ohms");
    draft.ask("side");
    const sensors = draft.blanks.has("SENSOR") ? " A thermocouple, or a chip such as tmp36, needs neither." : "";
    draft.notes.push(
      `--fixed-ohms and --side describe a divider. For a board such as max31865, give --module in their place.${sensors}`,
    );
  } else if (field === "sensor") {
    draft.ask("sensor");
    // `fit` has no such flag, and its circuit is checked with the stand-in alone.
    if (draft.flags.sensor === undefined) draft.flags.sensor = "pt100";
    else if (draft.blanks.has("SENSOR") && readings && mayBeThermocouple(readings)) draft.flags.sensor = "type-k";
  } else draft.ask(flagOfField(field)?.slice(2) ?? "");
}

const missingFields = (issues: readonly Issue[]): string[] =>
  issues.flatMap(({ code, field }) => (code === "missing-field" && field ? field : []));

export interface ChannelNeeds {
  /** What the command was refused for, which may be more than the model asks. */
  issues: readonly Issue[];
  readings?: SurveyedColumn;
  needsInput: boolean;
}

export async function completeChannel(
  draft: DraftCommand,
  { issues, readings, needsInput }: ChannelNeeds,
): Promise<void> {
  const isBareHexadecimal = readings?.looksLike.kind === "hexadecimal" && !/^0x/i.test(readings.firstValues[0]);
  if (isBareHexadecimal && draft.lacks("radix")) draft.add("radix", "16", 16);
  const settled = new Set<string>();
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const channel = await unlessRefused(partialChannel(draft.flags));
    if (!channel) return;
    const own = channelIssuesOf(needsInput ? channel : withAnyInput(channel));
    const field = missingFields([...own, ...issues]).find((each) => flagOfField(each) && !settled.has(each));
    if (field === undefined) return;
    settled.add(field);
    addFor(draft, field, readings);
  }
}
