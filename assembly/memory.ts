// The map of the one fixed memory, in bytes. TypeScript imports it too, so keep it to plain constants.
// A region is a pair of NAME_AT and NAME_BYTES, and a test holds that no two overlap.

/** Scratch space that any call may use for its input and output. Nothing in it outlives the call. */
export const WINDOW_AT = 0x10000;
export const WINDOW_BYTES = 0x81000;

/** The window as f32 conversion divides it. Every kernel runs on to a multiple of 16, in place of a tail loop. */
export const WINDOW_SAMPLES = 8192;
export const READINGS_AT = WINDOW_AT;
export const READINGS_BYTES = 8 * WINDOW_SAMPLES + 1024;
export const RESULTS_AT = READINGS_AT + READINGS_BYTES;
export const RESULTS_BYTES = 4 * WINDOW_SAMPLES;
export const STATUSES_AT = RESULTS_AT + RESULTS_BYTES;
export const STATUSES_BYTES = WINDOW_SAMPLES + 1024;

/** Each stage is a short loop over one block, whose intermediate values stay in the first-level cache. */
export const BLOCK_BYTES = 4096;
export const SCRATCH_AT = STATUSES_AT + STATUSES_BYTES;
export const SCRATCH_BYTES = 12 * WINDOW_SAMPLES + 1024;

/** As f32: a thermocouple's readings, and the voltages of its cold junctions, to which they are added. */
export const MEASURED_AT = SCRATCH_AT + SCRATCH_BYTES;
export const MEASURED_BYTES = 4 * WINDOW_SAMPLES + 1024;
export const VOLTAGES_AT = MEASURED_AT + MEASURED_BYTES;
export const VOLTAGES_BYTES = 4 * WINDOW_SAMPLES;

/** Readings and their own supplies; the f32 resistances that they give, and then the places of faults; and the statuses. */
export const SUPPLIED_SAMPLES = 4096;
export const SUPPLIED_AT = VOLTAGES_AT + VOLTAGES_BYTES;
export const SUPPLIED_BYTES = 8 * SUPPLIED_SAMPLES + 320;
export const SUPPLIES_AT = SUPPLIED_AT + SUPPLIED_BYTES;
export const SUPPLIES_BYTES = 8 * SUPPLIED_SAMPLES + 320;
export const SUPPLIED_OHMS_AT = SUPPLIES_AT + SUPPLIES_BYTES;
export const SUPPLIED_OHMS_BYTES = 4 * SUPPLIED_SAMPLES;
export const SUPPLIED_STATUSES_AT = SUPPLIED_OHMS_AT + SUPPLIED_OHMS_BYTES;
export const SUPPLIED_STATUSES_BYTES = SUPPLIED_SAMPLES + 64;

/** For a filter: f64 levels that become temperatures, the u32 places of some, three f64 of state, and a mean's levels. */
export const FILTER_VALUES_AT = SUPPLIED_STATUSES_AT + SUPPLIED_STATUSES_BYTES;
export const FILTER_VALUES_BYTES = 8 * WINDOW_SAMPLES;
export const FILTER_MISSES_AT = FILTER_VALUES_AT + FILTER_VALUES_BYTES;
export const FILTER_MISSES_BYTES = 4 * WINDOW_SAMPLES;
export const FILTER_STATE_AT = FILTER_MISSES_AT + FILTER_MISSES_BYTES;
export const FILTER_STATE_BYTES = 64;
export const FILTER_RECENT_AT = FILTER_STATE_AT + FILTER_STATE_BYTES;
export const FILTER_RECENT_BYTES = 8 * WINDOW_SAMPLES;

/** Programs and lookup tables. It is a cache: their owners can always write them again. */
export const ARENA_AT = 0x91000;
export const ARENA_BYTES = 0x76f000;

// The log kernels' scratch space. Each region allows for the kernels' running on past the end of their data.

/** Few, large batches keep down the time in the JS around the kernels, and the time that V8 takes to optimise it. */
export const LOG_MAX_TEXT = 0x200000;
export const LOG_MAX_ROWS = 32768;
/** A fragment of a new cell is up to 7 bytes of text, with its length in the 8th. */
export const FRAGMENT_BYTES = 8;

