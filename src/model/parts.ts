// Sensors by name: the catalogue, and part numbers that spell out their own values.
import { show, ThermistryError } from "../settings/errors.js";
import { phrase, setting } from "../settings/phrase.js";
import { didYouMean } from "../settings/suggest.js";
import type {
  Channel,
  DigitalSensor,
  Point,
  RangeC,
  Sensor,
  SteinhartHart4Sensor,
  TableSensor,
  ThermocoupleSensor,
} from "../settings/types.js";
import { FITTED_PARTS } from "./part-fits.js";
import { DIGITAL_FORMATS } from "./sensors/digital.js";
import { ITS90 } from "./sensors/its90.js";

export interface Part {
  /** What a channel's `sensor` can be. */
  name: string;
  /** The curve that the name stands for. */
  sensor: Sensor;
  /** The span of the maker's table in °C, widened by `maxErrorC` so that its end rows convert. */
  rangeC?: RangeC;
  /** The worst error of `sensor` against the maker's table, in °C. */
  maxErrorC?: number;
}

const PLATINUM_R0 = [100, 200, 500, 1000];
/** What Klipper, Linux's device trees and shops put before a part's number. */
const MAKER = /^(?:murata|tdk|epcos|tdkepcos|vishay|(?:atc)?semitec|littelfuse|nxp|ntc(?=,)),?/;
/** Each maker's ordering code. The group fixes the curve; the rest gives size, tolerance, leads and packing. */
const ORDERING_CODE =
  /^(?:ncp(?:03|15|18|21)(\w{5})(?:[efj]\d\dr[a-z])?|(nxft\w{7})f\w{6}|(b57\w{8})[fghjk]\d{3}|(ntcle100\w{5})[ghj][bt]\da?|(ntcs\w{9})[fghj]xt|(103at)(?:[2-5]|11)|(103jt)\d{3})$/;
/** In MF5A-103F-3380, 103 is 10 × 10³ Ω at 25 °C, F is its tolerance and 3380 is β. A last letter is β's tolerance. */
export const SPELT_NUMBER = /^(?:ntc)?(?:mf\d\d?(?:[a-z]t?\d?)?)?([1-9]\d)([0-5])([fghjk])([2-5]\d{3})([fgh])?$/;

/** Names that look like those of a part in the catalogue, but do not have its curve. */
const LOOKALIKES: [name: RegExp, difference: string][] = [
  [/^ncp18wf104[df]12/, "has a B25/50 of 4200, not the 4250 of other WF104 parts; use its maker's table"],
  [/^ntcs0603e3104[fghj][hlm]t$/, "has another β than the codes that end in XT; use its maker's table"],
  [/^104nt4r025h43g$/, "is another part than the 104NT-4-R025H42G; use its maker's table"],
  [
    /^marlin8$/,
    'could be two curves; use "104F3950" for the one in Marlin\'s table, or "NTCS0603E3104FXT" for the part that its list names',
  ],
];

/** Letter case, spaces, hyphens and underscores do not tell parts apart. */
export const partKey = (name: string): string => name.toLowerCase().replace(/[\s_\p{Pd}]/gu, "");

/** The same for every ordering code of one curve. */
export const stemOf = (name: string): string =>
  partKey(name).replace(MAKER, "").replace(ORDERING_CODE, "$1$2$3$4$5$6$7");

const differenceOf = (name: string): string | undefined =>
  LOOKALIKES.find(([pattern]) => pattern.test(partKey(name).replace(MAKER, "")))?.[1];

export function fittedSensor(curve: number[] | Point[]): SteinhartHart4Sensor | TableSensor {
  if (Array.isArray(curve[0])) return { type: "table", points: (curve as Point[]).map((knot) => [...knot]) };
  const [a, b, c, d] = curve as number[];
  return { type: "steinhart-hart-4", a, b, c, d };
}

function analogueChip(voltsAt0C: number, voltsPerC: number, span: [number, number]): Sensor {
  return { type: "polynomial", of: "volts", coefficients: [-voltsAt0C / voltsPerC, 1 / voltsPerC], span };
}

