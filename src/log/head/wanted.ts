// The columns that the user asked for, and where a header has them.
import { show, ThermistryError } from "../../model/errors.js";
import { didYouMean } from "../../model/suggest.js";

export interface Wanted {
  /** A header name, or a number counted from 1. */
  column: string | number;
  /** As typed after --columns: names or numbers between commas, unless the whole text is a name. */
  isList?: boolean;
  /** In place of `column`: every column, or the only one, which the log must then have. */
  unnamed?: "every" | "only";
}

export interface FoundColumn {
  /** Which of the wanted it answers. */
  wanted: number;
  /** From 0. */
  index: number;
  /** Its name in the header, or else `column` and its number. */
  name: string;
  /** What the user called it, if not by number. */
  calledBy?: string;
}

/** Names match in any letter case and with stray spaces, and a header may be a comment. */
export function looseName(name: string): string {
  return name
    .normalize("NFKC")
    .replace(/^\s*#+(?=\s*\S)/, "")
    .trim()
    .replace(/\s+/g, " ")
    .toLowerCase();
}

const asNumber = (text: string): string | number => (/^\s*[1-9]\d{0,8}\s*$/.test(text) ? Number(text) : text);

function columnsOf({ column, isList }: Wanted, has: (name: string) => boolean): (string | number)[] {
  if (!isList || typeof column === "number") return [column];
  return column.includes(",") && has(column) ? [column] : column.split(",").map((part) => asNumber(part.trim()));
}

/** The places of the wanted columns, if all of them are given by number. */
export function numberedIndexes(wanted: readonly Wanted[]): number[] | undefined {
  const columns = wanted.flatMap((one) => columnsOf(one, () => false));
  return columns.every((column) => typeof column === "number") ? columns.map((column) => column - 1) : undefined;
}

export function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 60).map((name) => show(name));
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}

function knownColumns(names: readonly string[], width: number): string {
  if (names.some((name) => name !== "")) return `the columns are ${listNames(names)}`;
  return `it has no header, so give a number from 1 to ${width}`;
}

function unknownColumn(column: string | number, names: readonly string[], width: number): ThermistryError {
  const hint = typeof column === "string" ? didYouMean(column, names) : "";
  const message = `the log has no column ${show(column)}${hint}; ${knownColumns(names, width)}`;
  return new ThermistryError("unknown-column", message, "column");
}

function byNumber(wanted: number, column: number, names: readonly string[]): FoundColumn {
  return { wanted, index: column - 1, name: names[column - 1] || `column${column}` };
}

/** Finds every wanted column, or returns the error that says why not. `names` is empty without a header. */
export function findColumns(
  wanted: readonly Wanted[],
  names: readonly string[],
  width: number,
): FoundColumn[] | ThermistryError {
  if (wanted[0].unnamed === "only" && width > 1 && width < Infinity) {
    const message = `name the log's columns to convert with --columns; ${knownColumns(names, width)}`;
    return new ThermistryError("missing-field", message, "column");
  }
  if (wanted[0].unnamed === "every" && width < Infinity) {
    return Array.from({ length: width }, (_, index) => byNumber(0, index + 1, names));
  }
  const places = new Map<string, number[]>();
  names.forEach((name, index) => {
    const key = looseName(name);
    if (!places.get(key)?.push(index)) places.set(key, [index]);
  });
  const found: FoundColumn[] = [];
  for (const [i, one] of wanted.entries()) {
    for (const column of columnsOf(one, (name) => places.has(looseName(name)))) {
      if (typeof column === "number") {
        if (column > width) return unknownColumn(column, names, width);
        found.push(byNumber(i, column, names));
        continue;
      }
      const loose = places.get(looseName(column)) ?? [];
      const exact = loose.filter((index) => names[index] === column);
      const matches = exact.length > 0 ? exact : loose;
      if (matches.length === 0) return unknownColumn(column, names, width);
      if (matches.length > 1) {
        const numbers = matches.slice(0, 10).map((index) => index + 1);
        const message = `columns ${numbers.join(" and ")} are each called ${show(column)}; choose one by its number, as in --columns ${numbers[0]}`;
        return new ThermistryError("ambiguous-data", message, "column");
      }
      found.push({ wanted: i, index: matches[0], name: names[matches[0]], calledBy: column });
    }
  }
  return found;
}

/** Whether these names could be the header, even one with a wanted name twice. */
export function hasWanted(wanted: readonly Wanted[], names: readonly string[]): boolean {
  const found = findColumns(wanted, names, Infinity);
  return Array.isArray(found) || found.code === "ambiguous-data";
}
