// The open log as evidence: its column of true temperatures, and which sensors are held against it.

import { el, refill } from "../../dom.js";
import { UNCHOSEN } from "../../form/fields.js";
import { createRow, type FieldRow } from "../../form/form.js";
import type { Choice, FormField } from "../../form/values.js";
import type { LogEvidence } from "../../jobs/evidence.js";
import type { SurveyedColumn } from "../../jobs/survey.js";
import type { Entry } from "../../state/entry.js";
import type { OpenLog, Workspace } from "../../workspace.js";
import { columnIndex, columnLabel } from "../convert/columns.js";
import { type FormatForm, formatForm } from "../convert/format-form.js";
import { createOutcome } from "../outcome.js";
import { REFERENCE_FIELD, REFERENCE_UNIT_FIELD } from "./fields.js";

const MEAN = Symbol("the sensors' mean");
/** Not `vref` or `ref_ohms`, which belong to a circuit. */
const REFERENCE_NAME =
  /^(t|temp)?[\W_]*(ref(erence)?|true|bath|actual)[\W_]*(t|temp(erature)?)?[\W_]*(deg)?[cfk]?\W*$/i;

const SCOPE_FIELD: FormField = {
  path: "scope",
  label: "Sensors",
  choices: Object.entries({ selected: "This channel", all: "Every channel", columns: "Several columns" }),
};
const LIST_FIELD: FormField = { path: "column", label: "Columns, wired alike", kind: "text", empty: "R*, 4-19" };

interface Answers extends Pick<LogEvidence, "reference" | "temperatureUnit"> {
  isMean?: boolean;
  scope: "selected" | "all" | "columns";
  columns?: string;
}

/** Kept by file, so that no log inherits another's. */
const answersByFile = new WeakMap<File, Answers>();

export function answersAbout({ file }: Pick<OpenLog, "file">): Answers {
  if (!answersByFile.has(file)) answersByFile.set(file, { scope: "selected" });
  return answersByFile.get(file) as Answers;
}

export interface LogOffers {
  /** Whether it can take several sensors at once. */
  hasMany?: boolean;
  /** Whether it can match those to their mean. */
  hasMean?: boolean;
}

interface LogChoice {
  evidence: LogEvidence;
  entries: Entry[];
  columns?: string;
}

interface LogEvidenceForm {
  element: HTMLElement;
  rows(): FieldRow[];
  /** Brings the fields in line with the log, and gives what they choose or why that is not enough. */
  refresh(): LogChoice | string;
}

export function logEvidence(workspace: Workspace, offers: LogOffers, onChange: () => void): LogEvidenceForm {
  const [choosers, formatBox] = [el("div", { class: "fields steady" }), el("div")];
  let chooserRows: FieldRow[] = [];
  let format: FormatForm | undefined;
  /** What the choosers on screen were made from. */
  let shownState: string | undefined;
  let columns: SurveyedColumn[] | undefined;

  const previewing = createOutcome({
    job: "preview",
    busyLabel: "Reading the first rows",
    startLabel: "Preview",
    rows: () => format?.rows ?? [],
    onReset() {
      columns = undefined;
    },
    render(found) {
      columns = found;
      // The result must be in place before the view asks for it again.
      queueMicrotask(onChange);
      return [choosers];
    },
  });

  function showFormat(log: OpenLog): void {
    if (format?.isOf(log)) return;
    [format, shownState] = [formatForm(workspace, log), undefined];
    refill(formatBox, format.element);
  }

  function showChoosers(answers: Answers, known: SurveyedColumn[], isMean: boolean, scope: string): void {
    const entry = workspace.selected;
    const found = known[columnIndex(entry, known)]?.column;
    const state = (): string => JSON.stringify([answers, known, found, entry.name]);
    if (shownState === state()) return;
    shownState = state();
    const choices = known.map((each): Choice => [each.column, columnLabel(each)]);
    const among = (value: unknown): Choice[] => (value === undefined ? [UNCHOSEN, ...choices] : choices);
    const answer = (field: FormField, key: keyof Answers): FieldRow =>
      createRow(field, answers[key], (value) => {
        Object.assign(answers, { [key]: value });
        if (!field.choices) shownState = state();
        onChange();
      });
    const reference = isMean ? MEAN : answers.reference;
    const references: Choice[] = [
      ...among(reference),
      ...(offers.hasMean ? [[MEAN, "None: match their mean"] as Choice] : []),
    ];
    const rows = [
      createRow({ ...REFERENCE_FIELD, choices: references }, reference, (value) => {
        Object.assign(answers, value === MEAN ? { isMean: true } : { isMean: false, reference: value });
        if (value === MEAN && scope === "selected") answers.scope = workspace.used.length > 1 ? "all" : "columns";
        onChange();
      }),
      !isMean && answer(REFERENCE_UNIT_FIELD, "temperatureUnit"),
      offers.hasMany && answer(SCOPE_FIELD, "scope"),
      scope === "columns" && answer(LIST_FIELD, "columns"),
      scope === "selected" &&
        createRow({ path: "column", label: `Readings of ${entry.name}`, choices: among(found) }, found, (value) => {
          workspace.selected.channel.column = value as string | number;
          workspace.changed();
        }),
    ];
    chooserRows = rows.filter((row) => typeof row === "object");
    refill(choosers, ...chooserRows.map((row) => row.element));
  }

  function refresh(): LogChoice | string {
    const { log, selected } = workspace;
    if (!log) return "open a log that has a reference thermometer's column beside the sensor's";
    showFormat(log);
    previewing.request(log);
    if (!columns) return "the log's columns are not known yet";
    const [known, answers] = [columns, answersAbout(log)];
    if (!known.some(({ column }) => column === answers.reference)) {
      const likely = known.filter(({ name }) => REFERENCE_NAME.test(name));
      answers.reference = likely.length === 1 ? likely[0].column : undefined;
    }
    const [isMean, scope] = [Boolean(offers.hasMean && answers.isMean), offers.hasMany ? answers.scope : "selected"];
    showChoosers(answers, known, isMean, scope);

    const { reference, temperatureUnit }: Partial<Answers> = isMean ? {} : answers;
    if (!isMean && reference === undefined) return "choose the column of true temperatures";
    const evidence = { file: log.file, format: log.format, reference, temperatureUnit };
    if (scope === "columns") {
      const wanted = `name the sensors' columns; each becomes a channel with the settings of “${selected.name}”`;
      return answers.columns ? { evidence, entries: [selected], columns: answers.columns } : wanted;
    }
    const entries = scope === "all" ? workspace.used : [selected];
    if (entries.length < (isMean ? 2 : 1))
      return isMean ? "matching takes several sensors" : "every channel is left out";
    const lost = entries.find((entry) => !entry.channel.pattern && columnIndex(entry, known) < 0);
    return lost ? `choose the column of readings for “${lost.name}”` : { evidence, entries };
  }

  const element = el("div", { class: "stack" }, previewing.element, formatBox);
  return { element, rows: () => chooserRows, refresh };
}
