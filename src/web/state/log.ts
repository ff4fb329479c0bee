// The open log, and the answers that belong to it and to no other.
import { isExample, startAfresh } from "./channels.js";
import type { Entry } from "./entry.js";
import { mayBePosition, needsOf } from "./needs.js";
import type { State } from "./state.js";

/** From the name and the first line, as a logger may write another rig's log under the same name. It quotes neither. */
export function logKey(name: string, head: Uint8Array): string {
  const firstLine = head.subarray(0, head.indexOf(0x0a) + 1 || undefined);
  const bytes = [...new TextEncoder().encode(name), ...firstLine];
  return bytes.reduce((hash, byte) => (31 * hash + byte) >>> 0, 0).toString(36);
}

export function openLog(draft: State, file: File, key: string): void {
  const { log, entries, closedLogs } = draft;
  if (log) {
    const leftOutIds = entries.filter((entry) => entry.isLeftOut).map(({ id }) => id);
    closedLogs[log.key] = { format: log.format, leftOutIds };
    for (const entry of entries) entry.isLeftOut = closedLogs[key]?.leftOutIds.includes(entry.id) || undefined;
  }
  draft.log = { file, key, format: closedLogs[key]?.format ?? {} };
  if (isExample(draft)) startAfresh(draft);
}

const hasPositions = (entry: Entry): boolean => needsOf(entry).some(mayBePosition);

/** A position means nothing apart from the log that it was first used with. */
export function settlePlaces({ log, entries }: State): void {
  for (const entry of entries) entry.placedIn = hasPositions(entry) ? (entry.placedIn ?? log?.key) : undefined;
}

/** Whether its positions count the columns of another log. Setting `placedIn` to the open log's key settles that. */
export const isPlacedElsewhere = ({ log }: State, { placedIn }: Entry): boolean =>
  log !== undefined && placedIn !== undefined && placedIn !== log.key;
