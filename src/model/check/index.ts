// Settings that are valid, but unlikely to be meant.
import { evaluatePolynomial } from "../../numeric/polynomial.js";
import { ZERO_C_IN_K } from "../../read/units/temperature.js";
import { CHANNEL_FIELDS } from "../../settings/channel-fields.js";
import { issuesOf, ThermistryError } from "../../settings/errors.js";
import { type Issue, issue } from "../../settings/issue.js";
import { type Phrase, phrase, remedy, setting, spell, type Vocabulary } from "../../settings/phrase.js";
import type {
  Channel,
  FormulaSensor,
  NtcFormulaSensor,
  PlatinumSensor,
  PolynomialSensor,
  RangeC,
  Sensor,
} from "../../settings/types.js";
import { checkSettings } from "../../settings/validate.js";
import { ohmsText, rounded } from "../../settings/words.js";
import { type AnalogueModel, type ChannelModel, modelChannel } from "../channel.js";
import { circuitEntry } from "../circuits.js";
import { countsOf } from "../measure.js";
import { quantityOf } from "../sensors/index.js";
import { conversionsOf } from "../transfer.js";
import { okSpan } from "../zones.js";
import { farBetaRange } from "./beta-span.js";
import { asQuadratic, isNtcFormula, otherConventions } from "./conventions.js";
import { formulaIssues, formulaUnitIssue } from "./formula.js";
import { isRareNtc, isRealNtc, isRealPlatinum, nominalOf } from "./real-parts.js";
import { sparseTableIssue } from "./sparse-table.js";

/** A setting that is valid, but unlikely to be meant. */
export interface ChannelFinding {
  /** The kind of finding. */
  code:
    | "unlikely-curve"
    | "unlikely-platinum"
    | "unresolved-sensor"
    | "beta-extrapolated"
    | "mask-in-count"
    | "unlikely-offset"
    | "sparse-table"
    | "formula-unit"
    | "ambiguous-log"
    | "unused-parameter";
  /** The path of the setting to look at. */
  field: string;
  /** What is unlikely, and what may have been meant. */
  message: string;
}

type Finding = Issue & ChannelFinding;

const finding = (code: ChannelFinding["code"], field: string, words: Phrase): Finding =>
  issue(code, words, { field }) as Finding;

const COARSEST_COUNT_C = 5;
/** No sensor is this far off. */
const LARGEST_USUAL_OFFSET_C = 100;
/** A span that starts above this is beyond all but pyrometers. */
const HOTTEST_USUAL_C = 1000;
/** Without a stated range, a circuit should read some of this. */
const EVERYDAY_C: RangeC = [-20, 100];

/** The columns of a log often share one model. */
const knownIssues = new WeakMap<ChannelModel, Issue[]>();

const clamp = (value: number, [least, most]: RangeC): number => Math.min(Math.max(value, least), most);

function squareFinding(sensor: NtcFormulaSensor): Finding | undefined {
  const meant = asQuadratic(sensor);
  if (!meant) return undefined;
  const { a, b, c } = meant;
  const fact = `is taken as the cube's, but with R/R25 one of ${c.toExponential()} is usually the square's`;
  const words = phrase`the third coefficient ${fact}; if so, give four: ${[a, b, c].map((value) => value.toExponential()).join()},0`;
  return finding("unlikely-curve", "sensor", words);
}

function ntcFinding(sensor: NtcFormulaSensor, rangeC?: RangeC): Finding | undefined {
  // A curve fitted far from 25 °C need not hold there.
  const nominal = nominalOf(sensor, rangeC ? clamp(25, rangeC) : 25);
  const isReal = nominal !== undefined && isRealNtc(nominal);
  if (isReal && !isRareNtc(nominal)) return squareFinding(sensor);
  const likely = otherConventions(sensor).find(({ isEvident }) => isEvident || !isReal);
  if (isReal && !likely) return squareFinding(sensor);
  const fact = nominal
    ? `is ${ohmsText(nominal.r25)} at 25 °C with a β of ${rounded(nominal.beta, 4)}, unlike any ${isReal ? "common" : "usual"} thermistor`
    : `gives ${rangeC ? clamp(25, rangeC) : 25} °C at no resistance`;
  const meant = likely && nominalOf(likely.sensor as NtcFormulaSensor);
  const advice = meant
    ? phrase`perhaps ${likely.phrase}, which makes it ${ohmsText(meant.r25)} at 25 °C`
    : `check its ${sensor.type === "beta" ? "R25 and β" : "coefficients"} against the datasheet`;
  return finding("unlikely-curve", "sensor", phrase`the sensor's curve ${fact}; ${advice}`);
}

