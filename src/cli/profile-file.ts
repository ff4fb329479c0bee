// The profile that --output names. Other commands may save to it while this one works.
import { statSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { checkedProfile } from "../jobs/channel.js";
import { profileText } from "../read/profile-json.js";
import { badData, show, ThermistryError, usageError } from "../settings/errors.js";
import { phrase } from "../settings/phrase.js";
import type { Channel, Profile } from "../settings/types.js";
import { readProfile, readProfileFile } from "./channels.js";
import type { InputPaths } from "./destination.js";
import { warn } from "./failure.js";
import { windowsDevice } from "./file-names.js";
import { whileLocked } from "./lock.js";
import { writeText } from "./output.js";

export interface ProfileFile {
  /** What it held when it was opened. */
  existing?: Profile;
  /** Adds or replaces these channels, and keeps the rest. A new file starts as a copy of the profile at `seedPath`. */
  update(channels: Record<string, Channel>, inputs: InputPaths, seedPath?: string): Promise<void>;
  /** Replaces all of it, and names the channels that are dropped. */
  replace(profile: Profile, inputs: InputPaths): Promise<void>;
}

async function profileAt(path: string, read: typeof readProfile): Promise<Profile | undefined> {
  const file = path === "-" || windowsDevice(path) ? undefined : statSync(path, { throwIfNoEntry: false });
  if (!file?.isFile() || file.size === 0) return undefined;
  try {
    return await read(path);
  } catch (error) {
    const cause = error instanceof ThermistryError ? error.phrase : (error as Error).message;
    throw usageError(
      phrase`${path} exists and is left as it is, since it is no profile to add to or replace: ${cause}`,
    );
  }
}

const namesIn = (profile?: Profile): string[] => Object.keys(profile?.channels ?? {});

/** It refuses a file with other contents. "-" is standard output. */
export async function openProfileFile(path = "-"): Promise<ProfileFile> {
  const existing = await profileAt(path, readProfile);

  /** What this command decided of a channel holds only if that channel is still as it was. */
  function checkUnchanged(latest: Profile | undefined, names: string[]): void {
    const changed = names.find((name) => !isDeepStrictEqual(latest?.channels[name], existing?.channels[name]));
    if (changed !== undefined)
      throw badData(`nothing is saved, as channel ${show(changed)} of ${path} was changed while this command ran`);
  }

  function save(inputs: InputPaths, revise: (latest?: Profile) => Profile): Promise<void> {
    const write = async (): Promise<void> => {
      const profile = revise(await profileAt(path, readProfileFile));
      checkedProfile(profile);
      await writeText(profileText(profile), path, inputs);
    };
    return path === "-" ? write() : whileLocked(path, write);
  }

  return {
    existing,
    async update(channels, inputs, seedPath) {
      const seed = existing ?? (seedPath === undefined ? undefined : await readProfile(seedPath));
      await save(inputs, (latest) => {
        checkUnchanged(latest, Object.keys(channels));
        // A file that has appeared meanwhile still needs the seed's channels, which may be cold junctions.
        const earlier = existing && latest ? latest.channels : { ...seed?.channels, ...latest?.channels };
        return { ...(latest ?? seed), version: 1, channels: { ...earlier, ...channels } };
      });
    },
    async replace(profile, inputs) {
      await save(inputs, (latest) => {
        checkUnchanged(latest, [...namesIn(existing), ...namesIn(latest)]);
        return profile;
      });
      const dropped = namesIn(existing).filter((name) => !Object.hasOwn(profile.channels, name));
      if (dropped.length > 0)
        warn(`${path} is replaced, and no longer has ${dropped.map((name) => show(name)).join(", ")}`);
    },
  };
}
