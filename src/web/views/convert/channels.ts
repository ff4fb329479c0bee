// How the log's columns and the workspace's channels answer to each other.

import type { Channel } from "../../../index.js";
import { looseName } from "../../../read/column-names.js";
import { setValueAt } from "../../form/paths.js";
import type { SurveyedColumn } from "../../jobs/survey.js";
import { type Entry, isBlank, takeSettings, wantedColumn } from "../../state/entry.js";
import { FRESH_NAME, type Workspace } from "../../workspace.js";

/** A place among the columns, or -1. The converter has the last word. */
export function indexOfColumn(wanted: string | number, columns: readonly Pick<SurveyedColumn, "column">[]): number {
  if (typeof wanted === "number") return wanted <= columns.length ? wanted - 1 : -1;
  const exact = columns.findIndex(({ column }) => column === wanted);
  const loose = looseName(wanted);
  return exact >= 0
    ? exact
    : columns.findIndex(({ column }) => typeof column === "string" && looseName(column) === loose);
}

export const readsColumn = ({ channel }: Entry): boolean => channel.pattern === undefined;

/** A column that a channel cannot do without. */
interface Need {
  role: "reading" | "supply" | "cold junction" | "id";
  column: string | number;
  choose(column: string | number): void;
}

export function needsOf(entry: Entry): Need[] {
  const { channel } = entry;
  const at = (role: Need["role"], path: string, column?: string | number): Need[] =>
    column === undefined ? [] : [{ role, column, choose: (chosen) => setValueAt(channel, path, chosen) }];
  const cells = Object.entries(channel.where instanceof Object ? channel.where : {});
  const ids = cells.map(
    ([key], i): Need => ({
      role: "id",
      column: key,
      choose(chosen) {
        channel.where = Object.fromEntries(cells.with(i, [String(chosen), cells[i][1]]));
      },
    }),
  );
  return [
    ...at("reading", "column", readsColumn(entry) ? wantedColumn(entry) : undefined),
    ...at("supply", "supplyColumn", channel.supplyColumn),
    ...at("cold junction", "coldJunction.column", channel.coldJunction?.column),
    ...ids,
  ];
}

/** An id's column is a key, and so is text even where it is a number. */
export function indexOfNeed({ role, column }: Need, columns: readonly SurveyedColumn[]): number {
  const index = indexOfColumn(column, columns);
  return index < 0 && role === "id" && /^\d+$/.test(String(column)) ? indexOfColumn(Number(column), columns) : index;
}

/** The channel that a fresh profile starts with, which the first chosen column takes over. */
export const isUnplaced = (entry: Entry): boolean =>
  entry.name === FRESH_NAME && entry.channel.column === undefined && readsColumn(entry);

/** Its sensor is left to be described. */
export function addChannel(workspace: Workspace, wantedName: string, place: Partial<Channel>, spare?: Entry): void {
  if (spare) Object.assign(spare, { name: workspace.unusedName(wantedName), channel: { ...place, ...spare.channel } });
  else workspace.add(wantedName, place);
}

/** One that has been described is kept, for another log. */
export function dropChannel(workspace: Workspace, entry: Entry): void {
  const { entries } = workspace;
  if (!isBlank(entry)) entry.isLeftOut = true;
  else if (entries.length === 1) Object.assign(entry, { name: FRESH_NAME, channel: {} });
  else entries.splice(entries.indexOf(entry), 1);
  if (!entries.includes(workspace.selected)) workspace.selected = entries[0];
}

/** Each of these channels becomes one for each id. */
export function splitByIds(
  workspace: Workspace,
  whole: readonly Entry[],
  { name, column, ids = [] }: SurveyedColumn,
): void {
  const { entries } = workspace;
  for (const entry of whole) {
    let at = entries.indexOf(entry);
    entries.splice(at, 1);
    for (const id of ids) {
      const label = /^\p{L}/u.test(id) ? id : `${name} ${id}`;
      const place = { ...entry.channel, column: wantedColumn(entry), where: { [column]: id } };
      const part = workspace.add(whole.length > 1 ? `${label} ${entry.name}` : label, place, at++);
      takeSettings(part, entry);
      if (workspace.selected === entry) workspace.selected = part;
    }
  }
  workspace.changed();
}
