// Fits and trims against known temperatures. Typed readings give a result of the same shape as a log's.

import { type Bath, type BathSensor, type FitBathOptions, fitBath, trim, trimBath } from "../../calibrate/index.js";
import type { Channel } from "../../index.js";
import { channelWithFit, type FitSettings, fitBase, fitModels, readingPoints, withResiduals } from "../../jobs/fit.js";
import { type ComparedSensor, compareWithReferences, type Residuals, residualsOf } from "../../jobs/residuals.js";
import { worded } from "../../settings/issue.js";
import { rangeForCurve } from "../views/calibrate/range.js";
import { type Evidence, openLog, vocabulary } from "./evidence.js";
import type { OnProgress } from "./progress.js";

/** Typed readings are of one channel. */
export type ReferenceRequest = Evidence & { channels: Record<string, Channel> };

export interface ReferenceResult extends Bath<string> {
  /** There are none where sensors are matched to their mean. */
  residuals?: Residuals;
  /** What else each channel's new curve changes. */
  accounts: Record<string, string>;
}

const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

function bathOfOne(
  name: string,
  channel: Channel,
  residualsC: number[],
  rest: Partial<BathSensor<string>>,
): Bath<string> {
  const rmsErrorC = Math.sqrt(mean(residualsC.map((errorC) => errorC ** 2)));
  const maxErrorC = Math.max(...residualsC.map(Math.abs));
  return {
    channels: { [name]: channel },
    sensors: [{ name, status: "ok", rows: residualsC.length, rmsErrorC, maxErrorC, ...worded([]), ...rest }],
    ...worded([]),
  };
}

async function comparedAfter(request: ReferenceRequest, { channels }: Bath<string>): Promise<ComparedSensor[]> {
  return compareWithReferences(channels, "readings" in request ? request.readings : await openLog(request));
}

async function fitted(request: ReferenceRequest, settings: FitSettings, onProgress: OnProgress): Promise<Bath<string>> {
  const bases = Object.entries(request.channels).map(([name, each]) => [name, fitBase(each, settings)] as const);
  if ("readings" in request) {
    const [[name, base]] = bases;
    const given = readingPoints(base, request.readings, settings);
    const { fit, error } = fitModels(given, settings).chosen;
    if (!fit) throw error;
    const { channel, issues } = channelWithFit(base, fit, given, settings);
    const warnings = worded([...given.issues, ...fit.issues, ...issues], vocabulary);
    return bathOfOne(name, channel, withResiduals(fit).residualsC, { ...warnings, uncertainty: fit.uncertainty });
  }
  const { log, options } = await openLog(request, onProgress);
  return fitBath(log, { channels: Object.fromEntries(bases) }, { ...options, ...settings } as FitBathOptions);
}

export async function fitReference(
  { method, ...request }: ReferenceRequest & { method: FitSettings },
  onProgress: OnProgress,
): Promise<ReferenceResult> {
  const bath = await fitted(request, method, onProgress);
  const sensors = await comparedAfter(request, bath);
  const accounts = sensors.map(({ name, readSpanC }) => {
    const channel = bath.channels[name];
    const old = request.channels[name];
    const { rangeC, account } = rangeForCurve(channel, (!method.limitToSpan && old.rangeC) || [], readSpanC);
    if (rangeC) channel.rangeC = rangeC;
    return [name, old.circuit && !channel.circuit ? `the circuit is no longer used, and ${account}` : account];
  });
  return { ...bath, residuals: residualsOf(sensors), accounts: Object.fromEntries(accounts) };
}

async function trimmed(request: ReferenceRequest, solve: string[], onProgress: OnProgress): Promise<Bath<string>> {
  if ("readings" in request) {
    const [[name, given]] = Object.entries(request.channels);
    const { channel, errorsBeforeC, residualsC, ...rest } = trim(given, request.readings, { solve, vocabulary });
    return bathOfOne(name, channel, residualsC, { ...rest, errorBeforeC: mean(errorsBeforeC) });
  }
  const { log, options } = await openLog(request, onProgress);
  const referenceMean = request.reference === undefined;
  return trimBath(log, { channels: request.channels }, { ...options, solve, referenceMean });
}

export async function trimReference(
  { method, ...request }: ReferenceRequest & { method: string[] },
  onProgress: OnProgress,
): Promise<ReferenceResult> {
  const bath = await trimmed(request, method, onProgress);
  const isMatched = "file" in request && request.reference === undefined;
  return { ...bath, residuals: isMatched ? undefined : residualsOf(await comparedAfter(request, bath)), accounts: {} };
}
