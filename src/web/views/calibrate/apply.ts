// Puts corrected channels into the workspace.

import type { Channel } from "../../../index.js";
import { type Entry, wantedColumn } from "../../state/entry.js";
import { isSame } from "../../state/plain.js";
import type { Workspace } from "../../workspace.js";
import { pin } from "./observations.js";

/** What the old settings showed is kept as raw readings, or it would be read through the new ones. */
export function replaceChannel(entry: Entry, channel: Channel): void {
  pin(entry.observed);
  entry.channel = structuredClone(channel);
}

export function applyByName(workspace: Workspace, channels: Record<string, Channel>): void {
  for (const entry of workspace.entries) {
    if (Object.hasOwn(channels, entry.name)) replaceChannel(entry, channels[entry.name]);
  }
}

/** Each goes to the channel that reads its column, or to a new one. The selected channel lent them its settings. */
export function applyByColumn(workspace: Workspace, channels: Record<string, Channel>): void {
  const { entries, selected: pattern } = workspace;
  const targets = Object.entries(channels).map(([wantedName, channel]) => {
    const entry =
      entries.find((each) => wantedColumn(each) === channel.column && isSame(each.channel.where, channel.where)) ??
      Object.assign(workspace.add(wantedName, {}), { tolerances: { ...pattern.tolerances } });
    replaceChannel(entry, channel);
    entry.isLeftOut = false;
    return entry;
  });
  workspace.selected = targets[0];
  if (targets.includes(pattern) || pattern.channel.column !== undefined) return;
  if (pattern.channel.sensor) pattern.isLeftOut = true;
  else entries.splice(entries.indexOf(pattern), 1);
}
