// The likely causes of a wrong reading, each with the settings that it changes.
import type { VNode } from "preact";
import type { Cause } from "../../../calibrate/index.js";
import type { Channel, Phrase } from "../../../index.js";
import { certaintyOf } from "../../../jobs/certainty.js";
import type { Sample } from "../../../jobs/diagnose.js";
import { sentence } from "../../../settings/words.js";
import { differencesMadeBy } from "../../changes/change.js";
import { differencesBetween } from "../../changes/differences.js";
import { decimals, digits, quotedFew, signed } from "../../format.js";
import type { DiagnosisReport } from "../../jobs/diagnose.js";
import { selectedOf } from "../../state/channels.js";
import { type Recipe, store, useAppState } from "../../state/store.js";
import { addressOf } from "../../state/view.js";
import { vocabularyOf } from "../../vocabulary.js";
import { Button, Card, Note, Table, type TableColumn, Warnings } from "../../widgets.js";
import { applyChannels, issueReceipt } from "../calibrate/apply.js";
import { REFERENCE_ERROR_FIELD } from "../calibrate/fields.js";
import type { Columns } from "../calibrate/log-evidence.js";
import type { Task } from "../calibrate/state.js";

const TASK_LINKS = { trim: "a trim", fit: "fit" };

const SAMPLE_COLUMNS: TableColumn<Sample>[] = [
  ["Really", ({ trueC }) => `${digits(trueC, 6)} °C`],
  ["Raw reading", ({ reading }) => digits(reading, Number.isInteger(reading) ? 15 : 6), "number"],
  ["Reads (°C)", ({ readsC, fault }) => fault ?? decimals(readsC, 2), "number"],
  ["Error (°C)", ({ trueC, readsC, fault }) => !fault && signed(readsC - trueC, 2), "number"],
];

/** The evidence goes along. */
function leaveFor(task: Task): void {
  store.look(({ calibration }) => Object.assign(calibration, { task, source: calibration.source ?? "typed" }));
}

/** A note that advises a trim or a fit links to it. */
function NoteItem({ words }: { words: Phrase }): VNode {
  const parts = words.map((part, i) => {
    if (typeof part === "string") return i === 0 ? part[0].toUpperCase() + part.slice(1) : part;
    const { field } = part;
    if (field !== "trim" && field !== "fit") return vocabularyOf([REFERENCE_ERROR_FIELD])(part);
    return (
      <a key={i} href={addressOf("Calibrate")} onClick={() => leaveFor(field)}>
        {TASK_LINKS[field]}
      </a>
    );
  });
  return <li>{parts}.</li>;
}

function Notes({ label, notes }: { label: string; notes: Phrase[] }): VNode | null {
  if (notes.length === 0) return null;
  return (
    <ul class="notes" aria-label={label}>
      {notes.map((words, i) => (
        <NoteItem key={i} words={words} />
      ))}
    </ul>
  );
}

interface Diagnosed {
  /** As it was diagnosed, on the column that was looked at. */
  channel: Channel;
  columns?: Columns;
}

function CauseItem({ cause, index, channel, columns }: Diagnosed & { cause: Cause; index: number }): VNode {
  const state = useAppState();
  const selected = selectedOf(state);
  // A cause leaves out readings of which only the kind is known.
  const corrected = { ...cause.channel, input: cause.channel.input ?? channel.input };
  const recipe: Recipe = (draft) => {
    applyChannels(draft, { [selected.name]: corrected }, columns);
    issueReceipt(draft, "diagnosis", sentence(`Applied to “${selected.name}”: ${cause.message}`));
  };
  // Some causes lie outside the channel, and no setting mends them.
  const isMended = differencesBetween([{ ...selected, channel }], [{ ...selected, channel: corrected }]).length > 0;
  const differences = isMended ? differencesMadeBy(state, recipe) : [];
  return (
    <li>
      <div>
        <p>{sentence(cause.message)}</p>
        <ul class="changes" aria-label="What will change">
          {differences.map(({ channels, label, before, after = "not set" }, i) => (
            <li key={i}>
              {label}
              {channels[0] !== selected.name && `, for ${quotedFew(channels)}`}:{" "}
              {before && <span class="was">{before} → </span>}
              <strong>{after}</strong>
            </li>
          ))}
        </ul>
      </div>
      <Note>{sentence(certaintyOf(cause))}</Note>
      {isMended && (
        <Button
          class={index === 0 ? "primary" : ""}
          isOnce
          aria-label={`Apply cause ${index + 1}`}
          onPress={() => store.edit(recipe)}
        >
          Apply
        </Button>
      )}
    </li>
  );
}

export function Report({ report, ...diagnosed }: Diagnosed & { report: DiagnosisReport }): VNode {
  const { notes, samples, warnings } = report;
  const { causes, verdict } = report.diagnosis;
  const title = verdict === "explained" ? "Causes, likeliest first" : "No usual mistake fits well";
  // Where no cause is the likeliest answer, the first note says what is.
  const leading = verdict === "explained" || causes.length === 0 ? 0 : 1;
  return (
    <>
      <Card title={causes.length === 0 ? "No cause found" : title}>
        <Warnings warnings={warnings} />
        <Notes label="Verdict" notes={notes.slice(0, leading)} />
        {causes.length > 0 && (
          <ol class="causes" aria-label="Causes">
            {causes.map((cause, i) => (
              <CauseItem key={i} cause={cause} index={i} {...diagnosed} />
            ))}
          </ol>
        )}
        <Notes label="Notes" notes={notes.slice(leading)} />
      </Card>
      <Card title="With the present settings">
        <Table label="Readings" columns={SAMPLE_COLUMNS} rows={samples} />
      </Card>
    </>
  );
}
