// What a column's heading and values suggest. It is a hint for the user, and nothing is converted by it.
import { findTimeColumns } from "../log/time/find.js";
import { isPlaceholder } from "../read/numbers.js";
import { unitIn, unitWords } from "../read/units/find.js";

export type LooksLike =
  | { kind: "time" | "counter" | "hexadecimal" | "ids" | "text" | "empty" | "unclear" }
  /** `isStated` is true where the heading gives the unit, and false where its name or the values only suggest it. */
  | { kind: "volts" | "millivolts" | "microvolts" | "temperature"; isStated: boolean }
  /** `ohmsPerUnit` is 1000 for kΩ, and undefined where the heading gives no unit. */
  | { kind: "ohms"; isStated: boolean; ohmsPerUnit?: number }
  /** The ADC may have more bits than the values need. */
  | { kind: "counts"; isStated: boolean; leastBits: number };

export interface ColumnSample {
  name: string;
  /** The cells that are not empty. */
  cells: readonly { text: string; value: number }[];
  isTime: boolean;
  hasIds: boolean;
}

/** One of `names` as a whole word, perhaps numbered. To \b, an accented letter would end a word. */
const wordOf = (names: string): RegExp => new RegExp(`(?<![\\p{L}\\d])(?:${names})\\d*(?![\\p{L}\\d])`, "iu");

const NAMES = {
  counter: wordOf("index|idx|row|record|seq|sequence|sample|scan|line|no|nr|n|i|#"),
  counts: wordOf("adc|raw|code|analog|ain|a\\d"),
  ohms: wordOf("resist\\p{L}*|res|r|rt|rntc|widerstand"),
  volts: wordOf("volt\\p{L}*|v(?:in|out|cc|dd|ref|adc|ntc)?|spannung"),
  temperature: wordOf("temp(?:erat\\p{L}*)?|t"),
};
const VOLT_KINDS = new Map<number, "volts" | "millivolts" | "microvolts">([
  [1, "volts"],
  [1e-3, "millivolts"],
  [1e-6, "microvolts"],
]);
const ADC_BITS = [8, 10, 12, 14, 16, 24, 32];
/** Smaller whole numbers are as likely to be flags, ids or degrees. */
const LEAST_LIKELY_COUNT = 128;
const LIKELY_VOLTS = { least: 0.1, most: 5.5 };
const LIKELY_DEGREES = { least: -273, most: 200 };

const isMostly = <T>(items: readonly T[], test: (item: T) => boolean): boolean =>
  2 * items.filter(test).length > items.length;

/** Without 0x, it takes a letter to tell them from decimals, and one width to tell them from words. */
function areHexadecimal(texts: readonly string[]): boolean {
  if (isMostly(texts, (text) => /^0x[\da-f]+$/i.test(text))) return true;
  const width = texts[0].length;
  const hasLetter = (text: string): boolean => /[a-f]/i.test(text) && !/^\d+e\d+$/i.test(text);
  const isWord = (text: string): boolean => text.length === width && /^[\da-f]{3,8}$/i.test(text);
  return texts.every(isWord) && texts.some(hasLetter) && texts.some((text) => /\d/.test(text));
}

/** A short run of rising readings is no counter, unless it starts as one or is named as one. */
function isCounter(values: readonly number[], words: string): boolean {
  const step = values[1] - values[0];
  const evenSteps = values.filter((value, i) => value - values[i - 1] === step).length;
  if (!(step > 0) || evenSteps < 0.9 * (values.length - 1)) return false;
  return NAMES.counter.test(words) || (step === 1 && values[0] <= 1) || values.length >= 10;
}

function counts(least: number, most: number, isStated: boolean): LooksLike {
  const codes = least < 0 ? 2 * Math.max(-least, most + 1) : most + 1;
  const leastBits = ADC_BITS.find((bits) => codes <= 2 ** bits);
  return leastBits ? { kind: "counts", isStated, leastBits } : { kind: "unclear" };
}

