// The symbols of a schematic. Every part stands upright, in a leg from `top` to `bottom`.
import type { VNode } from "preact";

export interface Leg {
  x: number;
  top: number;
  bottom: number;
}

export type Drawing = VNode[];
type Anchor = "start" | "middle" | "end";

const BODY_WIDTH = 11;

export const wire = (d: string, tone?: string): VNode => <path d={d} class={tone} />;
export const joint = (cx: number, cy: number): VNode => <circle cx={cx} cy={cy} r={2} class="joint" />;

export function caption(x: number, y: number, text: string, anchor: Anchor = "middle", tone?: string): VNode {
  return (
    <text x={x} y={y + 4} text-anchor={anchor} class={tone}>
      {text}
    </text>
  );
}

export const supply = (x: number, y: number, text: string): Drawing => [
  wire(`M${x - 9} ${y}h18`),
  caption(x, y - 10, text),
];
export const ground = (x: number, y: number): VNode => wire(`M${x} ${y}v4m-9 0h18m-15 4h12m-9 4h6`);

/** Leads to a part of this height in the middle of the leg, and the part's label. */
function mounted({ x, top, bottom }: Leg, height: number, label: string, side: Anchor, tone?: string): Drawing {
  const middle = (top + bottom) / 2;
  return [
    wire(`M${x} ${top}V${middle - height / 2}m0 ${height}V${bottom}`),
    caption(x + (side === "end" ? -15 : 11), middle, label, side, tone),
  ];
}

export function resistor(leg: Leg, label: string, side: Anchor = "end", tone?: "sensor"): Drawing {
  const height = Math.min(26, leg.bottom - leg.top - 5);
  const middle = (leg.top + leg.bottom) / 2;
  const body = (
    <rect x={leg.x - BODY_WIDTH / 2} y={middle - height / 2} width={BODY_WIDTH} height={height} class={tone} />
  );
  const stroke = tone ? [wire(`M${leg.x - 10} ${middle + 11}v-4l20 -14`, tone)] : [];
  return [...mounted(leg, height, label, side, tone), body, ...stroke];
}

export function capacitor(leg: Leg, label: string): Drawing {
  return [...mounted(leg, 6, label, "end"), wire(`M${leg.x - 9} ${(leg.top + leg.bottom) / 2 - 3}h18m0 6h-18`)];
}

export function currentSource(leg: Leg, label: string): Drawing {
  const cy = (leg.top + leg.bottom) / 2;
  const circle = <circle cx={leg.x} cy={cy} r={11} />;
  const arrow = wire(`M${leg.x} ${cy - 6}v12m-4 -4l4 4l4 -4`);
  return [...mounted(leg, 22, label, "end"), circle, arrow];
}

export const CHIP_WIDTH = 68;

export function chip(x: number, middle: number, height: number, title: string, detail: string): Drawing {
  const body = <rect x={x} y={middle - height / 2} width={CHIP_WIDTH} height={height} rx={4} class="chip" />;
  return [
    body,
    caption(x + CHIP_WIDTH / 2, middle - (detail ? 7 : 0), title, "middle", "title"),
    caption(x + CHIP_WIDTH / 2, middle + 7, detail),
  ];
}
