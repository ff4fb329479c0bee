// The map of the one fixed memory, in bytes. TypeScript imports it too, so keep it to plain constants.

/** Scratch space that any call may use for its input and output. Nothing in it outlives the call. */
export const WINDOW_AT = 0x10000;
export const WINDOW_BYTES = 0x80000;

/** Programs and lookup tables. It is a cache: their owners can always write them again. */
export const ARENA_AT = 0x90000;
export const ARENA_BYTES = 0x770000;

/** Scratch space of the log kernels. */
export const LOG_AT = 0x800000;
