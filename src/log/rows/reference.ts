// The reference converter: slow and plain. It also serves where WebAssembly cannot, and takes the rows the kernels leave.
import { OK } from "../../model/status.js";
import { type Column, firstFault, type LogChannel, type RowSource } from "../channel.js";
import type { LogOptions } from "../options.js";
import type { Output } from "../output.js";
import type { Row } from "./row.js";
import { type CellStyle, fractionText, roundToSteps, wholeText } from "./style.js";

/** What both converters work with. */
export interface Conversion {
  channels: LogChannel[];
  style: CellStyle;
  options: LogOptions & { decimals: number };
  output: Output;
}

/** A row and its place. The line ends after it run up to `next`. */
export interface PlacedRow {
  row: Row;
  line: number;
  start: number;
  next: number;
}

function convertColumns({ channels }: Conversion, rows: readonly PlacedRow[]): Column[] {
  return channels.map((channel, i) => {
    const readings = new Float64Array(rows.length);
    for (let n = 0; n < rows.length; n++) readings[n] = rows[n].row.readings[i];
    const temperatures = channel.isFiltered ? new Float64Array(rows.length) : new Float32Array(rows.length);
    const column = { readings, temperatures, statuses: new Uint8Array(rows.length) };
    channel.convert(column);
    return column;
  });
}

/** The new cells of the nth row of data, which it also counts. */
function newCells({ channels, style, options }: Conversion, columns: Column[], source: RowSource, n: number): string[] {
  const stepsPerDegree = 10 ** options.decimals;
  const cells: string[] = [];
  columns.forEach(({ readings, temperatures, statuses }, i) => {
    const { tally } = channels[i];
    if (statuses[n] === OK) {
      const steps = roundToSteps(temperatures[n], stepsPerDegree);
      const [whole, fraction] = [Math.floor(Math.abs(steps) / stepsPerDegree), Math.abs(steps) % stepsPerDegree];
      cells.push(wholeText(style, steps < 0, whole) + fractionText(style, fraction, options.decimals));
      tally.addGood(1, steps, steps, steps);
    } else {
      cells.push(style.fault);
      tally.addFaults(statuses[n], 1, source.lineOf(n));
      if (tally.wantsExamples) tally.addExample(readings[n], source, n, i);
    }
    if (options.status) cells.push(style.statuses[statuses[n]]);
  });
  return cells;
}

export function convertRows(conversion: Conversion, bytes: Uint8Array, rows: readonly PlacedRow[]): void {
  const { channels, style, options, output } = conversion;
  const data = rows.filter(({ row }) => row.kind === "data");
  const columns = convertColumns(conversion, data);
  const source: RowSource = { lineOf: (n) => data[n].line, cellText: (n, channel) => data[n].row.cellText(channel) };
  const fault = options.strict ? firstFault(channels, columns, source) : undefined;
  let n = 0;
  for (const { row, start, next } of rows) {
    if (row.kind === "data" && n === fault?.row) throw fault.error;
    const cells = row.kind === "data" ? newCells(conversion, columns, source, n++) : undefined;
    const insertAt = start + Math.max(0, row.insertAt);
    output.append(bytes, start, insertAt);
    if (row.kind === "header") output.append(style.header);
    else if (row.kind !== "copy" && row.insertAt >= 0) {
      if (row.missingCells > 0) output.appendAscii(style.padding.repeat(row.missingCells));
      style.before.forEach((before, i) => {
        output.append(before, i === 0 && row.missingCells < 0 ? 1 : 0);
        output.appendAscii(cells?.[i] ?? "");
      });
    }
    output.append(bytes, insertAt, next);
    output.flushIfFull();
  }
  if (data.length > 0) reportColumns(conversion, columns, source);
}

export function reportColumns({ channels, options }: Conversion, columns: readonly Column[], source: RowSource): void {
  columns.forEach((column, i) => {
    channels[i].tally.addPowerOns(column, source);
    options.onResults?.(channels[i].name, column.temperatures, column.statuses);
  });
}
