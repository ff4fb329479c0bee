// Pieces that several views share.
import type { ButtonHTMLAttributes, ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { counted, sentence } from "../settings/words.js";

export interface Parent {
  children?: ComponentChildren;
}

let lastPressed: string | null = null;

/** The second click of a double click is ignored if the first put another button under the pointer, or with `isOnce`. */
export function Button({
  onPress,
  isOnce,
  ...attributes
}: ButtonHTMLAttributes & { onPress(): void; isOnce?: boolean }): VNode {
  function onClick({ detail, currentTarget }: MouseEvent): void {
    const { ariaLabel, ariaDisabled, textContent } = currentTarget as HTMLElement;
    const pressed = ariaLabel ?? textContent;
    if (ariaDisabled === "true" || (detail > 1 && (isOnce || pressed !== lastPressed))) return;
    lastPressed = pressed;
    onPress();
  }
  return <button type="button" onClick={onClick} {...attributes} />;
}

export function Card({ title, actions, children }: Parent & { title: string; actions?: ComponentChildren }): VNode {
  return (
    <section class="card">
      <header>
        <h2>{title}</h2>
        <div class="actions">{actions}</div>
      </header>
      {children}
    </section>
  );
}

export const Note = ({ children }: Parent): VNode => <p class="note">{children}</p>;

export function Badge({ tone, children }: Parent & { tone: "good" | "bad" | "plain" }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

/** What only the user can settle, with the controls that answer it. */
export function Question({ asks, detail, children }: Parent & { asks: string; detail?: string }): VNode {
  return (
    <div class="question">
      <p>
        <strong>{asks}</strong> {detail}
      </p>
      {children}
    </div>
  );
}

/** While `mustShow`, it is open and stays so. */
export function Disclosure({
  title,
  startsOpen = false,
  mustShow = false,
  children,
}: Parent & { title: ComponentChildren; startsOpen?: boolean; mustShow?: boolean }): VNode {
  const [isOpen, setOpen] = useState(startsOpen);
  return (
    <details open={isOpen || mustShow} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: a summary is a button already */}
      <summary onClick={(event) => mustShow && event.preventDefault()}>{title}</summary>
      {children}
    </details>
  );
}

const UNFOLDED_WARNINGS = 5;

export function Warnings({ warnings }: { warnings: readonly string[] }): VNode | null {
  const items = [...new Set(warnings)].map((warning) => <li key={warning}>{sentence(warning)}</li>);
  const rest = items.length > UNFOLDED_WARNINGS + 1 ? items.splice(UNFOLDED_WARNINGS) : [];
  if (items.length === 0) return null;
  return (
    <ul class="warnings" aria-label="Warnings">
      {items}
      {rest.length > 0 && (
        <li>
          <Disclosure title={counted(rest.length, "more warning")}>
            <ul>{rest}</ul>
          </Disclosure>
        </li>
      )}
    </ul>
  );
}

export function CopyButton({ label, text }: { label: string; text: string }): VNode {
  const [said, setSaid] = useState<{ of: string; words: string }>();
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setSaid({ of: text, words: "Copied." });
    } catch {
      setSaid({ of: text, words: "The browser does not allow copying here." });
    }
  }
  return (
    <>
      <span class="note" role="status">
        {said?.of === text && said.words}
      </span>
      <Button onPress={copy}>{label}</Button>
    </>
  );
}

/** A headline figure. Its children are the detail. */
export function Figure({ label, value, children }: Parent & { label: string; value: string }): VNode {
  return (
    <div class="figure">
      <span>{label}</span>
      <strong>{value}</strong>
      <small>{children}</small>
    </div>
  );
}

/** A box that the keyboard can scroll too. */
export function Scroller({ label, children }: Parent & { label: string }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: Safari scrolls a box by keys only if it can take the focus
    <section class="scroller" tabIndex={0} aria-label={label}>
      {children}
    </section>
  );
}

export type TableColumn<Row> = [heading: string, cell: (row: Row) => ComponentChildren, kind?: "number"];

/** The first column heads its row. On a phone, each row wraps and its cells carry their own headings. */
export function Table<Row>(props: { label: string; columns: TableColumn<Row>[]; rows: readonly Row[] }): VNode {
  const { label, columns, rows } = props;
  function cellsOf(row: Row): VNode[] {
    return columns.map(([heading, cell, kind], i) => {
      const Cell = i === 0 ? "th" : "td";
      return (
        <Cell key={heading} scope={i === 0 ? "row" : undefined} class={kind} data-heading={heading}>
          {cell(row)}
        </Cell>
      );
    });
  }
  return (
    <Scroller label={label}>
      <table aria-label={label} class="wrapping">
        <thead>
          <tr>
            {columns.map(([heading, , kind]) => (
              <th key={heading} scope="col" class={kind}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, i) => (
            <tr key={i}>{cellsOf(row)}</tr>
          ))}
        </tbody>
      </table>
    </Scroller>
  );
}
