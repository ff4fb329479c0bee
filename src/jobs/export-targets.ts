// Every target of an export, with its label, its file and the options that it takes.
import { C_OPTIONS, type COptions, checkedName } from "../export/c/index.js";
import { FIRMWARE_OPTIONS, FIRMWARE_TARGETS, type FirmwareOptions, namingOf } from "../export/firmware/index.js";
import { SCRIPT_OPTIONS, type ScriptOptions } from "../export/script/index.js";
import { JS } from "../export/script/js.js";
import { wantedName } from "../export/script/names.js";
import { PYTHON } from "../export/script/python.js";
import { SQL_OPTIONS, type SqlOptions } from "../export/sql/index.js";
import { PLAN_OPTIONS, type PlanOptions } from "../fixed/request.js";
import { STRATEGIES, type StrategyName } from "../fixed/strategies/index.js";
import { issuesOf } from "../settings/errors.js";
import type { FieldTable } from "../settings/field.js";
import type { Issue } from "../settings/issue.js";
import type { Channel } from "../settings/types.js";
import { TABLE_OPTIONS, type TableOptions } from "./stepped-table.js";

export { PLAN_OPTIONS };

/** Those of any target, apart from a plan's. */
export type ExportOptions = COptions &
  ScriptOptions &
  TableOptions &
  Omit<FirmwareOptions, "target" | "vocabulary"> &
  Omit<SqlOptions, "dialect" | "channels">;

export interface Target {
  label: string;
  /** Which of the library's exports writes it. */
  kind: "c" | "vectors" | "script" | "sql" | "firmware" | "table";
  /** Of its file. */
  ending: string;
  purpose: string;
  options: FieldTable;
  /** It is written from a fixed-point plan, and so takes PLAN_OPTIONS too. */
  takesPlan?: boolean;
  /** It can hold several channels. */
  takesProfile?: boolean;
}

/** What a user chooses. The job sets the library's other options. */
const offered = (table: FieldTable): FieldTable =>
  Object.fromEntries(Object.entries(table).filter(([, field]) => field.flag !== false));

const firmware = (label: string, ending: string, place: string): Target => ({
  label,
  kind: "firmware",
  ending,
  purpose: `${place} Compare a reading with a thermometer before it drives a heater.`,
  options: offered(FIRMWARE_OPTIONS),
});

const sql = (engine: string, ending: string): Target => ({
  label: `SQL for ${engine}`,
  kind: "sql",
  ending,
  purpose: "One expression, within 0.001 °C. A fault gives NULL.",
  options: offered(SQL_OPTIONS),
});

const script = (label: string, ending: string, needs: string): Target => ({
  label,
  kind: "script",
  ending,
  purpose: `A module ${needs}, within 0.001 °C. A fault gives NaN.`,
  options: SCRIPT_OPTIONS,
  takesProfile: true,
});

export type TargetName =
  "c" | "vectors" | "table" | "python" | "js" | SqlOptions["dialect"] | FirmwareOptions["target"];

export const TARGETS: Record<TargetName, Target> = {
  c: {
    label: "C header",
    kind: "c",
    ending: ".h",
    purpose: "C99 that needs only <stdint.h>.",
    options: C_OPTIONS,
    takesPlan: true,
    takesProfile: true,
  },
  vectors: {
    label: "Test vectors for C",
    kind: "vectors",
    ending: "-vectors.csv",
    purpose: "Readings and the header's exact results, for your own tests.",
    options: {},
    takesPlan: true,
  },
  table: {
    label: "Table",
    kind: "table",
    ending: "-table.csv",
    purpose: "Ohms, volts and the reading at even steps of temperature, as CSV.",
    options: TABLE_OPTIONS,
  },
  python: script("Python", ".py", "that needs only NumPy"),
  js: script("JavaScript", ".js", "with no imports"),
  duckdb: sql("DuckDB", ".sql"),
  spark: sql("Spark", ".spark.sql"),
  klipper: firmware("Klipper", ".cfg", "For printer.cfg."),
  esphome: firmware("ESPHome", ".yaml", "For the device's YAML."),
  marlin: firmware("Marlin", "-marlin.h", "For Marlin's configuration."),
  "marlin-beta": firmware("Marlin, Beta only", "-marlin.h", "Less exact, but right in every release."),
  reprap: firmware("RepRapFirmware", ".g", "For config.g."),
  zephyr: firmware("Zephyr", ".overlay", "For the devicetree."),
};

/** What is written for an option that is left out, where that depends on the channel. A pin that is in doubt has none. */
export function standIns(
  target: TargetName,
  { name, channel }: { name: string; channel: Channel },
  options: ExportOptions,
): Record<string, string | undefined> {
  const { kind } = TARGETS[target];
  const { column = name } = channel;
  if (kind === "sql") return { column: typeof column === "number" ? `column ${column}, by position` : column };
  if (kind === "script") return { name: wantedName(name, (target === "python" ? PYTHON : JS).reserved) };
  if (kind !== "firmware") return {};
  const firmware = target as FirmwareOptions["target"];
  const { pin, isPinInDoubt } = namingOf({ target: firmware, name: options.name }, name);
  return { name: namingOf({ target: firmware }, name).name, pin: isPinInDoubt ? undefined : pin };
}

/** What is wrong with a name or pin, whatever the channel. */
export function namingIssues(target: TargetName, { name, pin }: ExportOptions): readonly Issue[] {
  const { kind } = TARGETS[target];
  if (kind === "c") return issuesOf(() => checkedName({ name }));
  return kind === "firmware" ? issuesOf(() => namingOf({ target: target as FirmwareOptions["target"], pin })) : [];
}

/** Where a firmware has the same few on every board. */
export const pinChoices = (target: TargetName): readonly string[] | undefined =>
  FIRMWARE_TARGETS[target as FirmwareOptions["target"]]?.pin.choices;

/** The usual value of each size that can be chosen for a strategy. */
export function usualSizes(strategy: StrategyName): Pick<PlanOptions, "degree" | "points"> {
  const { degrees, points } = STRATEGIES[strategy];
  const usualOf = ([least, usual, most]: readonly number[] = []): number | undefined =>
    least < most ? usual : undefined;
  return { degree: usualOf(degrees), points: usualOf(points) };
}
