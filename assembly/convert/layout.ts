// Where a conversion finds its constants. TypeScript imports this too, so keep it to plain constants.

// What READINGS_AT holds.
export const AS_F32 = 0;
export const AS_F64 = 1;
export const AS_I32 = 2;
export const AS_U16 = 3;
export const AS_I16 = 4;

// What the sensor's curve is.
export const CUBIC = 0;
export const PLATINUM = 1;
export const LOG_SPLINE = 2;
export const SPLINE = 3;
export const DIGITAL = 4;

// A program is a block of constants, and these are byte offsets in it. First the i32 values.
export const FORM = 0;
export const IS_WIDE = 4;
export const ZONE_COUNT = 8;
export const CORRECTION_OFFSET = 12;
export const CORRECTION_PIECES = 16;
export const GRID_OFFSET = 20;
export const PIECES_OFFSET = 24;
export const FIRST_STEP = 28;
/** Whether V_PER_X is 1, the low parts are too small to matter, and every good reading is positive. */
export const IS_BARE = 88;

/** Bytes: the status of a reading that has reached n zone starts. */
export const ZONE_CODES = 32;

// f64 values, for readings that an f32 cannot hold: R = (x − SHORT_AT) / (OPEN_AT − OPEN_PER_X·x).
export const SHORT_AT = 48;
export const OPEN_AT = 56;
export const OPEN_PER_X = 64;
export const WORD_STEP = 72;
export const WORD_ZERO = 80;
export const WIDE_ZONE_STARTS = 96;

// f32 values, each repeated in four lanes, because V8 would rebuild a literal inside the loop.
export const ZONE_STARTS = 224;
export const OK_FROM = 480;
export const OK_BELOW = 496;
/** R ∝ u/v. u = (x − U_HIGH) − U_LOW and v = (V_HIGH − V_PER_X·x) − V_LOW, which are exact near a rail. */
export const U_HIGH = 512;
export const U_LOW = 528;
export const V_HIGH = 544;
export const V_LOW = 560;
export const V_PER_X = 576;
/** Self-heating is HEAT·uv / (HEAT_LOAD·u + v)². */
export const HEAT = 592;
export const HEAT_LOAD = 608;
/** Five vectors: see logarithm.ts. */
export const LOG_TERMS = 624;
/** Up to twelve vectors: see the curve's own file. */
export const CURVE_TERMS = 704;
/** As i32, for a bare program: a reading is a fault where its bits + OK_BIAS > OK_LIMIT. */
export const OK_BIAS = 896;
export const OK_LIMIT = 912;
export const PROGRAM_BYTES = 928;

/** A spline's piece is its start and four coefficients as f32, and a correction's is count, volts and slope as f64. */
export const PIECE_BYTES = 20;
export const CORRECTION_BYTES = 24;
