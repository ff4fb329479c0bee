// "It reads … but it is really …", a row for each known temperature.

import type { Channel } from "../../../index.js";
import { isPossibleC, readingThatShows } from "../../../jobs/known-temperatures.js";
import { CELSIUS, type Kind, NUMBER } from "../../../settings/field.js";
import { issue } from "../../../settings/issue.js";
import { button, type Child, el, refill } from "../../dom.js";
import { createRow, type FieldRow, showProblems } from "../../form/form.js";
import type { FormField } from "../../form/values.js";
import { readingUnit } from "../../format.js";
import type { Evidence } from "../../jobs/evidence.js";
import { problemIn } from "../../problem.js";
import type { Observation } from "../../state/entry.js";
import { note } from "../../widgets.js";
import type { Workspace } from "../../workspace.js";
import { isBlank, outdated, pairOf, pin, tie } from "./observations.js";

/** A reading in any other unit, such as kΩ, is a plain number. */
const SETTINGS_BY_UNIT: Record<string, Kind | undefined> = {
  "°C": CELSIUS,
  Ω: { ...NUMBER, unit: "ohms" },
  V: { ...NUMBER, unit: "volts" },
  Hz: { ...NUMBER, unit: "hertz" },
};

const KINDS = Object.entries({ shown: "temperature", raw: "raw reading" });

interface TypedEvidence {
  element: HTMLElement;
  /** Brings the rows in line with the selected channel, and gives their readings or why there are none. */
  refresh(): Evidence | string;
}

const isGiven = <T>(value: T | undefined): value is T => value !== undefined;

const rawUnit = (channel: Channel): string | undefined => channel.input && readingUnit(channel);

export function typedEvidence(workspace: Workspace, firstKind: Observation["kind"], takesShown = false): TypedEvidence {
  const [list, question] = [el("div", { class: "observations" }), el("div", { class: "contents" })];
  let lines: Record<"value" | "trueC", FieldRow>[] = [];
  /** What the fields on screen were made from, or have since been given. */
  let shownState = "";

  const rows = (): Observation[] => workspace.selected.observed ?? [{ kind: firstKind }];
  const state = (): string =>
    JSON.stringify([rawUnit(workspace.selected.channel), rows().map(({ reading, ...typed }) => typed)]);

  function edit(change: (rows: Observation[]) => void, isShown = false): void {
    workspace.selected.observed = rows();
    change(rows());
    if (isShown) shownState = state();
    workspace.changed("typing");
  }

  function lineFor(row: Observation, i: number): HTMLElement {
    const origin = note(
      row.wasShownC !== undefined && `It was shown as ${row.wasShownC} °C before the channel changed.`,
    );
    const fieldRow = (key: "kind" | "value" | "trueC", field: Omit<FormField, "path">): FieldRow =>
      createRow({ ...field, path: `${key} ${i}` }, row[key], (value) =>
        edit((all) => {
          Object.assign(all[i], { [key]: value });
          if (key === "trueC") return;
          tie(workspace.selected.channel, all[i]);
          all[i].wasShownC = undefined;
          refill(origin);
        }, key !== "kind"),
      );
    const unit = row.kind === "shown" ? "°C" : rawUnit(workspace.selected.channel);
    const [value, trueC] = [
      fieldRow("value", { label: "It reads", unit, setting: SETTINGS_BY_UNIT[unit ?? ""] }),
      fieldRow("trueC", { label: "but it is really", unit: "°C", setting: CELSIUS }),
    ];
    lines.push({ value, trueC });
    const remove = button("Remove", () => edit((all) => all.splice(i, 1)), {
      class: "quiet",
      name: `remove ${Math.min(i, rows().length - 2)}`,
      "aria-label": `Remove temperature ${i + 1}`,
    });
    return el(
      "div",
      { class: "observation", role: "group", "aria-label": `Temperature ${i + 1}` },
      ...[value, fieldRow("kind", { label: "as a", choices: KINDS }), trueC].map(({ element }) => element),
      rows().length > 1 && remove,
      origin,
    );
  }

  function add(): void {
    const { kind, wasShownC } = rows()[rows().length - 1];
    edit((all) => all.push({ kind: wasShownC === undefined ? kind : "shown" }));
    lines[lines.length - 1].value.control.focus();
  }

  function whichSettings(stale: Observation[]): Child {
    const answer = (label: string, settle: () => void): HTMLElement =>
      button(label, () => {
        edit(settle);
        lines[0].value.control.focus();
      });
    const { channel } = workspace.selected;
    return el(
      "div",
      { class: "question" },
      el("span", {}, "The channel has changed since you typed what it shows. Which settings showed that?"),
      answer("The earlier ones", () => pin(stale)),
      answer("The present ones", () => {
        for (const row of stale) tie(channel, row);
      }),
    );
  }

  /** Marks every wrong field, and says whether there is one. */
  function markFaults(canShow: boolean): boolean {
    const problems = rows().flatMap(({ kind, value, reading, trueC }, i) => [
      ...(canShow && kind === "shown" && typeof value === "number" && reading === undefined
        ? [issue("invalid-value", "this channel cannot show that temperature", { field: `value ${i}` })]
        : []),
      ...(typeof trueC === "number" && !isPossibleC(trueC)
        ? [issue("invalid-value", "no sensor reads such a temperature", { field: `trueC ${i}` })]
        : []),
    ]);
    const fields = lines.flatMap(({ value, trueC }) => [value, trueC]);
    showProblems(fields, problems);
    return fields.some(({ control }) => control.ariaInvalid);
  }

  function refresh(): Evidence | string {
    const entry = workspace.selected;
    if (state() !== shownState) {
      [shownState, lines] = [state(), []];
      const more = button("+ Another temperature", add, { class: "quiet", name: "add temperature" });
      refill(list, ...rows().map(lineFor), more);
    }
    // A row may have been typed before its channel was whole.
    for (const row of rows()) if (row.reading === undefined) tie(entry.channel, row);
    const filled = rows().filter((row) => !isBlank(row));
    const obstacle = filled.some(({ kind }) => kind === "shown")
      ? (workspace.obstacle([entry]) ?? problemIn(() => readingThatShows(entry.channel, 0))?.message)
      : undefined;
    const stale = obstacle ? [] : outdated(entry.channel, filled);
    refill(question, stale.length > 0 && whichSettings(stale));
    if (markFaults(!obstacle && !takesShown)) return "correct the marked field to see a result";
    if (obstacle) return obstacle;
    if (stale.length > 0) return "say which settings showed those temperatures";
    const asShown = filled.filter(({ kind }) => takesShown && kind === "shown");
    const readings = filled.filter((row) => !asShown.includes(row)).map(pairOf);
    const shown = asShown.map((row) => pairOf({ ...row, kind: "raw" }));
    if (filled.length === 0 || !readings.every(isGiven) || !shown.every(isGiven))
      return `type what “${entry.name}” reads, and the true temperature`;
    return takesShown ? { readings, shown } : { readings };
  }

  return { element: el("div", { class: "stack" }, list, question), refresh };
}
