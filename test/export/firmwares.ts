// Each target's exported text, parsed back and evaluated as that target does. Nothing here comes from src/.
// A reader returns a function from the divider's ratio (node over supply) to °C.
import { parse as parseYaml } from "yaml";

const f32 = Math.fround;
const K = 273.15;

/** By Cramer's rule. */
function throughThree(points) {
  const rows = points.map(([celsius, ohms]) => [1, Math.log(ohms), Math.log(ohms) ** 3, 1 / (celsius + K)]);
  const determinant = (...columns) => {
    const [[a, b, c], [d, e, f], [g, h, i]] = rows.map((row) => columns.map((column) => row[column]));
    return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  };
  return [determinant(3, 1, 2), determinant(0, 3, 2), determinant(0, 1, 3)].map((x) => x / determinant(0, 1, 2));
}

const throughBeta = ([celsius, ohms], beta) => [1 / (celsius + K) - Math.log(ohms) / beta, 1 / beta, 0];
const hart = ([a, b, c], ohms) => 1 / (a + b * Math.log(ohms) + c * Math.log(ohms) ** 3) - K;

/** Straight lines through [x, y] points, which go on past the ends. */
const lines = (points) => (x) => {
  const sorted = points.toSorted((a, b) => a[0] - b[0]);
  const above = sorted.findIndex(([each], i) => i > 0 && each > x);
  const [[x0, y0], [x1, y1]] = above < 0 ? sorted.slice(-2) : sorted.slice(above - 1);
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
};

