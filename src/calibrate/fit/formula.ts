// What a formula must offer to be fitted, and the iteration that they share.
import type { NtcFormulaSensor, PlatinumSensor, Point } from "../../model/types.js";
import type { DesignMatrix } from "../../numeric/least-squares.js";

export type FittedSensor = NtcFormulaSensor | PlatinumSensor;

export interface Solver {
  solve(rows: DesignMatrix, targets: number[]): number[];
  /** The measure of the errors that `solve` makes least. */
  size(errors: readonly number[]): number;
}

export interface FittedCurve {
  sensor: FittedSensor;
  /** What the sensor gives for each point's resistance. */
  fittedC: number[];
  warnings: string[];
}

export interface Formula {
  leastPoints: number;
  resistanceFalls: boolean;
  /** Throws where the curve is not monotonic between the points. */
  fit(points: readonly Point[], solver: Solver): FittedCurve;
}

export interface Estimate {
  coefficients: number[];
  fittedC: number[];
}

const MAX_STEPS = 12;

/**
 * Each formula is linear in 1/T or in R, but the error that counts is in °C. `step` solves the problem as it stands
 * linearised about the last estimate (Gauss-Newton; Osborne and Watson's method for minimax), until nothing is gained.
 */
export function refine(givenC: readonly number[], solver: Solver, step: (last?: Estimate) => Estimate): Estimate {
  const errorOf = ({ fittedC }: Estimate): number => solver.size(fittedC.map((celsius, i) => celsius - givenC[i]));
  let best = step();
  let bestError = errorOf(best);
  for (let i = 0; i < MAX_STEPS && bestError > 1e-9 && Number.isFinite(bestError); i++) {
    const next = step(best);
    const gain = bestError - errorOf(next);
    if (gain > 0) [best, bestError] = [next, bestError - gain];
    if (!(gain > 1e-6 * bestError)) break;
  }
  return best;
}
