// The profile's channels, and the form of the selected one.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { SENSOR_TYPES } from "../../settings/sensor-fields.js";
import { propose } from "../changes/change.js";
import { useMedia } from "../hooks.js";
import {
  addCopy,
  copySettings,
  isExample,
  loadExample,
  peersOf,
  removeSelected,
  selectedOf,
  startAfresh,
} from "../state/channels.js";
import type { Entry } from "../state/entry.js";
import type { State } from "../state/state.js";
import { type Recipe, store, useAppState } from "../state/store.js";
import { Button, Note } from "../widgets.js";
import { ChannelForm } from "./channel-form.js";
import { ChannelList, select } from "./channel-list.js";

/** The stylesheet puts the editor beside the views from this width. Below it, the editor folds away. */
const BESIDE_VIEWS = "(min-width: 900px)";

let reveal: () => void;

/** Selects the channel, unfolds the editor and puts the focus on the choice of sensor. */
export function describe(entry: Entry): void {
  select(entry);
  reveal();
}

function Action({
  label,
  name,
  title,
  recipe,
}: {
  label: string;
  name?: string;
  title: string;
  recipe: Recipe;
}): VNode {
  return (
    <Button class="quiet" title={title} aria-label={name} isOnce onPress={() => propose(name ?? label, recipe)}>
      {label}
    </Button>
  );
}

function include(draft: State): void {
  selectedOf(draft).isLeftOut = undefined;
}

export function Editor(): VNode {
  const state = useAppState();
  const selected = selectedOf(state);
  const box = useRef<HTMLDetailsElement>(null);
  const isBeside = useMedia(BESIDE_VIEWS);
  const [isUnfolded, setUnfolded] = useState(false);
  const [reveals, setReveals] = useState(0);
  reveal = () => {
    setUnfolded(!isBeside);
    setReveals(reveals + 1);
  };
  useLayoutEffect(() => {
    if (reveals > 0) box.current?.querySelector<HTMLElement>('[name="sensor.type"]')?.focus();
  }, [reveals]);
  // On a phone, a log that is opened must not stay hidden below the editor.
  useLayoutEffect(() => setUnfolded(false), [state.log?.file]);

  const { sensor = "" } = selected.channel;
  return (
    <aside aria-label="Channel editor">
      <details
        ref={box}
        class="editor"
        open={isBeside || isUnfolded}
        onToggle={({ currentTarget }) => setUnfolded(currentTarget.open && !isBeside)}
      >
        <summary>
          <strong>Channel: {selected.name}</strong>{" "}
          {typeof sensor === "string" ? sensor : SENSOR_TYPES[sensor.type].label}
        </summary>
        <div class="editor-actions">
          <h3>Channels</h3>
          {(!isExample(state) || state.log) && (
            <Action label="Example" title="The example's channels and log, in place of these" recipe={loadExample} />
          )}
          <Action label="Start afresh" title="One empty channel, in place of these" recipe={startAfresh} />
        </div>
        <ChannelList />
        <div class="editor-actions">
          <Action label="Add" name="Add channel" title="A copy of the selected channel" recipe={addCopy} />
          {state.entries.length > 1 && (
            <Action label="Remove" name="Remove channel" title="The selected channel" recipe={removeSelected} />
          )}
          {peersOf(state, selected).length > 0 && (
            <Action
              label="Copy settings to all"
              title="Each keeps its name, offset and place in the log"
              recipe={(draft) => copySettings(draft, selected.id)}
            />
          )}
        </div>
        {selected.isLeftOut && (
          <Note>
            This channel is left out.{" "}
            <Button class="quiet" title="In the conversion, and in a saved profile" onPress={() => store.edit(include)}>
              Include it
            </Button>
          </Note>
        )}
        <ChannelForm key={selected.id} entry={selected} />
      </details>
    </aside>
  );
}
