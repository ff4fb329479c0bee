// A channel from flags or a sheet's row, with the table file that it may name.

import { type ChannelModel, modelChannel } from "../../model/channel.js";
import { causeOfRefusal } from "../../model/check/index.js";
import { curveOf, lookUpPart } from "../../model/parts.js";
import { givenQuantity } from "../../model/sensors/index.js";
import { lookUpModule } from "../../parts/modules.js";
import { changingIssues, show, ThermistryError, unsupported } from "../../settings/errors.js";
import { flagOf } from "../../settings/flags.js";
import { setting } from "../../settings/phrase.js";
import type { Channel } from "../../settings/types.js";
import { type ChannelFlags, TABLE_FLAGS } from "./channel-flags.js";
import { flagError } from "./flag-words.js";
import { FORMULA_TYPES, flagsToChannel } from "./flags-to-channel.js";
import { withModule } from "./module.js";
import type { TableFiles } from "./table-files.js";

/** The error to give for a refused channel, where an unlikely curve is the cause. */
export function curveError(channel: Channel): ThermistryError | undefined {
  const cause = causeOfRefusal(channel);
  return cause && new ThermistryError("invalid-value", cause.phrase, cause.field);
}

/** Runs `work` on a channel from flags. There a field that its sensor, circuit or input lacks is no misspelling. */
export function refusingStrayFlags<T>(channel: Partial<Channel>, work: () => T): T {
  return changingIssues(work, (each) => {
    if (each.code !== "unknown-field" || !each.field) return each;
    const group = each.field.split(".")[0] as "circuit";
    return unsupported(each.field, `does not apply where the ${group} is ${channel[group]?.type}`).issues[0];
  });
}

/** Such a flag implies an input or a circuit, of which the model would first ask the rest. */
function refuseFrontEndOfDigital(channel: Partial<Channel>): void {
  if (curveOf(channel.sensor)?.type !== "digital") return;
  for (const group of ["input", "circuit"] as const) {
    const name = Object.keys(channel[group] ?? {}).at(-1);
    if (name === undefined || name === "type") continue;
    const order = name === "swapBytes" ? ", high byte first; log it in that order" : "";
    throw unsupported(`${group}.${name}`, `does not apply to a digital sensor, whose reading is its register${order}`);
  }
}

export function modelFlagChannel(channel: Partial<Channel>): ChannelModel {
  refuseFrontEndOfDigital(channel);
  try {
    return refusingStrayFlags(channel, () => modelChannel(channel as Channel));
  } catch (error) {
    throw curveError(channel as Channel) ?? error;
  }
}

/** A part's name wins over a file of that name, which ./name still reaches. */
export function namesFile(sensor: unknown, tables: TableFiles): sensor is string {
  if (typeof sensor !== "string" || lookUpPart(sensor) || FORMULA_TYPES.includes(sensor)) return false;
  return /[\\/]|\.[a-z]{2,4}$/i.test(sensor) || tables.has(sensor);
}

async function spelledChannel(flags: ChannelFlags, tables: TableFiles): Promise<Partial<Channel>> {
  const path = flags.sensor;
  if (!namesFile(path, tables)) {
    if (typeof path === "string" && lookUpModule(path))
      throw flagError`--sensor is ${show(path)}, which is a module; give it as --module`;
    const idle = Object.values(TABLE_FLAGS).find(
      (name) => !["r25", "r0", "of"].includes(name) && flags[name] !== undefined,
    );
    if (idle) throw flagError`${setting(flagOf(idle))} applies where --sensor is a table file`;
    return flagsToChannel(flags);
  }
  const channel = flagsToChannel({ ...flags, r25: undefined, r0: undefined, of: undefined });
  return { ...channel, sensor: await tables.sensor(path, flags) };
}

/** Whatever parts of a channel the flags give, unchecked. */
export async function partialChannel(flags: ChannelFlags, tables: TableFiles): Promise<Partial<Channel>> {
  const channel = withModule(await spelledChannel(flags, tables), flags);
  const quantity = givenQuantity(curveOf(channel.sensor));
  const isDivided = channel.circuit && "side" in channel.circuit;
  if (flags.supplyVolts !== undefined && !isDivided && (quantity === "volts" || quantity === "emf"))
    throw flagError`--supply-volts is a divider's or a bridge's, and this sensor gives volts itself; for the ADC's full scale, give --reference-volts`;
  return channel;
}
