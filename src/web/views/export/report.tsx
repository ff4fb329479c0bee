// An export's text, with what it achieves and the ways to take it away.
import type { VNode } from "preact";
import type { ExportedPlan, ExportRequest } from "../../../jobs/export.js";
import { TARGETS } from "../../../jobs/export-targets.js";
import { download } from "../../files.js";
import { bound, whole } from "../../format.js";
import type { ResultOf } from "../../jobs/worker.js";
import { Button, Card, CopyButton, Note, Scroller, Table, type TableColumn, Warnings } from "../../widgets.js";
import { COST_COLUMNS } from "../compare/report.js";

const SHOWN_CHARACTERS = 24_000;

const PLAN_COLUMNS: TableColumn<ExportedPlan>[] = [
  ["Channel", (plan) => plan.channel],
  ["Strategy", (plan) => plan.name],
  ["Results", (plan) => `°C × ${plan.scale}`],
  ["Worst (°C)", (plan) => bound(plan.maxErrorC), "number"],
  ...COST_COLUMNS,
];

/** Also a name that Python can import. */
function fileStem({ target, channels, options }: ExportRequest): string {
  const usual = target === "c" ? "ntc" : channels.length > 1 ? "sensors" : channels[0].name;
  return (options.name ?? usual)?.match(/[\p{L}\d]+/gu)?.join("_") ?? "sensor";
}

export function ExportReport({ result, request }: { result: ResultOf<"export">; request: ExportRequest }): VNode {
  const { text, warnings, plans = [] } = result;
  const { ending, kind } = TARGETS[request.target];
  const fileName = fileStem(request) + ending;
  const actions = (
    <>
      <CopyButton label="Copy" text={text} />
      <Button class="primary" onPress={() => download(fileName, text)}>
        Download
      </Button>
    </>
  );
  return (
    <Card title={fileName} actions={actions}>
      {plans.length > 0 && <Table label="Plans" columns={PLAN_COLUMNS} rows={plans} />}
      <Warnings warnings={warnings} />
      <Scroller label="Preview">
        <pre class={kind === "sql" ? "wrapped" : undefined}>{text.slice(0, SHOWN_CHARACTERS)}</pre>
      </Scroller>
      {text.length > SHOWN_CHARACTERS && (
        <Note>This is only the start. Copy and Download give all {whole(text.length)} characters.</Note>
      )}
    </Card>
  );
}
