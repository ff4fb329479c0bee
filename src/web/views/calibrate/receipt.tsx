import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { selectedOf } from "../../state/channels.js";
import { isSame } from "../../state/plain.js";
import { useAppState } from "../../state/store.js";

/** Says what this job's result last did to the selected channel, for as long as that is as it was left. */
export function Receipt({ job }: { job: string }): VNode {
  const state = useAppState();
  const box = useRef<HTMLParagraphElement>(null);
  const { id, channel } = selectedOf(state);
  const { receipt } = state.calibration;
  const text = receipt?.job === job && receipt.id === id && isSame(receipt.channel, channel) ? receipt.text : "";
  // The button that was pressed may have gone, and the focus with it.
  useLayoutEffect(() => {
    if (text && document.activeElement === document.body) box.current?.focus();
  }, [text]);
  return (
    <p ref={box} class="done" role="status" tabIndex={-1}>
      {text}
    </p>
  );
}