export const LOG_TEXT_AT = 0x800000;
export const LOG_TEXT_BYTES = LOG_MAX_TEXT + 0x500;
/** A flag for each byte: whether a row that starts with it is left to the reference converter. */
export const LOG_ODD_LEADS_AT = LOG_TEXT_AT + LOG_TEXT_BYTES;
export const LOG_ODD_LEADS_BYTES = 0x100;
/** What `roundColumn` adds up, or what `findExtent` finds. */
export const LOG_TOTALS_AT = LOG_ODD_LEADS_AT + LOG_ODD_LEADS_BYTES;
export const LOG_TOTALS_BYTES = 0x40;
/** Written and never read: storing a mask keeps the compiler from working it out again in each branch. */
export const LOG_SINK_AT = LOG_TOTALS_AT + LOG_TOTALS_BYTES;
export const LOG_SINK_BYTES = 8;
/** 10^0 to 10^22 as f64. */
export const LOG_POWERS_AT = LOG_SINK_AT + LOG_SINK_BYTES;
export const LOG_POWERS_BYTES = 8 * 23;
/** Vector constants. A kernel loads them from here, because V8 would rebuild a literal inside the loop. */
export const LOG_CONSTANTS_AT = LOG_POWERS_AT + LOG_POWERS_BYTES;
export const LOG_CONSTANTS_BYTES = 0x600;
/** A u32 for each group of four cells that needs a second look. */
export const LOG_RETRIES_AT = LOG_CONSTANTS_AT + LOG_CONSTANTS_BYTES;
export const LOG_RETRIES_BYTES = LOG_MAX_ROWS + 0x40;
/** A u32 for each place where a row may end, in so many bytes of text. */
export const LOG_STOPS_SPAN = 1024;
export const LOG_STOPS_AT = LOG_RETRIES_AT + LOG_RETRIES_BYTES;
export const LOG_STOPS_BYTES = 4 * LOG_STOPS_SPAN + 0x40;
/** Columns of u32 that describe a batch's rows: the line, the address before the first byte, and where each cell ends. */
export const LOG_ROWS_AT = LOG_STOPS_AT + LOG_STOPS_BYTES;
export const LOG_ROWS_BYTES = 0x100000;
/** Two such columns, for cells without the spaces and quotes around them. */
export const LOG_TRIMMED_AT = LOG_ROWS_AT + LOG_ROWS_BYTES;
export const LOG_TRIMMED_BYTES = 8 * LOG_MAX_ROWS + 0x1000;
/** Two more, for a column without the rows that lack it. */
export const LOG_PACKED_AT = LOG_TRIMMED_AT + LOG_TRIMMED_BYTES;
export const LOG_PACKED_BYTES = LOG_TRIMMED_BYTES;
/** Columns of readings, temperatures, statuses and the addresses of fragments. */
export const LOG_COLUMNS_AT = LOG_PACKED_AT + LOG_PACKED_BYTES;
export const LOG_COLUMNS_BYTES = 0x400000;
export const LOG_FRAGMENTS_AT = LOG_COLUMNS_AT + LOG_COLUMNS_BYTES;
export const LOG_FRAGMENTS_BYTES = 0x38000;
/** Tables from counts to their finished texts. */
export const LOG_COUNT_TEXTS_AT = LOG_FRAGMENTS_AT + LOG_FRAGMENTS_BYTES;
export const LOG_COUNT_TEXTS_BYTES = 0xc1000;
/** For each row, where its new cells go, and the fragment that stands for the cells that it lacks. */
export const LOG_INSERTS_AT = LOG_COUNT_TEXTS_AT + LOG_COUNT_TEXTS_BYTES;
export const LOG_INSERTS_BYTES = 4 * LOG_MAX_ROWS;
export const LOG_PADDINGS_AT = LOG_INSERTS_AT + LOG_INSERTS_BYTES;
export const LOG_PADDINGS_BYTES = 4 * LOG_MAX_ROWS;
/** The asides that a scan has passed: their number, and then four u32 for each, as scan.ts says. */
export const LOG_ASIDES_AT = LOG_PADDINGS_AT + LOG_PADDINGS_BYTES;
export const LOG_ASIDES_BYTES = 0x8000;
/** What `matchRows` holds each row to: four steps for each of the most channels that a log can have. */
export const LOG_TEMPLATE_AT = LOG_ASIDES_AT + LOG_ASIDES_BYTES;
export const LOG_TEMPLATE_BYTES = 0x30000;
/** The ids that a long log has shown. */
export const LOG_KEYS_AT = LOG_TEMPLATE_AT + LOG_TEMPLATE_BYTES;
export const LOG_KEYS_BYTES = 0x8000;
/** Room for all the text, for 14 bytes from each 8 of the columns, and for what earlier batches have left. */
export const LOG_OUTPUT_AT = LOG_KEYS_AT + LOG_KEYS_BYTES;
export const LOG_OUTPUT_BYTES = LOG_MAX_TEXT + 2 * LOG_COLUMNS_BYTES;
