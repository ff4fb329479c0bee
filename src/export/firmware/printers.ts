// Marlin and RepRapFirmware take R25, "beta" (which is 1/b) and C, and compute in f32.

import type { AnalogueModel } from "../../model/channel.js";
import { IEC_60751, PLATINUM_RANGE_C, platinumRise } from "../../model/sensors/platinum.js";
import { evaluateSpline, linearSpline } from "../../numeric/spline.js";
import { ZERO_C_IN_K } from "../../read/units/temperature.js";
import { unsupported } from "../../settings/errors.js";
import { type Issue, issue } from "../../settings/issue.js";
import { phrase, term } from "../../settings/phrase.js";
import { type Divider, type DividerCircuit, type SeenCurve, seenCurve, worstErrorC } from "./divider.js";
import {
  type ChosenFormula,
  chooseFormula,
  type FormulaSettings,
  PER_KELVIN_AT_25_C,
  turningIssues,
} from "./formula.js";
import { hotendNumber, MARLIN_SLOTS } from "./heater.js";
import { plain, toF32Digits } from "./numbers.js";
import { bareErrorC, barePlatinumFields, platinumR0 } from "./platinum.js";
import type { Driver, Firmware, Naming, Snippet, SnippetRequest } from "./target.js";

const f32 = Math.fround;

/** Marlin sums 16 readings, or takes one where the board filters its ADC. */
const MARLIN_OVERSAMPLINGS = [16, 1];
const MARLIN_HOTTEST_C = 999;
/** RepRapFirmware reports an open sensor where it is both colder than this and over 100 times the pull-up. */
const REPRAP_COLDEST_CONNECTED_C = -5;
/** RepRapFirmware interpolates a PT100's resistance, in hundredths of an ohm, between these temperatures. */
const REPRAP_TABLE = { coldestC: -100, stepC: 10 };
/** A calibrated PT1000 is well within this of 1000 ohms. */
const R0_SLACK_OHMS = 100;

function celsiusInF32({ r25, beta, c }: FormulaSettings): (ohms: number) => number {
  const b = f32(1 / f32(beta));
  const rise = (ohms: number): number => {
    const log = f32(Math.log(f32(ohms)));
    return f32(f32(b * log) + f32(f32(c) * f32(log ** 3)));
  };
  const a = f32(PER_KELVIN_AT_25_C - rise(r25));
  return (ohms) => f32(f32(1 / f32(a + rise(ohms))) - ZERO_C_IN_K);
}

function fitPrinter(
  divider: Divider,
  hottestC = Infinity,
  takesC = true,
): { curve: SeenCurve; formula: ChosenFormula } {
  const curve = seenCurve(divider, {});
  const formula = chooseFormula(curve, (settings) => {
    if (settings.c !== 0 && !takesC) return undefined;
    const celsius = celsiusInF32(settings);
    return (ohms) => Math.min(celsius(ohms), hottestC);
  });
  if (!formula) throw unsupported("sensor", `has a curve that ${divider.title}'s formula cannot follow`);
  return { curve, formula };
}

const betaNote = ({ c }: FormulaSettings, comment: string): string[] =>
  c === 0 ? [] : [`${comment} With C set, "beta" is 1/b of Steinhart-Hart, and not the datasheet's value.`];

const parameters = ({ r25, beta, c }: FormulaSettings, pullUpOhms: number): string =>
  `T${plain(r25)} B${plain(beta)} C${plain(c)} R${plain(pullUpOhms)}`;

/** Before its pull request 24428, Marlin starts with a C of 0 whatever is defined, though M305 can set it. */
function ignoredCIssue(curve: SeenCurve, formula: FormulaSettings, settable: boolean): Issue {
  const withoutC = celsiusInF32({ ...formula, c: 0 });
  const [hotC, hotOhms] = curve.points[curve.points.length - 1];
  const [trueC, shownC] = [hotC, withoutC(hotOhms)].map((celsius) => Number(celsius.toFixed(1)));
  const errorC = Math.ceil(10 * worstErrorC(curve, withoutC)) / 10;
  const harm = `ignores C and is up to ${errorC} °C off (${trueC} °C reads as ${shownC})`;
  const advice = phrase`${settable ? "send the snippet's M305 line and M500, or " : ""}export to ${term("marlin-beta")}`;
  return issue(
    "coefficient-ignored",
    phrase`if the stock Configuration_adv.h has no SH_C_COEFF line, that Marlin ${harm}; then ${advice}`,
  );
}

