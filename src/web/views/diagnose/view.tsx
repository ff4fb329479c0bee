import type { VNode } from "preact";
import { Fields } from "../../form/field.js";
import { store, useAppState } from "../../state/store.js";
import { Note } from "../../widgets.js";
import { EvidenceTask, type Work } from "../calibrate/evidence-task.js";
import { faultsIn, REFERENCE_ERROR_FIELD } from "../calibrate/fields.js";
import type { Columns, Given } from "../calibrate/log-evidence.js";
import { Report } from "./report.js";
import { DIAGNOSE_OFFERS, diagnosisRequest, referenceKey } from "./request.js";

const FIELDS = [REFERENCE_ERROR_FIELD];

export function DiagnoseView(): VNode {
  const state = useAppState();
  const key = referenceKey(state);
  const values = { referenceErrorC: state.calibration.referenceErrorsC[key] };

  function setError(_: string, value: unknown): void {
    store.edit(({ calibration }) => Object.assign(calibration.referenceErrorsC, { [key]: value }));
  }

  const workOn = (given: Given, columns?: Columns): Work<"diagnosis"> => ({
    request: diagnosisRequest(state, given),
    relies: (field) => field !== "rangeC",
    form: (
      <div class="stack method">
        <Fields key={key} class="steady" fields={FIELDS} values={values} onValue={setError} />
        <Note>
          A guess will do: whole degrees may be up to 3 °C off, unless you say how far. Two temperatures at least 40 °C
          apart tell far more than one.
        </Note>
      </div>
    ),
    fields: FIELDS,
    problems: faultsIn(FIELDS, values),
    report: (report, { channel }) => <Report report={report} channel={channel} columns={columns} />,
  });

  return (
    <EvidenceTask
      name="diagnosis"
      busyLabel="Trying the usual mistakes"
      startLabel="Diagnose"
      offers={DIAGNOSE_OFFERS}
      workOn={workOn}
    />
  );
}
