// The settings in which two lists of channels differ, as the editor labels them.
import type { Channel } from "../../index.js";
import { CHANNEL_FIELDS } from "../../settings/channel-fields.js";
import { counted } from "../../settings/words.js";
import { GROUPS, kindFields, sectionFields, typesOf } from "../editor/fields.js";
import { valueAt } from "../form/paths.js";
import { type FormField, fieldText } from "../form/values.js";
import { digits, withUnit } from "../format.js";
import { type Entry, isBlank, madeUpFields } from "../state/entry.js";
import { isSame } from "../state/plain.js";

export interface Difference {
  /** The names of the channels that change in this way. */
  channels: string[];
  label: string;
  /** Undefined where there was no value, or will be none. */
  before?: string;
  after?: string;
  /** Whether it replaces or removes something that the user gave. */
  isLoss: boolean;
}

export const WHOLE_CHANNEL = "Whole channel";

interface Setting {
  label: string;
  value: unknown;
  text: string;
}

function valueText(field: FormField, value: unknown): string {
  const { choices, kind, unit } = field;
  if (kind === "flag") return value ? "yes" : "no";
  if (choices) return choices.find(([choice]) => choice === value)?.[1] ?? String(value);
  if (kind === "pairs" && Array.isArray(value))
    return `${counted(value.length, "row")}, the first ${[value[0]].flat().join(", ")}`;
  if (typeof value !== "number" || kind) return fieldText(field, value);
  if (unit && /^(Ω|V|A|F|Hz)$/.test(unit)) return withUnit(value, unit, 6);
  return [fieldText(field, Number(digits(value, 8))), unit].filter(Boolean).join(" ");
}

/** Those that have a value, by their paths. */
function settingsOf(channel: Partial<Channel>): Map<string, Setting> {
  const settings = new Map<string, Setting>();
  function add(fields: FormField[]): void {
    for (const field of fields) {
      const value = valueAt(channel, field.path) ?? undefined;
      if (value !== undefined) settings.set(field.path, { label: field.label, value, text: valueText(field, value) });
    }
  }
  for (const group of GROUPS) {
    const given = channel[group];
    const value = typeof given === "string" ? given : given?.type;
    if (value === undefined) continue;
    const text = typeof given === "string" ? given : typesOf(group)[value].label;
    settings.set(group, { label: CHANNEL_FIELDS[group].label, value, text });
    if (typeof given !== "string") add([...kindFields(group, value), ...kindFields(group, value, { folded: true })]);
  }
  add(sectionFields());
  return settings;
}

type OwnDifference = Omit<Difference, "channels">;

const hasTolerances = ({ tolerances }: Entry): boolean => Object.keys(tolerances).length > 0;

/** Whether it has more than a column and the example's settings. */
function isUsersOwn(entry: Entry): boolean {
  const given: string[] = ["column", ...madeUpFields(entry)];
  const hasSettings = !isBlank(entry) && Object.keys(entry.channel).some((field) => !given.includes(field));
  return hasSettings || hasTolerances(entry) || entry.observed !== undefined;
}

function differencesOf(old: Entry | undefined, next: Entry | undefined): OwnDifference[] {
  if (!old) return [{ label: WHOLE_CHANNEL, after: "added", isLoss: false }];
  if (!next) return [{ label: WHOLE_CHANNEL, after: "removed", isLoss: isUsersOwn(old) }];
  const madeUp: string[] = madeUpFields(old);
  const [before, after] = [old, next].map(({ channel }) => settingsOf(channel));
  const paths = [...new Set([...after.keys(), ...before.keys()])];
  const settings = paths
    .filter((path) => !isSame(before.get(path)?.value, after.get(path)?.value))
    .map((path) => ({
      label: (after.get(path) ?? before.get(path))?.label as string,
      before: before.get(path)?.text,
      after: after.get(path)?.text,
      isLoss: before.has(path) && !madeUp.includes(path.split(/[.[]/)[0]),
    }));
  if (old.name !== next.name) settings.unshift({ label: "Name", before: old.name, after: next.name, isLoss: false });
  if (Boolean(old.isLeftOut) !== Boolean(next.isLeftOut)) {
    const [was, becomes] = [old, next].map(({ isLeftOut }) => (isLeftOut ? "left out" : "included"));
    settings.push({ label: "In the profile", before: was, after: becomes, isLoss: false });
  }
  if (hasTolerances(old) && !isSame(old.tolerances, next.tolerances))
    settings.push({ label: "Tolerances", before: "its own", after: "others", isLoss: true });
  return settings;
}

/** What several channels share is listed once. */
export function differencesBetween(old: readonly Entry[], next: readonly Entry[]): Difference[] {
  const [before, after] = [old, next].map((entries) => new Map(entries.map((entry) => [entry.id, entry])));
  const found = new Map<string, Difference>();
  for (const [id, { name }] of new Map([...before, ...after])) {
    if (before.get(id) === after.get(id)) continue;
    for (const difference of differencesOf(before.get(id), after.get(id))) {
      const key = JSON.stringify([difference.label, difference.before, difference.after]);
      const { channels = [], isLoss = false } = found.get(key) ?? {};
      found.set(key, { ...difference, channels: [...channels, name], isLoss: isLoss || difference.isLoss });
    }
  }
  return [...found.values()];
}
