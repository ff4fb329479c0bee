// A finished conversion: its chart, its summary and its file.
import type { VNode } from "preact";
import { LOG_OPTIONS } from "../../../jobs/log-options.js";
import type { ChannelSummary } from "../../../log/index.js";
import { counted } from "../../../settings/words.js";
import { download } from "../../files.js";
import { channelMessages, decimals, digits, whole, withUnit } from "../../format.js";
import type { Conversion, LogTask } from "../../jobs/convert.js";
import { Badge, Button, Card, Note, Table, type TableColumn, Warnings } from "../../widgets.js";
import { fileNames } from "./command.js";
import { Explorer } from "./explorer.js";
import { FirstCheck } from "./first-check.js";

type Row = [name: string, summary: ChannelSummary];

function faultCounts({ faults }: ChannelSummary): VNode | string {
  const items = Object.entries(faults).map(([status, { count, firstLine, firstTime }]) => (
    <span key={status}>
      <Badge tone="bad">{`${whole(count)} ${status}`}</Badge>
      {` ${count > 1 ? "first at " : ""}line ${whole(firstLine)}${firstTime ? `, time ${firstTime}` : ""} `}
    </span>
  ));
  return items.length > 0 ? <span class="faults">{items}</span> : "none";
}

export function Report({ conversion, task }: { conversion: Conversion; task: LogTask }): VNode {
  const { output, summary, watched, seconds } = conversion;
  const unit = summary.unit === "K" ? "K" : `°${summary.unit}`;
  const places = task.options.decimals ?? LOG_OPTIONS.decimals.default;
  const statistic = (heading: string, key: "minimum" | "mean" | "maximum"): TableColumn<Row> => [
    `${heading} (${unit})`,
    ([, channel]) => decimals(channel[key], places),
    "number",
  ];
  const channels = Object.entries(summary.channels);
  const ownRows: TableColumn<Row> = ["Rows", ([, { rows }]) => whole(rows), "number"];
  const columns: TableColumn<Row>[] = [
    ["Channel", ([name]) => name],
    ...(channels.some(([, { rows }]) => rows !== summary.rows) ? [ownRows] : []),
    statistic("Min", "minimum"),
    statistic("Mean", "mean"),
    statistic("Max", "maximum"),
    ["Faults", ([, channel]) => faultCounts(channel)],
  ];
  const warnings = [
    ...channelMessages(summary.issues, channels.length),
    ...(summary.fallbackReason ? [`converted in JS, because ${summary.fallbackReason}`] : []),
  ];
  const actions = (
    <>
      <Note>
        {counted(summary.rows, "row", whole(summary.rows))} in {digits(seconds, 2)} s, {withUnit(output.size, "B", 3)}
      </Note>
      <Button class="primary" onPress={() => download(fileNames(task).output, output)}>
        Download result
      </Button>
    </>
  );
  return (
    <Card title="Temperatures" actions={actions}>
      <FirstCheck readings={watched.firstReadings} unit={unit} />
      <Warnings warnings={warnings} />
      {channels.some(([, { rows }]) => rows > 0) && <Explorer task={task} all={watched} unit={unit} places={places} />}
      <h3>Summary of the whole log</h3>
      <Table label="Summary" columns={columns} rows={channels} />
    </Card>
  );
}
