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
export const LOG_INPUT_BYTES = 0x100000;
export const LOG_INPUT_AT = LOG_AT;
/** A flag for each byte: whether a row that starts with it is left to the reference converter. */
export const LOG_DEFERS_AT = LOG_INPUT_AT + LOG_INPUT_BYTES + 0x100;
/** What a kernel returns beyond one number. */
export const LOG_REPORT_AT = LOG_DEFERS_AT + 0x100;
/** 10^0 to 10^22 as f64. */
export const LOG_POWERS_AT = LOG_REPORT_AT + 0x40;
/** Vector constants. A kernel loads them from here, because V8 would rebuild a literal inside the loop. */
export const LOG_CONSTANTS_AT = LOG_POWERS_AT + 0xc0;
/** Groups of four cells that need a second look, in a batch of up to 8,192 rows. */
export const LOG_RETRIES_AT = LOG_CONSTANTS_AT + 0x200;
/** Columns of u32 that describe a batch's rows: the line, the address before the first byte, and where each cell ends. */
export const LOG_ROWS_AT = LOG_RETRIES_AT + 0x2040;
export const LOG_ROWS_BYTES = 0x40000;
/** Two such columns, for cells without the spaces and quotes around them. */
export const LOG_TRIMMED_AT = LOG_ROWS_AT + LOG_ROWS_BYTES;
/** Columns of readings, temperatures, statuses and pieces. */
export const LOG_COLUMNS_AT = LOG_TRIMMED_AT + 0x11000;
export const LOG_COLUMNS_BYTES = 0x170000;
/** A piece of a new cell is up to 7 bytes of text, with its length in the 8th. */
export const LOG_PIECES_AT = LOG_COLUMNS_AT + LOG_COLUMNS_BYTES;
export const LOG_PIECES_BYTES = 0x100000;
export const LOG_OUTPUT_AT = LOG_PIECES_AT + LOG_PIECES_BYTES;
