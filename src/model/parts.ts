import { show, ThermistryError } from "./errors.js";
import { didYouMean } from "./suggest.js";
import type { RangeC, Sensor } from "./types.js";

export interface Part {
  name: string;
  sensor: Sensor;
  /** Where it is known, and narrower than the sensor's own default. */
  rangeC?: RangeC;
  /** The worst error of `sensor` against the maker's table. */
  maxErrorC?: number;
}

const PLATINUM_R0: Record<string, number> = { pt100: 100, pt500: 500, pt1000: 1000 };

export function findPart(name: string): Part {
  const key = name.trim().toLowerCase();
  if (Object.hasOwn(PLATINUM_R0, key)) return { name: key, sensor: { type: "platinum", r0: PLATINUM_R0[key] } };
  const names = Object.keys(PLATINUM_R0);
  const message = `sensor ${show(name)} is not a known part${didYouMean(name, names)}; the parts are ${names.join(", ")}`;
  throw new ThermistryError("unknown-part", message, "sensor");
}
