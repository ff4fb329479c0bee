// Whether a conversion suits the kernels, and the texts that they will write.
import type { Wasm } from "../../engine/instance.js";
import type { ChannelModel } from "../../model/channel.js";
import { countsOf } from "../../model/measure.js";
import { okZone } from "../../model/zones.js";
import { fromCelsius } from "../../read/units/temperature.js";
import { LogBatch } from "../engine/batch.js";
import { packSpelling } from "../engine/spelling.js";
import { LogWriter } from "../engine/writer.js";
import { fractionText, UNCLAIMED, wholeText } from "../style.js";
import { BatchConverter } from "./batch.js";
import type { Conversion } from "./conversion.js";

/** The range, and the temperatures of the furthest readings that round into it. */
function reachableC({ rangeC, zones, celsius }: ChannelModel): number[] {
  const [from, below] = okZone(zones);
  return [...rangeC, celsius(from - Math.abs(from) * 2 ** -23), celsius(below + Math.abs(below) * 2 ** -23)];
}

/** Undefined where the temperatures have too many spellings for the kernels. */
export function createBatchConverter(wasm: Wasm, conversion: Conversion): BatchConverter | undefined {
  const { plan, channels, style } = conversion;
  const { decimals, unit, newCells } = plan;
  const ends = [...new Set(channels)].flatMap(({ model }) =>
    reachableC(countsOf(model)).map((celsius) => fromCelsius(celsius, unit)),
  );
  const fragments = packSpelling({
    ...style,
    decimals,
    lowest: Math.min(...ends),
    highest: Math.max(...ends),
    hasOhms: newCells.some(({ kind }) => kind === "ohms"),
    separator: style.before[0]?.length === 1 ? String.fromCharCode(style.before[0][0]) : "",
    whole: (isNegative, whole) => wholeText(style, isNegative, whole, decimals),
    fraction: (steps) => fractionText(style, steps, decimals),
  });
  if (!fragments) return undefined;
  const contents = {
    hasFractions: fragments.hasFractions,
    columns: plan.binding.columns.length,
    results: plan.results.length,
    newCells,
  };
  const leavesOutCells = style.statuses[UNCLAIMED] === undefined;
  const writer = new LogWriter(wasm, fragments, leavesOutCells);
  return new BatchConverter(new LogBatch(wasm, contents, writer), writer, conversion);
}
