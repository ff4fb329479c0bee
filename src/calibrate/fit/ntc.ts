// Beta and both Steinhart-Hart forms: 1/T as a sum of powers of ln R.

import { betaBetween, isPossibleC, type PointColumns, pairsOf, USUAL_BETA } from "../../model/points.js";
import { cubicOf, turningOhms } from "../../model/sensors/cubic.js";
import { FORMULA_RANGE_C } from "../../model/sensors/curve.js";
import { evaluatePolynomial } from "../../numeric/polynomial.js";
import { ZERO_C_IN_K } from "../../read/units/temperature.js";
import { type Issue, issue } from "../../settings/issue.js";
import type { NtcFormulaSensor, RangeC } from "../../settings/types.js";
import { celsiusText, ohmsText } from "../../settings/words.js";
import { FitRefusal, type FittedCurve, type Formula, problemOf, refine, type Sensitivity } from "./formula.js";
import type { SpannedPoints, SurveyedPoints } from "./survey.js";

/** Across −80…300 °C the β of a real part changes by less than half. */
const USUAL_BETA_RATIO = 1.6;
const NEARBY_C = 50;

function celsiusAt(sensor: NtcFormulaSensor): (ohms: number) => number {
  const { coefficients, referenceOhms } = cubicOf(sensor);
  return (ohms) => 1 / evaluatePolynomial(coefficients, Math.log(ohms / referenceOhms)) - ZERO_C_IN_K;
}

/** The cubic is written out, as `evaluatePolynomial` is slow for a million rows. */
function fillCelsius(
  coefficients: readonly number[],
  referenceLog: number,
  logs: Float64Array,
  out: Float64Array,
): void {
  const [a, b, c, d] = coefficients;
  for (let i = 0; i < out.length; i++) {
    const log = logs[i] - referenceLog;
    out[i] = 1 / (((d * log + c) * log + b) * log + a) - ZERO_C_IN_K;
  }
}

/** A long log's logarithms are taken once for all the models. */
function fittedTemperatures(
  sensor: NtcFormulaSensor,
  { ohms, logs }: SurveyedPoints,
): Pick<FittedCurve, "fittedC" | "fillFittedC"> {
  const { coefficients, referenceOhms } = cubicOf(sensor);
  const referenceLog = Math.log(referenceOhms);
  return {
    fittedC(i) {
      const log = logs ? logs[i] - referenceLog : Math.log(ohms[i] / referenceOhms);
      return 1 / evaluatePolynomial(coefficients, log) - ZERO_C_IN_K;
    },
    fillFittedC: logs && ((first, out) => fillCelsius(coefficients, referenceLog, logs.subarray(first), out)),
  };
}

/** With few points, the β of each gap shows which of them is wrong. */
function betasOfGaps(points: PointColumns): string {
  if (points.celsius.length > 5 || new Set(points.celsius).size < points.celsius.length) return "";
  const ordered = pairsOf(points).sort((a, b) => a[0] - b[0]);
  const gaps = ordered.slice(1).map((point, i) => {
    return `${Math.round(betaBetween(ordered[i], point))} from ${ordered[i][0]} to ${celsiusText(point[0])}`;
  });
  return `; β is ${gaps.join(" and ")}, where a real thermistor's changes by a few percent`;
}

function checkMonotonic(sensor: NtcFormulaSensor, points: SpannedPoints, [coldC, hotC]: RangeC): void {
  const [leastOhms, mostOhms] = points.ohmsSpan;
  const turn = turningOhms(sensor).find((ohms) => ohms >= leastOhms && ohms <= mostOhms);
  if (turn === undefined && isPossibleC(coldC) && isPossibleC(hotC) && hotC > coldC) return;
  const betas = betasOfGaps(points);
  if (turn === undefined)
    throw new FitRefusal(`the ${sensor.type} curve does not fall steadily through the points`, betas);
  const place = `it turns back at ${ohmsText(turn)}, between the points`;
  throw new FitRefusal(`the ${sensor.type} curve is not monotonic`, `: ${place}${betas}`);
}

function turningWarnings(sensor: NtcFormulaSensor, points: SpannedPoints): Issue[] {
  const [coldC, hotC] = points.spanC;
  const [leastOhms, mostOhms] = points.ohmsSpan;
  const turns = turningOhms(sensor);
  return [turns.find((ohms) => ohms > mostOhms), turns.findLast((ohms) => ohms < leastOhms)].flatMap((ohms) => {
    if (ohms === undefined) return [];
    const turnC = celsiusAt(sensor)(ohms);
    const isNear =
      turnC > Math.min(coldC - NEARBY_C, FORMULA_RANGE_C[0]) && turnC < Math.max(hotC + NEARBY_C, FORMULA_RANGE_C[1]);
    if (!isNear || !isPossibleC(turnC)) return [];
    const place = `${turnC.toFixed(1)} °C (${ohmsText(ohms)})`;
    const words = `the curve turns back at ${place}, outside the points; it is wrong near there and cannot be used beyond`;
    return [issue("curve-turns-back", words)];
  });
}

