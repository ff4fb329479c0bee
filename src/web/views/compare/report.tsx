// The strategies side by side, and the picked one in detail.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { PlanOptions } from "../../../fixed/index.js";
import { counted, sentence } from "../../../settings/words.js";
import { Chart } from "../../chart.js";
import { bound, decimals, span, UNKNOWN, whole } from "../../format.js";
import type { ComparisonReport, PlanReport } from "../../jobs/compare.js";
import { store } from "../../state/store.js";
import { showView } from "../../state/view.js";
import { Badge, Button, Card, Disclosure, Note, Table, type TableColumn, Warnings } from "../../widgets.js";
import { errorChart, flashChart } from "./charts.js";
import { rowOf, setPlanOption } from "./plan.js";

const estimateText = (figure?: number): string => (figure === undefined ? UNKNOWN : whole(figure));

export const COST_COLUMNS: TableColumn<Pick<PlanReport, "estimate" | "bytes">>[] = [
  ["Flash (bytes)", (plan) => estimateText(plan.estimate.flashBytes), "number"],
  ["Cycles", (plan) => estimateText(plan.estimate.cycles), "number"],
  ["Constants", (plan) => whole(plan.bytes), "number"],
];

/** The shape of a plan's error, at its own scale. */
function sparkline({ curve, rangeC, maxErrorC, strategy }: PlanReport): VNode {
  const points = curve.map(([celsius, errorC]) => {
    const across = (celsius - rangeC[0]) / (rangeC[1] - rangeC[0] || 1);
    return `${(96 * across).toFixed(1)},${(11 - (10 * errorC) / (maxErrorC || 1)).toFixed(1)}`;
  });
  return (
    <svg class="sparkline" viewBox="0 0 96 22" role="img" aria-label={`Error curve of ${strategy}`}>
      <polyline points={points.join(" ")} />
    </svg>
  );
}

/** Picking the recommended one goes back to following the recommendation. */
function pick({ strategy, isRecommended }: PlanReport): void {
  store.edit((draft) => setPlanOption(draft.exporting, "strategy", isRecommended ? undefined : strategy));
}

function showHeader(): void {
  store.edit(({ exporting }) => {
    exporting.format = "c";
    exporting.isWholeProfile = undefined;
  });
  showView("Export");
}

function PlanCard({ plans, plan }: { plans: PlanReport[]; plan: PlanReport }): VNode {
  const { reversals, partErrorC } = plan;
  const onTop = [
    `up to ${bound(plan.quantisationC)} °C of quantisation`,
    ...(partErrorC ? [`${bound(partErrorC)} °C of catalogue fit`] : []),
  ];
  const steps = `${counted(reversals, "step", whole(reversals))} against the curve's direction, by up to ${bound(plan.maxReversalC)} °C`;
  const charts = useMemo(() => {
    const estimated = plans.filter(({ estimate }) => estimate.flashBytes !== undefined);
    return [errorChart(plan), ...(estimated.length > 1 ? [flashChart(estimated, plan)] : [])];
  }, [plans, plan]);
  const button = (
    <Button class="primary" onPress={showHeader}>
      Export as C
    </Button>
  );
  return (
    <Card title={plan.words.name} actions={!plan.shortfall && button}>
      <Note>
        {`Results are °C × ${plan.scale} in ${plan.resultBits} bits, within ${bound(plan.maxErrorC)} °C of the channel's curve on every count. `}
        {`On top come ${onTop.join(", ")} and the parts' tolerances.`}
      </Note>
      <Warnings warnings={[...plan.warnings, ...(reversals > 0 ? [`it has ${steps}`] : [])]} />
      <div class="halves">
        {charts.map((spec, i) => (
          <Chart key={i} spec={spec} />
        ))}
      </div>
    </Card>
  );
}

export function Comparison({ report, request }: { report: ComparisonReport; request: PlanOptions }): VNode {
  const { plans, refused, words } = report;
  const shown = rowOf(request, plans);
  const chooser = (plan: PlanReport): VNode => (
    <label class="choice">
      <input
        autocomplete="off"
        type="radio"
        name="plan"
        value={plan.strategy}
        checked={plan === shown}
        onChange={() => pick(plan)}
      />
      {plan.isShortlisted ? `${plan.strategy} *` : plan.strategy}
      <small>{plan.words.size}</small>
      {plan.isRecommended && <Badge tone="good">recommended</Badge>}
      {plan.shortfall && <Badge tone="bad">{plan.shortfall}</Badge>}
    </label>
  );
  const columns: TableColumn<PlanReport>[] = [
    ["Strategy", chooser],
    ["Error shape", sparkline],
    ["Worst (°C)", (plan) => bound(plan.maxErrorC), "number"],
    ...COST_COLUMNS,
    ["Wasm (ns)", (plan) => decimals(plan.speed.wasmNs ?? NaN, 2), "number"],
    ["JS (ns)", (plan) => decimals(plan.speed.jsNs, 2), "number"],
  ];
  const [{ rangeC, countRange }] = plans;
  const range = span(rangeC.map((endC) => Number(endC.toFixed(2))));
  return (
    <>
      <Card title="Strategies" actions={<Note>{`${range}, counts ${countRange.join(" to ")}`}</Note>}>
        <Warnings warnings={words.miss ? [words.miss] : []} />
        {!shown && <Note>Pick a row to see its plan.</Note>}
        <Table label="Strategies" columns={columns} rows={plans} />
        <Note>
          {request.maxErrorC === undefined
            ? "* Nothing beats it on error, flash and cycles together. Give an allowed error to size each for it. "
            : "* Nothing within the limits beats it on both flash and cycles. "}
          {request.optimize !== "size" &&
            request.maxFlashBytes === undefined &&
            "Without a flash limit, the recommendation keeps to 512 bytes of constants if it can. "}
          Flash and cycles are estimates for {words.chip}. Times are for one count, in this browser.
        </Note>
        {refused.length > 0 && (
          <Disclosure title={`Left out: ${refused.length} of the strategies`}>
            {refused.map(({ strategy, reason }) => (
              <Note key={strategy}>
                <strong>{strategy}</strong>: {sentence(reason)}
              </Note>
            ))}
          </Disclosure>
        )}
      </Card>
      {shown && <PlanCard plans={plans} plan={shown} />}
    </>
  );
}
