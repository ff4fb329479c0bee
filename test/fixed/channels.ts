import fc from "fast-check";
import { sharedTable } from "../support/outside.js";

export const BETA = { type: "beta", r25: 10_000, beta: 3950 };
export const divider = (side, fixedOhms, more = {}) => ({ type: "divider", side, fixedOhms, ...more });
export const counts = (bits, more = {}) => ({ type: "counts", bits, ...more });

export const betaC = (ohms) => 1 / (1 / 298.15 + Math.log(ohms / 10_000) / 3950) - 273.15;

/** IEC 60751, solved by bisection. */
export function pt100C(ohms) {
  let [low, high] = [-250, 900];
  for (let step = 0; step < 50; step++) {
    const t = (low + high) / 2;
    if (100 * (1 + 3.9083e-3 * t - 5.775e-7 * t * t + (t < 0 ? -4.183e-12 * (t - 100) * t ** 3 : 0)) < ohms) low = t;
    else high = t;
  }
  return low;
}

/** Each channel comes with its own formula for the temperature of a count. */
export const CASES = {
  "pull-up": {
    channel: { sensor: BETA, circuit: divider("low", 4750), input: counts(12), rangeC: [-40, 125] },
    trueC: (n) => betaC((4750 * n) / (4096 - n)),
  },
  "pull-down with leads": {
    channel: {
      sensor: BETA,
      circuit: divider("high", 10_000, { seriesOhms: 33 }),
      input: counts(10, { fullScale: 1023 }),
      rangeC: [0, 70],
      offsetC: -0.4,
    },
    trueC: (n) => betaC((10_000 * (1023 - n)) / n - 33) - 0.4,
  },
  "signed bridge": {
    channel: {
      sensor: BETA,
      circuit: { type: "bridge", side: "low", fixedOhms: 10_000, topOhms: 1000, bottomOhms: 1000, gain: 2 },
      input: counts(16, { signed: true }),
      rangeC: [-20, 100],
    },
    trueC: (n) => betaC((10_000 * (32768 + n)) / (32768 - n)),
  },
  MAX31865: {
    channel: { sensor: "pt100", circuit: { type: "ratio", referenceOhms: 430 }, input: counts(15) },
    trueC: (n) => pt100C((430 * n) / 32768),
  },
  "555 timer": {
    channel: {
      sensor: BETA,
      circuit: { type: "astable", position: "b", fixedOhms: 1000, farads: 1e-7 },
      input: { type: "ticks", clockHz: 1e6 },
      rangeC: [-10, 80],
    },
    trueC: (n) => betaC((n / 1e6 / (Math.LN2 * 1e-7) - 1000) / 2),
  },
};

export const murata = (context) => ({
  sensor: { type: "table", points: sharedTable(context, "murata-NCP18XH103F03RB") },
  circuit: divider("low", 4750),
  input: counts(12),
});

export const span = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Every value of the word that holds a plan's counts. */
export const everyCount = (plan) =>
  plan.signed ? Int16Array.from(span(-32768, 32767)) : Uint16Array.from(span(0, 65535));

/** The first index at which two arrays differ, or −1. It is far quicker than a deep comparison. */
export const firstDifference = (a, b) => (a.length === b.length ? a.findIndex((value, i) => value !== b[i]) : 0);

const scale = (least, most) => fc.integer({ min: 0, max: 1000 }).map((step) => least * (most / least) ** (step / 1000));

/** Dividers from sensible to absurd. Some give no count in range, and are refused. */
export const anyDivider = (mostBits) =>
  fc
    .record({
      platinum: fc.boolean(),
      side: fc.constantFrom("low", "high"),
      ratio: scale(0.03, 30),
      seriesOhms: fc.option(scale(0.1, 500), { nil: undefined, freq: 2 }),
      parallelOhms: fc.option(scale(3000, 1e6), { nil: undefined, freq: 2 }),
      bits: fc.constantFrom(3, 6, 8, 10, 12, 12, mostBits, mostBits),
      coldC: fc.integer({ min: -55, max: 100 }),
      widthC: scale(2, 200),
    })
    .map(({ platinum, side, ratio, bits, coldC, widthC, ...wiring }) => ({
      sensor: platinum ? "pt1000" : BETA,
      circuit: divider(side, ratio * (platinum ? 1000 : 10_000), wiring),
      input: counts(bits),
      rangeC: [coldC, coldC + widthC],
    }));
