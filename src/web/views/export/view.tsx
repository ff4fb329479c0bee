// Channels as code, a table or a firmware's settings.
import type { VNode } from "preact";
import { namingIssues, PLAN_OPTIONS, TARGETS } from "../../../jobs/export-targets.js";
import { Fields } from "../../form/field.js";
import { setValueAt } from "../../form/paths.js";
import { Remarked } from "../../form/remarks.js";
import { quotedFew } from "../../format.js";
import { useJob } from "../../jobs/use-job.js";
import { problemsWith } from "../../problem.js";
import { selectedOf } from "../../state/channels.js";
import type { State } from "../../state/state.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note, Question, Warnings } from "../../widgets.js";
import { GOAL_FIELDS, planRequest, STRATEGY_FIELD, setPlanOption, sizeFields } from "../compare/plan.js";
import { Outcome } from "../outcome.js";
import { ExportReport } from "./report.js";
import {
  exportRequest,
  formatFields,
  isWholeProfile,
  obstacleToExport,
  optionFields,
  optionsOf,
  setOption,
} from "./request.js";

function omissions(state: State): string[] {
  const names = state.entries.filter((entry) => entry.isLeftOut).map(({ name }) => name);
  if (!isWholeProfile(state) || names.length === 0) return [];
  return [`${quotedFew(names)} ${names.length > 1 ? "are" : "is"} left out, and so not in this file`];
}

export function ExportView(): VNode {
  const state = useAppState();
  const { exporting } = state;
  const { id, name } = selectedOf(state);
  const target = TARGETS[exporting.format];
  const obstacle = obstacleToExport(state);
  const job = useJob("export", obstacle ? undefined : exportRequest(state));

  const options = optionsOf(state);
  const fields = [...formatFields(state), ...optionFields(state)];
  const plan = planRequest(exporting);
  const planFields = target.takesPlan ? [...GOAL_FIELDS, STRATEGY_FIELD, ...sizeFields(plan)] : [];
  const doubt = job.problems.find(({ code }) => code === "heater-assumed");
  const problems = [
    ...problemsWith(target.options, options),
    ...namingIssues(exporting.format, options),
    ...(target.takesPlan ? problemsWith(PLAN_OPTIONS, plan) : []),
    ...job.problems.filter((each) => each !== doubt),
  ];
  const onValue = (path: string, value: unknown): void =>
    store.edit((draft) => (path in options ? setOption(draft, path, value) : setValueAt(draft.exporting, path, value)));
  return (
    <Remarked fields={[...fields, ...planFields]} problems={problems} prompts={doubt && [doubt]}>
      <Card title="Export" actions={<Note>{target.purpose}</Note>}>
        <Fields key={id} class="roomy" fields={fields} values={{ ...exporting, ...options }} onValue={onValue} />
        <Warnings warnings={omissions(state)} />
      </Card>
      {target.takesPlan && (
        <Card title="Plan" actions={<Note>Compare has the same settings.</Note>}>
          <Fields
            class="roomy"
            fields={planFields}
            values={plan}
            onValue={(path, value) => store.edit((draft) => setPlanOption(draft.exporting, path, value))}
          />
        </Card>
      )}
      {doubt ? (
        <Question
          asks={`Where on the printer is “${name}” connected?`}
          detail={`On the wrong heater, its curve would give a wrong temperature. Nothing is written until “Pin” is ${doubt.expected}.`}
        />
      ) : (
        <Outcome job={job} busyLabel="Writing the export" startLabel="Export" reason={obstacle}>
          {(result, request) => <ExportReport result={result} request={request} />}
        </Outcome>
      )}
    </Remarked>
  );
}
