// The answers about the open log's format, which every view that reads the log can edit.
import type { VNode } from "preact";
import { FoldedFields } from "../../form/field.js";
import { setValueAt } from "../../form/paths.js";
import { store, useAppState } from "../../state/store.js";
import { FORMAT_FIELDS } from "./fields.js";

export function setFormat(path: string, value: unknown): void {
  store.edit(({ log }) => log && setValueAt(log.format, path, value));
}

/** Its problems come from a `Remarked` around it that has FORMAT_FIELDS. */
export function FormatForm(): VNode | null {
  const { log } = useAppState();
  if (!log) return null;
  return (
    <FoldedFields key={log.key} title="File format" fields={FORMAT_FIELDS} values={log.format} onValue={setFormat} />
  );
}
