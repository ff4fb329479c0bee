// What a formula must offer to be fitted, and the iteration that they share.

import type { PointColumns } from "../../model/points.js";
import type { LinearSystem } from "../../numeric/tall-systems.js";
import { ThermistryError } from "../../settings/errors.js";
import type { Issue } from "../../settings/issue.js";
import { type Phrase, phrase } from "../../settings/phrase.js";
import type { NtcFormulaSensor, PlatinumSensor, RangeC } from "../../settings/types.js";
import type { SurveyedPoints } from "./survey.js";

export type FittedSensor = NtcFormulaSensor | PlatinumSensor;

/** Why a model cannot fit the points. */
export class FitRefusal extends ThermistryError {
  constructor(
    /** Short enough to stand alone in a table. */
    readonly summary: string,
    readonly details: string | Phrase = "",
  ) {
    super("bad-data", phrase`${summary}${details}`, "points");
  }
}

export interface Solver {
  isLeastSquares?: boolean;
  solve(system: LinearSystem): number[];
  /** The measure of the errors that `solve` makes least. */
  size(count: number, errorAt: (i: number) => number): number;
}

/** How a fitted curve moves with its parameters. `x` is a value of the points' second column. */
export interface Sensitivity {
  names: string[];
  celsius(x: number): number;
  /** The slope of °C against each parameter. */
  gradient(x: number): number[];
  /** Where the slopes are against better-conditioned values: the linear map from those to the parameters. */
  toParameters?(values: number[]): number[];
}

export interface FittedCurve<Sensor = FittedSensor> {
  sensor: Sensor;
  sensitivity: Sensitivity;
  /** What the sensor gives for the resistance of point i. */
  fittedC(i: number): number;
  /** The same for the points from `first` on, where that is much quicker than one at a time. */
  fillFittedC?(first: number, out: Float64Array): void;
  issues: Issue[];
}

export interface FormulaCurve<Sensor = FittedSensor> extends FittedCurve<Sensor> {
  /** The least and the most of `fittedC`. */
  fittedSpanC: RangeC;
}

export interface Formula {
  leastPoints: number;
  resistanceFalls: boolean;
  /** Throws where the curve is not monotonic between the points. */
  fit(points: SurveyedPoints, solver: Solver): FormulaCurve;
}

/** What to iterate on. */
export interface Problem extends PointColumns {
  solver: Solver;
}

function weighted(solver: Solver, weights: Float64Array): Solver {
  return {
    ...solver,
    size: (count, errorAt) => solver.size(count, (i) => weights[i] * errorAt(i)),
    solve: (system) =>
      solver.solve({
        ...system,
        equation(i, row) {
          const target = system.equation(i, row);
          for (let j = 0; j < row.length; j++) row[j] *= weights[i];
          return target * weights[i];
        },
      }),
  };
}

/** Pooling keeps a log's least squares, but not its worst error. */
export function problemOf({ celsius, ohms, pooled }: SurveyedPoints, solver: Solver): Problem {
  if (!pooled || !solver.isLeastSquares) return { celsius, ohms, solver };
  return { celsius: pooled.celsius, ohms: pooled.ohms, solver: weighted(solver, pooled.weights) };
}

export interface Estimate {
  coefficients: number[];
  /** Of point i. A list for each step would be most of a long log's memory. */
  fittedC(i: number): number;
}

/** A list that is allocated once, at its full length. */
export function listOf(count: number, valueAt: (i: number) => number): number[] {
  const list = new Array<number>(count);
  for (let i = 0; i < count; i++) list[i] = valueAt(i);
  return list;
}

const MAX_STEPS = 12;

/**
 * Each formula is linear in 1/T or in R, but the error that counts is in °C. `step` solves the problem as it stands
 * linearised about the last estimate (Gauss-Newton; Osborne and Watson's method for minimax), until nothing is gained.
 */
export function refine(givenC: Float64Array, solver: Solver, step: (last?: Estimate) => Estimate): Estimate {
  const errorOf = ({ fittedC }: Estimate): number => solver.size(givenC.length, (i) => fittedC(i) - givenC[i]);
  let best = step();
  let bestError = errorOf(best);
  for (let i = 0; i < MAX_STEPS && bestError > 1e-9 && Number.isFinite(bestError); i++) {
    const next = step(best);
    const gain = bestError - errorOf(next);
    if (gain > 0) {
      best = next;
      bestError -= gain;
    }
    if (!(gain > 1e-6 * bestError)) break;
  }
  return best;
}
