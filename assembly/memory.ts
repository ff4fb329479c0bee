// The map of the one fixed memory, in bytes. TypeScript imports it too, so keep it to plain constants.

/** Scratch space that any call may use for its input and output. Nothing in it outlives the call. */
export const WINDOW_AT = 0x10000;
export const WINDOW_BYTES = 0x80000;

/** The window as f32 conversion divides it. Every kernel runs on to a multiple of 16, in place of a tail loop. */
export const WINDOW_SAMPLES = 8192;
export const READINGS_AT = WINDOW_AT;
export const RESULTS_AT = READINGS_AT + 8 * WINDOW_SAMPLES + 1024;
export const STATUSES_AT = RESULTS_AT + 4 * WINDOW_SAMPLES;

/** Each stage is a short loop over one block, whose intermediate values stay in the first-level cache. */
export const BLOCK_BYTES = 4096;
export const SCRATCH_AT = STATUSES_AT + WINDOW_SAMPLES + 1024;

/** Programs and lookup tables. It is a cache: their owners can always write them again. */
export const ARENA_AT = 0x90000;
export const ARENA_BYTES = 0x770000;

/** Scratch space of the log kernels. */
export const LOG_AT = 0x800000;
