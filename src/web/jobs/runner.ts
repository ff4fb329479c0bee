// Runs jobs in workers. Stopping a job ends its worker, so that no late reply can arrive.
import { issue } from "../../settings/issue.js";
import type { JobName, Reply, RequestOf, ResultOf } from "./worker.js";

/** Lets a burst of typing end before work starts. */
const SETTLE_MS = 100;
const NO_WORKER = "the page's worker stopped or could not start; the page needs a web server, such as thermistry web";

/** A worker takes longer to start than most jobs take, so one that has finished waits for the next job of any kind. */
const idleWorkers: Worker[] = [];

/** Returns a function that stops the job. */
export function runJob<Name extends JobName>(
  name: Name,
  request: RequestOf<Name>,
  onReply: (reply: Reply<ResultOf<Name>>) => void,
): () => void {
  let worker: Worker | undefined;
  const timer = setTimeout(send, SETTLE_MS);

  function release(): Worker | undefined {
    const released = worker;
    if (worker) worker.onmessage = worker.onerror = null;
    worker = undefined;
    return released;
  }

  function stop(): void {
    clearTimeout(timer);
    release()?.terminate();
  }

  function fail(): void {
    stop();
    onReply({ problems: [issue("no-worker", NO_WORKER)] });
  }

  function send(): void {
    try {
      worker = idleWorkers.pop() ?? new Worker("worker.js");
      worker.onerror = fail;
      worker.onmessage = ({ data }: MessageEvent<Reply<ResultOf<Name>>>) => {
        if (!("fraction" in data)) idleWorkers.push(release() as Worker);
        onReply(data);
      };
      worker.postMessage({ name, request });
    } catch {
      fail();
    }
  }

  return stop;
}
