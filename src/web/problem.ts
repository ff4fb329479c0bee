// Faults as the page words them: in its own labels and units. They are plain data, and so can leave a worker.
import { type Issue, type Phrase, ThermistryError } from "../index.js";
import { issuesOf, show } from "../settings/errors.js";
import { expectedOf } from "../settings/expected.js";
import type { FieldTable } from "../settings/field.js";
import { issue } from "../settings/issue.js";
import { phrase, setting } from "../settings/phrase.js";
import { checkSettings } from "../settings/validate.js";
import { type FormField, hasOwnScale, numberText } from "./form/values.js";
import { fieldOf, inLabels } from "./vocabulary.js";

/** A value is quoted only as it was typed: not as a list or an object, and not in another unit. */
function phraseOnPage(problem: Issue, fields: readonly FormField[]): Phrase {
  const { field, channel, received, expected, reason } = problem;
  if (field === undefined || reason === undefined || received === undefined) return problem.phrase;
  const pathInChannel = field.replace(`channels.${channel}.`, "");
  const { setting: kind, unit } = fieldOf(fields, pathInChannel) ?? {};
  const isRescaled = kind !== undefined && hasOwnScale(kind);
  if (!isRescaled && !(received instanceof Object)) return problem.phrase;
  const owner = channel !== undefined && pathInChannel === field ? `channel ${show(channel)}: ` : "";
  const subject = phrase`${owner}${setting(field)}`;
  // A rule may ask for more than the setting's own bounds.
  if (!isRescaled || expected !== expectedOf(kind)) return phrase`${subject} ${reason}`;
  const bounds = expectedOf({ ...kind, expected: "" }, (bound) => `${numberText(bound, kind)} ${unit}`);
  return phrase`${subject} must be ${bounds}`;
}

/** In the labels of these fields, and of the channel editor. */
export function messageOf(problem: Issue, fields: readonly FormField[] = []): string {
  return inLabels(fields, phraseOnPage(problem, fields));
}

export const inEditorLabels = (each: Issue): Issue => ({ ...each, message: messageOf(each) });

/** Every fault of an error. One that is not the library's has the code `unexpected`. */
export function problemsOf(error: unknown): Issue[] {
  if (error instanceof ThermistryError) return error.issues.map(inEditorLabels);
  return [issue("unexpected", error instanceof Error ? error.message : String(error))];
}

export const problemOf = (error: unknown): Issue => problemsOf(error)[0];

/** What a table of settings refuses. It needs no job, and so can be told while the channel is unfinished. */
export const problemsWith = (table: FieldTable, values: object): readonly Issue[] =>
  issuesOf(() => checkSettings(table, values));

/** The first fault that `work` throws, if any. */
export function problemIn(work: () => unknown): Issue | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return problemOf(error);
  }
}
