// The recipes that put a result into the channels.
import type { Channel } from "../../../index.js";
import { addEntry, selectedOf } from "../../state/channels.js";
import { type Entry, sharedSettings } from "../../state/entry.js";
import { copyOf, isSame } from "../../state/plain.js";
import type { State } from "../../state/state.js";
import { stateAfter } from "../../state/store.js";
import { type Columns, isLost } from "./log-evidence.js";
import { keepMeanings } from "./observations.js";

/** The draft, as the store will show it. */
const settled = (draft: State): State => stateAfter(draft, () => {});

/** A profile that holds the user's own calibration has no use for the example's channels. Gives their names. */
export function leaveOutExample({ entries }: State): string[] {
  const isJunction = ({ name }: Entry): boolean =>
    entries.some(({ channel }) => channel.coldJunction?.channel === name);
  const untouched = entries.filter(
    (entry) => !entry.isLeftOut && isSame(sharedSettings(entry.channel), entry.example) && !isJunction(entry),
  );
  for (const entry of untouched) entry.isLeftOut = true;
  return untouched.map(({ name }) => name);
}

/** Each goes to the channel of its name, or to a new one. `columns` are those of the log that they came from, if any. */
export function applyChannels(draft: State, channels: Record<string, Channel>, columns?: Columns): void {
  const { entries, log, calibration } = draft;
  const lender = selectedOf(draft);
  const lookedAt = (columns && log && calibration.logs[log.key]?.lookedAt) ?? {};
  const count = entries.length;
  for (const [name, channel] of Object.entries(channels)) {
    const entry =
      entries.find((each) => each.name === name) ??
      Object.assign(addEntry(draft, name, {}), { tolerances: copyOf(lender.tolerances) });
    keepMeanings(entry);
    Object.assign(entry, { channel: copyOf(channel), isLeftOut: undefined });
    delete lookedAt[entry.id];
  }
  leaveOutExample(draft);
  // A channel that has no column of its own has served only to lend its settings.
  if (entries.length === count || lender.channel.column !== undefined || !isLost(lender, columns ?? [])) return;
  draft.selectedId = entries[count].id;
  if (lender.channel.sensor) lender.isLeftOut = true;
  else entries.splice(entries.indexOf(lender), 1);
}

/** Ends a recipe. The result of `from` then stays in view, rather than be worked out anew from its own effect. */
export function keepResult(draft: State, from: unknown, requestIn: (state: State) => unknown): void {
  draft.calibration.applied = { from, to: requestIn(settled(draft)) };
}

export function requestInForce<Request>({ calibration: { applied } }: State, wanted: Request): Request {
  return applied && typeof wanted !== "string" && isSame(applied.to, wanted) ? (applied.from as Request) : wanted;
}

/** Ends a recipe that has changed the selected channel. */
export function issueReceipt(draft: State, job: string, text: string): void {
  const { id, channel } = selectedOf(settled(draft));
  draft.calibration.receipt = { id, channel, job, text };
}
