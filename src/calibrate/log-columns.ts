// A log's columns of raw readings, beside a reference thermometer's, in one pass.

import { readingsByRow } from "../log/cells.js";
import type { BoundColumn, ColumnRequest, Expectation } from "../log/columns.js";
import type { Binding } from "../log/formats/format.js";
import { AS_WRITTEN, type Measure, measuredValues, warnOfSuspects } from "../log/measure.js";
import { measuredSide, readingMeasure, sideRequest } from "../log/measured-columns.js";
import { type ColumnOptions, readColumns } from "../log/read-columns.js";
import type { RowSource } from "../log/run/conversion.js";
import type { LineWarnings } from "../log/tally.js";
import { frontEndOf } from "../model/faults.js";
import { countLimits, createTransfer } from "../model/transfer.js";
import { wordOf } from "../model/word.js";
import { withPlainSigns } from "../read/units/spellings.js";
import { invalidValue, ThermistryError, unsupported } from "../settings/errors.js";
import { phrase, setting } from "../settings/phrase.js";
import { MAX_CHANNELS } from "../settings/profile-fields.js";
import type { Channel } from "../settings/types.js";

/** Any resistive sensor lies between these. */
const SENSOR_OHMS = [1, 1e8];

/** 400 MB of numbers. */
const MAX_CELLS = 50_000_000;

export interface SensorRequest {
  channel: Partial<Channel>;
  /** A header name, or a number counted from 1. */
  column: string | number;
  /** Whether `column` is a list, with patterns and ranges, all of which the channel serves. */
  isList?: boolean;
}

/** One sensor's rows, with NaN where a cell is not a number, or means "no reading". */
export interface SensorColumns {
  /** Which of the requests it answers. */
  request: number;
  /** Its name in the header, or `column` and its number. */
  name: string;
  /** What finds it again: its name where that is its own, or else its number. */
  column: string | number;
  /** With its unit, where the log has a row of them. */
  heading: string;
  raw: Float64Array;
  /** Empty without a reference. Sensors that have every row share one array. */
  references: Float64Array;
  supply?: Float64Array;
  /** Where the log states it, and the channel does not. */
  supplyScale?: number;
  coldJunctionC?: Float64Array;
}

export interface LogColumns {
  referenceHeading: string;
  sensors: SensorColumns[];
  rows: number;
  warnings: LineWarnings;
}

/** What a circuit can give, whatever its sensor turns out to be. */
function expectationOf({ circuit, input, supplyColumn }: Partial<Channel>): Expectation {
  const isWhole = input?.type === "counts" || input?.type === "ticks";
  if (!input || wordOf(input) || supplyColumn !== undefined) return { isWhole, spans: [[-Infinity, Infinity]] };
  if ((circuit?.type ?? "direct") === "direct" && input.type !== "ohms")
    return { isWhole, spans: [countLimits(input) ?? [-Infinity, Infinity]] };
  const frontEnd = frontEndOf({ circuit, input });
  const ends = SENSOR_OHMS.map(createTransfer(frontEnd.circuit, input).reading);
  return { isWhole, spans: [[Math.min(...ends), Math.max(...ends)]] };
}

/** The numbers of one bound column, from the rows that meet every condition. */
class Collector {
  values = new Float64Array(256);
  length = 0;

  constructor(
    readonly bound: number,
    readonly measure: Measure,
    readonly conditions: readonly (readonly [bound: number, text: string])[],
  ) {}

  /** Returns how many numbers it took. */
  addFrom(source: RowSource, warnings: LineWarnings): number {
    const { measure, conditions } = this;
    const cells = source.cells(this.bound);
    let numbers = readingsByRow(cells, source.rows);
    let lineOf = (at: number): number => source.lineOf(at);
    if (conditions.length > 0) {
      const isOwn = (row: number): boolean =>
        conditions.every(([bound, text]) => source.cellText(row, bound).trim() === text);
      const rows = [...numbers.keys()].filter(isOwn);
      const all = numbers;
      numbers = Float64Array.from(rows, (row) => all[row]);
      lineOf = (at) => source.lineOf(rows[at]);
    }
    warnOfSuspects(measure, numbers, cells.extent, warnings, lineOf);
    const needed = this.length + numbers.length;
    if (needed > this.values.length) {
      // Pages that are never written take no memory, so large steps cost less than small ones.
      const larger = new Float64Array(4 * needed);
      larger.set(this.column);
      this.values = larger;
    }
    this.values.set(measuredValues(measure, numbers, cells.extent), this.length);
    this.length += numbers.length;
    return numbers.length;
  }

  get column(): Float64Array {
    return this.values.subarray(0, this.length);
  }
}

