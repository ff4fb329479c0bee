// Pictures of the plans.
import type uPlot from "uplot";
import type { PlanReport } from "../../jobs/compare.js";
import { type ChartSpec, chartFont, cssValue, type Series, seriesColour } from "../../plot.js";

/** A logarithmic axis has no zero. */
const MIN_ERROR_C = 1e-5;

export function errorChart({ curve, strategy }: PlanReport): ChartSpec {
  return {
    title: `Error of ${strategy} against temperature`,
    x: { label: "Temperature", unit: "°C", values: curve.map(([celsius]) => celsius) },
    y: { label: "Error", unit: "°C" },
    series: [{ label: strategy, colour: seriesColour(0), values: curve.map(([, errorC]) => errorC) }],
    heightPx: 252,
  };
}

interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.left + b.width && b.left < a.left + a.width && a.top < b.top + b.height && b.top < a.top + a.height;

/** Each name goes in the nearest free place, with a line to its point. */
function drawNames(plot: uPlot, plans: readonly PlanReport[], errorsC: number[], chosen: PlanReport): void {
  const { ctx, bbox } = plot;
  const gap = 8 * devicePixelRatio;
  const height = 13 * devicePixelRatio;
  const spots = plans.map((_, i) => [plot.valToPos(plot.data[0][i], "x", true), plot.valToPos(errorsC[i], "y", true)]);
  const taken = spots.map(([x, y]): Box => ({ left: x - gap / 2, top: y - gap / 2, width: gap, height: gap }));
  const isFree = (box: Box): boolean =>
    box.left >= bbox.left &&
    box.left + box.width <= ctx.canvas.width &&
    box.top >= 0 &&
    box.top + height <= bbox.top + bbox.height &&
    !taken.some((other) => overlap(box, other));
  ctx.save();
  Object.assign(ctx, { font: chartFont(0.92 * devicePixelRatio), textAlign: "left", textBaseline: "middle" });
  Object.assign(ctx, { strokeStyle: cssValue("--line"), lineWidth: devicePixelRatio });
  ctx.setLineDash([]);
  plans.forEach((plan, i) => {
    const [[x, y], { width }] = [spots[i], ctx.measureText(plan.strategy)];
    const places = [0, -1, 1, -2, 2, -3, 3, -4, 4, 5, 6].flatMap((row) =>
      [x + gap, x - gap - width].map((left): Box => ({ left, top: y + (row - 0.5) * height, width, height })),
    );
    const box = places.find(isFree) ?? places[0];
    taken.push(box);
    ctx.beginPath();
    ctx.moveTo(x + (box.left > x ? gap : -gap) / 2, y);
    ctx.lineTo(box.left > x ? box.left - 2 : box.left + width + 2, box.top + height / 2);
    if (box.top !== places[0].top) ctx.stroke();
    ctx.fillStyle = cssValue(plan === chosen ? "--text" : "--muted");
    ctx.fillText(plan.strategy, box.left, box.top + height / 2);
  });
  ctx.restore();
}

export function flashChart(unsorted: readonly PlanReport[], chosen: PlanReport): ChartSpec {
  const flashOf = ({ estimate }: PlanReport): number => estimate.flashBytes as number;
  const plans = unsorted.toSorted((a, b) => flashOf(a) - flashOf(b));
  const errorsC = plans.map((plan) => Math.max(plan.maxErrorC, MIN_ERROR_C));
  const group = (label: string, colour: string, has: (plan: PlanReport) => boolean): Series => ({
    label,
    colour,
    style: "points",
    values: plans.map((plan, i) => (has(plan) ? errorsC[i] : NaN)),
  });
  return {
    title: "Each strategy's worst error against its flash",
    x: { label: "Flash", unit: "bytes", log: true, values: plans.map(flashOf) },
    y: { label: "Worst error", unit: "°C", log: true },
    series: [
      group("others", "--muted", (plan) => plan !== chosen),
      group("chosen", seriesColour(0), (plan) => plan === chosen),
    ],
    legend: false,
    overlay: (plot) => drawNames(plot, plans, errorsC, chosen),
  };
}
