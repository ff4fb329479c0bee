// A channel as a snippet of firmware configuration, with its error stated.

import { type AnalogueModel, type ChannelModel, modelChannel } from "../../model/channel.js";
import { channelIssues } from "../../model/check/index.js";
import { checkFields, type FieldReport } from "../../model/export-fields.js";
import { unsaturatedRangeC } from "../../model/saturation.js";
import { OK } from "../../model/status.js";
import { MAX_ERROR, VOCABULARY } from "../../settings/common-fields.js";
import { invalidValue, unsupported } from "../../settings/errors.js";
import type { Fields } from "../../settings/field.js";
import { type Issue, issue, worded } from "../../settings/issue.js";
import { listOfSettings, phrase, remedy, setting, spell, type Vocabulary } from "../../settings/phrase.js";
import type { Channel, CountsInput, RangeC } from "../../settings/types.js";
import { checkSettings } from "../../settings/validate.js";
import { sentence } from "../../settings/words.js";
import { NAME } from "../options.js";
import type { DividerCircuit } from "./divider.js";
import { esphome } from "./esphome.js";
import { heaterNamed } from "./heater.js";
import { klipper } from "./klipper.js";
import { pinTableFields, reachesPin } from "./pin-table.js";
import { marlin, marlinBeta, reprap } from "./printers.js";
import type { Firmware, Naming, Snippet } from "./target.js";
import { zephyr } from "./zephyr.js";

export const FIRMWARE_TARGETS = { klipper, esphome, marlin, "marlin-beta": marlinBeta, reprap, zephyr };

/** For `toFirmware`. */
export interface FirmwareOptions {
  /** The firmware to write settings for. */
  target: keyof typeof FIRMWARE_TARGETS;
  /** What to call the sensor; it is cut down to letters, digits and underscores. The default is `ntc`. */
  name?: string;
  /** Where the sensor is connected, in the target's own terms. */
  pin?: string;
  /** In °C. A worse result is refused, and a table gets as many points as this needs. */
  maxErrorC?: number;
  /** Names the settings in `warnings`, for a program that has its own names for them. */
  vocabulary?: Vocabulary;
}

/** @internal */
export const FIRMWARE_OPTIONS = {
  target: {
    kind: "choice",
    choices: Object.keys(FIRMWARE_TARGETS) as FirmwareOptions["target"][],
    required: true,
    label: "Firmware",
    help: "the firmware to write settings for",
    flag: false,
  },
  name: { ...NAME, label: "Sensor name" },
  pin: {
    kind: "text",
    label: "Pin",
    help: "where a firmware finds the sensor: PA0, GPIO34, bed, temp1 or adc0:3",
    placeholder: "pin",
  },
  maxErrorC: MAX_ERROR,
  vocabulary: VOCABULARY,
} as const satisfies Fields<FirmwareOptions>;

/** A firmware's settings, and how close they come to the channel. */
export interface FirmwareConfig {
  /** To paste into the firmware's configuration. */
  text: string;
  /** The worst difference in °C from the channel over `rangeC`, for an exact reading of the divider. */
  maxErrorC: number;
  /** Where that was measured, in °C. */
  rangeC: RangeC;
  /** `text` has these too, as comments, except that of a guessed heater. */
  warnings: string[];
  /** The warnings as data. */
  issues: Issue[];
}

/** Without `maxErrorC`, a larger error gets a warning, or a refusal where it may come of something folded in. */
const LARGE_ERROR_C = 1;
/** A devicetree node's name is no longer. */
const MAX_NAME_LENGTH = 31;
const SATURATION_MARGIN_C = 1;
const MAX_CHECKED_BITS = 16;

function identifier(name: string): string {
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  return (/^[a-z]/.test(words[0] ?? "") ? words : ["ntc", ...words]).join("_").slice(0, MAX_NAME_LENGTH);
}

