// An edit makes the profile the user's, but not the settings that it leaves as the example had them.
import type { VNode } from "preact";
import { joined, quotedFew } from "../format.js";
import { entryOf } from "../state/channels.js";
import { type Entry, madeUpFields, sharedSettings } from "../state/entry.js";
import { isSame } from "../state/plain.js";
import { store } from "../state/store.js";
import { vocabularyOf } from "../vocabulary.js";
import { Button, Question } from "../widgets.js";

/** The settings that the work in hand relies on. The default is all. */
type Relied = (field: string) => boolean;

export const withMadeUp = (entries: readonly Entry[], relies: Relied = () => true): Entry[] =>
  entries.filter((entry) => madeUpFields(entry).some(relies));

function change(entries: readonly Entry[], changes: Partial<Entry>): void {
  store.edit((draft) => {
    for (const { id } of entries) Object.assign(entryOf(draft, id), changes);
  });
}

interface ExampleQuestionProps {
  /** From `withMadeUp`. There must be at least one. */
  doubtful: readonly Entry[];
  relies?: Relied;
  canLeaveOut?: boolean;
}

/** The user's own data must wait for the answer. */
export function ExampleQuestion({ doubtful, relies = () => true, canLeaveOut }: ExampleQuestionProps): VNode {
  const unedited = doubtful.filter(({ channel, example }) => isSame(sharedSettings(channel), example));
  const madeUp = madeUpFields(doubtful[0]);
  const entries = unedited.length > 0 ? unedited : doubtful.filter((entry) => isSame(madeUpFields(entry), madeUp));
  const names = quotedFew(entries.map(({ name }) => name));
  const settings = joined(madeUp.filter(relies).map((field) => vocabularyOf([])({ field })));
  const [asks, detail] =
    unedited.length > 0
      ? [`Does your rig have ${names}?`, "The settings are still the example's, which are made up."]
      : [
          `Are all the settings of ${names} your own?`,
          `Check ${settings} in the channel editor: the example's made-up values are still there.`,
        ];
  return (
    <Question asks={asks} detail={detail}>
      <div class="actions">
        {canLeaveOut && unedited.length > 0 && (
          <Button onPress={() => change(entries, { isLeftOut: true })}>
            {entries.length > 1 ? "Leave them out" : "Leave it out"}
          </Button>
        )}
        <Button onPress={() => change(entries, { example: undefined })}>Use these settings</Button>
      </div>
    </Question>
  );
}
