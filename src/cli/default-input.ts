// Some jobs need no readings, so the flags need not say what those are.
import { modelChannel } from "../model/channel.js";
import { ThermistryError } from "../model/errors.js";
import type { Channel } from "../model/types.js";
import type { ChannelFlags } from "./channel-flags.js";
import { checkFlagChannel, loadChannel, partialChannel } from "./channels.js";

function lacksInput(channel: Partial<Channel>): boolean {
  try {
    modelChannel(channel as Channel);
    return false;
  } catch (error) {
    return error instanceof ThermistryError && error.field === "input" && error.code === "missing-field";
  }
}

/** Like `loadChannel`, but flags with no input get the circuit's own output, where that needs nothing more. */
export async function loadChannelWithAnyInput(flags: ChannelFlags): Promise<{ name?: string; channel: Channel }> {
  if (flags.profile !== undefined || flags.channel !== undefined) return loadChannel(flags);
  const channel = await partialChannel(flags);
  if (lacksInput(channel)) {
    const { circuit = { type: "direct" } } = channel;
    if (circuit.type === "direct") channel.input = { type: "ohms" };
    else if (circuit.type === "astable") channel.input = { type: "hertz" };
    else if (circuit.type === "current" || "supplyVolts" in circuit) channel.input = { type: "volts" };
  }
  return { channel: checkFlagChannel(channel) };
}
