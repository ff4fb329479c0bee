// What each circuit makes of the sensor's resistance.
import type { Circuit } from "./types.js";

/** y = (a·x + b) / (c·x + d). Every stage from sensor to reading has this form, and so has any chain of them. */
export type LinearRatio = readonly [a: number, b: number, c: number, d: number];

/** The map that applies `first`, then `second`. */
export function chain(first: LinearRatio, second: LinearRatio): LinearRatio {
  const [a, b, c, d] = second;
  const [e, f, g, h] = first;
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

export function applyRatio([a, b, c, d]: LinearRatio, x: number): number {
  return (a * x + b) / (c * x + d);
}

export const times = (factor: number, plus = 0): LinearRatio => [factor, plus, 0, 1];

const inParallelWith = (ohms = Infinity): LinearRatio => [1, 0, 1 / ohms, 1];

/** What a circuit puts out: a fraction of its supply, volts, a fraction of the ADC's scale, a period or ohms. */
export type SignalKind = "supply-fraction" | "volts" | "scale-fraction" | "seconds" | "ohms";

export interface CircuitSignal {
  kind: SignalKind;
  fromOhms: LinearRatio;
}

function dividerFraction(side: "low" | "high", fixedOhms: number, loadOhms?: number): LinearRatio {
  if (side === "low") return chain(inParallelWith(loadOhms), [1, 0, 1, fixedOhms]);
  const bottomOhms = applyRatio(inParallelWith(loadOhms), fixedOhms);
  return [0, bottomOhms, 1, bottomOhms];
}

function bareSignal(circuit: Circuit): [SignalKind, LinearRatio] {
  switch (circuit.type) {
    case "divider":
      return ["supply-fraction", dividerFraction(circuit.side, circuit.fixedOhms, circuit.loadOhms)];
    case "bridge": {
      const { side, fixedOhms, topOhms, bottomOhms, gain = 1 } = circuit;
      const amplifier = times(gain, (-gain * bottomOhms) / (topOhms + bottomOhms));
      return ["supply-fraction", chain(dividerFraction(side, fixedOhms), amplifier)];
    }
    case "current":
      return ["volts", times((circuit.gain ?? 1) * circuit.amps)];
    case "ratio":
      return ["scale-fraction", times((circuit.gain ?? 1) / circuit.referenceOhms)];
    case "astable": {
      // period = ln 2 × C × (Ra + 2 Rb)
      const ohms = circuit.position === "a" ? times(1, 2 * circuit.fixedOhms) : times(2, circuit.fixedOhms);
      return ["seconds", chain(ohms, times(Math.LN2 * circuit.farads))];
    }
    case "direct":
      return ["ohms", times(1)];
  }
}

const wiring = ({ seriesOhms = 0, parallelOhms }: Circuit): LinearRatio =>
  chain(times(1, seriesOhms), inParallelWith(parallelOhms));

export function circuitSignal(circuit: Circuit): CircuitSignal {
  const [kind, fromWiredOhms] = bareSignal(circuit);
  return { kind, fromOhms: chain(wiring(circuit), fromWiredOhms) };
}

/** The current that the circuit drives through the sensor and its wiring, where the circuit fixes it. */
function drivenAmps(circuit: Circuit): LinearRatio | undefined {
  if (circuit.type === "current") return [0, circuit.amps, 0, 1];
  if (!("supplyVolts" in circuit) || circuit.supplyVolts === undefined) return undefined;
  // Thévenin's equivalent of the supply, the fixed resistor and the load.
  const sourceOhms = applyRatio(
    inParallelWith(circuit.type === "divider" ? circuit.loadOhms : undefined),
    circuit.fixedOhms,
  );
  const sourceVolts = circuit.supplyVolts * (circuit.side === "low" ? sourceOhms / circuit.fixedOhms : 1);
  return [0, sourceVolts, 1, sourceOhms];
}

/** The power in the sensor itself, as a function of its resistance; undefined where the circuit does not fix it. */
export function sensorWatts(circuit: Circuit): ((ohms: number) => number) | undefined {
  const amps = drivenAmps(circuit);
  if (!amps) return undefined;
  const wired = wiring(circuit);
  return (ohms) => {
    const wiredOhms = applyRatio(wired, ohms);
    const sensorAmps = (applyRatio(amps, wiredOhms) * wiredOhms) / (ohms + (circuit.seriesOhms ?? 0));
    return sensorAmps * sensorAmps * ohms;
  };
}
