// The channel's circuit, drawn with its values.
import type { VNode } from "preact";
import type { Channel, Circuit, Input } from "../../index.js";
import { curveOf } from "../../jobs/channel.js";
import { CIRCUIT_TYPES } from "../../settings/circuit-fields.js";
import { digits, withUnit } from "../format.js";
import type { Entry } from "../state/entry.js";
import { kindOf, quantityOf } from "./change-kind.js";
import * as draw from "./symbols.js";

const TOP = 22;
const MIDDLE = 78;
const BOTTOM = 134;
const LEG_X = 84;
const CHIP_X = 222;

const METERS: Partial<Record<Input["type"], string>> = { ohms: "Ohms", celsius: "Chip's °C" };

const upper = (x: number): draw.Leg => ({ x, top: TOP, bottom: MIDDLE });
const lower = (x: number): draw.Leg => ({ x, top: MIDDLE, bottom: BOTTOM });

/** A field may be empty or half typed. */
const valueText = (value: unknown, unit: string): string =>
  typeof value === "number" ? withUnit(value, unit, 5) : "?";

const numberText = (value: unknown): string => (typeof value === "number" ? digits(value, 5) : "?");

function sensor({ x, top, bottom }: draw.Leg, { seriesOhms, parallelOhms }: Circuit): draw.Drawing {
  const split = seriesOhms ? top + 0.45 * (bottom - top) : top;
  const parts = draw.resistor({ x, top: split, bottom: bottom - (seriesOhms ? 3 : 0) }, "sensor", "end", "sensor");
  if (seriesOhms) {
    parts.push(...draw.resistor({ x, top: top + 5, bottom: split }, valueText(seriesOhms, "Ω")));
    parts.push(draw.wire(`M${x} ${top}v5M${x} ${bottom}v-3`));
  }
  if (parallelOhms !== undefined) {
    const leg = { x: x + 22, top: top + 5, bottom: bottom - 4 };
    parts.push(...draw.resistor(leg, valueText(parallelOhms, "Ω"), "start"));
    parts.push(draw.wire(`M${x} ${leg.top}h22M${x} ${leg.bottom}h22`));
  }
  return parts;
}

function meter(x: number, height: number, circuit: Circuit, input?: Input): draw.Drawing {
  const gain = "gain" in circuit && circuit.gain !== undefined ? `×${numberText(circuit.gain)}` : "";
  if (input?.type !== "counts") {
    return draw.chip(x, MIDDLE, height, input ? (METERS[input.type] ?? "Volts") : "?", gain);
  }
  const reference =
    input.referenceVolts === undefined || input.correction ? "" : `ref ${valueText(input.referenceVolts, "V")}`;
  return [
    ...draw.chip(x, MIDDLE, height, `ADC ${gain}`.trim(), `${numberText(input.bits)} bit`),
    draw.caption(x + draw.CHIP_WIDTH / 2, MIDDLE - height / 2 - 9, reference),
  ];
}

/** `isMeasured` is whether the log has each row's own supply. */
type HalfBridge<Type = "divider" | "bridge"> = Extract<Circuit, { type: Type }> & { isMeasured?: boolean };

function supplyText({ supplyVolts, isMeasured }: HalfBridge): string {
  if (isMeasured) return "measured supply";
  return supplyVolts === undefined ? "supply" : valueText(supplyVolts, "V");
}

function halfBridge(x: number, circuit: HalfBridge): draw.Drawing {
  const [sensorLeg, fixedLeg] = circuit.side === "low" ? [lower(x), upper(x)] : [upper(x), lower(x)];
  return [
    ...draw.supply(x, TOP, supplyText(circuit)),
    ...sensor(sensorLeg, circuit),
    ...draw.resistor(fixedLeg, valueText(circuit.fixedOhms, "Ω")),
    draw.joint(x, MIDDLE),
    draw.ground(x, BOTTOM),
  ];
}

