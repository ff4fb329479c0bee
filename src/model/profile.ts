import * as v from "valibot";
import { type ChannelModel, modelChannel } from "./channel.js";
import { invalidValue, show, withinField } from "./errors.js";
import { profileSchema } from "./schema.js";
import type { Profile } from "./types.js";
import { validate } from "./validate.js";

export const MAX_CHANNELS = 1024;

export interface NamedModel {
  name: string;
  /** A header name, or a number counted from 1. */
  column: string | number;
  model: ChannelModel;
}

/** Checks a profile, and returns its channels in order. */
export function modelProfile(profile: Profile): NamedModel[] {
  validate(profileSchema(v.unknown()), profile, "profile");
  const entries = Array.isArray(profile.channels) ? [] : Object.entries(profile.channels);
  if (entries.length === 0 || entries.length > MAX_CHANNELS) {
    throw invalidValue("channels", profile.channels, `an object of 1 to ${MAX_CHANNELS} named channels`);
  }
  return entries.map(([name, channel]) => {
    if (name.trim() === "" || name.length > 200 || /\p{Cc}/u.test(name)) {
      throw invalidValue("channels", name, "named with 1 to 200 printable characters");
    }
    const model = withinField(`channels.${show(name).slice(1, -1)}`, () => modelChannel(channel));
    return { name, column: model.channel.column ?? name, model };
  });
}
