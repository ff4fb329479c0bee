import { type Issue, issue, restated } from "./issue.js";
import { type Phrase, phrase, remedy, remedyAmong, type Setting, setting, spell } from "./phrase.js";

/** docs/use-the-library.md says what each code means. */
export type ErrorCode =
  | "unknown-field"
  | "missing-field"
  | "invalid-value"
  | "unknown-part"
  | "unknown-column"
  | "unsupported"
  | "engine-unavailable"
  | "bad-data"
  | "ambiguous-data"
  | "limit-exceeded"
  | "faulty-reading";

/** A bad configuration, or a file that cannot be read as it is. A bad reading gets a status instead. */
export class ThermistryError extends Error {
  /** The same for every `code`. */
  override readonly name = "ThermistryError";
  /** The kind of error. Test this rather than `message`, which may be reworded. */
  readonly code: ErrorCode;
  /** The path of the setting at fault, such as `circuit.fixedOhms`, where there is one. */
  readonly field: string | undefined;
  /** The line of the file at fault, counted from 1, where there is one. */
  readonly line: number | undefined;
  /** The settings that the message advises, each with its value where that is known. */
  readonly remedies: readonly Setting[];
  /** The message with its settings as data, for a program that has other names for them. */
  readonly phrase: Phrase;
  /** Every fault that was found. The error's own code, field and message are those of the first. */
  readonly issues: readonly Issue[];

  constructor(code: ErrorCode, message: string | Phrase, field?: string, line?: number) {
    const only = issue(code, message, { field, line });
    super(only.message);
    this.code = code;
    this.field = field;
    this.line = line;
    this.remedies = only.remedies;
    this.phrase = only.phrase;
    this.issues = [only];
  }
}

/** There must be at least one issue. */
export function errorOf(issues: readonly Issue[]): ThermistryError {
  const [{ code, phrase: words, field, line }] = issues;
  return Object.assign(new ThermistryError(code as ErrorCode, words, field, line), { issues });
}

/** What `work` refuses; nothing if it succeeds. */
export function issuesOf(work: () => unknown): readonly Issue[] {
  try {
    work();
    return [];
  } catch (error) {
    if (error instanceof ThermistryError) return error.issues;
    throw error;
  }
}

/** Like `items.map`, but it goes on past a refusal, and then throws the issues of them all. */
export function mapAll<Item, Result>(items: readonly Item[], work: (item: Item) => Result): Result[] {
  const results: Result[] = [];
  const issues = items.flatMap((item) => issuesOf(() => results.push(work(item))));
  if (issues.length > 0) throw errorOf(issues);
  return results;
}

/** Runs `work`, and passes each issue that it throws through `change`. */
export function changingIssues<T>(work: () => T, change: (each: Issue) => Issue): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof ThermistryError ? errorOf(error.issues.map(change)) : error;
  }
}

/** A value as it appears in a message: short, on one line, and free of terminal controls. */
export function show(value: unknown): string {
  let text: string;
  try {
    text = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  } catch {
    text = "an object";
  }
  return (text.length > 80 ? `${text.slice(0, 77)}…` : text).replace(/\p{Cc}/gu, "?");
}

/** `allowed` completes "it must be …". */
export function invalidValue(field: string, value: unknown, allowed: string | Phrase): ThermistryError {
  // A whole sensor, circuit or input is too long to quote, and only a profile writes it that way.
  const isGroup = ["sensor", "circuit", "input"].includes(field) && Object.hasOwn(Object(value), "type");
  const reason = phrase`must be ${allowed}`;
  const words = phrase`${setting(field)} ${isGroup ? "" : `is ${show(value)}; it `}${reason}`;
  const expected = spell(phrase`${allowed}`);
  return errorOf([issue("invalid-value", words, { field, received: value, expected, reason })]);
}

export function missingField(field: string, reason: string | Phrase): ThermistryError {
  const words = phrase`${setting(field)} is missing; ${reason}`;
  return errorOf([issue("missing-field", words, { field, reason: phrase`${reason}` })]);
}

/** A wrong use of flags or headings, which has no field of its own. */
export const usageError = (message: string | Phrase): ThermistryError => new ThermistryError("invalid-value", message);

export function badData(message: string | Phrase, field?: string): ThermistryError {
  return new ThermistryError("bad-data", message, field);
}

/** The data can be read in more than one way, and `option` settles which. `choices` are its values, or words for them. */
export function ambiguousData(doubt: string, option: string, choices: string | readonly string[]): ThermistryError {
  const advice = typeof choices === "string" ? phrase`${remedy(option)}: ${choices}` : remedyAmong(option, choices);
  return new ThermistryError("ambiguous-data", phrase`${doubt}; ${advice}`, option);
}

export function unsupported(field: string, reason: string | Phrase): ThermistryError {
  return new ThermistryError("unsupported", phrase`${setting(field)} ${reason}`, field);
}

/** `what` completes "line 12 …". */
export function lineError(code: ErrorCode, line: number, what: string | Phrase): ThermistryError {
  return new ThermistryError(code, phrase`line ${line} ${what}`, undefined, line);
}

/** Runs `work`, and puts `prefix` before the field of each issue that it throws. */
export function withinField<T>(prefix: string, work: () => T, channel?: string): T {
  return changingIssues(work, (each) => {
    if (each.field === undefined) return each;
    const field = `${prefix}.${each.field}`;
    const [first, ...rest] = each.phrase;
    const leadsWithField = typeof first === "object" && first.field === each.field;
    const words = leadsWithField ? [setting(field), ...rest] : phrase`${setting(prefix)}: ${each.phrase}`;
    return restated(each, words, { field, channel: channel ?? each.channel });
  });
}

/** Runs `work`, and starts each issue that it throws with the channel's name, where that is given. */
export function withinChannel<T>(channel: string | undefined, work: () => T): T {
  if (channel === undefined) return work();
  return changingIssues(work, (each) => restated(each, phrase`channel ${show(channel)}: ${each.phrase}`, { channel }));
}
