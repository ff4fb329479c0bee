// A log's columns: as a listing, and as the values of flags.
import { looksLikeWords, mayBeReadings } from "../../jobs/looks-like.js";
import type { SurveyedColumn } from "../../jobs/survey-log.js";
import { expandColumns, looseName } from "../../read/column-names.js";
import { counted, shortened } from "../../settings/words.js";
import { isQuotable, quoted } from "../shell.js";
import { textTable } from "../text-table.js";
import type { DraftCommand } from "./draft-command.js";

const SHOWN = { columns: 16, headingLength: 24, valuesLength: 26 };

type Columns = readonly SurveyedColumn[];

/** As many whole values as fit. */
function valuesText([first = "", ...others]: readonly string[]): string {
  const texts = others.map((_, i) => [first, ...others.slice(0, i + 1)].join("  "));
  return texts.filter(({ length }) => length <= SHOWN.valuesLength).at(-1) ?? shortened(first, SHOWN.valuesLength);
}

/** The first columns, and `chosen` wherever it is. */
export function columnListing(columns: Columns, chosen?: SurveyedColumn): string {
  const rows = columns.flatMap((each, i) => {
    if (i >= SHOWN.columns && each !== chosen) return [];
    const isUnnamed = typeof each.column === "number" && each.name === `column${i + 1}`;
    const heading = isUnnamed ? "-" : shortened(each.name, SHOWN.headingLength);
    return [[`  ${i + 1}`, heading, valuesText(each.firstValues), looksLikeWords(each.looksLike)]];
  });
  const table = textTable([["", "heading", "first values", "looks like"], ...rows], [1, 2, 3]);
  const rest = columns.length - rows.length;
  return table + (rest > 0 ? `  and ${counted(rest, "more column")}\n` : "");
}

/** Its heading, unless a list, a pattern or a shell would take that apart. */
function columnText({ column }: SurveyedColumn, columns: Columns): string {
  const isPlain = typeof column === "string" && isQuotable(column) && !/[,*]|^[\d\s-]*$/.test(column);
  return isPlain ? column : String(columns.findIndex((each) => each.column === column) + 1);
}

/** The first column of a list as the user typed it. */
function columnNamed(list: string, columns: Columns): SurveyedColumn | undefined {
  const find = (wanted: string): SurveyedColumn | undefined =>
    columns.find(({ name }) => looseName(name) === looseName(wanted));
  const [first] = expandColumns(list, (name) => find(name) !== undefined);
  const start = /^([^*]+)\*/.exec(String(first))?.[1];
  if (start) return columns.find(({ name }) => looseName(name).startsWith(looseName(start)));
  return find(String(first)) ?? (typeof first === "number" ? columns[first - 1] : undefined);
}

/** Words are more often flags than readings, and a guess among unclear columns would be a toss. */
function likeliestReadings(columns: Columns): SurveyedColumn | undefined {
  const possible = columns.filter(({ looksLike }) => mayBeReadings(looksLike));
  const likely = possible.find(({ looksLike: { kind } }) => kind !== "unclear" && kind !== "hexadecimal");
  return likely ?? (possible.length === 1 ? possible[0] : undefined);
}

/** Gives `flag` the column that looks most like readings, unless one is named. It returns that column. */
export function chooseReadings(draft: DraftCommand, flag: string, columns: Columns): SurveyedColumn | undefined {
  const [named] = [draft.flags.columns ?? [], draft.flags.column ?? []].flat();
  if (named !== undefined) return columnNamed(String(named), columns);
  const chosen = likeliestReadings(columns);
  if (!draft.lacks(flag)) return chosen;
  if (!chosen) draft.ask(flag);
  else draft.add(flag, columnText(chosen, columns));
  if (columns.length > 0 && !columns.some(({ looksLike }) => mayBeReadings(looksLike)))
    draft.notes.push(
      "No column looks like raw readings. For a thermocouple chip's own °C, see `thermistry parts max31855`.",
    );
  if (chosen && columns.some((each) => each !== chosen && mayBeReadings(each.looksLike))) {
    const more = flag === "columns" ? " Add others, between commas, if their sensors and circuits are the same." : "";
    draft.notes.push(`--${flag} has the first column that looks like readings.${more}`);
  }
  const long = columns.find(({ looksLike }) => looksLike.kind === "ids");
  if (long?.ids && draft.lacks("where") && isQuotable(long.ids[0])) {
    const where = quoted(`${columnText(long, columns)}=${long.ids[0]}`);
    draft.notes.push(`The rows seem to be of several sensors. To take only one's, add a flag such as --where ${where}`);
  }
  return chosen;
}

export function chooseReference(draft: DraftCommand, columns: Columns): void {
  if (!draft.lacks("reference") || draft.flags.referenceMean) return;
  const [only, other] = columns.filter(({ looksLike }) => looksLike.kind === "temperature");
  if (!only || other) draft.ask("reference");
  else {
    draft.add("reference", columnText(only, columns));
    draft.notes.push("--reference has the only column of temperatures. It must be a thermometer's that you trust.");
  }
}