function bridge(circuit: HalfBridge<"bridge">, input?: Input): draw.Drawing {
  const leftX = 66;
  const chipX = 128;
  const rightX = 238;
  return [
    ...halfBridge(leftX, circuit),
    ...draw.resistor(upper(rightX), valueText(circuit.topOhms, "Ω"), "start"),
    ...draw.resistor(lower(rightX), valueText(circuit.bottomOhms, "Ω"), "start"),
    draw.wire(`M${leftX} ${TOP}H${rightX}M${leftX} ${BOTTOM}H${rightX}M${leftX} ${MIDDLE}H${rightX}`),
    draw.joint(rightX, MIDDLE),
    ...meter(chipX, 32, circuit, input),
    draw.caption(chipX - 7, MIDDLE - 8, "+"),
    draw.caption(chipX + draw.CHIP_WIDTH + 7, MIDDLE - 8, "−"),
  ];
}

function astable(circuit: Extract<Circuit, { type: "astable" }>, input?: Input): draw.Drawing {
  const [ra, rb] = [TOP, TOP + 46].map((top): draw.Leg => ({ x: LEG_X, top, bottom: top + 46 }));
  const [sensorLeg, fixedLeg] = circuit.position === "a" ? [ra, rb] : [rb, ra];
  const pins = Object.entries({ DIS: ra.bottom, "THR, TRIG": rb.bottom }).flatMap(([name, y]) => [
    draw.wire(`M${LEG_X} ${y}H${CHIP_X}`),
    draw.joint(LEG_X, y),
    draw.caption(CHIP_X - 4, y - 8, name, "end"),
  ]);
  return [
    ...draw.supply(LEG_X, TOP, "supply"),
    ...sensor(sensorLeg, circuit),
    ...draw.resistor(fixedLeg, valueText(circuit.fixedOhms, "Ω")),
    ...draw.capacitor({ x: LEG_X, top: rb.bottom, bottom: BOTTOM + 2 }, valueText(circuit.farads, "F")),
    draw.ground(LEG_X, BOTTOM + 2),
    ...pins,
    ...draw.chip(CHIP_X, ra.bottom + 23, 66, "555", input?.type ?? ""),
  ];
}

function partsOf(circuit: Circuit, input?: Input): draw.Drawing {
  const taps = (...ys: number[]): VNode => draw.wire(ys.map((y) => `M${LEG_X} ${y}H${CHIP_X}`).join(""));
  switch (circuit.type) {
    case "divider": {
      const loadX = 186;
      const load = draw.resistor({ ...lower(loadX), top: MIDDLE + 16 }, valueText(circuit.loadOhms, "Ω"), "start");
      load.push(draw.wire(`M${loadX} ${MIDDLE}v16`), draw.joint(loadX, MIDDLE), draw.ground(loadX, BOTTOM));
      const parts = [...halfBridge(LEG_X, circuit), taps(MIDDLE), ...meter(CHIP_X, 36, circuit, input)];
      return circuit.loadOhms === undefined ? parts : [...parts, ...load];
    }
    case "bridge":
      return bridge(circuit, input);
    case "astable":
      return astable(circuit, input);
    case "direct":
      return [
        ...sensor({ x: LEG_X, top: MIDDLE - 34, bottom: MIDDLE + 34 }, circuit),
        taps(MIDDLE - 34, MIDDLE + 34),
        ...meter(CHIP_X, 88, circuit, input),
      ];
  }
  const driven = [...sensor(lower(LEG_X), circuit), draw.joint(LEG_X, MIDDLE), draw.ground(LEG_X, BOTTOM)];
  if (circuit.type === "current") {
    const source = draw.currentSource(upper(LEG_X), valueText(circuit.amps, "A"));
    return [
      ...driven,
      ...source,
      ...draw.supply(LEG_X, TOP, "supply"),
      taps(MIDDLE),
      ...meter(CHIP_X, 36, circuit, input),
    ];
  }
  return [
    ...driven,
    ...draw.resistor(upper(LEG_X), valueText(circuit.referenceOhms, "Ω")),
    taps(TOP, MIDDLE, BOTTOM),
    draw.caption(CHIP_X - 6, (TOP + MIDDLE) / 2, "REF", "end"),
    draw.caption(CHIP_X - 6, (MIDDLE + BOTTOM) / 2, "IN", "end"),
    ...meter(CHIP_X, 128, circuit, input),
  ];
}

