// A job in a worker, which follows its request. A result is given only beside the request that it answers.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Issue } from "../../settings/issue.js";
import { useSteady } from "../hooks.js";
import { runJob } from "./runner.js";
import type { JobName, Reply, RequestOf, ResultOf } from "./worker.js";

const NO_PROBLEMS: Issue[] = [];

export interface Job<Name extends JobName> {
  name: Name;
  /** The same object until its contents change. */
  request?: RequestOf<Name>;
  phase: "blocked" | "waiting" | "cancelled" | "busy" | "ready" | "refused";
  result?: ResultOf<Name>;
  problems: Issue[];
  /** How much is done, where that is known. */
  fraction?: number;
  start(): void;
  cancel(): void;
}

/** With no request it does nothing. With `waits`, each new request waits for `start`. */
export function useJob<Name extends JobName>(
  name: Name,
  wanted: RequestOf<Name> | undefined,
  waits = false,
): Job<Name> {
  const request = useSteady(wanted);
  // A request that comes back after another is a new occasion, on which no earlier press or answer bears.
  const occasion = useMemo(() => ({ request }), [request]);
  const [press, setPress] = useState<{ occasion: object; isStart: boolean }>();
  const pressed = press?.occasion === occasion ? press : undefined;
  const run = request && (pressed?.isStart ?? !waits) ? (pressed ?? occasion) : undefined;
  const [answer, setAnswer] = useState<{ run: object; reply: Reply<ResultOf<Name>> }>();

  useLayoutEffect(() => run && request && runJob(name, request, (reply) => setAnswer({ run, reply })), [name, run]);

  const job = {
    name,
    request,
    problems: NO_PROBLEMS,
    start: () => setPress({ occasion, isStart: true }),
    cancel: () => setPress({ occasion, isStart: false }),
  };
  if (!run) return { ...job, phase: request ? (pressed ? "cancelled" : "waiting") : "blocked" };
  const reply = answer?.run === run ? answer.reply : undefined;
  if (!reply || "fraction" in reply) return { ...job, ...reply, phase: "busy" };
  return { ...job, ...reply, phase: "result" in reply ? "ready" : "refused" };
}
