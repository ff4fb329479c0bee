// The options of `approximate` and `compareStrategies`, checked against the channel.

import { ENGINE_OPTIONS, type EngineOptions } from "../engine/options.js";
import { MAX_ERROR, VOCABULARY } from "../settings/common-fields.js";
import { invalidValue, missingField, unsupported } from "../settings/errors.js";
import { type Fields, type FieldTable, NUMBER } from "../settings/field.js";
import { phrase, setting, type Vocabulary } from "../settings/phrase.js";
import type { Channel } from "../settings/types.js";
import { checkSettings } from "../settings/validate.js";
import type { Request } from "./candidate.js";
import { DEFAULT_MCU, MCUS, type Mcu } from "./cost.js";
import { chooseMachine } from "./engine/machine.js";
import { idealOf, MAX_DECIMALS, MAX_FRACTION_BITS } from "./ideal.js";
import { STRATEGIES, STRATEGY_NAMES, type StrategyName } from "./strategies/index.js";
import { WIDE_STRATEGY } from "./wide.js";

/** What a plan must meet, and on which chip. */
export interface CompareOptions extends EngineOptions {
  /** The worst error to allow in °C, against the channel's own curve. */
  maxErrorC?: number;
  /** `speed`, the default, is the fewest cycles within 512 bytes of constants if possible; `size` is the least flash. */
  optimize?: "speed" | "size";
  /** The chip whose flash and cycles count. The default is `avr`, an ATmega. */
  mcu?: Mcu;
  /** The most bytes of flash to allow on that chip, for code and constants. */
  maxFlashBytes?: number;
  /** The default is the most with which the range fits 16 bits. */
  fractionBits?: number;
  /** In place of `fractionBits`: 1 gives results in tenths of a degree, and 2 in hundredths. */
  decimals?: number;
  /** Names the settings in warnings and refusals, for a program that has its own names for them. */
  vocabulary?: Vocabulary;
}

/** What a plan must meet, or the strategy and size to build. */
export interface PlanOptions extends CompareOptions {
  /** Without it, the cheapest integer plan within `maxErrorC` is chosen, and that defaults to 0.1 °C. */
  strategy?: StrategyName;
  /** Of the polynomial or its segments, for a `strategy` that has one. */
  degree?: number;
  /** The most table points to use. */
  points?: number;
}

/** @internal For a plan with neither a strategy nor an allowed error. */
export const DEFAULT_MAX_ERROR_C = 0.1;

/** @internal */
export const COMPARE_OPTIONS = {
  maxErrorC: MAX_ERROR,
  optimize: {
    kind: "choice",
    choices: ["speed", "size"],
    labels: { speed: "Fewest cycles", size: "Least flash" },
    label: "Prefer",
    help: "speed for the fewest cycles, or size for the least flash",
    default: "speed",
    placeholder: "goal",
  },
  mcu: {
    kind: "choice",
    choices: MCUS,
    labels: { avr: "ATmega", attiny: "ATtiny", "cortex-m0": "Cortex-M0" },
    label: "Chip",
    help: "whose flash and cycles count: avr (an ATmega), attiny or cortex-m0",
    default: DEFAULT_MCU,
    placeholder: "chip",
  },
  maxFlashBytes: {
    kind: "whole",
    min: 1,
    max: 2 ** 32,
    label: "Flash limit",
    help: "the most flash to allow, for code and constants",
    unset: "none",
    flag: "max-flash",
    placeholder: "bytes",
  },
  fractionBits: {
    kind: "whole",
    min: 0,
    max: MAX_FRACTION_BITS,
    label: "Fraction bits",
    help: "results are °C × 2^n; default: the most that fit 16 bits",
    unset: "most that fit",
  },
  decimals: {
    kind: "whole",
    min: 0,
    max: MAX_DECIMALS,
    label: "Decimals",
    help: "results are °C × 10^n, in place of fraction bits",
    unset: "binary",
  },
  vocabulary: VOCABULARY,
  engine: { ...ENGINE_OPTIONS.engine, flag: false },
  module: ENGINE_OPTIONS.module,
} as const satisfies Fields<CompareOptions>;

/** @internal The bounds of `degree` and `points` are the strategy's. */
export const PLAN_OPTIONS = {
  strategy: {
    kind: "choice",
    choices: STRATEGY_NAMES,
    labels: Object.fromEntries(STRATEGY_NAMES.map((name) => [name, name])),
    label: "Strategy",
    help: `${STRATEGY_NAMES.join(", ")}; default: the cheapest within the allowed error, or ${DEFAULT_MAX_ERROR_C} °C`,
    unset: "Recommended",
  },
  degree: { ...NUMBER, label: "Degree", help: "of a polynomial, or of its segments", placeholder: "n" },
  // The command's --points is a channel's flag, which takes this too.
  points: {
    ...NUMBER,
    label: "Most points",
    help: "the most points that a fixed-point plan may use",
    flag: false,
  },
  ...COMPARE_OPTIONS,
} as const satisfies Fields<PlanOptions>;

function checkSize(options: PlanOptions, field: "degree" | "points", key: "degrees" | "points"): void {
  const { strategy, [field]: size } = options;
  if (size === undefined) return;
  const strategies = STRATEGY_NAMES.filter((name) => STRATEGIES[name][key]).join(", ");
  if (!strategy) throw missingField("strategy", phrase`${setting(field)} needs one of ${strategies}`);
  const sizes = STRATEGIES[strategy][key];
  if (!sizes) throw unsupported(field, `does not apply to ${strategy}; it applies to ${strategies}`);
  const [least, , most] = sizes;
  if (Number.isInteger(size) && size >= least && size <= most) return;
  throw invalidValue(field, size, `a whole number from ${least} to ${most} for ${strategy}`);
}

/** @internal */
export function createRequest(channel: Channel, given: PlanOptions, table: FieldTable): Request & PlanOptions {
  const options = checkSettings<PlanOptions>(table, given);
  checkSize(options, "degree", "degrees");
  checkSize(options, "points", "points");
  if (options.decimals !== undefined && options.fractionBits !== undefined) {
    throw unsupported("decimals", phrase`cannot go with ${setting("fractionBits")}, as each sets the results' unit`);
  }
  // A comparison with no allowed error keeps to 16 bits, where every strategy has a plan.
  const hasGoal = options.maxErrorC !== undefined || (table === PLAN_OPTIONS && !options.strategy);
  const mayBeWide = hasGoal && (options.strategy ?? WIDE_STRATEGY) === WIDE_STRATEGY;
  const ideal = idealOf(channel, { maxErrorC: options.maxErrorC ?? DEFAULT_MAX_ERROR_C, mayBeWide });
  const { mostFractionBits, model } = ideal;
  const range = model.rangeC.map((endC) => Number(endC.toFixed(2))).join(" to ");
  if (!ideal.wide && (options.fractionBits ?? 0) > mostFractionBits) {
    throw invalidValue(
      "fractionBits",
      options.fractionBits,
      `at most ${mostFractionBits}, for ${range} °C to fit 16 bits`,
    );
  }
  return { ...options, ideal, machine: chooseMachine(options) };
}
