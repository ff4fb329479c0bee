// The options of a conversion, as the fields of forms.
import {
  checkLogOptions,
  FILE_FORM_OPTIONS,
  LOG_FILE_OPTIONS,
  type LogFileOptions,
} from "../../../jobs/log-options.js";
import { issuesOf } from "../../../settings/errors.js";
import type { Field as Setting } from "../../../settings/field.js";
import type { Issue } from "../../../settings/issue.js";
import { formField } from "../../form/fields.js";
import type { Choice, FormField } from "../../form/values.js";

const yesOrNo = (isOn: boolean): string => (isOn ? "Yes" : "No");

/** A switch is a list here, as leaving it out may mean "Detect". */
function fieldOf(name: string): FormField {
  const setting: Setting = LOG_FILE_OPTIONS[name as keyof typeof LOG_FILE_OPTIONS];
  if (setting.kind !== "boolean") return formField(name, setting);
  const isOn = setting.default === true;
  const choices: Choice[] = [
    [undefined, setting.unset ?? yesOrNo(isOn)],
    [!isOn, yesOrNo(!isOn)],
  ];
  return { path: name, label: setting.label, choices };
}

export const OUTPUT_FIELDS: FormField[] = ["unit", "decimals", "status", "ohms"].map(fieldOf);

/** Its choices are the log's columns. */
export const TIME_FIELD: FormField = { path: "timeColumn", label: LOG_FILE_OPTIONS.timeColumn.label };

export const FORMAT_FIELDS: FormField[] = [...Object.keys(FILE_FORM_OPTIONS), "dateOrder"].map(fieldOf);

export const LOG_FIELDS: FormField[] = [...OUTPUT_FIELDS, TIME_FIELD, ...FORMAT_FIELDS];

/** They are known without the log, and so can be told while a question is still open. */
export const optionProblems = ({ worksheet: _worksheet, ...options }: LogFileOptions): readonly Issue[] =>
  issuesOf(() => checkLogOptions(options));
