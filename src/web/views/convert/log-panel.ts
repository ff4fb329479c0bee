// One log's part of the view. It is made anew for each file, so that no answer can carry over to the next.

import type { Issue } from "../../../settings/issue.js";
import { sentence } from "../../../settings/words.js";
import { el, refill } from "../../dom.js";
import { createRow, type FieldRow, showProblem } from "../../form/form.js";
import { setValueAt } from "../../form/paths.js";
import type { Choice } from "../../form/values.js";
import type { Survey } from "../../jobs/survey.js";
import { messageOf } from "../../problem.js";
import type { Entry } from "../../state/entry.js";
import { disclosure, note, scroller } from "../../widgets.js";
import type { OpenLog, Workspace } from "../../workspace.js";
import { columnLabel, columnTable } from "./columns.js";
import { TIME_FIELD } from "./fields.js";
import { firstLines } from "./first-lines.js";
import { type FormatForm, formatForm } from "./format-form.js";
import { questionsAbout } from "./questions.js";

export interface LogPanel extends Pick<FormatForm, "isOf" | "rows"> {
  columns: HTMLElement;
  time: HTMLElement;
  folds: HTMLElement;
  /** It returns whether a question is open. */
  show(survey: Survey | undefined): boolean;
  /** Shows why the survey found no columns, beside the field at fault if there is one. */
  markProblem(): void;
}

export function createLogPanel(workspace: Workspace, log: OpenLog): LogPanel {
  const { format } = log;
  const form = formatForm(workspace, log);
  const answered = new WeakSet<Entry>();
  const [before, after, time] = [0, 1, 2].map(() => el("div", { class: "contents" }));
  const grid = scroller("Columns of the log", false);
  const lines = scroller("First lines of the log", false);
  const linesFold = disclosure(
    "First lines",
    note("Where a reading follows some words and is in no column, pick it here to make a channel for it."),
    lines,
  );

  const complaint = el("p", { class: "problem", role: "alert" });
  let problem: Issue | undefined;

  function timeRow({ columns }: Survey): FieldRow {
    // The setting is read as a list, in which digits and * are no name.
    const choices = columns.map(
      (each, i): Choice => [/^[\s\d]+$|\*/.test(each.name) ? i + 1 : each.column, columnLabel(each)],
    );
    return createRow({ ...TIME_FIELD, choices: [[undefined, "Detect"], ...choices] }, format.timeColumn, (column) => {
      setValueAt(format, TIME_FIELD.path, column);
      form.edited();
    });
  }

  return {
    time,
    rows: form.rows,
    isOf: form.isOf,
    columns: el("div", { class: "contents" }, before, grid, after),
    folds: el("div", { class: "folds" }, linesFold, form.element),
    markProblem() {
      if (problem && !showProblem(form.rows, problem)) refill(complaint, sentence(messageOf(problem, form.rows)));
    },
    show(survey) {
      const questions = survey && questionsAbout(workspace, survey, answered);
      const hasColumns = survey !== undefined && survey.columns.length > 0;
      problem = questions?.isOpen ? survey?.problem : undefined;
      refill(complaint);
      grid.hidden = !hasColumns;
      refill(before, ...(problem ? [complaint] : (questions?.before ?? [])));
      refill(after, ...(questions?.after ?? []));
      refill(grid, hasColumns && columnTable(workspace, survey.columns, format.timeColumn));
      if (!survey) return true;
      refill(time, timeRow(survey).element);
      refill(lines, firstLines(workspace, survey.firstLines));
      linesFold.hidden = survey.firstLines.length === 0;
      linesFold.open ||= problem !== undefined;
      return Boolean(questions?.isOpen);
    },
  };
}
