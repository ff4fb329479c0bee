// What every fit needs of its points.
import { invalidValue, show, ThermistryError } from "../../model/errors.js";
import type { Point, RangeC } from "../../model/types.js";
import { ZERO_C_IN_K } from "../../model/units.js";
import { leastSquares } from "../../numeric/least-squares.js";
import { badData } from "../wording.js";

export const MAX_FIT_POINTS = 1_000_000;
export const HOTTEST_C = 2000;
export const USUAL_BETA = [2000, 6000];

/** The least and the most. Spreading a million values into Math.min would overflow the stack. */
export function extent(values: readonly number[]): RangeC {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

export const temperaturesOf = (points: readonly Point[]): number[] => points.map(([celsius]) => celsius);
export const resistancesOf = (points: readonly Point[]): number[] => points.map(([, ohms]) => ohms);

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

export const isPossibleC = (celsius: number): boolean => celsius > -273 && celsius < HOTTEST_C;
export const isPossibleOhms = (ohms: number): boolean => ohms > 1e-6 && ohms < 1e15;

export function checkPoints(points: readonly Point[]): void {
  checkPairs(points, "points", "[°C, ohms]");
  for (const [i, [celsius, ohms]] of points.entries()) {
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
export function resistanceFalls(points: readonly Point[]): boolean {
  const logs = points.map(([, ohms]) => Math.log(ohms));
  const rows = points.map(([celsius]) => [1, celsius]);
  return !(leastSquares(rows, logs)[1] > 0);
}

export function betaBetween([firstC, firstOhms]: Point, [secondC, secondOhms]: Point): number {
  return Math.log(firstOhms / secondOhms) / (1 / (firstC + ZERO_C_IN_K) - 1 / (secondC + ZERO_C_IN_K));
}
