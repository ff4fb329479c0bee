// What the editor shows of a formula while it is typed: the place of a mistake, or else its curve.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type Channel, createConverter } from "../../index.js";
import { sensorQuantity } from "../../jobs/channel.js";
import { issuesOf } from "../../settings/errors.js";
import type { Issue } from "../../settings/issue.js";
import { Chart } from "../chart.js";
import { useSteady } from "../hooks.js";
import { type ChartSpec, seriesColour } from "../plot.js";

const CURVE_POINTS = 120;
/** A variable that changes by more than this factor is drawn on a logarithmic scale. */
const WIDE_RATIO = 30;
const AXES: Record<string, { label: string; unit?: string }> = {
  ohms: { label: "R", unit: "Ω" },
  volts: { label: "V", unit: "V" },
  reading: { label: "x" },
};

/** The formula's line, with the word or sign at fault marked. */
export function FormulaPlace({ formula = "", issues }: { formula?: string; issues: readonly Issue[] }): VNode | null {
  const position = issues.find((each) => each.position !== undefined)?.position;
  if (position === undefined) return null;
  const before = /.*$/.exec(formula.slice(0, position - 1))?.[0];
  const [, word, after] = /^([\w.]+|.?)(.*)/u.exec(formula.slice(position - 1)) as string[];
  return (
    <code class="formula-place">
      {before}
      <mark>{word || " "}</mark>
      {after}
    </code>
  );
}

/** The bare sensor's, so that it shows before the circuit is given. It throws while the formula has a fault. */
function curveOf({ sensor, rangeC }: Channel): ChartSpec {
  const quantity = sensorQuantity(sensor) ?? "ohms";
  const input = { type: quantity === "ohms" ? "ohms" : "volts" } as const;
  const converter = createConverter({ sensor, rangeC, input }, { engine: "js" });
  const [coldC, hotC] = converter.rangeC;
  const points = Array.from({ length: CURVE_POINTS + 1 }, (_, i) => coldC + ((hotC - coldC) * i) / CURVE_POINTS)
    .map((celsius) => ({ celsius, x: converter.reading(celsius) }))
    .filter(({ x }) => Number.isFinite(x))
    .sort((a, b) => a.x - b.x);
  const values = points.map(({ x }) => x);
  return {
    title: "The formula's curve",
    x: { ...AXES[quantity], values, log: values[0] > 0 && Number(values.at(-1)) > WIDE_RATIO * values[0] },
    y: { label: "T", unit: "°C" },
    series: [{ label: "T", values: points.map(({ celsius }) => celsius), colour: seriesColour(0) }],
    heightPx: 170,
  };
}

export function FormulaCurve({ channel: { sensor, rangeC } }: { channel: Channel }): VNode | null {
  const bare = useSteady({ sensor, rangeC });
  const spec = useMemo(() => {
    const found: ChartSpec[] = [];
    issuesOf(() => found.push(curveOf(bare)));
    return found.at(0);
  }, [bare]);
  return spec ? <Chart spec={spec} /> : null;
}
