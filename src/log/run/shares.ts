// Deals a batch's rows out to the channels, and converts each channel's share.

import { OK, STATUS_NAMES } from "../../model/status.js";
import { parseNumber } from "../../read/numbers.js";
import { UNITS } from "../../read/units/temperature.js";
import { show, ThermistryError } from "../../settings/errors.js";
import { type Cells, readingsByRow } from "../cells.js";
import { ANY_EXTENT, measuredValues } from "../measure.js";
import type { PlannedChannel } from "../plan.js";
import { addUnclaimed } from "../tally.js";
import type { Conversion, ResultRoom, RowSource, Share } from "./conversion.js";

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

/** A channel's supply or cold junction. Another channel's result has been converted before this is asked. */
function sideOf(
  { plan }: Conversion,
  { side }: PlannedChannel,
  source: RowSource,
  done: readonly Share[][],
): Cells | undefined {
  if (side?.channel === undefined) return side?.column === undefined ? undefined : source.cells(side.column);
  const result = plan.results.findIndex(({ channels }) => channels.includes(side.channel as number));
  const { rows, temperatures } = done[result].find(({ channel }) => channel === side.channel) as Share;
  const { perC, atZeroC } = UNITS[plan.unit];
  const readings = new Float64Array(temperatures.length);
  for (let i = 0; i < readings.length; i++) readings[i] = (temperatures[i] - atZeroC) / perC;
  return { readings, rows, extent: ANY_EXTENT };
}

/** The share keeps its numbers as they were written, for the tally. */
function convertShare({ plan, channels }: Conversion, share: Share): void {
  const { measure, side } = plan.channels[share.channel];
  const readings = measuredValues(measure, share.readings, share.extent);
  channels[share.channel].convert({
    readings,
    wholeReadings: readings === share.readings ? share.wholeReadings : undefined,
    side: side && share.side && measuredValues(side.measure, share.side, share.sideExtent),
    temperatures: share.temperatures,
    statuses: share.statuses,
  });
}

/** The cells of each of a long log's channels, which share one new column. It marks their rows as `claimed`. */
function dealCells(members: readonly PlannedChannel[], source: RowSource, claimed: Uint8Array): Cells[] {
  // Channels that read one cell in different ways, such as in another radix, have a column each.
  const columns = [...new Set(members.map(({ column }) => column))];
  const cells = columns.map((column) => source.cells(column));
  const byRow = cells.map((each) => readingsByRow(each, source.rows));
  return deal(ownersOf(members, source), members.length).map((rows, member) => {
    const own = columns.indexOf(members[member].column);
    for (let i = 0; i < rows.length; i++) claimed[rows[i]] = 1;
    return { readings: gather(byRow[own], rows), rows, extent: cells[own].extent };
  });
}

/** Lists the keys of rows that have a long log's column, and that no channel claims. */
function tallyUnclaimed({ plan, tally }: Conversion, source: RowSource, claimed: Uint8Array): void {
  const keyed = plan.channels.filter(({ where }) => where.length > 0);
  const keys = [...new Set(keyed.flatMap(({ where }) => where.map(([key]) => key)))];
  const readers = keys.map((key) => keyReader(source, key));
  const columns = [...new Set(keyed.map(({ column }) => column))];
  for (let row = 0; row < claimed.length; row++) {
    if (claimed[row] || (source.has && !columns.some((column) => source.has?.(row, column)))) continue;
    const id = readers.length === 1 ? readers[0](row) : readers.map((textAt) => textAt(row)).join();
    addUnclaimed(tally, id, 1, source.lineOf(row));
  }
}

/** Gives the shares of each result, converted. */
export function convertShares(conversion: Conversion, source: RowSource, roomFor: ResultRoom): Share[][] {
  const { plan, channels } = conversion;
  const claimed = new Uint8Array(plan.channels.some(({ where }) => where.length > 0) ? source.rows : 0);
  const shares: Share[][] = [];
  for (const result of plan.order) {
    const members = plan.results[result].channels;
    const planned = members.map((channel) => plan.channels[channel]);
    const isDealt = planned[0].where.length > 0;
    const dealt = isDealt ? dealCells(planned, source, claimed) : [source.cells(planned[0].column)];
    let first = 0;
    shares[result] = dealt.map(({ readings, wholeReadings, rows, extent }, member): Share => {
      const channel = members[member];
      const { temperatures, statuses } = roomFor(result, first, readings.length, channels[channel].isFiltered);
      first += readings.length;
      const beside = sideOf(conversion, planned[member], source, shares);
      const sideByRow = beside && readingsByRow(beside, source.rows);
      const side = sideByRow && rows ? gather(sideByRow, rows) : sideByRow;
      const sideExtent = beside?.extent ?? ANY_EXTENT;
      const share = { channel, rows, readings, wholeReadings, extent, side, sideExtent, temperatures, statuses };
      convertShare(conversion, share);
      return share;
    });
  }
  if (claimed.includes(0)) tallyUnclaimed(conversion, source, claimed);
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