export function klipperSections(text) {
  const sections = {};
  let section: Record<string, string>;
  for (const line of text.split("\n").map((each) => each.replace(/#.*/, "").trim())) {
    const header = /^\[(\w+) (\w+)\]$/.exec(line);
    if (header) {
      section = { name: header[2] };
      sections[header[1]] = section;
    } else if (line) {
      const [, key, value] = /^(\w+): (\S+)$/.exec(line);
      section[key] = value;
    }
  }
  return sections;
}

function klipper(text) {
  const { thermistor, adc_temperature: table, temperature_sensor: sensor } = klipperSections(text);
  const custom = thermistor ?? table;
  if (sensor.sensor_type !== custom.name) throw new Error("unknown sensor_type");
  const points = [];
  if ("voltage1" in custom) {
    for (let i = 1; `temperature${i}` in custom; i++)
      points.push([custom[`voltage${i}`] / sensor.adc_voltage, +custom[`temperature${i}`]]);
    return lines(points.filter(([share]) => share >= 0 && share <= 1));
  }
  for (let i = 1; `temperature${i}` in custom; i++)
    points.push([+custom[`temperature${i}`], +custom[`resistance${i}`]]);
  const ohmsAt = (ratio) => (sensor.pullup_resistor * ratio) / (1 - ratio);
  if (table) {
    if (sensor.inline_resistor) throw new Error("inline_resistor is not valid for a table");
    points.sort((a, b) => a[1] - b[1]);
    return (ratio) => {
      const above = points.findIndex(([, ohms], i) => i > 0 && ohms > ohmsAt(ratio));
      const [[t0, r0], [t1, r1]] = above < 0 ? points.slice(-2) : points.slice(above - 1);
      return t0 + ((t1 - t0) * (ohmsAt(ratio) - r0)) / (r1 - r0);
    };
  }
  let coefficients = custom.beta ? throughBeta(points[0], +custom.beta) : throughThree(points);
  if (!custom.beta && coefficients[2] <= 0) {
    const [[t1, r1], , [t3, r3]] = points;
    coefficients = throughBeta(points[0], Math.log(r1 / r3) / (1 / (t1 + K) - 1 / (t3 + K)));
  }
  return (ratio) => hart(coefficients, ohmsAt(ratio) - (sensor.inline_resistor ?? 0));
}

/** ESPHome takes no exponent before a unit. */
const withUnit = (text, unit) => Number(new RegExp(`^(-?\\d+(?:\\.\\d+)?)${unit}$`).exec(text.trim())[1]);

function filtered(value, filters = []) {
  return filters.reduce((x, { offset, lambda, calibrate_linear: table }) => {
    if (table) return f32(lines(table.datapoints.map((row) => row.split("->").map(Number)))(x));
    // These lambdas read the same in C++ and JavaScript.
    return f32(lambda ? new Function("x", "NAN", lambda)(x, NaN) : x + offset);
  }, value);
}

function esphome(text) {
  const [adc, resistance, ntc] = parseYaml(text, { version: "1.1" }).sensor;
  // A lone adc sensor is taken to have 12 bits and 3.3 V.
  if (!resistance) return (ratio) => filtered(f32(ratio * (adc.raw ? 4095 : 3.3)), adc.filters);
  if (resistance.sensor !== adc.id || ntc.sensor !== resistance.id) throw new Error("the sensors are not chained");
  const { calibration } = ntc;
  const pointOf = (line) => [withUnit(line.split("->")[1], "°C"), withUnit(line.split("->")[0], "Ohm")];
  const coefficients = Array.isArray(calibration)
    ? throughThree(calibration.map(pointOf))
    : throughBeta(
        pointOf(`${calibration.reference_resistance}->${calibration.reference_temperature}`),
        calibration.b_constant,
      );
  const [supply, resistor] = [withUnit(resistance.reference_voltage, "V"), withUnit(resistance.resistor, "Ohm")];
  return (ratio) => {
    const volts = ratio * supply;
    const share = { DOWNSTREAM: volts / (supply - volts), UPSTREAM: (supply - volts) / volts }[
      resistance.configuration
    ];
    const ohms = filtered(f32(share * resistor), resistance.filters);
    return filtered(f32(hart(coefficients.map(f32), ohms)), ntc.filters);
  };
}

export function printer(pullUp, r25, beta, c) {
  const cube = (x) => f32(f32(x * x) * x);
  const [b, log25] = [f32(1 / f32(beta)), f32(Math.log(f32(r25)))];
  const a = f32(f32(f32(1 / 298.15) - f32(b * log25)) - f32(f32(c) * cube(log25)));
  return (ratio) => {
    const log = f32(Math.log(f32((pullUp * ratio) / (1 - ratio))));
    return f32(f32(1 / f32(f32(a + f32(log * b)) + f32(f32(c) * cube(log)))) - f32(K));
  };
}

function marlin(text) {
  if (!/^#define TEMP_SENSOR_\w+ 1000$/m.test(text)) throw new Error("no custom thermistor is selected");
  const defined = (name) => Number(new RegExp(`^#define [A-Z]+\\d?_${name} (\\S+)$`, "m").exec(text)[1]);
  return printer(...["PULLUP_RESISTOR_OHMS", "RESISTANCE_25C_OHMS", "BETA", "SH_C_COEFF"].map(defined));
}

/** An E would start another word, so a number ends there. */
export const gcode = (line) => printer(...[..."RTBC"].map((word) => +new RegExp(` ${word}(-?[\\d.]+)`).exec(line)[1]));

/** A table of a PT100's hundredths of an ohm, at every 10 °C from -100 °C. */
function reprapPlatinum(pullUp) {
  const entry = (t) => Math.round(1e4 + 39.083 * t - 5.775e-3 * t * t - (t < 0 ? 4.183e-8 * (t - 100) * t ** 3 : 0));
  return (ratio) => {
    const hundredths = Math.round((10 * pullUp * ratio) / (1 - ratio));
    let below = -100;
    while (entry(below + 10) < hundredths) below += 10;
    return below + (10 * (hundredths - entry(below))) / (entry(below + 10) - entry(below));
  };
}

function reprap(text) {
  const [, type, settings] = /^M308 S\d+ P"[\w.]+" Y"(thermistor|pt1000)" A"\w+"(.*)$/m.exec(text);
  return type === "pt1000" ? reprapPlatinum(+/^ R([\d.]+)$/.exec(settings)[1]) : gcode(settings);
}

export function zephyrNode(text) {
  const source = text.replace(/\/\/.*/g, "");
  const cells = (name) => {
    const value = new RegExp(`\\s${name} =\\s([^;]+);`).exec(source)?.[1];
    // A negative cell needs brackets.
    return value
      ?.split(/[\s<>,]+/)
      .flatMap((cell) => (cell ? [+/^(?:\d+|\(-\d+\))$/.exec(cell)[0].replace(/[()]/g, "")] : []));
  };
  const flat = cells("zephyr,compensation-table");
  return {
    table: flat.flatMap((celsius, i) => (i % 2 ? [] : [[celsius, flat[i + 1]]])),
    positive: source.includes("connected-positive;"),
    pullUp: cells("pullup-ohm")[0],
    pullDown: cells("pulldown-ohm")[0],
    microvolts: cells("pullup-uv")?.[0],
  };
}

function zephyr(text) {
  const { table, positive, pullUp, pullDown, microvolts } = zephyrNode(text);
  return (exactRatio) => {
    const ratio = microvolts ? Math.floor((exactRatio * microvolts) / 1000) / (microvolts / 1000) : exactRatio;
    const ohms = Math.floor(positive ? (pullDown * (1 - ratio)) / ratio : (pullUp * ratio) / (1 - ratio));
    if (ohms > table[0][1]) return table[0][0];
    if (ohms <= table.at(-1)[1]) return table.at(-1)[0];
    const low = table.findLastIndex(([, each]) => each >= ohms);
    const [[t0, r0], [t1, r1]] = table.slice(low);
    return (1000 * t0 + Math.trunc(Math.imul(1000 * (t1 - t0), ohms - r0) / (r1 - r0))) / 1000;
  };
}

export const READERS = { klipper, esphome, marlin, reprap, zephyr };
