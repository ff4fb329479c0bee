// The fields of one channel.
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { type ChannelFinding, checkChannel, searchParts } from "../../calibrate/index.js";
import type { Channel } from "../../index.js";
import { MODULES, type Module } from "../../jobs/parts.js";
import { issuesOf } from "../../settings/errors.js";
import { type Issue, issue } from "../../settings/issue.js";
import { propose } from "../changes/change.js";
import { Field, Fields, FoldedFields } from "../form/field.js";
import { Remarked, UnplacedRemarks } from "../form/remarks.js";
import type { Choice, FormField } from "../form/values.js";
import { span } from "../format.js";
import { entryOf, orderedOf, rename } from "../state/channels.js";
import type { Entry } from "../state/entry.js";
import { entryProblems, isPrompt, promptFor } from "../state/problems.js";
import { defaultRangeC, endAtFault, setEnds, typedEnds } from "../state/range.js";
import { store, useAppState } from "../state/store.js";
import { vocabularyOf } from "../vocabulary.js";
import { Note, type Parent } from "../widgets.js";
import { PART, partNamed, setJunction, setKind, setModule, setSensor, setSetting } from "./change-kind.js";
import { type Group, typesOf } from "./fields.js";
import { FormulaCurve, FormulaPlace } from "./formula.js";
import { PartSearch } from "./part-search.js";
import { Schematic } from "./schematic.js";
import { fieldsOf, type KindSection, sectionsOf } from "./sections.js";

const FOLDED_TITLES: Record<Group, string> = {
  sensor: "More about the sensor",
  circuit: "Other resistances",
  input: "More about the ADC",
};
const WORD_NOTE =
  "For a register's whole word, say where the count starts. A MAX31865 has 15 bits from bit 1, and fault bits 0x1.";
const LOG_NOTE =
  "Where sensors share a column, name the cells that mark this one's rows. In place of a column, give a regular expression with ( ) around the reading.";

/** A profile holds only the settings that a module gives, so the list goes back to its first entry. */
const MODULE_FIELD: FormField = {
  path: "module",
  label: "Module",
  choices: [
    [undefined, "Fill in from a board or chip…"],
    ...MODULES.map((each): Choice => [each, `${each.name.toUpperCase()}: ${each.description}`]),
  ],
};

function describeSensor({ sensor = "" }: Channel): string {
  if (typeof sensor !== "string") return typesOf("sensor")[sensor.type].equation ?? "";
  const part = partNamed(sensor);
  if (!part) return "";
  const accuracy = part.maxErrorC ? `Within ${part.maxErrorC} °C of the maker's table` : `Source: ${part.source}`;
  return `${part.description}; ${span(part.rangeC.map(Math.round))}. ${accuracy}.`;
}

/** A range's problem goes to one of its ends, and a search that is under way is no error. */
function besideField(problem: Issue, entry: Entry): Issue {
  if (problem.field === "rangeC") return { ...problem, field: `rangeC[${endAtFault(entry)}]` };
  const { sensor } = entry.channel;
  if (!sensor && problem.field === "sensor") {
    return promptFor("sensor", "search for your part, or choose another kind of sensor above");
  }
  const isSearching = problem.code === "unknown-part" && searchParts(sensor as string).length > 0;
  return isSearching ? promptFor("sensor", "choose one of the parts that match") : problem;
}

/** Of a channel that is refused, there is one only where an unlikely curve is the cause. */
function warningsOf(channel: Channel): Issue[] {
  const findings: ChannelFinding[] = [];
  issuesOf(() => findings.push(...checkChannel(channel, { vocabulary: vocabularyOf([]) })));
  return findings.map(({ code, field, message }) => issue(code, message, { field }));
}

function edit({ id }: Entry, change: (draft: Entry) => void): void {
  store.edit((draft) => change(entryOf(draft, id)));
}

const formOf = (entry: Entry) => ({
  values: entry.channel,
  onValue: (path: string, value: unknown): void => edit(entry, (draft) => setSetting(draft, path, value)),
});

