// What the kernels report. TypeScript imports this too, so keep it to plain constants.

// The bits that `parseColumn` returns.
export const HAS_NAN = 1;
/** A cell was left as Infinity, for the reference parser to read. */
export const HAS_UNSURE = 2;
export const MAY_HAVE_POINT = 4;
export const NOT_ALL_WHOLE = 8;

// What `scanRows` lists in place of a comment's line, for other asides.
export const IS_NOTE = 0xffffffff;
/** The aside is a whole row, which has line breaks inside quotes. */
export const HAS_LINE_BREAKS = 0xfffffffe;
/** Longer asides are left to the reader. It also bounds the search for the end of a quote that is never closed. */
export const MAX_ASIDE_BYTES = 4096;

/** The slot that `listKeys` gives a cell that is too long, or for which it has no room. It is one past the last. */
export const UNLISTED_KEY = 1024;
