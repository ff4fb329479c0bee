// Rows that are laid out in some other way → one temperature to a row.

import { ThermistryError } from "../../settings/errors.js";
import { numberOf, type Row } from "./cells.js";

/** A table with ten temperatures to a row, which cannot be unfolded. `fault` completes "the table has one row for each ten degrees…". */
export class DecadeGridError extends ThermistryError {
  constructor(fault: string) {
    const advice =
      "rewrite it with one temperature to a row; a standard platinum sensor needs only its name, such as pt1000";
    super("bad-data", `the table has one row for each ten degrees${fault}; ${advice}`);
  }
}

const valuesOf = ({ numbers }: Row): number[] => numbers.map((cell) => (cell ? numberOf(cell, ".") : NaN));
const isNumeric = ({ numbers }: Row): boolean => numbers.filter(Boolean).length > 1;
const withCells = (row: Row, indices: number[]): Row => ({
  line: row.line,
  cells: indices.map((i) => row.cells[i]),
  numbers: indices.map((i) => row.numbers[i]),
});

function isMonotonic(values: readonly number[]): boolean {
  const direction = Math.sign(values[1] - values[0]);
  return values.slice(1).every((value, i) => (value - values[i]) * direction > 0);
}

/** Tabs that only line the columns up leave empty cells, without which all rows and their heading are equally wide. */
export function withoutPadding(rows: Row[]): Row[] {
  const packed = rows.map((row) =>
    withCells(
      row,
      row.cells.flatMap((cell, i) => (cell ? [i] : [])),
    ),
  );
  const first = packed.findIndex(isNumeric);
  const widths = (all: Row[]): Set<number> => new Set(all.filter(isNumeric).map(({ cells }) => cells.length));
  if (widths(rows).size < 2 || widths(packed).size > 1) return rows;
  const width = packed[first].cells.length;
  const heading = packed.slice(0, first).findLast(({ cells }) => cells.length > 1);
  return (heading ? heading.cells.length === width : width > 2) ? packed : rows;
}

/** A lone row in which temperatures and resistances take turns. */
export function unpaired(rows: Row[]): Row[] {
  const [row, other] = rows.filter(isNumeric);
  if (!row || other || row.cells.length < 6 || row.cells.length % 2 === 1) return rows;
  const halves = [0, 1].map((odd) => valuesOf(row).filter((_, i) => i % 2 === odd));
  if (!halves.every(isMonotonic)) return rows;
  const pairs = halves[0].map((_, i) => withCells(row, [2 * i, 2 * i + 1]));
  return rows.flatMap((each) => (each === row ? pairs : [each]));
}

const isDigitsHeading = ({ cells }: Row): boolean =>
  /(?:^|,)0,1,2,3,4,5,6,7,8,9(?:,10)?$/.test(cells.join().replace(/[-+]/g, ""));

/** Ten degrees to a row. Below 0 a row may run either way, which its values show. */
export function unfoldedGrid(rows: Row[]): Row[] {
  const body = rows.filter((row) => isNumeric(row) && row.numbers[0] && !isDigitsHeading(row));
  const whole = body.map(valuesOf).filter((row) => (row.length === 11 || row.length === 12) && row[0] % 10 === 0);
  // Nine steps along a row come to about nine tenths of a step down. A row of ten parts has no such link.
  const linked = whole.slice(1).filter((row, i) => {
    const share = Math.abs((whole[i][10] - whole[i][1]) / (row[1] - whole[i][1]));
    return Math.abs(row[0] - whole[i][0]) === 10 && share > 0.5 && share < 1.8 && isMonotonic(whole[i].slice(1));
  });
  if (linked.length === 0 || linked.length * 2 < whole.length - 1) return rows;
  const first = whole[0];
  const last = whole[whole.length - 1];
  const trend = Math.sign((last[1] - first[1]) * (last[0] - first[0]));
  const points = new Map<number, Row>();
  let isRegular = rows.every(
    (row) => !isNumeric(row) || row.numbers[0] || row.cells.length < 10 || isDigitsHeading(row),
  );
  for (const row of body) {
    const values = valuesOf(row);
    const direction = values.length > 2 ? Math.sign(values[values.length - 1] - values[1]) * trend : 1;
    isRegular &&= values[0] % 10 === 0 && (direction > 0 || values[0] <= 0) && values.every(Number.isFinite);
    for (let i = 1; i < values.length; i++) {
      const degrees = values[0] + direction * (i - 1);
      const temperature = { digits: `${degrees}`, suffix: row.numbers[0]?.suffix ?? "" };
      points.set(degrees, {
        line: row.line,
        cells: [`${degrees}`, row.cells[i]],
        numbers: [temperature, row.numbers[i]],
      });
    }
  }
  const unfolded = [...points].sort((a, b) => a[0] - b[0]).map(([, row]) => row);
  if (isRegular && isMonotonic(unfolded.map((row) => valuesOf(row)[1]))) return unfolded;
  throw new DecadeGridError(", and the rows do not make one curve");
}
