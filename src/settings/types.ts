// The shapes that users write. The compiler holds channel-fields.ts to them, and docs/describe-a-sensor.md explains them.
import type { FittedPartName } from "./part-names.js";

export interface BetaSensor {
  /** An NTC thermistor, by its R25 and β. */
  type: "beta";
  /** The resistance at 25 °C, in Ω. */
  r25: number;
  /** The datasheet's B value in K, such as 3950. */
  beta: number;
}

export interface SteinhartHartSensor {
  /** An NTC thermistor: 1/T = a + bL + cL³, with L = ln(R / referenceOhms). */
  type: "steinhart-hart";
  /** The constant term, in 1/K. */
  a: number;
  /** The coefficient of ln R, in 1/K. */
  b: number;
  /** The coefficient of (ln R)³, in 1/K. */
  c: number;
  /** What R is divided by, in Ω: R25 where the coefficients are for R/R25. The default is 1. */
  referenceOhms?: number;
}

export interface SteinhartHart4Sensor {
  /** An NTC thermistor: 1/T = a + bL + cL² + dL³, with L = ln(R / referenceOhms). */
  type: "steinhart-hart-4";
  /** The constant term, in 1/K. */
  a: number;
  /** The coefficient of ln R, in 1/K. */
  b: number;
  /** The coefficient of (ln R)², in 1/K. */
  c: number;
  /** The coefficient of (ln R)³, in 1/K. */
  d: number;
  /** What R is divided by, in Ω: R25 where the coefficients are for R/R25. The default is 1. */
  referenceOhms?: number;
}

/** What a curve turns into °C. `reading` is the count, or any other reading after its `scale`. */
export type CurveQuantity = "ohms" | "volts" | "reading";

/** A temperature in °C, and the sensor's Ω there. */
export type Point = readonly [celsius: number, ohms: number];

export interface TableSensor {
  /** A smooth curve through every row of a table. */
  type: "table";
  /** `[°C, Ω]` pairs, or as `of` says. The second must only rise or only fall with temperature. */
  points: readonly Point[];
  /** What the second number of each point is. The default is `ohms`. */
  of?: CurveQuantity;
}

export interface PlatinumSensor {
  /** A platinum RTD, by Callendar-Van Dusen. */
  type: "platinum";
  /** The resistance at 0 °C, in Ω: 100 for a Pt100. */
  r0: number;
  /** In 1/°C. The default is IEC 60751's 3.9083e-3. */
  a?: number;
  /** In 1/°C². The default is IEC 60751's -5.775e-7. */
  b?: number;
  /** In 1/°C⁴, used below 0 °C. The default is IEC 60751's -4.183e-12. */
  c?: number;
}

export interface NickelSensor {
  /** A nickel RTD. */
  type: "nickel";
  /** The resistance at 0 °C, in Ω. */
  r0: number;
  /** 6180 ppm/K, or Landis & Gyr's 5000 ppm/K. */
  curve: "din43760" | "tk5000";
}

export interface PolynomialSensor {
  /** °C = c0 + c1·x + …, where x is the bare reading, unless `of` says otherwise. */
  type: "polynomial";
  /** c0 first, giving °C. There may be 2 to 16. */
  coefficients: readonly number[];
  /** The lowest and the highest x. A reading outside is a fault. */
  span: readonly [lowest: number, highest: number];
  /** What x is. The default is `reading`: the count, or any other reading after its `scale`. */
  of?: CurveQuantity;
}

export interface FormulaSensor {
  /** Your own formula. It is parsed, and never run as code. */
  type: "formula";
  /** It gives °C from one of `R` (ohms), `V` (volts, before any amplifier) and `x` (the bare reading). */
  celsius: string;
  /** The value of each other name in the formula. */
  parameters?: Record<string, number>;
  /** The lowest and the highest R, V or x. A reading outside is a fault. Without it, the formula is searched. */
  span?: readonly [lowest: number, highest: number];
}

export interface DigitalSensor {
  /** A chip whose 16-bit register word is the reading. It takes no circuit or input. */
  type: "digital";
  /** The chip. `lm75-9bit` ignores the low seven bits, which the original LM75 leaves undefined. */
  format: "ds18b20" | "lm75" | "lm75-9bit" | "tmp117";
}

/** One of NIST's eight types. */
export interface ThermocoupleSensor {
  /** By NIST's ITS-90 functions. The channel needs a `coldJunction`. */
  type: "thermocouple";
  /** The thermocouple's type. */
  letter: "B" | "E" | "J" | "K" | "N" | "R" | "S" | "T";
}

