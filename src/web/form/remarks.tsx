// Gives each issue to the field that it is about.
import { createContext, type VNode } from "preact";
import type { Issue } from "../../settings/issue.js";
import { sentence } from "../../settings/words.js";
import { messageOf } from "../problem.js";
import { inLabels } from "../vocabulary.js";
import type { Parent } from "../widgets.js";
import type { FormField } from "./values.js";

export interface Remark {
  /** What is wrong. */
  problem?: string;
  /** Defined where a value is still needed, which is no error. It is empty where there is no more to say. */
  prompt?: string;
  warning?: string;
}

interface Remarks {
  byPath: Map<string, Remark>;
  /** The messages of the problems and prompts that belong to none of the fields. */
  unplaced: string[];
}

export const FormRemarks = createContext<Remarks>({ byPath: new Map(), unplaced: [] });

const isWithin = (inner: string, outer: string): boolean =>
  inner.startsWith(outer) && /^[.[]/.test(inner.slice(outer.length));

function fieldAtFault(fields: readonly FormField[], { field: at }: Issue): FormField | undefined {
  if (at === undefined) return undefined;
  return fields.find(({ path }) => path === at) ?? fields.find(({ path }) => isWithin(at, path) || isWithin(path, at));
}

interface RemarkedProps extends Parent {
  /** Those that are on the page inside it. */
  fields: readonly FormField[];
  problems: readonly Issue[];
  prompts?: readonly Issue[];
  warnings?: readonly Issue[];
}

export function Remarked({ fields, problems, prompts = [], warnings = [], children }: RemarkedProps): VNode {
  const byPath = new Map<string, Remark>();
  const unplaced = new Set<string>();
  function remarkOn(each: Issue): Remark | undefined {
    const path = fieldAtFault(fields, each)?.path;
    if (path !== undefined && !byPath.has(path)) byPath.set(path, {});
    return path === undefined ? undefined : byPath.get(path);
  }
  const wordsOf = (each: Issue): string => sentence(messageOf(each, fields));
  for (const each of problems) {
    const remark = remarkOn(each);
    if (remark) remark.problem ??= wordsOf(each);
    else unplaced.add(wordsOf(each));
  }
  for (const each of prompts) {
    const remark = remarkOn(each);
    if (remark) remark.prompt ??= each.reason ? sentence(inLabels(fields, each.reason)) : "";
    else unplaced.add(wordsOf(each));
  }
  for (const each of warnings) {
    const remark = remarkOn(each);
    if (remark) remark.warning = `${remark.warning ?? ""} ${wordsOf(each)}`.trim();
  }
  return <FormRemarks.Provider value={{ byPath, unplaced: [...unplaced] }}>{children}</FormRemarks.Provider>;
}

export function UnplacedRemarks(): VNode {
  return <FormRemarks.Consumer>{({ unplaced }) => unplaced.join(" ") || null}</FormRemarks.Consumer>;
}
