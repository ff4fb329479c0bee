// What a strategy is given, and the steps that several of them share.

import type { FieldRules } from "../../model/export-fields.js";
import { chebyshevNodes } from "../../numeric/polynomial.js";
import type { Machine } from "../engine/machine.js";
import { type Routine, TOO_HOT } from "../engine/routine.js";
import type { Ideal } from "../ideal.js";

/** A unit is the last bit of the routine's result, and x is count − first. */
export interface Job {
  ideal: Ideal;
  machine: Machine;
  unitsPerC: number;
  /** The ideal result for each x. */
  units: Float64Array;
  degree: number;
  /** The most points to use. */
  points: number;
  /** In units. Where it is given, use only as many points as it needs. */
  tolerance?: number;
}

export type Sizes = readonly [least: number, usual: number, most: number];

export interface Strategy {
  degrees?: Sizes;
  points?: Sizes;
  /** Its results are chosen or rounded in one step, so spare fraction bits inside it would gain nothing. */
  roundsOnce?: boolean;
  /** Where it treats a channel's fields differently from other plans. */
  fields?: FieldRules;
  /** Routines to try, cheapest first. There are none where the numbers do not fit their words. */
  routines(job: Job): Iterable<Routine>;
}

export const toInt16 = (value: number): number => (value << 16) >> 16;

/** The results that are not fault values lie within ± this. */
export const MAX_UNITS = TOO_HOT - 1;

/** Up to `most` values of x, closer together at the ends, where a fit's error changes fastest. */
export function sampleXs(length: number, most: number): number[] {
  if (length <= most) return Array.from({ length }, (_, x) => x);
  return [...new Set([0, ...chebyshevNodes(0, length - 1, most).map(Math.round), length - 1])];
}

/**
 * What `build` makes at the job's tolerance, or else at the least tolerance at which it makes anything.
 * It must return undefined where it would need more than the job's points.
 */
export function tightest<T>({ tolerance }: Job, build: (tolerance: number) => T | undefined): T[] {
  let tight = Math.max(tolerance ?? 0, 0.5);
  let loose = 2 ** 16;
  const wanted = build(tight);
  if (wanted) return [wanted];
  let best = build(loose);
  while (best && loose > 1.002 * tight) {
    const middle = Math.sqrt(tight * loose);
    const built = build(middle);
    if (built) [best, loose] = [built, middle];
    else tight = middle;
  }
  return best ? [best] : [];
}

/** The shifts of an even spacing to try, widest first: the finest that fits the job's points, or all down to it. */
export function spacings({ units, points, tolerance }: Job, entriesAt: (shift: number) => number): number[] {
  const shifts = [];
  for (let shift = 32 - Math.clz32(units.length - 1); shift >= 0 && entriesAt(shift) <= points; shift--) {
    shifts.push(shift);
  }
  return tolerance === undefined ? shifts.slice(-1) : shifts;
}
