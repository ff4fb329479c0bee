// A job's result, or why there is none.
import type { ComponentChildren, VNode } from "preact";
import { useContext, useRef } from "preact/hooks";
import { sentence } from "../../settings/words.js";
import { FormRemarks } from "../form/remarks.js";
import type { Job } from "../jobs/use-job.js";
import type { JobName, RequestOf, ResultOf } from "../jobs/worker.js";
import { Button } from "../widgets.js";

/** Of those that belong to no field. A table can have a fault in every row. */
const MOST_MESSAGES = 5;
/** These may not come again, unlike a fault in the settings or the file. */
const PASSING_FAULTS = ["no-worker", "unexpected"];

interface OutcomeProps<Name extends JobName> {
  job: Job<Name>;
  /** What the job is doing, and the button that starts it by hand. */
  busyLabel: string;
  startLabel: string;
  /** Why it has no request, or why it waits for the button. */
  reason?: string;
  children(result: ResultOf<Name>, request: RequestOf<Name>): ComponentChildren;
}

function Refusal({ job }: { job: Job<JobName> }): VNode {
  const { unplaced, byPath } = useContext(FormRemarks);
  return (
    <>
      {[...byPath.values()].some(({ problem }) => problem) && "Correct the marked field to see a result."}
      {unplaced.length > 0 && <p class="problem">{unplaced.slice(0, MOST_MESSAGES).join(" ")}</p>}
      {job.problems.some(({ code }) => PASSING_FAULTS.includes(code)) && <Button onPress={job.start}>Try again</Button>}
    </>
  );
}

/** It must be inside a `Remarked` that has the job's problems. */
export function Outcome<Name extends JobName>(props: OutcomeProps<Name>): VNode {
  const { job, busyLabel, startLabel, reason = "", children } = props;
  const { phase } = job;
  const box = useRef<HTMLDivElement>(null);
  const isPressable = phase === "busy" || phase === "waiting" || phase === "cancelled";
  const words = { busy: busyLabel, cancelled: "Cancelled.", waiting: reason, blocked: reason && sentence(reason) };
  // While it is busy, it keeps the last result's room, so that the page does not jump.
  const minHeight = phase === "busy" ? box.current?.offsetHeight || undefined : undefined;
  return (
    <div
      ref={box}
      class="outcome"
      style={{ minHeight: minHeight && `${minHeight}px` }}
      data-job={job.name}
      data-state={phase === "busy" || phase === "ready" ? phase : "idle"}
    >
      <div class="status" role="status">
        {phase !== "ready" && phase !== "refused" && words[phase] && <span>{words[phase]}</span>}
        {phase === "refused" && <Refusal job={job as Job<JobName>} />}
        {phase === "busy" && <progress aria-label={busyLabel} {...(job.fraction && { value: job.fraction })} />}
        {isPressable && (
          <Button class={phase === "busy" ? "" : "primary"} onPress={phase === "busy" ? job.cancel : job.start}>
            {phase === "busy" ? "Cancel" : startLabel}
          </Button>
        )}
      </div>
      <div class="result">
        {phase === "ready" && children(job.result as ResultOf<Name>, job.request as RequestOf<Name>)}
      </div>
    </div>
  );
}
