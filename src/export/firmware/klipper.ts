// Klipper: a [thermistor] of three points or a Beta, or an [adc_temperature] table. It computes in float64.

import { anyResistance, EXACT, type FieldUse, FOLDED, refused } from "../../model/export-fields.js";
import { IEC_60751, quadraticCelsius } from "../../model/sensors/platinum.js";
import { fullScaleOf } from "../../model/transfer.js";
import { evaluateSpline, linearSpline } from "../../numeric/spline.js";
import { unsupported } from "../../settings/errors.js";
import { type Issue, issue } from "../../settings/issue.js";
import type { Circuit, RangeC } from "../../settings/types.js";
import { type Divider, seenCurve, worstErrorC } from "./divider.js";
import { chooseFormula, formulaCelsius, formulaOfBeta, formulaOfPoints } from "./formula.js";
import { isHeated } from "./heater.js";
import { plain } from "./numbers.js";
import { fitPinTable, isOnDivider, type PinModel, pinSignalOf } from "./pin-table.js";
import { bareErrorC, barePlatinumFields, platinumR0 } from "./platinum.js";
import { chooseKnots, DEFAULT_TABLE_ERROR_C, type Knot } from "./table.js";
import type { Driver, Firmware, Naming, Snippet, SnippetRequest } from "./target.js";

interface Section extends Pick<Snippet, "maxErrorC" | "fields"> {
  kind: "thermistor" | "adc_temperature";
  settings: string[];
  /** Klipper takes this off the resistance first. Its tables have no such setting. */
  inlineOhms: number;
  celsius(ohms: number): number;
}

/** Past this, a table is worth its length. */
const FORMULA_LIMIT_C = 0.5;
const MAX_TABLE_POINTS = 999;
const MAX31865_FULL_SCALE = 2 ** 15;

const numbered = (points: readonly Knot[], key = "resistance"): string[] =>
  points.flatMap(([celsius, value], i) => [
    `temperature${i + 1}: ${plain(celsius)}`,
    `${key}${i + 1}: ${plain(value)}`,
  ]);

function thermistorSection(divider: Divider): Section | undefined {
  const { seriesOhms = 0 } = divider.circuit;
  const curve = seenCurve(divider, { seriesOhms });
  // A pull-down across the sensor can hide all of the inline resistor, and Klipper would take the logarithm of the rest.
  if (!(curve.points[0][1] > (curve.points.at(-1)?.[1] ?? 0) && curve.points.every(([, ohms]) => ohms > 0)))
    return undefined;
  const chosen = chooseFormula(curve, (settings) => {
    const formula = settings.c === 0 ? formulaOfBeta(settings) : formulaOfPoints(settings);
    // Given three points whose cubic term is not positive, Klipper would drop the middle one.
    return settings.c === 0 || formula.c > 0 ? (ohms) => formulaCelsius(formula, ohms) : undefined;
  });
  if (!chosen) return undefined;
  const settings =
    chosen.c === 0 ? [...numbered([[25, chosen.r25]]), `beta: ${plain(chosen.beta)}`] : numbered(chosen.points);
  return { ...chosen, kind: "thermistor", settings, inlineOhms: seriesOhms };
}

function tableSection(divider: Divider, errorC: number): Section {
  const curve = seenCurve(divider, {});
  const knots = chooseKnots(curve, errorC, { wholeOhms: false });
  if (knots.length < 2 || knots.length > MAX_TABLE_POINTS) {
    throw unsupported(
      "rangeC",
      `does not fit a Klipper table of 2 to ${MAX_TABLE_POINTS} points; narrow it, or allow more error`,
    );
  }
  const byOhms = [...knots].sort((a, b) => a[1] - b[1]);
  const knotOhms = byOhms.map(([, ohms]) => ohms);
  const line = linearSpline(
    knotOhms,
    byOhms.map(([celsius]) => celsius),
  );
  const celsius = (ohms: number): number => evaluateSpline(line, ohms);
  const maxErrorC = worstErrorC(curve, celsius, knotOhms);
  return {
    kind: "adc_temperature",
    settings: numbered(knots),
    inlineOhms: 0,
    celsius,
    maxErrorC,
    fields: { "circuit.seriesOhms": FOLDED },
  };
}

function temperatureSensor({ name, pin }: Naming, type: string, rangeC: RangeC, settings: string[]): string[] {
  const [coldC, hotC] = rangeC.map((celsius) => plain(Number(celsius.toFixed(2))));
  return [
    "# Set the pin. For a heater, move these settings to its section, but keep its own min_temp and max_temp.",
    `[temperature_sensor ${name}]`,
    `sensor_type: ${type}`,
    `sensor_pin: ${pin}`,
    ...settings,
    `min_temp: ${coldC}`,
    `max_temp: ${hotC}`,
  ];
}

