// How far a curve is from the points. Each point's residual is worked out when it is asked for, and is not kept.

import { type Issue, worded } from "../../settings/issue.js";
import type { RangeC } from "../../settings/types.js";
import { type FittedCurve, type FittedSensor, listOf, type Solver } from "./formula.js";
import type { SpannedPoints } from "./survey.js";
import { type FitUncertainty, uncertaintyOf } from "./uncertainty.js";

const BLOCK_POINTS = 2048;

/** A fitted curve, and how far it is from the points. */
export interface Fit<Sensor = FittedSensor> {
  /** What a channel's `sensor` can be. */
  sensor: Sensor;
  /** The coldest and the hottest point, in °C. */
  spanC: RangeC;
  /** The worst of the residuals, in °C. */
  maxErrorC: number;
  /** The RMS of the residuals, in °C. */
  rmsErrorC: number;
  /** Fitted minus given in °C, in the order of the points. */
  residualsC: number[];
  /** Only of a least-squares fit that has more points than parameters. */
  uncertainty?: FitUncertainty;
  /** Reasons to doubt the points or the curve. */
  warnings: string[];
  /** The warnings as data. */
  issues: Issue[];
  /** Only where the sensor's default range would leave out a point: the range in °C that its channel needs. */
  rangeC?: RangeC;
}

/** A fit without its list of residuals, which for a long log's models would be half of the memory and the time. */
export interface LeanFit<Sensor> extends Omit<Fit<Sensor>, "residualsC"> {
  count: number;
  residualC(i: number): number;
  /** The first point that has the worst residual. */
  worstAt: number;
}

export function measuredFit<Sensor>(
  points: SpannedPoints,
  curve: FittedCurve<Sensor>,
  solver: Solver,
): LeanFit<Sensor> {
  const { celsius, spanC } = points;
  const { sensor, fittedC } = curve;
  const count = celsius.length;
  const residualC = (i: number): number => fittedC(i) - celsius[i];
  const errors = { spanC, count, residualC, ...errorSizes(celsius, curve) };
  const { issues = [], ...sureness } = solver.isLeastSquares ? uncertaintyOf(points, errors, curve.sensitivity) : {};
  return { sensor, ...errors, ...sureness, ...worded([...curve.issues, ...issues]) };
}

interface ErrorSums {
  maxErrorC: number;
  worstAt: number;
  squares: number;
}

function addErrors(sums: ErrorSums, givenC: Float64Array, first: number, fittedC: Float64Array): void {
  let { squares, maxErrorC } = sums;
  for (let i = 0; i < fittedC.length; i++) {
    const errorC = Math.abs(fittedC[i] - givenC[first + i]);
    squares += errorC * errorC;
    if (errorC <= maxErrorC) continue;
    maxErrorC = Math.max(maxErrorC, errorC);
    sums.worstAt = first + i;
  }
  sums.squares = squares;
  sums.maxErrorC = maxErrorC;
}

function errorSizes(givenC: Float64Array, { fittedC, fillFittedC }: FittedCurve<unknown>) {
  const sums = { maxErrorC: 0, worstAt: 0, squares: 0 };
  const room = new Float64Array(BLOCK_POINTS);
  for (let first = 0; first < givenC.length; first += BLOCK_POINTS) {
    const block = room.subarray(0, givenC.length - first);
    if (fillFittedC) fillFittedC(first, block);
    else for (let i = 0; i < block.length; i++) block[i] = fittedC(first + i);
    addErrors(sums, givenC, first, block);
  }
  const { maxErrorC, worstAt, squares } = sums;
  return { maxErrorC, worstAt, rmsErrorC: Math.sqrt(squares / givenC.length) };
}

export function withResiduals<Sensor>(fit: LeanFit<Sensor>): Fit<Sensor> {
  const { sensor, spanC, maxErrorC, rmsErrorC, count, residualC, worstAt: _, ...rest } = fit;
  return { sensor, spanC: [...spanC], maxErrorC, rmsErrorC, residualsC: listOf(count, residualC), ...rest };
}
