// A trace as a chart: the temperatures against the log's own time, over a lane of faults for each channel with any.
import type uPlot from "uplot";
import { type ChannelTrace, type LogTrace, type TracePlace, timeTicks } from "../../../jobs/log-chart.js";
import type { Lines } from "../../../jobs/watch-log.js";
import { decimals, UNKNOWN, whole } from "../../format.js";
import { type ChartSpec, chartFont, cssValue, type Series, seriesColour } from "../../plot.js";

export const CHARTED_CHANNELS = 16;
const MAX_MARKED_POINTS = 150;
const TICK_PX = 115;
const LANE = { most: 8, heightPx: 22, barPx: 6 };

type Point = ChannelTrace["points"][number];
type Lane = [label: string, faults: ChannelTrace["faults"]];

interface TimelineOptions {
  /** Every channel, so that each keeps its colour where another has no rows. */
  names: readonly string[];
  unit: string;
  places: number;
  isWhole: boolean;
  hidden: Set<string>;
  onSelect(lines: Lines): void;
}

/** The break before a pause has the line of the row after it, and so gets the half line before. */
function byLine({ points }: ChannelTrace): Map<number, Point> {
  return new Map(points.map((point, i) => [point.line - (points[i + 1]?.line === point.line ? 0.5 : 0), point]));
}

export const isNewestFirst = (places: readonly TracePlace[]): boolean => places[0].x > places[places.length - 1].x;

/** A chart has one list of places, from left to right. */
function sharedPlaces(channels: readonly ChannelTrace[], others: readonly TracePlace[]): TracePlace[] {
  const all = new Map([
    ...others.map((place) => [place.line, place] as const),
    ...channels.flatMap((each) => [...byLine(each)]),
  ]);
  const places = [...all]
    .sort(([a], [b]) => a - b)
    .map(([line, { x, time }], i, sorted) => {
      const isPause = !Number.isInteger(line);
      return isPause ? { line, x: (x + (sorted[i - 1]?.[1].x ?? x)) / 2, time: undefined } : { line, x, time };
    });
  return isNewestFirst(places) ? places.reverse() : places;
}

function valuesAt(places: readonly TracePlace[], channel: ChannelTrace): Series["values"] {
  const own = byLine(channel);
  const values = places.map(({ line }) => own.get(line)?.temperature);
  // A gap reaches to the channel's own points on both sides of it, and so do the log's ends.
  for (const step of [1, -1]) {
    let last = NaN;
    for (let i = step > 0 ? 0 : values.length - 1; i >= 0 && i < values.length; i += step) {
      last = values[i] ?? last;
      if (Number.isNaN(last)) values[i] = NaN;
    }
  }
  return values;
}

function lanesOf(channels: readonly [string, ChannelTrace][]): Lane[] {
  const lanes = channels.flatMap(([name, { faults }]): Lane[] => (faults.length > 0 ? [[name, faults]] : []));
  if (lanes.length <= LANE.most) return lanes;
  const rest = lanes.splice(LANE.most - 1);
  return [...lanes, [`${rest.length} more channels`, rest.flatMap(([, faults]) => faults)]];
}

function drawMarks(plot: uPlot, lanes: readonly Lane[], { stretches }: LogTrace["axis"]): void {
  const { ctx, bbox } = plot;
  const scale = devicePixelRatio;
  const pixelOf = (x: number): number =>
    Math.max(bbox.left, Math.min(bbox.left + bbox.width, plot.valToPos(x, "x", true)));
  ctx.save();
  Object.assign(ctx, { font: chartFont(0.92 * scale), textAlign: "left", textBaseline: "bottom", lineWidth: scale });
  lanes.forEach(([label, faults], i) => {
    const top = bbox.top + bbox.height + scale * (LANE.heightPx * (i + 1) - 2);
    const statuses = new Set(faults.flatMap(({ statuses }) => statuses));
    ctx.fillStyle = cssValue("--muted");
    ctx.fillText(`${label}: ${[...statuses].join(", ")}`, bbox.left, top - scale, bbox.width);
    ctx.fillStyle = cssValue("--grid");
    ctx.fillRect(bbox.left, top, bbox.width, scale * LANE.barPx);
    ctx.fillStyle = cssValue("--bad");
    for (const { from, to } of faults) {
      const [left, right] = [pixelOf(from.x), pixelOf(to.x)].sort((a, b) => a - b);
      ctx.fillRect(left - 1.5 * scale, top, right - left + 3 * scale, scale * LANE.barPx);
    }
  });
  ctx.strokeStyle = cssValue("--muted");
  ctx.setLineDash([4 * scale, 3 * scale]);
  ctx.beginPath();
  stretches.slice(1).forEach(({ fromX }, i) => {
    const jump = pixelOf((stretches[i].toX + fromX) / 2);
    ctx.moveTo(jump, bbox.top);
    ctx.lineTo(jump, bbox.top + bbox.height);
  });
  ctx.stroke();
  ctx.restore();
}

