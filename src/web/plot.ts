// What a chart shows, and how uPlot draws it.
import uPlot from "uplot";
import { digits, UNKNOWN, whole } from "./format.js";

const SERIES_COLOURS = 8;
const LEAST_DRAG_PX = 6;

export interface Series {
  label: string;
  /** NaN leaves a gap, and the line passes over undefined. */
  values: readonly (number | undefined)[];
  /** A custom property of the stylesheet. */
  colour: string;
  style?: "area" | "dashed" | "marked" | "points" | "readout";
  /** For the legend; the default is the value and the axis's unit. */
  describe?(index: number): string;
}

interface Axis {
  label: string;
  unit?: string;
  log?: boolean;
  fromZero?: boolean;
}

interface AxisAcross extends Axis {
  values: readonly number[];
  /** In place of round numbers. A label may have two lines. */
  ticks?(widthPx: number): { x: number; label: string }[];
  /** For the legend. */
  describe?(index: number): string;
  /** Room between the plot and the ticks' labels, for the overlay. */
  gapPx?: number;
  /** Gets the ends of a drag, which then does not zoom. */
  onSelect?(from: number, to: number): void;
}

export interface ChartSpec {
  /** For those who cannot see it. */
  title: string;
  x: AxisAcross;
  y: Axis;
  series: Series[];
  heightPx?: number;
  legend?: boolean;
  /** Hiding one layer of a stack would credit its share to the next, so the legend then takes no clicks. */
  isStacked?: boolean;
  /** The labels of the series that are switched off. The chart keeps it up to date, for the next one. */
  hidden?: Set<string>;
  /** Draws over the series, in the canvas's own pixels. */
  overlay?(plot: uPlot): void;
}

export const seriesColour = (index: number): string => `--series-${index % SERIES_COLOURS}`;
export const cssValue = (name: string): string => getComputedStyle(document.body).getPropertyValue(name).trim();
export const chartFont = (scale = 1): string => `${Math.round(12 * scale)}px ${cssValue("--sans")}`;

const numberText = (value: number, count: number): string =>
  Math.abs(value) >= 1e4 && Number.isInteger(value) ? whole(value) : digits(value, count);

function axisOptions({ label, unit, log }: Axis, isVertical: boolean): uPlot.Axis {
  const line = { stroke: cssValue("--grid"), width: 1 };
  const decades = (_: uPlot, ticks: number[]): (number | null)[] =>
    ticks.map((tick) => (/^1e/.test(tick.toExponential(6).replace(".000000", "")) ? tick : null));
  const longest = (labels: string[] | null): number => Math.max(2, ...(labels ?? []).map((text) => text.length));
  return {
    label: unit ? `${label} (${unit})` : label,
    font: chartFont(),
    labelFont: chartFont(),
    labelSize: 20,
    stroke: cssValue("--muted"),
    grid: { ...line, ...(log && { filter: decades }) },
    ticks: { ...line, size: 4 },
    ...(log && { filter: decades }),
    space: isVertical ? 28 : (_, __, min, max) => 30 + 8 * numberText(Math.round(Math.max(-min, max)), 9).length,
    size: isVertical ? (_, labels) => 14 + 7.5 * longest(labels) : 28,
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : numberText(tick, 9))),
  };
}

function acrossOptions(x: AxisAcross): uPlot.Axis {
  const { ticks, gapPx = 0 } = x;
  let shown: ReturnType<NonNullable<typeof ticks>> = [];
  return {
    ...axisOptions(x, false),
    gap: 5 + gapPx,
    size: (_, labels) => gapPx + (labels?.some((label) => label.includes("\n")) ? 44 : 28),
    ...(ticks && {
      splits(plot) {
        shown = ticks(plot.width);
        return shown.map((tick) => tick.x);
      },
      values: () => shown.map(({ label }) => label),
    }),
  };
}

