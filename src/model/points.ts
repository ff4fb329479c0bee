// Points of temperature and resistance, as tables and fits have them.

import { tallLeastSquares } from "../numeric/tall-systems.js";
import { ZERO_C_IN_K } from "../read/units/temperature.js";
import { badData, invalidValue, show, ThermistryError } from "../settings/errors.js";
import type { Point, RangeC } from "../settings/types.js";

export const MAX_FIT_POINTS = 1_000_000;
export const HOTTEST_C = 2000;
export const USUAL_BETA = [2000, 6000];

/** Points as two columns, which take a fifth of the memory of pairs. */
export interface PointColumns {
  celsius: Float64Array;
  /** For a polynomial, its readings. */
  ohms: Float64Array;
}

export const columnsOf = (points: readonly Point[]): PointColumns => ({
  celsius: Float64Array.from(points, (point) => point[0]),
  ohms: Float64Array.from(points, (point) => point[1]),
});

export const pairsOf = ({ celsius, ohms }: PointColumns): [number, number][] =>
  Array.from(celsius, (value, i) => [value, ohms[i]]);

/** The least and the most. Spreading a million values into Math.min would overflow the stack. */
export function extent(values: ArrayLike<number>): RangeC {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (Number.isNaN(value)) return [NaN, NaN];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

const MAX_THINNED = 2048;

/** Every value of a short column, and an even sample of a long one. */
export function thinned(values: Float64Array): Float64Array {
  if (values.length <= MAX_THINNED) return values;
  return new Float64Array(MAX_THINNED).map((_, i) => values[Math.floor((i * values.length) / MAX_THINNED)]);
}

/** How many of the values, up to `enough`, lie more than `gap` apart. */
export function countApart(values: Float64Array, gap: number, enough: number): number {
  if (values.length > MAX_THINNED && countApart(thinned(values), gap, enough) === enough) return enough;
  let last = -Infinity;
  for (let count = 0; count < enough; count++) {
    let next = Infinity;
    for (let i = 0; i < values.length; i++) if (values[i] - last > gap && values[i] < next) next = values[i];
    if (next === Infinity) return count;
    last = next;
  }
  return enough;
}

export const temperaturesOf = (points: readonly Point[]): number[] => points.map(([celsius]) => celsius);

export function checkPairs(pairs: readonly Point[], field: string, shape: string): void {
  if (!Array.isArray(pairs)) throw invalidValue(field, pairs, `a list of ${shape} pairs`);
  if (pairs.length > MAX_FIT_POINTS) {
    throw new ThermistryError("limit-exceeded", `there are ${pairs.length} ${field}; the limit is ${MAX_FIT_POINTS}`);
  }
  for (const [i, pair] of pairs.entries()) {
    if (Array.isArray(pair) && pair.length === 2 && typeof pair[0] === "number" && typeof pair[1] === "number")
      continue;
    throw invalidValue(`${field}[${i}]`, pair, `a pair of numbers, ${shape}`);
  }
}

export const isPossibleC = (celsius: number): boolean => celsius > -ZERO_C_IN_K && celsius < HOTTEST_C;
export const isPossibleOhms = (ohms: number): boolean => ohms > 1e-6 && ohms < 1e15;

export function checkPoints(points: readonly Point[]): PointColumns {
  checkPairs(points, "points", "[°C, ohms]");
  const columns = columnsOf(points);
  checkColumns(columns);
  return columns;
}

export function checkColumns(points: PointColumns): void {
  for (let i = 0; i < points.ohms.length; i++) {
    const celsius = points.celsius[i];
    const ohms = points.ohms[i];
    if (isPossibleC(celsius) && isPossibleOhms(ohms)) continue;
    const point = `point ${i + 1}, ${show(celsius)} °C and ${show(ohms)} Ω, is impossible`;
    if (!isPossibleC(celsius)) {
      const order = celsius >= HOTTEST_C ? ", and comes before the resistance" : "";
      throw badData(`${point}: a temperature must be above absolute zero and below ${HOTTEST_C} °C${order}`, "points");
    }
    throw badData(`${point}: a resistance must be from 1e-6 to 1e15 Ω`, "points");
  }
}

/** Whether resistance on the whole falls as the sensor warms, as an NTC's does. */
export function columnsFall({ celsius, ohms }: PointColumns, weights?: Float64Array): boolean {
  const equation = (i: number, row: Float64Array): number => {
    const weight = weights?.[i] ?? 1;
    row[0] = weight;
    row[1] = weight * celsius[i];
    return weight * Math.log(ohms[i]);
  };
  return !(tallLeastSquares({ count: ohms.length, width: 2, equation })[1] > 0);
}

export const resistanceFalls = (points: readonly Point[]): boolean => columnsFall(columnsOf(points));

export function betaBetween([firstC, firstOhms]: Point, [secondC, secondOhms]: Point): number {
  return Math.log(firstOhms / secondOhms) / (1 / (firstC + ZERO_C_IN_K) - 1 / (secondC + ZERO_C_IN_K));
}
