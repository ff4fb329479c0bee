// What Design keeps with each channel.
import type { PointQuantity } from "../../../jobs/operating-point.js";

export interface TypedPoint {
  known?: { quantity: PointQuantity; value?: unknown };
  junctionC?: unknown;
}
