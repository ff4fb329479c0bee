// --module: a board's settings, under whatever the other flags give.

import { curveOf, lookUpPart } from "../../model/parts.js";
import { lookUpModule, MODULES, type Module } from "../../parts/modules.js";
import { show } from "../../settings/errors.js";
import { didYouMean } from "../../settings/suggest.js";
import type { Channel } from "../../settings/types.js";
import type { ChannelFlags } from "./channel-flags.js";
import { flagError } from "./flag-words.js";
import { overlay } from "./overlay.js";

export function moduleOf({ module: name }: ChannelFlags): Module | undefined {
  if (typeof name !== "string") return undefined;
  const found = lookUpModule(name);
  if (found) return found;
  const names = MODULES.map((each) => each.name);
  if (lookUpPart(name)) throw flagError`--module is ${show(name)}, which is a part; give it as --sensor`;
  throw flagError`--module is ${show(name)}${didYouMean(name, names)}; it must be one of ${names.join(", ")}`;
}

/** `given` is what the other flags give. */
export function withModule(given: Partial<Channel>, flags: ChannelFlags): Partial<Channel> {
  const board = moduleOf(flags);
  if (!board) return given;
  const settings = structuredClone(board.settings) as Partial<Channel>;
  const sensor = curveOf(given.sensor);
  if (board.voltsPerC && sensor?.type === "thermocouple") {
    const voltsPerC = board.voltsPerC[sensor.letter] ?? (flags.voltsPerC as number | undefined);
    if (!voltsPerC) throw flagError`--module is ${board.name}, which is not made for type ${sensor.letter}`;
    settings.input = { type: "celsius", voltsPerC };
  }
  return overlay(settings, given, flags);
}
