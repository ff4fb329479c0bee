// Fits the makers' tables and rewrites src/model/part-fits.ts: npx tsx scripts/catalogue.ts [FOLDER OF TABLES]
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PART_NOTES, type PartNotes } from "../src/calibrate/catalogue-notes.js";
import { fit } from "../src/calibrate/fit/fit.js";
import { partKey } from "../src/model/parts.js";
import { cubicCurve } from "../src/model/sensors/cubic.js";
import type { Point, SteinhartHart4Sensor } from "../src/model/types.js";

const TARGET = "src/model/part-fits.ts";
/** Enough to move no temperature by 0.00001 °C. */
const DIGITS = 9;
const folder = process.argv[2] ?? "../shared/data/tables";

function tablePoints(table: string): Point[] {
  const [, ...rows] = readFileSync(join(folder, `${table}.csv`), "utf8")
    .trim()
    .split("\n");
  return rows.map((row) => row.split(",").map(Number) as [number, number]);
}

function entry(name: string, { table, alias, r25Tolerance, betaTolerance, wattsPerC }: PartNotes): string {
  const points = tablePoints(table);
  const { sensor, spanC } = fit(points, { model: "steinhart-hart-4" });
  const exact = sensor as SteinhartHart4Sensor;
  const texts = [exact.a, exact.b, exact.c, exact.d].map((value) => value.toExponential(DIGITS - 1));
  // The error that is stated is that of the rounded coefficients, rounded up.
  const [a, b, c, d] = texts.map(Number);
  const { celsius } = cubicCurve({ type: "steinhart-hart-4", a, b, c, d });
  const maxErrorC = Math.ceil(1000 * Math.max(...points.map(([t, ohms]) => Math.abs(celsius(ohms) - t)))) / 1000;
  const names = [name, ...(partKey(table) === partKey(name) ? [] : [table]), ...(alias ? [alias] : [])];
  const tolerances = r25Tolerance ? `, ${JSON.stringify({ r25Tolerance, betaTolerance, wattsPerC })}` : "";
  return `[${JSON.stringify(names)}, [${texts}], [${spanC}], ${maxErrorC}${tolerances}],`;
}

writeFileSync(
  TARGET,
  `// Written by scripts/catalogue.ts: the 4-term minimax fit of each maker's table.
import type { PartTolerances } from "./part-tolerances.js";
import type { RangeC } from "./types.js";

type FittedPart = [names: string[], abcd: number[], spanC: RangeC, maxErrorC: number, tolerances?: PartTolerances];

export const FITTED_PARTS: FittedPart[] = [
${Object.entries(PART_NOTES)
  .map(([name, notes]) => entry(name, notes))
  .join("\n")}
];
`,
);
execFileSync("npx", ["biome", "format", "--write", TARGET], { stdio: "inherit" });
