// One channel's operating point and error budget.
import type { VNode } from "preact";
import { Fields } from "../../form/field.js";
import { setValueAt } from "../../form/paths.js";
import { Remarked } from "../../form/remarks.js";
import { useJob } from "../../jobs/use-job.js";
import { entryOf, selectedOf } from "../../state/channels.js";
import { obstacleTo } from "../../state/problems.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note } from "../../widgets.js";
import { Outcome } from "../outcome.js";
import { budgetSetup } from "./fields.js";
import { OperatingPoint } from "./point.js";
import { BudgetReport } from "./report.js";

const inLowerCase = (label: string): string => label.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());

export function DesignView(): VNode {
  const state = useAppState();
  const entry = selectedOf(state);
  const { id, channel, tolerances } = entry;
  const obstacle = obstacleTo(state, [entry]);
  const setup = obstacle ? undefined : budgetSetup(channel, tolerances);
  const job = useJob("budget", setup && { channel, options: setup.options });
  const assumed = setup?.assumed.map(inLowerCase).join(", ");
  return (
    <>
      <OperatingPoint key={id} entry={entry} isUsable={!obstacle} />
      <Remarked fields={setup?.fields ?? []} problems={job.problems}>
        {setup && (
          <Card title="Tolerances" actions={assumed && <Note>Assumed until you give them: {assumed}.</Note>}>
            <Fields
              key={id}
              class="narrow"
              fields={setup.fields}
              values={tolerances}
              onValue={(path, value) => store.edit((draft) => setValueAt(entryOf(draft, id).tolerances, path, value))}
            />
          </Card>
        )}
        <Outcome job={job} busyLabel="Adding up the errors" startLabel="Calculate" reason={obstacle}>
          {(budget) => <BudgetReport budget={budget} entry={entry} />}
        </Outcome>
      </Remarked>
    </>
  );
}
