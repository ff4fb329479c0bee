// Finds the cells of rows in JS, for lines that only a regular expression can read. The kernels do the rest.
import { LOG_TEXT_AT } from "../../../assembly/memory.js";
import { CR, isLineEnd } from "../../read/ascii.js";
import { UTF8 } from "../../read/encoding.js";
import { cellOfSlot, cellsOfSlots } from "./template.js";

/** What a line is to a batch: a row of data, a line to copy, or one that the reader must judge. */
export type LineKind = "data" | "copy" | "odd";

/**
 * `line` has one character for each byte, and `bytes` is given where some are not ASCII. For a row of data it fills
 * `places` with the start and the end of each slot's cell in the line.
 */
export type LineMatcher = (line: string, places: Int32Array, bytes?: Uint8Array) => LineKind;

const BYTES_AS_CHARACTERS = new TextDecoder("latin1");
const NOT_ASCII = /[^\0-\x7f]/;

/** Where a character comes next in a text. It searches each stretch once, however often it is asked. */
class Finder {
  private searchedFrom = 0;
  private found = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  /** The text's length where it does not come again. */
  next(from: number): number {
    if (from > this.found || from < this.searchedFrom) {
      const at = this.text.indexOf(this.character, from);
      this.searchedFrom = from;
      this.found = at < 0 ? this.text.length : at;
    }
    return this.found;
  }
}

/** Some bytes as a text that has one character for each. */
class Block {
  readonly text: string;
  readonly isAscii: boolean;
  private readonly lfs: Finder;
  private readonly crs: Finder;
  private readonly nuls: Finder;

  constructor(readonly bytes: Uint8Array) {
    const asUtf8 = UTF8.decode(bytes);
    this.isAscii = asUtf8.length === bytes.length && !asUtf8.includes("\ufffd");
    this.text = this.isAscii ? asUtf8 : BYTES_AS_CHARACTERS.decode(bytes);
    this.lfs = new Finder(this.text, "\n");
    this.crs = new Finder(this.text, "\r");
    this.nuls = new Finder(this.text, "\0");
  }

  /** The end of the line at `start`, or a NUL before that, which marks a damaged line. */
  stopAfter(start: number): number {
    return Math.min(this.lfs.next(start), this.crs.next(start), this.nuls.next(start));
  }
}

export class LineScanner {
  private block: Block | undefined;
  private readonly places: Int32Array;

  constructor(
    private readonly slots: number,
    private readonly match: LineMatcher,
  ) {
    this.places = new Int32Array(2 * slots);
  }

  /** As `matchRows` in assembly/log/match.ts. `fields` are its columns, which lie `stride` entries apart. */
  scan(bytes: Uint8Array, from: number, maxRows: number, fields: Uint32Array, stride: number): number {
    if (bytes !== this.block?.bytes) this.block = new Block(bytes);
    return this.scanBlock(this.block, from, maxRows, fields, stride);
  }

  private scanBlock(block: Block, from: number, maxRows: number, fields: Uint32Array, stride: number): number {
    const { bytes } = block;
    const { places, slots, match } = this;
    const { cells, width } = cellsOfSlots(slots);
    let rows = 0;
    let lines = 0;
    fields[0] = 0;
    fields[stride] = LOG_TEXT_AT + from - 1;
    for (let start = from; rows < maxRows; ) {
      const end = block.stopAfter(start);
      if (end === bytes.length || !isLineEnd(bytes[end])) break;
      const line = block.text.slice(start, end);
      const isAscii = block.isAscii || !NOT_ASCII.test(line);
      const kind = match(line, places, isAscii ? undefined : bytes.subarray(start, end));
      // A line to copy goes with the row before it.
      if (kind === "odd" || (kind === "copy" && rows === 0)) break;
      if (kind === "data") {
        for (let slot = 0; slot < slots; slot++) {
          const at = rows + (cellOfSlot(slot) + 1) * stride;
          fields[at] = LOG_TEXT_AT + start + places[2 * slot] - 1;
          fields[at + stride] = LOG_TEXT_AT + start + places[2 * slot + 1];
        }
        fields[rows + (width + 1) * stride] = fields[rows + (cells + 1) * stride] = LOG_TEXT_AT + end;
        rows++;
      }
      for (start = end; start < bytes.length && isLineEnd(bytes[start]); start++) {
        if (bytes[start] === CR || start === end || bytes[start - 1] !== CR) lines++;
      }
      fields[rows] = lines;
      fields[rows + stride] = LOG_TEXT_AT + start - 1;
    }
    return rows;
  }
}
