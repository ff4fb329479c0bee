import type { VNode } from "preact";
import { useEventValue } from "../hooks.js";
import { useAppState } from "../state/store.js";
import { Button } from "../widgets.js";
import { board } from "./board.js";

export function Notices(): VNode {
  const state = useAppState();
  const { notices, openings } = useEventValue(board, "change", () => board);
  const shown = notices.filter(({ holds }) => holds?.(state) ?? true);
  return (
    <div class="notices" aria-live="polite" aria-busy={openings > 0 || undefined}>
      {shown.map(({ subject, content, isProblem, details }) => (
        <div key={subject} class={isProblem ? "notice problem-notice" : "notice"}>
          <div class="actions" role={isProblem ? "alert" : undefined}>
            {content}
          </div>
          <Button class="quiet" onPress={() => board.keep((other) => other.subject !== subject)}>
            Dismiss
          </Button>
          {details}
        </div>
      ))}
    </div>
  );
}
