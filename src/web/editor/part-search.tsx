// A field that searches the catalogue as it is typed in.
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { type CataloguePart, searchParts } from "../../calibrate/index.js";
import { Field } from "../form/field.js";
import { PART_FIELD } from "./sections.js";

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function PartSearch({ name, onName }: { name: string; onName(name: string): void }): VNode {
  const id = useId();
  const [{ parts, active }, setList] = useState({ parts: [] as CataloguePart[], active: -1 });
  const suggest = (found: CataloguePart[]): void => setList({ parts: found, active: -1 });

  function choose(part: CataloguePart): void {
    suggest([]);
    onName(part.name);
  }

  function search(text: unknown): void {
    suggest(searchParts(String(text ?? "")));
    onName(String(text ?? ""));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const step = STEPS[event.key];
    if (step) {
      const listed = parts.length > 0 ? parts : searchParts();
      setList({ parts: listed, active: (Math.max(active + step, -1) + listed.length) % listed.length });
      event.preventDefault();
    } else if (event.key === "Enter" && (active >= 0 || parts.length === 1)) choose(parts[Math.max(active, 0)]);
    else if (event.key === "Escape") suggest([]);
  }

  const input = {
    role: "combobox",
    "aria-autocomplete": "list",
    "aria-controls": id,
    "aria-expanded": parts.length > 0,
    "aria-activedescendant": active < 0 ? undefined : `${id}-${active}`,
    onKeyDown,
    onClick: () => parts.length === 0 && suggest(searchParts()),
    onBlur: () => suggest([]),
  } as const;
  return (
    <Field field={PART_FIELD} value={name || undefined} onValue={search} input={input}>
      <div
        class="suggestions"
        role="listbox"
        id={id}
        aria-label="Parts"
        tabIndex={-1}
        hidden={parts.length === 0}
        // A press on the list would otherwise take the focus, and close it before the click.
        onMouseDown={(event) => event.preventDefault()}
      >
        {parts.map((part, i) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the text box has the focus and takes the keys
          <div
            key={part.name}
            role="option"
            id={`${id}-${i}`}
            aria-selected={i === active}
            ref={i === active ? (option) => option?.scrollIntoView({ block: "nearest" }) : undefined}
            onClick={() => choose(part)}
          >
            <strong>{part.name}</strong>
            <small>{part.description}</small>
          </div>
        ))}
      </div>
    </Field>
  );
}
