// The two ways to calibrate against known temperatures: the settings of each, and its request.
import type { TrimUnknown } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import { channelIssuesOf } from "../../../jobs/channel.js";
import { FIT_OPTIONS, type FitSettings, fitBase } from "../../../jobs/fit.js";
import { solvableNames } from "../../../jobs/trim.js";
import { GROUPS } from "../../editor/fields.js";
import type { Choice, FormField } from "../../form/values.js";
import type { RequestOf } from "../../jobs/worker.js";
import { inEditorLabels } from "../../problem.js";
import { selectedOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { entryProblems, isPrompt, obstacleIn, obstacleTo } from "../../state/problems.js";
import { chosenEnds } from "../../state/range.js";
import type { State } from "../../state/state.js";
import { type EvidenceOffers, entriesBehind, sourceOf } from "./evidence.js";
import { FIT_FIELDS, minimizeField, SOLVE_FIELD, UNKNOWN_LABELS, unknownLabel } from "./fields.js";
import type { Given } from "./log-evidence.js";
import { isShown } from "./observations.js";

export type MethodJob = "fitReference" | "trimReference";

export interface Method {
  fields: FormField[];
  values: object;
  set(draft: State, path: string, value: unknown): void;
  relies(field: string): boolean;
  /** Or why there is none. */
  request: RequestOf<MethodJob> | string;
}

export const FIT_OFFERS: EvidenceOffers = { source: "log", hasMany: true };
export const TRIM_OFFERS: EvidenceOffers = { source: "typed", hasMany: true, hasMean: true };

/** Where the channel has a formula with parameters to solve. */
export function ownFormula({ sensor }: Channel): Pick<FitSettings, "formula" | "parameters"> | undefined {
  if (typeof sensor !== "object" || sensor.type !== "formula" || !(sensor.parameters instanceof Object))
    return undefined;
  return { formula: sensor.celsius, parameters: sensor.parameters };
}

function obstacleToFit(state: State, entry: Entry, settings: FitSettings): string | undefined {
  const { formula } = settings;
  if (formula !== undefined && ownFormula(entry.channel)?.formula !== formula)
    return `“${entry.name}” has another curve than this formula; fit it by itself, or choose another model`;
  if (formula !== undefined) return obstacleTo(state, [entry]);
  // Only the job knows whether it needs a circuit or an input, as a column's heading can say that it holds ohms.
  const problems = channelIssuesOf(fitBase(entry.channel, settings))
    .filter((each) => !(isPrompt(each) && GROUPS.some((group) => group === each.field)))
    .map(inEditorLabels);
  return obstacleIn(entry.name, [...entryProblems(state, entry).filter(({ field }) => field === "name"), ...problems]);
}

export function fitMethod(state: State, { evidence, subjects }: Given): Method {
  const { fit, minimize } = state.calibration;
  const source = sourceOf(state, FIT_OFFERS);
  const first = subjects[0] ?? selectedOf(state);
  const formula = ownFormula(first.channel);
  const { choices, labels, default: usual } = FIT_OPTIONS.model;
  const models = choices.filter((model) => formula || model !== "formula");
  const model = models.find((each) => each === fit.model) ?? (formula ? "formula" : usual);
  // A polynomial is always limited to its points.
  const unused = model === "polynomial" ? "limitToSpan" : "degree";
  const values = { ...fit, model, minimize: minimize[source], [unused]: undefined };
  const method = { ...values, ...(model === "formula" && formula) };
  const fields = FIT_FIELDS.filter(({ path }) => path !== unused).map((field) => {
    if (field.path === "model") return { ...field, choices: models.map((each): Choice => [each, labels[each]]) };
    return field.path === "minimize" ? minimizeField(source === "log") : field;
  });
  // An old offset made up for the old curve, and would otherwise hide in the new coefficients.
  const channelOf = (entry: Entry): Channel => ({
    ...entry.channel,
    offsetC: undefined,
    rangeC: chosenEnds(entry) as never,
  });
  const channels = Object.fromEntries(subjects.map((entry) => [entry.name, channelOf(entry)]));
  const obstacle = subjects.map((entry) => obstacleToFit(state, entry, method)).find(Boolean);
  const readsThroughCurve = source === "typed" && first.observed?.some(isShown);
  return {
    fields,
    values,
    set({ calibration }, path, value) {
      if (path === "minimize") Object.assign(calibration.minimize, { [source]: value });
      else Object.assign(calibration.fit, { [path]: value });
    },
    relies: (field) =>
      readsThroughCurve ? field !== "rangeC" : subjects.some(({ channel }) => field in fitBase(channel, method)),
    request: typeof evidence === "string" ? evidence : (obstacle ?? { ...evidence, channels, method }),
  };
}

export function trimMethod(state: State, { evidence, subjects }: Given): Method {
  const { trim } = state.calibration;
  const { channel } = subjects[0] ?? selectedOf(state);
  const choiceOf = (name: string): Choice => [name, unknownLabel(name).label];
  const names = solvableNames(channel, Object.keys(UNKNOWN_LABELS) as TrimUnknown[]);
  const solve = names.find((name) => name === trim.solve) ?? names[0];
  const others = names.filter((name) => name !== solve);
  const second = others.find((name) => name === trim.second);
  const junctions = entriesBehind(state, subjects).filter(({ id }) => !subjects.some((each) => each.id === id));
  const entries = [...subjects, ...junctions];
  const channels = Object.fromEntries(entries.map((entry) => [entry.name, entry.channel]));
  const method = second ? [solve, second] : [solve];
  return {
    fields: [
      { ...SOLVE_FIELD, choices: names.map(choiceOf) },
      { path: "second", label: "and for", choices: [[undefined, "Nothing else"], ...others.map(choiceOf)] },
    ],
    values: { solve, second },
    set: ({ calibration }, path, value) => Object.assign(calibration.trim, { [path]: value }),
    relies: (field) => field !== "rangeC",
    request:
      typeof evidence === "string" ? evidence : (obstacleTo(state, entries) ?? { ...evidence, channels, method }),
  };
}