/** Every part that has a name, with the keys that find it. The objects are new on each call. */
export function namedParts(): { part: Part; keys: string[] }[] {
  const entry = (part: Part, names = [part.name]): { part: Part; keys: string[] } => ({
    part,
    keys: names.map(partKey),
  });
  return [
    ...FITTED_PARTS.map(([names, curve, [coldC, hotC], maxErrorC]) => {
      const sensor = fittedSensor(curve);
      // A spline passes through the end rows.
      const slackC = sensor.type === "table" ? 0 : maxErrorC;
      const rangeC: RangeC = [Number((coldC - slackC).toFixed(3)), Number((hotC + slackC).toFixed(3))];
      return entry({ name: names[0], sensor, rangeC, maxErrorC }, names);
    }),
    ...PLATINUM_R0.map((r0) => entry({ name: `pt${r0}`, sensor: { type: "platinum", r0 } })),
    ...(Object.keys(ITS90) as ThermocoupleSensor["letter"][]).map((letter) =>
      entry({ name: `type-${letter.toLowerCase()}`, sensor: { type: "thermocouple", letter } }),
    ),
    entry({ name: "ni100", sensor: { type: "nickel", r0: 100, curve: "din43760" } }),
    entry({ name: "ni1000", sensor: { type: "nickel", r0: 1000, curve: "din43760" } }),
    entry({ name: "ni1000-tk5000", sensor: { type: "nickel", r0: 1000, curve: "tk5000" } }),
    entry({ name: "lm35", sensor: { type: "polynomial", of: "volts", coefficients: [0, 100], span: [-0.55, 1.5] } }),
    entry({ name: "tmp36", sensor: analogueChip(0.5, 0.01, [0.1, 1.75]) }),
    entry({ name: "mcp9700", sensor: analogueChip(0.5, 0.01, [0.1, 1.75]) }),
    entry({ name: "mcp9701", sensor: analogueChip(0.4, 0.0195, [0.205, 2.8375]) }),
    entry({ name: "lm335", sensor: analogueChip(2.7315, 0.01, [2.3315, 3.7315]) }),
    ...(Object.keys(DIGITAL_FORMATS) as DigitalSensor["format"][]).map((format) =>
      entry({ name: format, sensor: { type: "digital", format } }),
    ),
  ];
}

export function lookUpPart(name: string): Part | undefined {
  if (differenceOf(name)) return undefined;
  const key = partKey(name);
  const parts = namedParts();
  const named = parts.find(({ keys }) => keys.includes(key) || keys.includes(key.replace(MAKER, "")));
  if (named) return named.part;
  const stem = stemOf(name);
  const ordered = parts.find(({ part }) => part.maxErrorC && stemOf(part.name) === stem);
  const [, digits, zeros, , beta] = SPELT_NUMBER.exec(key) ?? [];
  const part: Omit<Part, "name"> | undefined = beta
    ? { sensor: { type: "beta", r25: Number(`${digits}e${zeros}`), beta: Number(beta) } }
    : ordered?.part;
  return part && { ...part, name: name.trim().toUpperCase() };
}

/** A name's digits hold its resistance. Where they are too few to tell its kind too, its first letters do. */
function valueAndKind(name: string): string {
  // An O after a digit is a slip for 0, as is the last digit of pt101.
  const key = partKey(name)
    .replace(MAKER, "")
    .replace(/(\d)o/g, "$10")
    .replace(/^(pt\d\d+)\d$/, "$10");
  const digits = key.replace(/\D/g, "");
  // Semitec's numbers start with their R25.
  return /^\d{3}(?=[a-z]t)/.exec(key)?.[0] ?? (digits.length > 4 ? digits : key.replace(/\d.*/, digits));
}

/** " (did you mean …?)", how it differs from a known part, or nothing. It is never another resistance or another kind of sensor. */
export function suggestPart(name: string): string {
  const difference = differenceOf(name);
  if (difference) return ` (it ${difference})`;
  const wanted = valueAndKind(name);
  const names = namedParts().map(({ part }) => part.name);
  return didYouMean(
    name,
    names.filter((known) => valueAndKind(known) === wanted),
  );
}

export function findPart(name: string): Part {
  const part = lookUpPart(name);
  if (part) return part;
  const allowed = phrase`it must be one that ${setting("searchParts")} lists, or a part number such as MF5A-103F-3380`;
  const message = phrase`${setting("sensor")} ${show(name)} is not a known part${suggestPart(name)}; ${allowed}`;
  throw new ThermistryError("unknown-part", message, "sensor");
}

/** The curve that a channel gives or names; undefined for a name that is no part. */
export function curveOf(sensor: Channel["sensor"] | undefined): Sensor | undefined {
  return typeof sensor === "string" ? lookUpPart(sensor)?.sensor : sensor;
}
