import { type Command, Option } from "commander";
import { lacksColumn, sharedColumn } from "../../jobs/log-request.js";
import { expandColumns } from "../../read/column-names.js";
import { show, usageError } from "../../settings/errors.js";
import { parseColumn } from "../../settings/parse.js";
import { MAX_CHANNELS } from "../../settings/profile-fields.js";
import type { Channel, Profile } from "../../settings/types.js";
import { counted } from "../../settings/words.js";
import { addChannelFlags } from "../channel-flags.js";
import { channelFiles, loadChannel, loadProfile, loadSheet } from "../channels.js";
import { type ColumnFlags, columnsAndNames } from "../column-flags.js";
import { refuseInputs } from "../destination.js";
import { say } from "../failure.js";
import { QUESTIONS } from "../options.js";
import { openProfileFile } from "../profile-file.js";

type Flags = ColumnFlags & { output?: string };
type Entry = [name: string, channel: Channel];
type Column = string | number;

const nameOfColumn = (column: Column): string => (typeof column === "number" ? `column${column}` : column);

function listOf(columns: string[]): Column[] {
  const items = columns.flatMap((text) => expandColumns(text)).map((item) => parseColumn(String(item)));
  const pattern = items.find((item) => String(item).includes("*"));
  if (pattern)
    throw usageError(
      `--columns has ${show(pattern)}, but there is no log to match; give names, or numbers such as 4-19`,
    );
  if (items.length > MAX_CHANNELS) throw usageError(`--columns has ${items.length}, and the limit is ${MAX_CHANNELS}`);
  return items;
}

async function sheetEntries(flags: Flags, columns?: string[]): Promise<Entry[]> {
  const rows = await loadSheet(flags);
  if (!columns) return rows.map(({ name, channel }) => [name, channel as Channel]);
  const unplaced = rows.filter(lacksColumn);
  const places = listOf(columns);
  const isShared = unplaced.length > 0 && sharedColumn(unplaced, columns) !== undefined;
  if (!isShared && places.length !== unplaced.length) {
    throw usageError(
      `--columns has ${counted(places.length, "column")}, and the sheet has ${counted(unplaced.length, "row")} without one`,
    );
  }
  return rows.map((row) => {
    if (!lacksColumn(row)) return [row.name, row.channel as Channel];
    const column = places[isShared ? 0 : unplaced.indexOf(row)];
    return [row.isNamed ? row.name : nameOfColumn(column), { column, ...row.channel } as Channel];
  });
}

async function entriesOf(flags: Flags, columns?: string[]): Promise<Entry[]> {
  if (flags.sheet !== undefined) return sheetEntries(flags, columns);
  const saved = columns ? undefined : await loadProfile(flags);
  if (saved) return Object.entries(saved.channels);
  const { column: _, ...channel } = (await loadChannel(flags)).channel;
  if (columns) return listOf(columns).map((column) => [nameOfColumn(column), { column, ...channel }]);
  return (columnsAndNames(flags).names ?? ["sensor"]).map((name) => [name, channel]);
}

/** A channel that went by its column's name keeps that column. */
function renamed(entries: Entry[], names: string[], keepsColumns: boolean): Entry[] {
  if (names.length !== entries.length)
    throw usageError(`--names has ${counted(names.length, "name")} for ${counted(entries.length, "channel")}`);
  return entries.map(([old, channel], i) => {
    const isPlaced = !keepsColumns || old === names[i] || channel.pattern !== undefined;
    return [names[i], isPlaced ? channel : { column: old, ...channel }];
  });
}

async function writeProfile(flags: Flags): Promise<void> {
  const { columns, names } = columnsAndNames(flags);
  const found = await entriesOf(flags, columns);
  const isNamed = flags.sheet === undefined || (await loadSheet(flags)).every((row) => row.isNamed);
  const entries = names ? renamed(found, names, isNamed) : found;
  const [repeated] = entries.find(([name], i) => entries.findIndex(([other]) => other === name) < i) ?? [];
  if (repeated) throw usageError(`two channels are named ${show(repeated)}; give each its own with --names`);
  const saved = flags.profile === undefined ? undefined : await loadProfile(flags);
  const profile: Profile = { ...saved, version: 1, channels: Object.fromEntries(entries) };
  // A profile may be rewritten in place, unless channels would be lost.
  const isWhole = saved && flags.channel === undefined;
  const inputs = channelFiles(flags).filter((path) => !(isWhole && path === flags.profile));
  if (flags.output !== undefined && flags.output !== "-") refuseInputs([flags.output], inputs);
  await (await openProfileFile(flags.output)).replace(profile, inputs);
  if (flags.output !== undefined && flags.output !== "-")
    say(`wrote ${counted(entries.length, "channel")} to ${flags.output}`);
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

export function define(command: Command): void {
  command
    .summary("save flags or a sheet as a profile")
    .description("Write a profile: from flags, from a sheet, or from another profile with flags applied.")
    .optionsGroup(QUESTIONS.log)
    .option("--columns <names>", "headings, or numbers such as 2,4-19: a channel for each", collect)
    .addOption(new Option("--column <name>").argParser(collect).hideHelp())
    .optionsGroup(QUESTIONS.output)
    .option("--names <names>", "what to call the channels; default: as the columns")
    .option("-o, --output <file>", "a new file, or a profile to replace; default: standard output");
  addChannelFlags(command).action(writeProfile);
}
