// What a plan computes, as plain numbers. Both engines and the exported C carry out exactly this arithmetic.
// x is count − first. Shifts to the right round down, and results wrap to int16.

import type { Domain } from "./domain.js";
import type { JunctionStep } from "./junction.js";

/** The result for a count past the cold end of the range. */
export const TOO_COLD = -32768;
/** The result for a count past the hot end of the range. */
export const TOO_HOT = 32767;

/** From `start` on, x reads the entry base + ((x − start) >> shift). */
export interface Tier {
  start: number;
  shift: number;
  base: number;
}

export interface LookupRoutine {
  form: "lookup";
  tiers: Tier[];
  values: number[];
}

/** Interpolates between values that are 2^shift counts apart. */
export interface LinearRoutine {
  form: "linear";
  shift: number;
  values: number[];
}

/** A polynomial in (x − start) × scale / 2^shift, highest power first. A straight segment has a scale of 1. */
export interface Segment {
  start: number;
  scale: number;
  coefficients: number[];
}

export interface SegmentsRoutine {
  form: "segments";
  shift: number;
  segments: Segment[];
}

/**
 * A chain of `quarticStep`, highest power first, in t = 65536 − (end − x) × scale. `end` is the sum of the widths up to
 * and with this one, so t is simply what wraps out of subtracting widths until x is negative.
 */
export interface Quartic {
  width: number;
  scale: number;
  coefficients: number[];
}

export interface QuarticsRoutine {
  form: "quartics";
  segments: Quartic[];
}

/** The arguments of `macChain`. */
export interface Chain {
  coefficients: number[];
  shifts: number[];
}

/** (value >> down) × factor + plus, wrapped to 16 bits. `factor` is ± a power of two. */
export interface Affine {
  down: number;
  factor: number;
  plus: number;
}

/** The chain's argument is `input` of x. */
export interface PolynomialRoutine {
  form: "polynomial";
  input: Affine;
  chain: Chain;
}

/** log2 R, centred and scaled to int16: the sum over one or two terms of `weight` of log2Fixed(`input` of x). */
export type LogTerms = { input: Affine; weight: Affine }[];

export interface LogPolynomialRoutine {
  form: "log-polynomial";
  terms: LogTerms;
  chain: Chain;
}

/** base − gain × z / (pole + z), where z is the sum of the terms and the division rounds towards zero. */
export interface LogInverseRoutine {
  form: "log-inverse";
  terms: LogTerms;
  gain: number;
  pole: number;
  base: number;
}

/**
 * n = x >> inputShift
 * top = (topSlope × n >> topShift) + topBase
 * bottom = (n × (bottomSlope + bottomSign × n) >> bottomShift) + bottomBase
 * q = (|top| << quotientShift) / bottom, replaced by −q − 1 where top ≥ 0
 * result = q − (lineSlope × n >> lineShift) + lineBase
 */
export const RATIONAL_FIELDS = [
  "inputShift",
  "topSlope",
  "topShift",
  "topBase",
  "bottomSlope",
  "bottomSign",
  "bottomShift",
  "bottomBase",
  "quotientShift",
  "lineSlope",
  "lineShift",
  "lineBase",
] as const;

/** The whole numbers of `rationalFixed`'s routine, which docs/run-on-a-microcontroller.md spells out. */
export type RationalConstants = Record<(typeof RATIONAL_FIELDS)[number], number>;

export type RationalRoutine = { form: "rational" } & RationalConstants;

/** The kernel knows a curve by its place here. */
export const FLOAT_CURVE_NAMES = ["thermistor", "platinum", "pieces"] as const;

export interface FloatRoutine {
  form: "float";
  /** R = scale × (x + fromShort) / (toOpen + slope × x), where `slope` is −1 or 0. */
  ohms: [scale: number, fromShort: number, toOpen: number, slope: number];
  /** The coefficients are a, b, c, d of a cubic in ln R, or platinum's r0, a, b, c. Pieces have none. */
  curve: (typeof FLOAT_CURVE_NAMES)[number];
  coefficients: number[];
  /** Each is a start, a scale, and the coefficients of (R − start) × scale, highest power first. The starts ascend. */
  pieces?: number[][];
  /** Where the count gives no resistance by that formula, R is x itself. */
  isOfCount?: boolean;
  offsetC: number;
  unitsPerC: number;
}

/** A polynomial in ((x − start) << shift) / 2^32, highest power first. Each product rounds down. */
export interface WideSegment {
  start: number;
  shift: number;
  coefficients: number[];
}

/** Its x has up to 24 bits, and its sums have 32. */
export interface WideRoutine {
  form: "wide";
  resultBits: 16 | 32;
  segments: WideSegment[];
}

export type Routine =
  | WideRoutine
  | LookupRoutine
  | LinearRoutine
  | SegmentsRoutine
  | QuarticsRoutine
  | PolynomialRoutine
  | LogPolynomialRoutine
  | LogInverseRoutine
  | RationalRoutine
  | FloatRoutine;

/** A routine with the range checks and the shift around it. */
export interface Conversion extends Domain {
  routine: Routine;
  /** Where a cold junction is measured. The routine then takes levels for counts. */
  junction?: JunctionStep;
  /** The routine's result is shifted right by this, or left if it is negative. */
  outputShift: number;
}
