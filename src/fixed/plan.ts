// A measured candidate as users see it.

import { channelIssues } from "../model/check/index.js";
import { unsaturatedRangeC } from "../model/saturation.js";
import { NO_RAILS } from "../model/scaled.js";
import { invalidValue, show } from "../settings/errors.js";
import { type Issue, issue, worded } from "../settings/issue.js";
import { phrase, setting, type Vocabulary } from "../settings/phrase.js";
import type { Candidate, Request } from "./candidate.js";
import type { Estimate } from "./cost.js";
import type { Conversion } from "./engine/routine.js";
import { faultsOf, resultBitsOf } from "./engine/wide.js";
import { type Ideal, quantisationC } from "./ideal.js";
import type { Accuracy } from "./measure.js";
import { type EvaluateOptions, evaluateReadings, listedResults } from "./readings.js";
import { STRATEGIES, type StrategyName } from "./strategies/index.js";

/** An integer routine for a channel, with its measured error and its cost. */
export interface Plan extends Accuracy {
  /** The kind of routine. */
  strategy: StrategyName;
  /** Of the polynomial or its segments, where the strategy has one. */
  degree?: number;
  /** Table points, where the strategy lets you choose. */
  points?: number;
  /** A result is °C times this. */
  scale: number;
  /** Where they were asked for. `scale` is then 10^decimals. */
  decimals?: number;
  /** `scale` is 2^fractionBits, so with `decimals` this is not a whole number. */
  fractionBits: number;
  /** 32 only where the readings, or `decimals`, need more than 16 bits. */
  resultBits: 16 | 32;
  /** The result past the cold end of the range: TOO_COLD, or the lowest 32-bit number. */
  tooCold: number;
  /** The result past the hot end of the range: TOO_HOT, or the highest 32-bit number. */
  tooHot: number;
  /** The lowest and the highest count that give a temperature. */
  countRange: [first: number, last: number];
  /** Where a cold junction is measured: the coldest and the hottest that `evaluate` takes, in °C. */
  junctionRangeC?: [coldest: number, hottest: number];
  /** Whether counts are two's complement. `evaluate` is fastest on an Int16Array if so, and on a Uint16Array if not. */
  signed: boolean;
  /** The true °C of the coldest and the hottest of those counts. */
  rangeC: [coldest: number, hottest: number];
  /** The bytes of constants, without code. */
  bytes: number;
  /** What the exported C costs in cycles and flash. */
  estimate: Estimate;
  /** On top of `maxErrorC`: half a count in °C, where the curve is steepest. */
  quantisationC: number;
  /** On top of `maxErrorC`: a catalogue part's fit error against its maker's table, in °C. */
  partErrorC?: number;
  /** What the plan leaves out of the channel, and any fault that it cannot tell from a temperature. */
  warnings: string[];
  /** The warnings as data. */
  issues: Issue[];
  /** The one that `evaluate` uses unless told otherwise. */
  engine: "wasm" | "js";
  /** Where `resultBits` is 32, the results are an Int32Array, with or without `out`. */
  evaluate(
    counts: ArrayLike<number>,
    options: EvaluateOptions<Int32Array> & {
      /** Receives the 32-bit results. */
      out: Int32Array;
    },
  ): Int32Array;
  /** °C × `scale` for each reading, or `tooCold` or `tooHot` outside `countRange`. */
  evaluate(counts: ArrayLike<number>, options?: EvaluateOptions<Int16Array>): Int16Array;
  /** The error at each count of `countRange`, or at 65,536 spread over it. */
  errorCurve(): {
    /** Each count's true temperature, in °C. */
    celsius: Float64Array;
    /** The plan's result less that, in °C. */
    errorsC: Float64Array;
  };
}

export interface PlanSource {
  /** As it was made, with its warnings in the library's own words. */
  plan: Plan;
  ideal: Ideal;
  conversion: Conversion;
}

const MAX_AVR_ARRAY_BYTES = 32767;

/** By the plan's `evaluate`, which a shallow copy shares. */
const sources = new WeakMap<Plan["evaluate"], PlanSource>();