/** @internal The name and pin that are written. `channelName` is the channel's in its profile. */
export function namingOf(
  { target, name, pin }: Pick<FirmwareOptions, "target" | "name" | "pin">,
  channelName?: string,
): Naming & { isPinInDoubt: boolean } {
  const names = [name, channelName].filter((each) => each !== undefined).map(identifier);
  const heater = heaterNamed(names);
  const rules = FIRMWARE_TARGETS[target].pin;
  if (pin !== undefined && !rules.pattern.test(pin)) throw invalidValue("pin", pin, rules.allowed);
  return {
    name: names[0] ?? identifier(""),
    pin: pin ?? rules.default(heater),
    // A sensor with no name is no heater's yet, and its pin is the manual's example.
    isPinInDoubt: pin === undefined && names.length > 0 && rules.isInDoubt?.(heater) === true,
  };
}

/** The firmware reads its own ADC, so a divider needs no input. Any will do to check the rest. */
function withInput(channel: Channel): Channel {
  if (channel?.input?.type === "counts") {
    // The firmware takes its own counts, however a log holds them. They are still checked.
    const { shift, faultMask, swapBytes, oversample, ...input } = modelChannel(channel).channel.input as CountsInput;
    return { ...channel, input };
  }
  const lacksInput = channel?.circuit?.type === "divider" && channel.input === undefined;
  return lacksInput ? { ...channel, input: { type: "counts", bits: 12 } } : channel;
}

/** A firmware cannot tell a saturated ADC from a reading, so the range stops short of it. */
function withinAdc(channel: Channel): { model: ChannelModel; saturation: Issue[] } {
  const model = modelChannel(channel);
  const readableC = unsaturatedRangeC(model);
  if (!readableC) return { model, saturation: [] };
  const limitsC = readableC.filter((endC, i) => endC !== model.rangeC[i]).map((endC) => `${endC.toFixed(1)} °C`);
  const marginC = Math.min(SATURATION_MARGIN_C, (readableC[1] - readableC[0]) / 4);
  const [coldC, hotC] = readableC.map((endC, i) =>
    endC === model.rangeC[i] ? endC : endC + (i === 0 ? marginC : -marginC),
  );
  const warning = `the ADC saturates at ${limitsC.join(" and ")}, so the range is cut there; a broken sensor may read as that end`;
  return {
    model: modelChannel({ ...channel, rangeC: [coldC, hotC] }),
    saturation: [issue("adc-saturates", warning, { field: "rangeC" })],
  };
}

/** Targets disagree on what full scale is, by up to a count. Near a rail that is worth more than the fit's error. */
function countScaleNote(model: ChannelModel, snippet: Snippet, title: string): string[] {
  const { input } = model.channel;
  if (!snippet.celsiusOfCount || input?.type !== "counts" || input.signed || input.bits > MAX_CHECKED_BITS) return [];
  let worstC = 0;
  for (let count = 0; count < 2 ** input.bits; count++) {
    if (model.status(count) !== OK) continue;
    for (const celsius of [snippet.celsiusOfCount(count, input.bits)].flat())
      worstC = Math.max(worstC, Math.abs(celsius - model.celsius(count)));
  }
  if (worstC <= snippet.maxErrorC) return [];
  const sizeC = Math.ceil(1000 * worstC) / 1000;
  return [
    `${title} scales the ADC its own way: for the same ${input.bits}-bit count, it differs by up to ${sizeC} °C.`,
  ];
}

function checkError(maxErrorC: number, folded: string[], title: string, limitC: number | undefined): void {
  const best = phrase`${title} comes no closer than ${maxErrorC} °C over this range; narrow ${setting("rangeC")}`;
  if (limitC !== undefined && maxErrorC > limitC)
    throw unsupported("maxErrorC", phrase`is ${limitC}, but ${best}, or allow more`);
  if (limitC !== undefined || folded.length === 0 || maxErrorC <= LARGE_ERROR_C) return;
  throw unsupported(
    folded[0],
    phrase`has no setting in ${title}, and with it in the curve, ${best}, or accept that with ${setting("maxErrorC")}`,
  );
}

