// Converts a piece from the middle of a log, on a guess at what came before. Whoever uses it must check the guess.
import type { EngineOptions } from "../../engine/options.js";
import type { ReaderState } from "../../log/formats/delimited/reader.js";
import type { LogPlan } from "../../log/plan.js";
import { type Checkpoint, Run } from "../../log/run/run.js";
import { emptyTally, type Tally } from "../../log/tally.js";
import { afterLastLine, isLineEnd } from "../../read/ascii.js";

/** Enough to fill a reader's memory, even where many sensors take turns at the lines. */
const PRIMING_LINES = 256;
/** Their length is judged from so many, as finding them all would cost more than converting them. */
const MEASURED_LINES = 16;
/** A reader has no more use for a doubted header that is so far behind. */
const DOUBT_LINES = 16;

/** The log's bytes from `start` up to `end`, or fewer where it ends. They are valid until the next call. */
export type ReadRange = (start: number, end: number) => Uint8Array;

/** What a thread needs to convert a log's pieces, as plain data. */
export interface PieceSetup {
  plan: LogPlan;
  options: EngineOptions;
}

export interface PieceOrder {
  /** The piece is the rows that end between these offsets. */
  start: number;
  end: number;
  /** A true checkpoint from earlier in the log, to guess from in this piece and later ones. */
  known?: Checkpoint;
  /** An earlier piece's output, to be used again. */
  spare?: ArrayBuffer;
}

export interface Boundary {
  offset: number;
  checkpoint: Checkpoint;
}

/** Plain data. Its lines are numbered from a guess. */
export interface Piece {
  start: Boundary;
  end: Boundary;
  output: Uint8Array<ArrayBuffer>;
  tally: Tally;
}

/** The start of a line some way before `end`, which is the start of another. */
function primingStart(bytes: Uint8Array, end: number): number {
  let near = end;
  for (let lines = 0; lines < MEASURED_LINES; lines++) near = afterLastLine(bytes, near - 1) || near;
  let far = Math.max(1, end - (end - near) * (PRIMING_LINES / MEASURED_LINES));
  while (far < near && !isLineEnd(bytes[far - 1])) far++;
  return far;
}

/** The same checkpoint with its lines numbered `lines` higher. */
export function shifted(checkpoint: Checkpoint, lines: number): Checkpoint {
  const moved = { ...checkpoint, line: checkpoint.line + lines };
  const reader = checkpoint.reader as Partial<ReaderState> | undefined;
  if (!reader?.doubtedHeader) return moved;
  const { line, cells } = reader.doubtedHeader;
  const doubtedHeader = checkpoint.line - line > DOUBT_LINES ? undefined : { line: line + lines, cells };
  return { ...moved, reader: { ...reader, doubtedHeader } };
}

function isSameData(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  const left = a as Record<string, unknown>;
  const right = b as Record<string, unknown>;
  if (Symbol.iterator in a) {
    // A Map or the like has no length, and is never taken for the same.
    const { length } = left;
    if (typeof length !== "number" || length !== right.length) return false;
    for (let i = 0; i < length; i++) if (left[i] !== right[i] && !isSameData(left[i], right[i])) return false;
    return true;
  }
  for (const key in left) if (!isSameData(left[key], right[key])) return false;
  for (const key in right) if (!(key in left) && right[key] !== undefined) return false;
  return true;
}

/** Whether a run would go on alike from both, but for its line numbers. */
export const isSameBoundary = (a: Boundary, b: Boundary): boolean =>
  a.offset === b.offset &&
  isSameData(shifted(a.checkpoint, b.checkpoint.line - a.checkpoint.line), shifted(b.checkpoint, 0));

/** In place, as a run and its reader keep hold of the parts. */
function clearTally(tally: Tally): void {
  const { channels, warnings } = tally;
  const empty = emptyTally(channels.length);
  for (const [i, channel] of channels.entries()) Object.assign(channel, empty.channels[i]);
  for (const key of Object.keys(warnings)) delete warnings[key];
  Object.assign(tally, empty, { channels, warnings });
}

export class PieceConverter {
  private readonly plan: LogPlan;
  private readonly options: EngineOptions;
  private readonly read: ReadRange;
  private known: Checkpoint | undefined;
  /** One run serves piece after piece, since its tables take time to fill. */
  private run: Run | undefined;
  private output = new Uint8Array();
  private outputLength = 0;

  constructor(plan: LogPlan, options: EngineOptions, read: ReadRange) {
    this.plan = plan;
    this.options = options;
    this.read = read;
  }

  /** Undefined if anything goes wrong. Only a run from the true checkpoint can tell whether the log is at fault. */
  convert(order: PieceOrder): Piece | undefined {
    if (order.known) {
      this.known = order.known;
      this.run = undefined;
    }
    this.output = new Uint8Array(order.spare ?? new ArrayBuffer(2 * (order.end - order.start)));
    try {
      return this.guess(order);
    } catch {
      this.run = undefined;
      return undefined;
    }
  }

  private guess({ start, end }: PieceOrder): Piece | undefined {
    const base = Math.max(0, start - Math.max(512, (end - start) >> 4));
    const bytes = this.read(base, end);
    const first = afterLastLine(bytes, start - base);
    const last = afterLastLine(bytes);
    if (first === 0 || last <= first) return undefined;
    const primeAt = primingStart(bytes, first);

    this.run ??= new Run(this.plan, this.options, this.emit, this.known);
    const { run } = this;
    // A row whose quotes are open at a cut is left by one piece, and taken whole by the next.
    const from = primeAt + run.take(bytes.subarray(primeAt, first), false);
    const before = run.checkpoint;
    clearTally(run.tally);
    this.outputLength = 0;
    const to = from + run.take(bytes.subarray(from, last), false);
    if (to < last) this.run = undefined;
    return {
      start: { offset: base + from, checkpoint: before },
      end: { offset: base + to, checkpoint: run.checkpoint },
      output: this.output.subarray(0, this.outputLength),
      tally: structuredClone(run.tally),
    };
  }

  private readonly emit = (bytes: Uint8Array): void => {
    const length = this.outputLength + bytes.length;
    if (length > this.output.length) {
      const grown = new Uint8Array(2 * length);
      grown.set(this.output.subarray(0, this.outputLength));
      this.output = grown;
    }
    this.output.set(bytes, this.outputLength);
    this.outputLength = length;
  };
}
