// Channels that between them use every sensor, circuit and input.

import { betaOhms, platinumOhms, steps } from "./curves.js";

export const BETA = { type: "beta", r25: 10000, beta: 3950 };
export const PULL_UP = { type: "divider", side: "low", fixedOhms: 10000 };
export const NTC_12_BIT = { sensor: BETA, circuit: PULL_UP, input: { type: "counts", bits: 12 } };

/** Each with its resistance in mid-range, to size a circuit by. */
export const SENSORS = {
  beta: [BETA, 10000],
  "steinhart-hart": [{ type: "steinhart-hart", a: 1.129148e-3, b: 2.34125e-4, c: 8.76741e-8 }, 10000],
  "negative cubic": [{ type: "steinhart-hart", a: 7.2e-4, b: 2.3e-4, c: -2e-8 }, 100000],
  "four terms": [
    { type: "steinhart-hart-4", a: 3.354016e-3, b: 2.56985e-4, c: 2.620131e-6, d: 6.383091e-8, referenceOhms: 10000 },
    10000,
  ],
  "falling table": [
    { type: "table", points: steps(-40, 125, 1).map((t) => [t, Number(betaOhms(t).toPrecision(4))]) },
    10000,
  ],
  "uneven table": [
    { type: "table", points: [-50, 0, 24, 24.5, 25, 25.1, 25.2, 26, 150].map((t) => [t, betaOhms(t)]) },
    10000,
  ],
  "rising table": [{ type: "table", points: steps(-50, 250, 10).map((t) => [t, platinumOhms(t, { r0: 1000 })]) }, 1000],
  pt100: ["pt100", 200],
  "own platinum": [{ type: "platinum", r0: 999.4, a: 3.9692e-3, b: -5.8495e-7, c: -4.2325e-12 }, 2000],
};

const counts = (bits, more) => ({ type: "counts", bits, ...more });

/** The rest of a channel, for a sensor of about `ohms`. */
export function setups(ohms) {
  const low = { type: "divider", side: "low", fixedOhms: ohms, supplyVolts: 3.3 };
  const high = { ...low, side: "high", fixedOhms: 0.47 * ohms };
  const bridge = { ...low, type: "bridge", topOhms: 1000, bottomOhms: 990 };
  const current = { type: "current", amps: 0.2 / ohms };
  const astable = { type: "astable", position: "b", fixedOhms: ohms, farads: 1e-3 / ohms };
  const correction = [
    [20, 0.13],
    [500, 0.52],
    [2000, 1.74],
    [3500, 2.87],
    [4080, 3.15],
  ];
  const selfHeating = { wattsPerC: 20 / ohms };
  return {
    "pull-up, 12 bits": { circuit: low, input: counts(12) },
    "pull-down, 10 bits": { circuit: high, input: counts(10, { fullScale: 1023 }), offsetC: -0.7 },
    "loaded, 16 bits": {
      circuit: { ...low, loadOhms: 9 * ohms, seriesOhms: ohms / 50, parallelOhms: 7 * ohms },
      input: counts(16),
    },
    "pull-up, 24 bits": { circuit: low, input: counts(24, { referenceVolts: 4.096 }) },
    "pull-down, 32 bits": { circuit: high, input: counts(32), selfHeating },
    corrected: { circuit: low, input: counts(12, { correction }) },
    volts: { circuit: low, input: { type: "volts" }, selfHeating },
    millivolts: { circuit: high, input: { type: "volts", scale: 0.001 } },
    "bridge, signed": { circuit: { ...bridge, gain: 2 }, input: counts(16, { signed: true }) },
    "bridge, swapped": { circuit: { ...bridge, gain: -1 }, input: { type: "volts" }, selfHeating },
    current: { circuit: current, input: { type: "volts" }, selfHeating },
    "current, shunted": {
      circuit: { ...current, gain: -4, parallelOhms: 3 * ohms },
      input: counts(24, { signed: true, referenceVolts: 2.5 }),
      selfHeating,
    },
    "current, reversed": { circuit: { ...current, gain: -1 }, input: { type: "volts" } },
    ratio: { circuit: { type: "ratio", referenceOhms: 4.3 * ohms }, input: counts(15) },
    hertz: { circuit: astable, input: { type: "hertz" } },
    ticks: { circuit: { ...astable, position: "a" }, input: { type: "ticks", clockHz: 1e6, bits: 16 } },
    "long ticks": { circuit: astable, input: { type: "ticks", clockHz: 48e6 } },
    kilohms: { input: { type: "ohms", scale: 1000 } },
  };
}

export const EVERY_CHANNEL = Object.entries(SENSORS).flatMap(([sensorName, [sensor, ohms]]) =>
  Object.entries(setups(ohms)).map(([setupName, setup]) => [`${sensorName}, ${setupName}`, { sensor, ...setup }]),
);
