import { ThermistryError } from "../index.js";

/** An error as plain data, which can leave a worker. */
export interface Problem {
  message: string;
  /** The path of the setting at fault. */
  field?: string;
}

/** Words that suit only the command or the library, and what suits the page. */
const REWORDINGS: [RegExp, string][] = [
  [/one that `thermistry parts` lists/, "one from the list"],
  [/, in its profile or with --names/, ""],
  [/, as in --columns \d+/, ""],
  [/ohm, kohm or megohm/, "Ω, kΩ or MΩ"],
  [/ to kohm/, " to kΩ"],
  [/^(sensor|circuit|input) is \{.*; it must be/, "the $1 must be"],
  // The page's fields are in percent, and the library's in fractions.
  [/ is .*; it must be a fraction from 0 to 0\.5.*/, " must be a percentage from 0 to 50"],
  [/^selfHeating\.duty is .*/, "selfHeating.duty must be a percentage above 0, and at most 100"],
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
