// Whether text is a table of temperature against resistance, volts or counts.

import { ThermistryError } from "../../settings/errors.js";
import { numberOf } from "../table/cells.js";
import { namesRawReading, namesResistance, namesSomethingElse, namesTemperature } from "../table/labels.js";
import { type Column, findLayout, type TableLayout } from "../table/layout.js";
import { readTable } from "../table/read-table.js";
import { DecadeGridError } from "../table/reshape.js";
import { readRows } from "../table/rows.js";

const MIN_RAW_ROWS = 4;
/** Fewer rows can be a calibration's points, whatever their steps. */
const MIN_LOGGED_ROWS = 10;
/** In kelvin. A thermistor's is at least twice this, even where its table is in °F. */
const LEAST_BETA = 1000;
const COUNTER_NAME = /^(?:samples?|scan|seq|sequence|record|step|ticks?|cycle|frame|line|idx|i)(?![a-z])/i;

const stepsOf = (values: number[]): number[] => values.slice(1).map((value, i) => value - values[i]);

function stepsEvenly(values: number[]): boolean {
  const steps = stepsOf(values);
  const repeats = steps.filter((step, i) => Math.abs(step - steps[i - 1]) < 1e-6 * Math.abs(step));
  return repeats.length >= 0.7 * steps.length;
}

/** A table's temperatures are far apart, or one of its columns steps evenly. A logged temperature dwells or creeps. */
function seemsLogged(temperatures: number[], readings: number[]): boolean {
  const steps = stepsOf(temperatures).filter(Number.isFinite);
  const isSlow = steps.filter((step) => Math.abs(step) < 1).length >= 0.6 * steps.length;
  const isEven = [temperatures, readings].some((values) => stepsEvenly(values.filter(Number.isFinite)));
  return steps.length + 1 >= MIN_LOGGED_ROWS && isSlow && !isEven;
}

/**
 * Whether the resistances follow the temperatures as a sensor's do: one way, by 0.05 to 15 % a degree. Where no
 * heading names either, they must fall as a thermistor's do, if they fall: steeply, and not in a straight line.
 */
function isCurve(temperatures: number[], resistances: number[], isNamed: boolean): boolean {
  const points = temperatures
    .map((degrees, i) => [degrees, resistances[i]])
    .filter(([degrees, ohms]) => degrees > -460 && degrees < 2000 && ohms > 0)
    .sort(([a], [b]) => a - b)
    .filter(([degrees], i, all) => degrees !== all[i - 1]?.[0]);
  const slopes = points.slice(1).map(([degrees, ohms], i) => Math.log(ohms / points[i][1]) / (degrees - points[i][0]));
  const likely = (slope: number): boolean => slope > 0.0005 && slope < 0.15;
  const rises = slopes.filter(likely);
  const isBent = !stepsEvenly(resistances);
  const isThermistors = (slope: number, i: number): boolean =>
    isBent && -slope * (points[i][0] + 273) ** 2 >= LEAST_BETA;
  const falls = slopes.filter((slope, i) => likely(-slope) && (isNamed || isThermistors(slope, i)));
  return Math.max(rises.length, falls.length) / slopes.length >= 0.8;
}

const mayBeOhms = ({ label }: Column): boolean => !namesRawReading(label) && !namesTemperature(label);

const isCounting = (values: number[]): boolean =>
  (values[0] === 0 || values[0] === 1) && stepsOf(values).every((step) => step === 1);

/** With no heading to say so: they run one way, over a range. */
function looksLikeDegrees(values: number[]): boolean {
  const steps = stepsOf(values);
  const isOrdered = [1, -1].some((sign) => steps.filter((step) => sign * step > 0).length >= 0.8 * steps.length);
  return steps.length > 1 && isOrdered && Math.max(...values) - Math.min(...values) >= 10;
}

/** A log may have temperatures beside its readings too, but its rows do not all step one way. */
function isRawTable(text: string): boolean {
  try {
    const { points, of } = readTable(text, { of: "any" });
    const runsOneWay = (i: number): boolean =>
      [1, -1].some((sign) => points.every((point, row) => row === 0 || sign * (point[i] - points[row - 1][i]) > 0));
    const [temperatures, readings] = [0, 1].map((i) => points.map((point) => point[i]));
    const isOrdered = points.length >= MIN_RAW_ROWS && runsOneWay(0) && runsOneWay(1);
    return of !== undefined && isOrdered && !seemsLogged(temperatures, readings);
  } catch (error) {
    if (!(error instanceof ThermistryError)) throw error;
    return false;
  }
}

export function isTable(text: string): boolean {
  let layout: TableLayout;
  try {
    layout = findLayout(readRows(text));
  } catch (error) {
    if (!(error instanceof ThermistryError)) throw error;
    // The reader knows a decade grid for a table even where it cannot use it.
    return error instanceof DecadeGridError;
  }
  const { mark = "." } = layout;
  const valuesOf = ({ numbers }: Column): number[] => numbers.map((each) => (each ? numberOf(each, mark) : NaN));
  // Ten degrees to a row unfold into temperatures that count up too.
  const isUnfolded = layout.body.length > text.split(/[\r\n]/).length;
  const countsRows = (column: Column): boolean =>
    !namesTemperature(column.label) &&
    !namesResistance(column.label) &&
    (COUNTER_NAME.test(column.label) || (!isUnfolded && isCounting(valuesOf(column))));
  const columns = layout.columns.filter((column) => !countsRows(column));
  const named = columns.filter(({ label }) => namesTemperature(label));
  const unnamed = columns
    .slice(0, 3)
    .filter(
      (each) =>
        !namesResistance(each.label) &&
        !namesSomethingElse(each.label) &&
        looksLikeDegrees(valuesOf(each).filter(Number.isFinite)),
    );
  function isPair(temperature: Column, other: Column): boolean {
    if (other === temperature || !mayBeOhms(other)) return false;
    const [degrees, ohms] = [temperature, other].map(valuesOf);
    const isNamed = named.length > 0 || namesResistance(other.label);
    return !seemsLogged(degrees, ohms) && isCurve(degrees, ohms, isNamed);
  }
  const temperatures = named.length > 0 ? named.slice(0, 4) : unnamed;
  const hasOhms = temperatures.some((temperature) => columns.some((other) => isPair(temperature, other)));
  return hasOhms || (temperatures.length > 0 && isRawTable(text));
}
