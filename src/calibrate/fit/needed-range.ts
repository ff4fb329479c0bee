// A channel must convert every point that its sensor was fitted to, which a formula's default range does not promise.
import { modelChannel } from "../../model/channel.js";
import { ThermistryError } from "../../model/errors.js";
import { FORMULA_RANGE_C } from "../../model/sensors/cubic.js";
import { OK } from "../../model/status.js";
import type { RangeC } from "../../model/types.js";
import { badData } from "../wording.js";
import type { FittedSensor } from "./formula.js";

function converts(sensor: FittedSensor, rangeC: RangeC | undefined, endOhms: readonly number[]): boolean {
  try {
    const model = modelChannel({ sensor, input: { type: "ohms" }, rangeC });
    return endOhms.every((ohms) => model.status(ohms) === OK);
  } catch (error) {
    if (error instanceof ThermistryError) return false;
    throw error;
  }
}

/** Undefined where the default range will do; otherwise the default, widened as far as the curve and the points ask. */
export function neededRangeC(sensor: FittedSensor, endOhms: readonly number[], fittedC: RangeC): RangeC | undefined {
  if (converts(sensor, undefined, endOhms)) return undefined;
  const [coldC, hotC] = fittedC;
  const colds = [Math.min(Math.floor(coldC), FORMULA_RANGE_C[0]), Math.floor(coldC), coldC];
  const hots = [Math.max(Math.ceil(hotC), FORMULA_RANGE_C[1]), Math.ceil(hotC), hotC];
  const candidates = colds.flatMap((cold) => hots.map((hot): RangeC => [cold, hot]));
  const rangeC = candidates.find((candidate) => converts(sensor, candidate, endOhms));
  if (rangeC) return rangeC;
  const fault = "gives these temperatures at other resistances too, so no channel could convert the points with it";
  throw badData(`the ${sensor.type} curve is not monotonic: it ${fault}`, "points");
}
