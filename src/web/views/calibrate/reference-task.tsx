// Fitting or trimming channels against known temperatures.
import type { VNode } from "preact";
import { counted } from "../../../settings/words.js";
import { ChangeOffer } from "../../changes/change.js";
import { Fields } from "../../form/field.js";
import type { ReferenceResult } from "../../jobs/reference.js";
import { type Recipe, store, useAppState } from "../../state/store.js";
import { applyChannels, keepResult, requestInForce } from "./apply.js";
import { givenIn } from "./evidence.js";
import { EvidenceTask, type Work } from "./evidence-task.js";
import { faultsIn } from "./fields.js";
import type { Columns, Given } from "./log-evidence.js";
import { FIT_OFFERS, fitMethod, type MethodJob, TRIM_OFFERS, trimMethod } from "./methods.js";
import { ReferenceReport } from "./reference-report.js";

const TASKS = {
  fit: { name: "fitReference", busyLabel: "Fitting", startLabel: "Fit", offers: FIT_OFFERS, methodOf: fitMethod },
  trim: { name: "trimReference", busyLabel: "Trimming", startLabel: "Trim", offers: TRIM_OFFERS, methodOf: trimMethod },
} as const;

export function ReferenceTask({ task }: { task: keyof typeof TASKS }): VNode {
  const state = useAppState();
  const { methodOf, ...description } = TASKS[task];

  function workOn(given: Given, columns?: Columns): Work<MethodJob> {
    const { fields, values, set, relies, request } = methodOf(state, given);

    function report(result: ReferenceResult, asked: object): VNode {
      const names = result.sensors.flatMap(({ name, status }) => (status === "failed" ? [] : name));
      const recipe: Recipe = (draft) => {
        applyChannels(draft, Object.fromEntries(names.map((name) => [name, result.channels[name]])), columns);
        keepResult(draft, asked, (next) => methodOf(next, givenIn(next, description.offers, columns)).request);
      };
      const label = `Apply to ${names.length === 1 ? names[0] : counted(names.length, "channel")}`;
      return (
        <ReferenceReport title={description.startLabel} result={result}>
          <ChangeOffer label={label} recipe={recipe}>
            <p class="done" role="status">
              Applied.
            </p>
          </ChangeOffer>
        </ReferenceReport>
      );
    }

    const onValue = (path: string, value: unknown): void => store.edit((draft) => set(draft, path, value));
    const form = <Fields class="steady method" fields={fields} values={values} onValue={onValue} />;
    return {
      request: requestInForce(state, request),
      relies,
      form,
      fields,
      problems: faultsIn(fields, values),
      report,
    };
  }

  return <EvidenceTask<MethodJob> {...description} workOn={workOn} />;
}