function byUnit(name: string, words: string, least: number, most: number): LooksLike | undefined {
  const unit = unitIn(name, "ohms") ?? unitIn(name);
  if (!unit) return undefined;
  if (unit.quantity === "ohms") return { kind: "ohms", isStated: true, ohmsPerUnit: unit.scale };
  if (unit.quantity === "counts") return counts(least, most, true);
  // A lone letter may only name the column, as in "Probe C", or its quantity, as in "V out".
  const isStated = unit.isBracketed || unit.text.length > 1;
  if (unit.quantity === "temperature")
    return isStated || NAMES.temperature.test(words) ? { kind: "temperature", isStated: true } : undefined;
  if (!isStated) return undefined;
  const kind = unit.quantity === "volts" && VOLT_KINDS.get(unit.scale);
  return kind ? { kind, isStated } : { kind: "unclear" };
}

function ofNumbers({ name, hasIds }: ColumnSample, values: readonly number[]): LooksLike {
  const words = unitWords(name);
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const areWhole = values.every(Number.isInteger);
  const mayBeVolts = !areWhole && Math.max(-least, most) <= LIKELY_VOLTS.most;
  const stated = byUnit(name, words, least, most);
  if (stated) return stated;
  if (NAMES.counts.test(words) && !mayBeVolts && (areWhole || most >= LEAST_LIKELY_COUNT))
    return counts(least, most, false);
  if (NAMES.ohms.test(words) && least >= 0) return { kind: "ohms", isStated: false };
  if (NAMES.volts.test(words) && mayBeVolts) return { kind: "volts", isStated: false };
  const endsInDegrees = !areWhole && !mayBeVolts && unitIn(name, "temperature") !== undefined;
  if ((NAMES.temperature.test(words) || endsInDegrees) && least >= LIKELY_DEGREES.least && most <= LIKELY_DEGREES.most)
    return { kind: "temperature", isStated: false };
  if (areWhole && isCounter(values, words)) return { kind: "counter" };
  if (areWhole && Math.max(-least, most) >= LEAST_LIKELY_COUNT) return counts(least, most, false);
  if (hasIds) return { kind: "ids" };
  return mayBeVolts && least >= 0 && most >= LIKELY_VOLTS.least
    ? { kind: "volts", isStated: false }
    : { kind: "unclear" };
}

export function looksLike(sample: ColumnSample): LooksLike {
  const cells = sample.cells.filter(({ text }) => !isPlaceholder(text));
  if (cells.length === 0) return { kind: "empty" };
  // A log may have a second time. The empty cell keeps a long number from passing for one by coming first.
  if (sample.isTime || findTimeColumns(["", sample.name], ["", cells[0].text], []).length > 0) return { kind: "time" };
  if (areHexadecimal(cells.map(({ text }) => text))) return { kind: "hexadecimal" };
  const values = cells.map(({ value }) => value).filter(Number.isFinite);
  if (2 * values.length < cells.length) return { kind: sample.hasIds ? "ids" : "text" };
  return ofNumbers(sample, values);
}

/** Whether the column may hold a sensor's readings. */
export const mayBeReadings = ({ kind }: LooksLike): boolean =>
  ["counts", "volts", "millivolts", "microvolts", "ohms", "hexadecimal", "unclear"].includes(kind);

const WORDS = {
  time: "a time",
  counter: "a row counter or a clock",
  hexadecimal: "hexadecimal words",
  ids: "ids",
  text: "text",
  empty: "empty",
  unclear: "unclear",
  volts: "volts",
  millivolts: "millivolts",
  microvolts: "microvolts",
  temperature: "a temperature already",
};
const OHM_WORDS: Record<number, string> = { 1: "ohms", 1000: "kilohms", 1000000: "megohms" };

/** Such as "a time", "volts" or "perhaps counts of 10 bits or more". */
export function looksLikeWords(look: LooksLike): string {
  if (look.kind === "ohms") return OHM_WORDS[look.ohmsPerUnit ?? 0] ?? "perhaps ohms or kilohms";
  const words = look.kind === "counts" ? `counts of ${look.leastBits} bits or more` : WORDS[look.kind];
  return "isStated" in look && !look.isStated ? `perhaps ${words}` : words;
}
