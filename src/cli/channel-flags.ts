// The flags that describe a channel, as a command's options. Every command that takes a channel has them all.
import { type Command, Option } from "commander";
import { CHANNEL_FLAGS, TABLE_FLAGS } from "../read/flags/channel-flags.js";
import { usageError } from "../settings/errors.js";
import { takeFileArguments } from "./file-arguments.js";
import { QUESTIONS, SettingOption } from "./options.js";
import { refuseFlagsPerColumn } from "./repeated-flags.js";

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

/** A command that fits the sensor takes no flag for it, apart from those that say what its table holds. */
export function addChannelFlags(command: Command, { fitsSensor = false } = {}): Command {
  const ownFlags = command.options.length;
  command
    .optionsGroup(QUESTIONS.saved)
    .option("--profile <file>", "a saved profile; other flags override its channels")
    .addOption(
      new Option("--sheet <file>", "CSV or xlsx: a row for each sensor, with flags' names as headings").conflicts(
        "profile",
      ),
    )
    .option("--channel <name>", "just this channel of the profile or sheet");
  for (const flag of CHANNEL_FLAGS) {
    if (!fitsSensor || flag.group !== "sensor") command.addOption(new SettingOption(flag, QUESTIONS[flag.group]));
    else if (flag.name in TABLE_FLAGS) command.addOption(new SettingOption(flag, QUESTIONS.table));
  }
  refuseFlagsPerColumn(command, command.options.slice(ownFlags));
  return takeFileArguments(command).hook("preAction", () => {
    running = command;
    refuseSharedInput(command);
  });
}
