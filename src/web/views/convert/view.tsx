// The open log: its columns, what is still to be settled about them, and its temperatures.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { FileButton } from "../../files.js";
import { Field, Fields } from "../../form/field.js";
import { setValueAt } from "../../form/paths.js";
import { Remarked, UnplacedRemarks } from "../../form/remarks.js";
import type { Choice } from "../../form/values.js";
import { withUnit } from "../../format.js";
import { useJob } from "../../jobs/use-job.js";
import { openFiles } from "../../opening/opener.js";
import { isExample, profileOf, usedOf } from "../../state/channels.js";
import { exampleLog } from "../../state/example.js";
import { columnLabel, needsOf } from "../../state/needs.js";
import { obstacleTo } from "../../state/problems.js";
import type { OpenLog } from "../../state/state.js";
import { store, useAppState } from "../../state/store.js";
import { Card, Note, type Parent } from "../../widgets.js";
import { Outcome } from "../outcome.js";
import { agendaOf } from "./agenda.js";
import type { Columns } from "./channels.js";
import { CommandCard } from "./command.js";
import { LOG_FIELDS, OUTPUT_FIELDS, optionProblems, TIME_FIELD } from "./fields.js";
import { FirstLines } from "./first-lines.js";
import { FormatForm, setFormat } from "./format-form.js";
import { Questions } from "./questions.js";
import { Report } from "./report.js";

/** A larger log waits for the button, rather than start again at each keystroke. */
const MAX_UNASKED_BYTES = 2 ** 24;
const INVITATION = "Drop your log here, or open it. It stays in this browser.";

function LogCard({ file, children }: Parent & { file?: File }): VNode {
  const { log } = useAppState();
  const actions = (
    <>
      {file && (
        <Note>
          <strong>{file.name}</strong>
          {log ? `, ${withUnit(file.size, "B", 3)}` : ` is made up. ${INVITATION}`}
        </Note>
      )}
      <FileButton onFiles={(files) => openFiles(files, "log")}>Open log</FileButton>
    </>
  );
  return (
    <Card title="Log" actions={actions}>
      {children}
    </Card>
  );
}

function OutputForm({ columns }: { columns: Columns }): VNode {
  const { log, output } = useAppState();
  // The setting is read as a list, in which digits and * are no name.
  const choices = columns.map(
    (each, i): Choice => [/^[\s\d]+$|\*/.test(each.name) ? i + 1 : each.column, columnLabel(each)],
  );
  return (
    <Fields
      fields={OUTPUT_FIELDS}
      values={output}
      onValue={(path, value) => store.edit((draft) => setValueAt(draft.output, path, value))}
    >
      {log && (
        <Field
          field={{ ...TIME_FIELD, choices: [[undefined, "Detect"], ...choices] }}
          value={log.format.timeColumn}
          onValue={(column) => setFormat(TIME_FIELD.path, column)}
        />
      )}
    </Fields>
  );
}

function Conversion({ log }: { log: OpenLog }): VNode {
  const state = useAppState();
  const used = usedOf(state);
  const { file } = log;
  const { timeColumn: _timeColumn, dateOrder: _dateOrder, ...format } = log.format;
  const surveying = useJob("survey", { file, format, wanted: [] });
  const survey = surveying.result;
  const columns = survey?.columns ?? [];
  // The converter looks for its channels' names, and so may find columns that the survey did not.
  const seemsLost = agendaOf(state, columns).lost.length > 0;
  const wanted = used.flatMap(needsOf).map(({ column }) => column);
  const search = useJob("survey", seemsLost ? { file, format, wanted } : undefined);
  const agenda = agendaOf(state, columns, search.result?.findsWanted);
  const isSettled = survey !== undefined && agenda.next === undefined;

  const options = { ...log.format, ...state.output };
  const obstacle = obstacleTo(state, used);
  const task = isSettled && !obstacle ? { file, profile: profileOf(state), options } : undefined;
  const isLarge = file.size > MAX_UNASKED_BYTES;
  const converting = useJob("convert", task, isLarge);
  const waiting = `Check the columns and channels, then convert ${withUnit(file.size, "B", 3)}.`;

  // A log with no columns can still be read by a pattern.
  const unread = !isSettled && survey?.problem ? [survey.problem] : [];
  const problems = [...optionProblems(options), ...surveying.problems, ...unread, ...converting.problems];
  return (
    <Remarked fields={LOG_FIELDS} problems={problems}>
      <LogCard file={file}>
        {!survey && (
          <Outcome job={surveying} busyLabel="Reading the first rows" startLabel="Preview">
            {() => null}
          </Outcome>
        )}
        {unread.length > 0 && (
          <p class="problem" role="alert">
            <UnplacedRemarks />
          </p>
        )}
        {survey && <Questions key={log.key} columns={columns} agenda={agenda} />}
        <OutputForm columns={columns} />
        <div class="folds">
          {state.log && survey && survey.firstLines.length > 0 && (
            <FirstLines key={`lines ${log.key}`} lines={survey.firstLines} mustShow={unread.length > 0} />
          )}
          <FormatForm />
        </div>
      </LogCard>
      {isSettled && (
        <Outcome job={converting} busyLabel="Converting" startLabel="Convert" reason={obstacle ?? waiting}>
          {(conversion, request) => <Report conversion={conversion} task={request} />}
        </Outcome>
      )}
      {task && state.log && <CommandCard task={task} />}
    </Remarked>
  );
}

export function ConvertView(): VNode {
  const state = useAppState();
  const example = useMemo(() => ({ file: exampleLog(), key: "example", format: {} }), []);
  // The made-up log says nothing about anyone's own channels.
  const log = state.log ?? (isExample(state) ? example : undefined);
  if (log) return <Conversion log={log} />;
  return (
    <LogCard>
      <p class="invitation">{INVITATION}</p>
    </LogCard>
  );
}
