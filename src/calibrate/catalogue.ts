// The catalogue as people browse it. The descriptions live here, so that a bundle that only converts leaves them out.
import { invalidValue } from "../model/errors.js";
import { decodePartNumber, namedParts, type Part, partKey } from "../model/parts.js";
import { FORMULA_RANGE_C } from "../model/sensors/cubic.js";
import { DIGITAL_FORMATS } from "../model/sensors/digital.js";
import { PLATINUM_RANGE_C } from "../model/sensors/platinum.js";
import type { RangeC } from "../model/types.js";
import { PART_NOTES } from "./catalogue-notes.js";
import { ohmsText } from "./wording.js";

export interface CataloguePart extends Part {
  description: string;
  /** Where the curve comes from. */
  source: string;
  rangeC: RangeC;
}

function described(part: Part): CataloguePart {
  const { sensor, name } = part;
  if (sensor.type === "platinum") {
    const description = `Platinum RTD, ${sensor.r0} Ω at 0 °C`;
    return { ...part, rangeC: [...PLATINUM_RANGE_C], description, source: "The formula of IEC 60751" };
  }
  if (sensor.type === "digital") {
    const { ratedC, stepC } = DIGITAL_FORMATS[sensor.format];
    const source = `The register's format: two's complement, in steps of 1/${1 / stepC} °C`;
    return { ...part, rangeC: [...ratedC], description: "Digital sensor, read as its 16-bit register", source };
  }
  if (sensor.type === "beta") {
    const description = `NTC, ${ohmsText(sensor.r25)} ±${(part.r25Tolerance ?? 0) * 100} %, β ${sensor.beta}`;
    const source = "The part number alone. The Beta model can be several degrees off far from 25 to 50 °C";
    return { ...part, rangeC: [...FORMULA_RANGE_C], description, source };
  }
  const { description, source } = PART_NOTES[name];
  return { ...part, rangeC: part.rangeC as RangeC, description, source };
}

/** Numbers match from their start, so that "10k" does not find 110k, nor "2k" 2.2k. */
function mentions(description: string, word: string): boolean {
  const wanted = word.toLowerCase().replace(/(?:ω|ohms?)$/, "");
  const words = description.toLowerCase().replace(/ (?=k?ω)/g, "");
  return words.split(/[ ,]+/).some((known) => known.startsWith(wanted));
}

/** The parts whose names or descriptions have every word of `text`, or what it decodes to as a part number. */
export function searchParts(text = ""): CataloguePart[] {
  if (typeof text !== "string") throw invalidValue("text", text, "a string");
  const words = text
    .slice(0, 200)
    .replace(/(\d) (?=k?(?:Ω|ohms?)|k\b)/gi, "$1")
    .split(/\s+/)
    .filter(Boolean);
  const all = namedParts().map(({ part, keys }) => ({ part: described(part), keys }));
  const exact = all.filter(({ keys }) => keys.includes(partKey(text)));
  const decoded = exact.length === 0 ? decodePartNumber(text) : undefined;
  const isValue = (word: string): boolean => /^[\d.]+k/i.test(word) && !/k\d/i.test(word);
  const found = all.filter(({ part, keys }) =>
    words.every((word) => {
      const key = isValue(word) ? "" : partKey(word);
      return mentions(part.description, word) || (key !== "" && keys.some((known) => known.includes(key)));
    }),
  );
  return [...(decoded ? [described(decoded)] : []), ...new Set([...exact, ...found].map(({ part }) => part))];
}
