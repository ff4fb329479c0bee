// A spreadsheet with one row for each channel → each row's settings as text. The caller says which settings there are.

import { lookUpPart } from "../../model/parts.js";
import { type ErrorCode, errorOf, show, ThermistryError } from "../../settings/errors.js";
import { type Issue, issue } from "../../settings/issue.js";
import { MAX_CHANNELS } from "../../settings/profile-fields.js";
import { didYouMean } from "../../settings/suggest.js";
import { isErrorCell, MERGED, UNCALCULATED, UNCALCULATED_ADVICE } from "../workbook-cells.js";
import { type Grid, readGrid } from "./grid.js";
import {
  DOUBLE_HEADINGS,
  type Heading,
  headingFinder,
  isNote,
  misspeltName,
  type SpareHeading,
  spareHeading,
} from "./headings.js";
import { PARAMETER, parameterHeading, parametersOf } from "./parameters.js";
import { type CellKind, markFinder, plainText } from "./values.js";

export const MAX_SHEET_BYTES = 4 * 2 ** 20;

export interface SheetCell {
  /** As the sheet has it. */
  heading: string;
  written: string;
  /** With plain numbers, in the heading's unit. */
  text: string;
}

export interface SheetRow {
  row: number;
  /** By setting, without those that are empty. */
  cells: Map<string, SheetCell>;
  /** Its cells under headings such as Channel and Serial, by what they could stand for. */
  spare?: Partial<Record<SpareHeading, SheetCell>>;
}

export interface Sheet {
  /** Without those that have a fault. */
  rows: SheetRow[];
  faults: Issue[];
  warnings: Issue[];
}

type Column = Heading & { index: number; heading: string };

const isEmpty = (cell = ""): boolean => /^(?:[-–—]*|n\/a)$/i.test(cell);

/** R writes NA in a gap, but that may also be a name. */
const isUnset = (cell = "", name = ""): boolean =>
  isEmpty(cell) || (/^na$/i.test(cell) && name !== "name" && name !== "column");

function errorCellWords(written: string): string {
  if (written === MERGED) return "is merged with the cell to its left; give each its own value";
  if (written === UNCALCULATED) return `is a formula that was never calculated; ${UNCALCULATED_ADVICE}`;
  return `is ${show(written)}, a spreadsheet's error; correct it, or empty the cell`;
}

function spareCells(headings: string[], cells: string[]): SheetRow["spare"] {
  const spare: SheetRow["spare"] = {};
  for (const [index, heading] of headings.entries()) {
    const name = spareHeading(heading);
    const text = cells[index];
    if (name && !isUnset(text) && !isErrorCell(text)) spare[name] ??= { heading, written: text, text };
  }
  return spare;
}

const rowIssue = (code: ErrorCode | "unused-cells", row: number, what: string): Issue =>
  issue(code, `row ${row}: ${what}`, { line: row });

function widthFaults({ headings, rows, separator }: Grid): Issue[] {
  const width = headings.cells.length;
  return rows.flatMap(({ row, cells }) => {
    // Spaces cannot show which cell is empty.
    const isShort = (separator === " " || headings.row === 0) && cells.length < width;
    if (!isShort && cells.slice(width).every(isEmpty)) return [];
    const advice = separator === "," && !isShort ? "; put quotes round a cell that holds a comma" : "";
    const expected = headings.row === 0 ? `the first row has ${width}` : `there are ${width} headings`;
    return [rowIssue("bad-data", row, `it has ${cells.length} cells, and ${expected}${advice}`)];
  });
}

/** The rows that none of `faults` is about. */
function soundRows<Row extends { row: number }>(rows: Row[], faults: readonly Issue[]): Row[] {
  const faulty = new Set(faults.map(({ line }) => line));
  return rows.filter(({ row }) => !faulty.has(row));
}

function knownColumns(
  { headings, rows }: Grid,
  names: string[],
  parameters: string[],
  faults: Issue[],
  warnings: Issue[],
): Column[] {
  const find = headingFinder(names);
  const columns: Column[] = [];
  for (const [index, heading] of headings.cells.entries()) {
    const found = find(heading);
    const cells = rows.map((row) => row.cells[index]).filter((cell) => !isUnset(cell, found?.name));
    // A position is a 555 timer's a or b, and far more often where the sensor sits.
    const isPlace = found?.name === "position" && !cells.every((cell) => /^[ab]$/.test(cell));
    const isOwnNote = found && found.name in DOUBLE_HEADINGS && !cells.some(DOUBLE_HEADINGS[found.name]);
    const parameter = parameterHeading(heading, parameters);
    if (parameter?.unit) {
      const advice =
        "a formula's parameter has no unit; give the numbers as the formula takes them, under its bare name";
      faults.push(rowIssue("bad-data", headings.row, `${show(heading)} is a heading with a unit, but ${advice}`));
    }
    if (parameter && (!found || isPlace)) continue;
    if (cells.length === 0 || isPlace || isOwnNote || (!found && (isNote(heading) || spareHeading(heading)))) continue;
    if (found) {
      const twin = columns.find(({ name }) => name === found.name);
      if (twin)
        faults.push(rowIssue("bad-data", headings.row, `${show(twin.heading)} and ${show(heading)} are one setting`));
      else columns.push({ ...found, index, heading });
      continue;
    }
    const meant = misspeltName(heading, names);
    if (meant) {
      const advice = `did you mean ${show(meant)}? If it is only a note, add "note" to it`;
      faults.push(rowIssue("unknown-field", headings.row, `${show(heading)} is not a known heading; ${advice}`));
      continue;
    }
    const holdsParts = lookUpPart(cells[0]) !== undefined;
    if (!holdsParts && !cells.every((cell) => /^[+-]?[.,]?\d|=/.test(cell))) continue;
    const guess = holdsParts
      ? didYouMean("sensor", names)
      : didYouMean(
          heading,
          names.filter((name) => name.length > 1),
        );
    const what =
      heading === "" ? `column ${index + 1} has no heading` : `${show(heading)} is not a known heading${guess}`;
    warnings.push(issue("unknown-heading", `${what}, so its values are not used`, { line: headings.row }));
  }
  return columns;
}

