// The export's fields and its request. Both come of the same options, so what is shown is what is written.
import type { ExportRequest } from "../../../jobs/export.js";
import { type ExportOptions, pinChoices, standIns, TARGETS, type TargetName } from "../../../jobs/export-targets.js";
import { formField, UNCHOSEN } from "../../form/fields.js";
import type { Choice, FormField } from "../../form/values.js";
import { junctionChain, profileOf, selectedOf, usedOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { obstacleTo } from "../../state/problems.js";
import type { State } from "../../state/state.js";
import { isUndecided, planRequest } from "../compare/plan.js";
import type { TypedOptions } from "./state.js";

const FORMAT_FIELD: FormField = {
  path: "format",
  label: "Format",
  choices: Object.entries(TARGETS).map(([name, { label }]): Choice => [name, label]),
};

const SCOPE_FIELD: FormField = {
  path: "isWholeProfile",
  label: "Include",
  choices: [
    [undefined, "This channel"],
    [true, "Every channel"],
  ],
};

const offersProfile = ({ exporting, entries }: State): boolean =>
  TARGETS[exporting.format].takesProfile === true && entries.length > 1;

export const isWholeProfile = (state: State): boolean =>
  offersProfile(state) && state.exporting.isWholeProfile === true;

export const formatFields = (state: State): FormField[] =>
  offersProfile(state) ? [FORMAT_FIELD, SCOPE_FIELD] : [FORMAT_FIELD];

/** Marlin's two forms are for the same heater. */
const keyOf = ({ exporting: { format } }: State): TargetName => (format === "marlin-beta" ? "marlin" : format);

const isOfChannel = (state: State, path: string): boolean => path !== "unit" && !isWholeProfile(state);

function optionPaths(state: State): string[] {
  const { kind, options } = TARGETS[state.exporting.format];
  // Each function of a module then has its channel's name.
  return Object.keys(options).filter((path) => !(path === "name" && kind === "script" && isWholeProfile(state)));
}

export function optionsOf(state: State): ExportOptions {
  const typed = (path: string): TypedOptions | undefined =>
    isOfChannel(state, path) ? selectedOf(state).exports : state.exporting.options;
  return Object.fromEntries(optionPaths(state).map((path) => [path, typed(path)?.[keyOf(state)]?.[path]]));
}

export function setOption(draft: State, path: string, value: unknown): void {
  const entry = selectedOf(draft);
  const changed = (typed?: TypedOptions): TypedOptions => ({
    ...typed,
    [keyOf(draft)]: { ...typed?.[keyOf(draft)], [path]: value },
  });
  if (isOfChannel(draft, path)) entry.exports = changed(entry.exports);
  else draft.exporting.options = changed(draft.exporting.options);
}

export function optionFields(state: State): FormField[] {
  const { format } = state.exporting;
  const empties = standIns(format, selectedOf(state), optionsOf(state));
  return optionPaths(state).map((path) => {
    const field = formField(path, TARGETS[format].options[path]);
    const empty = empties[path] ?? field.empty;
    const pins = path === "pin" && pinChoices(format)?.map((pin): Choice => [pin, pin]);
    if (pins) return { ...field, empty, choices: [empty ? [undefined, `${empty}, by its name`] : UNCHOSEN, ...pins] };
    // Digits name a table's column, as they do in the command.
    return { ...field, empty, kind: field.kind === "column" ? "text" : field.kind };
  });
}

const exportedOf = (state: State): Entry[] => (isWholeProfile(state) ? usedOf(state) : [selectedOf(state)]);

/** Why nothing can be written yet, if so. */
export function obstacleToExport(state: State): string | undefined {
  const { kind, takesPlan } = TARGETS[state.exporting.format];
  const entries = exportedOf(state);
  if (entries.length === 0) return "every channel is left out";
  if (takesPlan && isUndecided(planRequest(state.exporting))) return "give an “Allowed error”, or choose a “Strategy”";
  // SQL works out a cold junction that is another channel's result.
  return obstacleTo(state, kind === "sql" ? [...entries, ...junctionChain(state, entries[0])] : entries);
}

export function exportRequest(state: State): ExportRequest {
  const { exporting } = state;
  const entries = exportedOf(state);
  const junctions = entries.flatMap((entry) => junctionChain(state, entry));
  return {
    target: exporting.format,
    channels: entries.map(({ name, channel }) => ({ name, channel })),
    junctions: profileOf(state, junctions).channels,
    options: optionsOf(state),
    plan: TARGETS[exporting.format].takesPlan ? planRequest(exporting) : {},
  };
}
