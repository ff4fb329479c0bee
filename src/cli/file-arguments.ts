// The files that a command is given with no flag before them.
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { show, usageError } from "../settings/errors.js";
import { lacking } from "./failure.js";

const isPattern = (word: string): boolean => /[*?[]/.test(word) && !existsSync(word);

async function expandPatterns(command: Command): Promise<void> {
  const { filesMatching } = await import("./patterns.js");
  const lists = await Promise.all(command.args.map((word) => (isPattern(word) ? filesMatching(word) : word)));
  const paths = lists.flat();
  const [{ variadic }] = command.registeredArguments;
  if (!variadic && paths.length > 1)
    throw usageError(`${command.args[0]} matches ${paths.length} files, and ${command.name()} takes one`);
  command.args = paths;
  command.processedArgs = variadic ? [paths] : paths;
}

/** Expands the patterns that the shell left alone. Call this once the command has its arguments. */
export function takeFileArguments(command: Command): Command {
  const takesNone = command.registeredArguments.length === 0;
  // Commander would refuse a file before the guide could say which flag takes it.
  return command.allowExcessArguments(takesNone).hook("preAction", async () => {
    const { args } = command;
    if (takesNone && args.length > 0)
      throw lacking(`${command.name()} takes no argument such as ${show(args[0])}; put it after its flag`);
    if (args.some(isPattern)) await expandPatterns(command);
  });
}
