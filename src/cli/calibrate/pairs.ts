// Flags that take a reference temperature and a value, such as --point 25:10k.
import { InvalidArgumentError } from "commander";
import { toCelsius, type Unit } from "../../model/units.js";
import { listOf, quantity } from "../values.js";

export type Pair = [celsius: number, value: number];

/** In °C, unless it ends in F or K. */
export function temperature(text: string): number {
  const [, number, unit = "C"] = /^(.*?) ?°?([CFK])?$/is.exec(text.trim()) as string[];
  return toCelsius(quantity()(number), unit.toUpperCase() as Unit);
}

export const rawReading = (text: string): number => (/^0x[\da-f]+$/i.test(text) ? Number(text) : quantity()(text));

export function referencePairs(parseValue: (text: string) => number): (text: string, earlier?: Pair[]) => Pair[] {
  return listOf((text) => {
    const halves = text.split(":");
    if (halves.length === 2) return [temperature(halves[0]), parseValue(halves[1])];
    throw new InvalidArgumentError(
      "It must be a temperature and a value with a colon between them, and no comma in either.",
    );
  });
}
