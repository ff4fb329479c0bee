// Fits the makers' tables and rewrites the two targets: npx tsx scripts/catalogue.ts [FOLDER OF TABLES]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fourTermFormula } from "../src/calibrate/fit/ntc.js";
import { surveyed } from "../src/calibrate/fit/survey.js";
import { FITTED_PARTS } from "../src/model/part-fits.js";
import { fittedSensor } from "../src/model/parts.js";
import { columnsOf, extent, temperaturesOf } from "../src/model/points.js";
import { cubicCurve } from "../src/model/sensors/cubic.js";
import { tableCurve } from "../src/model/sensors/table.js";
import { tallMinimax } from "../src/numeric/tall-systems.js";
import { PART_NOTES, type PartNotes } from "../src/parts/notes.js";
import type { Point, SteinhartHart4Sensor } from "../src/settings/types.js";

const TARGET = "src/model/part-fits.ts";
const NAMES_TARGET = "src/settings/part-names.ts";
/** Half an ohm, to which their tables are rounded, is worth up to 0.16 °C of a silicon sensor. */
const SILICON_ERROR_C = 0.16;
const USUAL_UP_TO_C = 150;
const WEIGHTS = Array.from({ length: 51 }, (_, i) => 1 + i / 10);
const folder = process.argv[2] ?? "../shared/data/tables";

function tablePoints(table: string): Point[] {
  const [, ...rows] = readFileSync(join(folder, `${table}.csv`), "utf8")
    .trim()
    .split("\n");
  return rows.map((row) => row.split(",").map(Number) as [number, number]);
}

type Curve = (typeof FITTED_PARTS)[number][1];

/** Rounded up to 0.001 °C. */
function maxErrorC(curve: Curve, points: readonly Point[]): number {
  const sensor = fittedSensor(curve);
  const { celsius } = sensor.type === "table" ? tableCurve(sensor) : cubicCurve(sensor);
  return Math.ceil(1000 * Math.max(...points.map(([givenC, ohms]) => Math.abs(celsius(ohms) - givenC)))) / 1000;
}

/** The minimax fit in which rows up to USUAL_UP_TO_C count `weight` times. */
function weightedFit(points: readonly Point[], weight: number): number[] {
  const weights = points.map(([celsius]) => (celsius <= USUAL_UP_TO_C ? weight : 1));
  const { sensor } = fourTermFormula().fit(surveyed(columnsOf(points)), {
    solve: (system) =>
      tallMinimax({
        ...system,
        equation(i, row) {
          const target = system.equation(i, row);
          row.set(row.map((term) => term * weights[i]));
          return target * weights[i];
        },
      }),
    size: (_, errorAt) => Math.max(...weights.map((weight, i) => Math.abs(weight * errorAt(i)))),
  });
  const { a, b, c, d } = sensor as SteinhartHart4Sensor;
  return [a, b, c, d];
}

/** Rounds from the highest power down. The lower powers take up each change, leaving only δ·(ln R − middle)ⁿ. */
function shortened(exact: readonly number[], middle: number, decimals: readonly number[]): number[] {
  const terms = [...exact];
  for (let power = 3; power >= 0; power--) {
    const change = Number(terms[power].toFixed(decimals[power])) - terms[power];
    for (let lower = power, factor = 1; lower >= 0; lower--) {
      terms[lower] += change * factor;
      factor *= (-middle * lower) / (power - lower + 1);
    }
  }
  return terms.map((term, power) => Number(term.toFixed(decimals[power])));
}

/** The best fit, in the fewest digits that leave its stated error as it is: every bundle carries them. */
function ntcCurve(points: readonly Point[]): Curve {
  // Where coarse rounding of the hottest rows sets the worst error, many curves share it. Take one that is better below.
  const fits = WEIGHTS.map((weight) => weightedFit(points, weight));
  const isAsGood = (curve: Curve): boolean => maxErrorC(curve, points) <= maxErrorC(fits[0], points);
  const best = fits.findLast(isAsGood) ?? fits[0];
  const middle = Math.log(points[0][1] * points[points.length - 1][1]) / 2;
  const decimals = Array.from({ length: 5 ** 4 }, (_, i) =>
    [7, 7, 8, 9].map((least, n) => least + (Math.floor(i / 5 ** n) % 5)),
  );
  const total = (counts: number[]): number => counts.reduce((sum, count) => sum + count);
  decimals.sort((a, b) => total(a) - total(b));
  return decimals.map((each) => shortened(best, middle, each)).find(isAsGood) ?? best;
}

/** No short formula follows a silicon sensor's bend when hot, so it is a spline through as few knots as will do. */
function siliconCurve(points: readonly Point[], knots = [...points]): Curve {
  const fewer = knots.slice(1, -1).map((knot) => knots.filter((other) => other !== knot));
  const [best] = fewer.sort((a, b) => maxErrorC(a, points) - maxErrorC(b, points));
  return maxErrorC(best, points) <= SILICON_ERROR_C ? siliconCurve(points, best) : knots;
}

function curveFor(name: string): Curve {
  // Saved profiles hold names, so a name keeps the curve that it has.
  const kept = FITTED_PARTS.find(([names]) => names[0] === name);
  if (kept) return kept[1];
  const { table, curveOf } = PART_NOTES[name];
  if (curveOf) return curveFor(curveOf);
  const points = tablePoints(table);
  return points[1][1] > points[0][1] ? siliconCurve(points) : ntcCurve(points);
}

function entry(name: string, { table, aliases = [] }: PartNotes): string {
  const points = tablePoints(table);
  const curve = curveFor(name);
  const terms = curve.map((term) => (typeof term === "number" ? term.toExponential() : `[${term}]`));
  return `[${JSON.stringify([name, ...aliases])}, [${terms}], [${extent(temperaturesOf(points))}], ${maxErrorC(curve, points)}],`;
}

writeFileSync(
  TARGET,
  `// Written by scripts/catalogue.ts. A curve is the 4-term minimax fit of a maker's table, or a spline's knots.
import type { Point, RangeC } from "../settings/types.js";

type FittedPart = [names: string[], curve: number[] | Point[], spanC: RangeC, maxErrorC: number];

export const FITTED_PARTS: FittedPart[] = [
${Object.entries(PART_NOTES)
  .map(([name, notes]) => entry(name, notes))
  .join("\n")}
];
`,
);
const names = Object.entries(PART_NOTES).flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
writeFileSync(
  NAMES_TARGET,
  `// Written by scripts/catalogue.ts, for an editor to complete.
export type FittedPartName = ${names.map((name) => JSON.stringify(name)).join(" | ")};
`,
);
execFileSync(process.execPath, ["node_modules/@biomejs/biome/bin/biome", "format", "--write", TARGET, NAMES_TARGET], {
  stdio: "inherit",
});
