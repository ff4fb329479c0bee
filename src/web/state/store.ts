// The one store. A recipe changes a copy of the state, so no state that was shown is ever changed.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { settleObservations } from "../views/calibrate/observations.js";
import { CALIBRATION } from "../views/calibrate/state.js";
import { EXPORTING } from "../views/export/state.js";
import { exampleEntries, USUAL_PROFILE_NAME } from "./channels.js";
import { settlePlaces } from "./log.js";
import { copyOf, sharing } from "./plain.js";
import { settleRange } from "./range.js";
import type { State } from "./state.js";

const MAX_STEPS = 200;

export type Recipe<Draft = State> = (draft: Draft) => void;

function firstState(): State {
  const entries = exampleEntries();
  return {
    rest: { version: 1 },
    entries,
    selectedId: entries[0].id,
    profileName: USUAL_PROFILE_NAME,
    closedLogs: {},
    output: {},
    calibration: CALIBRATION,
    exporting: EXPORTING,
  };
}

export function stateAfter(state: State, recipe: Recipe): State {
  const draft = copyOf(state);
  recipe(draft);
  for (const entry of draft.entries) {
    settleRange(entry);
    settleObservations(entry);
  }
  settlePlaces(draft);
  if (!draft.entries.some(({ id }) => id === draft.selectedId)) draft.selectedId = draft.entries[0].id;
  return sharing(state, copyOf(draft));
}

export class Store {
  state: State = firstState();
  private readonly past: State[] = [];
  private future: State[] = [];
  private readonly listeners = new Set<() => void>();
  /** The field that is being typed in now, and the one whose typing made the last step. */
  private typist: { now?: unknown; last?: unknown } = {};

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  get canRedo(): boolean {
    return this.future.length > 0;
  }

  /** One step that Undo takes back. */
  edit(recipe: Recipe): void {
    const next = stateAfter(this.state, recipe);
    if (next === this.state) return;
    const { now, last } = this.typist;
    if (now === undefined || now !== last) this.past.push(this.state);
    if (this.past.length > MAX_STEPS) this.past.shift();
    this.future = [];
    this.typist.last = now;
    this.show(next);
  }

  /** A choice of what to look at. It is no step, and it cannot reach a channel. */
  look(recipe: Recipe<Omit<State, "entries" | "rest">>): void {
    this.show(stateAfter(this.state, recipe));
  }

  /** The edits that one field makes in a row are one step, until `endTyping`. */
  type(field: unknown, act: () => void): void {
    this.typist.now = field;
    act();
    this.typist.now = undefined;
  }

  endTyping(): void {
    this.typist = {};
  }

  undo(): void {
    this.move(this.past, this.future);
  }

  redo(): void {
    this.move(this.future, this.past);
  }

  /** Returns a function that ends it. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  private move(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.state);
    this.endTyping();
    this.show(state);
  }

  private show(state: State): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}

export const store = new Store();

/** A view that is hidden keeps the state that it last showed, and so starts no work. */
export const ShownState = createContext(store.state);

export const useAppState = (): State => useContext(ShownState);
