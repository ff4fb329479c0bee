// Finds one record and its cells. A scan that runs out of bytes goes on from where it stopped.
import { lineError, type ThermistryError } from "../settings/errors.js";
import { phrase, remedy } from "../settings/phrase.js";
import { CR, FORM_FEED, HASH, isBlank, isLineEnd, LF, QUOTE } from "./ascii.js";
import type { Charset } from "./encoding.js";

export const MAX_ROW_BYTES = 2 ** 20;
export const MAX_COLUMNS = 2 ** 16;

/** In the order in which they are tried. A space stands for any run of spaces and tabs. */
export const SEPARATORS = ["\t", ";", ",", "|", " "] as const;
export type Separator = (typeof SEPARATORS)[number];

const CELL_START = 0;
const PLAIN = 1;
const QUOTED = 2;
const AFTER_QUOTE = 3;
const GAP = 4;

export class RecordScanner {
  /** Where each cell ends, from the record's start. The next cell starts one byte on; the last end is the record's. */
  cellEnds: number[] = [];
  /** Line breaks inside quotes. */
  innerLines = 0;
  private scanned = 0;
  private state = CELL_START;
  private linesBeforeCell = 0;
  private readonly separates = new Uint8Array(256);
  private readonly aligned: boolean;
  private readonly multiline: boolean;

  /** Each of the characters of `separators` ends a cell. Without `multiline`, a line end also ends a quote. */
  constructor(separators: string, multiline: boolean) {
    this.aligned = separators === " ";
    this.multiline = multiline;
    if (!this.aligned) for (const separator of separators) this.separates[separator.charCodeAt(0)] = 1;
  }

  /**
   * The length, without its line end, of the record at `start`; −1 if it needs more bytes, which `isLast` rules out.
   * `line` is its number, for errors.
   */
  scan(bytes: Uint8Array, start: number, isLast: boolean, line: number): number {
    if (this.scanned === 0) {
      this.cellEnds = [];
      this.innerLines = 0;
      this.state = CELL_START;
    }
    const { cellEnds, separates, aligned } = this;
    const multiline = this.multiline && bytes[start] !== HASH;
    const end = Math.min(bytes.length, start + MAX_ROW_BYTES + 1);
    let { state } = this;
    let at = start + this.scanned;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (state === QUOTED) {
        if (byte === QUOTE) state = AFTER_QUOTE;
        else if (isLineEnd(byte) && !multiline) break;
        else if (byte === CR || (byte === LF && bytes[at - 1] !== CR)) this.innerLines++;
      } else if (isLineEnd(byte)) break;
      else if (separates[byte]) {
        cellEnds.push(at - start);
        state = CELL_START;
      } else if (isBlank(byte) || (byte === FORM_FEED && at === start)) {
        if (state !== CELL_START) state = aligned ? GAP : PLAIN;
      } else if (state === AFTER_QUOTE) {
        // A row that was cut short inside a quote would take the next row's cells for its own.
        if (byte !== QUOTE && this.innerLines > this.linesBeforeCell) throw unclosedQuote(line);
        state = byte === QUOTE ? QUOTED : PLAIN;
      } else if (state !== PLAIN) {
        if (state === GAP) cellEnds.push(at - start - 1);
        state = byte === QUOTE ? QUOTED : PLAIN;
        this.linesBeforeCell = this.innerLines;
      }
    }
    let length = at - start;
    if (length > MAX_ROW_BYTES) throw tooLong(line, state === QUOTED);
    if (cellEnds.length >= MAX_COLUMNS) {
      throw lineError("limit-exceeded", line, `has over ${MAX_COLUMNS} columns, which is the limit`);
    }
    this.state = state;
    this.scanned = at === end && !isLast ? length : 0;
    if (at === end && !isLast) return -1;
    if (state === QUOTED && multiline) {
      // The file may end inside its last row, but not lines after the quote was opened.
      while (isLineEnd(bytes[start + length - 1])) length--;
      if (bytes.subarray(start, start + length).some(isLineEnd)) throw unclosedQuote(line);
      this.innerLines = 0;
    }
    cellEnds.push(length);
    return length;
  }
}

const QUOTE_ADVICE = phrase`if no cell spans lines, ${remedy("multiline", false)}`;

function unclosedQuote(line: number): ThermistryError {
  return lineError("bad-data", line, phrase`opens a quote that is not closed; ${QUOTE_ADVICE}`);
}

function tooLong(line: number, inQuote: boolean): ThermistryError {
  const cause = inQuote ? phrase`, as it opens a quote that is not closed; ${QUOTE_ADVICE}` : "";
  return lineError("limit-exceeded", line, phrase`is over the limit of 1 MiB for a row${cause}`);
}

/** A cell's text, without its quotes and the spaces outside them. */
export function insideQuotes(cell: string): string {
  const text = cell.trim();
  const quoted = text.length > 1 && text.startsWith('"') && text.endsWith('"');
  return quoted ? text.slice(1, -1).replaceAll('""', '"') : text;
}

/** A cell's text, without the spaces and quotes around it. */
export const unquote = (cell: string): string => insideQuotes(cell).trim();

export function cellTexts(
  record: Uint8Array,
  cellEnds: readonly number[],
  charset: Charset,
  textOf = unquote,
): string[] {
  return cellEnds.map((end, i) => textOf(charset.decode(record.subarray(i === 0 ? 0 : cellEnds[i - 1] + 1, end))));
}
