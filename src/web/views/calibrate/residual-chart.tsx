// Residuals against temperature, over the band of the fit's uncertainty.
import type { VNode } from "preact";
import type { FitUncertainty } from "../../../calibrate/index.js";
import type { ChartSpec, Series } from "../../plot.js";
import { Note } from "../../widgets.js";

/** The band has temperatures of its own, between those of the residuals. */
export function withBand(spec: ChartSpec, uncertainty?: FitUncertainty): ChartSpec {
  if (!uncertainty) return spec;
  const { curve } = uncertainty;
  const count = spec.x.values.length;
  const celsius = [...spec.x.values, ...curve.map(([each]) => each)];
  const order = [...celsius.keys()].sort((a, b) => celsius[a] - celsius[b]);
  const half = (label: string, sign: number): Series => ({
    label,
    colour: "--band",
    style: "area",
    values: order.map((i) => (i < count ? undefined : sign * Number(curve[i - count][1].toFixed(6)))),
  });
  const residuals = spec.series.map((series) => ({ ...series, values: order.map((i) => series.values[i]) }));
  const x = { ...spec.x, values: order.map((i) => celsius[i]) };
  return { ...spec, x, series: [half("+1σ", 1), half("−1σ", -1), ...residuals] };
}

/** Of the fits that are charted. `whose` says which the band is of, where that is not plain. */
export function UncertaintyNote({
  of,
  whose = "the curve",
}: {
  of: readonly (FitUncertainty | undefined)[];
  whose?: string;
}): VNode {
  if (!of.some(Boolean))
    return <Note>A fit for the least RMS error, with points to spare, also gives its uncertainty.</Note>;
  return (
    <Note>
      The band is the standard uncertainty (1σ) of {whose}, from the points' scatter. It leaves out the reference
      thermometer's own error.
      {of.some((each) => each?.limitedBy === "model") &&
        " Where the residuals follow a pattern, it is too small: go by the worst error."}
    </Note>
  );
}
