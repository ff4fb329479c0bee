import type { ReferenceReading } from "../../calibrate/readings.js";
import type { ChannelFlags } from "../channel-flags.js";
import { usageError } from "../failure.js";

export async function readReferenceLog(
  _path: string,
  _reference: string,
  _column: string | number,
  _flags: ChannelFlags,
): Promise<{ column: string | number; readings: ReferenceReading[] }> {
  throw usageError("--reference is not built yet");
}
