// Each model's fit to a table's points.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Point } from "../../../calibrate/index.js";
import { counted } from "../../../settings/words.js";
import { Chart } from "../../chart.js";
import { decimals, digits, whole, withUnit } from "../../format.js";
import type { Calibration, TableFit } from "../../jobs/calibrate.js";
import { type ChartSpec, type Series, seriesColour } from "../../plot.js";
import { Badge, Card, Disclosure, Note, type Parent, Table, type TableColumn, Warnings } from "../../widgets.js";
import { MODEL_NAMES } from "./fields.js";
import { UncertaintyNote, withBand } from "./residual-chart.js";

const MAX_MARKED_POINTS = 80;
const MAX_LISTED_POINTS = 500;
const QUANTITY_NAMES = { ohms: "Resistance", volts: "Voltage", reading: "Reading" };

const fitted = ({ models }: Calibration): { name: string; fit: TableFit }[] =>
  models.flatMap(({ model, fit }) => (fit ? [{ name: MODEL_NAMES[model], fit }] : []));

const valueText = ({ of }: Calibration, value: number, places?: number): string =>
  of === "reading" ? digits(value, 8) : withUnit(value, of ? "V" : "Ω", places);

/** One model's errors can be a thousand times another's, so each has its own scale. */
function residualCharts(calibration: Calibration): ChartSpec[] {
  const { points } = calibration;
  const order = points.map((_, i) => i).sort((a, b) => points[a][0] - points[b][0]);
  const x = { label: "Temperature", unit: "°C", values: order.map((i) => points[i][0]) };
  const y = { label: "Fitted − given", unit: "°C" };
  return fitted(calibration).map(({ name, fit }, index) => {
    const series: Series = {
      label: name,
      colour: seriesColour(index),
      values: order.map((i) => Number(fit.residualsC[i].toFixed(6))),
      style: points.length <= MAX_MARKED_POINTS ? "marked" : undefined,
    };
    const title = `Residuals of ${name} against temperature`;
    return withBand({ title, x, y, series: [series], heightPx: 230 }, fit.uncertainty);
  });
}

function pointList(calibration: Calibration): VNode {
  const { points } = calibration;
  type Row = [index: number, point: Point];
  const columns: TableColumn<Row>[] = [
    ["Temperature (°C)", ([, [celsius]]) => digits(celsius, 8), "number"],
    [QUANTITY_NAMES[calibration.of ?? "ohms"], ([, [, value]]) => valueText(calibration, value, 8), "number"],
    ...fitted(calibration).map(
      ({ name, fit }): TableColumn<Row> => [`${name} (°C)`, ([i]) => decimals(fit.residualsC[i], 4), "number"],
    ),
  ];
  const title = points.length > MAX_LISTED_POINTS ? `The first ${MAX_LISTED_POINTS} points` : "The points";
  return (
    <Disclosure title={`${title} as read`}>
      <Table label="Points" columns={columns} rows={[...points.slice(0, MAX_LISTED_POINTS).entries()]} />
    </Disclosure>
  );
}

/** The children are the models. */
export function TableReport({ calibration, children }: Parent & { calibration: Calibration }): VNode {
  const fits = fitted(calibration);
  const charts = useMemo(() => residualCharts(calibration), [calibration]);
  const list = useMemo(() => pointList(calibration), [calibration]);
  const sorted = calibration.points.toSorted((a, b) => a[0] - b[0]);
  const ends = [sorted[0], sorted[sorted.length - 1]].map(
    ([celsius, value]) => `${valueText(calibration, value)} at ${digits(celsius, 4)} °C`,
  );
  const isShared = (warning: string): boolean => fits.every(({ fit }) => fit.warnings.includes(warning));
  const warnings = fits.flatMap(({ name, fit }) =>
    fit.warnings.map((text) => (isShared(text) ? text : `${name}: ${text}`)),
  );
  const summary = (
    <>
      <Note>From {ends.join(" to ")}</Note>
      <Badge tone="plain">{counted(sorted.length, "point", whole(sorted.length))}</Badge>
    </>
  );
  return (
    <>
      <Card title="Models" actions={summary}>
        <Warnings warnings={[...calibration.warnings, ...warnings]} />
        {children}
        {fits.length === 0 && list}
      </Card>
      {fits.length > 0 && (
        <Card title="Residuals" actions={<Note>Each chart has its own scale.</Note>}>
          <div class="panels">
            {charts.map((spec) => (
              <Chart key={spec.title} spec={spec} />
            ))}
          </div>
          <UncertaintyNote of={fits.map(({ fit }) => fit.uncertainty)} />
          {list}
        </Card>
      )}
    </>
  );
}
