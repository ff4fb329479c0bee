// A plan as one C99 header. It computes exactly what `evaluate` does, also where int has 16 bits.

import type { Conversion, FloatRoutine, Routine } from "../../fixed/engine/routine.js";
import { resultBitsOf } from "../../fixed/engine/wide.js";
import { type Plan, type PlanSource, sourceOf } from "../../fixed/plan.js";
import { countLimits } from "../../model/transfer.js";
import { invalidValue, show, unsupported } from "../../settings/errors.js";
import type { Fields } from "../../settings/field.js";
import { checkSettings } from "../../settings/validate.js";
import { commentText, originLines } from "../comment.js";
import { NAME } from "../options.js";
import { guardedCode, type Section } from "./assemble.js";
import { callOf, commentOf, planLines } from "./comment.js";
import { floatSource } from "./float.js";
import { logInverseSource, logPolynomialSource, polynomialSource, rationalSource } from "./formulas.js";
import { junctionBlocks, junctionStatusBlocks } from "./junction.js";
import { countAtBlocks, scaleBlock, statusBlocks, trimBlock } from "./product.js";
import { quarticsSource } from "./quartics.js";
import { countGuard, type ReadingSource, readingSource } from "./reading.js";
import { indented, type RoutineSource } from "./source.js";
import { linearSource, lookupSource, segmentsSource } from "./tables.js";
import { wideSource } from "./wide.js";

/** For `toC`. */
export interface COptions {
  /** Starts every name in the header. The default is `ntc`. */
  name?: string;
}

/** @internal */
export const C_OPTIONS = {
  name: {
    ...NAME,
    expected: "a C name of up to 40 letters, digits and underscores that starts with a letter",
    label: "C name",
    unset: "ntc",
  },
} as const satisfies Fields<COptions>;

function integerSource(routine: Exclude<Routine, FloatRoutine>): RoutineSource {
  switch (routine.form) {
    case "lookup":
      return lookupSource(routine);
    case "linear":
      return linearSource(routine);
    case "segments":
      return segmentsSource(routine);
    case "quartics":
      return quarticsSource(routine);
    case "polynomial":
      return polynomialSource(routine);
    case "log-polynomial":
      return logPolynomialSource(routine);
    case "log-inverse":
      return logInverseSource(routine);
    case "wide":
      return wideSource(routine);
    case "rational":
      return rationalSource(routine);
  }
}

function returning(result: string, outputShift: number, type: string): string {
  if (outputShift === 0) return `return ${result};`;
  if (outputShift > 0) return `return (${type})(${result} >> ${outputShift});`;
  return `return (int16_t)((uint16_t)${result} << ${-outputShift});`;
}

function conversionBlocks(
  conversion: Conversion,
  { parameter, decode }: Pick<ReadingSource, "parameter" | "decode">,
): string[] {
  const { routine, rising, outputShift } = conversion;
  const type = `int${resultBitsOf(conversion)}_t`;
  const guard = [...decode("@_TOO_COLD"), ...countGuard(rising)];
  const convert = (body: string[]): string => `static inline ${type} $_convert(${parameter})\n{\n${indented(body)}\n}`;
  if (routine.form === "float") {
    const { blocks, body } = floatSource(routine, parameter, guard);
    return [...blocks, convert(body)];
  }
  const {
    blocks,
    statements,
    result,
    xType = routine.form === "wide" ? "uint32_t" : "uint16_t",
  } = integerSource(routine);
  const x = `const ${xType} x = (${xType})((${xType})count - (${xType})@_FIRST_COUNT);`;
  return [...blocks, convert([...guard, x, ...statements, returning(result, outputShift, type)])];
}

/** @internal */
export function checkedName(options: COptions): string {
  const { name = C_OPTIONS.name.unset } = checkSettings<COptions>(C_OPTIONS, options);
  if (!/^[A-Za-z]\w{0,39}$/.test(name)) throw invalidValue("name", name, C_OPTIONS.name.expected);
  return name;
}

