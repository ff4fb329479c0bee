// Asks where the open log has the channels that were placed in another log, or whose columns it lacks.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Field } from "../../form/field.js";
import { UNCHOSEN } from "../../form/fields.js";
import type { Choice } from "../../form/values.js";
import { quotedFew } from "../../format.js";
import { entryOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { isPlacedElsewhere } from "../../state/log.js";
import { type Column, columnLabel, indexOfNeed, mayBePosition, needsOf } from "../../state/needs.js";
import type { State } from "../../state/state.js";
import { store, useAppState } from "../../state/store.js";
import { Button, type Parent } from "../../widgets.js";

const MAX_CHOOSERS = 64;
const LEAVE_OUT = Symbol("leave out");

type Columns = readonly { name: string; column: Column }[];

export const lackedColumns = (entry: Entry, columns: Columns): string[] =>
  needsOf(entry).flatMap((need) => (indexOfNeed(need, columns) < 0 ? String(need.column) : []));

/** A channel with other positions stays in question, as they have not been answered for. */
export function chooseColumn(draft: State, id: number, needIndex: number, column: Column): void {
  const entry = entryOf(draft, id);
  const needs = needsOf(entry);
  needs[needIndex].choose(column);
  if (!needs.some((need, i) => i !== needIndex && mayBePosition(need))) entry.placedIn = draft.log?.key;
}

interface PlaceQuestionProps extends Parent {
  /** It asks about those whose positions count another log's columns, and shows nothing where there are none. */
  entries: readonly Entry[];
  columns: Columns;
  /** It asks about these too. */
  lost?: readonly Entry[];
  canLeaveOut?: boolean;
}

/** The children are more answers. A list that was answered stays, so that the answer can be changed. */
export function PlaceQuestion({
  entries,
  columns,
  lost = [],
  canLeaveOut,
  children,
}: PlaceQuestionProps): VNode | null {
  const state = useAppState();
  const logKey = state.log?.key;
  const [answered, setAnswered] = useState({ logKey, ids: [] as number[] });
  const answeredIds = answered.logKey === logKey ? answered.ids : [];
  const isOut = (entry: Entry): boolean => Boolean(canLeaveOut && entry.isLeftOut);
  const moved = entries.filter((entry) => !isOut(entry) && isPlacedElsewhere(state, entry));
  const asked = entries.filter((entry) => moved.includes(entry) || lost.includes(entry));
  const listable = entries.filter((entry) => answeredIds.includes(entry.id) || asked.includes(entry));
  if (listable.length === 0) return null;

  function answer(about: readonly Entry[], change: (entry: Entry, draft: State) => void): void {
    setAnswered({ logKey, ids: [...answeredIds, ...about.map(({ id }) => id)] });
    store.edit((draft) => {
      for (const { id } of about) change(entryOf(draft, id), draft);
    });
  }

  function choosersOf(entry: Entry): VNode[] {
    const needs = needsOf(entry).slice(0, isOut(entry) ? 1 : undefined);
    return needs.map((need, i) => {
      const found = columns[indexOfNeed(need, columns)];
      const choices: Choice[] = [
        ...(found ? [] : [UNCHOSEN]),
        ...(canLeaveOut ? [[LEAVE_OUT, "Leave out"] as Choice] : []),
        ...columns.map((each): Choice => [each.column, columnLabel(each)]),
      ];
      const path = `column-${entry.id}-${i}`;
      const label = `Column for ${need.role === "reading" ? "" : `the ${need.role} of `}${entry.name}`;
      const onValue = (choice: unknown): void =>
        answer([entry], (each, draft) => {
          if (canLeaveOut) each.isLeftOut = choice === LEAVE_OUT || undefined;
          if (choice !== LEAVE_OUT && choice !== undefined) chooseColumn(draft, each.id, i, choice as Column);
        });
      const value = isOut(entry) ? LEAVE_OUT : found?.column;
      return <Field key={path} field={{ path, label, choices }} value={value} onValue={onValue} />;
    });
  }

  const lacked = [...new Set(asked.flatMap((entry) => lackedColumns(entry, columns)))];
  const keepable = moved.filter((entry) => lackedColumns(entry, columns).length === 0);
  const keep = (): void => answer(keepable, (entry) => Object.assign(entry, { placedIn: logKey }));
  const leaveOut = (): void => answer(asked, (entry) => Object.assign(entry, { isLeftOut: true }));
  const listed = [...new Set([...listable.slice(0, MAX_CHOOSERS), ...asked.slice(0, 1)])];
  // The lists keep their place in the page once the question is settled, and so keep the focus.
  return (
    <div class={asked.length > 0 ? "question" : "contents"}>
      {asked.length > 0 && (
        <p>
          <strong>Where does this log have your channels?</strong>
          {lacked.length > 0 && ` It has no column ${quotedFew(lacked, "disjunction")}.`}
          {keepable.length > 0 &&
            ` The columns of ${quotedFew(keepable.map(({ name }) => name))} were counted in another log.`}
        </p>
      )}
      <div class="fields choosers">{listed.flatMap(choosersOf)}</div>
      {asked.length > 0 && (
        <div class="actions">
          {keepable.length > 0 && <Button onPress={keep}>In the same places</Button>}
          {canLeaveOut && <Button onPress={leaveOut}>{asked.length > 1 ? "Leave them out" : "Leave it out"}</Button>}
          {children}
        </div>
      )}
    </div>
  );
}
