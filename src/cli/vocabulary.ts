// The command's names for the library's settings: its flags, or a profile's fields where the channel came from one.

import type { Command, Option } from "commander";
import { flagOfField, flagsOfField } from "../read/flags/channel-flags.js";
import { isFlag } from "../read/flags/flag-words.js";
import { DECIMAL_MARK, SEPARATOR } from "../settings/common-fields.js";
import { expectedOf } from "../settings/expected.js";
import type { Kind } from "../settings/field.js";
import { flagOf, typedText } from "../settings/flags.js";
import { INPUT_TYPES } from "../settings/input-fields.js";
import type { Issue } from "../settings/issue.js";
import { libraryWords, listOfChoices, type Setting, spell, type Vocabulary } from "../settings/phrase.js";
import { SettingOption } from "./options.js";

/** Other flags imply these, so their own flag is named only where it was given. */
const IMPLIED = new Map(
  Object.entries({
    sensor: "the sensor",
    circuit: "the circuit",
    input: "the input",
    "circuit.type": "the circuit's type",
    "circuit.side": "the sensor's side",
  }),
);

const WAYS_TO_GIVE = new Map(
  Object.entries({
    sensor: "--sensor, --beta with --r25, --coefficients, or --profile",
    circuit: "--pull-up, --pull-down, --reference-ohms or --amps",
    input: "--bits or --input",
    "circuit.side": "--side, --pull-up or --pull-down",
    "circuit.fixedOhms": "--fixed-ohms, --pull-up or --pull-down",
  }),
);

/** The flags that give what a job takes beside its options. */
const ARGUMENT_FLAGS = new Map(
  Object.entries({ column: ["--column", "--columns"], channels: ["--names"], readings: ["--reading", "--shown"] }),
);

/** Marks that a shell would take for its own, or that are hard to see, go by their names. */
const ANY_MARK: Kind = { ...SEPARATOR, names: { ...SEPARATOR.names, ...DECIMAL_MARK.names } };

/** A setting in terms of `flag`: its name, or for a remedy what to pass. */
export function asFlag(flag: string, { isRemedy, value, choices }: Setting, kind: Kind = ANY_MARK): string {
  const valueText = (each: unknown): string => typedText(kind, each);
  if (!isRemedy) return flag;
  if (choices) return `pass ${flag} ${listOfChoices(choices.map(valueText))}`;
  if (value === undefined || typeof value === "boolean") return `pass ${flag}`;
  const text = valueText(value);
  return `pass ${flag}${text.startsWith("-") ? "=" : " "}${text}`;
}

