// The flags that describe a channel, as a command's options. Every command that takes a channel has them all.
import { type Command, Option } from "commander";
import { CHANNEL_FLAGS, type FlagGroup, TABLE_FLAGS } from "../read/flags/channel-flags.js";
import { usageError } from "../settings/errors.js";
import { takeFileArguments } from "./file-arguments.js";
import { SettingOption } from "./options.js";
import { refuseFlagsPerColumn } from "./repeated-flags.js";

const HEADINGS: Record<FlagGroup, string> = {
  sensor: "Sensor:",
  table: "Table file:",
  circuit: "Circuit:",
  input: "Readings:",
  coldJunction: "A thermocouple's cold junction:",
  result: "Result:",
  log: "Where the readings are:",
};

const isStandardInput = (path: unknown): boolean => path === "-" || path === "/dev/stdin";

function refuseSharedInput(command: Command): void {
  const [file = command.name() === "convert" ? "-" : undefined] = command.args;
  const flag = ["profile", "sheet"].find((name) => isStandardInput(command.opts()[name]));
  if (flag && isStandardInput(file))
    throw usageError(`--${flag} and the readings cannot both come from standard input; name a file for one of them`);
}

let running: Command | undefined;

/** The command whose channel flags are being acted on. */
export const runningCommand = (): Command | undefined => running;

/** A command that fits the sensor takes no flag for it, apart from the two that scale a table of ratios. */
export function addChannelFlags(command: Command, { fitsSensor = false } = {}): Command {
  const ownFlags = command.options.length;
  command.addOption(
    new Option("--profile <file>", "a saved profile; the flags below override its channels").helpGroup("Profile:"),
  );
  command.addOption(
    new Option("--sheet <file>", "CSV or xlsx: a row for each channel, with these flags as headings")
      .conflicts("profile")
      .helpGroup("Profile:"),
  );
  command.addOption(new Option("--channel <name>", "just this channel of the profile or sheet").helpGroup("Profile:"));
  for (const flag of CHANNEL_FLAGS) {
    const option = new SettingOption(flag, HEADINGS[flag.group]);
    if (!fitsSensor || flag.group !== "sensor") command.addOption(option);
    else if (flag.name in TABLE_FLAGS) command.addOption(option.hideHelp());
  }
  refuseFlagsPerColumn(command, command.options.slice(ownFlags));
  return takeFileArguments(command).hook("preAction", () => {
    running = command;
    refuseSharedInput(command);
  });
}
