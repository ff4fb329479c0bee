// A fit → the channel that uses it.

import { modelChannel } from "../model/channel.js";
import { countsOf } from "../model/measure.js";
import { columnsOf, extent, type PointColumns, thinned } from "../model/points.js";
import { quantityOf } from "../model/sensors/index.js";
import { OK } from "../model/status.js";
import type { Fields } from "../settings/field.js";
import { type Issue, issue, worded } from "../settings/issue.js";
import type { Channel, Point, RangeC } from "../settings/types.js";
import { celsiusText, counted } from "../settings/words.js";
import type { AnyFit } from "./fit/fit.js";
import { BARE_READINGS } from "./readings.js";

/** For `fittedChannel`. */
export interface FittedChannelOptions {
  /** Makes readings outside the points faults, in place of any range that the channel had. */
  limitToSpan?: boolean;
}

/** @internal */
export const FITTED_CHANNEL_OPTIONS = {
  limitToSpan: {
    kind: "boolean",
    label: "Limit range to the points",
    help: "make readings outside the fitted span faults, in the saved channel",
  },
} as const satisfies Fields<FittedChannelOptions>;

/** A fit, made ready to convert with. */
export interface FittedChannel {
  /** The base channel, with the fitted sensor. */
  channel: Channel;
  /** Of points that its range leaves out. */
  warnings: string[];
  /** The warnings as data. */
  issues: Issue[];
}

/** Half of the 0.001 °C to which a range is rounded. */
const SLACK_C = 5e-4;

/** The least range, to 0.001 °C, that holds `rangeC` and all the temperatures. */
const widened = ([coldC, hotC]: RangeC, temperaturesC: readonly number[]): RangeC => [
  temperaturesC.reduce((least, celsius) => Math.min(least, Math.floor(celsius * 1000) / 1000), coldC),
  temperaturesC.reduce((most, celsius) => Math.max(most, Math.ceil(celsius * 1000) / 1000), hotC),
];

function leftOutWarnings(channel: Channel, { celsius, ohms }: PointColumns, endOhms: readonly number[]): Issue[] {
  const full = countsOf(modelChannel(channel));
  // With a measured supply, the circuit's own limits move from row to row.
  const model = full.side?.demand ? full.side.rest?.model() : full;
  if (model?.kind !== "analogue") return [];
  const isLeftOut = (each: number): boolean => model.status(model.transfer.reading(each)) !== OK;
  if (!endOhms.some(isLeftOut)) return [];
  let count = 0;
  let firstC = 0;
  for (let i = 0; i < ohms.length; i++) {
    if (isLeftOut(ohms[i]) && count++ === 0) firstC = celsius[i];
  }
  if (count === 0) return [];
  const points = `${counted(count, "point")}, the first at ${celsiusText(firstC)}`;
  return [issue("outside-range", `the channel's range or circuit leaves out ${points}`)];
}

/**
 * `base` with the sensor that was fitted to `points`. Without a circuit or an input, it reads ohms. A range that `base`
 * has stays; otherwise the range is one that every point is in.
 */
export function fittedChannel(
  base: Partial<Channel>,
  fit: AnyFit,
  points: readonly Point[],
  options: FittedChannelOptions = {},
): FittedChannel {
  return channelFittedTo(base, fit, columnsOf(points), options);
}

export function channelFittedTo(
  base: Partial<Channel>,
  fit: Pick<AnyFit, "sensor" | "rangeC">,
  points: PointColumns,
  { limitToSpan }: FittedChannelOptions,
): FittedChannel {
  // The sensor comes first in a saved profile, and replaces that of `base`.
  const channel: Channel = Object.assign({ sensor: fit.sensor }, base, { sensor: fit.sensor });
  if (quantityOf(fit.sensor) !== "ohms") channel.input ??= { ...BARE_READINGS };
  else if (!channel.circuit) channel.input ??= { type: "ohms" };
  const unlimited = modelChannel({ ...channel, rangeC: fit.rangeC });
  // A polynomial's span is its range.
  if (fit.sensor.type === "polynomial" || (unlimited.kind !== "analogue" && unlimited.kind !== "scaled"))
    return { channel, ...worded([]) };
  const reportedAt = (x: number): number =>
    unlimited.kind === "scaled"
      ? (unlimited.curve?.celsius(x) ?? NaN) + (channel.offsetC ?? 0)
      : unlimited.thermometer.celsius(x);
  const endOhms = points.ohms.length > 0 ? extent(points.ohms) : [];
  // The ends decide, unless the curve turns between them.
  const reportedC = endOhms.length > 0 ? extent([...endOhms, ...thinned(points.ohms)].map(reportedAt)) : [];
  const [coldC, hotC] = unlimited.rangeC;
  const isCovered = reportedC.every((celsius) => celsius > coldC - SLACK_C && celsius < hotC + SLACK_C);
  const neededC = isCovered ? fit.rangeC : widened(unlimited.rangeC, reportedC);
  const rangeC = limitToSpan ? widened([Infinity, -Infinity], reportedC) : (base.rangeC ?? neededC);
  if (rangeC) channel.rangeC = rangeC;
  return { channel, ...worded(leftOutWarnings(channel, points, endOhms)) };
}
