// A channel as the flags that give it: the reverse of src/read/flags.

import { isDeepStrictEqual } from "node:util";
import { CHANNEL_FLAGS } from "../read/flags/channel-flags.js";
import { flagsToChannel } from "../read/flags/flags-to-channel.js";
import { CHANNEL_FIELDS } from "../settings/channel-fields.js";
import { issuesOf } from "../settings/errors.js";
import { type Field, isObject, type Kind } from "../settings/field.js";
import { type FlagValues, typedText } from "../settings/flags.js";
import { parseNumber } from "../settings/parse.js";
import type { Channel } from "../settings/types.js";
import { exactText } from "./sensor-text.js";
import { quoted } from "./shell.js";

/** 4700 is 4.7k, wherever that reads back as the same number. */
function ohmsText(ohms: number): string {
  const [scale, prefix] = ohms >= 1e6 ? [1e6, "M"] : ohms >= 1e3 ? [1e3, "k"] : [1, ""];
  const short = `${Number((ohms / scale).toPrecision(12))}${prefix}`;
  return parseNumber(short, "ohms") === ohms ? short : exactText(ohms);
}

function valueText(kind: Kind, value: unknown): string {
  switch (kind.kind) {
    case "number":
      return kind.unit === "ohms" ? ohmsText(value as number) : exactText(value as number);
    case "whole":
      return kind.isMask ? `0x${(value as number).toString(16)}` : String(value);
    case "pair":
      return (value as number[]).join(":");
    case "list":
      return (value as unknown[]).map((item) => valueText(kind.of, item)).join();
    default:
      return typedText(kind, value);
  }
}

function flagTexts(name: string, field: Field, value: unknown): string[] {
  if (field.kind === "boolean") return value ? [`--${name}`] : [];
  const texts =
    field.kind === "record"
      ? Object.entries(value as object).map(([key, each]) => `${key}=${valueText(field.of, each)}`)
      : [valueText(field, value)];
  return texts.map((text) => `--${name}${text.startsWith("-") ? "=" : " "}${quoted(text)}`);
}

/** A sensor, circuit, input or other group, by its fields' paths, in the shortest spelling that there is. */
function groupValues(group: string, value: unknown): [path: string, value: unknown][] {
  if (!isObject(value)) return [[`${group}.type`, value]];
  if (value.type === "digital") return [["sensor.type", value.format]];
  const byPath = (fields: object): [string, unknown][] =>
    Object.entries(fields).map(([name, each]) => [`${group}.${name}`, each]);
  if (value.type !== "divider") return byPath(value);
  const { type, side, fixedOhms, ...others } = value;
  return [[side === "low" ? "circuit:pullUp" : "circuit:pullDown", fixedOhms], ...byPath(others)];
}

/** Undefined where the flags are refused. */
function channelOf(values: FlagValues): Partial<Channel> | undefined {
  let channel: Partial<Channel> | undefined;
  issuesOf(() => {
    channel = flagsToChannel(values);
  });
  return channel;
}

/** Each flag with its value, ready for a shell. A type that the other flags imply is left out. */
export function channelFlags(channel: Partial<Channel>): string[] {
  const given = Object.entries(channel)
    .flatMap(([name, value]): [string, unknown][] => {
      const { kind } = CHANNEL_FIELDS[name as keyof Channel];
      return kind === "group" || kind === "variant" ? groupValues(name, value) : [[name, value]];
    })
    .flatMap(([path, value]) => {
      const flag = CHANNEL_FLAGS.find((each) => each.path === path);
      return flag && value !== undefined ? [{ ...flag, value }] : [];
    });
  const values = Object.fromEntries(given.map(({ property, value }) => [property, value]));
  const whole = channelOf(values);
  const isImplied = (property: string): boolean =>
    isDeepStrictEqual(channelOf({ ...values, [property]: undefined }), whole);
  return given
    .filter(({ path, property }) => !(path.endsWith(".type") && isImplied(property)))
    .flatMap(({ name, field, value }) => flagTexts(name, field, value));
}
