import { type ExportRequest, type ExportResult, exportChannels } from "../../jobs/export.js";
import { TARGETS, type TargetName } from "../../jobs/export-targets.js";
import { changingIssues, errorOf } from "../../settings/errors.js";
import { type Issue, restated, type Warnings, worded } from "../../settings/issue.js";
import { GOAL_FIELDS, STRATEGY_FIELD } from "../views/compare/plan.js";
import { vocabularyOf } from "../vocabulary.js";

/** A firmware's warning speaks of "the channel's" filter, which leaves no room for the page's usual "the". */
const vocabulary = vocabularyOf([...GOAL_FIELDS, STRATEGY_FIELD, { path: "lowPass", label: "Low-pass cutoff" }]);

/** A message calls a target by its label under "Format". */
function inFormatLabels(each: Issue): Issue {
  const words = each.phrase.map((part) => {
    const target = typeof part === "object" && part.isTerm && TARGETS[part.field as TargetName];
    return target ? `“${target.label}”` : part;
  });
  return restated(each, words);
}

/** The command warns of a guessed heater. The page can ask, and so gives no text. */
export function exportText(request: ExportRequest): ExportResult & Warnings {
  const result = changingIssues(() => exportChannels(request), inFormatLabels);
  const doubt = result.issues.find(({ code }) => code === "heater-assumed");
  if (doubt) throw errorOf([doubt]);
  return { ...result, ...worded(result.issues.map(inFormatLabels), vocabulary) };
}