function writeMarlin({ divider, pin }: SnippetRequest, takesC: boolean): Snippet {
  const { curve, formula } = fitPrinter(divider, MARLIN_HOTTEST_C, takesC);
  const { fixedOhms } = divider.circuit;
  const slot = pin.toUpperCase();
  const settable = fixedOhms >= 1 && fixedOhms <= 1e6 && formula.r25 >= 1 && formula.r25 <= 1e7;
  const m305 = `M305 P${slot === "HOTEND0" ? 0 : "<index>"} ${parameters(formula, fixedOhms)}`;
  return {
    maxErrorC: formula.maxErrorC,
    issues: [
      ...(formula.c === 0 ? [] : [ignoredCIssue(curve, formula, settable)]),
      ...turningIssues(formula, fixedOhms),
    ],
    celsiusOfCount: (count, bits) =>
      MARLIN_OVERSAMPLINGS.map((readings) => {
        const most = 2 ** bits * readings - 1;
        const raw = Math.min(count * readings, most - 1) + 0.5;
        return formula.celsius((fixedOhms * raw) / (most - raw));
      }),
    lines: [
      ...betaNote(formula, "//"),
      "// In Configuration.h, in place of the stock line:",
      `#define TEMP_SENSOR_${slot.replace("HOTEND", "")} 1000`,
      "// In Configuration_adv.h, in place of the stock lines:",
      `#define ${slot}_PULLUP_RESISTOR_OHMS ${plain(fixedOhms)}`,
      `#define ${slot}_RESISTANCE_25C_OHMS ${plain(formula.r25)}`,
      `#define ${slot}_BETA ${plain(formula.beta)}`,
      `#define ${slot}_SH_C_COEFF ${plain(formula.c)}`,
      settable
        ? `// Values saved in EEPROM win over these. To replace them, send M500 after: ${m305}`
        : "// Values saved in EEPROM win over these, until M502 and M500 reset all settings.",
    ],
  };
}

/** As Duet's own configurations count: the bed is 0, on bedtemp or temp0, and the first hotend is 1, on e0temp or temp1. */
function sensorNumber(pin: string): number {
  const hotend = /e(\d)_?temp$/i.exec(pin);
  return hotend ? Number(hotend[1]) + 1 : Number(/\d{1,2}$/.exec(pin)?.[0] ?? 0);
}

/** Any other pin, such as a tool board's temp0, says nothing of the sensor's number. */
function sensorNumberIssues(pin: string): Issue[] {
  if (/^(0\.|duex\.)?(bed_?temp|e\d_?temp|temp\d+)$/i.test(pin)) return [];
  const words = `S${sensorNumber(pin)} may be another heater's sensor; change it to the number that config.g gives this one`;
  return [issue("sensor-number-assumed", words, { field: "pin" })];
}

const m308 = ({ name, pin }: Naming, type: string, settings: string): string[] => [
  "; For config.g. Set S, the sensor's number, and P, its pin.",
  `M308 S${sensorNumber(pin)} P"${pin}" Y"${type}" A"${name}" ${settings}`,
];

