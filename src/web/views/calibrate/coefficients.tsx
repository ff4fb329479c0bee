import type { VNode } from "preact";
import type { FitUncertainty } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import { digits } from "../../format.js";

function termsOf(sensor: Channel["sensor"]): [name: string, value: number][] {
  if (typeof sensor === "string") return [];
  if (sensor.type === "polynomial") return sensor.coefficients.map((value, power) => [`c${power}`, value]);
  const values = sensor.type === "formula" ? { ...sensor.parameters } : sensor;
  return Object.entries(values).filter((term): term is [string, number] => typeof term[1] === "number");
}

const valueText = (value: number): string => (Math.abs(value) < 0.1 ? value.toExponential(9) : digits(value, 8));

export const uncertaintyText = (value: number): string => (value < 1e-4 ? value.toExponential(1) : digits(value, 2));

/** A fitted formula's numbers, each with its standard uncertainty where that is known. */
export function Coefficients({
  sensor,
  uncertainty,
}: {
  sensor: Channel["sensor"];
  uncertainty?: FitUncertainty;
}): VNode {
  const known = new Map(Object.entries(uncertainty?.parameters ?? {}));
  return (
    <code class="terms">
      {termsOf(sensor).map(([name, value]) => (
        <span key={name}>
          {name} {valueText(value)}
          {known.has(name) && <span class="was"> ± {uncertaintyText(Number(known.get(name)))}</span>}
        </span>
      ))}
    </code>
  );
}
