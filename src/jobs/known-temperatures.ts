// Readings at known temperatures, as a fit, a trim or a diagnosis takes them: typed in, or from a log.
import { junctionChannels, withJunctions } from "../calibrate/bath/junction-channels.js";
import { readBath } from "../calibrate/bath/read-bath.js";
import {
  checkHasRows,
  REFERENCE_OPTIONS,
  type ReferenceColumns,
  type ReferenceLogOptions,
  readReferenceColumns,
} from "../calibrate/reference-log.js";
import { findColumns } from "../log/columns.js";
import { modelChannel } from "../model/channel.js";
import { isPossibleC, MAX_FIT_POINTS } from "../model/points.js";
import { signedWord } from "../model/sensors/digital.js";
import { requireSteadyJunction } from "../model/steady-junction.js";
import type { Channel } from "../settings/types.js";

export { isPossibleC, junctionChannels, REFERENCE_OPTIONS, type ReferenceColumns };

/** The raw reading for which the channel shows this temperature; NaN if none. It throws where no one reading could. */
export function readingThatShows(channel: Channel, shownC: number): number {
  requireSteadyJunction(channel);
  const model = modelChannel(channel);
  const reading = model.reading(shownC);
  if (!Number.isFinite(reading)) return NaN;
  if (model.kind !== "digital") return reading;
  // A word past the signed ones is a negative temperature.
  const word = Math.round(reading);
  return signedWord(word) === word ? word : NaN;
}

/** One channel's readings and their references, up to as many rows as can be fitted. Its junction may be among `others`. */
export async function readOneSensor(
  log: AsyncIterable<Uint8Array>,
  channel: Partial<Channel> & { column: string | number },
  options: Partial<ReferenceLogOptions>,
  others: Record<string, Channel> = {},
): Promise<ReferenceColumns> {
  if (channel.coldJunction?.channel === undefined)
    return readReferenceColumns(log, channel, options as ReferenceLogOptions, MAX_FIT_POINTS);
  // No channel of a profile has an empty name.
  const channels = { ...junctionChannels(channel, others), "": channel as Channel };
  const { sensors, issues } = await readBath(log, { channels }, options);
  const [sensor] = withJunctions(sensors).sensors;
  checkHasRows(sensor, channel);
  return { referencesC: sensor.references, raw: sensor.raw, coldJunctionC: sensor.coldJunctionC, issues };
}

/** The places, from 0, of the columns that a list such as `R*, 4-19` names. A wildcard passes over the reference. */
export function listedIndexes(
  list: string,
  columns: readonly { name: string }[],
  reference?: string | number,
): number[] {
  const others = reference === undefined ? [] : [{ column: reference, field: "reference" }];
  const names = columns.map(({ name }) => name);
  const found = findColumns([...others, { column: list, isList: true }], names, names.length);
  if (!Array.isArray(found)) throw found;
  return found.filter(({ request }) => request === others.length).map(({ index }) => index);
}