/** The parameters of a row's own formula, or else of `formula`, unless the row names another sensor. */
function parameterFinder({ headings }: Grid, names: string[], formula?: string): (cells: string[]) => string[] {
  const find = headingFinder(names);
  const settings = headings.cells.map((heading) => find(heading)?.name);
  return (cells) => {
    const [own, sensor] = ["formula", "sensor"].map((name) => cells[settings.indexOf(name)]);
    if (!isUnset(own) && DOUBLE_HEADINGS.formula(own)) return parametersOf(own);
    return isUnset(sensor) || /^formula$/i.test(sensor) ? parametersOf(formula) : [];
  };
}

/** The columns as one row takes them. */
function withParameters(columns: Column[], headings: string[], parameters: string[]): Column[] {
  const taken = headings.flatMap((heading, index) => {
    const found = parameterHeading(heading, parameters);
    return found ? [{ name: PARAMETER + found.name, unit: "", index, heading }] : [];
  });
  return [...columns.filter((column) => !taken.some(({ index }) => index === column.index)), ...taken];
}

/** `kinds` has each setting that a heading may name. `formula` is the one that serves every row. */
export async function readSheet(
  bytes: Uint8Array,
  kinds: ReadonlyMap<string, CellKind>,
  formula?: string,
): Promise<Sheet> {
  const names = [...kinds.keys()];
  const find = headingFinder(names);
  const shared = parametersOf(formula);
  const grid = await readGrid(bytes, (cell) => (find(cell) ?? parameterHeading(cell, shared)) !== undefined);
  if (!grid) {
    const forms = "headings such as name, column, r25 and beta, or rows of three or four Steinhart-Hart coefficients";
    throw new ThermistryError("bad-data", `it lists no sensors; it needs ${forms}`);
  }
  if (grid.known === 1 && grid.rows.some(({ cells }) => (find(cells[0])?.name.length ?? 0) > 1)) {
    throw new ThermistryError("bad-data", "its headings run down the side; it needs one row for each sensor");
  }
  const faults = widthFaults(grid);
  const whole = { ...grid, rows: soundRows(grid.rows, faults) };
  const warnings = grid.above
    .filter(({ cells }) => find(cells[0]) && /^[+-]?\d/.test(cells[1] ?? ""))
    .map(({ row, cells }) =>
      rowIssue("unused-cells", row, `${show(cells[0])} stands above the headings, so it is not used`),
    );
  const headingFaults: Issue[] = [];
  const parametersIn = parameterFinder(grid, names, formula);
  const parameters = [...new Set(whole.rows.slice(0, MAX_CHANNELS).flatMap(({ cells }) => parametersIn(cells)))];
  const columns = knownColumns(whole, names, parameters, headingFaults, warnings);
  const givenIn = (cells: string[]): Column[] =>
    withParameters(columns, grid.headings.cells, parametersIn(cells)).filter(
      ({ index, name }) => !isUnset(cells[index], name),
    );
  // With a heading in doubt, its rows would only seem to lack a setting.
  if (headingFaults.length > 0) throw errorOf([...headingFaults, ...faults]);
  const filled = whole.rows
    .map((row) => ({ ...row, given: givenIn(row.cells) }))
    .filter(({ given }) => given.length > 0);
  if (filled.length + faults.length === 0) throw new ThermistryError("bad-data", "it has no rows below its headings");
  const count = filled.length + faults.length;
  if (count > MAX_CHANNELS) {
    throw new ThermistryError("limit-exceeded", `it has ${count} rows, and the limit is ${MAX_CHANNELS}`);
  }
  const kindOf = (name: string): CellKind => kinds.get(name) ?? (name.startsWith(PARAMETER) ? "numbers" : "text");
  const markOf = markFinder(
    grid,
    filled.flatMap(({ cells, given }) =>
      given.map(({ index, name }): [string, CellKind] => [cells[index], kindOf(name)]),
    ),
  );
  const rows = filled.map(({ row, cells, spaced = cells, given }) => {
    const twin = given.find(({ name }, i) => given.findIndex((each) => each.name === name) < i);
    if (twin) faults.push(rowIssue("bad-data", row, `it has ${show(twin.heading)} twice`));
    const entries = given.map(({ name, heading, index, unit }): [string, SheetCell] => {
      // A space at either end of a pattern decides what it matches.
      const written = (name === "pattern" ? spaced : cells)[index];
      const text = plainText(written, kindOf(name), unit, markOf);
      const doubt = "whose mark may be a decimal or a thousands mark; write it without one, or with a fourth decimal";
      if (isErrorCell(written))
        faults.push(rowIssue("invalid-value", row, `${show(heading)} ${errorCellWords(written)}`));
      if (text === undefined)
        faults.push(rowIssue("ambiguous-data", row, `${show(heading)} is ${show(written)}, ${doubt}`));
      return [name, { heading, written, text: text ?? written }];
    });
    return { row, cells: new Map(entries), spare: spareCells(grid.headings.cells, cells) };
  });
  return { rows: soundRows(rows, faults), faults, warnings };
}
