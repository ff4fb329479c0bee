// The columns that the user asked for, and where a header has them.

import { asNumber, expandColumns, looseName } from "../read/column-names.js";
import type { Radix } from "../read/numbers.js";
import { show, ThermistryError } from "../settings/errors.js";
import { phrase, remedy, setting } from "../settings/phrase.js";
import { didYouMean } from "../settings/suggest.js";

/** What is known of a column's readings, which settles how a cell such as 2.048 is meant. */
export interface Expectation {
  readonly isWhole: boolean;
  /** Where a plausible reading lies. */
  readonly spans: readonly (readonly [from: number, below: number])[];
}

/** How a column's cells are read. */
interface Reading {
  expects?: Expectation;
  /** Where the readings are whole. A cell that starts with 0x is hexadecimal in either. */
  radix?: Radix;
  /** In place of a column: a regular expression whose one group is the reading. */
  pattern?: string;
  /** Its cells are not parsed. */
  isText?: boolean;
  /** It serves the readings, as a supply, a key or a time, and makes no line a row by itself. */
  isAuxiliary?: boolean;
}

export interface ColumnRequest extends Reading {
  /** A header name, or a number counted from 1. */
  column: string | number;
  /** Names, numbers, patterns with `*` and ranges such as 4-19, between commas. A header's whole name wins. */
  isList?: boolean;
  /** The heading to take where the header has this one, and not `column`. */
  otherwise?: string;
  /** Digits are a number, unless the header has them as a name. */
  mayBeNumber?: boolean;
  /** In place of `column`: every column, or the only one, which the log must then have. */
  unnamed?: "every" | "only";
  /** The setting that gave it, for messages. The default is `column`. */
  field?: string;
}

/** The index of what a terminal puts before each line, which is no cell. */
export const TIME_STAMP_INDEX = -1;

export interface BoundColumn extends Reading {
  /** Which of the requests it answers. */
  request: number;
  /** From 0. */
  index: number;
  /** Its name in the header, or else `column` and its number. */
  name: string;
  /** What the user called it, if not by number. */
  calledBy?: string;
  /** Another column, whose heading is the number by which this one was asked for. */
  rivalIndex?: number;
  /** Nobody asked for it, so a row or a later header may lack it. */
  isGuess?: boolean;
}

function columnsOf(
  { column, isList, mayBeNumber, otherwise }: ColumnRequest,
  has: (name: string) => boolean,
): (string | number)[] {
  if (typeof column === "number") return [column];
  if (otherwise !== undefined && !has(column) && has(otherwise)) return [otherwise];
  return isList ? expandColumns(column, has) : [mayBeNumber && !has(column) ? asNumber(column) : column];
}

const isWildcard = ({ isList }: ColumnRequest, item: string | number): item is string =>
  isList === true && typeof item === "string" && item.includes("*");

export const hasWildcard = (request: ColumnRequest): boolean => isWildcard(request, request.column);

/** Taking each piece at its first place leaves the most room, so nothing is tried twice. */
function matchesWildcard(wildcard: string, name: string): boolean {
  const [first, ...pieces] = wildcard.split("*");
  const last = pieces.pop() as string;
  let at = first.length;
  for (const piece of pieces) {
    at = name.indexOf(piece, at) + piece.length;
    if (at < piece.length) return false;
  }
  return name !== "" && name.startsWith(first) && name.endsWith(last) && at <= name.length - last.length;
}

/** Gives the request that asks for a column of a name, by that name before any wildcard. One for every column does only if `orAny`. */
export function requestFinder(
  requests: readonly ColumnRequest[],
  orAny: boolean,
): (name: string) => ColumnRequest | undefined {
  const byName = new Map<string, ColumnRequest>();
  const wildcards: { wildcard: string; request: ColumnRequest }[] = [];
  for (const request of requests.filter(({ unnamed }) => !unnamed)) {
    for (const item of [request.otherwise, ...columnsOf(request, () => false)]) {
      if (typeof item !== "string") continue;
      const loose = looseName(item);
      if (isWildcard(request, item)) wildcards.push({ wildcard: loose, request });
      else if (!byName.has(loose)) byName.set(loose, request);
    }
  }
  const forAny = orAny ? requests.find(({ unnamed }) => unnamed) : undefined;
  return (name) => {
    const loose = looseName(name);
    return byName.get(loose) ?? wildcards.find(({ wildcard }) => matchesWildcard(wildcard, loose))?.request ?? forAny;
  };
}

/** The whole names that the requests give, for a format in which a column may first come later. */
export function namesAsked(requests: readonly ColumnRequest[], names: readonly string[]): string[] {
  const known = new Set(names.map(looseName));
  const asked = requests.flatMap((request) =>
    columnsOf(request, (name) => known.has(looseName(name))).filter((item) => !isWildcard(request, item)),
  );
  return [...new Map(asked.filter((item) => typeof item === "string").map((name) => [looseName(name), name])).values()];
}

