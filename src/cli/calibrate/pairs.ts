// Flags that take a reference temperature and a value, such as --point 25:10k.
import { InvalidArgumentError } from "commander";
import { listOf, temperature } from "../values.js";

export type Pair = [celsius: number, value: number];

export function referencePairs(parseValue: (text: string) => number): (text: string, earlier?: Pair[]) => Pair[] {
  return listOf((text) => {
    const halves = text.split(":");
    if (halves.length === 2) return [temperature(halves[0]), parseValue(halves[1])];
    throw new InvalidArgumentError(
      "It must be a temperature and a value with a colon between them, and no comma in either.",
    );
  });
}
