// What the command and the page ask about a channel or a profile, short of converting with it.
import { type ChannelModel, modelChannel } from "../model/channel.js";
import { causeOfRefusal, channelIssues } from "../model/check/index.js";
import { curveOf } from "../model/parts.js";
import { modelProfile } from "../model/profile.js";
import { givenQuantity, type SensorQuantity } from "../model/sensors/index.js";
import { changingIssues, issuesOf } from "../settings/errors.js";
import { type Issue, restated } from "../settings/issue.js";
import { phrase } from "../settings/phrase.js";
import type { Channel, Input, Profile, RangeC } from "../settings/types.js";

export { inputsFor } from "../model/circuits.js";
export { curveOf } from "../model/parts.js";
export { isChannelName } from "../model/profile.js";

export interface CheckedChannel {
  /** Its name in a profile or a sheet. */
  name?: string;
  /** The range in force, which is the sensor's own unless the channel has one. */
  rangeC: RangeC;
  /** What is valid, but unlikely to be meant. */
  warnings: Issue[];
}

export type { SensorQuantity };

function summarised(model: ChannelModel, name?: string): CheckedChannel {
  const warnings = channelIssues(model).map((each) => (name === undefined ? each : { ...each, channel: name }));
  return { name, rangeC: model.rangeC, warnings };
}

/** Every fault of a channel; none if it is sound. */
export const channelIssuesOf = (channel: Partial<Channel>): readonly Issue[] =>
  issuesOf(() => modelChannel(channel as Channel));

/** It throws every fault of the channel. */
export const checkedChannel = (channel: Channel, name?: string): CheckedChannel =>
  summarised(modelChannel(channel), name);

/** An unlikely curve, where that is the real cause of a channel's fault. */
function withCause(fault: Issue, { channels }: Profile): Issue {
  const { channel: name } = fault;
  const cause = name === undefined ? undefined : causeOfRefusal(channels[name]);
  if (!cause) return fault;
  const details = { field: `channels.${name}.sensor`, channel: name };
  return restated({ ...cause, code: "invalid-value" }, phrase`${name as string}: ${cause.phrase}`, details);
}

/** The channels in order. It throws every fault of the profile. */
export function checkedProfile(profile: Profile): (CheckedChannel & { name: string })[] {
  const models = changingIssues(
    () => modelProfile(profile),
    (fault) => withCause(fault, profile),
  );
  return models.map(({ name, model }) => ({ ...summarised(model, name), name }));
}

/** Undefined until the sensor is complete enough to tell. */
export function sensorQuantity(sensor: Channel["sensor"] | undefined): SensorQuantity | undefined {
  return givenQuantity(curveOf(sensor));
}

function circuitOutput({ sensor, circuit = { type: "direct" } }: Partial<Channel>): Input | undefined {
  if (circuit.type === "direct") return { type: (sensorQuantity(sensor) ?? "ohms") === "ohms" ? "ohms" : "volts" };
  if (circuit.type === "astable") return { type: "hertz" };
  return circuit.type === "current" || "supplyVolts" in circuit ? { type: "volts" } : undefined;
}

/** A channel that lacks an input gets the circuit's own output, where that needs nothing more. */
export function withAnyInput(channel: Partial<Channel>): Partial<Channel> {
  const lacksInput = channelIssuesOf(channel).some(({ code, field }) => code === "missing-field" && field === "input");
  const input = lacksInput ? circuitOutput(channel) : undefined;
  return input ? { ...channel, input } : channel;
}
