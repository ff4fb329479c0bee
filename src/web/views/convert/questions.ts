// What has to be settled before a log can be converted, asked one thing at a time.

import { counted } from "../../../settings/words.js";
import { button, type Child, el } from "../../dom.js";
import { formOf } from "../../form/form.js";
import { joined } from "../../format.js";
import type { Survey, SurveyedColumn } from "../../jobs/survey.js";
import { type Entry, isBlank, madeUpFields, sharedSettings } from "../../state/entry.js";
import { isSame } from "../../state/plain.js";
import { channelProblem } from "../../state/problems.js";
import { vocabularyOf } from "../../vocabulary.js";
import { note } from "../../widgets.js";
import type { Workspace } from "../../workspace.js";
import { indexOfNeed, isUnplaced, needsOf, readsColumn, splitByIds } from "./channels.js";
import { columnChoosers, columnIndex, columnLabel } from "./columns.js";

const NAMED_AT_MOST = 5;
const MAX_CHOOSERS = 64;

interface Questions {
  /** Above the columns, and below them. */
  before: Child[];
  after: Child[];
  /** Whether the conversion has to wait. */
  isOpen: boolean;
}

function listed(names: readonly string[], type?: Intl.ListFormatType): string {
  const shown = names.slice(0, NAMED_AT_MOST).map((name) => `“${name}”`);
  const rest = names.length > shown.length ? [`${names.length - shown.length} more`] : [];
  return joined([...shown, ...rest], type);
}

const ask = (question: string, detail: string, ...controls: Child[]): HTMLElement =>
  el("div", { class: "question" }, el("p", {}, el("strong", {}, question), ` ${detail}`), ...controls);

function idOffers(workspace: Workspace, columns: readonly SurveyedColumn[]): Child[] {
  const whole = workspace.used.filter((entry) => readsColumn(entry) && !isUnplaced(entry) && !entry.channel.where);
  const read = whole.map((entry) => columns[columnIndex(entry, columns)]);
  if (whole.length === 0) return [];
  return columns
    .filter((column) => column.ids && !read.includes(column))
    .slice(0, 2)
    .map((column, i) => {
      const { ids = [] } = column;
      const split = button(
        `Make a channel for each ${columnLabel(column)}`,
        () => splitByIds(workspace, whole, column),
        {
          class: "quiet",
          name: `split-${i}`,
        },
      );
      return note(`Is each row one sensor's reading? ${columnLabel(column)} is ${listed(ids)}. `, split);
    });
}

function copyOffer(workspace: Workspace, blank: Entry[]): Child {
  const model = [workspace.selected, ...workspace.used.toReversed()].find((entry) => !isBlank(entry));
  if (!model || channelProblem(model.channel)) return false;
  const { length } = workspace.peersOf(model, blank);
  const label = `Copy the settings of “${model.name}” to ${length > 1 ? `all ${length} without any` : "it"}`;
  return length > 0 && button(label, () => workspace.copySettings(model, blank), { name: "copy-settings" });
}

function sensorQuestion(workspace: Workspace, blank: Entry[]): HTMLElement {
  const begun = workspace.used.find((entry) => !isBlank(entry) && channelProblem(entry.channel));
  const subject = begun ?? blank[0];
  const describe = (): void => {
    workspace.select(subject);
    document.querySelector("details.editor")?.setAttribute("open", "");
    document.querySelector<HTMLElement>('[name="sensor.type"]')?.focus();
  };
  const others = blank.filter((entry) => entry !== subject).length;
  const sharing = others > 0 ? ` ${counted(others, "other channel")} can then take its settings.` : "";
  const copy = !begun && copyOffer(workspace, blank);
  return ask(
    `What is the sensor of “${subject.name}”?`,
    `Describe it and its circuit in the channel editor.${copy ? "" : sharing}`,
    el("div", { class: "actions" }, button(`Describe “${subject.name}”`, describe, { name: "describe" }), copy),
  );
}

function leaveOutButton(workspace: Workspace, entries: readonly Entry[], answered?: WeakSet<Entry>): HTMLElement {
  return button(entries.length > 1 ? "Leave them out" : "Leave it out", () => {
    for (const entry of entries) {
      entry.isLeftOut = true;
      answered?.add(entry);
    }
    workspace.changed();
  });
}

/** An edit makes the profile the user's, but not the settings that it leaves as the example had them. */
function exampleQuestion(workspace: Workspace): HTMLElement | undefined {
  const doubtful = workspace.used.filter((entry) => madeUpFields(entry).length > 0);
  if (!workspace.log || doubtful.length === 0) return undefined;
  const unedited = doubtful.filter(({ channel, example }) => isSame(sharedSettings(channel), example));
  const entries =
    unedited.length > 0 ? unedited : doubtful.filter((entry) => isSame(madeUpFields(entry), madeUpFields(doubtful[0])));
  const names = listed(entries.map(({ name }) => name));
  const keep = button("Use these settings", () => {
    for (const entry of entries) delete entry.example;
    workspace.changed();
  });
  if (unedited.length > 0) {
    const actions = el("div", { class: "actions" }, leaveOutButton(workspace, entries), keep);
    return ask(`Does your rig have ${names}?`, "The settings are still the example's, which are made up.", actions);
  }
  const settings = joined(madeUpFields(entries[0]).map((field) => vocabularyOf([])({ field })));
  return ask(
    `Are all the settings of ${names} your own?`,
    `Check ${settings} in the channel editor: the example's made-up values are still there.`,
    el("div", { class: "actions" }, keep),
  );
}

/** `answered` gathers the channels that the user has found a column for here, so that the answer can be changed. */
export function questionsAbout(
  workspace: Workspace,
  { columns, findsWanted }: Survey,
  answered: WeakSet<Entry>,
): Questions {
  const lacked = (entry: Entry): string[] =>
    needsOf(entry).flatMap((need) => (indexOfNeed(need, columns) < 0 ? String(need.column) : []));
  const isLost = (entry: Entry): boolean => !findsWanted && columns.length > 0 && lacked(entry).length > 0;
  const placed = workspace.used.filter((entry) => !(isUnplaced(entry) && (isBlank(entry) || isLost(entry))));
  const lost = workspace.used.filter((entry) => isLost(entry) && placed.length > 0);
  const listable = workspace.ordered.filter((entry) => answered.has(entry) || lost.includes(entry));
  const choosers = [...new Set([...listable.slice(0, MAX_CHOOSERS), ...lost.slice(0, 1)])];
  const form = formOf(
    choosers.flatMap((entry) => columnChoosers(workspace, entry, columns, () => answered.add(entry))),
  ).element;
  form.classList.add("choosers");
  const blank = placed.filter(isBlank);

  if (lost.length > 0) {
    const question = ask(
      "Where does this log have your channels?",
      `It has no column ${listed([...new Set(lost.flatMap(lacked))], "disjunction")}.`,
      form,
      el(
        "div",
        { class: "actions" },
        leaveOutButton(workspace, lost, answered),
        button("Start a new profile for this log", () => workspace.startAfresh()),
      ),
    );
    return { before: [question], after: [], isOpen: true };
  }
  const madeUp = exampleQuestion(workspace);
  if (madeUp) return { before: [madeUp, form], after: [], isOpen: true };
  if (placed.length === 0) {
    const question = ask("Which columns are sensors?", "Tick each one, or a run of them with Shift.");
    return { before: [form, question], after: [], isOpen: true };
  }
  const last = blank.length > 0 && sensorQuestion(workspace, blank);
  return { before: [form], after: [...idOffers(workspace, columns), last], isOpen: blank.length > 0 };
}
