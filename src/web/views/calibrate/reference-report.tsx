// Each sensor's fit or trim, with those that are unlike the rest marked.
import type { ComponentChildren, VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { BathSensor } from "../../../calibrate/index.js";
import type { Residuals } from "../../../jobs/residuals.js";
import { issue } from "../../../settings/issue.js";
import { Chart } from "../../chart.js";
import { channelMessages, decimals, digits, signed } from "../../format.js";
import type { ReferenceResult } from "../../jobs/reference.js";
import { type ChartSpec, seriesColour } from "../../plot.js";
import { Badge, Card, Note, type Parent, Table, type TableColumn, Warnings } from "../../widgets.js";
import { Coefficients, uncertaintyText } from "./coefficients.js";
import { unknownLabel } from "./fields.js";
import { roundedSpan } from "./range.js";
import { UncertaintyNote, withBand } from "./residual-chart.js";

const MAX_CHARTED_SENSORS = 16;

type Sensor = BathSensor<string>;

function trimColumns(changes: NonNullable<Sensor["changes"]>): TableColumn<Sensor>[] {
  const settings = changes.map(({ name }, i): TableColumn<Sensor> => {
    const { label, unit } = unknownLabel(name);
    const cell = ({ changes: own }: Sensor): ComponentChildren =>
      own && (
        <span>
          <span class="was">{digits(own[i].before, 6)} → </span>
          {digits(own[i].after, 6)}
        </span>
      );
    return [unit ? `${label} (${unit})` : label, cell, "number"];
  });
  return [
    ["Error before (°C)", ({ errorBeforeC }) => errorBeforeC !== undefined && signed(errorBeforeC, 3), "number"],
    ...settings,
  ];
}

function sensorColumns({ sensors, channels }: ReferenceResult): TableColumn<Sensor>[] {
  const changes = sensors.find((sensor) => sensor.changes)?.changes;
  const size = (errorC?: number): ComponentChildren => errorC !== undefined && decimals(errorC, 3);
  const title = ({ name, status }: Sensor): VNode => (
    <span>
      {name} {status !== "ok" && <Badge tone="bad">{status}</Badge>}
    </span>
  );
  const curve = ({ name, status, uncertainty }: Sensor): ComponentChildren =>
    status !== "failed" && <Coefficients sensor={channels[name].sensor} uncertainty={uncertainty} />;
  const columns: TableColumn<Sensor>[] = [
    ["Sensor", title],
    ["Readings", ({ rows }) => rows > 0 && rows, "number"],
    ...(changes ? trimColumns(changes) : []),
    ["RMS (°C)", ({ rmsErrorC }) => size(rmsErrorC), "number"],
    ["Worst (°C)", ({ maxErrorC }) => size(maxErrorC), "number"],
  ];
  if (sensors.some(({ uncertainty }) => uncertainty))
    columns.push(["Uncertainty (°C)", ({ uncertainty }) => uncertainty && uncertaintyText(uncertainty.maxC), "number"]);
  return changes ? columns : [...columns, ["Coefficients", curve]];
}

function ResidualCard({ residuals, sensors }: { residuals: Residuals; sensors: Sensor[] }): VNode {
  const charted = residuals.sensors.slice(0, MAX_CHARTED_SENSORS);
  const [leastSure] = sensors
    .slice(0, MAX_CHARTED_SENSORS)
    .toSorted((a, b) => (b.uncertainty?.maxC ?? 0) - (a.uncertainty?.maxC ?? 0));
  const spec = useMemo(() => {
    const plain: ChartSpec = {
      title: "The error that remains, against the reference temperature",
      x: { label: "Reference", unit: "°C", values: residuals.celsius },
      y: { label: "Read − true", unit: "°C" },
      series: charted.map(({ name, errorsC }, i) => ({
        label: name,
        values: errorsC,
        colour: seriesColour(i),
        style: "marked",
      })),
    };
    return withBand(plain, leastSure.uncertainty);
  }, [residuals]);
  const whose = sensors.length > 1 ? `the least sure curve, that of “${leastSure.name}”` : undefined;
  return (
    <Card
      title="Error that remains"
      actions={charted.length < sensors.length && <Note>The first {charted.length} sensors</Note>}
    >
      <Chart spec={spec} />
      {!leastSure.changes && <UncertaintyNote of={[leastSure.uncertainty]} whose={whose} />}
    </Card>
  );
}

/** The children are the offer to apply it. */
export function ReferenceReport({
  title,
  result,
  children,
}: Parent & { title: string; result: ReferenceResult }): VNode {
  const { sensors, residuals, accounts } = result;
  const calibrated = sensors.filter(({ status }) => status !== "failed");
  const verdicts = sensors.flatMap(({ name, status, reason = "" }) =>
    status === "ok" ? [] : [`“${name}” is ${status === "failed" ? "not calibrated" : "an outlier"}: ${reason}`],
  );
  const rangeIssues = calibrated
    .filter(({ name }) => Object.hasOwn(accounts, name))
    .map(({ name }) => issue("range-changed", accounts[name], { channel: name }));
  const sensorIssues = calibrated.flatMap(({ name, issues }) => issues.map((each) => ({ ...each, channel: name })));
  const ranges = channelMessages(rangeIssues, calibrated.length);
  const [coldC = NaN, hotC = NaN] = residuals?.spanC ?? [];
  const isExact = calibrated.every(({ maxErrorC = 0 }) => maxErrorC < 1e-4);
  const covered = coldC < hotC ? `Over ${roundedSpan([coldC, hotC])}` : `At ${digits(coldC, 5)} °C`;
  return (
    <>
      <Card title={title} actions={residuals && <Note>{covered}</Note>}>
        <Table label="Results" columns={sensorColumns(result)} rows={sensors} />
        <Warnings warnings={[...verdicts, ...result.warnings, ...channelMessages(sensorIssues, calibrated.length)]} />
        {ranges.length > 0 && <Note>Once applied, {ranges.join("; ")}.</Note>}
        {!residuals && <Note>The sensors are made to agree with each other, and keep any error that they share.</Note>}
        {isExact && <Note>It meets every reading, which says nothing of its error elsewhere.</Note>}
        {children}
      </Card>
      {residuals && !isExact && <ResidualCard residuals={residuals} sensors={calibrated} />}
    </>
  );
}
