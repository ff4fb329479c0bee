// "It reads … but it is really …", a row for each known temperature.
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { CELSIUS, type Kind, NUMBER } from "../../../settings/field.js";
import { Field } from "../../form/field.js";
import { Remarked } from "../../form/remarks.js";
import type { FormField } from "../../form/values.js";
import { digits, readingUnit } from "../../format.js";
import { entryOf } from "../../state/channels.js";
import type { Entry } from "../../state/entry.js";
import { store } from "../../state/store.js";
import { Button, Note, Question } from "../../widgets.js";
import { lacksInput, readingOf, untie } from "./observations.js";
import type { Observation } from "./state.js";
import type { TypedEvidence } from "./typed-evidence.js";

/** A reading in any other unit, such as kΩ, is a plain number. */
const SETTINGS_BY_UNIT: Record<string, Kind | undefined> = {
  "°C": CELSIUS,
  Ω: { ...NUMBER, unit: "ohms" },
  V: { ...NUMBER, unit: "volts" },
  Hz: { ...NUMBER, unit: "hertz" },
};
const KINDS = Object.entries({ shown: "temperature", raw: "raw reading" });
const KEYS = ["value", "kind", "trueC"] as const;
const ROOM_C = 22;

function fieldsOf({ channel }: Entry, { kind }: Observation, i: number): FormField[] {
  const unit = kind === "shown" ? "°C" : channel.input && readingUnit(channel);
  const subject = kind === "shown" ? "The temperature shown" : "The reading";
  return [
    { path: `value ${i}`, label: "It reads", subject, unit, setting: SETTINGS_BY_UNIT[unit ?? ""] },
    { path: `kind ${i}`, label: "as a", choices: KINDS },
    { path: `trueC ${i}`, label: "but it is really", subject: "The true temperature", unit: "°C", setting: CELSIUS },
  ];
}

function EarlierNote({ entry: { channel }, row }: { entry: Entry; row: Observation }): VNode {
  const reading = lacksInput(channel) ? NaN : readingOf(row, channel);
  return (
    <Note>
      As it was shown before the channel changed{Number.isFinite(reading) && `: a raw reading of ${digits(reading, 6)}`}
      .
    </Note>
  );
}

interface TypedRowsProps {
  entry: Entry;
  typed: TypedEvidence;
  firstKind: Observation["kind"];
  /** Whether a guess at the true temperature will do. */
  mayBeRough?: boolean;
}

export function TypedRows({ entry, typed: { problems, moved }, firstKind, mayBeRough }: TypedRowsProps): VNode {
  const box = useRef<HTMLDivElement>(null);
  const rows = entry.observed ?? [{ kind: firstKind }];
  const fields = rows.map((row, i) => fieldsOf(entry, row, i));
  const inDoubt = moved.filter((i) => !rows[i].isEarlier);
  const last = rows.length - 1;

  /** The focus then goes to the row at `focusAt`, once that is drawn. */
  function edit(change: (draft: Observation[]) => unknown, focusAt?: number): void {
    store.edit((draft) => {
      const own = entryOf(draft, entry.id);
      own.observed ??= [{ kind: firstKind }];
      change(own.observed);
    });
    if (focusAt === undefined) return;
    queueMicrotask(() => box.current?.querySelector<HTMLElement>(`[name="value ${focusAt}"]`)?.focus());
  }

  function set(i: number, key: (typeof KEYS)[number], value: unknown): void {
    edit((draft) => {
      Object.assign(draft[i], { [key]: value });
      if (key !== "trueC") untie(draft[i]);
    });
  }

  const add = (): void => edit((draft) => draft.push({ kind: rows[last].kind }), rows.length);
  const remove = (i: number): void => edit((draft) => draft.splice(i, 1), Math.min(i, last - 1));
  const guessRoom = (): void => edit((draft) => Object.assign(draft[last], { trueC: ROOM_C }), last);
  const answer = (settle: (row: Observation) => unknown): void =>
    edit((draft) => inDoubt.map((i) => settle(draft[i])), 0);

  return (
    <Remarked fields={fields.flat()} problems={problems}>
      <div ref={box} class="observations">
        {rows.map((row, i) => (
          // biome-ignore lint/a11y/useSemanticElements: a fieldset cannot be a grid in every browser
          <div key={i} class="observation" role="group" aria-label={`Temperature ${i + 1}`}>
            {KEYS.map((key, k) => (
              <Field key={key} field={fields[i][k]} value={row[key]} onValue={(value) => set(i, key, value)} />
            ))}
            {last > 0 && (
              <Button class="quiet" isOnce aria-label={`Remove temperature ${i + 1}`} onPress={() => remove(i)}>
                Remove
              </Button>
            )}
            {row.isEarlier && moved.includes(i) && <EarlierNote entry={entry} row={row} />}
          </div>
        ))}
        <div class="actions">
          <Button class="quiet" onPress={add}>
            + Another temperature
          </Button>
          {mayBeRough && rows[last].trueC === undefined && (
            <Button class="quiet" onPress={guessRoom}>
              It is at room temperature, about {ROOM_C} °C
            </Button>
          )}
        </div>
      </div>
      {inDoubt.length > 0 && (
        <Question asks="Which settings showed that?" detail="The channel has changed since you typed what it shows.">
          <div class="actions">
            <Button onPress={() => answer((row) => Object.assign(row, { isEarlier: true }))}>The earlier ones</Button>
            <Button onPress={() => answer(untie)}>The present ones</Button>
          </div>
        </Question>
      )}
    </Remarked>
  );
}
