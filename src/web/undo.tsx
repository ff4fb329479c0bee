// The Undo and Redo buttons, and their keys.
import type { VNode } from "preact";
import { store, useAppState } from "./state/store.js";
import { Button } from "./widgets.js";

const ARROW = "M6 2.5 2.5 6 6 9.5M2.5 6H10a3.75 3.75 0 0 1 0 7.5H7";

const hasOwnUndo = (target: EventTarget | null): boolean =>
  target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=radio], [type=range])");

export function onUndoKeys(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || hasOwnUndo(event.target)) return;
  if (key === "z" && !event.shiftKey) store.undo();
  else if (key === "z" || (key === "y" && event.ctrlKey)) store.redo();
  else return;
  event.preventDefault();
}

export function UndoButtons(): VNode {
  useAppState();
  // `disabled` would drop the focus at the last step.
  const control = (label: string, keys: string, isOn: boolean, act: () => void, transform?: string): VNode => (
    <Button class="icon" aria-label={label} title={`${label} (${keys})`} aria-disabled={!isOn} onPress={act}>
      <svg viewBox="0 0 16 16" aria-hidden="true">
        <path d={ARROW} transform={transform} />
      </svg>
    </Button>
  );
  return (
    <div class="undo">
      {control("Undo", "Ctrl+Z", store.canUndo, () => store.undo())}
      {control("Redo", "Ctrl+Shift+Z", store.canRedo, () => store.redo(), "matrix(-1 0 0 1 16 0)")}
    </div>
  );
}
