// Spells a batch's new cells, and copies its rows with them put in.
import {
  FRAGMENT_BYTES,
  LOG_COUNT_TEXTS_AT,
  LOG_COUNT_TEXTS_BYTES,
  LOG_FRAGMENTS_AT,
  LOG_INSERTS_AT,
  LOG_MAX_ROWS,
  LOG_OUTPUT_AT,
  LOG_PADDINGS_AT,
  LOG_TOTALS_AT,
  LOG_TRIMMED_AT,
} from "../../../assembly/memory.js";
import type { Wasm } from "../../engine/instance.js";
import type { Transfer } from "../../model/transfer.js";
import { UNCLAIMED } from "../style.js";
import type { ColumnPlan, NewCellKind } from "./columns.js";
import { Places } from "./places.js";
import { type Fragments, MAX_OHMS, tieScale } from "./spelling.js";

const FULL_OUTPUT_BYTES = 2 ** 18;

/** assembly/log says what each takes. Every argument is a number, and a flag is 0 or 1. */
type Kernels = Record<
  | "roundColumn"
  | "spellFractions"
  | "findOhms"
  | "spellOhms"
  | "spellStatuses"
  | "countStatus"
  | "fillCountTexts"
  | "lookUpCounts"
  | "writeRows",
  (...args: number[]) => number
>;

/** Of temperatures as written, in steps of the last decimal. */
export type Totals = [good: number, min: number, max: number, sum: number];

/** The finished texts of `size` counts, from `lowest` on. */
export interface CountTexts {
  lowest: number;
  size: number;
  texts: number;
  steps: number;
}

/** One channel's results in a batch. */
export interface Results {
  temperatures: Float32Array | Float64Array;
  statuses: Uint8Array;
  /** The row of each, where they are not simply all the rows. */
  rows?: Uint32Array;
}

export class LogWriter {
  /** Where the columns lie for the rows at hand. */
  private at!: ColumnPlan;
  private places!: Places;
  private readonly kernels: Kernels;
  private readonly totals: Float64Array;
  private readonly words: Uint32Array;
  private outputEnd = LOG_OUTPUT_AT;
  private countTextsEnd = LOG_COUNT_TEXTS_AT;
  private hasPadding = false;

  /** With `leavesOutCells`, a row that is not a channel's gets none of that channel's cells. */
  constructor(
    private readonly wasm: Wasm,
    private readonly fragments: Fragments,
    private readonly leavesOutCells: boolean,
  ) {
    this.kernels = wasm.exports as Kernels;
    this.totals = new Float64Array(wasm.buffer, LOG_TOTALS_AT, 4);
    this.words = new Uint32Array(wasm.buffer);
  }

  /** Takes the memory over from any other converter, which voids every CountTexts. */
  install(): void {
    this.wasm.bytes.set(this.fragments.bytes, LOG_FRAGMENTS_AT);
    this.countTextsEnd = LOG_COUNT_TEXTS_AT;
  }

  /** Returns whether there is room for what comes `before` each new cell. */
  arrange(at: ColumnPlan, before: readonly Uint8Array[] = []): boolean {
    const places = Places.of(this.wasm, this.fragments, at, before);
    if (!places) return false;
    this.at = at;
    this.places = places;
    return true;
  }

  /** For `count` of a result's temperatures and statuses, after its `first`. */
  readonly roomFor = (result: number, first: number, count: number, isFloat64: boolean): Results => {
    const { buffer } = this.wasm;
    const { temperatures, statuses } = this.at.results[result];
    return {
      temperatures: new (isFloat64 ? Float64Array : Float32Array)(buffer, temperatures + 8 * first, count),
      statuses: new Uint8Array(buffer, statuses + first, count),
    };
  };

  /** For the resistances that `spell` is to spell next. */
  ohmsRoom(): Float64Array {
    return new Float64Array(this.wasm.buffer, this.at.share.ohms, this.at.maxRows);
  }

  /** Fills `ohms`, for a transfer with no correction. The arrays must be the batch's own columns. */
  findOhms(
    { shortAt, openAt, ohmsScale }: Transfer,
    readings: Float64Array,
    statuses: Uint8Array,
    ohms: Float64Array,
  ): void {
    this.kernels.findOhms(
      readings.byteOffset,
      statuses.byteOffset,
      readings.length,
      ohms.byteOffset,
      shortAt,
      openAt,
      ohmsScale,
      MAX_OHMS,
    );
  }

  /** Call it before spelling a batch. `hasGaps` says whether some channel lacks some of the rows. */
  begin(rows: number, hasGaps: boolean): void {
    this.places.begin(rows, hasGaps && this.leavesOutCells);
  }

  /** Spells a cell as in a row that is no channel's. `spell` then writes over the rows that are. */
  spellUnclaimed(cell: number, kind: NewCellKind): void {
    const { okStatus, fault, paddings } = this.fragments;
    const status = okStatus + 2 * FRAGMENT_BYTES * UNCLAIMED;
    this.places.fill(cell, kind === "status" ? [status, status + FRAGMENT_BYTES] : [fault, paddings[0]]);
  }