/** What an export needs beyond the public fields. */
export function sourceOf(plan: Plan): PlanSource {
  const source = sources.get(plan?.evaluate);
  if (!source) {
    const allowed =
      "from approximate() or compareStrategies(), or a shallow copy of one; JSON does not keep a plan's constants, so save the channel and options, and make it again";
    throw invalidValue("plan", plan, allowed);
  }
  // The other fields only describe the constants, so a change to one would not reach the C.
  for (const [field, made] of Object.entries(source.plan)) {
    const given = plan[field as keyof Plan];
    if (field === "warnings" || field === "issues" || JSON.stringify(given) === JSON.stringify(made)) continue;
    throw invalidValue(`plan.${field}`, given, `${show(made)}, as it was made; ask approximate() for another plan`);
  }
  return source;
}

function degreeAndPoints({ strategy, conversion: { routine } }: Candidate): Pick<Plan, "degree" | "points"> {
  if ("chain" in routine) return { degree: routine.chain.shifts.length };
  if ("values" in routine) return STRATEGIES[strategy].points ? { points: routine.values.length } : {};
  if (!("segments" in routine)) return {};
  const degree = routine.segments[0].coefficients.length - 1;
  return { ...(degree > 1 && { degree }), points: routine.segments.length + 1 };
}

function planIssues(
  { model, readingsModel, domain, levels }: Ideal,
  { cost: { bytes }, leftOut = [] }: Candidate,
): Issue[] {
  const issues: Issue[] = [];
  const readableC = unsaturatedRangeC(readingsModel)?.map((celsius) => celsius.toFixed(1));
  if (readableC) {
    const when = levels ? "with the junction at 25 °C, " : "";
    const words = `${when}the ADC can read only ${readableC.join(" to ")} °C of the range; beyond, a plan gives too cold or too hot`;
    issues.push(issue("adc-saturates", words, { field: "rangeC" }));
  }
  if (bytes > MAX_AVR_ARRAY_BYTES) {
    const words = `${bytes} bytes of constants are more than avr-gcc can compile; it needs a larger processor`;
    issues.push(issue("too-large-for-avr", words));
  }
  for (const field of leftOut) {
    issues.push(
      issue("left-out", phrase`${setting(field)} is left out: a plan converts each count on its own`, { field }),
    );
  }
  const { openReading, shortReading } = model.kind === "analogue" ? model.transfer : NO_RAILS;
  for (const [fault, reading] of Object.entries({ "an open": openReading, "a shorted": shortReading })) {
    // An ADC may round down or to the nearest count.
    const counts = [Math.floor(reading + 1e-9), Math.round(reading)];
    if (!counts.some((count) => count >= domain.first && count <= domain.last)) continue;
    const words = phrase`${fault} sensor reads about ${reading.toFixed(1)}, and can pass for a temperature; narrow ${setting("rangeC")}`;
    issues.push(issue("hidden-fault", words, { field: "rangeC" }));
  }
  return issues;
}

export function createPlan({ ideal, machine, decimals }: Request, candidate: Candidate, vocabulary?: Vocabulary): Plan {
  const { strategy, conversion, scale, accuracy, cost } = candidate;
  const { bytes, ...estimate } = cost;
  const { celsius, model, levels } = ideal;
  const counts = levels?.counts ?? conversion;
  const endsC = [celsius[0], celsius[celsius.length - 1]];
  const issues = [...planIssues(ideal, candidate), ...channelIssues(ideal.readingsModel)];
  const plan: Plan = {
    strategy,
    ...degreeAndPoints(candidate),
    scale,
    ...(decimals !== undefined && { decimals }),
    fractionBits: Math.log2(scale),
    resultBits: resultBitsOf(conversion),
    ...faultsOf(conversion),
    countRange: [counts.first, counts.last],
    ...(levels && { junctionRangeC: [...levels.rangeC] }),
    signed: counts.signed,
    rangeC: [Math.min(...endsC), Math.max(...endsC)],
    ...accuracy,
    bytes,
    estimate,
    quantisationC: quantisationC(ideal),
    ...(model.part?.maxErrorC && { partErrorC: model.part.maxErrorC }),
    ...worded(issues),
    engine: conversion.routine.form === "wide" ? "js" : machine.engine,
    evaluate: ((counts: ArrayLike<number>, options = {}) =>
      evaluateReadings(machine, ideal, conversion, counts, options)) as Plan["evaluate"],
    errorCurve() {
      const results = listedResults(machine, ideal, conversion);
      return { celsius: celsius.slice(), errorsC: celsius.map((trueC, x) => results[x] / scale - trueC) };
    },
  };
  sources.set(plan.evaluate, { plan, ideal, conversion });
  return { ...plan, ...worded(issues, vocabulary) };
}
