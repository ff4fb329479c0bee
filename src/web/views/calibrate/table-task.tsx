// Fitting a table. The user's answers about it outlast a correction, but not another table.
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { decodeText } from "../../../read/encoding.js";
import { MAX_TABLE_BYTES } from "../../../read/table/rows.js";
import { isWorkbook } from "../../../read/workbook-signature.js";
import { FileButton } from "../../files.js";
import { Field, Fields, FoldedFields } from "../../form/field.js";
import { Remarked } from "../../form/remarks.js";
import type { FormField } from "../../form/values.js";
import type { CalibrationRequest } from "../../jobs/calibrate.js";
import { useJob } from "../../jobs/use-job.js";
import { openFiles } from "../../opening/opener.js";
import { readWhole } from "../../opening/read.js";
import { problemOf } from "../../problem.js";
import { selectedOf } from "../../state/channels.js";
import { exampleTable } from "../../state/example.js";
import { obstacleTo } from "../../state/problems.js";
import type { State } from "../../state/state.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note } from "../../widgets.js";
import { Outcome } from "../outcome.js";
import { keepResult, requestInForce } from "./apply.js";
import { faultsIn, LAYOUT_FIELDS, MAIN_FIELDS } from "./fields.js";
import { ownFormula } from "./methods.js";
import { Models } from "./models.js";
import { TableReport } from "./table-report.js";

const TEXT: FormField = {
  path: "points",
  label: "Temperatures and resistances",
  subject: "The table",
  kind: "pairs",
  empty: "25  10k",
};
const OPTION_FIELDS = [...MAIN_FIELDS, ...LAYOUT_FIELDS];
const EXAMPLE_NOTE = "An example. Paste or drop your own points, or a datasheet's table.";

interface Contents {
  source: string | Uint8Array;
  /** Empty for a workbook. */
  text: string;
  /** Why the source is empty. */
  reason?: string;
}

/** A file is read once, as it may have changed since. */
const contentsByFile = new WeakMap<File, Contents>();

function useContents(file?: File): Contents | undefined {
  const [, setLastRead] = useState<File>();
  useLayoutEffect(() => {
    if (!file || contentsByFile.has(file)) return;
    readWhole(file, MAX_TABLE_BYTES)
      .then((source) => contentsByFile.set(file, { source, text: isWorkbook(source) ? "" : decodeText(source) }))
      .catch((error) => contentsByFile.set(file, { source: "", text: "", reason: problemOf(error).message }))
      .then(() => setLastRead(file));
  }, [file]);
  return file && (contentsByFile.get(file) ?? { source: "", text: "", reason: "reading the file" });
}

const linesOf = (text: string): string[] => text.split(/\s*\n\s*/).filter((line) => /\d/.test(line));

/** A table that has been corrected still has half of its lines. */
function isAnotherTable(before: string, now: string): boolean {
  const lines = linesOf(before);
  const kept = new Set(linesOf(now));
  return lines.length > 1 && 2 * lines.filter((line) => kept.has(line)).length < lines.length;
}

export function TableTask(): VNode {
  const state = useAppState();
  const { file, text: typed, options, answeredText = "" } = state.calibration.table;
  const example = useMemo(exampleTable, []);
  const isExample = !file && typed === undefined;
  const { source, text, reason } = useContents(file) ?? { source: typed ?? example, text: typed ?? example };

  function requestIn(now: State): CalibrationRequest {
    const selected = selectedOf(now);
    return { source, options, own: obstacleTo(now, [selected]) ? undefined : ownFormula(selected.channel) };
  }

  function setText(value: unknown): void {
    const now = String(value ?? "");
    const isAnother = (file && text === "") || [text, answeredText].some((before) => isAnotherTable(before, now));
    store.edit(({ calibration }) => {
      calibration.table = isAnother ? { text: now, options: {} } : { ...calibration.table, file: undefined, text: now };
    });
  }

  function setOption(path: string, value: unknown): void {
    store.edit(({ calibration: { table } }) => {
      Object.assign(table.options, { [path]: value });
      table.answeredText = text;
    });
  }

  const job = useJob("calibrate", source.length > 0 ? requestInForce(state, requestIn(state)) : undefined);
  const refusals = job.problems.map((problem) => ({ ...problem, field: problem.field ?? TEXT.path }));
  const actions = (
    <>
      <Note>{isExample ? EXAMPLE_NOTE : file?.name}</Note>
      <FileButton onFiles={(files) => openFiles(files, "table")}>Open table</FileButton>
    </>
  );
  return (
    <Remarked fields={[TEXT, ...OPTION_FIELDS]} problems={[...faultsIn(OPTION_FIELDS, options), ...refusals]}>
      <Card title="Points" actions={actions}>
        <div class="halves">
          <Field field={TEXT} value={text || undefined} onValue={setText} />
          <div>
            <Fields fields={MAIN_FIELDS} values={options} onValue={setOption} />
            <FoldedFields title="Table layout" fields={LAYOUT_FIELDS} values={options} onValue={setOption} />
          </div>
        </div>
      </Card>
      <Outcome job={job} busyLabel="Fitting" startLabel="Fit" reason={reason ?? "paste or drop at least two points"}>
        {(calibration, request) => (
          <TableReport calibration={calibration}>
            <Models
              calibration={calibration}
              isExample={isExample}
              finish={(draft) => keepResult(draft, request, requestIn)}
            />
          </TableReport>
        )}
      </Outcome>
    </Remarked>
  );
}
