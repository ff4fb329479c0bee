// The two ways to calibrate against known temperatures, and the settings of each.

import type { TrimUnknown } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import { type FitSettings, fitBase } from "../../../jobs/fit.js";
import { solvableNames } from "../../../jobs/trim.js";
import { GROUPS } from "../../editor/fields.js";
import { bindAll, changingForm } from "../../form/changing-form.js";
import type { FieldRow } from "../../form/form.js";
import type { Choice, FormField } from "../../form/values.js";
import type { Entry } from "../../state/entry.js";
import { channelProblems, isPrompt, obstacleIn } from "../../state/problems.js";
import { chosenEnds } from "../../state/range.js";
import type { Workspace } from "../../workspace.js";
import type { Source } from "./choices.js";
import type { EvidenceOffers } from "./evidence-card.js";
import { FIT_FIELDS, minimizeField, SOLVE_FIELD, UNKNOWN_LABELS, unknownLabel } from "./fields.js";

export interface Method {
  job: "fitReference" | "trimReference";
  words: { title: string; busyLabel: string; startLabel: string };
  offers: EvidenceOffers;
  /** Why it cannot work on this channel yet, if so. */
  obstacle(entry: Entry): string | undefined;
  /** The channel as the job takes it. */
  channelOf(entry: Entry): Channel;
  element: HTMLElement;
  rows(): FieldRow[];
  /** Brings the fields in line with this channel, and gives what they say. */
  refresh(channel: Channel, source: Source): FitSettings | string[];
}

export function fitMethod(workspace: Workspace, onChange: () => void): Method {
  const settings: FitSettings = {};
  // Each source has its own default, and keeps its own choice.
  const aims: Record<Source, Pick<FitSettings, "minimize">> = { typed: {}, log: {} };
  const form = changingForm(onChange);
  form.element.classList.add("steady", "method");
  return {
    job: "fitReference",
    words: { title: "Fit", busyLabel: "Fitting", startLabel: "Fit" },
    offers: { source: "log", hasMany: true },
    obstacle(entry) {
      // Only the job knows whether it needs a circuit or an input, as a column's heading can say that it holds ohms.
      const problems = channelProblems(fitBase(entry.channel, settings) as Channel).filter(
        (each) => !(isPrompt(each) && GROUPS.some((group) => group === each.field)),
      );
      const ofName = workspace.nameProblem(entry);
      return obstacleIn(entry.name, ofName ? [ofName] : problems);
    },
    channelOf: (entry) => ({ ...entry.channel, rangeC: chosenEnds(entry) as never }),
    element: form.element,
    rows: () => form.rows,
    refresh(_, source) {
      // A polynomial is always limited to its points.
      const unused = settings.model === "polynomial" ? "limitToSpan" : "degree";
      const fields = FIT_FIELDS.filter(({ path }) => path !== unused);
      form.show(
        fields.map((field) =>
          field.path === "minimize" ? [minimizeField(source === "log"), aims[source]] : [field, settings],
        ),
      );
      return { ...settings, ...aims[source], [unused]: undefined };
    },
  };
}

export function trimMethod(workspace: Workspace, onChange: () => void): Method {
  const form = changingForm(onChange);
  form.element.classList.add("steady", "method");
  const picked: { solve?: string; second?: string } = {};
  const choiceOf = (name: string): Choice => [name, unknownLabel(name).label];

  function refresh(channel: Channel): string[] {
    const names = solvableNames(channel, Object.keys(UNKNOWN_LABELS) as TrimUnknown[]);
    const solve = names.find((name) => name === picked.solve) ?? names[0];
    const others = names.filter((name) => name !== solve);
    const second = others.find((name) => name === picked.second);
    const fields: FormField[] = [
      { ...SOLVE_FIELD, choices: names.map(choiceOf) },
      { path: "second", label: "and for", choices: [[undefined, "Nothing else"], ...others.map(choiceOf)] },
    ];
    form.show(bindAll(fields, Object.assign(picked, { solve, second })));
    return second ? [solve, second] : [solve];
  }

  return {
    job: "trimReference",
    words: { title: "Trim", busyLabel: "Trimming", startLabel: "Trim" },
    offers: { source: "typed", hasMany: true, hasMean: true },
    obstacle: (entry) => workspace.obstacle([entry]),
    channelOf: ({ channel }) => channel,
    element: form.element,
    rows: () => form.rows,
    refresh,
  };
}