const extrapolationIssue = (): Issue =>
  issue(
    "table-extrapolated",
    "past the table's ends Klipper extrapolates in a straight line, so keep min_temp and max_temp within it",
  );

function write({ divider, name, pin, maxErrorC }: SnippetRequest): Snippet {
  const { circuit, model } = divider;
  const formula = thermistorSection(divider);
  const section =
    formula && formula.maxErrorC <= (maxErrorC ?? FORMULA_LIMIT_C)
      ? formula
      : tableSection(divider, maxErrorC ?? DEFAULT_TABLE_ERROR_C);
  const { kind, settings, inlineOhms, celsius } = section;
  const tableIssues = [
    issue("table-fallback", "Klipper's thermistor formula cannot follow this curve closely enough, so this is a table"),
    extrapolationIssue(),
  ];
  return {
    maxErrorC: section.maxErrorC,
    fields: section.fields,
    celsiusOfCount: (count, bits) => celsius((circuit.fixedOhms * count) / (2 ** bits - 1 - count) - inlineOhms),
    issues: kind === "thermistor" ? [] : tableIssues,
    lines: [
      "# Keep this section above the first heater or sensor that uses it.",
      `[${kind} ${name}]`,
      ...settings,
      "",
      ...temperatureSensor({ name, pin }, name, model.rangeC, [
        `pullup_resistor: ${plain(circuit.fixedOhms)}`,
        ...(inlineOhms > 0 ? [`inline_resistor: ${plain(inlineOhms)}`] : []),
      ]),
    ],
  };
}

/** Klipper divides each voltage by adc_voltage, and so counts will do for both. */
function writeVoltages(model: PinModel, naming: Naming, errorC?: number): Snippet {
  const signal = pinSignalOf(model);
  const { knots, maxErrorC, rangeC, issues } = fitPinTable(model, signal, errorC, MAX_TABLE_POINTS);
  return {
    maxErrorC,
    rangeC,
    issues: [...issues, extrapolationIssue()],
    lines: [
      "# Keep this section above the first heater or sensor that uses it.",
      ...(signal.isCounts ? ["# The voltages are in counts, and so is adc_voltage."] : []),
      `[adc_temperature ${naming.name}]`,
      ...numbered(knots, "voltage"),
      "",
      ...temperatureSensor(naming, naming.name, rangeC, [`adc_voltage: ${plain(signal.most)}`]),
    ],
  };
}

type RatioCircuit = Extract<Circuit, { type: "ratio" }>;

const notMax31865 = (): FieldUse =>
  refused("input", "must be 15-bit counts at a gain of 1, as Klipper reads a ratio circuit only with a MAX31865");

/** Klipper solves the standard's quadratic, and so leaves out the term for temperatures below 0 °C. */
const max31865: Driver = {
  title: "Klipper's MAX31865",
  suits: (model) => platinumR0(model) > 0 && model.circuit.type === "ratio",
  fields: {
    ...barePlatinumFields(),
    "circuit.type": EXACT,
    "circuit.referenceOhms": EXACT,
    "circuit.gain": ({ value }) => (value === 1 ? EXACT : notMax31865()),
    "input.type": ({
      model: {
        channel: { input },
      },
    }) => (input?.type === "counts" && fullScaleOf(input) === MAX31865_FULL_SCALE ? EXACT : notMax31865()),
    "input.fullScale": EXACT,
  },
  write(model, naming) {
    const r0 = platinumR0(model);
    return {
      maxErrorC: bareErrorC(model, (ohms) => quadraticCelsius(IEC_60751, ohms / r0 - 1)),
      lines: temperatureSensor(naming, "MAX31865", model.rangeC, [
        `rtd_nominal_r: ${plain(r0)}`,
        `rtd_reference_r: ${plain((model.circuit as RatioCircuit).referenceOhms)}`,
        "# Set this to match the probe, and add the board's spi_bus.",
        "rtd_num_of_wires: 2",
      ]),
    };
  },
};

export const klipper: Firmware = {
  title: "Klipper",
  comment: "#",
  pin: {
    default: () => "PA0",
    // A temperature_sensor drives nothing, but a heater's section takes its pin.
    isInDoubt: (heater) => isHeated(heater?.slot),
    pattern: /^(\w+:)?\w[\w.]*$/,
    allowed: "a pin such as PA0 or toolhead:gpio26",
  },
  fields: { "sensor.type": anyResistance, "circuit.seriesOhms": EXACT },
  drivers: [max31865],
  pinTable: { suits: (model) => !isOnDivider(model), write: writeVoltages },
  write,
};