function betaWarnings(sensor: NtcFormulaSensor, points: SpannedPoints): Issue[] {
  const celsius = celsiusAt(sensor);
  const beta = (from: number, to: number): number => Math.round(betaBetween([celsius(from), from], [celsius(to), to]));
  const [leastOhms, mostOhms] = points.ohmsSpan;
  const overall = beta(leastOhms, mostOhms);
  const advice = "check the points, their units and the circuit";
  if (overall < USUAL_BETA[0] || overall > USUAL_BETA[1]) {
    const fault = `β is ${overall}, which is implausible: thermistors have ${USUAL_BETA.join(" to ")}`;
    return [issue("implausible-beta", `${fault}; ${advice}`)];
  }
  const cold = beta(mostOhms / 1.0001, mostOhms);
  const hot = beta(leastOhms, leastOhms * 1.0001);
  if (Math.max(cold / hot, hot / cold) <= USUAL_BETA_RATIO) return [];
  const fault = `β goes from ${cold} at the coldest point to ${hot} at the hottest, which is implausible`;
  return [issue("implausible-beta", `${fault}; ${advice}`)];
}

interface LogPowers {
  logs: Float64Array;
  cubes: Float64Array;
}

/** The costly powers of ln R are worked out once for all the models. */
const LOG_POWERS = new WeakMap<Float64Array, LogPowers>();

function logPowersOf(ohms: Float64Array): LogPowers {
  let known = LOG_POWERS.get(ohms);
  if (!known) {
    known = { logs: new Float64Array(ohms.length), cubes: new Float64Array(ohms.length) };
    for (let i = 0; i < ohms.length; i++) {
      known.logs[i] = Math.log(ohms[i]);
      known.cubes[i] = known.logs[i] ** 3;
    }
    LOG_POWERS.set(ohms, known);
  }
  return known;
}

/** A change in 1/T is one of −T² times as much in T. */
function sensitivityOf(sensor: NtcFormulaSensor, powers: readonly number[]): Sensitivity {
  const celsius = celsiusAt(sensor);
  const perKelvinSlopes = (ohms: number): number[] =>
    sensor.type === "beta"
      ? [-1 / (sensor.beta * sensor.r25), -Math.log(ohms / sensor.r25) / sensor.beta ** 2]
      : powers.map((power) => Math.log(ohms) ** power);
  return {
    names: sensor.type === "beta" ? ["r25", "beta"] : ["a", "b", "c", "d"].slice(0, powers.length),
    celsius,
    gradient: (ohms) => perKelvinSlopes(ohms).map((slope) => -slope * (celsius(ohms) + ZERO_C_IN_K) ** 2),
  };
}

/** `powers` are 0 and 1, and then none, 3, or 2 and 3. */
function ntcFormula(powers: readonly number[], toSensor: (coefficients: number[]) => NtcFormulaSensor): Formula {
  return {
    leastPoints: powers.length,
    resistanceFalls: true,
    fit(points, method) {
      const { celsius: givenC, ohms, solver } = problemOf(points, method);
      const { logs, cubes } = logPowersOf(ohms);
      const hasSquare = powers.includes(2);
      const { coefficients } = refine(givenC, solver, (last) => {
        const equation = (i: number, row: Float64Array): number => {
          // About a temperature K, 1/p ≈ 2K − K²p.
          const kelvin = (last ? last.fittedC(i) : givenC[i]) + ZERO_C_IN_K;
          const weight = kelvin * kelvin;
          row[0] = weight;
          row[1] = logs[i] * weight;
          if (hasSquare) row[2] = logs[i] * logs[i] * weight;
          if (row.length > 2) row[row.length - 1] = cubes[i] * weight;
          return 2 * kelvin - (givenC[i] + ZERO_C_IN_K);
        };
        const coefficients = solver.solve({ count: ohms.length, width: powers.length, equation });
        const [a, b, c, d] = [0, 1, 2, 3].map((power) => coefficients[powers.indexOf(power)] ?? 0);
        const fittedC = (i: number): number =>
          1 / (a + logs[i] * b + logs[i] * logs[i] * c + cubes[i] * d) - ZERO_C_IN_K;
        return { coefficients, fittedC };
      });
      // The errors are those of the sensor itself, as the user will have it.
      const sensor = toSensor(coefficients);
      const celsius = celsiusAt(sensor);
      const fittedSpanC: RangeC = [celsius(points.ohmsSpan[1]), celsius(points.ohmsSpan[0])];
      checkMonotonic(sensor, points, fittedSpanC);
      const fitted = fittedTemperatures(sensor, points);
      const issues = [...turningWarnings(sensor, points), ...betaWarnings(sensor, points)];
      return { sensor, ...fitted, fittedSpanC, issues, sensitivity: sensitivityOf(sensor, powers) };
    },
  };
}

export const betaFormula = (): Formula =>
  ntcFormula([0, 1], ([a, b]) => ({ type: "beta", r25: Math.exp((1 / (25 + ZERO_C_IN_K) - a) / b), beta: 1 / b }));

export const threeTermFormula = (): Formula =>
  ntcFormula([0, 1, 3], ([a, b, c]) => ({ type: "steinhart-hart", a, b, c }));

export const fourTermFormula = (): Formula =>
  ntcFormula([0, 1, 2, 3], ([a, b, c, d]) => ({ type: "steinhart-hart-4", a, b, c, d }));
