// The worker's entry: one job in, its progress and its result out.
import type { Issue } from "../../settings/issue.js";
import { problemsOf } from "../problem.js";
import { budget } from "./budget.js";
import { calibrate } from "./calibrate.js";
import { compare } from "./compare.js";
import { convert, zoom } from "./convert.js";
import { diagnosis } from "./diagnose.js";
import { exportText } from "./export.js";
import type { OnProgress } from "./progress.js";
import { fitReference, trimReference } from "./reference.js";
import { preview, survey } from "./survey.js";

const JOBS = {
  preview,
  survey,
  convert,
  zoom,
  calibrate,
  fitReference,
  trimReference,
  diagnosis,
  budget,
  compare,
  export: exportText,
};

export type JobName = keyof typeof JOBS;
export type RequestOf<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type ResultOf<Name extends JobName> = Awaited<ReturnType<(typeof JOBS)[Name]>>;
export type Reply<Result> = { fraction: number } | { result: Result } | { problems: Issue[] };

const reply = (message: Reply<unknown>): void => postMessage(message);

addEventListener("message", async ({ data }: MessageEvent<{ name: JobName; request: never }>) => {
  let shownPercent = 0;
  const onProgress: OnProgress = (fraction) => {
    if (100 * fraction < shownPercent + 1) return;
    shownPercent = 100 * fraction;
    reply({ fraction });
  };
  try {
    reply({ result: await JOBS[data.name](data.request, onProgress) });
  } catch (error) {
    reply({ problems: problemsOf(error) });
  }
  // A file's stream may read on after its job has ended.
  shownPercent = Infinity;
});
