// A chip for each channel. The list is one stop for Tab, and the arrow keys move within it.
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { orderedOf } from "../state/channels.js";
import type { Entry } from "../state/entry.js";
import { entryProblems, isPrompt } from "../state/problems.js";
import type { State } from "../state/state.js";
import { store, useAppState } from "../state/store.js";
import { Button } from "../widgets.js";

/** Long names often differ only at their ends, so they are cut in the middle. */
const TAIL_CHARACTERS = 10;
const MARGIN_PX = 3;

const CONDITIONS = { faulty: "needs correcting", unfinished: "is not set up yet", "left-out": "is left out" };

function conditionOf(state: State, entry: Entry): keyof typeof CONDITIONS | undefined {
  if (entry.isLeftOut) return "left-out";
  const problems = entryProblems(state, entry);
  if (problems.length === 0) return undefined;
  return problems.every(isPrompt) ? "unfinished" : "faulty";
}

export function select({ id }: Entry): void {
  store.look((draft) => {
    draft.selectedId = id;
  });
}

export function ChannelList(): VNode {
  const state = useAppState();
  const list = useRef<HTMLDivElement>(null);
  const ordered = orderedOf(state);
  const at = ordered.findIndex(({ id }) => id === state.selectedId);

  // Only the list scrolls: the field being typed in may be far below it.
  useLayoutEffect(() => {
    const box = list.current as HTMLElement;
    const { offsetTop, offsetHeight } = box.children[at] as HTMLElement;
    const least = offsetTop + offsetHeight + MARGIN_PX - box.clientHeight;
    box.scrollTop = Math.min(Math.max(box.scrollTop, least), offsetTop - MARGIN_PX);
  }, [at]);

  function onKeyDown(event: KeyboardEvent): void {
    const last = ordered.length - 1;
    const to = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1, Home: 0, End: last }[
      event.key
    ];
    if (to === undefined || event.altKey) return;
    event.preventDefault();
    if (!ordered[to]) return;
    select(ordered[to]);
    list.current?.querySelectorAll("button")[to].focus();
  }

  function chipOf(entry: Entry, i: number): VNode {
    const name = entry.name || "unnamed";
    const condition = conditionOf(state, entry);
    const characters = [...name];
    const tail = characters.splice(-TAIL_CHARACTERS);
    return (
      <Button
        key={entry.id}
        class={`chip ${condition ?? ""}`}
        title={condition ? `${name} ${CONDITIONS[condition]}` : name}
        tabIndex={i === at ? 0 : -1}
        aria-label={name}
        aria-pressed={i === at}
        onPress={() => select(entry)}
      >
        <span>{characters.join("")}</span>
        {tail.join("")}
      </Button>
    );
  }

  return (
    <div ref={list} class="chips" role="toolbar" aria-label="Channels" onKeyDown={onKeyDown}>
      {ordered.map(chipOf)}
    </div>
  );
}
