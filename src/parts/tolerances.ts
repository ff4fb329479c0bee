// How closely each part is sold. docs/find-a-part.md says what each figure was checked against.
import { type Part, partKey, SPELT_NUMBER, stemOf } from "../model/parts.js";
import type { PartTolerances, RangeC } from "../settings/types.js";

export interface SoldTolerances extends PartTolerances {
  /** For an interchangeable part, which is sold by its error in degrees across a span. */
  interchangeable?: {
    /** A ± bound, in °C. */
    errorC: number;
    /** Where that holds, in °C. */
    spanC: RangeC;
  };
  /** The figures that neither the name nor a sheet that was checked gives. */
  assumed?: (keyof PartTolerances | "interchangeable")[];
}

/** E is Murata's own letter. */
const LETTERS: Record<string, number> = { d: 0.005, e: 0.03, f: 0.01, g: 0.02, h: 0.03, j: 0.05, k: 0.1 };
/** The letter after the three digits of R25. */
const R25_LETTER = /(?:(?:ncp|nxft)\d\d[a-z]{2}|b57\d{3}[a-z]\d?|ntc[a-z]+\d+[a-z]+\d?)\d{3}([d-k])/;
const interchangeable = (): SoldTolerances => ({ interchangeable: { errorC: 0.2, spanC: [0, 70] } });

/** By the start of a name's stem; the first match holds. A part that is never sold at ±1 % assumes its loosest grade. */
const series = (): [RegExp, SoldTolerances][] => [
  [/^xh103/, { betaTolerance: 0.01, wattsPerC: 0.001 }],
  [/^nxft/, { r25Tolerance: 0.01, betaTolerance: 0.01 }],
  [/^wl333/, { r25Tolerance: 0.05, assumed: ["r25Tolerance"] }],
  [/^b57164/, { r25Tolerance: 0.1, betaTolerance: 0.03, wattsPerC: 0.0075, assumed: ["r25Tolerance"] }],
  [/^b57251/, { betaTolerance: 0.03, assumed: ["betaTolerance"] }],
  [/^b57861/, { betaTolerance: 0.01, wattsPerC: 0.0015, assumed: ["wattsPerC"] }],
  [/^ntcg163jf/, { betaTolerance: 0.01 }],
  [
    /^ntcle100/,
    { r25Tolerance: 0.05, betaTolerance: 0.0075, wattsPerC: 0.007, assumed: ["r25Tolerance", "betaTolerance"] },
  ],
  [/^ntcle413/, { wattsPerC: 0.003 }],
  [/^103at/, { r25Tolerance: 0.01, betaTolerance: 0.01, wattsPerC: 0.002 }],
  [/^103jt/, { r25Tolerance: 0.01, betaTolerance: 0.01, wattsPerC: 0.0007 }],
  [/^104[gn]t/, { r25Tolerance: 0.03, betaTolerance: 0.02 }],
  [/^(mf52b104f|generic|semiware)/, { r25Tolerance: 0.01 }],
  [/^(10ktype|bapi)/, interchangeable()],
  [/^(ysi|ks103j2)/, { ...interchangeable(), assumed: ["interchangeable"] }],
  [/^(bosch|gm)/, { r25Tolerance: 0.05, assumed: ["r25Tolerance"] }],
  [/^kty81120/, { r25Tolerance: 0.02, assumed: ["r25Tolerance"] }],
  [/^kty84/, { r25Tolerance: 0.03, assumed: ["r25Tolerance"] }],
  [/^kty/, { r25Tolerance: 0.01, assumed: ["r25Tolerance"] }],
];

/** What the part's ordering code says, over what is known of its series. */
export function soldTolerances({ name, sensor }: Part): SoldTolerances {
  const key = partKey(name);
  if (sensor.type === "beta") {
    const [, , , r25Letter, , betaLetter] = SPELT_NUMBER.exec(key) ?? [];
    return { r25Tolerance: LETTERS[r25Letter], ...(betaLetter && { betaTolerance: LETTERS[betaLetter] }) };
  }
  const { assumed = [], ...figures } = series().find(([start]) => start.test(stemOf(name)))?.[1] ?? {};
  const r25Tolerance = LETTERS[R25_LETTER.exec(key)?.[1] ?? ""];
  // β's tolerance in Murata's looser grades varies with the part.
  if (key.includes("ncp") && r25Tolerance > 0.01) {
    return { ...figures, r25Tolerance, betaTolerance: 0.03, assumed: ["betaTolerance"] };
  }
  const open = assumed.filter((figure) => !(r25Tolerance && figure === "r25Tolerance"));
  return { ...figures, ...(r25Tolerance && { r25Tolerance }), ...(open.length > 0 && { assumed: open }) };
}