function platinumFinding(sensor: PlatinumSensor, rangeC?: RangeC): Finding | undefined {
  const isReal = isRealPlatinum(sensor, rangeC);
  const likely = otherConventions(sensor).find(({ isEvident }) => isEvident || !isReal);
  if (isReal && !likely) return undefined;
  const advice = likely
    ? phrase`perhaps ${likely.phrase}`
    : "IEC 60751 has a, b and c of 3.9083e-3,-5.775e-7,-4.183e-12";
  const words = phrase`the sensor's curve is not that of any standard platinum; ${advice}`;
  return finding("unlikely-platinum", "sensor", words);
}

function polynomialFinding({ coefficients, span }: PolynomialSensor): Finding | undefined {
  if (!Array.isArray(coefficients) || !Array.isArray(span)) return undefined;
  const [coldC, hotC] = span.map((reading) => evaluatePolynomial(coefficients, reading)).sort((a, b) => a - b);
  const isUsual = (celsius: number): boolean => celsius > -ZERO_C_IN_K && celsius < HOTTEST_USUAL_C;
  const reversed = [...coefficients].reverse();
  if (isUsual(coldC) || !span.every((reading) => isUsual(evaluatePolynomial(reversed, reading)))) return undefined;
  const fact = `gives ${Math.round(coldC)} to ${Math.round(hotC)} °C over its span`;
  const words = phrase`the sensor's curve ${fact}; perhaps its coefficients have the highest power first, as polyfit lists them, and should be ${reversed.join()}`;
  return finding("unlikely-curve", "sensor", words);
}

/** A formula with a mistake is refused for that, and has no unit to judge. */
function unitFinding(sensor: FormulaSensor): Finding | undefined {
  const faults = issuesOf(() => quantityOf(checkSettings<{ sensor: Sensor }>(CHANNEL_FIELDS, { sensor }).sensor));
  return faults.length > 0 ? undefined : (formulaUnitIssue(sensor) as Finding | undefined);
}

/** Named parts and tables have no convention to mistake. */
export function sensorFinding({ sensor, rangeC }: Channel): Finding | undefined {
  if (typeof sensor === "string") return undefined;
  if (sensor.type === "platinum") return platinumFinding(sensor, rangeC);
  if (sensor.type === "polynomial") return polynomialFinding(sensor);
  if (sensor.type === "formula") return unitFinding(sensor);
  return isNtcFormula(sensor) ? ntcFinding(sensor, rangeC) : undefined;
}

function resolutionFinding(model: AnalogueModel): Finding | undefined {
  const { channel, circuit, input, rangeC, thermometer, transfer } = model;
  if (input.type !== "counts" && input.type !== "ticks") return undefined;
  // The counts for each degree depend on a supply that is not known yet.
  if (model.side?.demand) return undefined;
  const [coldC, hotC] = (okSpan(model.zones, input) ?? []).map(model.celsius).sort((a, b) => a - b);
  const countC = (celsius: number): number => {
    const ohms = thermometer.ohms(celsius);
    const less = ohms * 0.9999;
    const more = ohms * 1.0001;
    return (
      conversionsOf(input) *
      Math.abs(
        (thermometer.celsius(more) - thermometer.celsius(less)) / (transfer.reading(more) - transfer.reading(less)),
      )
    );
  };
  // Each of these costs a search, and the first that is fine enough settles it.
  const finest = (places: number[]): number =>
    places.find((celsius) => countC(celsius) <= COARSEST_COUNT_C) ?? places.sort((a, b) => countC(a) - countC(b))[0];
  const atC = channel.rangeC
    ? finest([0, 0.25, 0.5, 0.75, 1].map((t) => coldC + t * (hotC - coldC)))
    : clamp(25, [coldC, hotC]);
  const isOffScale = !channel.rangeC && atC !== clamp(atC, EVERYDAY_C) && Math.abs(atC - clamp(25, rangeC)) > 1;
  if (!isOffScale && !(countC(atC) > COARSEST_COUNT_C)) return undefined;
  const fact = isOffScale
    ? `reads only from ${Math.round(coldC)} to ${Math.round(hotC)} °C`
    : `gives one count for ${rounded(countC(atC), 2)} °C at ${Math.round(atC)} °C`;
  const { resistor } = circuitEntry(circuit);
  const field = resistor ? `circuit.${resistor}` : "circuit";
  const shownC = Math.round(clamp(25, rangeC));
  const otherwise = channel.rangeC ? "" : phrase`, or if it is meant for other temperatures, ${remedy("rangeC")}`;
  const words = phrase`the circuit ${fact}, as the sensor is ${ohmsText(thermometer.ohms(shownC))} at ${shownC} °C; check the sensor, ${setting(field)} and ${setting("input.bits")}${otherwise}`;
  return finding("unresolved-sensor", field, words);
}

