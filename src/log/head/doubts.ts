// The errors for a log that can be read in two ways. Each names the flag that settles it.
import { show, ThermistryError } from "../../model/errors.js";

export const ambiguous = (line: number, cause: string): ThermistryError =>
  new ThermistryError("ambiguous-data", `line ${line} ${cause}`);

export function groupingDoubt(line: number, cell: string, mark: string): ThermistryError {
  const remedy = `pass --decimal-mark ${mark} if it is a decimal mark, or else save the log without thousands separators`;
  return ambiguous(
    line,
    `has ${show(cell)}, in which "${mark}" may be a decimal mark or a thousands separator; ${remedy}`,
  );
}

export function loneCommaDoubt(line: number, text: string): ThermistryError {
  return ambiguous(line, `has ${show(text)}; pass --decimal-mark , if it is one number, or --separator , if it is two`);
}
