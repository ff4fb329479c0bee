import { modelChannel } from "../model/channel.js";
import { invalidValue } from "../model/errors.js";
import { OK, STATUS_NAMES, type StatusName } from "../model/status.js";
import type { Channel } from "../model/types.js";
import { fromCelsius, toCelsius, ZERO_C_IN_K } from "../model/units.js";
import { ohmsOf } from "./converter.js";
import { type ConverterOptions, checkConverterOptions } from "./options.js";
import { Signal } from "./signal.js";

export interface Sample {
  /** After the average and the low-pass; NaN for a fault. */
  temperature: number;
  /** After the average, and before the low-pass. */
  unfiltered: number;
  /** The resistance behind `unfiltered`, or that of a reading out of range. */
  ohms: number;
  status: StatusName;
}

export interface Monitor {
  push(reading: number): Sample;
  /** Undefined without `lowPass`. Changing it keeps the filter's state. */
  cutoffHz: number | undefined;
  /** Clears the latch and the filters. The low-pass starts from `temperature`, or else from the next good reading. */
  reset(temperature?: number): void;
}

/** A live channel. It works one reading at a time in float64, so `engine` makes no difference. */
export function createMonitor(channel: Channel, options: ConverterOptions = {}): Monitor {
  const model = modelChannel(channel);
  const { unit = "C" } = checkConverterOptions(options);
  const signal = new Signal(model);
  return {
    push(given) {
      const reading = typeof given === "number" ? given : NaN;
      const status = signal.push(reading);
      const isOwnStatus = status === model.status(reading);
      return {
        temperature: fromCelsius(signal.filteredC, unit),
        unfiltered: fromCelsius(signal.unfilteredC, unit),
        ohms: isOwnStatus ? ohmsOf(model, status === OK ? signal.meanReading : reading, status) : NaN,
        status: STATUS_NAMES[status],
      };
    },
    get cutoffHz() {
      return signal.cutoffHz;
    },
    set cutoffHz(cutoffHz) {
      signal.setCutoff(cutoffHz);
    },
    reset(temperature) {
      if (temperature === undefined) return signal.reset();
      if (!(Number.isFinite(temperature) && toCelsius(temperature, unit) > -ZERO_C_IN_K)) {
        throw invalidValue("temperature", temperature, "a finite number above absolute zero");
      }
      signal.reset(toCelsius(temperature, unit));
    },
  };
}
