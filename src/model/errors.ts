/** docs/library.md says what each code means. */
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
  override readonly name = "ThermistryError";
  readonly code: ErrorCode;
  /** The path of the setting at fault, such as `circuit.fixedOhms`, where there is one. */
  readonly field: string | undefined;

  constructor(code: ErrorCode, message: string, field?: string) {
    super(message);
    this.code = code;
    this.field = field;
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

export function invalidValue(field: string, value: unknown, allowed: string): ThermistryError {
  return new ThermistryError("invalid-value", `${field} is ${show(value)}; it must be ${allowed}`, field);
}

export function missingField(field: string, reason: string): ThermistryError {
  return new ThermistryError("missing-field", `${field} is missing; ${reason}`, field);
}

export function unsupported(field: string, reason: string): ThermistryError {
  return new ThermistryError("unsupported", `${field} ${reason}`, field);
}

/** Runs `work`, and puts `prefix` before the field that any of its errors names. */
export function withinField<T>(prefix: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof ThermistryError) || error.field === undefined) throw error;
    const joint = error.message.startsWith(error.field) ? "." : ": ";
    throw new ThermistryError(error.code, prefix + joint + error.message, `${prefix}.${error.field}`);
  }
}