export type NtcFormulaSensor = BetaSensor | SteinhartHartSensor | SteinhartHart4Sensor;
/** The sensors that are a curve of ohms, volts or the bare reading. */
export type CurveSensor =
  NtcFormulaSensor | TableSensor | PlatinumSensor | NickelSensor | PolynomialSensor | FormulaSensor;
/** A curve that gives the temperature. */
export type Sensor = CurveSensor | DigitalSensor | ThermocoupleSensor;

/** An editor completes these. Ordering codes and other spellings are names too, so any string compiles. */
type PartName =
  | `pt${100 | 200 | 500 | 1000}`
  | `type-${Lowercase<ThermocoupleSensor["letter"]>}`
  | ("ni100" | "ni1000" | "ni1000-tk5000" | "lm35" | "lm335" | "tmp36" | "mcp9700" | "mcp9701")
  | DigitalSensor["format"]
  | FittedPartName
  | AnyName;

/** Plain `string` would swallow the other names. */
type AnyName = string & {
  /** A name has none, which keeps a string's methods out of a curve's completions. */
  type?: never;
};

interface Wiring {
  /** Leads, or a resistor in line with the sensor, in Ω. */
  seriesOhms?: number;
  /** Across the sensor and its `seriesOhms`, in Ω. */
  parallelOhms?: number;
}

/** The ADC sees gain × the circuit's volts + offsetVolts. */
interface Amplifier {
  /** Of the amplifier, in V/V; a negative one swaps the leads. The default is 1. */
  gain?: number;
  /** What the amplifier puts out for no signal, in V. The default is 0. */
  offsetVolts?: number;
}

interface HalfBridge extends Wiring, Amplifier {
  /** `low`: sensor to ground, with a pull-up. `high`: sensor to supply, with a pull-down. */
  side: "low" | "high";
  /** The pull-up or pull-down, in Ω. */
  fixedOhms: number;
  /** In V. It is needed where the reading is an absolute voltage, and for self-heating. */
  supplyVolts?: number;
}

/** What turns the sensor into a voltage, a ratio or a frequency. */
export type Circuit =
  | (HalfBridge & {
      /** The sensor and a fixed resistor in series, read between them. */
      type: "divider";
      /** From the divider's output to ground, in Ω. */
      loadOhms?: number;
    })
  | (HalfBridge & {
      /** The sensor's divider, less a second one of fixed resistors. */
      type: "bridge";
      /** The second divider's resistor to the supply, in Ω. */
      topOhms: number;
      /** The second divider's resistor to ground, in Ω. */
      bottomOhms: number;
    })
  | (Wiring &
      Amplifier & {
        /** A current source: volts = gain × amps × R. */
        type: "current";
        /** The source's current, in A. */
        amps: number;
      })
  | (Wiring & {
      /** count / fullScale = gain × R / referenceOhms, as in a MAX31865 or ADS1220. */
      type: "ratio";
      /** The reference resistor, in Ω. */
      referenceOhms: number;
      /** Of the amplifier, in V/V. The default is 1. */
      gain?: number;
    })
  | (Wiring & {
      /** A 555 timer: period = ln 2 × C × (Ra + 2 Rb). */
      type: "astable";
      /** Whether the sensor is Ra or Rb. */
      position: "a" | "b";
      /** The other of Ra and Rb, in Ω. */
      fixedOhms: number;
      /** The timing capacitor, in F. */
      farads: number;
    })
  | (Wiring &
      Amplifier & {
        /** The sensor itself is read: a resistance in ohms, or a sensor that gives volts, which may be amplified. */
        type: "direct";
      });

export interface CountsInput {
  /** Readings are an ADC's counts. */
  type: "counts";
  /** The ADC's resolution, from 1 to 32 bits. */
  bits: number;
  /** Whether counts may be negative. */
  signed?: boolean;
  /** The count that stands for the whole reference. The default is 2^bits, or half that if `signed`. */
  fullScale?: number;
  /** The ADC's reference, in V. Without it the ADC is ratiometric. */
  referenceVolts?: number;
  /** What a non-linear ADC really measures. It takes the place of `fullScale` and `referenceVolts`. */
  correction?: readonly (readonly [count: number, volts: number])[];
  /** The reading is a register word, whose count of `bits` bits starts at this bit. */
  shift?: number;
  /** A word with any of these bits set is invalid. */
  faultMask?: number;
  /** The count or word has its low byte first, as in a CAN frame's text: 0x0008 stands for 0x0800. */
  swapBytes?: boolean;
  /** The reading is the sum of this many conversions. */
  oversample?: number;
}

