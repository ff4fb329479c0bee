import { ThermistryError } from "../index.js";

/** An error as plain data, which can leave a worker. */
export interface Problem {
  message: string;
  /** The path of the setting at fault. */
  field?: string;
}

/** Advice that only suits the command, and what suits the page. */
const REWORDINGS: [RegExp, string][] = [
  [/one that `thermistry parts` lists/, "one from the list"],
  [/, in its profile or with --names/, ""],
  [/, as in --columns \d+/, ""],
];

export function problemOf(error: unknown): Problem {
  const original = error instanceof Error ? error.message : String(error);
  const message = REWORDINGS.reduce((text, [pattern, words]) => text.replace(pattern, words), original);
  return { message, field: error instanceof ThermistryError ? error.field : undefined };
}

/** What `work` throws, if anything. */
export function problemIn(work: () => unknown): Problem | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    return problemOf(error);
  }
}
