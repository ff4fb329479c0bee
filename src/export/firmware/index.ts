// A channel as a snippet of firmware configuration, with its error stated.
import * as v from "valibot";
import { type ChannelModel, modelChannel, statefulFields } from "../../model/channel.js";
import { invalidValue, ThermistryError, unsupported } from "../../model/errors.js";
import { unsaturatedRangeC } from "../../model/saturation.js";
import { OK } from "../../model/status.js";
import type { Channel, RangeC } from "../../model/types.js";
import { oneOf, positive, validate } from "../../model/validate.js";
import { asDivider } from "./divider.js";
import { esphome } from "./esphome.js";
import { klipper } from "./klipper.js";
import { klipperMax31865, reprapPt1000 } from "./platinum.js";
import { marlin, reprap } from "./printers.js";
import type { Snippet } from "./target.js";
import { zephyr } from "./zephyr.js";

export const FIRMWARE_TARGETS = { klipper, esphome, marlin, reprap, zephyr };

const BUILT_IN_PLATINUM: Record<string, typeof reprapPt1000 | undefined> = {
  klipper: klipperMax31865,
  reprap: reprapPt1000,
};

export interface FirmwareOptions {
  target: "klipper" | "esphome" | "marlin" | "reprap" | "zephyr";
  /** What to call the sensor; it is cut down to letters, digits and underscores. The default is `ntc`. */
  name?: string;
  /** Where the sensor is connected, in the target's own terms. */
  pin?: string;
  /** A worse result is refused, and a table gets as many points as this needs. */
  maxErrorC?: number;
}

export interface FirmwareConfig {
  text: string;
  /** The worst difference from the channel over `rangeC`, for an exact reading of the divider. */
  maxErrorC: number;
  rangeC: RangeC;
  /** `text` has these too, as comments. */
  warnings: string[];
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

/** The firmware reads its own ADC, so a divider needs no input. Any will do to check the rest. */
function withInput(channel: Channel): Channel {
  const lacksInput = channel?.circuit?.type === "divider" && channel.input === undefined;
  return lacksInput ? { ...channel, input: { type: "counts", bits: 12 } } : channel;
}

/** A firmware cannot tell a saturated ADC from a reading, so the range stops short of it. */
function withinAdc(channel: Channel): { model: ChannelModel; saturation: string[] } {
  const model = modelChannel(channel);
  const readableC = unsaturatedRangeC(model);
  if (!readableC) return { model, saturation: [] };
  const limitsC = readableC.filter((endC, i) => endC !== model.rangeC[i]).map((endC) => `${endC.toFixed(1)} °C`);
  const marginC = Math.min(SATURATION_MARGIN_C, (readableC[1] - readableC[0]) / 4);
  const [coldC, hotC] = readableC.map((endC, i) =>
    endC === model.rangeC[i] ? endC : endC + (i === 0 ? marginC : -marginC),
  );
  const warning = `the ADC saturates at ${limitsC.join(" and ")}, so the range is cut there; a broken sensor may read as that end`;
  return { model: modelChannel({ ...channel, rangeC: [coldC, hotC] }), saturation: [warning] };
}

/** Targets disagree on what full scale is, by up to a count. Near a rail that is worth more than the fit's error. */
function countScaleNote(model: ChannelModel, snippet: Snippet, title: string): string[] {
  const { input } = model.channel;
  if (!snippet.celsiusOfCount || input?.type !== "counts" || input.signed || input.bits > MAX_CHECKED_BITS) return [];
  let worstC = 0;
  for (let count = 0; count < 2 ** input.bits; count++) {
    if (model.status(count) !== OK) continue;
    worstC = Math.max(worstC, Math.abs(snippet.celsiusOfCount(count, input.bits) - model.celsius(count)));
  }
  if (worstC <= snippet.maxErrorC) return [];
  const sizeC = Math.ceil(1000 * worstC) / 1000;
  return [
    `${title} scales the ADC its own way: for the same ${input.bits}-bit count, it differs by up to ${sizeC} °C.`,
  ];
}

function checkError({ maxErrorC, folded }: Snippet, title: string, limitC: number | undefined): void {
  const best = `${title} comes no closer than ${maxErrorC} °C over this range`;
  if (limitC !== undefined && maxErrorC > limitC) {
    throw new ThermistryError(
      "unsupported",
      `maxErrorC is ${limitC}, but ${best}; narrow rangeC, or allow more`,
      "maxErrorC",
    );
  }
  if (limitC !== undefined || folded.length === 0 || maxErrorC <= LARGE_ERROR_C) return;
  const field = /Ohms$/.test(folded[0]) ? `circuit.${folded[0]}` : folded[0];
  throw unsupported(
    field,
    `has no setting in ${title}, and with it in the curve, ${best}; narrow rangeC, or accept that with maxErrorC`,
  );
}

const sentence = (text: string): string => `${text[0].toUpperCase()}${text.slice(1)}.`;

/** The settings that bring a firmware closest to the channel. One that it cannot express is refused. */
export function toFirmware(channel: Channel, options: FirmwareOptions): FirmwareConfig {
  const schema = v.strictObject({
    target: oneOf(Object.keys(FIRMWARE_TARGETS)),
    name: v.optional(v.string("text")),
    pin: v.optional(v.string("text")),
    maxErrorC: v.optional(positive()),
  });
  const checked = validate<FirmwareOptions>(schema, options ?? {}, "options");
  const target = FIRMWARE_TARGETS[checked.target];
  const name = identifier(checked.name ?? "");
  const { pin = target.pin.default(name), maxErrorC } = checked;
  const { title } = target;
  if (!target.pin.pattern.test(pin)) throw invalidValue("pin", pin, target.pin.allowed);
  const { model, saturation } = withinAdc(withInput(channel));
  const snippet =
    BUILT_IN_PLATINUM[checked.target]?.(model, { name, pin }) ??
    target.write({ divider: asDivider(model, title), name, pin, maxErrorC });
  checkError(snippet, title, maxErrorC);

  const stateful = statefulFields(model.channel);
  const isLarge = maxErrorC === undefined && snippet.maxErrorC > LARGE_ERROR_C;
  const warnings = [
    ...saturation,
    ...(isLarge ? [`the error reaches ${snippet.maxErrorC} °C; a narrower range would bring it down`] : []),
    ...(stateful.length > 0 ? [`this leaves out the channel's ${stateful.join(" and ")}`] : []),
    ...(snippet.warnings ?? []),
  ];
  const [coldC, hotC] = model.rangeC.map((celsius) => Number(celsius.toFixed(2)));
  const heading = [
    `Made by thermistry. Worst error ${snippet.maxErrorC} °C from ${coldC} to ${hotC} °C, as ${title} computes it.`,
    ...(model.part?.maxErrorC
      ? [`That is against the catalogue's curve, itself within ${model.part.maxErrorC} °C of the maker's table.`]
      : []),
    ...(channel.input ? countScaleNote(model, snippet, title) : []),
    ...(snippet.folded.length > 0 ? [`The curve takes in the channel's ${snippet.folded.join(" and ")}.`] : []),
    ...warnings.map(sentence),
  ];
  const lines = [...heading.map((line) => `${target.comment} ${line}`), ...snippet.lines];
  return { text: `${lines.join("\n")}\n`, maxErrorC: snippet.maxErrorC, rangeC: model.rangeC, warnings };
}
