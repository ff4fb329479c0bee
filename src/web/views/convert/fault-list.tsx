// Runs of faults in the log's order, for all channels or for one, each with a button to go to it.

import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type FaultRun, type Lines, MAX_LISTED_RUNS, type Watched } from "../../../jobs/watch-log.js";
import { counted } from "../../../settings/words.js";
import { Field } from "../../form/field.js";
import type { Choice } from "../../form/values.js";
import { UNKNOWN, whole } from "../../format.js";
import { Badge, Button, Note, Table, type TableColumn } from "../../widgets.js";

type Row = FaultRun & { name: string };

export const linesText = ([first, last]: Lines): string =>
  first === last ? `line ${whole(first)}` : `lines ${whole(first)} to ${whole(last)}`;

function columnsFor(rows: readonly Row[], goTo: (lines: Lines) => void): TableColumn<Row>[] {
  const times: TableColumn<Row>[] = [
    ["From", ({ from }) => from.time ?? UNKNOWN],
    ["To", ({ to, rows }) => rows > 1 && (to.time ?? UNKNOWN)],
  ];
  const link = ({ from, to }: Row): VNode => (
    <Button class="quiet" onPress={() => goTo([from.line, to.line])}>
      {linesText([from.line, to.line])}
    </Button>
  );
  return [
    ["Channel", ({ name }) => name],
    ["Fault", ({ status }) => <Badge tone="bad">{status}</Badge>],
    ["Rows", (run) => whole(run.rows), "number"],
    ...(rows.some(({ from }) => from.time) ? times : []),
    ["Go to", link],
  ];
}

interface FaultListProps {
  faults: Watched["faults"];
  /** Which part of the log was watched. */
  scope: string;
  goTo(lines: Lines): void;
}

export function FaultList({ faults, scope, goTo }: FaultListProps): VNode {
  const [chosen, setChosen] = useState<unknown>();
  const shown = [...faults].filter(([name]) => name === chosen || !faults.has(chosen as string));
  const count = shown.reduce((sum, [, each]) => sum + each.count, 0);
  const rows = shown
    .flatMap(([name, { first }]) => first.map((run) => ({ ...run, name })))
    .sort((a, b) => a.from.line - b.from.line)
    .slice(0, MAX_LISTED_RUNS);
  const choices: Choice[] = [
    [undefined, "Every channel"],
    ...[...faults].map(([name, each]): Choice => [name, `${name} (${whole(each.count)})`]),
  ];
  const more = count > rows.length ? ` These are the first ${rows.length}; zoom in to list others.` : "";
  return (
    <div class="stack fault-list">
      <header>
        <h3>Faults</h3>
        <Note>{count > 0 ? `${counted(count, "run", whole(count))} in ${scope}.${more}` : `None in ${scope}.`}</Note>
        {faults.size > 1 && (
          <Field field={{ path: "faults-of", label: "Faults of", choices }} value={chosen} onValue={setChosen} />
        )}
      </header>
      {count > 0 && <Table label="Faults" columns={columnsFor(rows, goTo)} rows={rows} />}
    </div>
  );
}
