// The columns of a log, among the questions about them.
import type { VNode } from "preact";
import { counted } from "../../../settings/words.js";
import { propose } from "../../changes/change.js";
import { ExampleQuestion, withMadeUp } from "../../changes/example-question.js";
import { describe } from "../../editor/editor.js";
import { quotedFew } from "../../format.js";
import { copySettings, orderedOf, peersOf, selectedOf, startAfresh, usedOf } from "../../state/channels.js";
import { type Entry, isBlank } from "../../state/entry.js";
import { columnLabel, readsColumn } from "../../state/needs.js";
import { channelProblem } from "../../state/problems.js";
import { useAppState } from "../../state/store.js";
import { Button, Note, Question } from "../../widgets.js";
import type { Agenda } from "./agenda.js";
import { type Columns, columnIndex, isUnplaced, splitByIds } from "./channels.js";
import { ColumnTable } from "./columns.js";
import { KitOffer } from "./kit-offer.js";
import { PlaceQuestion } from "./place-question.js";

const MOST_ID_OFFERS = 2;
const NEW_PROFILE = "Start a new profile for this log";

function IdOffers({ columns }: { columns: Columns }): VNode {
  const used = usedOf(useAppState());
  const whole = used.filter((entry) => readsColumn(entry) && !isUnplaced(entry) && !entry.channel.where);
  const read = whole.map((entry) => columns[columnIndex(entry, columns)]);
  const offered = columns.filter((column) => whole.length > 0 && column.ids && !read.includes(column));
  const offers = offered.slice(0, MOST_ID_OFFERS).map((column, i) => {
    const label = `Make a channel for each ${columnLabel(column)}`;
    return (
      <Note key={column.column}>
        Is each row one sensor's reading? {columnLabel(column)} is {quotedFew(column.ids ?? [])}.{" "}
        <Button
          class="quiet"
          name={`split-${i}`}
          onPress={() => propose(label, (draft) => splitByIds(draft, whole, column))}
        >
          {label}
        </Button>
      </Note>
    );
  });
  return <>{offers}</>;
}

function SensorQuestion({ blank, columns }: { blank: Entry[]; columns: Columns }): VNode {
  const state = useAppState();
  const used = usedOf(state);
  const begun = used.find((entry) => !isBlank(entry) && channelProblem(entry.channel));
  const subject = begun ?? blank[0];
  const model = [selectedOf(state), ...used.toReversed()].find((entry) => !isBlank(entry));
  const canLend = model && !begun && !channelProblem(model.channel);
  const takers = canLend ? peersOf(state, model).filter((entry) => blank.includes(entry)) : [];
  const takes = (entry: Entry): boolean => takers.some(({ id }) => id === entry.id);
  const others = blank.filter((entry) => entry !== subject).length;
  const sharing =
    others > 0 && takers.length === 0 ? ` ${counted(others, "other channel")} can then take its settings.` : "";
  return (
    <Question
      asks={`What is the sensor of “${subject.name}”?`}
      detail={`Describe it and its circuit in the channel editor.${sharing}`}
    >
      <div class="actions">
        <Button onPress={() => describe(subject)}>Describe “{subject.name}”</Button>
        {canLend && takers.length > 0 && (
          <Button onPress={() => propose("Copy the settings", (draft) => copySettings(draft, model.id, takes))}>
            Copy the settings of “{model.name}” to {takers.length > 1 ? `all ${takers.length} without any` : "it"}
          </Button>
        )}
      </div>
      {!model && readsColumn(subject) && (
        <KitOffer entry={subject} look={columns[columnIndex(subject, columns)]?.looksLike} />
      )}
    </Question>
  );
}

export function Questions({ columns, agenda: { next, lost, blank } }: { columns: Columns; agenda: Agenda }): VNode {
  const state = useAppState();
  return (
    <>
      {next === "example" && <ExampleQuestion doubtful={withMadeUp(usedOf(state))} canLeaveOut />}
      <PlaceQuestion entries={orderedOf(state)} columns={columns} lost={lost} canLeaveOut>
        <Button onPress={() => propose(NEW_PROFILE, startAfresh)}>{NEW_PROFILE}</Button>
      </PlaceQuestion>
      {next === "columns" && columns.length > 0 && (
        <Question asks="Which columns are sensors?" detail="Tick each one, or a run of them with Shift." />
      )}
      {columns.length > 0 && <ColumnTable columns={columns} />}
      {(next === undefined || next === "sensor") && <IdOffers columns={columns} />}
      {next === "sensor" && <SensorQuestion blank={blank} columns={columns} />}
    </>
  );
}
