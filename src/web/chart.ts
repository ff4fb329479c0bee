// A uPlot chart that follows its box's width and the page's colours.
import uPlot from "uplot";
import { el } from "./dom.js";
import { digits, UNKNOWN, whole } from "./format.js";

const SERIES_COLOURS = 8;
const DARK_MODE = matchMedia("(prefers-color-scheme: dark)");

export interface Series {
  label: string;
  /** NaN leaves a gap. */
  values: readonly number[];
  /** A custom property of the stylesheet. */
  colour: string;
  style?: "area" | "dashed" | "marked" | "points" | "readout";
  /** For the legend; the default is the value and the axis's unit. */
  describe?(index: number): string;
}

export interface Axis {
  label: string;
  unit?: string;
  log?: boolean;
  fromZero?: boolean;
}

export interface ChartSpec {
  /** For those who cannot see it. */
  title: string;
  x: Axis & { values: readonly number[] };
  y: Axis;
  series: Series[];
  heightPx?: number;
  legend?: boolean;
  /** Hiding one layer of a stack would credit its share to the next, so the legend then takes no clicks. */
  isStacked?: boolean;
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
    ...{ font: chartFont(), labelFont: chartFont(), labelSize: 20, stroke: cssValue("--muted") },
    grid: { ...line, ...(log && { filter: decades }) },
    ticks: { ...line, size: 4 },
    ...(log && { filter: decades }),
    space: isVertical ? 28 : (_, __, min, max) => 30 + 8 * numberText(Math.round(Math.max(-min, max)), 9).length,
    size: isVertical ? (_, labels) => 14 + 7.5 * longest(labels) : 28,
    values: (_, ticks) => ticks.map((tick) => (tick === null ? "" : numberText(tick, 9))),
  };
}

function scaleOptions({ log, fromZero }: Axis): uPlot.Scale {
  if (log) return { distr: 3, range: (_, min, max) => uPlot.rangeLog(min / 1.3, max * 1.3, 10, true) };
  return fromZero ? { range: (_, __, max) => [0, max > 0 ? 1.08 * max : 1] } : {};
}

function seriesOptions({ label, colour, style, values, describe }: Series, { unit = "" }: Axis): uPlot.Series {
  const stroke = cssValue(colour);
  const isolated = values.flatMap((value, i) =>
    Number.isFinite(value) && !Number.isFinite(values[i - 1]) && !Number.isFinite(values[i + 1]) ? [i] : [],
  );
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

function createPlot(spec: ChartSpec, box: HTMLElement): uPlot {
  const { x, y, series, overlay, heightPx = 280, legend = true } = spec;
  const readout: uPlot.Series = {
    label: x.label,
    value: (_, value) => (value === null ? "" : `${numberText(value, 6)} ${x.unit ?? ""}`),
  };
  const options: uPlot.Options = {
    width: box.clientWidth,
    height: heightPx,
    padding: [12, 22, 0, 0],
    scales: { x: { time: false, ...scaleOptions(x) }, y: scaleOptions(y) },
    axes: [axisOptions(x, false), axisOptions(y, true)],
    series: [readout, ...series.map((each) => seriesOptions(each, y))],
    legend: { show: legend, markers: { width: 0, fill: (_, index) => cssValue(series[index - 1].colour) } },
    cursor: { show: legend, y: false },
    hooks: { draw: overlay ? [overlay] : [] },
  };
  const columns = series.map(({ values }) => values.map((value) => (Number.isFinite(value) ? value : null)));
  return new uPlot(options, [[...x.values], ...columns], box);
}

/** An element of its own, so that a chart is drawn when it joins the page and freed when it leaves. */
class ChartElement extends HTMLElement {
  spec!: ChartSpec;
  private plot?: uPlot;
  // Drawing inside the observer's own call would resize the box that it watches.
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));

  private readonly redraw = (): void => {
    this.plot?.destroy();
    this.plot = undefined;
    this.fit();
  };

  private fit(): void {
    const width = this.clientWidth;
    if (width === 0) return;
    this.plot ??= createPlot(this.spec, this);
    if (this.plot.width !== width) this.plot.setSize({ width, height: this.plot.height });
  }

  connectedCallback(): void {
    this.observer.observe(this);
    DARK_MODE.addEventListener("change", this.redraw);
    this.fit();
  }

  disconnectedCallback(): void {
    this.observer.disconnect();
    DARK_MODE.removeEventListener("change", this.redraw);
    this.redraw();
  }
}

customElements.define("line-chart", ChartElement);

export function chart(spec: ChartSpec): HTMLElement {
  return el(
    "figure",
    { role: "img", "aria-label": spec.title, class: spec.isStacked && "stacked" },
    Object.assign(new ChartElement(), { spec }),
  );
}
