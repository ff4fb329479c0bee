// How the numbers of any measured column become values: a reading, a supply, a cold junction or a reference.
import { OVERLOADS } from "../read/units/no-reading.js";
import { ThermistryError } from "../settings/errors.js";
import { type Phrase, phrase } from "../settings/phrase.js";
import { addWarning, type LineWarnings, type Warning } from "./tally.js";

/** Overloads are compared as f32, as a raw dump may hold them so. */
const OVERLOAD_SIZES = OVERLOADS.map(Math.fround);
const BELOW_OVERLOADS = 9e37;

/** Numbers that convert, and get a warning. Both ends are included. */
export interface Suspicion {
  readonly from: number;
  readonly to: number;
  readonly warning: Warning;
}

/** Numbers of which the column's stated unit makes no sense. Both ends are included. */
export interface Nonsense {
  readonly from: number;
  readonly to: number;
  /** The setting that settles it. */
  readonly field: string;
  /** What goes before the number, and what after. */
  readonly words: readonly [string, Phrase];
}

/** Plain data. Its numbers are in the column's own unit. */
export interface Measure {
  /** Beside the overloads, the numbers that mean "no reading". */
  readonly missing: readonly number[];
  /** value = (number − zero) / per */
  readonly zero: number;
  readonly per: number;
  readonly suspicions: readonly Suspicion[];
  /** Only where the first row has no value by which to judge the unit. */
  readonly nonsense?: Nonsense;
}

export const AS_WRITTEN: Measure = { missing: [], zero: 0, per: 1, suspicions: [] };

/** Whether it must see every number, and exactly. Otherwise it changes only overloads, which no sensor's range holds. */
export const seesEveryNumber = ({ missing, suspicions, nonsense }: Measure): boolean =>
  missing.length + suspicions.length > 0 || nonsense !== undefined;

/** No number lies outside it, NaN apart. It spares a look at each where none can need one. */
export type Extent = readonly [least: number, most: number];

export const ANY_EXTENT: Extent = [-Infinity, Infinity];

/** The twin of assembly/log/extent.ts. */
export function extentOf(numbers: Float64Array): Extent {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < numbers.length; i++) {
    if (numbers[i] < least) least = numbers[i];
    if (numbers[i] > most) most = numbers[i];
  }
  return [least, most];
}

const reaches = (extent: Extent, from: number, to: number): boolean => extent[0] <= to && extent[1] >= from;

export function mayHaveNoReading({ missing }: Measure, extent: Extent): boolean {
  if (extent[0] < -BELOW_OVERLOADS || extent[1] > BELOW_OVERLOADS) return true;
  return missing.some((number) => reaches(extent, number, number));
}

export function isNoReading({ missing }: Measure, number: number): boolean {
  for (let i = 0; i < missing.length; i++) if (number === missing[i]) return true;
  return Math.abs(number) > BELOW_OVERLOADS && OVERLOAD_SIZES.includes(Math.fround(Math.abs(number)));
}

/** NaN for no reading. */
export const measuredValue = (measure: Measure, number: number): number =>
  isNoReading(measure, number) ? NaN : (number - measure.zero) / measure.per;

/** `numbers` itself where none changes. It is never written to, as other channels may read it. */
export function measuredValues(measure: Measure, numbers: Float64Array, extent: Extent): Float64Array {
  let first = 0;
  if (measure.zero === 0 && measure.per === 1) {
    if (!mayHaveNoReading(measure, extent)) return numbers;
    while (first < numbers.length && !isNoReading(measure, numbers[first])) first++;
  }
  if (first === numbers.length) return numbers;
  const values = numbers.slice();
  for (let i = first; i < values.length; i++) values[i] = measuredValue(measure, values[i]);
  return values;
}

export function refuseNonsense(measure: Measure, number: number): void {
  const { nonsense } = measure;
  if (!nonsense || !(number >= nonsense.from && number <= nonsense.to) || isNoReading(measure, number)) return;
  const [cause, advice] = nonsense.words;
  throw new ThermistryError("ambiguous-data", phrase`${cause} ${number}; ${advice}`, nonsense.field);
}

/** It throws at a number that is nonsense. */
function suspicionOf(measure: Measure, number: number): Warning | undefined {
  refuseNonsense(measure, number);
  const { suspicions } = measure;
  for (let i = 0; i < suspicions.length; i++) {
    const { from, to, warning } = suspicions[i];
    if (number >= from && number <= to) return isNoReading(measure, number) ? undefined : warning;
  }
  return undefined;
}

function hasWithin(numbers: Float64Array, from: number, to: number): boolean {
  if (from === to) return numbers.includes(from);
  for (let i = 0; i < numbers.length; i++) if (numbers[i] >= from && numbers[i] <= to) return true;
  return false;
}

export function warnOfSuspects(
  measure: Measure,
  numbers: Float64Array,
  extent: Extent,
  warnings: LineWarnings,
  lineOf: (at: number) => number,
): void {
  const spans = measure.nonsense ? [...measure.suspicions, measure.nonsense] : measure.suspicions;
  if (!spans.some(({ from, to }) => reaches(extent, from, to) && hasWithin(numbers, from, to))) return;
  for (let i = 0; i < numbers.length; i++) {
    const warning = suspicionOf(measure, numbers[i]);
    if (warning) addWarning(warnings, warning, lineOf(i));
  }
}
