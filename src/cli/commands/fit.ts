import type { Command } from "commander";

export function define(command: Command): void {
  command.action(() => command.error("fit is not built yet"));
}
