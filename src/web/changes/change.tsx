// The one way in which the page changes channels on the user's behalf: it shows what will change, and Undo takes it back.
import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { firstFew } from "../../settings/words.js";
import type { State } from "../state/state.js";
import { type Recipe, stateAfter, store, useAppState } from "../state/store.js";
import { Button, type Parent, Table, type TableColumn } from "../widgets.js";
import { type Difference, differencesBetween, WHOLE_CHANNEL } from "./differences.js";

const MOST_ROWS = 200;

export const differencesMadeBy = (state: State, recipe: Recipe): Difference[] =>
  differencesBetween(state.entries, stateAfter(state, recipe).entries);

export function ChangeTable({ differences }: { differences: readonly Difference[] }): VNode {
  const isOfOne =
    new Set(differences.flatMap(({ channels }) => channels)).size === 1 && differences[0].label !== WHOLE_CHANNEL;
  const names: TableColumn<Difference> = ["Channel", ({ channels }) => firstFew(channels)];
  const columns: TableColumn<Difference>[] = [
    ...(isOfOne ? [] : [names]),
    ["Setting", ({ label }) => label],
    ["Now", ({ before }) => before ?? "–"],
    ["Becomes", ({ after }) => after ?? "not set"],
  ];
  return (
    <div class="changes">
      <Table label="What will change" columns={columns} rows={differences.slice(0, MOST_ROWS)} />
      {differences.length > MOST_ROWS && <p class="note">And {differences.length - MOST_ROWS} more.</p>}
    </div>
  );
}

interface Proposal {
  /** What the button that makes the change says. */
  label: string;
  recipe: Recipe;
}

let showProposal: (proposal: Proposal) => void;

/** Makes the change at once if it takes nothing that the user gave. Otherwise it shows the change, and asks. */
export function propose(label: string, recipe: Recipe): void {
  if (differencesMadeBy(store.state, recipe).some(({ isLoss }) => isLoss)) showProposal({ label, recipe });
  else store.edit(recipe);
}

/** The page has one, for `propose`. */
export function ChangeDialog(): VNode {
  const state = useAppState();
  const dialog = useRef<HTMLDialogElement>(null);
  const [proposal, setProposal] = useState<Proposal>();
  showProposal = setProposal;
  useLayoutEffect(() => proposal && dialog.current?.showModal(), [proposal]);
  function close(recipe?: Recipe): void {
    dialog.current?.close();
    setProposal(undefined);
    if (recipe) store.edit(recipe);
  }
  return (
    <dialog ref={dialog} aria-label="What will change" onCancel={() => close()}>
      {proposal && (
        <div class="stack">
          <h2>{proposal.label}: this replaces settings of yours</h2>
          <ChangeTable differences={differencesMadeBy(state, proposal.recipe)} />
          <div class="actions">
            <Button autofocus onPress={() => close()}>
              Cancel
            </Button>
            <Button class="primary" isOnce onPress={() => close(proposal.recipe)}>
              Make these changes
            </Button>
            <span class="note">Undo takes them back.</span>
          </div>
        </div>
      )}
    </dialog>
  );
}

/** For a view with room: the changes, above the button that makes them. Where there are none, the children are shown. */
export function ChangeOffer({ label, recipe, name, children }: Parent & Proposal & { name?: string }): VNode {
  const differences = differencesMadeBy(useAppState(), recipe);
  if (differences.length === 0) return <div class="offer">{children}</div>;
  return (
    <div class="offer">
      <h3>What will change</h3>
      <ChangeTable differences={differences} />
      <Button class="primary" isOnce aria-label={name} onPress={() => store.edit(recipe)}>
        {label}
      </Button>
    </div>
  );
}
