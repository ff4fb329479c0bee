// A table of settings as a command's options.
import { type Command, Option } from "commander";
import type { FieldTable } from "../settings/field.js";
import { type Flag, flagsOf, helpOf, usageOf } from "../settings/flags.js";
import { parseValue } from "../settings/parse.js";

/** The headings of --help-all, in its order. Each flag stands under the question that it answers. */
export const QUESTIONS = {
  known: "What is known to be true?",
  point: "What should be converted?",
  fit: "How should the curve be fitted?",
  solve: "What should be corrected?",
  budget: "What goes into the error budget?",
  plan: "What must the fixed-point routine do?",
  saved: "Are the settings saved in a file?",
  sensor: "Which sensor is it?",
  table: "How is the sensor's table laid out?",
  circuit: "How is it wired?",
  input: "What are the readings?",
  coldJunction: "How warm is a thermocouple's cold junction?",
  log: "Where are they in the log?",
  form: "How is the log laid out, where a guess is wrong?",
  result: "How should the temperatures be checked, corrected or smoothed?",
  output: "What should be written?",
  run: "How should it run?",
  help: "Where is there more help?",
};

/** An option that knows its setting, so that a message about the setting can name the flag. */
export class SettingOption extends Option {
  constructor(
    readonly flag: Flag,
    heading?: string,
  ) {
    super(usageOf(flag), helpOf(flag.field));
    const { field } = flag;
    this.hideHelp(field.hidden === true);
    if (heading) this.helpGroup(heading);
    if (field.kind !== "boolean") this.argParser((text, earlier) => parseValue(field, text, earlier));
  }
}

/** `settingsFrom` reads them back by the library's names. Without a heading, they go under the command's `optionsGroup`. */
export function addOptions(command: Command, table: FieldTable, heading?: string): Command {
  for (const flag of flagsOf(table)) command.addOption(new SettingOption(flag, heading));
  return command;
}
