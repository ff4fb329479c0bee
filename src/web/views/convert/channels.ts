// How the log's columns and the channels answer to each other, and the recipes that tie them together.
import type { Channel } from "../../../index.js";
import type { SurveyedColumn } from "../../jobs/survey.js";
import { addEntry, entryOf, FRESH_NAME, orderedOf, unusedName, usedOf } from "../../state/channels.js";
import { type Entry, isBlank, takeSettings, wantedColumn } from "../../state/entry.js";
import { isPlacedElsewhere } from "../../state/log.js";
import { indexOfColumn, readsColumn } from "../../state/needs.js";
import { copyOf } from "../../state/plain.js";
import type { State } from "../../state/state.js";

export type Columns = readonly SurveyedColumn[];

export const columnIndex = (entry: Entry, columns: Columns): number => indexOfColumn(wantedColumn(entry), columns);

/** The channel that a fresh profile starts with, which the first chosen column takes over. */
export const isUnplaced = (entry: Entry): boolean =>
  entry.name === FRESH_NAME && entry.channel.column === undefined && readsColumn(entry);

/** The channels of each column, with those that are left out. A position in another log is none in this one. */
export function readersOf(state: State, columns: Columns): Entry[][] {
  const readers = columns.map((): Entry[] => []);
  for (const entry of orderedOf(state)) {
    if (readsColumn(entry) && !isPlacedElsewhere(state, entry)) readers[columnIndex(entry, columns)]?.push(entry);
  }
  return readers;
}

/** Its sensor is left to be described. */
function addChannel(draft: State, wantedName: string, place: Partial<Channel>, spare?: Entry): void {
  if (spare) Object.assign(spare, { name: unusedName(draft, wantedName), channel: { ...place, ...spare.channel } });
  else addEntry(draft, wantedName, place);
}

/** One that has been described is kept, for another log. */
function dropChannel({ entries }: State, entry: Entry): void {
  if (!isBlank(entry)) entry.isLeftOut = true;
  else if (entries.length === 1) Object.assign(entry, { name: FRESH_NAME, channel: {} });
  else entries.splice(entries.indexOf(entry), 1);
}

export function tickColumns(draft: State, columns: Columns, indexes: readonly number[], isTicked: boolean): void {
  const readers = readersOf(draft, columns);
  const spares = usedOf(draft).filter((entry) => isUnplaced(entry) && columnIndex(entry, columns) < 0);
  for (const index of indexes) {
    const { name, column } = columns[index];
    if (isTicked && readers[index].length === 0) {
      addChannel(draft, name.trim() || `column${index + 1}`, { column }, spares.pop());
    }
    for (const entry of readers[index]) {
      if (isTicked) {
        entry.isLeftOut = undefined;
        // A column that is called as a fresh channel is has found one, which must now stay with it.
        entry.channel.column ??= column;
      } else dropChannel(draft, entry);
    }
  }
}

export function readPattern(draft: State, name: string, pattern: string): void {
  const known = draft.entries.find(({ channel }) => channel.pattern === pattern);
  if (known) known.isLeftOut = undefined;
  else addChannel(draft, name, { pattern }, usedOf(draft).find(isUnplaced));
}

/** Each of these channels takes the first id's rows, and a copy of it takes each other id's. */
export function splitByIds(draft: State, whole: readonly Entry[], { name, column, ids = [] }: SurveyedColumn): void {
  for (const source of whole) {
    const entry = entryOf(draft, source.id);
    const at = draft.entries.indexOf(entry);
    ids.forEach((id, i) => {
      const label = /^\p{L}/u.test(id) ? id : `${name} ${id}`;
      const partName = unusedName(draft, whole.length > 1 ? `${label} ${source.name}` : label);
      const channel = { ...copyOf(source.channel), column: wantedColumn(source), where: { [column]: id } };
      if (i === 0) Object.assign(entry, { name: partName, channel });
      else takeSettings(addEntry(draft, partName, channel, at + i), source);
    });
  }
}
