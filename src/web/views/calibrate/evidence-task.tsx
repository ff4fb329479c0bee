// A job on known temperatures: the card that gives them, the questions that it waits for, and its outcome.
import type { ComponentChildren, VNode } from "preact";
import type { Issue } from "../../../settings/issue.js";
import { ExampleQuestion, withMadeUp } from "../../changes/example-question.js";
import { FileButton } from "../../files.js";
import { Remarked } from "../../form/remarks.js";
import type { FormField } from "../../form/values.js";
import { withUnit } from "../../format.js";
import { useJob } from "../../jobs/use-job.js";
import type { JobName, RequestOf, ResultOf } from "../../jobs/worker.js";
import { openFiles } from "../../opening/opener.js";
import { orderedOf, selectedOf } from "../../state/channels.js";
import { isPlacedElsewhere } from "../../state/log.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note } from "../../widgets.js";
import { FORMAT_FIELDS } from "../convert/fields.js";
import { FormatForm } from "../convert/format-form.js";
import { PlaceQuestion } from "../convert/place-question.js";
import { Outcome } from "../outcome.js";
import { type EvidenceOffers, entriesBehind, givenIn, sourceOf } from "./evidence.js";
import { inReferenceLabels } from "./fields.js";
import { chooserFields, LogChoosers } from "./log-choosers.js";
import { answersAbout, type Columns, type Given } from "./log-evidence.js";
import { Receipt } from "./receipt.js";
import type { Source } from "./state.js";
import { Switcher } from "./switcher.js";
import { MARKED, typedEvidence } from "./typed-evidence.js";
import { TypedRows } from "./typed-rows.js";

const SOURCES: Record<Source, string> = { typed: "Typed", log: "From a log" };
/** A larger log waits for the button, rather than be read again at each keystroke. */
const MAX_UNASKED_BYTES = 2 ** 22;

/** What a task makes of the evidence. */
export interface Work<Name extends JobName> {
  /** Or why there is none. */
  request: RequestOf<Name> | string;
  /** Whether the result depends on this setting of a channel. */
  relies(field: string): boolean;
  /** The task's own settings. */
  form: ComponentChildren;
  fields: FormField[];
  problems: readonly Issue[];
  report(result: ResultOf<Name>, request: RequestOf<Name>): ComponentChildren;
}

interface EvidenceTaskProps<Name extends JobName> {
  name: Name;
  busyLabel: string;
  startLabel: string;
  offers: EvidenceOffers;
  workOn(given: Given, columns?: Columns): Work<Name>;
}

function pick(source: Source): void {
  store.look(({ calibration }) => Object.assign(calibration, { source }));
}

export function EvidenceTask<Name extends JobName>(props: EvidenceTaskProps<Name>): VNode {
  const { name, offers, workOn, ...labels } = props;
  const state = useAppState();
  const selected = selectedOf(state);
  const source = sourceOf(state, offers);
  const log = source === "log" ? state.log : undefined;
  const preview = useJob("preview", log && { file: log.file, format: log.format });
  const columns = preview.result;
  const answers = columns && answersAbout(state, offers, columns);
  const given = givenIn(state, offers, columns);
  const { request, relies, form, fields, problems, report } = workOn(given, columns);

  const isAll = answers?.scope === "all";
  const entries = entriesBehind(state, given.subjects);
  const { unplaced = [] } = given;
  const hasEvidence = isAll || typeof given.evidence !== "string";
  const doubtful = hasEvidence ? withMadeUp(entries, relies) : [];
  const isAsking = doubtful.length > 0 || (log && entries.some((entry) => isPlacedElsewhere(state, entry)));
  const wanted = isAsking ? "answer the question above to see a result" : problems.length > 0 ? MARKED : request;
  const size = log?.file.size ?? 0;
  const job = useJob(name, typeof wanted === "string" ? undefined : wanted, size > MAX_UNASKED_BYTES);
  const reason = typeof wanted === "string" ? wanted : `Check the settings, then read ${withUnit(size, "B", 3)}.`;

  const actions = (
    <>
      <Note>{source === "typed" ? `For ${selected.name}` : log?.file.name}</Note>
      <Switcher label="Known temperatures" titles={SOURCES} current={source} onPick={pick} />
      <FileButton onFiles={(files) => openFiles(files, "log")}>Open log</FileButton>
    </>
  );
  return (
    <Remarked
      fields={[...fields, ...(answers ? [...chooserFields(answers), ...FORMAT_FIELDS] : FORMAT_FIELDS)]}
      problems={[...given.problems, ...problems, ...preview.problems, ...job.problems.map(inReferenceLabels)]}
    >
      <Card title="Known temperatures" actions={actions}>
        {source === "typed" && (
          <TypedRows
            key={selected.id}
            entry={selected}
            typed={typedEvidence(state, selected, offers.takesShown)}
            firstKind={offers.source === "log" ? "raw" : "shown"}
            mayBeRough={offers.takesShown}
          />
        )}
        {log && !columns && (
          <Outcome job={preview} busyLabel="Reading the first rows" startLabel="Preview">
            {() => null}
          </Outcome>
        )}
        {columns && <LogChoosers key={log?.key} offers={offers} columns={columns} subjects={given.subjects} />}
        {log && <FormatForm />}
        {form}
        {doubtful.length > 0 && <ExampleQuestion doubtful={doubtful} relies={relies} canLeaveOut={isAll} />}
        {columns && doubtful.length === 0 && (
          <PlaceQuestion
            entries={orderedOf(state).filter((entry) => entries.includes(entry) || unplaced.includes(entry))}
            columns={columns}
            lost={unplaced}
            canLeaveOut={answers?.scope !== "selected"}
          />
        )}
      </Card>
      <Receipt job={name} />
      <Outcome job={job} reason={reason} {...labels}>
        {report}
      </Outcome>
    </Remarked>
  );
}
