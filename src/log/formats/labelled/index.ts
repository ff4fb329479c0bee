// Lines of any kind, in which readings are found by their labels or by a channel's own pattern.

import { STATUS_NAMES } from "../../../model/status.js";
import { looseName } from "../../../read/column-names.js";
import type { CharsetName } from "../../../read/encoding.js";
import { parseNumber } from "../../../read/numbers.js";
import { decoding } from "../../../read/stage.js";
import { show, ThermistryError } from "../../../settings/errors.js";
import { phrase, remedy, setting } from "../../../settings/phrase.js";
import { type BoundColumn, type ColumnRequest, namesAsked, requestFinder, requireColumns } from "../../columns.js";
import type { FormOptions } from "../../options.js";
import type { Detector, Format } from "../format.js";
import { NearMiss } from "./near-miss.js";
import { pairsOf, timeStampOf, unitOf } from "./pairs.js";
import { type LabelledBinding, type LabelledDialect, type LabelledState, readLabelled } from "./reader.js";

const MAX_LABELS = 4096;
/** With a line for each of so many sensors, the search for a header may give up before any label comes again. */
const MANY_LABELS = 100;

function detect(
  requests: readonly ColumnRequest[],
  { from, decimalMark = ".", separator, headerLine, dataLine }: FormOptions,
): Detector<LabelledDialect> {
  const hasPattern = requests.some(({ pattern }) => pattern !== undefined);
  const isStated = hasPattern || from === "labelled";
  const values = new Map<string, string>();
  const units: string[] = [];
  const nearMiss = new NearMiss(requests);
  const requestFor = requestFinder(requests, isStated);
  const seen = new Set<string>();
  let charset: CharsetName = "utf-8";
  let hasTimeStamps = false;
  const dialect = (): LabelledDialect => ({
    format: "labelled",
    charset,
    hasTimeStamps,
    decimalMark,
    units: [...units],
    doubts: [],
    names: [...values.keys()],
    firstCells: [...values.values()],
  });
  return {
    isOneLine: () => isStated || seen.size > 0,
    add(line) {
      if (charset === "utf-8") charset = line.charset;
      if (hasPattern) return { ...dialect(), hasTimeStamps: true };
      if (line.isComment) return undefined;
      const pairs = /[:=]/.test(line.text) ? pairsOf(line.text) : [];
      nearMiss.add(line.text, pairs);
      let comesAgain = false;
      for (const pair of pairs) {
        const { label, value } = pair;
        if (!/\p{L}/u.test(label)) continue;
        if (values.size < MAX_LABELS && !values.has(label)) {
          values.set(label, value);
          units.push(unitOf(line.text, pair));
        }
        const asking = requestFor(label);
        if (!asking || Number.isNaN(parseNumber(value, "either", asking.radix))) continue;
        hasTimeStamps ||= timeStampOf(line.text) !== "";
        comesAgain ||= seen.has(looseName(label));
        seen.add(looseName(label));
      }
      // A label that comes just once may be a note above a header.
      return comesAgain ? dialect() : undefined;
    },
    finish() {
      if (seen.size > 0 || (isStated && values.size > 0)) return dialect();
      if (from === "labelled") throw new ThermistryError("bad-data", "no line of the log has a label and a number");
      return undefined;
    },
    betterError() {
      if (isStated || (separator ?? headerLine ?? dataLine) !== undefined) return undefined;
      if (seen.size === 0 || values.size < MANY_LABELS) return nearMiss.error();
      const message = phrase`the log has ${values.size} labels before a wanted one comes again; if they are its readings, ${remedy("from", "labelled")}`;
      return new ThermistryError("ambiguous-data", message, "from");
    },
  };
}

function bind(dialect: LabelledDialect, requests: readonly ColumnRequest[]): LabelledBinding {
  const numbered = requests.find(({ column, pattern, unnamed }) => typeof column === "number" && !pattern && !unnamed);
  if (numbered) {
    const message = phrase`${setting("column")} is ${show(numbered.column)}, but labelled lines and patterns have no numbered columns`;
    throw new ThermistryError("unknown-column", message, "column");
  }
  const labelled = requests.filter(({ pattern }) => pattern === undefined);
  // Once one label has come, the others may come on later lines.
  const known = new Set(dialect.names.map(looseName));
  const asked = namesAsked(labelled, dialect.names);
  const mayComeLater = labelled.length < requests.length || asked.some((name) => known.has(looseName(name)));
  const names = [...dialect.names, ...(mayComeLater ? asked.filter((name) => !known.has(looseName(name))) : [])];
  const found = labelled.length > 0 ? requireColumns(labelled, names, names.length) : [];
  const columns = requests.flatMap((one, request): BoundColumn[] =>
    one.pattern === undefined
      ? found.filter((column) => labelled[column.request] === one).map((column) => ({ ...column, request }))
      : [{ request, index: names.length + request, name: String(one.column), pattern: one.pattern, radix: one.radix }],
  );
  return { ...dialect, names, columns, marks: dialect.decimalMark };
}

export const labelled: Format<LabelledDialect, LabelledBinding, LabelledState> = {
  decode: ({ encoding }, emit, createText) => decoding(encoding, emit, createText),
  detect,
  bind,
  read: (binding, newNames, _, state) => readLabelled(binding, newNames, state),
  style: ({ decimalMark }) => ({
    before: [],
    header: new Uint8Array(),
    padding: "",
    quote: "",
    mark: decimalMark,
    fault: "NaN",
    statuses: STATUS_NAMES,
  }),
};
