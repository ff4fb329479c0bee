// Labelled fields. Each shows a value, reports what is typed, and carries what the form has to say of it.
import type { ComponentChildren, InputHTMLAttributes, VNode } from "preact";
import { useContext, useId, useState } from "preact/hooks";
import { sentence } from "../../settings/words.js";
import { isSame } from "../state/plain.js";
import { store } from "../state/store.js";
import { Disclosure, type Parent } from "../widgets.js";
import { valueAt } from "./paths.js";
import { FormRemarks } from "./remarks.js";
import { type FormField, fieldText, parseField, unreadable } from "./values.js";

export interface FieldProps extends Parent {
  field: FormField;
  value: unknown;
  onValue(value: unknown): void;
  /** In place of the value's own text, for one that is worked out and not typed. */
  text?: string;
  class?: string;
  /** More attributes for a text box. The children go after it. */
  input?: InputHTMLAttributes;
}

function adviceOn({ kind }: FormField, text: string): string {
  const digits = text.trim();
  return kind === "column" && /^\d+$/.test(digits) ? `By position. For a header, type "${digits}".` : "";
}

export function Field({
  field,
  value,
  onValue,
  text: givenText,
  class: style = "",
  input,
  children,
}: FieldProps): VNode {
  const { path, label, kind, unit, wide, choices, setting } = field;
  const id = useId();
  // Text stays as it was typed for as long as it means the value.
  const [typed, setTyped] = useState<{ text: string; value: unknown }>();
  const text = givenText ?? (typed && isSame(typed.value, value) ? typed.text : fieldText(field, value));
  const { problem, prompt, warning } = useContext(FormRemarks).byPath.get(path) ?? {};
  const fault = (choices ? undefined : unreadable(field, text)) ?? problem;
  const isLong = kind === "pairs" || kind === "formula";
  const hasUnit = unit !== undefined && !isLong;
  const shared = {
    id,
    name: path,
    // After Back or a reload, a browser would put old choices in the controls, and tell the page nothing.
    autocomplete: "off",
    "aria-describedby": `${hasUnit ? `${id}-unit ` : ""}${id}-advice ${id}-problem`,
    "aria-invalid": fault ? true : undefined,
    "aria-required": prompt === undefined ? undefined : true,
  } as const;

  function onInput({ currentTarget }: Event): void {
    const { value: text } = currentTarget as HTMLInputElement;
    const parsed = parseField(field, text);
    setTyped({ text, value: parsed });
    store.type(currentTarget, () => onValue(parsed));
  }

  function control(): VNode {
    if (choices) {
      const chosen = Math.max(
        0,
        choices.findIndex(([choice]) => choice === value),
      );
      const choose = (list: HTMLSelectElement): void => {
        const [choice] = choices[list.selectedIndex];
        // A choice may be refused or cancelled, and the list shows only what is in force.
        list.selectedIndex = chosen;
        onValue(choice);
      };
      return (
        <select {...shared} value={chosen} onChange={({ currentTarget }) => choose(currentTarget)}>
          {choices.map(([, name], i) => (
            <option key={i} value={i}>
              {name}
            </option>
          ))}
        </select>
      );
    }
    if (kind === "flag") {
      const usual = setting?.default === true;
      const isOn = (value ?? usual) === true;
      return (
        <input
          {...shared}
          type="checkbox"
          checked={isOn}
          onChange={() => onValue(isOn === usual ? !usual : undefined)}
        />
      );
    }
    const placeholder = prompt !== undefined && !wide && !isLong ? "needed" : field.empty;
    const box = { ...shared, value: text, placeholder, autocapitalize: "off", spellcheck: false, onInput } as const;
    const onChange = (): void => store.endTyping();
    if (isLong) return <textarea {...box} rows={kind === "pairs" ? 5 : 3} onChange={onChange} />;
    return <input {...box} onChange={onChange} {...input} />;
  }

  const states = [wide || isLong ? "wide" : "", prompt === undefined ? "" : "wanted", warning ? "doubted" : ""];
  return (
    <>
      <div class={["field", kind, style, ...states].filter(Boolean).join(" ")}>
        <label for={id}>{label}</label>
        <div class="control">
          {control()}
          {hasUnit && (
            <span class="unit" id={`${id}-unit`}>
              {unit}
            </span>
          )}
          {children}
        </div>
        <p class="problem" id={`${id}-problem`} aria-live="polite">
          {fault && sentence(fault)}
        </p>
        <p class="advice" id={`${id}-advice`}>
          {prompt ?? adviceOn(field, text)}
        </p>
      </div>
      {warning && (
        <p class="warning" role="status">
          {warning}
        </p>
      )}
    </>
  );
}

export interface FieldsProps extends Parent {
  fields: readonly FormField[];
  /** The settings, in which each field has its path. */
  values: object;
  onValue(path: string, value: unknown): void;
  class?: string;
}

/** A grid of fields. The children go first in it. */
export function Fields({ fields, values, onValue, class: style = "", children }: FieldsProps): VNode {
  return (
    <div class={`fields ${style}`}>
      {children}
      {fields.map((field) => (
        <Field
          key={field.path}
          field={field}
          value={valueAt(values, field.path)}
          onValue={(value) => onValue(field.path, value)}
        />
      ))}
    </div>
  );
}

/** Optional settings, folded away. Those in force start unfolded and are counted in the title, so none is overlooked. */
export function FoldedFields({
  title,
  note,
  ...form
}: FieldsProps & { title: string; note?: ComponentChildren }): VNode {
  const { byPath } = useContext(FormRemarks);
  const given = form.fields.filter(({ path }) => valueAt(form.values, path) !== undefined);
  const isUnread = (field: FormField): boolean =>
    !field.choices && unreadable(field, fieldText(field, valueAt(form.values, field.path))) !== undefined;
  return (
    <Disclosure
      title={[title, given.length > 0 && <strong key="count"> ({given.length} set)</strong>]}
      startsOpen={given.length > 0}
      mustShow={form.fields.some(({ path }) => byPath.has(path)) || given.some(isUnread)}
    >
      <Fields {...form} />
      {note}
    </Disclosure>
  );
}
