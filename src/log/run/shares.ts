// Deals a batch's rows out to the channels, and converts each channel's share.

import { OK, STATUS_NAMES } from "../../model/status.js";
import { parseNumber } from "../../read/numbers.js";
import { UNITS } from "../../read/units/temperature.js";
import { show, ThermistryError } from "../../settings/errors.js";
import { keepsNumbers, measuredValues } from "../measure.js";
import type { PlannedChannel, Result } from "../plan.js";
import { UNCLAIMED } from "../style.js";
import { addUnclaimed } from "../tally.js";
import type { Conversion, ResultColumn, RowSource, Share } from "./conversion.js";

const NOBODY = -1;
const UNKNOWN = -2;

function keyReader(source: RowSource, column: number): (row: number) => string {
  const keys = source.keys?.(column);
  return (row) => keys?.texts[keys.slots[row]] ?? source.cellText(row, column);
}

/** For each row, which of a result's channels it belongs to. */
function ownersOf(members: readonly PlannedChannel[], source: RowSource): Int16Array {
  const owners = new Int16Array(source.rows);
  const columns = [...new Set(members.flatMap(({ where }) => where.map(([column]) => column)))];
  const readers = new Map(columns.length > 1 ? columns.map((column) => [column, keyReader(source, column)]) : []);
  const byText = new Map(columns.length === 1 ? members.map(({ where }, i) => [where[0][1], i]) : []);
  const keys = columns.length === 1 && !source.has ? source.keys?.(columns[0]) : undefined;
  const ownerOf = (row: number): number => {
    if (source.has && !source.has(row, members[0].column)) return NOBODY;
    if (columns.length === 1) return byText.get(source.cellText(row, columns[0])) ?? NOBODY;
    return members.findIndex(({ where }) => where.every(([column, text]) => readers.get(column)?.(row) === text));
  };
  if (!keys) return owners.map((_, row) => ownerOf(row));
  const { slots, texts } = keys;
  const bySlot = new Int16Array(texts.length).fill(UNKNOWN);
  for (let row = 0; row < owners.length; row++) {
    const slot = slots[row];
    if (bySlot[slot] === UNKNOWN && texts[slot] !== undefined) bySlot[slot] = byText.get(texts[slot]) ?? NOBODY;
    owners[row] = bySlot[slot] === UNKNOWN ? ownerOf(row) : bySlot[slot];
  }
  return owners;
}

/** For each of so many channels, the rows that are its own. */
function deal(owners: Int16Array, channels: number): Uint32Array[] {
  const ends = new Uint32Array(channels + 2);
  for (let row = 0; row < owners.length; row++) ends[owners[row] + 2]++;
  for (let i = 2; i < ends.length; i++) ends[i] += ends[i - 1];
  // The rows of nobody come first. Filling moves each start up to its end.
  const sorted = new Uint32Array(owners.length);
  for (let row = 0; row < owners.length; row++) sorted[ends[owners[row] + 1]++] = row;
  return Array.from({ length: channels }, (_, i) => sorted.subarray(ends[i], ends[i + 1]));
}

function gather(values: Float64Array, rows: Uint32Array): Float64Array {
  const some = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) some[i] = values[rows[i]];
  return some;
}

function scatter(
  { temperatures, statuses }: ResultColumn,
  rows: Uint32Array,
  out: ResultColumn,
  claimed?: Uint8Array,
): void {
  for (let i = 0; i < rows.length; i++) {
    out.temperatures[rows[i]] = temperatures[i];
    out.statuses[rows[i]] = statuses[i];
    if (claimed) claimed[rows[i]] = 1;
  }
}

/** By row: a channel's supply or cold junction. Another channel's result has been converted before this is asked. */
function sideOf(
  { plan }: Conversion,
  { side }: PlannedChannel,
  source: RowSource,
  done: readonly Share[][],
): Float64Array | undefined {
  if (side?.channel === undefined) return side?.column === undefined ? undefined : source.readings(side.column);
  const result = plan.results.findIndex(({ channels }) => channels.includes(side.channel as number));
  const { rows, temperatures } = done[result].find(({ channel }) => channel === side.channel) as Share;
  const { perC, atZeroC } = UNITS[plan.unit];
  const celsius = new Float64Array(source.rows).fill(NaN);
  for (let i = 0; i < temperatures.length; i++) celsius[rows ? rows[i] : i] = (temperatures[i] - atZeroC) / perC;
  return celsius;
}

/** OK is 0, so four statuses are tested at once. */
function hasFault(statuses: Uint8Array): boolean {
  const { buffer, byteOffset, length } = statuses;
  const view = new DataView(buffer, byteOffset, length);
  let bits = 0;
  let at = 0;
  for (; at + 4 <= length; at += 4) bits |= view.getInt32(at, true);
  for (; at < length; at++) bits |= statuses[at];
  return bits !== 0;
}