/** The columns to ask for, and each sensor's places among them. */
function requestsFor(reference: string | number | undefined, sensors: readonly SensorRequest[]) {
  const requests: ColumnRequest[] = reference === undefined ? [] : [{ column: reference, field: "reference" }];
  const add = (request: ColumnRequest): number => requests.push(request) - 1;
  const places = sensors.map(({ channel, column, isList }) => {
    const { pattern, where = {} } = channel;
    const side = sideRequest(channel);
    const expects = expectationOf(channel);
    const radix = expects.isWhole || !channel.input ? (channel.radix ?? 10) : undefined;
    if (pattern !== undefined)
      throw unsupported(
        "pattern",
        "reads lines that have no columns, so nothing pairs its readings with a temperature",
      );
    return {
      raw: add({ column, isList, radix, expects }),
      side: side && add(side),
      where: Object.entries(where).map(
        ([key, text]) =>
          [
            add({ column: key, mayBeNumber: true, field: "where", isAuxiliary: true, isText: true }),
            String(text),
          ] as const,
      ),
    };
  });
  return { requests, places };
}

function headingOf({ name, index }: BoundColumn, units: readonly string[]): string {
  return withPlainSigns(units[index] ? `${name} (${units[index]})` : name);
}

export async function readLogColumns(
  log: Iterable<Uint8Array> | AsyncIterable<Uint8Array>,
  reference: string | number | undefined,
  sensors: readonly SensorRequest[],
  options: ColumnOptions = {},
  maxRows: number = Infinity,
): Promise<LogColumns> {
  const result: LogColumns = { referenceHeading: "", sensors: [], rows: 0, warnings: {} };
  const { requests, places } = requestsFor(reference, sensors);
  const collectors: Collector[] = [];
  const finishers: (() => SensorColumns)[] = [];
  let cells = 0;

  let parsed: BoundColumn[] = [];

  function onBinding(binding: Binding): void {
    const { columns, names, units } = binding;
    parsed = [...columns];
    const boundOf = (request: number): number => columns.findIndex((column) => column.request === request);
    const shared = new Map<string, Collector>();
    const collect = (bound: number, measure: Measure, conditions: Collector["conditions"]): Collector => {
      const key = JSON.stringify([parsed[bound].index, parsed[bound].radix, measure, conditions]);
      const known = shared.get(key) ?? new Collector(bound, measure, conditions);
      if (!shared.has(key)) collectors.push(known);
      shared.set(key, known);
      return known;
    };
    if (reference !== undefined) result.referenceHeading = headingOf(columns[0], units);
    for (const [bound, found] of columns.entries()) {
      const request = places.findIndex(({ raw }) => raw === found.request);
      if (request < 0) continue;
      if (reference !== undefined && found.index === columns[0].index) {
        const message = phrase`${setting("reference")} and ${setting("column")} name the same column`;
        throw new ThermistryError("invalid-value", message, "reference");
      }
      const place = places[request];
      const conditions = place.where.map(([asked, text]) => [boundOf(asked), text.trim()] as const);
      const { channel } = sensors[request];
      const raw = collect(bound, readingMeasure(binding, found, channel), conditions);
      const ofReference = { ...AS_WRITTEN, missing: channel.missingValues ?? [] };
      const references = reference === undefined ? undefined : collect(0, ofReference, conditions);
      const sideAt = place.side === undefined ? -1 : boundOf(place.side);
      const side = sideAt < 0 ? undefined : measuredSide(binding, found, columns[sideAt], channel);
      if (side) parsed[sideAt] = side.column;
      const beside = side && collect(sideAt, side.measure, conditions);
      const isNamed = names.filter((name) => name === found.name).length === 1;
      finishers.push(() => ({
        request,
        name: found.name,
        heading: headingOf(found, units),
        column: isNamed ? found.name : (found.calledBy ?? found.index + 1),
        raw: raw.column,
        references: references?.column ?? new Float64Array(),
        [channel.supplyColumn === undefined ? "coldJunctionC" : "supply"]: beside?.column,
        supplyScale: side?.supplyScale,
      }));
    }
    if (finishers.length > MAX_CHANNELS)
      throw invalidValue("column", finishers.length, `at most ${MAX_CHANNELS} in number`);
  }

  function onRows(source: RowSource): void {
    result.rows += source.rows;
    if (result.rows > maxRows)
      throw new ThermistryError("limit-exceeded", `the log is over the limit of ${maxRows} rows`);
    for (const collector of collectors) cells += collector.addFrom(source, result.warnings);
    if (cells > MAX_CELLS && finishers.length > 1)
      throw new ThermistryError(
        "limit-exceeded",
        `the log is over the limit of ${MAX_CELLS} readings; take fewer columns at a time`,
      );
  }

  const stage = readColumns(requests, options, { onBinding, parsedAs: () => parsed, onRows }, result.warnings);
  for await (const chunk of log) stage.push(chunk);
  stage.end();
  return { ...result, sensors: finishers.map((finish) => finish()) };
}
