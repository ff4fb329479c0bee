// The log's columns, each with a box to tick if it is a sensor.

import { type Child, el } from "../../dom.js";
import { UNCHOSEN } from "../../form/fields.js";
import { createRow, type FieldRow } from "../../form/form.js";
import type { Choice } from "../../form/values.js";
import { whole } from "../../format.js";
import type { SurveyedColumn } from "../../jobs/survey.js";
import { type Entry, wantedColumn } from "../../state/entry.js";
import { badge } from "../../widgets.js";
import type { OpenLog, Workspace } from "../../workspace.js";
import { addChannel, dropChannel, indexOfColumn, indexOfNeed, isUnplaced, needsOf, readsColumn } from "./channels.js";

const SHOWN_COLUMNS = 1024;
const SHOWN_READERS = 8;
const LEAVE_OUT = Symbol("leave out");

type Columns = readonly SurveyedColumn[];

export const columnIndex = (entry: Entry, columns: readonly Pick<SurveyedColumn, "column">[]): number =>
  indexOfColumn(wantedColumn(entry), columns);

export const columnLabel = ({ name, column }: Pick<SurveyedColumn, "name" | "column">): string =>
  column === name ? name : name === `column${column}` ? `Column ${column}` : `${name} (column ${column})`;

export function columnChoosers(workspace: Workspace, entry: Entry, columns: Columns, onAnswer: () => void): FieldRow[] {
  return needsOf(entry).flatMap((need, i) => {
    if (entry.isLeftOut && i > 0) return [];
    const found = columns[indexOfNeed(need, columns)];
    const choices: Choice[] = [
      ...(found ? [] : [UNCHOSEN]),
      [LEAVE_OUT, "Leave out"],
      ...columns.map((each): Choice => [each.column, columnLabel(each)]),
    ];
    const label = `Column for ${need.role === "reading" ? "" : `the ${need.role} of `}${entry.name}`;
    const field = { path: `column-${workspace.entries.indexOf(entry)}-${i}`, label, choices };
    return createRow(field, entry.isLeftOut ? LEAVE_OUT : found?.column, (choice) => {
      onAnswer();
      entry.isLeftOut = choice === LEAVE_OUT;
      if (!entry.isLeftOut && choice !== undefined) need.choose(choice as string | number);
      workspace.changed();
    });
  });
}

/** The box last clicked, from which a click with Shift goes on. */
let anchor: { log?: OpenLog; index: number } | undefined;

export function columnTable(
  workspace: Workspace,
  columns: Columns,
  timeColumn: string | number | undefined,
): HTMLElement {
  const readers = columns.map((): Entry[] => []);
  for (const entry of workspace.ordered.filter(readsColumn)) readers[columnIndex(entry, columns)]?.push(entry);
  const spare = (): Entry | undefined =>
    workspace.used.find((entry) => isUnplaced(entry) && !readers.flat().includes(entry));
  const roles = new Map(workspace.used.flatMap(needsOf).map((need) => [indexOfNeed(need, columns), need.role]));

  function tick(index: number, isTicked: boolean): void {
    const { name, column } = columns[index];
    if (!isTicked) for (const entry of readers[index]) dropChannel(workspace, entry);
    else if (readers[index].length === 0)
      addChannel(workspace, name.trim() || `column${index + 1}`, { column }, spare());
    else for (const entry of readers[index]) entry.isLeftOut = false;
    // A column that is called as a fresh channel is has found one, which must now stay with it.
    if (isTicked) for (const entry of readers[index]) entry.channel.column ??= column;
  }

  function onClick(index: number, { shiftKey, target }: MouseEvent): void {
    const from = shiftKey && anchor && anchor.log === workspace.log ? anchor.index : index;
    for (let i = Math.min(from, index); i <= Math.max(from, index); i++) {
      if (i === index || columns[i].hasNumbers) tick(i, (target as HTMLInputElement).checked);
    }
    anchor = { log: workspace.log, index };
    workspace.changed();
  }

  function rowOf(each: SurveyedColumn, i: number): HTMLElement {
    const names = readers[i].filter((entry) => !entry.isLeftOut).map(({ name }) => name);
    const box = el("input", {
      type: "checkbox",
      name: `sensor-${i}`,
      checked: names.length > 0,
      // The made-up log goes with the example's channels as they are.
      disabled: !workspace.log,
      onclick: (event: MouseEvent) => onClick(i, event),
    });
    const isTime = timeColumn === undefined ? each.isTime : indexOfColumn(timeColumn, columns) === i;
    const others = names.filter((name) => name !== each.name.trim());
    const uses: Child[] = [
      ...others.slice(0, SHOWN_READERS).map((name) => badge(name, "plain")),
      others.length > SHOWN_READERS && `and ${others.length - SHOWN_READERS} more`,
      names.length === 0 && (roles.get(i) ?? (isTime && "time")),
    ];
    return el(
      "tr",
      { class: !each.hasNumbers && "words" },
      el("th", { scope: "row" }, el("label", { class: "choice" }, box, columnLabel(each))),
      el("td", {}, el("span", { class: "uses" }, ...uses)),
      el("td", { class: "values" }, ...each.firstValues.map((text) => el("span", {}, text.slice(0, 80)))),
    );
  }

  const headings = ["Sensor columns", "Used as", "First values"].map((text) => el("th", { scope: "col" }, text));
  return el(
    "table",
    { class: "log-columns", "aria-label": "Columns" },
    columns.length > SHOWN_COLUMNS &&
      el("caption", {}, `The first ${whole(SHOWN_COLUMNS)} of ${whole(columns.length)} columns`),
    el("thead", {}, el("tr", {}, ...headings)),
    el("tbody", {}, ...columns.slice(0, SHOWN_COLUMNS).map(rowOf)),
  );
}