/** The snippet of a built-in driver if one suits the channel, or else of the firmware's custom curve. */
function writeSnippet(
  firmware: Firmware,
  anyModel: ChannelModel,
  naming: Naming,
  maxErrorC?: number,
): Snippet & FieldReport {
  const driver = firmware.drivers?.find(({ suits }) => anyModel.kind === "analogue" && suits(anyModel));
  const { title, fields } = driver ?? firmware;
  if (!driver && reachesPin(anyModel) && firmware.pinTable?.suits(anyModel)) {
    const report = checkFields(anyModel, "firmware", title, pinTableFields(fields));
    return { ...firmware.pinTable.write(anyModel, naming, maxErrorC), ...report };
  }
  checkFields(anyModel, "firmware", title, fields);
  // Any other sensor has been refused, and so has any other circuit, except by a driver.
  const model = anyModel as AnalogueModel;
  const divider = { model, circuit: model.circuit as DividerCircuit, title };
  const snippet = driver ? driver.write(model, naming) : firmware.write({ divider, ...naming, maxErrorC });
  return { ...snippet, ...checkFields(model, "firmware", title, { ...fields, ...snippet.fields }) };
}

/** A snippet's comments call a field by the last part of its path. */
const commentWords: Vocabulary = ({ field }) => field.slice(field.lastIndexOf(".") + 1);

/** The settings that bring a firmware closest to the channel. One that it cannot express is refused. */
export function toFirmware(channel: Channel, options: FirmwareOptions): FirmwareConfig {
  return writeFirmware(channel, options);
}

/** @internal The channel's own name still tells the heater where the options give the sensor another. */
export function writeFirmware(channel: Channel, options: FirmwareOptions, channelName?: string): FirmwareConfig {
  const checked = checkSettings<FirmwareOptions>(FIRMWARE_OPTIONS, options ?? {});
  const target = FIRMWARE_TARGETS[checked.target];
  const { name, pin, isPinInDoubt } = namingOf(checked, channelName);
  const { maxErrorC, vocabulary = commentWords } = checked;
  const { title } = target;
  const { model, saturation } = withinAdc(withInput(channel));
  const snippet = writeSnippet(target, model, { name, pin }, maxErrorC);
  const { folded, leftOut, rangeC = model.rangeC } = snippet;
  checkError(snippet.maxErrorC, folded, title, maxErrorC);

  const issues = [...saturation];
  if (maxErrorC === undefined && snippet.maxErrorC > LARGE_ERROR_C) {
    const words = `the error reaches ${snippet.maxErrorC} °C; a narrower range would bring it down`;
    issues.push(issue("large-error", words, { field: "rangeC" }));
  }
  if (leftOut.length > 0) {
    issues.push(
      issue("left-out", phrase`this leaves out the channel's ${listOfSettings(leftOut)}`, { field: leftOut[0] }),
    );
  }
  issues.push(...(snippet.issues ?? []), ...channelIssues(modelChannel(withInput(channel))));
  const [coldC, hotC] = rangeC.map((celsius) => Number(celsius.toFixed(2)));
  const heading = [
    `Made by thermistry. Worst error ${snippet.maxErrorC} °C from ${coldC} to ${hotC} °C, as ${title} computes it.`,
    ...(model.part?.maxErrorC
      ? [`That is against the catalogue's curve, itself within ${model.part.maxErrorC} °C of the maker's table.`]
      : []),
    ...(channel.input ? countScaleNote(model, snippet, title) : []),
    ...(folded.length > 0 ? [`The curve takes in the channel's ${spell(listOfSettings(folded), commentWords)}.`] : []),
    ...worded(issues, commentWords).warnings.map(sentence),
  ];
  const lines = [...heading.map((line) => `${target.comment} ${line}`), ...snippet.lines];
  if (isPinInDoubt) {
    const words = phrase`${pin} is only a guess at where ${name} is connected, and may be another heater's; ${remedy("pin")}`;
    issues.unshift(issue("heater-assumed", words, { field: "pin", expected: target.pin.allowed }));
  }
  return {
    text: `${lines.join("\n")}\n`,
    maxErrorC: snippet.maxErrorC,
    rangeC,
    ...worded(issues, vocabulary),
  };
}
