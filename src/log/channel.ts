// One channel of a log: turns columns of readings into temperatures, and keeps count of what it has seen.
import { createBatchEngine } from "../convert/batch.js";
import { Signal } from "../convert/signal.js";
import { WHOLE_BINARY } from "../engine/whole-binary.generated.js";
import { type ChannelModel, statefulFields } from "../model/channel.js";
import { show, ThermistryError } from "../model/errors.js";
import { OK, STATUS_NAMES } from "../model/status.js";
import { fromCelsius } from "../model/units.js";
import type { LogOptions } from "./options.js";

const KEPT_FAULTS = 64;
/** 85 °C, which a DS18B20 holds until its first conversion. */
const DS18B20_POWER_ON_WORD = 0x550;

export interface Occurrences {
  count: number;
  firstLine: number;
}

/** One channel's share of a batch of rows. */
export interface Column {
  readings: Float64Array;
  /** The same readings, where all are whole: a lookup table is quicker than the formula. */
  wholeReadings?: Int32Array;
  temperatures: Float32Array | Float64Array;
  statuses: Uint8Array;
}

/** Where each row of a batch came from. */
export interface RowSource {
  lineOf(row: number): number;
  cellText(row: number, channel: number): string;
}

export type ColumnConverter = Pick<
  LogChannel,
  "isFiltered" | "roundsReadings" | "fallbackReason" | "engine" | "convert"
>;

function columnConverter(model: ChannelModel, options: LogOptions): ColumnConverter {
  const { unit = "C" } = options;
  if (statefulFields(model.channel).length === 0) {
    const { convert, ...batch } = createBatchEngine(WHOLE_BINARY, model, unit, options);
    return {
      ...batch,
      isFiltered: false,
      convert: (column) =>
        convert(column.wholeReadings ?? column.readings, column.temperatures as Float32Array, column.statuses),
    };
  }
  const signal = new Signal(model);
  return {
    ...{ isFiltered: true, roundsReadings: false, engine: "js" },
    convert({ readings, temperatures, statuses }) {
      for (let i = 0; i < readings.length; i++) {
        statuses[i] = signal.push(readings[i]);
        temperatures[i] = fromCelsius(signal.filteredC, unit);
      }
    },
  };
}

export interface LogChannel {
  name: string;
  model: ChannelModel;
  engine: "wasm" | "js";
  fallbackReason?: string;
  /** A filtered channel is the monitor's own code, and gives float64. */
  isFiltered: boolean;
  /** Whether a result depends only on the reading as an f32. */
  roundsReadings: boolean;
  convert(column: Column): void;
  tally: Tally;
}

export class Tally {
  /** Of the temperatures as written, in steps of the last decimal, so that the sum is exact. */
  good = 0;
  leastSteps = Infinity;
  mostSteps = -Infinity;
  sumSteps = 0;
  /** By status code. */
  readonly faults: Occurrences[] = STATUS_NAMES.map(() => ({ count: 0, firstLine: 0 }));
  readonly powerOn: Occurrences | undefined;
  /** The first few, from which to guess the cause. */
  readonly faultyReadings: number[] = [];
  readonly unreadCells: string[] = [];

  constructor(model: ChannelModel) {
    if (model.kind === "digital" && model.sensor.format === "ds18b20") this.powerOn = { count: 0, firstLine: 0 };
  }

  addGood(count: number, leastSteps: number, mostSteps: number, sumSteps: number): void {
    if (count === 0) return;
    this.good += count;
    this.leastSteps = Math.min(this.leastSteps, leastSteps);
    this.mostSteps = Math.max(this.mostSteps, mostSteps);
    this.sumSteps += sumSteps;
  }

  addFaults(status: number, count: number, firstLine: number): void {
    const faults = this.faults[status];
    if (faults.count === 0) faults.firstLine = firstLine;
    faults.count += count;
  }

  get wantsExamples(): boolean {
    return this.faultyReadings.length + this.unreadCells.length < KEPT_FAULTS;
  }

  addExample(reading: number, source: RowSource, row: number, channel: number): void {
    if (Number.isNaN(reading)) this.unreadCells.push(source.cellText(row, channel).slice(0, 100));
    else this.faultyReadings.push(reading);
  }

  addPowerOns({ readings, statuses }: Column, source: RowSource): void {
    for (let row = 0; this.powerOn && row < readings.length; row++) {
      if (readings[row] !== DS18B20_POWER_ON_WORD || statuses[row] !== OK) continue;
      if (this.powerOn.count++ === 0) this.powerOn.firstLine = source.lineOf(row);
    }
  }
}

/** Channels of one model share a converter, and so its set-up and its lookup table, unless it keeps state. */
export function createLogChannels(
  named: readonly Pick<LogChannel, "name" | "model">[],
  options: LogOptions,
): LogChannel[] {
  const shared = new Map<ChannelModel, ColumnConverter>();
  return named.map(({ name, model }) => {
    const converter = shared.get(model) ?? columnConverter(model, options);
    if (!converter.isFiltered) shared.set(model, converter);
    return { name, model, tally: new Tally(model), ...converter };
  });
}

/** The first fault in a batch, for a strict conversion. */
export function firstFault(
  channels: readonly LogChannel[],
  columns: readonly Column[],
  source: RowSource,
): { row: number; error: ThermistryError } | undefined {
  const rows = columns.map(({ statuses }) => statuses.findIndex((status) => status !== OK));
  const row = rows.reduce((first, other) => (other >= 0 && other < first ? other : first), Infinity);
  if (row === Infinity) return undefined;
  const channel = rows.indexOf(row);
  const status = STATUS_NAMES[columns[channel].statuses[row]];
  const message = `line ${source.lineOf(row)}: ${channels[channel].name} is ${status}, at the reading ${show(source.cellText(row, channel))}`;
  return { row, error: new ThermistryError("faulty-reading", message) };
}