/** It names only flags that `command` has, and of those that could be meant, the one that was given. */
export function vocabularyOf(command: Command): Vocabulary {
  const optionOf = (flag: string): Option | undefined =>
    command.options.find((option) => flagOf(option.attributeName()) === flag);
  const isGiven = (flag: string): boolean =>
    command.getOptionValueSource(optionOf(flag)?.attributeName() ?? "") === "cli";

  /** Those that can set a field or an option. */
  function flagsOfSetting(path: string): string[] {
    const own = command.options.filter(
      (option) =>
        option instanceof SettingOption && (option.flag.path === path || option.flag.field.sets?.includes(path)),
    );
    const flags = [...flagsOfField(path), ...own.map((option) => flagOf(option.attributeName()))];
    return flags.length > 0 ? flags : (ARGUMENT_FLAGS.get(path) ?? [flagOf(path)]);
  }

  const pathOf = (flag: string): string => (optionOf(flag) as Partial<SettingOption> | undefined)?.flag?.path ?? "";

  function flagFor({ field, isRemedy }: Setting): string | undefined {
    // Another field's flag may stand for this one, but passing it could set the other.
    const isAnothers = (flag: string): boolean => pathOf(flag).includes(".") && pathOf(flag) !== field;
    const flags = flagsOfSetting(field).filter((flag) => optionOf(flag) && !(isRemedy && isAnothers(flag)));
    const flag = flags.find(isGiven) ?? flags.find((each) => !optionOf(each)?.hidden) ?? flags[0];
    return flag && optionOf(flag)?.long;
  }

  function isInProfile(field: string): boolean {
    if (!isGiven("--profile")) return false;
    return (field === "column" || flagOfField(field) !== undefined) && !flagsOfSetting(field).some(isGiven);
  }

  /** The given flags that would be refused beside a remedy, or would undo it. */
  function displacedBy({ field, value }: Setting): string[] {
    const type = field === "input.bits" ? "counts" : field === "input.type" ? value : undefined;
    const fields = INPUT_TYPES[type as keyof typeof INPUT_TYPES]?.fields;
    if (!fields) return [];
    const given = command.options.map((option) => flagOf(option.attributeName())).filter(isGiven);
    return given.filter((flag) => {
      const [group, name] = pathOf(flag).split(".");
      if (group !== "input" || pathOf(flag) === field) return false;
      if (name === "type") return command.opts().input !== type;
      return !(name in fields) || (name === "fullScale" && field === "input.bits");
    });
  }

  function remedyWords(flag: string, setting: Setting): string {
    const { field, value } = setting;
    const kind = (optionOf(flag) as Partial<SettingOption> | undefined)?.flag?.field;
    // A sheet's cell wins over a flag.
    if (isGiven("--sheet") && flagOfField(field) && !flagsOfSetting(field).some(isGiven))
      return `set ${flag.slice(2)}${value === undefined ? "" : ` to ${typedText(kind ?? ANY_MARK, value)}`} in the sheet`;
    if (field === "circuit.side" && value !== undefined) {
      const [wanted, other] = value === "low" ? ["--pull-up", "--pull-down"] : ["--pull-down", "--pull-up"];
      if (isGiven(other) && !isGiven(wanted))
        return `pass ${wanted} in place of ${other}${isGiven("--side") ? " and --side" : ""}`;
    }
    if (value === false && !optionOf(flag.replace("--no-", "--"))?.negate) return `leave out ${flag}`;
    const displaced = displacedBy(setting);
    return `${asFlag(flag, setting, kind)}${displaced.length > 0 ? ` in place of ${displaced.join(" and ")}` : ""}`;
  }

  return (setting) => {
    const { field, isRemedy } = setting;
    if (setting.isTerm) return field;
    if (isFlag(setting)) return asFlag(field, setting);
    if (field === "searchParts") return "`thermistry parts`";
    if (field === "diagnose") return "`thermistry diagnose`";
    if (isInProfile(field)) return `${libraryWords(setting)}${isRemedy ? " in the profile" : ""}`;
    const flag = flagFor(setting);
    if (!flag) return libraryWords(setting);
    if (isRemedy) return remedyWords(flag, setting);
    const [, group, row] = /^(sensor\.points|input\.correction)\[(\d+)\]/.exec(field) ?? [];
    if (group) return `pair ${Number(row) + 1} of ${flag}`;
    if (/^sensor\.[a-d]$/.test(field) && isGiven("--coefficients")) return `${field.at(-1)} of --coefficients`;
    return isGiven(flag) ? flag : (IMPLIED.get(field) ?? flag);
  };
}

/** An issue's message for someone who ran `command`. */
export function inCommandWords({ code, field = "", phrase, received }: Issue, command: Command): string {
  const option = command.options.find((each) => each instanceof SettingOption && each.flag.path === field);
  const kind = (option as SettingOption | undefined)?.flag.field;
  // The library's fractions would mislead someone who typed a percentage.
  if (kind?.kind === "number" && kind.unit === "percentage" && received !== undefined) {
    const asTyped = (value: unknown): string => typedText(kind, value);
    return `${option?.long} is ${asTyped(received)}; it must be ${expectedOf({ ...kind, expected: undefined }, asTyped)}`;
  }
  const message = spell(phrase, vocabularyOf(command));
  const ways = code === "missing-field" && command.opts().profile === undefined && WAYS_TO_GIVE.get(field);
  // What a sensor must be is said in a profile's terms.
  if (ways && field === "sensor") return `the sensor is missing; give ${ways}`;
  return ways ? `${message}; give ${ways}` : message;
}
