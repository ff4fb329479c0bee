// Wrong settings give temperatures too, so each channel's first one is shown to someone who knows what it should be.
import type { VNode } from "preact";
import type { FirstReading } from "../../../jobs/watch-log.js";
import { toCelsius } from "../../../read/units/temperature.js";
import { decimals, whole } from "../../format.js";
import { entryOf, usedOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { isSame } from "../../state/plain.js";
import { store, useAppState } from "../../state/store.js";
import { showView } from "../../state/view.js";
import { Badge, Button, Question } from "../../widgets.js";

/** A divider gives its middle reading whichever way round it is. */
const WARM_IT =
  "At room temperature a divider that is the wrong way round looks right too, so see that warming the sensor raises the line.";

/** Diagnose then lacks only the true temperature. Rows that the user has typed there stay as they are. */
function diagnose({ id }: Entry, { status, temperature, cell }: FirstReading): void {
  store.edit((draft) => {
    const entry = entryOf(draft, id);
    draft.selectedId = id;
    draft.calibration.source = "typed";
    if (entry.observed?.some(({ value, trueC }) => value !== undefined || trueC !== undefined)) return;
    const shownC = Number(decimals(toCelsius(temperature, draft.output.unit ?? "C"), 2));
    if (status === "ok") entry.observed = [{ kind: "shown", value: shownC, shownBy: entry.channel }];
    else if (/^\d+$/.test(cell)) entry.observed = [{ kind: "raw", value: Number(cell) }];
  });
  showView("Diagnose");
}

export function FirstCheck({ readings, unit }: { readings: Map<string, FirstReading>; unit: string }): VNode | null {
  const state = useAppState();
  const unchecked = usedOf(state).filter(
    ({ name, channel, checkedAs }) => readings.has(name) && !isSame(channel, checkedAs),
  );
  if (!state.log || unchecked.length === 0) return null;

  function accept(): void {
    store.edit((draft) => {
      for (const { id, channel } of unchecked) entryOf(draft, id).checkedAs = channel;
    });
  }

  function itemOf(entry: Entry): VNode {
    const first = readings.get(entry.name) as FirstReading;
    const { line, cell, status, temperature } = first;
    return (
      <li key={entry.id}>
        “{entry.name}” reads {cell.trim() || "nothing"} at line {whole(line)}, which is{" "}
        {status === "ok" ? (
          <strong>{`${decimals(temperature, 1)} ${unit}`}</strong>
        ) : (
          <Badge tone="bad">{status}</Badge>
        )}
        .{" "}
        <Button class="quiet" aria-label={`No, diagnose “${entry.name}”`} onPress={() => diagnose(entry, first)}>
          No, diagnose it
        </Button>
      </li>
    );
  }

  const hasDivider = unchecked.some(({ channel }) => channel.circuit?.type === "divider");
  return (
    <Question asks={unchecked.length > 1 ? "Are these about right?" : "Is this about right?"}>
      <ul class="first-readings">{unchecked.map(itemOf)}</ul>
      <div class="actions">
        <Button onPress={accept}>Yes, about right</Button>
        {hasDivider && <span class="note">{WARM_IT}</span>}
      </div>
    </Question>
  );
}
