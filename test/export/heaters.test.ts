// A printer's hotend and bed have unlike sensors, and each curve must reach its own heater.
import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { toFirmware } from "../../src/export/index.js";
import { exportChannels } from "../../src/jobs/export.js";
import { scratch, thermistry } from "../support/cli.js";
import { program } from "../support/outside.js";
import { klipperSections, printer, READERS } from "./firmwares.js";

const channelOf = (r25, beta, fixedOhms, rangeC) => ({
  sensor: { type: "beta", r25, beta },
  circuit: { type: "divider", side: "low", fixedOhms },
  input: { type: "counts", bits: 12 },
  rangeC,
});
const HOTEND = channelOf(100_000, 4267, 4700, [20, 280]);
const BED = channelOf(10_000, 3435, 2200, [20, 120]);

const exported = (target, name, channel, options = {}) =>
  exportChannels({ target, channels: [{ name, channel }], options });
const pinWarnings = ({ issues }) => issues.filter(({ field }) => field === "pin").map(({ code }) => code);

function expectToRead(celsiusAt, { sensor: { r25, beta }, circuit, rangeC }) {
  for (let celsius = rangeC[0]; celsius <= rangeC[1]; celsius += 20) {
    const ohms = r25 * Math.exp(beta * (1 / (celsius + 273.15) - 1 / 298.15));
    expect(celsiusAt(ohms / (ohms + circuit.fixedOhms))).toBeCloseTo(celsius, 2);
  }
}

/** Each TEMP_SENSOR_ of Marlin's Configuration.h, with the start of its names in Configuration_adv.h. */
const MARLIN_HEATERS = { 0: "HOTEND0", 1: "HOTEND1", BED: "BED", CHAMBER: "CHAMBER" };

/** The heaters that the text gives a custom thermistor, as a C preprocessor finds them. */
function marlinHeaters(context, text) {
  const uses = Object.entries(MARLIN_HEATERS).map(([sensor, prefix]) => {
    const names = ["PULLUP_RESISTOR_OHMS", "RESISTANCE_25C_OHMS", "BETA", "SH_C_COEFF"];
    return `#if TEMP_SENSOR_${sensor} == 1000\n["${prefix}", ${names.map((name) => `${prefix}_${name}`)}]\n#endif\n`;
  });
  const input = text + uses.join("");
  const lines = String(execFileSync(program(context, "gcc"), ["-E", "-P", "-Werror", "-xc", "-"], { input }));
  const rows = JSON.parse(`[${lines.trim().split(/\n+/)}]`);
  return Object.fromEntries(rows.map(([heater, ...numbers]) => [heater, printer(...numbers)]));
}

test.for([
  ["marlin", "hotend", "bed", {}],
  ["marlin", "T0", "Heated Bed", {}],
  ["marlin", "hotend0", "bed", { name: "plate" }],
  ["marlin-beta", "nozzle", "sensor", { pin: "bed" }],
])("%s puts %s on the hotend and %s on the bed, given %j", ([target, hotend, bed, options], context) => {
  const text = exported(target, hotend, HOTEND).text + exported(target, bed, BED, options).text;
  const heaters = marlinHeaters(context, text);
  expect(Object.keys(heaters)).toEqual(["HOTEND0", "BED"]);
  expectToRead(heaters.HOTEND0, HOTEND);
  expectToRead(heaters.BED, BED);
});

test("Klipper reads each pin with its own sensor's curve, from one printer.cfg", () => {
  const results = [
    exported("klipper", "hotend", HOTEND, { pin: "PA0" }),
    exported("klipper", "Heated Bed", BED, { pin: "PC4" }),
  ];
  expect(results.flatMap(pinWarnings)).toEqual([]);
  const sections = results.flatMap(({ text }) => text.split(/^(?=\[)/m));
  // A heater names its type, which a section above it must define.
  function curveOn(pin) {
    const at = sections.findIndex((text) => klipperSections(text).temperature_sensor?.sensor_pin === pin);
    const type = klipperSections(sections[at]).temperature_sensor.sensor_type;
    const defining = sections.slice(0, at).filter((text) => klipperSections(text).thermistor?.name === type);
    expect(defining).toHaveLength(1);
    return READERS.klipper(defining[0] + sections[at]);
  }
  expectToRead(curveOn("PA0"), HOTEND);
  expectToRead(curveOn("PC4"), BED);
});

test.for([
  ["bed", undefined, "BED", false],
  ["Chamber", undefined, "CHAMBER", false],
  ["hotend1", undefined, "HOTEND1", false],
  ["extruder", undefined, "HOTEND0", false],
  ["bed", "top", "BED", false],
  ["sensor", "bed", "BED", false],
  ["bed", "hotend1", "HOTEND1", true],
  ["Heated Bed", undefined, "BED", true],
  ["hotbed", undefined, "BED", true],
  ["enclosure air", undefined, "CHAMBER", true],
  ["Hot end 1", undefined, "HOTEND1", true],
  ["T0", undefined, "HOTEND0", true],
  ["sensor", undefined, "HOTEND0", true],
  ["embedded", undefined, "HOTEND0", true],
])("Marlin takes channel %s, named %s, for %s; in doubt: %s", ([channelName, name, heater, isInDoubt]) => {
  const result = exported("marlin", channelName, BED, { name });
  expect(/#define (\w+)_BETA/.exec(result.text)[1]).toBe(heater);
  expect(pinWarnings(result)).toEqual(isInDoubt ? ["heater-assumed"] : []);
});

test.for([
  ["klipper", ["bed", "Heated Bed", "chamber", "hotend1", "T0"], ["sensor", "board"]],
  ["reprap", ["bed", "Heated Bed", "chamber", "hotend1", "T0", "sensor"], []],
  ["esphome", [], ["bed"]],
])("%s doubts its example pin for %j", ([target, doubted, others]) => {
  const isDoubted = (name) => pinWarnings(toFirmware(BED, { target, name })).includes("heater-assumed");
  expect([...doubted, ...others].filter(isDoubted)).toEqual(doubted);
});

test.for([
  [{ pin: "bedtemp" }, 'S0 P"bedtemp"', []],
  [{ pin: "e0temp" }, 'S1 P"e0temp"', []],
  [{ pin: "duex.e2temp" }, 'S3 P"duex.e2temp"', []],
  [{ pin: "temp1" }, 'S1 P"temp1"', []],
  [{ pin: "121.temp0" }, 'S0 P"121.temp0"', ["sensor-number-assumed"]],
  [{ name: "hotend" }, 'S1 P"temp1"', ["heater-assumed"]],
])("RepRapFirmware, given %j, defines sensor %s", ([options, words, codes]) => {
  const result = toFirmware(HOTEND, { target: "reprap", ...options });
  expect([/^M308 (\S+ \S+)/m.exec(result.text)[1], pinWarnings(result)]).toEqual([words, codes]);
});

test("the command warns of a guessed heater, and names the flag that settles it", () => {
  const cwd = scratch({ "rig.json": JSON.stringify({ version: 1, channels: { "heated bed": BED } }) });
  const guessed = thermistry("export --to marlin --profile rig.json", { cwd });
  expect(guessed.stderr).toMatch(/warning: bed is only a guess .*; pass --pin\n$/);
  const told = thermistry("export --to marlin --profile rig.json --pin bed", { cwd });
  expect([told.stdout, told.stderr]).toEqual([guessed.stdout, ""]);
});
