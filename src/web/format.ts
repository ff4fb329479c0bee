// Numbers and messages as the page shows them. The decimal mark is always a point, as it is in the fields.

import type { Channel } from "../index.js";
import { groupedByChannel, type Issue } from "../settings/issue.js";
import { firstFew } from "../settings/words.js";

const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G"];
export const UNKNOWN = "–";

export const digits = (value: number, count: number): string =>
  Number.isFinite(value) ? String(Number(value.toPrecision(count))) : UNKNOWN;

export const decimals = (value: number, count: number): string =>
  Number.isFinite(value) ? value.toFixed(count).replace(/^-(?=[0.]*$)/, "") : UNKNOWN;

/** Three digits, rounded up, so that a bound on screen is still a bound. */
export function bound(value: number): string {
  if (!(value > 0 && value < Infinity)) return value === 0 ? "0" : "∞";
  const step = 10 ** (Math.floor(Math.log10(value)) - 2);
  const roundedUp = Math.ceil(value / step - 1e-9) * step;
  return roundedUp < 1e-6 ? "0.000001" : roundedUp < 1000 ? roundedUp.toPrecision(3) : digits(roundedUp, 3);
}

export const whole = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 0 });

export const joined = (items: readonly string[], type?: Intl.ListFormatType): string =>
  new Intl.ListFormat("en-GB", { type }).format(items);

const NAMED_AT_MOST = 5;

/** “a”, “b” and 3 more */
export function quotedFew(names: readonly string[], type?: Intl.ListFormatType): string {
  const shown = names.slice(0, NAMED_AT_MOST).map((name) => `“${name}”`);
  const rest = names.length > shown.length ? [`${names.length - shown.length} more`] : [];
  return joined([...shown, ...rest], type);
}

/** What several channels share is said once, and what all of them share needs no names. */
export function channelMessages(issues: readonly Issue[], channelCount: number): string[] {
  return groupedByChannel(issues).map(({ issue: { message }, channels }) =>
    channels.length > 0 && channels.length < channelCount ? `${firstFew(channels)}: ${message}` : message,
  );
}

/** 4700 → ["4.7", "k"] */
export function splitPrefix(value: number, count: number): [number: string, prefix: string] {
  const power = Math.floor(Number(value.toExponential(count - 1).split("e")[1]) / 3);
  const prefix = PREFIXES[power + PREFIXES.indexOf("")];
  return prefix === undefined ? [digits(value, count), ""] : [digits(value / 1000 ** power, count), prefix];
}

export const withUnit = (value: number, unit: string, count = 4): string => splitPrefix(value, count).join(" ") + unit;

export const span = ([coldC, hotC]: readonly number[]): string => `${digits(coldC, 5)} to ${digits(hotC, 5)} °C`;

/** What one unit of a channel's reading is called. */
export function readingUnit({ input }: Channel): string {
  if (input?.type === "hertz") return "Hz";
  if (input?.type !== "volts" && input?.type !== "ohms") return input?.type === "ticks" ? "tick" : "count";
  const scale = typeof input.scale === "number" ? input.scale : 1;
  return withUnit(scale, input.type === "volts" ? "V" : "Ω", 15).replace(/^1 /, "");
}

/** An error, with its plus sign unless it rounds to 0. */
export const signed = (value: number, count: number): string =>
  decimals(value, count).replace(/^(?=\d.*[1-9]|[1-9])/, "+");