/** A count that fills its word may well have the fault bit as its lowest. */
function maskFinding({ word }: ChannelModel): Finding | undefined {
  if (!word || 2 ** word.bits > word.highest) return undefined;
  if (!(word.faultMask & ((2 ** word.bits - 1) * 2 ** word.shift))) return undefined;
  const words = phrase`${setting("input.faultMask")} has bits of the count itself, so good readings will be invalid; check ${setting("input.shift")}`;
  return finding("mask-in-count", "input.faultMask", words);
}

function offsetFinding({ offsetC = 0 }: Channel): Finding | undefined {
  if (Math.abs(offsetC) <= LARGEST_USUAL_OFFSET_C) return undefined;
  const words = phrase`${setting("offsetC")} is ${offsetC} °C, far more than any sensor is off; it is added to °C, and is no way to change the unit`;
  return finding("unlikely-offset", "offsetC", words);
}

function findingsOf(model: ChannelModel): Finding[] {
  // All else follows from a wrong curve or offset.
  const ofSensor = sensorFinding(model.channel) ?? offsetFinding(model.channel);
  const ofFormula = model.sensor.type === "formula" ? (formulaIssues(model.sensor) as Finding[]) : [];
  if (ofSensor) return [ofSensor, ...ofFormula];
  const { sensor, rangeC } = model.channel;
  const sparse = typeof sensor === "object" && sensor.type === "table" && sparseTableIssue(sensor, rangeC);
  const ofCurve = sparse ? [sparse as Finding] : ofFormula;
  if (model.kind !== "analogue") return ofCurve;
  const findings = [maskFinding(model), resolutionFinding(countsOf(model)), farBetaRange(model) as Finding | undefined];
  return [...ofCurve, ...findings].filter((each) => each !== undefined);
}

/** What is valid in a channel but unlikely to be meant. */
export function channelIssues(model: ChannelModel): readonly Issue[] {
  const issues = knownIssues.get(model) ?? findingsOf(model);
  knownIssues.set(model, issues);
  return issues;
}

/** Where the model refused a channel, the finding about its sensor that is the real cause. */
export function causeOfRefusal(channel: Channel): Finding | undefined {
  try {
    modelChannel(channel);
    return undefined;
  } catch (error) {
    if (!(error instanceof ThermistryError) || error.code !== "invalid-value") return undefined;
    if (!["input", "sensor", "sensor.celsius", "sensor.span", "rangeC"].includes(error.field ?? "")) return undefined;
    const { sensor, rangeC } = channel;
    if (typeof sensor !== "object" || !sensor?.type) return undefined;
    // A curve that is sound on its own terms leaves the blame with the range.
    if (error.field === "rangeC" || !Array.isArray(rangeC)) return sensorFinding({ sensor });
    return sensorFinding({ sensor, rangeC });
  }
}

/** What is valid in a channel but unlikely to be meant. It throws for an invalid one, unless an unlikely curve is the cause. */
export function checkChannel(
  channel: Channel,
  options: {
    /** Names the settings in each `message`. */
    vocabulary?: Vocabulary;
  } = {},
): ChannelFinding[] {
  const cause = causeOfRefusal(channel);
  return (cause ? [cause] : findingsOf(modelChannel(channel))).map(({ code, field, phrase: words }) => ({
    code,
    field,
    message: spell(words, options.vocabulary),
  }));
}
