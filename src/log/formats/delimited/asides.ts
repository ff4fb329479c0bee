// Comments, notes and line breaks that change nothing, and so need not stop a batch. These checks are quick, and say no when in doubt.
import { MAX_ASIDE_BYTES } from "../../../../assembly/log/findings.js";
import { isBlank, isLetter, leadByte } from "../../../read/ascii.js";
import { looseName } from "../../../read/column-names.js";
import { isNumber } from "../../../read/numbers.js";
import { RecordScanner } from "../../../read/records.js";
import { ThermistryError } from "../../../settings/errors.js";
import { startsWithErrorCell } from "../head-line.js";
import type { DelimitedBinding } from "./binding.js";
import { swallowsRows } from "./damage.js";

const escaped = (name: string): string => name.replace(/[^\w ]/g, "\\$&").replaceAll(" ", "\\s+");

export class Asides {
  private readonly binding: DelimitedBinding;
  private readonly separator: number;
  private readonly scanner: RecordScanner;
  private readonly rowScanner: RecordScanner;
  private readonly isNumberAt: boolean[];
  private namesPattern: RegExp | undefined;

  constructor(binding: DelimitedBinding) {
    this.binding = binding;
    this.separator = binding.separator.charCodeAt(0);
    this.isNumberAt = binding.firstCells.map(isNumber);
    this.scanner = new RecordScanner(binding.separator, false);
    this.rowScanner = new RecordScanner(binding.separator, binding.multiline);
  }

  /** Whether the reader would take these lines as one row, and not suspect a quote of having swallowed others. */
  isOneRow(bytes: Uint8Array, start: number, end: number): boolean {
    const record = bytes.subarray(start, end);
    try {
      return this.rowScanner.scan(record, 0, true, 0) === record.length && !swallowsRows(record, this.binding);
    } catch (error) {
      // The reader will refuse the row itself, with its line.
      if (error instanceof ThermistryError) return false;
      throw error;
    }
  }

  /** Whether a line that starts with # is sure to be copied: it is not as wide as the header, and has none of its names. */
  isComment(bytes: Uint8Array, start: number, end: number): boolean {
    const { width, separator, names } = this.binding;
    let cells = 1;
    let isSimple = end - start < MAX_ASIDE_BYTES;
    for (let at = start; at < end; at++) {
      if (bytes[at] === this.separator) cells++;
      isSimple &&= bytes[at] < 0x7f && bytes[at] !== 0x22;
    }
    if (!isSimple || cells === width) return false;
    if (cells === 1 && isBlank(bytes[start + 1]) && separator !== " ") return true;
    const text = String.fromCharCode(...bytes.subarray(start, end));
    // Between aligned columns, a header can be split in several ways.
    if (startsWithErrorCell(text) || (separator === " " && (cells === width + 1 || /\s\s|\t|[([]|\s$/.test(text))))
      return false;
    const edge = separator === " " ? "\\s" : `\\${separator}`;
    const known = (): string =>
      names
        .filter((name) => name !== "")
        .map((name) => escaped(looseName(name)))
        .join("|");
    this.namesPattern ??= new RegExp(`(?:^|${edge})[\\s#]*(?:${known() || "\\0"})\\s*(?:${edge}|$)`, "i");
    return !this.namesPattern.test(text);
  }

  /**
   * Where the cells from `start` to the row's end finish, counted from `start`, if they are only a note after its
   * `usualCells`. Rows that end in a number still do when two are joined, so such a row is no less sound than the others.
   */
  noteEnds(bytes: Uint8Array, start: number, end: number, usualCells: number): number[] | undefined {
    if (this.binding.separator === " " || end - start > MAX_ASIDE_BYTES || !this.isNumberAt[usualCells - 1])
      return undefined;
    this.scanner.scan(bytes, start, true, 0);
    const { cellEnds } = this.scanner;
    for (let i = 0; i < cellEnds.length; i++) {
      const from = i === 0 ? 0 : cellEnds[i - 1] + 1;
      const lead = leadByte(bytes, start + from);
      if (from < cellEnds[i] && !isLetter(lead) && !(lead >= 0x80)) return undefined;
    }
    return cellEnds;
  }
}
