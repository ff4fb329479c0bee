// Keeps the channels in this browser. Each tab reloads to its own, and a new tab opens on the one last edited.
import * as v from "valibot";
import { CHANNEL_FIELDS } from "../../settings/channel-fields.js";
import { type FieldTable, isObject, membersOf } from "../../settings/field.js";
import { type Entry, newEntry } from "./entry.js";
import type { State } from "./state.js";
import type { Store } from "./store.js";

const KEY = "thermistry.workspace";

/** A value may be half typed, but the editor must have a field in which to show and correct it. */
function hasFields(fields: FieldTable, values: unknown): boolean {
  if (!(values instanceof Object) || Array.isArray(values)) return false;
  return Object.entries(values).every(([name, value]) => {
    if (!Object.hasOwn(fields, name)) return false;
    const field = fields[name];
    if (field.kind === "pair" && field.isRange) return Array.isArray(value) && value.length === 2;
    if (field.kind !== "group" && field.kind !== "variant") return true;
    if (name === "sensor" && typeof value === "string") return true;
    // A sheet can give a scale, and leave open what the readings are.
    const members = membersOf(field, name === "input" ? { type: "volts", ...value } : value);
    const { type: _type, ...others } = Object(value);
    return members !== undefined && isObject(value) && hasFields(members, others);
  });
}

const ENTRY = v.looseObject({
  name: v.string(),
  channel: v.custom((channel) => hasFields(CHANNEL_FIELDS as FieldTable, channel)),
  tolerances: v.record(v.string(), v.unknown()),
  observed: v.optional(v.array(v.looseObject({}))),
});
const STORED = v.object({
  selected: v.number(),
  contents: v.object({
    rest: v.strictObject({ $schema: v.optional(v.string()), version: v.literal(1) }),
    entries: v.pipe(v.array(ENTRY), v.minLength(1)),
  }),
});

interface Stored {
  selected: number;
  contents: { rest: State["rest"]; entries: Omit<Entry, "id">[] };
}

/** Even naming one throws, where the browser forbids them. */
type Storage = "sessionStorage" | "localStorage";

function read(storage: Storage): Stored | undefined {
  try {
    const stored = JSON.parse(window[storage].getItem(KEY) ?? "");
    return v.is(STORED, stored) ? (stored as Stored) : undefined;
  } catch {
    return undefined;
  }
}

function write(storage: Storage, text: string): boolean {
  try {
    // If the new state does not fit, the tab's older one must not come back in its place.
    if (storage === "sessionStorage") window[storage].removeItem(KEY);
    window[storage].setItem(KEY, text);
    return true;
  } catch {
    return false;
  }
}

/** The state with an earlier visit's channels, if there are any. */
export function resume(state: State): State {
  const stored = read("sessionStorage") ?? read("localStorage");
  if (!stored) return state;
  const entries = stored.contents.entries.map((entry) => ({ ...newEntry(entry.name, entry.channel), ...entry }));
  return { ...state, rest: stored.contents.rest, entries, selectedId: (entries[stored.selected] ?? entries[0]).id };
}

function textOf({ rest, entries, selectedId }: State): string {
  const selected = entries.findIndex(({ id }) => id === selectedId);
  const kept = entries.map(({ id: _id, shelf: _shelf, followerIds: _followerIds, ...entry }) => entry);
  return JSON.stringify({ selected, contents: { rest, entries: kept } } satisfies Stored);
}

/** Stores each change, until the function that it returns is called. `onStored` learns whether the browser took it. */
export function keepInBrowser(store: Store, onStored: (isKept: boolean) => void): () => void {
  let last = store.state;
  write("sessionStorage", textOf(last));
  return store.listen(() => {
    const { state } = store;
    const isEdited = state.entries !== last.entries || state.rest !== last.rest;
    if (isEdited || state.selectedId !== last.selectedId) write("sessionStorage", textOf(state));
    // A tab that is only looked at leaves another's work as the latest.
    if (isEdited) onStored(write("localStorage", textOf(state)));
    last = state;
  });
}
