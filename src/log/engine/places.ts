// Where each row's new cells are put before the rows are written: columns of the addresses of fragments.
import { FRAGMENT_BYTES, LOG_FRAGMENTS_AT, LOG_FRAGMENTS_BYTES } from "../../../assembly/memory.js";
import type { Wasm } from "../../engine/instance.js";
import { type ColumnPlan, PAIR_TEXT_BYTES } from "./columns.js";
import { type Fragments, packTexts } from "./spelling.js";

/** assembly/log/sparse.ts says what each takes. */
type Kernels = Record<"spreadPairs" | "appendPairs", (...args: number[]) => number>;

/** The addresses of a cell's two fragments. */
export type Pair = readonly [number, number];

/** Each new cell has a place of its own, unless rows lack cells: then a row's cells take its first places in turn. */
export class Places {
  private readonly kernels: Kernels;
  private readonly words: Uint32Array;
  private readonly allBytes: number;
  /** Whether each place has its own cell's prefix in every row. */
  private hasPrefixes = false;
  private rows = 0;
  private isAppending = false;
  private emptiedBytes = 0;
  private usedBytes = 0;

  /** Undefined where there is no room for what comes `before` each new cell. */
  static of(wasm: Wasm, fragments: Fragments, at: ColumnPlan, before: readonly Uint8Array[]): Places | undefined {
    const pieceBytes = PAIR_TEXT_BYTES / 2;
    const pieces = before.flatMap((bytes) =>
      Array.from({ length: 2 * at.prefixPairs }, (_, i) =>
        String.fromCharCode(...bytes.subarray(i * pieceBytes, (i + 1) * pieceBytes)),
      ),
    );
    if (fragments.bytes.length + FRAGMENT_BYTES * pieces.length > LOG_FRAGMENTS_BYTES) return undefined;
    const prefixes = LOG_FRAGMENTS_AT + fragments.bytes.length;
    wasm.bytes.set(packTexts(pieces), prefixes);
    return new Places(wasm, at, prefixes, fragments.paddings[0]);
  }

  private constructor(
    private readonly wasm: Wasm,
    private readonly at: ColumnPlan,
    private readonly prefixes: number,
    private readonly empty: number,
  ) {
    this.kernels = wasm.exports as Kernels;
    this.words = new Uint32Array(wasm.buffer);
    this.allBytes = at.texts.length * at.placeStride;
  }

  /** The end of the places that the rows at hand use. */
  get end(): number {
    return this.at.places + (this.isAppending ? this.usedBytes : this.allBytes);
  }

  /** Starts a batch. With `isAppending`, a row gets only the cells that are put in it. */
  begin(rows: number, isAppending: boolean): void {
    this.rows = rows;
    this.isAppending = isAppending;
    if (isAppending) {
      this.words.fill(0, this.at.nextPlaces / 4, this.at.nextPlaces / 4 + rows);
      this.emptiedBytes = 0;
      this.emptyNextPlace();
      this.usedBytes = this.at.placeStride;
    } else if (!this.hasPrefixes) this.fillPrefixes();
    this.hasPrefixes = !isAppending;
  }

  /** The column of the cell's own place. */
  columnOf(cell: number): number {
    return this.at.places + (cell + 1) * this.at.placeStride - this.at.pairStride;
  }

  /** Gives the cell to every row, where rows do not lack cells. */
  fill(cell: number, pair: Pair): void {
    if (!this.isAppending) this.fillColumn(this.columnOf(cell), pair, this.rows);
  }

  /** Where to spell `cell` for these rows, or for all. Call `put` after that. */
  roomFor(cell: number, rows: Uint32Array | undefined): number {
    return rows || this.isAppending ? this.at.share.pairs : this.columnOf(cell);
  }

  put(cell: number, rows: Uint32Array | undefined): void {
    const { share, prefixPairs, nextPlaces, places, pairStride } = this.at;
    if (rows) this.words.set(rows, share.rows / 4);
    if (!this.isAppending) {
      if (rows) this.kernels.spreadPairs(share.pairs, share.rows, rows.length, this.columnOf(cell));
      return;
    }
    // The fullest row may need one place more.
    if (cell > 0 && this.emptiedBytes === this.usedBytes && this.emptiedBytes < this.allBytes) this.emptyNextPlace();
    const usedBytes = this.kernels.appendPairs(
      share.pairs,
      rows ? share.rows : 0,
      rows?.length ?? this.rows,
      this.prefixOf(cell, 0),
      prefixPairs,
      nextPlaces,
      places,
      pairStride,
    );
    this.usedBytes = Math.max(this.usedBytes, usedBytes);
  }

  private prefixOf(cell: number, pair: number): number {
    return this.prefixes + 2 * FRAGMENT_BYTES * (cell * this.at.prefixPairs + pair);
  }

  private fillColumn(column: number, [first, second]: Pair, rows: number): void {
    new BigUint64Array(this.wasm.buffer, column, rows).fill(BigInt(first) | (BigInt(second) << 32n));
  }

  private fillPrefixes(): void {
    const { places, placeStride, pairStride, prefixPairs, maxRows, texts } = this.at;
    for (const cell of texts.keys()) {
      for (let pair = 0; pair < prefixPairs; pair++) {
        const prefix = this.prefixOf(cell, pair);
        this.fillColumn(places + cell * placeStride + pair * pairStride, [prefix, prefix + FRAGMENT_BYTES], maxRows);
      }
    }
  }

  private emptyNextPlace(): void {
    const { places, placeStride, pairStride } = this.at;
    for (let column = 0; column < placeStride; column += pairStride) {
      const start = (places + this.emptiedBytes + column) / 4;
      this.words.fill(this.empty, start, start + 2 * this.rows);
    }
    this.emptiedBytes += placeStride;
  }
}
