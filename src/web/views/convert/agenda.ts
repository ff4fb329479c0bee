// What has to be settled before a log can be converted. It is asked one thing at a time.
import { withMadeUp } from "../../changes/example-question.js";
import { usedOf } from "../../state/channels.js";
import { type Entry, isBlank } from "../../state/entry.js";
import { isPlacedElsewhere } from "../../state/log.js";
import type { State } from "../../state/state.js";
import { type Columns, isUnplaced } from "./channels.js";
import { lackedColumns } from "./place-question.js";

export interface Agenda {
  /** The channels whose columns the log lacks. */
  lost: Entry[];
  /** Those that have a place, and no sensor yet. */
  blank: Entry[];
  /** Undefined once all is settled. */
  next?: "places" | "example" | "columns" | "sensor";
}

/** With `findsWanted`, the converter has found every column that the channels need, though the survey did not. */
export function agendaOf(state: State, columns: Columns, findsWanted = false): Agenda {
  const used = usedOf(state);
  const isLost = (entry: Entry): boolean =>
    !findsWanted && columns.length > 0 && lackedColumns(entry, columns).length > 0;
  const placed = used.filter((entry) => !(isUnplaced(entry) && (isBlank(entry) || isLost(entry))));
  const lost = placed.length > 0 ? used.filter(isLost) : [];
  const blank = placed.filter(isBlank);
  const open = {
    places: lost.length > 0 || used.some((entry) => isPlacedElsewhere(state, entry)),
    example: state.log !== undefined && withMadeUp(used).length > 0,
    columns: placed.length === 0,
    sensor: blank.length > 0,
  };
  return { lost, blank, next: (Object.keys(open) as (keyof typeof open)[]).find((question) => open[question]) };
}
