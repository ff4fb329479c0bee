// Points from a table, typed readings or a log → each model's fit, and the channel of the chosen one.

import { fittedChannelDoubts, fittedCurveDoubts } from "../calibrate/fit/doubts.js";
import { withResiduals } from "../calibrate/fit/errors.js";
import { type AnyLeanFit, compareColumnFits, fitColumns, type ModelOutcome } from "../calibrate/fit/fit.js";
import {
  checkFitOptions,
  defaultMinimize,
  type FitMethod,
  fittedQuantity,
  FIT_OPTIONS as METHOD_OPTIONS,
} from "../calibrate/fit/options.js";
import { channelFittedTo, FITTED_CHANNEL_OPTIONS, type FittedChannelOptions } from "../calibrate/fitted-channel.js";
import type { ReferenceReading } from "../calibrate/readings.js";
import { type ReferenceColumns, usablePoints } from "../calibrate/reference-log.js";
import { columnsOf, type PointColumns } from "../model/points.js";
import { RANGE_SLACK_C } from "../model/sensors/curve.js";
import { measuredJunction } from "../model/steady-junction.js";
import { type Issue, issue } from "../settings/issue.js";
import { phrase, remedy, setting } from "../settings/phrase.js";
import type { Channel, Point } from "../settings/types.js";

export {
  type AnyLeanFit,
  checkFitOptions,
  defaultMinimize,
  type FitMethod,
  fittedQuantity,
  type ModelOutcome,
  type PointColumns,
  withResiduals,
};

export type FitSettings = Partial<FitMethod> & FittedChannelOptions;

export const FIT_OPTIONS = { ...METHOD_OPTIONS, ...FITTED_CHANNEL_OPTIONS } as const;

export interface FitPoints {
  source: "table" | "readings" | "log";
  points: PointColumns;
  /** Of the rows that were left out. */
  issues: Issue[];
}

export interface FitResult extends FitMethod {
  /** Every model that suits the points, simplest first. */
  outcomes: ModelOutcome[];
  chosen: ModelOutcome;
}

export function tablePoints(points: readonly Point[], issues: Issue[] = []): FitPoints {
  return { source: "table", points: columnsOf(points), issues };
}

/** The readings go through the channel's circuit. A log's columns are written over. */
export function readingPoints(
  channel: Partial<Channel>,
  readings: readonly ReferenceReading[] | ReferenceColumns,
  method: FitSettings,
): FitPoints {
  if ("raw" in readings) {
    const { referencesC, raw, supply, supplyScale } = readings;
    const scaled = supplyScale ? { ...channel, supplyScale } : channel;
    return { source: "log", ...usablePoints(scaled, referencesC, raw, supply, method) };
  }
  const { celsius, ohms: raw } = columnsOf(readings);
  return { source: "readings", ...usablePoints(channel, celsius, raw, undefined, method) };
}

export function fitModels({ source, points }: FitPoints, { limitToSpan: _, ...settings }: FitSettings): FitResult {
  const method = checkFitOptions(settings, source === "log");
  const { model, minimize } = method;
  const outcomes: ModelOutcome[] =
    model === "polynomial" || model === "formula"
      ? [{ model, fit: fitColumns(points, method) }]
      : compareColumnFits(points, { model, minimize });
  return { ...method, outcomes, chosen: outcomes.find((each) => each.model === model) ?? outcomes[0] };
}

/** `base` with the fitted sensor, and what is doubtful in the two together. */
export function channelWithFit(
  base: Partial<Channel>,
  fit: AnyLeanFit,
  { source, points }: FitPoints,
  { limitToSpan }: FitSettings,
): { channel: Channel; issues: Issue[] } {
  const { channel, issues: leftOut } = channelFittedTo(base, fit, points, { limitToSpan });
  const issues = [...leftOut, ...fittedChannelDoubts(channel, source === "table" ? "ohms" : "readings")];
  // Readings were taken through the offset, but a table knows nothing of it.
  if (source === "table" && channel.offsetC) {
    const kept = phrase`the channel keeps ${setting("offsetC")} ${channel.offsetC}, which is added to the new curve`;
    issues.push(issue("offset-kept", phrase`${kept}; to clear it, ${remedy("offsetC", 0)}`, { field: "offsetC" }));
  }
  return { channel, issues };
}

/** Of a fit that makes no channel. A table may be of any part, so only readings are doubted. */
export function curveDoubts(base: Partial<Channel>, { sensor, rangeC }: AnyLeanFit, { source }: FitPoints): Issue[] {
  return source === "table" ? [] : fittedCurveDoubts({ ...base, sensor, rangeC }, "readings");
}

/** A polynomial goes straight from the reading to °C. */
const CIRCUIT_SETTINGS = ["circuit", "selfHeating", "supplyColumn", "supplyScale"];

/** Of a channel that has a sensor already: the settings that a new fit reads the points through, and keeps. */
export function fitBase(channel: Channel, { model }: FitSettings): Partial<Channel> {
  const replaced = ["sensor", "rangeC", ...(model === "polynomial" ? CIRCUIT_SETTINGS : [])];
  // A constant junction becomes part of the polynomial. A measured one stays, so that the fit is refused.
  if (model === "polynomial" && !measuredJunction(channel.coldJunction)) replaced.push("coldJunction");
  return Object.fromEntries(Object.entries(channel).filter(([field]) => !replaced.includes(field)));
}

/** Whether a channel with this range would convert points that run over `spanC`. */
export const rangeHolds = ([coldC, hotC]: readonly number[], spanC: readonly number[]): boolean =>
  !(coldC > spanC[0] + RANGE_SLACK_C || hotC < spanC[1] - RANGE_SLACK_C);
