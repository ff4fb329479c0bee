// Any error as one line and an exit code. One that is a fault of the program gets its stack trace too.

import util from "node:util";
import { type ErrorCode, ThermistryError } from "../settings/errors.js";
import type { Issue } from "../settings/issue.js";

export const DATA_EXIT = 1;
export const USAGE_EXIT = 2;

const DATA_CODES: ErrorCode[] = ["bad-data", "ambiguous-data", "limit-exceeded", "faulty-reading"];

/** On one line, and free of what would drive a terminal or reorder its text. */
export const printable = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, " ");

/** Prints a line to standard error. */
export function say(line: string): void {
  process.stderr.write(`${printable(line)}\n`);
}

/** For the command's own warnings. `warnOf` gives the library's. */
export const warn = (message: string): void => say(`warning: ${message}`);

/** For what a command cannot do without. The guide follows such an error with a command to complete. */
export const lacking = (message: string): ThermistryError => new ThermistryError("missing-field", message);

export class IoError extends Error {}

/** The reader has had enough, as with `| head`. Windows may call that the end of the file. */
function isClosedPipe(error: unknown): boolean {
  const { code, syscall } = error as NodeJS.ErrnoException;
  return code === "EPIPE" || (code === "EOF" && syscall === "write");
}

/** Neither a refusal of ours nor a failed system call. */
export function isUnexpected(error: unknown): boolean {
  return !(error instanceof ThermistryError || error instanceof IoError || Object.hasOwn(Object(error), "syscall"));
}

/** As `say`, with the stack trace after it if the error is unexpected. */
export function sayOfError(line: string, error: unknown): void {
  say(line);
  if (!isUnexpected(error) || !(error instanceof Error)) return;
  for (const frame of error.stack?.match(/^ +at .*/gm) ?? []) say(frame);
}

/** Rewords a failed system call, such as "cannot read run.csv: no such file or directory". */
export function ioError(action: string, error: unknown): unknown {
  const { errno, code, syscall } = error as NodeJS.ErrnoException;
  if (errno === undefined || syscall === undefined || isClosedPipe(error)) return error;
  // Deno and Bun have no such map.
  return new IoError(`cannot ${action}: ${util.getSystemErrorMap?.().get(errno)?.[1] ?? code}`);
}

/** Prints every issue of an error of ours, in the words of `describe`. Returns the exit code. */
export function reportFailure(error: unknown, describe = ({ message }: Issue): string => message): number {
  if (isClosedPipe(error)) return 0;
  if (error instanceof ThermistryError) for (const each of error.issues) say(`thermistry: ${describe(each)}`);
  else sayOfError(`thermistry: ${error instanceof Error ? error.message : error}`, error);
  return error instanceof ThermistryError && !DATA_CODES.includes(error.code) ? USAGE_EXIT : DATA_EXIT;
}
