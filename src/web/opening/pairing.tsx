// Pairs a sheet's rows that have no column with the open log's columns, in order.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { SheetChannel } from "../../read/sheet/load-sheet.js";
import { counted } from "../../settings/words.js";
import type { SurveyedColumn as Column } from "../jobs/survey.js";
import { useJob } from "../jobs/use-job.js";
import { usedOf } from "../state/channels.js";
import { type Entry, wantedColumn } from "../state/entry.js";
import { indexOfColumn } from "../state/needs.js";
import type { State } from "../state/state.js";
import { store, useAppState } from "../state/store.js";
import { Button } from "../widgets.js";

/** A sheet's rows, by the ids of the channels that they became. */
export type RowsById = Map<number, SheetChannel>;

/** The sheet's channels for which the log has no column. */
export function unplaced(state: State, rows: RowsById, columns: Column[]): Entry[] {
  return state.entries.filter(({ id, name, channel, isLeftOut }) => {
    const hasPlace = channel.column !== undefined || channel.pattern !== undefined || indexOfColumn(name, columns) >= 0;
    return rows.has(id) && !isLeftOut && !hasPlace;
  });
}

/** Those with numbers in them that are neither the time nor any channel's. */
function freeColumns(columns: Column[], entries: readonly Entry[]): Column[] {
  const taken = new Set(entries.map((entry) => indexOfColumn(wantedColumn(entry), columns)));
  return columns.filter(({ hasNumbers, isTime }, i) => hasNumbers && !isTime && !taken.has(i));
}

/** Such as R1, R2 and R3. */
const isSeries = (run: Column[]): boolean => new Set(run.map(({ name }) => name.replace(/\d+/g, "0"))).size === 1;

const labelOf = (run: Column[]): string => [...new Set([run[0].name, run[run.length - 1].name])].join(" to ");

export function Pairing({ rows }: { rows: RowsById }): VNode | null {
  const state = useAppState();
  const { log } = state;
  const [picked, pick] = useState<string>();
  // The Convert view says why a log cannot be read.
  const { result: columns } = useJob("preview", log && { file: log.file, format: log.format });
  const lost = columns ? unplaced(state, rows, columns) : [];
  if (!columns || lost.length === 0) return null;

  // The rows of a long log share one column.
  const width = lost.every(({ channel }) => channel.where) ? 1 : lost.length;
  const free = freeColumns(columns, usedOf(state));
  const runs = free.map((_, i) => free.slice(i, i + width)).filter((run) => run.length === width);
  const lack = `${counted(lost.length, "row")} of the sheet ${lost.length === 1 ? "has" : "have"} no column`;
  if (runs.length === 0) return <p>{`${lack}, and the log has ${counted(free.length, "column")} to spare.`}</p>;
  const run = runs.find((each) => labelOf(each) === picked) ?? runs.find(isSeries) ?? runs[0];

  const pair = (draft: State): void => {
    for (const [i, entry] of unplaced(draft, rows, columns).entries()) {
      const { column } = run[i] ?? run[0];
      entry.channel = { column, ...entry.channel };
      if (!rows.get(entry.id)?.isNamed) entry.name = typeof column === "number" ? `column${column}` : column;
    }
  };
  return (
    <div class="actions">
      {lack}. In order, they are
      <div class="control">
        <select
          autocomplete="off"
          aria-label="Columns for the sheet's rows"
          value={labelOf(run)}
          onChange={({ currentTarget }) => pick(currentTarget.value)}
        >
          {runs.map(labelOf).map((label) => (
            <option key={label} value={label}>
              {label}
            </option>
          ))}
        </select>
      </div>
      <Button onPress={() => store.edit(pair)}>Pair</Button>
    </div>
  );
}
