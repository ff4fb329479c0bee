// Shares a log's pieces between this thread and others. The job takes a piece only if that began exactly
// where the job is, and converts any other itself. So the result is that of one thread, whatever the others do.

import { createLogJob, type LogJob } from "../../log/job.js";
import type { LogPlan } from "../../log/plan.js";
import type { Checkpoint } from "../../log/run/run.js";
import { afterLastLine } from "../../read/ascii.js";
import type { Emit } from "../../read/stage.js";
import type { LogFindings, LogOrder } from "../convert-log.js";
import { isSameBoundary, type Piece, type PieceOrder, type ReadRange, shifted } from "./pieces.js";

/** So that a helper has work while this thread is busy with a piece of its own. */
const ORDERS_PER_HELPER = 2;
/** Where guesses fail this much more often than they hold, the rest of the log is not split. */
const MAX_EXCESS_MISSES = 64;

/** Takes orders in turn, and never rejects. */
export type Helper = (order: PieceOrder) => Promise<Piece | undefined>;

export interface SplitHost {
  totalBytes: number;
  pieceBytes: number;
  read: ReadRange;
  /** Called at most once. `onReady` is for each helper that starts, and the result converts on this thread. */
  start(plan: LogPlan, onReady: (helper: Helper) => void): (order: PieceOrder) => Piece | undefined;
  /** Lets messages and signals in. */
  pause(doneBytes: number): Promise<void>;
}

/** Takes the job through the whole log, short of `end`. Returns how many pieces were converted on a guess that held. */
export async function pushInPieces(job: LogJob, host: SplitHost): Promise<number> {
  const { pieceBytes, read } = host;
  const count = Math.floor(host.totalBytes / pieceBytes);
  const helpers: { convert: Helper; orders: number; known?: Checkpoint }[] = [];
  const own: { convert?: ReturnType<SplitHost["start"]>; known?: Checkpoint } = {};
  const finished = new Map<number, Piece | undefined>();
  const spares: ArrayBuffer[] = [];
  let known: Checkpoint | undefined;
  let wake = (): void => {};
  let offset = 0;
  let turn = 0;
  let ordered = 0;
  let hits = 0;
  let misses = 0;

  const mayOrder = (): boolean =>
    ordered < count && ordered - turn < ORDERS_PER_HELPER * (helpers.length + 1) && misses - hits < MAX_EXCESS_MISSES;

  function nextOrder(taker: { known?: Checkpoint }): PieceOrder {
    const news = taker.known === known ? undefined : known;
    taker.known = known;
    const start = ordered++ * pieceBytes;
    return { start, end: start + pieceBytes, known: news, spare: spares.pop() };
  }

  function giveOrders(): void {
    for (let depth = 1; depth <= ORDERS_PER_HELPER; depth++) {
      for (const helper of helpers) {
        if (helper.orders >= depth || !mayOrder()) continue;
        const index = ordered;
        helper.orders++;
        void helper.convert(nextOrder(helper)).then((piece) => {
          helper.orders--;
          finished.set(index, piece);
          wake();
        });
      }
    }
  }

  function push(end: number): number {
    const bytes = read(offset, end);
    const length = afterLastLine(bytes) || bytes.length;
    if (length > 0) job.push(bytes.subarray(0, length));
    offset += length;
    return length;
  }

  function adopt({ start, end, output, tally }: Piece): boolean {
    const place = job.place();
    if (!place || !isSameBoundary(start, { offset: offset - place.heldBytes, checkpoint: place.checkpoint }))
      return false;
    const lineShift = place.checkpoint.line - start.checkpoint.line;
    job.skip(output, tally, lineShift, shifted(end.checkpoint, lineShift));
    offset = end.offset;
    return true;
  }

  function convertInTurn(): void {
    push((turn + 1) * pieceBytes);
    const place = job.place();
    if (!place) return;
    known = place.checkpoint;
    own.convert ??= host.start(place.plan, (convert) => helpers.push({ convert, orders: 0 }));
  }

  while (turn < count) {
    giveOrders();
    if (turn === ordered) {
      convertInTurn();
      ordered = ++turn;
    } else if (finished.has(turn)) {
      const piece = finished.get(turn);
      if (piece && adopt(piece)) hits++;
      else {
        misses++;
        convertInTurn();
      }
      if (piece) spares.push(piece.output.buffer);
      finished.delete(turn++);
    } else if (mayOrder()) finished.set(ordered, own.convert?.(nextOrder(own)));
    else await new Promise<void>((resolve) => (wake = resolve));
    await host.pause(offset);
  }
  // The last part of a piece, and whatever has been added to the log meanwhile.
  while (push(offset + pieceBytes) > 0) await host.pause(offset);
  return hits;
}

/** As `convertLog`, for a file that can be read at any place. */
export async function convertInPieces(
  { request, options }: LogOrder,
  host: SplitHost,
  emit: Emit,
): Promise<LogFindings> {
  const job = createLogJob(request, options, emit);
  await pushInPieces(job, host);
  job.end();
  return job.findings();
}
