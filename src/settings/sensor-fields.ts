// The fields of each type of sensor. src/model/sensors/ has their curves.
import { CELSIUS, type Fields, NUMBER, type OfType, OHMS, POSITIVE, type VariantType } from "./field.js";
import type { Sensor } from "./types.js";

export const MAX_TABLE_POINTS = 10_000;
const MAX_COEFFICIENTS = 16;

const COEFFICIENT = { ...NUMBER, wide: true, required: true } as const;
const STEINHART_HART = {
  a: { ...COEFFICIENT, label: "A", help: "Steinhart-Hart's constant term, or platinum's A" },
  b: { ...COEFFICIENT, label: "B", help: "the coefficient of ln R, or platinum's B" },
  c: {
    ...COEFFICIENT,
    label: "C",
    help: "the third coefficient; beside R25 and β, the C of Marlin and RepRapFirmware",
  },
} as const;
const CURVE_REFERENCE = {
  ...OHMS,
  label: "Reference R",
  help: "the coefficients are for ln(R / this)",
  default: 1,
  flag: "sensor-reference-ohms",
} as const;
const R0 = { ...OHMS, label: "R0", help: "a platinum or nickel sensor's resistance at 0 °C", required: true } as const;
const PLATINUM_COEFFICIENT = { ...NUMBER, unset: "IEC 60751", wide: true } as const;

const QUANTITY = {
  kind: "choice",
  choices: ["ohms", "volts", "reading"],
  labels: { ohms: "Ohms", volts: "Volts", reading: "The bare reading" },
  label: "A curve of",
  help: "what a table or polynomial turns into °C: ohms, volts or reading",
  placeholder: "quantity",
  wide: true,
} as const;
const SPAN = {
  kind: "pair",
  of: [NUMBER, NUMBER],
  help: "the lowest and highest ohms, volts or reading for which a polynomial or formula holds",
  placeholder: "low:high",
  wide: true,
} as const;

export const SENSOR_TYPES: { [Type in Sensor["type"]]: VariantType<Fields<OfType<Sensor, Type>>> } = {
  beta: {
    label: "NTC: R25 and β",
    help: "an NTC thermistor, by its R25 and β",
    fields: {
      r25: { ...OHMS, label: "R25", help: "resistance at 25 °C", required: true },
      beta: { ...POSITIVE, unit: "kelvin", label: "β", help: "the Beta model's β", required: true },
    },
  },
  "steinhart-hart": {
    label: "NTC: Steinhart-Hart",
    help: "an NTC thermistor, by three coefficients",
    equation: "1/T = A + B·L + C·L³, with T in kelvin and L = ln(R / reference R).",
    fields: { ...STEINHART_HART, referenceOhms: CURVE_REFERENCE },
  },
  "steinhart-hart-4": {
    label: "NTC: four terms",
    help: "an NTC thermistor, by four coefficients",
    equation:
      "1/T = A + B·L + C·L² + D·L³, with T in kelvin and L = ln(R / reference R). Where a datasheet has ln(R/R25), the reference is R25.",
    fields: {
      ...STEINHART_HART,
      d: { ...COEFFICIENT, label: "D", help: "the coefficient of (ln R)³, where there are four" },
      referenceOhms: CURVE_REFERENCE,
    },
  },
  table: {
    label: "Table",
    help: "a smooth curve through every row of a table",
    fields: {
      points: {
        kind: "list",
        of: { kind: "pair", of: [CELSIUS, { ...NUMBER, unit: "ohms" }], expected: "a pair of numbers: °C, then ohms" },
        min: 2,
        max: MAX_TABLE_POINTS,
        label: "Points",
        help: "the rows of a table",
        example: "\n0, 32650\n25, 10k",
        required: true,
      },
      of: { ...QUANTITY, default: "ohms" },
    },
  },
  platinum: {
    label: "Platinum RTD",
    help: "a platinum RTD, by Callendar-Van Dusen",
    fields: {
      r0: R0,
      a: { ...PLATINUM_COEFFICIENT, above: 0, label: "A", help: "in 1/°C" },
      b: { ...PLATINUM_COEFFICIENT, label: "B", help: "in 1/°C²" },
      c: { ...PLATINUM_COEFFICIENT, label: "C", help: "in 1/°C⁴, used below 0 °C" },
    },
  },
  nickel: {
    label: "Nickel RTD",
    help: "a nickel RTD",
    fields: {
      r0: R0,
      curve: {
        kind: "choice",
        choices: ["din43760", "tk5000"],
        labels: { din43760: "DIN 43760 (6180 ppm/K)", tk5000: "TK5000 (5000 ppm/K)" },
        label: "Curve",
        help: "a nickel sensor's curve: din43760 or tk5000",
        flag: "nickel-curve",
        wide: true,
        required: true,
      },
    },
  },
  polynomial: {
    label: "Polynomial",
    help: "°C as a polynomial",
    equation: "°C = c0 + c1·x + c2·x² + …, where x is the ohms, the volts or the bare reading.",
    fields: {
      coefficients: {
        kind: "list",
        of: NUMBER,
        min: 2,
        max: MAX_COEFFICIENTS,
        label: "Coefficients",
        help: "°C as a polynomial, c0 first; it needs a span",
        example: "c0, c1, …",
        flag: "polynomial",
        placeholder: "c0,c1,…",
        wide: true,
        required: true,
      },
      span: { ...SPAN, label: "Span of x", example: "0, 4095", required: true },
      of: { ...QUANTITY, default: "reading" },
    },
  },
  formula: {
    label: "Your own formula",
    help: "your own formula",
    equation: "It gives °C from one of R (ohms), V (volts, before any amplifier) and x (the bare reading).",
    fields: {
      celsius: {
        kind: "text",
        label: "Formula",
        help: "your own formula, which gives °C from R (ohms), V (volts) or x (the reading)",
        example: "1/(1/298.15 + ln(R/10e3)/3950) - 273.15",
        flag: "formula",
        wide: true,
        required: true,
      },
      parameters: {
        kind: "record",
        of: NUMBER,
        expected: "an object of names and their numbers",
        label: "Parameters",
        help: "the value of a name in the formula; there may be several",
        example: "a=1.1e-3; b=2.3e-4",
        flag: "parameter",
        placeholder: "name=number",
        wide: true,
      },
      span: { ...SPAN, label: "Span of R, V or x", unset: "found by search" },
    },
  },
  digital: {
    label: "Digital register",
    help: "a chip whose 16-bit register word is the reading",
    fields: {
      format: {
        kind: "choice",
        choices: ["ds18b20", "lm75", "lm75-9bit", "tmp117"],
        labels: { "lm75-9bit": "LM75, top 9 bits" },
        label: "Format",
        help: "the chip: ds18b20, lm75, lm75-9bit or tmp117",
        exports: "not-a-resistance",
        hidden: true,
        required: true,
      },
    },
  },
  thermocouple: {
    label: "Thermocouple",
    help: "a thermocouple, by NIST's ITS-90 functions",
    fields: {
      letter: {
        kind: "choice",
        choices: ["B", "E", "J", "K", "N", "R", "S", "T"],
        label: "Type",
        help: "the thermocouple's type: B, E, J, K, N, R, S or T",
        exports: "not-a-resistance",
        hidden: true,
        required: true,
      },
    },
  },
};
