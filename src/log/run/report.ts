// Counts a channel's share of a batch, and shows it to whoever is watching.

import { INVALID, OK, STATUS_NAMES } from "../../model/status.js";
import { roundToSteps } from "../engine/spelling.js";
import { isNoReading, mayHaveNoReading, measuredValue, warnOfSuspects } from "../measure.js";
import { addGood, addOccurrences, MAX_FAULTY_CELLS, type Mark } from "../tally.js";
import type { Conversion, Origins, RowSource, Share } from "./conversion.js";

/** 85 °C, which a DS18B20 holds until its first conversion. */
const DS18B20_POWER_ON_WORD = 0x550;
const DS18B20_STEPS_PER_C = 16;
const MAX_KEPT_TEXT = 100;

/** What the kernels have already counted. */
export interface Counts {
  totals: [good: number, minSteps: number, maxSteps: number, sumSteps: number];
  countOf(status: number): number;
}

function countsOf({ temperatures, statuses }: Share, decimals: number): Counts {
  const stepsPerDegree = 10 ** decimals;
  const counts = new Uint32Array(STATUS_NAMES.length);
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  for (let i = 0; i < statuses.length; i++) {
    counts[statuses[i]]++;
    if (statuses[i] !== OK) continue;
    const steps = roundToSteps(temperatures[i], stepsPerDegree);
    if (steps < min) min = steps;
    if (steps > max) max = steps;
    sum += steps;
  }
  return { totals: [counts[OK], min, max, sum], countOf: (status) => counts[status] };
}

function originsOf({ plan }: Conversion, { channel, rows }: Share, source: RowSource): Origins {
  const [first, second] = plan.timeColumns;
  const textAt = (row: number): string =>
    second === undefined
      ? source.cellText(row, first)
      : `${source.cellText(row, first)} ${source.cellText(row, second)}`.trim();
  return {
    timeName: plan.binding.names[plan.binding.columns[plan.timeColumns[0]]?.index],
    lineOf: (i) => source.lineOf(rows?.[i] ?? i),
    cellOf: (i) => source.cellText(rows?.[i] ?? i, plan.channels[channel].column).slice(0, MAX_KEPT_TEXT),
    timeOf: (i) => (first === undefined ? undefined : textAt(rows?.[i] ?? i).slice(0, MAX_KEPT_TEXT) || undefined),
  };
}

function nextFault(statuses: Uint8Array, from: number): number {
  let i = from;
  while (i < statuses.length && statuses[i] === OK) i++;
  return i;
}

function tallyFaults(conversion: Conversion, share: Share, source: RowSource, { countOf }: Counts): void {
  const { channel, readings, statuses, rows } = share;
  const { faults, faultyCells, marks } = conversion.tally.channels[channel];
  const { lineOf, timeOf } = originsOf(conversion, share, source);
  for (let code = OK + 1; code < STATUS_NAMES.length; code++) {
    const count = countOf(code);
    const first = count > 0 && faults[code].count === 0 ? statuses.indexOf(code) : -1;
    if (first >= 0) addOccurrences(faults[code], count, lineOf(first), timeOf(first));
    else faults[code].count += count;
  }
  const { column, measure, side } = conversion.plan.channels[channel];
  const markOf = (i: number): Mark | undefined => {
    if (isNoReading(measure, readings[i])) return "noReading";
    const lacksSide = side && share.side && Number.isNaN(measuredValue(side.measure, share.side[i]));
    return lacksSide && !Number.isNaN(readings[i]) ? "noSide" : undefined;
  };
  const mayHaveMarks = countOf(INVALID) > 0 && (side !== undefined || mayHaveNoReading(measure, share.extent));
  for (let i = 0; mayHaveMarks || faultyCells.length < MAX_FAULTY_CELLS; i++) {
    i = nextFault(statuses, i);
    if (i === statuses.length) break;
    const mark = statuses[i] === INVALID ? markOf(i) : undefined;
    if (mark) addOccurrences(marks[mark], 1, lineOf(i));
    if (mark || faultyCells.length === MAX_FAULTY_CELLS) continue;
    const isUnread = Number.isNaN(readings[i]);
    faultyCells.push(isUnread ? source.cellText(rows?.[i] ?? i, column).slice(0, MAX_KEPT_TEXT) : readings[i]);
  }
}

function ds18b20Mark(word: number): Mark | undefined {
  if (word === DS18B20_POWER_ON_WORD) return "powerOn";
  const signed = (word << 16) >> 16;
  if (signed === -1) return "allOnes";
  return Math.abs(signed) <= DS18B20_STEPS_PER_C ? "nearZero" : undefined;
}

export function reportShare(conversion: Conversion, share: Share, source: RowSource, known?: Counts): void {
  const { plan, channels, tally, onResults, onBatch } = conversion;
  const { channel, readings, temperatures, statuses, rows } = share;
  if (statuses.length === 0) return;
  const counts = known ?? countsOf(share, plan.decimals);
  addGood(tally.channels[channel], ...counts.totals);
  if (counts.totals[0] < statuses.length) tallyFaults(conversion, share, source, counts);
  const { model } = channels[channel];
  const isDs18b20 = model.kind === "digital" && model.sensor.format === "ds18b20";
  const lineOf = (i: number): number => source.lineOf(rows?.[i] ?? i);
  for (let i = 0; isDs18b20 && i < readings.length; i++) {
    const mark = statuses[i] === OK ? ds18b20Mark(readings[i]) : undefined;
    if (mark) addOccurrences(tally.channels[channel].marks[mark], 1, lineOf(i));
  }
  const { name, measure, side } = plan.channels[channel];
  warnOfSuspects(measure, readings, share.extent, tally.warnings, lineOf);
  if (side && share.side) warnOfSuspects(side.measure, share.side, share.sideExtent, tally.warnings, lineOf);
  // A view would take the whole of the WebAssembly memory along when it is posted.
  onResults?.(name, temperatures.slice(), statuses.slice());
  onBatch?.(channel, name, temperatures, statuses, originsOf(conversion, share, source));
}