/** The places of the wanted columns, if all of them are given by number. */
export function numberedIndexes(requests: readonly ColumnRequest[]): number[] | undefined {
  const columns = requests.flatMap((one) => columnsOf(one, () => false));
  return columns.every((column) => typeof column === "number") ? columns.map((column) => column - 1) : undefined;
}

function listNames(names: readonly string[]): string {
  const shown = names.slice(0, 60).map((name) => show(name));
  return shown.join(", ") + (names.length > shown.length ? ` and ${names.length - shown.length} more` : "");
}

function knownColumns(names: readonly string[], width: number): string {
  if (names.some((name) => name !== "")) return `the columns are ${listNames(names)}`;
  return `it has no header, so give a number from 1 to ${width}`;
}

function unknownColumn(
  field: string,
  column: string | number,
  names: readonly string[],
  width: number,
): ThermistryError {
  const hint = typeof column === "string" ? didYouMean(column, names) : "";
  const message = `the log has no column ${show(column)}${hint}; ${knownColumns(names, width)}`;
  return new ThermistryError("unknown-column", message, field);
}

function byNumber(
  requests: readonly ColumnRequest[],
  request: number,
  column: number,
  names: readonly string[],
): BoundColumn {
  const { expects, radix, isText, isAuxiliary } = requests[request];
  return {
    request,
    index: column - 1,
    name: names[column - 1] || `column${column}`,
    expects,
    radix,
    isText,
    isAuxiliary,
  };
}

/** Finds every wanted column, or returns the error that says why not. `names` is empty without a header. */
export function findColumns(
  requests: readonly ColumnRequest[],
  names: readonly string[],
  width: number,
): BoundColumn[] | ThermistryError {
  if (requests[0].unnamed === "only" && width > 1 && width < Infinity) {
    const message = phrase`name the log's columns to convert with ${setting("column")}; ${knownColumns(names, width)}`;
    return new ThermistryError("missing-field", message, "column");
  }
  if (requests[0].unnamed === "every" && width < Infinity) {
    return Array.from({ length: width }, (_, index) => byNumber(requests, 0, index + 1, names));
  }
  const places = new Map<string, number[]>();
  names.forEach((name, index) => {
    const key = looseName(name);
    if (!places.get(key)?.push(index)) places.set(key, [index]);
  });
  const found: BoundColumn[] = [];
  const wild = new Set<BoundColumn>();
  for (const [i, one] of requests.entries()) {
    const { field = "column" } = one;
    for (const item of columnsOf(one, (name) => places.has(looseName(name)))) {
      const headed = places.get(String(item));
      // A number is a position wherever the log has that many columns.
      const column = typeof item === "number" && item > width && headed ? String(item) : item;
      if (typeof column === "number") {
        if (column > width) return unknownColumn(field, column, names, width);
        const isRivalled = headed && !headed.includes(column - 1) && !one.unnamed;
        found.push({ ...byNumber(requests, i, column, names), ...(isRivalled && { rivalIndex: headed[0] }) });
        continue;
      }
      const loose = places.get(looseName(column)) ?? [];
      if (loose.length === 0 && isWildcard(one, column)) {
        const anyCase = [...places].flatMap(([name, at]) => (matchesWildcard(looseName(column), name) ? at : []));
        // As with names, the case as typed wins: R* is not meant to take "ref" beside R1 and R2.
        const sameCase = anyCase.filter((index) => matchesWildcard(column, names[index].trim()));
        const indexes = sameCase.length > 0 ? sameCase : anyCase;
        if (indexes.length === 0) return unknownColumn(field, column, names, width);
        for (const index of indexes.sort((a, b) => a - b)) {
          found.push({ ...byNumber(requests, i, index + 1, names), calledBy: names[index] });
          wild.add(found[found.length - 1]);
        }
        continue;
      }
      const exact = loose.filter((index) => names[index] === column);
      const matches = exact.length > 0 ? exact : loose;
      if (matches.length === 0) return unknownColumn(field, column, names, width);
      if (matches.length > 1) {
        const numbers = matches.slice(0, 10).map((index) => index + 1);
        const message = phrase`columns ${numbers.join(" and ")} are each called ${show(column)}; choose one by its number: ${remedy(field, numbers[0])}`;
        return new ThermistryError("ambiguous-data", message, field);
      }
      found.push({ ...byNumber(requests, i, matches[0] + 1, names), calledBy: column });
    }
  }
  if (wild.size === 0) return found;
  // A pattern leaves out what is asked for in another way, such as a reference or a supply.
  const taken = new Set(found.filter((column) => !wild.has(column)).map(({ index }) => index));
  return found.filter((column) => !wild.has(column) || (!taken.has(column.index) && taken.add(column.index)));
}

export function requireColumns(
  requests: readonly ColumnRequest[],
  names: readonly string[],
  width: number,
): BoundColumn[] {
  const found = findColumns(requests, names, width);
  if (Array.isArray(found)) return found;
  throw found;
}

/** Whether these names could be the header, even one with a wanted name twice. */
export function hasColumns(requests: readonly ColumnRequest[], names: readonly string[]): boolean {
  const found = findColumns(requests, names, Infinity);
  return Array.isArray(found) || found.code === "ambiguous-data";
}