/** uPlot's own drag knows only the mouse. */
function watchDrags(plot: uPlot, onSelect: (from: number, to: number) => void): void {
  const { over } = plot;
  let startPx: number | undefined;
  const pixelOf = ({ clientX }: PointerEvent): number =>
    Math.max(0, Math.min(over.clientWidth, clientX - over.getBoundingClientRect().left));
  const shade = (from: number, to: number): void =>
    plot.setSelect({ left: Math.min(from, to), width: Math.abs(to - from), top: 0, height: over.clientHeight }, false);
  const release = (): void => {
    startPx = undefined;
    shade(0, 0);
  };
  over.style.touchAction = "pan-y pinch-zoom";
  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    startPx = pixelOf(event);
    over.setPointerCapture(event.pointerId);
  });
  over.addEventListener("pointermove", (event) => startPx !== undefined && shade(startPx, pixelOf(event)));
  over.addEventListener("pointercancel", release);
  over.addEventListener("pointerup", () => {
    const { left, width } = plot.select;
    release();
    if (width >= LEAST_DRAG_PX) onSelect(plot.posToVal(left, "x"), plot.posToVal(left + width, "x"));
  });
}

/** The nearest index at which a series has a value or a gap. */
function nearestIndex(values: Series["values"], index: number): number {
  for (let step = 0; step < values.length; step++) {
    if (values[index - step] !== undefined) return index - step;
    if (values[index + step] !== undefined) return index + step;
  }
  return index;
}

function scaleOptions({ log, fromZero }: Axis): uPlot.Scale {
  if (log) return { distr: 3, range: (_, min, max) => uPlot.rangeLog(min / 1.3, max * 1.3, 10, true) };
  return fromZero ? { range: (_, __, max) => [0, max > 0 ? 1.08 * max : 1] } : {};
}

function seriesOptions({ label, colour, style, values, describe }: Series, { unit = "" }: Axis): uPlot.Series {
  const stroke = cssValue(colour);
  const isGap = (i: number): boolean => i < 0 || i >= values.length || Number.isNaN(values[i]);
  const isolated = values.flatMap((value, i) => (Number.isFinite(value) && isGap(i - 1) && isGap(i + 1) ? [i] : []));
  const showsPoints = style === "marked" || style === "points";
  return {
    label,
    stroke,
    class: style === "area" || style === "readout" ? "block" : style === "dashed" ? style : "stroke",
    pxAlign: false,
    width: style === "area" ? 0.5 : 1.5,
    ...(style === "area" && { fill: stroke }),
    ...(style === "dashed" && { dash: [6, 4] }),
    ...((style === "points" || style === "readout") && { paths: () => null }),
    ...(style === "readout" && { auto: false }),
    // A line cannot show a value between two gaps.
    points: {
      show: showsPoints,
      fill: stroke,
      size: style === "points" ? 9 : 5,
      filter: showsPoints ? null : isolated,
    },
    value: (_, value, __, index) =>
      index === null ? "" : (describe?.(index) ?? (value === null ? UNKNOWN : `${numberText(value, 5)} ${unit}`)),
  };
}

export function createPlot(spec: ChartSpec, box: HTMLElement): uPlot {
  const { x, y, series, overlay, hidden, heightPx = 280, legend = true } = spec;
  const readout: uPlot.Series = {
    label: x.label,
    value: (_, value, __, index) =>
      index === null ? "" : (x.describe?.(index) ?? `${numberText(value, 6)} ${x.unit ?? ""}`),
  };
  const options: uPlot.Options = {
    width: box.clientWidth,
    height: heightPx,
    // A label at either end of the axis reaches past the plot, which may have no scale beside it.
    padding: [12, x.ticks ? 38 : 22, 0, (_, __, hasAxis) => (hasAxis[3] ? 0 : 38)],
    scales: { x: { time: false, ...scaleOptions(x) }, y: scaleOptions(y) },
    axes: [acrossOptions(x), axisOptions(y, true)],
    series: [readout, ...series.map((each) => ({ ...seriesOptions(each, y), show: !hidden?.has(each.label) }))],
    legend: { show: legend, markers: { width: 0, fill: (_, index) => cssValue(series[index - 1].colour) } },
    cursor: {
      show: legend,
      y: false,
      dataIdx: (_, n, index) => (n === 0 ? index : nearestIndex(series[n - 1].values, index)),
      ...(x.onSelect && { bind: { mousedown: () => null } }),
    },
    hooks: {
      draw: overlay ? [overlay] : [],
      setSeries: [(_, n, { show }) => n && hidden?.[show ? "delete" : "add"](series[n - 1].label)],
    },
  };
  const columns = series.map(({ values }) =>
    values.map((value) => (value === undefined || Number.isFinite(value) ? value : null)),
  );
  const plot = new uPlot(options, [[...x.values], ...columns], box);
  if (x.onSelect) watchDrags(plot, x.onSelect);
  return plot;
}
