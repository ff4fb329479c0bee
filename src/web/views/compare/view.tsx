// Every fixed-point strategy for the selected channel.
import type { VNode } from "preact";
import { PLAN_OPTIONS } from "../../../jobs/export-targets.js";
import { Fields } from "../../form/field.js";
import { Remarked } from "../../form/remarks.js";
import { useJob } from "../../jobs/use-job.js";
import { problemsWith } from "../../problem.js";
import { selectedOf } from "../../state/channels.js";
import { obstacleTo } from "../../state/problems.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note } from "../../widgets.js";
import { Outcome } from "../outcome.js";
import { GOAL_FIELDS, planRequest, rowsRequest, setPlanOption, sizeFields } from "./plan.js";
import { Comparison } from "./report.js";

export function CompareView(): VNode {
  const state = useAppState();
  const entry = selectedOf(state);
  const plan = planRequest(state.exporting);
  // A size that was typed in Export holds here too, so it is shown.
  const fields = [...GOAL_FIELDS, ...(state.exporting.pick?.size ? sizeFields(plan) : [])];
  const obstacle = obstacleTo(state, [entry]);
  const job = useJob("compare", obstacle ? undefined : { channel: entry.channel, ...rowsRequest(plan) });
  const purpose = <Note>Integer routines that turn a count into a temperature on a microcontroller.</Note>;
  return (
    <Remarked fields={fields} problems={[...problemsWith(PLAN_OPTIONS, plan), ...job.problems]}>
      <Card title="Goal" actions={purpose}>
        <Fields
          fields={fields}
          values={plan}
          onValue={(path, value) => store.edit((draft) => setPlanOption(draft.exporting, path, value))}
        />
      </Card>
      <Outcome job={job} busyLabel="Sizing and timing each strategy" startLabel="Compare" reason={obstacle}>
        {(report) => <Comparison report={report} request={plan} />}
      </Outcome>
    </Remarked>
  );
}
