#!/usr/bin/env node
import { existsSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { ThermistryError } from "../settings/errors.js";
import type { Issue } from "../settings/issue.js";
import { reportFailure, say, USAGE_EXIT } from "./failure.js";
import { QUESTIONS } from "./options.js";
import { print } from "./output.js";
import { inCommandWords } from "./vocabulary.js";

declare const PACKAGE_VERSION: string;

// Each command has a file or a folder in commands/. What several of them share lies beside this file.
// Only the command that runs is loaded, to keep start-up short.
const COMMANDS: Record<string, () => Promise<{ define(command: Command): void }>> = {
  convert: () => import("./commands/convert/index.js"),
  profile: () => import("./commands/profile.js"),
  fit: () => import("./commands/fit/index.js"),
  trim: () => import("./commands/trim.js"),
  diagnose: () => import("./commands/diagnose.js"),
  calc: () => import("./commands/calc/index.js"),
  parts: () => import("./commands/parts.js"),
  compare: () => import("./commands/compare/index.js"),
  export: () => import("./commands/export.js"),
  web: () => import("./commands/web/index.js"),
};

let running: Command | undefined;

async function main(): Promise<void> {
  const program = new Command("thermistry")
    .description("Turn thermistor, RTD and thermocouple readings into temperatures.")
    .optionsGroup(QUESTIONS.help)
    .version(PACKAGE_VERSION)
    .configureOutput({
      writeOut: print,
      outputError: (text, write) =>
        write(
          `thermistry: ${text
            .replace(/^error: /, "")
            .trim()
            .replaceAll("\n", " ")}\n`,
        ),
    })
    .hook("preAction", (_, command) => {
      running = command;
    })
    .exitOverride();
  const [asked, ...words] = process.argv.slice(2);
  const isCommand = Object.hasOwn(COMMANDS, asked);
  if (!isCommand && /[./\\]/.test(asked ?? "") && existsSync(asked)) {
    say(`thermistry: ${asked} is a file, and a command must come before it`);
    process.stderr.write(await (await import("./guide/index.js")).commandFor(process.argv.slice(2)));
    process.exitCode = USAGE_EXIT;
    return;
  }
  for (const name of isCommand ? [asked] : Object.keys(COMMANDS)) {
    (await COMMANDS[name]()).define(program.command(name));
  }
  // Help is loaded only where it may be shown. -h can follow other letters, as in -qh.
  if (!isCommand || words.some((word) => /^(--help|-\w*h)/.test(word)))
    (await import("./help/index.js")).addHelp(program);
  await program.parseAsync();
}

process.on("uncaughtException", (error) => process.exit(reportFailure(error)));

/** `fit` looks for a table's columns in a log that has no --reference. */
const asksForGuide = ({ code, field }: Issue, command: Command): boolean =>
  code === "missing-field" ||
  (command.name() === "fit" && process.argv.length === 4 && (field === "column" || field === "temperatureColumn"));

async function fail(error: unknown): Promise<void> {
  const command = running;
  if (error instanceof CommanderError) process.exitCode = error.exitCode && USAGE_EXIT;
  else process.exitCode = reportFailure(error, (ours) => (command ? inCommandWords(ours, command) : ours.message));
  if (!command || !(error instanceof ThermistryError)) return;
  if (!error.issues.some((each) => asksForGuide(each, command))) return;
  const { guideFor } = await import("./guide/index.js");
  process.stderr.write(await guideFor(command, process.argv.slice(2), error.issues));
}

main().catch(fail);
