// Every kind of sensor, circuit and input: its fields, and the values that it starts with.
import type { Circuit, Input, Sensor } from "../../index.js";
import type { Field } from "../form/values.js";

export interface Shape {
  label: string;
  /** Paths are within the sensor, circuit or input. */
  fields: Field[];
  start: object;
  /** What the fields mean, where makers differ. */
  formula?: string;
}

const ohms = (path: string, label: string, empty?: string): Field => ({ path, label, unit: "Ω", empty });
const coefficients = (names: string, empty?: string): Field[] =>
  [...names].map((name) => ({ path: name, label: name.toUpperCase(), empty, wide: true }));

const CURVE_REFERENCE = ohms("referenceOhms", "Reference R", "1");
const GAIN: Field = { path: "gain", label: "Gain", empty: "1" };
const HALF_BRIDGE: Field[] = [
  {
    path: "side",
    label: "Sensor position",
    choices: Object.entries({ low: "To ground, with a pull-up", high: "To supply, with a pull-down" }),
    wide: true,
  },
  ohms("fixedOhms", "Fixed resistor"),
  { path: "supplyVolts", label: "Supply", unit: "V", empty: "not given" },
];

/** Coefficients start empty, since no guess at them is safe. */
export const SENSORS: Record<Sensor["type"], Shape> = {
  beta: {
    label: "NTC: R25 and β",
    fields: [ohms("r25", "R25"), { path: "beta", label: "β", unit: "K" }],
    start: { r25: 10_000, beta: 3950 },
  },
  "steinhart-hart": {
    label: "NTC: Steinhart-Hart",
    formula: "1/T = A + B·L + C·L³, with T in kelvin and L = ln(R / reference R).",
    fields: [...coefficients("abc"), CURVE_REFERENCE],
    start: {},
  },
  "steinhart-hart-4": {
    label: "NTC: four terms",
    formula:
      "1/T = A + B·L + C·L² + D·L³, with T in kelvin and L = ln(R / reference R). Where a datasheet has ln(R/R25), the reference is R25.",
    fields: [...coefficients("abcd"), CURVE_REFERENCE],
    start: {},
  },
  table: {
    label: "Resistance table",
    fields: [{ path: "points", label: "Points (°C, Ω)", kind: "pairs", unit: "Ω", empty: "0, 32650\n25, 10k" }],
    start: {},
  },
  platinum: {
    label: "Platinum RTD",
    fields: [ohms("r0", "R0"), ...coefficients("abc", "IEC 60751")],
    start: { r0: 100 },
  },
  digital: {
    label: "Digital register",
    fields: [
      { path: "format", label: "Format", choices: ["ds18b20", "lm75", "tmp117"].map((id) => [id, id.toUpperCase()]) },
    ],
    start: { format: "ds18b20" },
  },
};

export const CIRCUITS: Record<Circuit["type"], Shape & { inputs: Input["type"][] }> = {
  divider: {
    label: "Voltage divider",
    fields: HALF_BRIDGE,
    start: { side: "low", fixedOhms: 10_000 },
    inputs: ["counts", "volts"],
  },
  bridge: {
    label: "Wheatstone bridge",
    fields: [...HALF_BRIDGE, ohms("topOhms", "Top resistor"), ohms("bottomOhms", "Bottom resistor"), GAIN],
    start: { side: "low", fixedOhms: 10_000, topOhms: 10_000, bottomOhms: 10_000, supplyVolts: 3.3 },
    inputs: ["counts", "volts"],
  },
  current: {
    label: "Current source",
    fields: [{ path: "amps", label: "Current", unit: "A" }, GAIN],
    start: { amps: 100e-6 },
    inputs: ["counts", "volts"],
  },
  ratio: {
    label: "Ratio, as in MAX31865",
    fields: [ohms("referenceOhms", "Reference resistor"), GAIN],
    start: { referenceOhms: 430 },
    inputs: ["counts"],
  },
  astable: {
    label: "555 timer",
    fields: [
      { path: "position", label: "Sensor position", choices: Object.entries({ a: "Ra", b: "Rb" }), wide: true },
      ohms("fixedOhms", "Fixed resistor"),
      { path: "farads", label: "Capacitor", unit: "F" },
    ],
    start: { position: "b", fixedOhms: 10_000, farads: 100e-9 },
    inputs: ["hertz", "ticks"],
  },
  direct: { label: "Resistance meter", fields: [], start: {}, inputs: ["ohms"] },
};

export const INPUTS: Record<Input["type"], Shape> = {
  counts: {
    label: "ADC counts",
    fields: [
      { path: "bits", label: "Bits" },
      { path: "referenceVolts", label: "ADC reference", unit: "V", empty: "ratiometric" },
    ],
    start: { bits: 12 },
  },
  volts: { label: "Volts", fields: [{ path: "scale", label: "A reading of 1 is", unit: "V", empty: "1" }], start: {} },
  ohms: { label: "Ohms", fields: [ohms("scale", "A reading of 1 is", "1")], start: {} },
  hertz: { label: "Frequency", fields: [], start: {} },
  ticks: {
    label: "Timer ticks in a period",
    fields: [
      { path: "clockHz", label: "Timer clock", unit: "Hz" },
      { path: "bits", label: "Timer bits", empty: "no limit" },
    ],
    start: { clockHz: 1e6, bits: 16 },
  },
};

export const WIRING_FIELDS: Field[] = [
  ohms("circuit.seriesOhms", "In series", "none"),
  ohms("circuit.parallelOhms", "In parallel", "none"),
];
export const LOAD_FIELD: Field = ohms("circuit.loadOhms", "Load", "none");

export const ADC_FIELDS: Field[] = [
  { path: "input.fullScale", label: "Full scale", empty: "from the bits" },
  { path: "input.signed", label: "Signed", kind: "flag" },
  { path: "input.correction", label: "Correction (count, V)", kind: "pairs", unit: "V", empty: "none" },
];

export const RANGE_FIELDS: Field[] = [
  { path: "rangeC[0]", label: "Coldest", unit: "°C" },
  { path: "rangeC[1]", label: "Hottest", unit: "°C" },
];

export const HEATING_FIELDS: Field[] = [
  { path: "selfHeating.wattsPerC", label: "Self-heating constant", unit: "W/°C", empty: "off" },
  { path: "selfHeating.duty", label: "Time powered", unit: "%", empty: "100" },
];

export const SIGNAL_FIELDS: Field[] = [
  { path: "offsetC", label: "Offset", unit: "°C", empty: "0" },
  { path: "average", label: "Readings averaged", empty: "1" },
  { path: "lowPass.cutoffHz", label: "Low-pass cutoff", unit: "Hz", empty: "off" },
  { path: "lowPass.sampleHz", label: "Sample rate", unit: "Hz" },
  { path: "latchFaults", label: "Latch faults", kind: "flag", wide: true },
];