function Kind({
  entry,
  group,
  section,
  children,
}: Parent & { entry: Entry; group: Group; section: KindSection }): VNode {
  const { chooser, kind, main, folded } = section;
  const choose = (next: unknown): void => edit(entry, (draft) => next && setKind(draft, group, String(next)));
  return (
    <section>
      <Field field={chooser} value={kind} onValue={choose} class="heading" />
      <Fields fields={main} {...formOf(entry)} />
      {children}
      {folded.length > 0 && (
        <FoldedFields
          key={kind}
          title={FOLDED_TITLES[group]}
          fields={folded}
          note={kind === "counts" && <Note>{WORD_NOTE}</Note>}
          {...formOf(entry)}
        />
      )}
    </section>
  );
}

function Junction({ entry, section: { chooser, kind = "", main } }: { entry: Entry; section: KindSection }): VNode {
  const choose = (next: unknown): void => edit(entry, (draft) => next && setJunction(draft, String(next)));
  const set = (path: string, value: unknown): void => edit(entry, (draft) => setJunction(draft, kind, path, value));
  return (
    <section>
      <Field field={chooser} value={kind} onValue={choose} class="heading" />
      <Fields fields={main} values={entry.channel} onValue={set} />
      {kind === "coldJunction.celsius" && <Note>It is 0 °C where the instrument has compensated already.</Note>}
    </section>
  );
}

function Range({ entry, fields }: { entry: Entry; fields: FormField[] }): VNode {
  const ends = typedEnds(entry);
  const ownC = entry.channel.rangeC && defaultRangeC(entry.channel);
  function set(path: string, value: unknown): void {
    const end = fields.findIndex((field) => field.path === path);
    edit(entry, (draft) => setEnds(draft, ends.with(end, value)));
  }
  return (
    <>
      <h3>Range</h3>
      <Fields fields={fields} values={{ rangeC: ends }} onValue={set} />
      <Note>A reading outside it is a fault.{ownC && ` An empty end is the sensor's own: ${span(ownC)}.`}</Note>
    </>
  );
}

export function ChannelForm({ entry }: { entry: Entry }): VNode {
  const state = useAppState();
  const { id, name, channel } = entry;
  const otherNames = orderedOf(state).flatMap((other) => (other.id === id ? [] : other.name));
  const sections = sectionsOf(entry, otherNames);
  const { identity, sensor, circuit, input, junction } = sections;
  const issues = entryProblems(state, entry).map((problem) => besideField(problem, entry));
  const warnings = useMemo(() => warningsOf(channel), [channel]);

  function setIdentity(path: string, value: unknown): void {
    if (path === "name") store.edit((draft) => rename(draft, entryOf(draft, id), String(value ?? "")));
    else formOf(entry).onValue(path, value);
  }

  function takeModule(module: unknown): void {
    if (module) propose("Module", (draft) => setModule(entryOf(draft, id), module as Module));
  }

  return (
    <Remarked
      fields={fieldsOf(sections)}
      problems={issues.filter((each) => !isPrompt(each))}
      prompts={issues.filter(isPrompt)}
      warnings={warnings}
    >
      <div class="channel-form">
        <Fields fields={identity} values={{ ...channel, name }} onValue={setIdentity} />
        <p class="problem" aria-live="polite">
          <UnplacedRemarks />
        </p>
        <Kind entry={entry} group="sensor" section={sensor}>
          {sensor.kind === PART && (
            <PartSearch
              name={String(channel.sensor ?? "")}
              onName={(part) => edit(entry, (draft) => setSensor(draft, part || undefined))}
            />
          )}
          {typeof channel.sensor === "object" && channel.sensor.type === "formula" && (
            <>
              <FormulaPlace formula={channel.sensor.celsius} issues={issues} />
              <FormulaCurve channel={channel} />
            </>
          )}
          <Note>{describeSensor(channel) || null}</Note>
          <Field field={MODULE_FIELD} value={undefined} onValue={takeModule} class="aside" />
        </Kind>
        {circuit && (
          <Kind entry={entry} group="circuit" section={circuit}>
            <Schematic entry={entry} />
          </Kind>
        )}
        {input && (
          <Kind entry={entry} group="input" section={input}>
            {!circuit && <Schematic entry={entry} />}
          </Kind>
        )}
        {junction && <Junction entry={entry} section={junction} />}
        <section>
          <Range entry={entry} fields={sections.range} />
          <FoldedFields title="Corrections and filters" fields={sections.corrections} {...formOf(entry)} />
          <FoldedFields
            title="Finding the readings in a log"
            fields={sections.inLog}
            note={<Note>{LOG_NOTE}</Note>}
            {...formOf(entry)}
          />
        </section>
      </div>
    </Remarked>
  );
}
