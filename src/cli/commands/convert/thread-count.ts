// How many threads a conversion gets. All else about them is loaded only where that is more than one.

/** One thread writes the output, and more than these would wait for it. */
const MAX_DEFAULT_THREADS = 8;
export const MAX_THREADS = 64;
/** A thread must start and compile its code. Less work than this repays that only in the slowest forms of log. */
const DEFAULT_PIECES_PER_THREAD = 128;
const MIN_PIECES_PER_THREAD = 24;

/** A piece is as much text as the kernels load at once. The variable is for tests, which cut small logs into many pieces. */
export const PIECE_BYTES = Math.max(0, Math.floor(Number(process.env.THERMISTRY_PIECE_BYTES))) || 2 ** 21;

/** For so many bytes of input. The main thread is one of them. */
export async function threadsFor(bytes: number, asked: number | undefined): Promise<number> {
  const piecesEach = asked === undefined ? DEFAULT_PIECES_PER_THREAD : MIN_PIECES_PER_THREAD;
  const useful = Math.floor(bytes / (piecesEach * PIECE_BYTES));
  if (useful < 2) return 1;
  return Math.min(useful, asked ?? Math.min((await import("node:os")).availableParallelism(), MAX_DEFAULT_THREADS));
}
