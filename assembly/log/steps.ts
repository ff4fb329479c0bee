// The steps of a template, which `matchRows` follows. TypeScript imports this too, so keep it to plain constants.

// A template is a tree of steps, stored depth first, so that shapes share the steps with which they all begin.
// A step is up to 16 literal bytes, then how far above each of them the text's byte may be, then six u16 fields and a u32.
export const STEP_LITERAL_BYTES = 16;
export const STEP_LENGTH_AT = 32;
/** What follows the literal. */
export const STEP_VALUE_AT = 34;
/** The boundaries that note the byte before that value, and the byte after it. */
export const STEP_OPENS_AT = 36;
export const STEP_CLOSES_AT = 38;
/** The number of the step to try in this one's place, or 0 if there is none. */
export const STEP_OTHER_AT = 40;
/** The number of the step before this one, or NO_PARENT. */
export const STEP_PARENT_AT = 42;
/** The kernel's own: where in the text it last tried the step. */
export const STEP_TRIED_AT = 44;
export const STEP_BYTES = 48;
export const NO_PARENT = 0xffff;

export const NOTHING = 0;
/** The end of a row of data, or of a status line, which holds no reading and is only copied. */
export const LINE_END = 1;
export const STATUS_LINE_END = 2;
export const DIGITS = 3;
/** The rest of a line, up to any { or else up to any : or =. */
export const NO_BRACE = 4;
export const NO_SIGN = 5;
/** Any but an object or an array, or else Python's NaN or Infinity. */
export const JSON_VALUE = 6;
/** The same, but a string must be ASCII with no escape. */
export const JSON_READING = 7;
/** As that, but no number. */
export const JSON_HEXADECIMAL = 8;
/** Printable ASCII that is one whole value in a labelled line, and has no unit. */
export const LABELLED_VALUE = 9;
/** Such a value of digits and marks, which ends in a digit, so that a unit may follow. */
export const LABELLED_NUMBER = 10;
