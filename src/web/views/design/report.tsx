// The error budget: its headline figures and its charts.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { BudgetRow, BudgetTerm, ErrorBudget } from "../../../calibrate/index.js";
import type { Channel } from "../../../index.js";
import { propose } from "../../changes/change.js";
import { Chart } from "../../chart.js";
import { setValueAt, valueAt } from "../../form/paths.js";
import { bound, decimals, digits, readingUnit, UNKNOWN, withUnit } from "../../format.js";
import { type ChartSpec, type Series, seriesColour } from "../../plot.js";
import { entryOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { Button, Card, Figure, Note, Warnings } from "../../widgets.js";
import { readingUnits } from "./fields.js";

const TERM_NAMES: Record<BudgetTerm, string> = {
  quantisation: "quantisation",
  r25: "R25",
  beta: "β",
  sensor: "sensor",
  coldJunction: "cold junction",
  fit: "curve fit",
  resistors: "resistors",
  capacitor: "capacitor",
  supply: "supply",
  selfHeating: "self-heating",
  float32: "f32 arithmetic",
};

const temperatureAxis = ({ rows }: ErrorBudget): ChartSpec["x"] => ({
  label: "Temperature",
  unit: "°C",
  values: rows.map((row) => row.temperatureC),
});

const column = ({ rows }: ErrorBudget, pick: (row: BudgetRow) => number): number[] =>
  rows.map((row) => (row.readable ? pick(row) : NaN));

function budgetChart(budget: ErrorBudget): ChartSpec {
  const { rows, worst, toleranceC } = budget;
  const terms = (Object.keys(worst.termsC) as BudgetTerm[]).filter((term) => rows.some((row) => row.termsC[term]));
  const errorText = (i: number, errorC = 0): string => (rows[i].readable ? `±${decimals(errorC, 3)} °C` : UNKNOWN);
  const layers = terms.map(
    (term, index): Series => ({
      label: TERM_NAMES[term],
      colour: `${seriesColour(index)}-soft`,
      style: "area",
      values: column(budget, (row) =>
        terms.slice(0, index + 1).reduce((sum, each) => sum + (row.termsC[each] ?? 0), 0),
      ),
      describe: (i) => errorText(i, rows[i].termsC[term]),
    }),
  );
  const total = (label: string, key: "worstCaseC" | "rssC", style?: "dashed"): Series => ({
    label,
    style,
    colour: "--text",
    values: column(budget, (row) => row[key]),
    describe: (i) => errorText(i, rows[i][key]),
  });
  return {
    title: "Each term of the error against temperature, stacked up to the worst case",
    x: temperatureAxis(budget),
    y: { label: "Error", unit: "±°C", fromZero: true },
    // The tallest layer is painted first, and each lower one over it.
    series: [
      ...layers.reverse(),
      total("worst case", "worstCaseC"),
      total("RSS", "rssC", "dashed"),
      {
        label: "target",
        colour: "--bad",
        style: "dashed",
        values: rows.map(() => toleranceC),
        describe: () => `±${toleranceC} °C`,
      },
    ],
    heightPx: 290,
    isStacked: true,
  };
}

/** Ends are rounded inwards, so that what is shown holds. */
function spansText(spans: ErrorBudget["holdsC"]["rss"], { rangeC }: ErrorBudget): string {
  if (spans[0]?.join() === rangeC.join()) return "whole range";
  const inwards = spans.map(([coldC, hotC]) => [Math.ceil(coldC * 10) / 10, Math.floor(hotC * 10) / 10]);
  const texts = inwards.filter(([coldC, hotC]) => coldC <= hotC).map((ends) => `${ends.join(" to ")} °C`);
  return texts.join(", ") || "nowhere";
}

function chartsOf(budget: ErrorBudget, channel: Channel): Record<"terms" | "response" | "resolution", ChartSpec> {
  const curve = (title: string, y: ChartSpec["y"], pick: (row: BudgetRow) => number): ChartSpec => ({
    title: `${title} against temperature`,
    x: temperatureAxis(budget),
    y,
    series: [{ label: y.label, colour: seriesColour(0), values: column(budget, pick) }],
    heightPx: 200,
  });
  const step = { label: "Step", unit: `°C per ${readingUnit(channel)}`, fromZero: true };
  return {
    terms: budgetChart(budget),
    response: curve("Response", { label: "Reading", unit: readingUnits(channel) }, (row) => row.reading),
    resolution: curve("Resolution", step, (row) => row.cPerReading),
  };
}

function BestResistor({ best, entry }: { best: NonNullable<ErrorBudget["bestResistor"]>; entry: Entry }): VNode {
  const path = `circuit.${best.field}`;
  const size = withUnit(best.ohms, "Ω");
  const use = (): void =>
    propose(`Use ${size}`, (draft) => setValueAt(entryOf(draft, entry.id).channel, path, best.ohms));
  return (
    <Figure label="Resistor for finest steps" value={size}>
      <div>{`${bound(best.worstCPerReading)} °C per ${readingUnit(entry.channel)}`}</div>
      <div>
        {best.selfHeatingC === undefined
          ? `self-heating ×${digits(best.heatingFactor, 2)} if a voltage drives the pair; not in the worst case`
          : `self-heating up to ${bound(best.selfHeatingC)} °C`}
      </div>
      {`worst case ±${bound(best.maxErrorC)} °C `}
      {valueAt(entry.channel, path) !== best.ohms && (
        <Button class="quiet" onPress={use}>
          Use it
        </Button>
      )}
    </Figure>
  );
}

export function BudgetReport({ budget, entry }: { budget: ErrorBudget; entry: Entry }): VNode {
  const { worst, holdsC, bestResistor } = budget;
  const { channel } = entry;
  const charts = useMemo(() => chartsOf(budget, channel), [budget, channel]);
  return (
    <>
      <Card
        title="Error budget"
        actions={<Note>The terms stack up to the worst case. RSS is the likelier total.</Note>}
      >
        <div class="figures">
          <Figure label="Worst case" value={`±${bound(worst.worstCaseC)} °C`}>
            <div>at {digits(worst.temperatureC, 4)} °C</div>
            largest term: {TERM_NAMES[worst.dominant]}
          </Figure>
          <Figure label={`Always within ±${budget.toleranceC} °C`} value={spansText(holdsC.worstCase, budget)}>
            <div>by RSS: {spansText(holdsC.rss, budget)}</div>
            <div>calibrated: {spansText(holdsC.calibrated, budget)}</div>
          </Figure>
          <Figure label="Coarsest step" value={`${bound(budget.worstCPerReading)} °C`}>
            per {readingUnit(channel)}
          </Figure>
          {bestResistor && <BestResistor best={bestResistor} entry={entry} />}
        </div>
        <Warnings warnings={budget.warnings} />
        <Chart spec={charts.terms} />
      </Card>
      <div class="halves">
        <Card title="Response">
          <Chart spec={charts.response} />
        </Card>
        <Card title="Resolution">
          <Chart spec={charts.resolution} />
        </Card>
      </div>
    </>
  );
}
