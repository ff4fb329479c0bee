// Questions about the channels, and the recipes that change their list.
import type { Channel, Profile } from "../../index.js";
import { type Entry, newEntry, sharedSettings, takeSettings } from "./entry.js";
import { exampleProfile } from "./example.js";
import { copyOf, isSame } from "./plain.js";
import type { State } from "./state.js";

export const FRESH_NAME = "sensor";
export const USUAL_PROFILE_NAME = "profile.json";
const MAX_STEM_LENGTH = 190;

export const entryOf = ({ entries }: State, id: number): Entry => entries.find((entry) => entry.id === id) as Entry;

export const selectedOf = (state: State): Entry => entryOf(state, state.selectedId);

export function profileOf(state: State, entries: readonly Entry[] = usedOf(state)): Profile {
  return { ...state.rest, channels: Object.fromEntries(entries.map(({ name, channel }) => [name, channel])) };
}

/** As a profile has them, and so the command: JSON's names that are whole numbers come first. */
export function orderedOf(state: State): Entry[] {
  const names = Object.keys(profileOf(state, state.entries).channels);
  const places = new Map(names.map((name, place) => [name, place]));
  return state.entries.toSorted((a, b) => Number(places.get(a.name)) - Number(places.get(b.name)));
}

export const usedOf = (state: State): Entry[] => orderedOf(state).filter((entry) => !entry.isLeftOut);

export const isExample = (state: State): boolean => isSame(profileOf(state, state.entries), exampleProfile());

/** The channel that is this one's cold junction, then that one's, and so on. */
export function junctionChain({ entries }: State, entry: Entry): Entry[] {
  const chain: Entry[] = [];
  for (let at = entry; at.channel.coldJunction?.channel !== undefined; ) {
    const { channel: source } = at.channel.coldJunction;
    const next = entries.find(({ name }) => name === source);
    if (!next || chain.includes(next)) break;
    chain.push(next);
    at = next;
  }
  return chain;
}

/** The channels that can take this one's settings: all others but those that give it its cold junction. */
export function peersOf(state: State, source: Entry): Entry[] {
  const spared = [source, ...junctionChain(state, source)];
  return state.entries.filter((entry) => !spared.includes(entry));
}

export function unusedName({ entries }: State, wanted: string): string {
  const stem = wanted
    .replace(/[\p{Cc}\s]+/gu, " ")
    .trim()
    .slice(0, MAX_STEM_LENGTH);
  let name = stem;
  for (let n = 2; entries.some((entry) => entry.name === name); n++) name = `${stem}_${n}`;
  return name;
}

export function exampleEntries(): Entry[] {
  const channels = Object.entries(exampleProfile().channels);
  return channels.map(([name, channel]) => ({ ...newEntry(name, channel), example: sharedSettings(channel) }));
}

export function loadProfile(draft: State, profile: Profile, fileName = USUAL_PROFILE_NAME): void {
  const { channels, ...rest } = profile;
  draft.rest = rest;
  draft.profileName = fileName;
  draft.entries = isSame(profile, exampleProfile())
    ? exampleEntries()
    : Object.entries(channels).map(([name, channel]) => newEntry(name, channel));
}

/** The example's channels, with its made-up log. */
export function loadExample(draft: State): void {
  draft.log = undefined;
  loadProfile(draft, exampleProfile());
}

/** One channel, with nothing chosen. */
export function startAfresh(draft: State): void {
  loadProfile(draft, { version: 1, channels: { [FRESH_NAME]: {} as Channel } });
}

/** Adds a channel with nothing but these settings, under a name that no other has. */
export function addEntry(
  draft: State,
  wantedName: string,
  channel: Partial<Channel>,
  at = draft.entries.length,
): Entry {
  const entry = newEntry(unusedName(draft, wantedName), channel);
  draft.entries.splice(at, 0, entry);
  return entry;
}

/** Adds a copy of the selected channel, and selects it. */
export function addCopy(draft: State): void {
  const source = selectedOf(draft);
  const { where, pattern } = copyOf(source.channel);
  const entry = addEntry(draft, FRESH_NAME, { where, pattern });
  takeSettings(entry, source);
  draft.selectedId = entry.id;
}

export function removeSelected(draft: State): void {
  const ordered = orderedOf(draft);
  const selected = selectedOf(draft);
  draft.selectedId = (ordered[ordered.indexOf(selected) - 1] ?? ordered[1]).id;
  draft.entries.splice(draft.entries.indexOf(selected), 1);
}

/** To the source's peers, or to those of them that `takes`. */
export function copySettings(draft: State, sourceId: number, takes: (entry: Entry) => boolean = () => true): void {
  const source = entryOf(draft, sourceId);
  for (const entry of peersOf(draft, source).filter(takes)) takeSettings(entry, source);
}

/** The channels whose cold junction it is follow it. While two channels share a name, each keeps its own followers. */
export function rename(draft: State, entry: Entry, name: string): void {
  const isShared = draft.entries.some((other) => other !== entry && other.name === entry.name);
  const followers = draft.entries.filter(
    ({ id, channel }) => channel.coldJunction?.channel === entry.name && (!isShared || entry.followerIds?.includes(id)),
  );
  for (const { channel } of followers) Object.assign(channel.coldJunction ?? {}, { channel: name });
  entry.followerIds = followers.length > 0 ? followers.map(({ id }) => id) : undefined;
  entry.name = name;
}
