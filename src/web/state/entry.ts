// A channel, with all that the page keeps about it.
import type { Tolerances } from "../../calibrate/index.js";
import type { Channel } from "../../index.js";
import type { Observation } from "../views/calibrate/state.js";
import type { TypedPoint } from "../views/design/state.js";
import type { TypedOptions } from "../views/export/state.js";
import { copyOf, isSame } from "./plain.js";

/** A profile holds only the name and the channel. A field that does not parse holds its text, for the library to refuse. */
export interface Entry {
  /** It outlasts a change of name, and no later channel has it. */
  id: number;
  name: string;
  channel: Channel;
  tolerances: Tolerances;
  observed?: Observation[];
  point?: TypedPoint;
  exports?: TypedOptions;
  /** Of the open log, and so of the saved profile. */
  isLeftOut?: boolean;
  /** The key of the log whose columns its positions count. */
  placedIn?: string;
  /** Its settings when the user found its first temperature about right. */
  checkedAs?: Channel;
  /** The end of the range that was left empty, and what stands in for it. */
  openEnd?: { index: number; celsius: number };
  /** The settings that the example gave it, until the user accepts them. */
  example?: Partial<Channel>;
  /** The channels that had it as their cold junction when its name last changed. */
  followerIds?: number[];
  /** What a change of kind has put aside, in case that kind is chosen again. */
  shelf?: Record<string, unknown>;
}

let lastId = 0;

export const newEntry = (name: string, channel: Partial<Channel>): Entry => ({
  id: ++lastId,
  name,
  channel: channel as Channel,
  tolerances: {},
});

/** These tell one sensor from others that are alike, so no channel takes them from another. */
export const OWN_FIELDS = ["column", "where", "pattern", "offsetC"];

const isOwn = ([field]: [string, unknown]): boolean => OWN_FIELDS.includes(field);

export const sharedSettings = (channel: Channel): Partial<Channel> =>
  Object.fromEntries(Object.entries(copyOf(channel)).filter((setting) => !isOwn(setting)));

export function takeSettings(target: Entry, source: Entry): void {
  const { tolerances, openEnd, example } = copyOf(source);
  const own = Object.fromEntries(Object.entries(target.channel).filter(isOwn));
  Object.assign(target, { channel: { ...own, ...sharedSettings(source.channel) }, tolerances, openEnd, example });
}

export const isBlank = ({ channel }: Entry): boolean => Object.entries(channel).every(isOwn);

/** Those that are still as the example had them. */
export const madeUpFields = ({ channel, example = {} }: Entry): (keyof Channel)[] =>
  (Object.keys(example) as (keyof Channel)[]).filter((field) => isSame(channel[field], example[field]));

export const wantedColumn = ({ name, channel }: Entry): string | number => channel.column ?? name;