function writeRepRap({ divider, name, pin }: SnippetRequest): Snippet {
  const { curve, formula } = fitPrinter(divider);
  const { fixedOhms } = divider.circuit;
  const lost = curve.points.findLast(
    ([celsius, ohms]) => celsius < REPRAP_COLDEST_CONNECTED_C && ohms > 100 * fixedOhms,
  );
  const falseOpen = lost
    ? [
        issue("false-fault", `RepRapFirmware reports an open sensor below about ${Math.round(lost[0])} °C`, {
          field: "rangeC",
        }),
      ]
    : [];
  return {
    maxErrorC: formula.maxErrorC,
    issues: [...sensorNumberIssues(pin), ...falseOpen, ...turningIssues(formula, fixedOhms)],
    celsiusOfCount: (count, bits) => formula.celsius((fixedOhms * count) / (2 ** bits - count)),
    lines: [...betaNote(formula, ";"), ...m308({ name, pin }, "thermistor", parameters(formula, fixedOhms))],
  };
}

function writePt1000(model: AnalogueModel, naming: Naming): Snippet {
  const r0 = platinumR0(model);
  const { coldestC, stepC } = REPRAP_TABLE;
  // The table's first entry is itself a short, and a reading is rounded to a tenth of an ohm.
  const leastC = coldestC + 0.1;
  if (model.rangeC[0] < leastC) {
    const reason = `RepRapFirmware reads a PT1000 only above ${coldestC} °C, and reports a short there`;
    throw unsupported("rangeC", `starts at ${model.rangeC[0]} °C, but ${reason}; start at ${leastC} or above`);
  }
  const tableC = Array.from({ length: (PLATINUM_RANGE_C[1] - coldestC) / stepC + 1 }, (_, i) => coldestC + stepC * i);
  const table = linearSpline(
    tableC.map((celsius) => Math.round(10_000 * (1 + platinumRise(IEC_60751, celsius)))),
    tableC,
  );
  // There is no setting for R0, but only its ratio to the pull-up matters.
  const { fixedOhms } = model.circuit as DividerCircuit;
  const pullUpOhms = toF32Digits((fixedOhms * 1000) / r0);
  const targetC = (ohms: number): number => evaluateSpline(table, (10 * ohms * pullUpOhms) / fixedOhms);
  // It also rounds to a tenth of an ohm. Half of that step is worth most at the hot end.
  const hotOhms = model.thermometer.ohms(model.rangeC[1]);
  const roundingC = targetC(hotOhms + 0.05) - targetC(hotOhms) + 0.001;
  return {
    maxErrorC: bareErrorC(model, targetC, roundingC),
    issues: sensorNumberIssues(naming.pin),
    lines: [
      ...(r0 === 1000 ? [] : [`; R is the ${plain(fixedOhms)} ohm pull-up, scaled for an R0 of ${plain(r0)} ohms.`]),
      ...m308(naming, "pt1000", `R${plain(pullUpOhms)}`),
    ],
  };
}

const pt1000: Driver = {
  title: "RepRapFirmware's PT1000",
  suits: (model) => Math.abs(platinumR0(model) - 1000) <= R0_SLACK_OHMS && model.circuit.type === "divider",
  fields: barePlatinumFields(),
  write: writePt1000,
};

export const marlin: Firmware = {
  title: "Marlin",
  comment: "//",
  pin: {
    default: (heater) => heater?.slot ?? "hotend0",
    isInDoubt: (heater) => !heater?.isCertain,
    pattern: new RegExp(`^(${MARLIN_SLOTS.join("|")})$`, "i"),
    choices: MARLIN_SLOTS,
    allowed: "one of hotend0 to hotend7, bed, chamber, cooler, probe, board, redundant",
  },
  write: (request) => writeMarlin(request, true),
};

/** With a C of 0, which every release computes alike. */
export const marlinBeta: Firmware = {
  ...marlin,
  title: "Marlin's Beta formula",
  write: (request) => writeMarlin(request, false),
};

export const reprap: Firmware = {
  title: "RepRapFirmware",
  comment: ";",
  pin: {
    default: (heater) => `temp${(hotendNumber(heater?.slot) ?? -1) + 1}`,
    // Each printer's config.g says which sensor a heater reads.
    isInDoubt: () => true,
    pattern: /^\w[\w.]*$/,
    allowed: "a pin such as temp0, e0temp or 121.temp0",
  },
  drivers: [pt1000],
  write: writeRepRap,
};
