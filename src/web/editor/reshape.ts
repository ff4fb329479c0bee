// Changes of kind. What a change puts aside comes back if the change is undone, so browsing a list loses nothing.
import { type CataloguePart, searchParts } from "../../calibrate/index.js";
import type { Channel, Sensor } from "../../index.js";
import { setValueAt } from "../form/paths.js";
import { channelProblem } from "../workspace.js";
import { CIRCUITS, INPUTS, SENSORS, type Shape } from "./shapes.js";

export type Group = "sensor" | "circuit" | "input";

/** The kind of a sensor that is given by name. */
export const PART = "part";
export const SHAPES: Record<Group, Record<string, Shape>> = { sensor: SENSORS, circuit: CIRCUITS, input: INPUTS };

const shelves = new WeakMap<Channel, Map<string, unknown>>();

function shelfOf(channel: Channel): Map<string, unknown> {
  const shelf = shelves.get(channel) ?? new Map();
  shelves.set(channel, shelf);
  return shelf;
}

export function partNamed(name: string): CataloguePart | undefined {
  const isKnown = channelProblem({ sensor: name, input: { type: "ohms" } })?.field !== "sensor";
  return isKnown ? searchParts(name)[0] : undefined;
}

export function kindOf(channel: Channel, group: Group): string {
  const value = channel[group];
  return typeof value === "string" ? PART : (value?.type ?? "direct");
}

export function setKind(channel: Channel, group: Exclude<Group, "sensor">, kind: string): void {
  setValueAt(channel, group, exchanged(channel, group, kind));
  if (group !== "circuit" || !channel.circuit) return;
  const { inputs } = CIRCUITS[channel.circuit.type];
  if (!inputs.some((input) => input === channel.input?.type)) setKind(channel, "input", inputs[0]);
}

/** Shelves what the group holds now, and returns what it should hold as this kind. */
function exchanged(channel: Channel, group: Group, kind: string): unknown {
  const shelf = shelfOf(channel).set(`${group} ${kindOf(channel, group)}`, channel[group]);
  return shelf.get(`${group} ${kind}`) ?? (kind === PART ? "" : { type: kind, ...SHAPES[group][kind].start });
}

export function setSensorKind(channel: Channel, kind: string): void {
  setSensor(channel, exchanged(channel, "sensor", kind) as Sensor | string);
}

/** A digital sensor has no circuit, input or self-heating, and any other needs an input. */
export function setSensor(channel: Channel, sensor: Sensor | string): void {
  const shelf = shelfOf(channel).set(`sensor ${kindOf(channel, "sensor")}`, channel.sensor);
  channel.sensor = sensor;
  const type = (typeof sensor === "string" ? partNamed(sensor)?.sensor : sensor)?.type;
  if (type === "digital" && channel.input) {
    for (const group of ["circuit", "input", "selfHeating"] as const) {
      shelf.set(group, channel[group]);
      delete channel[group];
    }
  } else if (type !== undefined && type !== "digital" && !channel.input) {
    for (const group of ["circuit", "input", "selfHeating"]) setValueAt(channel, group, shelf.get(group));
    channel.input ??= { type: "ohms" };
  }
}
