import type { Command } from "commander";
import { addChannelFlags } from "../channel-flags.js";
import { loadChannel } from "../channels.js";

export function define(command: Command): void {
  addChannelFlags(command).action(async (flags) => console.log(JSON.stringify(await loadChannel(flags))));
}