function junctionText({ celsius, column, channel }: NonNullable<Channel["coldJunction"]>): string {
  const source = [...(channel === undefined ? (column === undefined ? "" : `column ${column}`) : `channel ${channel}`)];
  if (source.length === 0) return `${numberText(celsius)} °C`;
  return source.length > 24 ? `${source.slice(0, 23).join("")}…` : source.join("");
}

function thermocouple({ circuit = { type: "direct" }, input, coldJunction = {} }: Channel, letter = "?"): draw.Drawing {
  const tipX = 30;
  const blockX = 140;
  const top = MIDDLE - 13;
  const bottom = MIDDLE + 13;
  const block = <rect x={blockX - 12} y={top - 10} width={24} height={46} rx={3} class="block" />;
  return [
    block,
    draw.wire(`M${blockX} ${top}H${tipX + 22}L${tipX} ${MIDDLE}L${tipX + 22} ${bottom}H${blockX}`, "sensor"),
    draw.wire(`M${blockX} ${top}H${CHIP_X}M${blockX} ${bottom}H${CHIP_X}`),
    ...[draw.joint(tipX, MIDDLE), draw.joint(blockX, top), draw.joint(blockX, bottom)],
    draw.caption(tipX + 55, MIDDLE, `type ${letter}`, "middle", "sensor"),
    draw.caption(blockX, top - 20, "cold junction"),
    draw.caption(blockX, bottom + 21, junctionText(coldJunction)),
    draw.caption(CHIP_X - 8, top - 8, "+"),
    draw.caption(CHIP_X - 8, bottom + 8, "−"),
    ...meter(CHIP_X, 46, circuit, input),
  ];
}

function voltageChip({ circuit = { type: "direct" }, input }: Channel): draw.Drawing {
  const x = LEG_X - draw.CHIP_WIDTH / 2;
  return [
    ...draw.supply(LEG_X, MIDDLE - 28, "supply"),
    draw.wire(`M${LEG_X} ${MIDDLE - 28}v56M${LEG_X} ${MIDDLE}H${CHIP_X}`),
    draw.ground(LEG_X, MIDDLE + 28),
    ...draw.chip(x, MIDDLE, 30, "sensor", ""),
    ...meter(CHIP_X, 36, circuit, input),
  ];
}

const sheet = (label: string, parts: draw.Drawing, viewBox = "0 0 304 152"): VNode => (
  <div class="schematic">
    <svg viewBox={viewBox} role="img" aria-label={`Schematic: ${label}`}>
      {parts}
    </svg>
  </div>
);

/** Nothing is drawn until the channel says where the sensor is. */
export function Schematic({ entry }: { entry: Entry }): VNode | null {
  const { channel } = entry;
  const quantity = quantityOf(entry);
  const curve = curveOf(channel.sensor);
  const low = "0 28 304 100";
  if (quantity === "volts") return sheet("a sensor that gives a voltage", voltageChip(channel), low);
  if (quantity === "emf") {
    return sheet("Thermocouple", thermocouple(channel, curve?.type === "thermocouple" ? curve.letter : "?"), low);
  }
  if (quantity !== "ohms" || !kindOf(channel, "circuit")) return null;
  const { circuit = { type: "direct" }, input, supplyColumn } = channel;
  const { label, fields } = CIRCUIT_TYPES[circuit.type];
  if (["side", "position"].some((place) => place in fields && !(place in circuit))) return null;
  const position = "side" in circuit ? `, with the sensor to ${circuit.side === "low" ? "ground" : "the supply"}` : "";
  const drawn = { ...circuit, isMeasured: supplyColumn !== undefined };
  return sheet(label + position, partsOf(drawn, input));
}