  /** Spells a cell in one channel's rows, which `roomFor` gave room to. For a temperature it leaves `lastTotals`. */
  spell(cell: number, kind: NewCellKind, result: number, { temperatures, statuses, rows }: Results): void {
    const { kernels, at } = this;
    const { decimals, stepsPerDegree, wholeZero, fractionZero, fault, okStatus, hasFractions, separator, mark } =
      this.fragments;
    const count = statuses.length;
    const first = statuses.byteOffset - at.results[result].statuses;
    const pairs = this.places.roomFor(cell, rows);
    if (kind === "status") kernels.spellStatuses(statuses.byteOffset, count, okStatus, pairs);
    else if (kind === "ohms") {
      const empty = fractionZero - FRAGMENT_BYTES;
      const texts = at.texts[cell] + 2 * FRAGMENT_BYTES * first;
      kernels.spellOhms(at.share.ohms, count, pairs, tieScale(1), separator, mark, fault, empty, texts);
    } else {
      kernels.roundColumn(
        temperatures.byteOffset,
        Number(temperatures.BYTES_PER_ELEMENT === 8),
        count,
        pairs,
        stepsPerDegree,
        tieScale(stepsPerDegree),
        wholeZero,
        fractionZero,
        fault,
      );
      const texts = at.texts[cell] + FRAGMENT_BYTES * first;
      if (!hasFractions) kernels.spellFractions(pairs, count, fractionZero, decimals, mark, texts);
    }
    this.places.put(cell, rows);
  }

  get lastTotals(): Totals {
    const { totals } = this;
    return [totals[0], totals[1], totals[2], totals[3]];
  }

  countStatus(statuses: Uint8Array, code: number): number {
    return this.kernels.countStatus(statuses.byteOffset, statuses.length, code);
  }

  /** Undefined where there is no room. `convert` turns counts into temperatures. */
  tabulate(
    lowest: number,
    size: number,
    convert: (counts: Int32Array, out: Float32Array) => void,
  ): CountTexts | undefined {
    const { stepsPerDegree, wholeZero, fractionZero, hasFractions } = this.fragments;
    const texts = this.countTextsEnd;
    const steps = texts + FRAGMENT_BYTES * (size + 1);
    const end = (steps + 4 * (size + 1) + 7) & ~7;
    if (!hasFractions || end > LOG_COUNT_TEXTS_AT + LOG_COUNT_TEXTS_BYTES) return undefined;
    this.countTextsEnd = end;
    const counts = new Int32Array(LOG_MAX_ROWS);
    for (let done = 0; done <= size; done += LOG_MAX_ROWS) {
      const count = Math.min(LOG_MAX_ROWS, size + 1 - done);
      const out = new Float32Array(this.wasm.buffer, LOG_TRIMMED_AT, count);
      for (let i = 0; i < count; i++) counts[i] = lowest + done + i;
      convert(counts.subarray(0, count), out);
      // The last entry stands for every count outside the table.
      if (done + count > size) out[count - 1] = NaN;
      const to = [texts + FRAGMENT_BYTES * done, steps + 4 * done];
      this.kernels.fillCountTexts(
        LOG_TRIMMED_AT,
        count,
        ...to,
        stepsPerDegree,
        tieScale(stepsPerDegree),
        wholeZero,
        fractionZero,
      );
    }
    return { lowest, size, texts, steps };
  }

  /** In place of converting a column of counts and spelling it. False if one has no text. It leaves `lastTotals`. */
  lookUp(cell: number, column: number, rows: number, { lowest, size, texts, steps }: CountTexts): boolean {
    const addresses = this.places.columnOf(cell);
    return this.kernels.lookUpCounts(this.at.wholes[column], rows, lowest, size, texts, steps, addresses) !== 0;
  }

  /** Whether the kernels can put in so many cells that a row lacks. */
  canPad(cells: number): boolean {
    return cells < this.fragments.paddings.length;
  }

  /** Starts a batch whose rows take their new cells at the addresses in the column `inserts`, after `missing` others. */
  place(inserts: number, missing: number, rows: number): void {
    this.words.copyWithin(LOG_INSERTS_AT / 4, inserts / 4, inserts / 4 + rows);
    this.hasPadding = missing > 0;
    if (missing > 0) this.words.fill(this.fragments.paddings[missing], LOG_PADDINGS_AT / 4, LOG_PADDINGS_AT / 4 + rows);
  }

  /** The same for one row, which has more cells than the others. */
  placeRow(row: number, insertAt: number, missing: number): void {
    this.words[LOG_INSERTS_AT / 4 + row] = insertAt;
    this.words[LOG_PADDINGS_AT / 4 + row] = this.fragments.paddings[missing];
  }

  /** Adds the rows to the output. `isLookedUp` is for a batch whose every cell came from `lookUp`. */
  write(rows: number, starts: number, isLookedUp: boolean): void {
    const { places, pairStride } = this.at;
    const paddings = this.hasPadding ? LOG_PADDINGS_AT : 0;
    this.outputEnd = this.kernels.writeRows(
      this.outputEnd,
      rows,
      starts,
      LOG_INSERTS_AT,
      paddings,
      places,
      this.places.end,
      pairStride,
      Number(isLookedUp),
    );
  }

  /** If so, it must be taken before the next `write`. */
  get isOutputFull(): boolean {
    return this.outputEnd - LOG_OUTPUT_AT >= FULL_OUTPUT_BYTES;
  }

  /** Valid until the next `write`. */
  takeOutput(): Uint8Array {
    const written = this.wasm.bytes.subarray(LOG_OUTPUT_AT, this.outputEnd);
    this.outputEnd = LOG_OUTPUT_AT;
    return written;
  }
}
