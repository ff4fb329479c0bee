// The resistance beside each temperature.

import { ohmsOf } from "../../model/measure.js";
import { OK } from "../../model/status.js";
import { MAX_OHMS } from "../engine/spelling.js";
import type { LogWriter } from "../engine/writer.js";
import type { Conversion, Share } from "./conversion.js";

/** Fills `ohms`, with NaN where there is no temperature. A filter does not act on it. `writer` is for a batch. */
export function resistances(
  { channels }: Conversion,
  { channel, readings, side: supply, statuses }: Share,
  ohms: Float64Array,
  writer?: LogWriter,
): Float64Array {
  const { model } = channels[channel];
  // The kernel reads only its own memory, where a long log's dealt readings are not.
  const suitsKernel = readings.buffer === ohms.buffer && !supply;
  if (writer && suitsKernel && model.kind === "analogue" && !model.word && !model.transfer.correction) {
    writer.findOhms(model.transfer, readings, statuses, ohms);
    return ohms;
  }
  for (let i = 0; i < readings.length; i++) {
    const value = ohmsOf(model, readings[i], statuses[i], supply && { supply: supply[i] });
    ohms[i] = statuses[i] === OK && value > 0 && value < MAX_OHMS ? value : NaN;
  }
  return ohms;
}
