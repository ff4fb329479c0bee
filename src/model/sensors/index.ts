import type { AnalogueSensor, RangeC } from "../types.js";
import { cubicCurve } from "./cubic.js";
import type { SensorCurve } from "./curve.js";
import { platinumCurve } from "./platinum.js";
import { tableCurve } from "./table.js";

export function sensorCurve(sensor: AnalogueSensor, wantedC?: RangeC): SensorCurve {
  if (sensor.type === "platinum") return platinumCurve(sensor);
  return sensor.type === "table" ? tableCurve(sensor) : cubicCurve(sensor, wantedC);
}