/** The share keeps its numbers as they were written, for the tally. */
function convertShare({ plan, channels }: Conversion, share: Share): void {
  const { measure, side } = plan.channels[share.channel];
  const { convert, isFiltered } = channels[share.channel];
  // An overload is always some fault, so it need not be looked for where there is none. A filter cannot take a batch twice.
  const isTried = !isFiltered && keepsNumbers(measure) && (!side || keepsNumbers(side.measure));
  if (isTried) convert(share);
  if (isTried && !hasFault(share.statuses)) return;
  // It is also too large for a whole reading.
  const readings =
    share.wholeReadings && keepsNumbers(measure) ? share.readings : measuredValues(measure, share.readings);
  const sides = side && share.side && measuredValues(side.measure, share.side);
  if (readings !== share.readings) convert({ ...share, readings, side: sides, wholeReadings: undefined });
  else if (!isTried || sides !== share.side) convert({ ...share, side: sides });
}

function convertDealt(
  conversion: Conversion,
  result: Result,
  source: RowSource,
  out: ResultColumn,
  claimed: Uint8Array,
  done: readonly Share[][],
): Share[] {
  const { plan, channels } = conversion;
  const members = result.channels.map((channel) => plan.channels[channel]);
  out.temperatures.fill(NaN);
  out.statuses.fill(UNCLAIMED);
  const ownRows = members[0].where.length === 0 ? source.rowsWith?.(members[0].column) : undefined;
  return (ownRows ? [ownRows] : deal(ownersOf(members, source), members.length)).map((rows, member) => {
    const channel = result.channels[member];
    const { column, where } = members[member];
    const temperatures = new (channels[channel].isFiltered ? Float64Array : Float32Array)(rows.length);
    const statuses = new Uint8Array(rows.length);
    const sides = sideOf(conversion, members[member], source, done);
    const share = {
      channel,
      rows,
      readings: gather(source.readings(column), rows),
      side: sides && gather(sides, rows),
      temperatures,
      statuses,
    };
    convertShare(conversion, share);
    scatter(share, rows, out, where.length > 0 ? claimed : undefined);
    return share;
  });
}

/** Lists the keys of rows that have a long log's column, and that no channel claims. */
function tallyUnclaimed({ plan, tally }: Conversion, source: RowSource, claimed: Uint8Array): void {
  const keyed = plan.channels.filter(({ where }) => where.length > 0);
  if (keyed.length === 0 || !claimed.includes(0)) return;
  const keys = [...new Set(keyed.flatMap(({ where }) => where.map(([key]) => key)))];
  const readers = keys.map((key) => keyReader(source, key));
  const columns = [...new Set(keyed.map(({ column }) => column))];
  for (let row = 0; row < claimed.length; row++) {
    if (claimed[row] || (source.has && !columns.some((column) => source.has?.(row, column)))) continue;
    const id = readers.length === 1 ? readers[0](row) : readers.map((textAt) => textAt(row)).join();
    addUnclaimed(tally, id, 1, source.lineOf(row));
  }
}

/** Fills each result's column, and gives the shares of each. */
export function convertShares(conversion: Conversion, source: RowSource, outs: readonly ResultColumn[]): Share[][] {
  const { plan } = conversion;
  let claimed: Uint8Array | undefined;
  const shares: Share[][] = [];
  for (const i of plan.order) {
    const [channel] = plan.results[i].channels;
    const { column, where } = plan.channels[channel];
    if (where.length > 0 || (source.rowsWith ? source.rowsWith(column) : source.has)) {
      claimed ??= new Uint8Array(source.rows);
      shares[i] = convertDealt(conversion, plan.results[i], source, outs[i], claimed, shares);
      continue;
    }
    const share: Share = {
      channel,
      rows: undefined,
      readings: source.readings(column),
      wholeReadings: source.wholeReadings?.(column),
      side: sideOf(conversion, plan.channels[channel], source, shares),
      temperatures: outs[i].temperatures,
      statuses: outs[i].statuses,
    };
    convertShare(conversion, share);
    shares[i] = [share];
  }
  if (claimed) tallyUnclaimed(conversion, source, claimed);
  return shares;
}

/** The first fault in a batch, for a strict conversion. */
export function firstFault(
  { plan }: Conversion,
  shares: readonly Share[][],
  source: RowSource,
): { row: number; error: ThermistryError } | undefined {
  let first: { row: number; share: Share; at: number } | undefined;
  for (const share of plan.strict ? shares.flat() : []) {
    const at = share.statuses.findIndex((status) => status !== OK);
    const row = share.rows?.[at] ?? at;
    if (at >= 0 && row < (first?.row ?? Infinity)) first = { row, share, at };
  }
  if (!first) return undefined;
  const { row, share, at } = first;
  const { name, column, side } = plan.channels[share.channel];
  const line = source.lineOf(row);
  const text = source.cellText(row, column);
  const isDamaged = Number.isNaN(share.readings[at]) && !Number.isNaN(parseNumber(text, plan.binding.marks));
  const beside = side?.name === "supply" ? "supply" : "cold junction";
  const sideText = side?.column === undefined ? show(share.side?.[at]) : show(source.cellText(row, side.column));
  const fault = `${name} is ${STATUS_NAMES[share.statuses[at]]}, at the reading ${show(text)}${side ? ` and the ${beside} ${sideText}` : ""}`;
  const message = `line ${line}: ${fault}${isDamaged ? ", as its row is damaged or out of place" : ""}`;
  return { row, error: new ThermistryError("faulty-reading", message, undefined, line) };
}
