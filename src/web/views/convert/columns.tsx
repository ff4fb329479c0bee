// The log's columns, each with a box to tick if it is a sensor.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { looksLikeWords } from "../../../jobs/looks-like.js";
import { whole } from "../../format.js";
import type { SurveyedColumn } from "../../jobs/survey.js";
import { usedOf } from "../../state/channels.js";
import { isPlacedElsewhere } from "../../state/log.js";
import { columnLabel, indexOfColumn, indexOfNeed, needsOf } from "../../state/needs.js";
import { store, useAppState } from "../../state/store.js";
import { Badge, Scroller } from "../../widgets.js";
import { type Columns, readersOf, tickColumns } from "./channels.js";

const SHOWN_COLUMNS = 1024;
const SHOWN_READERS = 8;
const HEADINGS = ["Sensor columns", "Used as", "Looks like", "First values"];

export function ColumnTable({ columns }: { columns: Columns }): VNode {
  const state = useAppState();
  const timeColumn = state.log?.format.timeColumn;
  const readers = readersOf(state, columns);
  const needs = usedOf(state).flatMap((entry) => (isPlacedElsewhere(state, entry) ? [] : needsOf(entry)));
  const roles = new Map(needs.map((need) => [indexOfNeed(need, columns), need.role]));
  /** The box last clicked, from which a click with Shift goes on. */
  const anchor = useRef<number>(undefined);

  function onClick(index: number, { shiftKey, currentTarget }: MouseEvent): void {
    const from = shiftKey ? (anchor.current ?? index) : index;
    const isBetween = (i: number): boolean => Math.min(from, index) <= i && i <= Math.max(from, index);
    const indexes = [...columns.keys()].filter((i) => i === index || (isBetween(i) && columns[i].hasNumbers));
    anchor.current = index;
    store.edit((draft) => tickColumns(draft, columns, indexes, (currentTarget as HTMLInputElement).checked));
  }

  function rowOf(each: SurveyedColumn, i: number): VNode {
    const names = readers[i].filter((entry) => !entry.isLeftOut).map(({ name }) => name);
    const others = names.filter((name) => name !== each.name.trim());
    const isTime = timeColumn === undefined ? each.isTime : indexOfColumn(timeColumn, columns) === i;
    return (
      <tr key={i} class={each.hasNumbers ? undefined : "words"}>
        <th scope="row">
          <label class="choice">
            <input
              autocomplete="off"
              type="checkbox"
              name={`sensor-${i}`}
              checked={names.length > 0}
              // The made-up log goes with the example's channels as they are.
              disabled={!state.log}
              onClick={(event) => onClick(i, event)}
            />
            {columnLabel(each)}
          </label>
        </th>
        <td>
          <span class="uses">
            {others.slice(0, SHOWN_READERS).map((name) => (
              <Badge key={name} tone="plain">
                {name}
              </Badge>
            ))}
            {others.length > SHOWN_READERS && `and ${others.length - SHOWN_READERS} more`}
            {names.length === 0 && (roles.get(i) ?? (isTime && "time"))}
          </span>
        </td>
        <td class="looks">{looksLikeWords(each.looksLike)}</td>
        <td class="values">
          {each.firstValues.map((text, row) => (
            <span key={row}>{text.slice(0, 80)}</span>
          ))}
        </td>
      </tr>
    );
  }

  return (
    <Scroller label="Columns of the log">
      <table class="log-columns" aria-label="Columns">
        {columns.length > SHOWN_COLUMNS && (
          <caption>
            The first {whole(SHOWN_COLUMNS)} of {whole(columns.length)} columns
          </caption>
        )}
        <thead>
          <tr>
            {HEADINGS.map((text) => (
              <th key={text} scope="col">
                {text}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>{columns.slice(0, SHOWN_COLUMNS).map(rowOf)}</tbody>
      </table>
    </Scroller>
  );
}
