// Temperatures that a display showed, as a diagnosis takes them: with no need to know the readings behind them.
import { type ChannelModel, modelChannel } from "../model/channel.js";
import { countsOf } from "../model/measure.js";
import type { Channel } from "../settings/types.js";
import { channelIssuesOf, withAnyInput } from "./channel.js";
import { readingThatShows } from "./known-temperatures.js";

/** Wide enough that a count is worth nothing. */
const STAND_IN_BITS = 24;
const SECANT_STEPS = 20;

/** Firmware follows a voltage's formula past the end of the sensor's span. NaN where that never gives `shownC`. */
function readingPastSpan(model: ChannelModel, shownC: number): number {
  if (model.kind !== "scaled" || model.couple || model.word) return NaN;
  const { celsius, reading } = countsOf(model);
  let [last, next] = model.rangeC.map((endC) => reading(endC));
  for (let i = 0; i < SECANT_STEPS; i++) {
    const missC = celsius(next) - shownC;
    if (Math.abs(missC) < 1e-6) return next;
    const step = (missC * (next - last)) / (celsius(next) - celsius(last));
    last = next;
    next -= step;
  }
  return NaN;
}

/** NaN where no reading gives this temperature. */
export function readingBehind(channel: Channel, shownC: number): number {
  const reading = readingThatShows(channel, shownC);
  return Number.isNaN(reading) ? readingPastSpan(modelChannel(channel), shownC) : reading;
}

export const temperatureShownFor = (channel: Channel, reading: number): number =>
  modelChannel(channel).celsius(reading);

/** The channel itself where it says what its readings are. Otherwise one that shows the same temperatures. */
export function withStandInInput(channel: Partial<Channel>): Partial<Channel> {
  const lacks = (path: string): boolean =>
    channelIssuesOf(channel).some(({ code, field }) => code === "missing-field" && field === path);
  const { circuit, input } = channel;
  if (!lacks("input") && !(lacks("input.bits") && input?.type === "counts")) return channel;
  if (!input && !(circuit && ("side" in circuit || circuit.type === "ratio"))) return withAnyInput(channel);
  return { ...channel, input: { ...input, type: "counts", bits: STAND_IN_BITS } };
}

/** A channel that was corrected with the stand-in, as incomplete as the one that was given. */
export function withoutStandIn({ input, ...others }: Channel): Channel {
  const { bits, ...known } = { bits: undefined, ...input };
  return Object.keys(known).length > 1 ? ({ ...others, input: known } as Channel) : others;
}