/** The routine as $_of_level, which takes a level as any other takes a count. */
function levelBlocks(conversion: Conversion): string[] {
  const blocks = conversionBlocks(conversion, { parameter: "int32_t count", decode: () => [] });
  return [
    `/* A level is the count plus the junction's voltage, in finer steps. */
#define @_FIRST_LEVEL ${conversion.first}\n#define @_LAST_LEVEL ${conversion.last}`,
    ...blocks.map((block) =>
      block
        .replaceAll("$_convert(", "$_of_level(")
        .replaceAll("_COUNT", "_LEVEL")
        .replace(/\bcount(?=s?\b)/g, "level"),
    ),
  ];
}

function blocksOf({ plan, ideal, conversion }: PlanSource): string[] {
  const { junction } = conversion;
  const counts = junction?.counts ?? conversion;
  const reading = readingSource(ideal);
  const result = `int${plan.resultBits}_t`;
  const literal = (value: number): string => (value < 0 ? `(${value})` : `${value}${counts.signed ? "" : "u"}`);
  const functions = junction
    ? new Set([
        ...levelBlocks(conversion),
        ...junctionBlocks(junction, reading, result),
        ...junctionStatusBlocks(countLimits(ideal.model.input), reading, result),
      ])
    : [...conversionBlocks(conversion, reading), ...statusBlocks(ideal.model.zones, reading)];
  return [
    `#define @_TOO_COLD (-${plan.tooHot} - 1)\n#define @_TOO_HOT ${plan.tooHot}`,
    `#define @_FIRST_COUNT ${literal(counts.first)}\n#define @_LAST_COUNT ${literal(counts.last)}`,
    ...(plan.decimals === undefined ? [`#define @_FRACTION_BITS ${plan.fractionBits}`] : []),
    scaleBlock(plan.scale, result),
    ...functions,
    ...countAtBlocks(counts, reading, result, junction !== undefined),
    trimBlock(result),
  ];
}

/** @internal `command` is the arguments that make the header again. */
export function planHeader(given: Plan, options: COptions, command?: readonly string[]): string {
  const source = sourceOf(given);
  const name = checkedName(options);
  const comment = commentOf(...planLines(source, name), "", ...originLines(command));
  return `${comment}\n${guardedCode(name, [{ name, blocks: blocksOf(source) }])}`;
}

/** @internal Each channel's names start with the header's and then its own, as in `ntc_bed_convert`. */
export function profileHeader(plans: Map<string, Plan>, options: COptions, command?: readonly string[]): string {
  const header = checkedName(options);
  const channelsByMacro = new Map<string, string>();
  const sections = Array.from(plans, ([channel, given]): Section => {
    const name = [header, ...(channel.match(/[A-Za-z\d]+/g) ?? ["channel"])].join("_");
    const namesake = channelsByMacro.get(name.toUpperCase());
    if (namesake !== undefined) {
      throw unsupported(
        "channels",
        `${show(namesake)} and ${show(channel)} would both be ${name.toUpperCase()} in C; rename one`,
      );
    }
    channelsByMacro.set(name.toUpperCase(), channel);
    const source = sourceOf(given);
    const lines = [`Channel "${commentText(channel)}"`, "", ...planLines(source, name)];
    return { name, comment: commentOf(...lines), blocks: blocksOf(source) };
  });
  const contents = [...plans.values()].map((plan, i) => `  ${callOf(plan, sections[i].name)}`);
  const comment = commentOf(`${plans.size} channels, each described below:`, ...contents, "", ...originLines(command));
  return `${comment}\n${guardedCode(header, sections)}`;
}

/** A header for a plan of `approximate`, with `ntc_convert(count)`. It needs only <stdint.h>. */
export function toC(plan: Plan, options: COptions = {}): string {
  return planHeader(plan, options);
}