/** What the readings are. */
export type Input =
  | CountsInput
  | {
      /** Readings are voltages. */
      type: "volts";
      /** The V in one unit of a reading: 0.001 reads millivolts. The default is 1. */
      scale?: number;
    }
  | {
      /** Readings are resistances. */
      type: "ohms";
      /** The Ω in one unit of a reading: 1000 reads kΩ. The default is 1. */
      scale?: number;
    }
  | {
      /** Readings are an astable's frequency, in Hz. */
      type: "hertz";
    }
  | {
      /** Readings are an astable's period, in timer ticks. */
      type: "ticks";
      /** The timer's rate, in Hz. */
      clockHz: number;
      /** The timer's width in bits. Its highest count is then a fault. */
      bits?: number;
    }
  | {
      /** Readings are a thermocouple chip's own straight-line °C, as from a MAX31855. */
      type: "celsius";
      /** The chip's slope, in V per °C. The thermocouple gives (reading − cold junction) × this. */
      voltsPerC: number;
    };

export type RangeC = readonly [coldest: number, hottest: number];

/** One measurement: a sensor, the circuit around it, and what the readings are. */
export interface Channel {
  /** A curve, or the name of a part, such as `pt100`, `type-k` or `NCP18XH103F03RB`. */
  sensor: Sensor | PartName;
  /** What the sensor is wired into. Readings in ohms need none. */
  circuit?: Circuit;
  /** What the readings are. A digital sensor takes none. */
  input?: Input;
  /** The coldest and the hottest °C to accept; a reading outside is a fault. The default is the sensor's own. */
  rangeC?: RangeC;
  /** Added to the sensor's temperature, in °C. */
  offsetC?: number;
  /** Takes off duty × power / wattsPerC. The circuit must fix the power. */
  selfHeating?: {
    /** The dissipation constant, in W/°C: 0.001 is 1 mW/°C. */
    wattsPerC: number;
    /** The fraction of the time for which the sensor is powered. The default is 1. */
    duty?: number;
  };
  /** For a monitor or a log: a moving mean of up to this many good readings. */
  average?: number;
  /** For a monitor or a log: a first-order filter on the temperature. */
  lowPass?: {
    /** In Hz, below half of `sampleHz`. */
    cutoffHz: number;
    /** The rate of the readings, in Hz. */
    sampleHz: number;
  };
  /** For a monitor or a log: a fault other than `invalid` stays until a reset, or the log's end. */
  latchFaults?: boolean;
  /** In a log: a heading, or a number counted from 1. It defaults to the channel's name. */
  column?: string | number;
  /** In a log: only the rows whose cells, by column, have this text. */
  where?: Record<string, string>;
  /** In place of `column`: a regular expression whose one group is the reading. */
  pattern?: string;
  /** Of a log's readings. One that starts with 0x is hexadecimal in either. */
  radix?: 10 | 16;
  /** In a log: the logger's values for "no reading". In the reading, the supply or the junction, they make the row `invalid`. */
  missingValues?: number[];
  /** The column with each row's own supply, for a divider or bridge. */
  supplyColumn?: string | number;
  /** Volts for each unit of a measured supply. Without it, the supply is in the unit that its log states, or else the readings'. */
  supplyScale?: number;
  /** For a thermocouple, just one of: a constant, a log's column, or another channel of the profile. */
  coldJunction?: {
    /** A constant, in °C. It is 0 where the instrument has compensated already. */
    celsius?: number;
    /** A log's column: a heading, or a number counted from 1. */
    column?: string | number;
    /** Of that column. The default is the unit that the log states, or else °C. */
    unit?: "C" | "F" | "K";
    /** The name of another channel of the profile. */
    channel?: string;
  };
}

/** Named channels, as a JSON file holds them. */
export interface Profile {
  /** Where an editor finds `profile.schema.json`. */
  $schema?: string;
  /** Of the profile's format. */
  version: 1;
  /** By name. In a log, each new column is named after its channel. */
  channels: Record<string, Channel>;
}

/** Each only where the part's source gives it. Tolerances are fractions: 0.01 is ±1 %. */
export interface PartTolerances {
  /** Of the resistance at 25 °C, as a fraction: 0.01 is ±1 %. */
  r25Tolerance?: number;
  /** Of β, as a fraction. */
  betaTolerance?: number;
  /** The dissipation constant, in W/°C. */
  wattsPerC?: number;
}
