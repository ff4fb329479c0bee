// Runs one kind of job in a worker. Stopping a job ends its worker, so that no late reply can arrive.
import { issue } from "../../settings/issue.js";
import type { JobName, Reply, RequestOf, ResultOf } from "./worker.js";

/** Lets a burst of typing end before work starts. */
const SETTLE_MS = 100;
const NO_WORKER = "the page's worker stopped or could not start; the page needs a web server, such as thermistry web";

interface Runner<Name extends JobName> {
  start(request: RequestOf<Name>, onReply: (reply: Reply<ResultOf<Name>>) => void): void;
  /** An idle worker is kept for the next request. */
  stop(): void;
  close(): void;
}

export function createRunner<Name extends JobName>(name: Name): Runner<Name> {
  let worker: Worker | undefined;
  let isWorking = false;
  let timer: number | undefined;

  function close(): void {
    clearTimeout(timer);
    if (worker) worker.onmessage = worker.onerror = null;
    worker?.terminate();
    worker = undefined;
    isWorking = false;
  }

  const send: Runner<Name>["start"] = (request, onReply) => {
    function fail(): void {
      close();
      onReply({ problems: [issue("no-worker", NO_WORKER)] });
    }
    try {
      worker ??= new Worker("worker.js");
      worker.onerror = fail;
      worker.onmessage = ({ data }: MessageEvent<Reply<ResultOf<Name>>>) => {
        isWorking = "fraction" in data;
        onReply(data);
      };
      isWorking = true;
      worker.postMessage({ name, request });
    } catch {
      fail();
    }
  };

  return {
    close,
    stop: () => (isWorking ? close() : clearTimeout(timer)),
    start(request, onReply) {
      timer = window.setTimeout(() => send(request, onReply), SETTLE_MS);
    },
  };
}