/** The lines of the places just outside a stretch of the axis, or else as far as lines go. */
function linesBetween(places: readonly TracePlace[], xs: readonly number[], from: number, to: number): Lines {
  const [start, end] = places[0].line <= places[places.length - 1].line ? [0, Infinity] : [Infinity, 0];
  const left = places[xs.findLastIndex((x) => x < from)]?.line ?? start;
  const right = places[xs.findIndex((x) => x > to)]?.line ?? end;
  return [Math.min(left, right), Math.max(left, right)];
}

const placeText = ({ line, time }: TracePlace): string =>
  Number.isInteger(line) ? `${time ? `${time}, ` : ""}line ${whole(line)}` : "a pause";

export function timeline(trace: LogTrace, options: TimelineOptions): ChartSpec {
  const { names, unit, isWhole, hidden, onSelect } = options;
  const channels = names.flatMap((name): [string, ChannelTrace][] =>
    Object.hasOwn(trace.channels, name) ? [[name, trace.channels[name]]] : [],
  );
  const drawn = channels.slice(0, CHARTED_CHANNELS);
  const lanes = lanesOf(channels);
  // The ends of each fault are places too, so that the axis reaches them.
  const faultEnds = lanes.flatMap(([, faults]) => [faults[0].from, faults[faults.length - 1].to]);
  const places = sharedPlaces(
    drawn.map(([, channel]) => channel),
    faultEnds,
  );
  // A clock may step back a little, and an axis may not.
  const xs: number[] = [];
  for (const { x } of places) xs.push(Math.max(x, xs.at(-1) ?? x));

  const series = drawn.map(([label, channel]): Series => {
    const values = valuesAt(places, channel);
    const index = names.indexOf(label);
    const faultAt = ({ line }: TracePlace): string | undefined =>
      channel.faults.find(({ from, to }) => from.line <= line && line <= to.line)?.statuses.join(", ");
    return {
      label,
      values,
      colour: `${seriesColour(index)}${index < CHARTED_CHANNELS / 2 ? "" : "-soft"}`,
      style: channel.points.length <= MAX_MARKED_POINTS ? "marked" : undefined,
      describe: (i) =>
        Number.isFinite(values[i])
          ? `${decimals(values[i] ?? NaN, options.places)} ${unit}`
          : (faultAt(places[i]) ?? UNKNOWN),
    };
  });
  // The days of a clock with no date are counted from the first line seen.
  const hasContext = isWhole || trace.axis.kind !== "clock";
  const ticks = (widthPx: number): { x: number; label: string }[] =>
    timeTicks(trace, Math.max(2, Math.floor(widthPx / TICK_PX)))
      .ticks.filter(({ x }) => x >= xs[0] && x <= xs[xs.length - 1])
      .map(({ x, label, context }, i, all) => {
        const isNew = context !== all[i - 1]?.context || trace.axis.kind === "line";
        return { x, label: context && hasContext && isNew ? `${label}\n${context}` : label };
      });
  const gapPx = LANE.heightPx * lanes.length;
  return {
    title: "Temperature against time, with each channel's faults below",
    x: {
      label: timeTicks(trace).title,
      values: xs,
      ticks,
      gapPx,
      describe: (i) => placeText(places[i]),
      onSelect: (from, to) => onSelect(linesBetween(places, xs, from, to)),
    },
    y: { label: "Temperature", unit },
    series,
    hidden,
    heightPx: 330 + gapPx,
    overlay: (plot) => drawMarks(plot, lanes, trace.axis),
  };
}
