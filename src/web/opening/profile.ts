// Profiles in and out, in the command's format.
import type { Profile } from "../../index.js";
import { createLogConverter } from "../../log/index.js";
import { MAX_PROFILE_BYTES, parseProfileJson } from "../../read/profile-json.js";
import { problemIn } from "../problem.js";
import { profileOf, usedOf } from "../state/channels.js";
import { obstacleTo } from "../state/problems.js";
import type { State } from "../state/state.js";
import { readWhole } from "./read.js";

function checkProfile(profile: Profile): void {
  createLogConverter(profile, { engine: "js" });
}

export async function readProfile(file: File): Promise<Profile> {
  const profile = (await parseProfileJson(await readWhole(file, MAX_PROFILE_BYTES), "it")) as Profile;
  checkProfile(profile);
  return profile;
}

/** Why the channels in use make no profile that the command would take, if so. */
export function obstacleToSaving(state: State): string | undefined {
  const used = usedOf(state);
  if (used.length === 0) return "Every channel is left out";
  return obstacleTo(state, used) ?? problemIn(() => checkProfile(profileOf(state)))?.message;
}
