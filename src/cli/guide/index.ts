// What follows the error where a command lacks something: the log's columns, and the command with a placeholder for each gap.
import { type Command, Help } from "commander";
import type { SurveyedColumn } from "../../jobs/survey-log.js";
import { ThermistryError } from "../../settings/errors.js";
import type { Issue } from "../../settings/issue.js";
import { counted, firstFew } from "../../settings/words.js";
import { profilePath, readProfile } from "../channels.js";
import { printable } from "../failure.js";
import { nameOfInput } from "../files.js";
import { PAGES } from "../help/pages.js";
import { exampleCommand, quoted } from "../shell.js";
import { isTerminal } from "../streams.js";
import { tablePaths } from "../tables-on-disk.js";
import { inCommandWords } from "../vocabulary.js";
import { completeChannel } from "./channel.js";
import { chooseReadings, chooseReference, columnListing } from "./columns.js";
import { DraftCommand } from "./draft-command.js";
import { hasClock, isLive, lookAt, type NamedFile, unlessRefused } from "./named-file.js";

const WIDTH = 80;
const FLAG_OF_KIND = { profile: "profile", sheet: "sheet", table: "sensor" };
const READS_LOG = ["convert", "fit", "trim", "diagnose"];

/** A flag stays on the line of its value. */
const wrapped = (text: string, indent = 0): string =>
  new Help()
    .boxWrap(printable(text).replace(/(--[\w-]+) (?=\S)/g, "$1\0"), WIDTH - indent)
    .replaceAll("\0", " ")
    .replaceAll("\n", `\n${" ".repeat(indent)}`);

/** Gives a file that is no argument of this command to the flag that takes it. False if it stays where it is. */
function moveToFlag(draft: DraftCommand, path: string, { kind }: NamedFile): boolean {
  const readsLog = READS_LOG.includes(draft.command.name());
  // A log of temperatures and resistances passes for a table.
  const isMoved = kind === "profile" || kind === "sheet" || (kind === "table" && !readsLog);
  if (isMoved && draft.lacks(FLAG_OF_KIND[kind])) {
    draft.add(FLAG_OF_KIND[kind], path);
    draft.notes.push(`${path} is a ${kind}, so it goes after --${FLAG_OF_KIND[kind]}.`);
  }
  if (isMoved || !readsLog) draft.drop(path);
  return isMoved;
}

async function askForChannel(draft: DraftCommand): Promise<void> {
  const { profile } = draft.flags;
  if (profile === undefined || isLive(profile)) return;
  const names = Object.keys((await unlessRefused(readProfile(profile)))?.channels ?? {});
  if (names.length > 1) draft.ask("channel", `one of the profile's: ${firstFew(names)}`);
}

/** What each command needs beside its channel. */
async function completeOwnFlags(
  draft: DraftCommand,
  hasLog: boolean,
  columns: readonly SurveyedColumn[],
): Promise<void> {
  const name = draft.command.name();
  draft.ask("to");
  draft.ask("solve");
  if (draft.flags.referenceMean && profilePath(draft.flags) === undefined)
    draft.ask("columns", "the sensors' columns, such as 3-8, which are matched to each other");
  if (hasLog) chooseReference(draft, columns);
  else if (name === "convert") draft.askForLog();
  else if (draft.lacks("reading")) {
    draft.ask("shown");
    draft.ask("point", undefined, 3);
  }
  if (!hasLog && name !== "convert" && name !== "profile") await askForChannel(draft);
}

function fileText(path: string, file: NamedFile, command: Command, chosen?: SurveyedColumn): string | undefined {
  const name = nameOfInput(path);
  if (file.kind === "live")
    return wrapped(
      `The columns of ${name} are not shown, as it may be live. To see them, save a few lines, and name that file.`,
    );
  if (file.kind === "unreadable") {
    const { error } = file;
    const cause =
      error instanceof ThermistryError ? inCommandWords(error.issues[0], command) : (error as Error).message;
    return wrapped(`The log's columns cannot be shown: ${cause}`);
  }
  if (!("columns" in file)) return undefined;
  if (file.columns.length === 0) return wrapped(`${name} has no rows.`);
  return `${printable(name)} has ${counted(file.columns.length, "column")}:\n${columnListing(file.columns, chosen).trimEnd()}`;
}

function commandText({ blanks, notes, text }: DraftCommand): string[] {
  const inOrder = [...blanks].sort(([a], [b]) => text.indexOf(` ${a}`) - text.indexOf(` ${b}`));
  const width = Math.max(...inOrder.map(([placeholder]) => placeholder.length));
  return [
    `${blanks.size > 0 ? "Fill in the words in capitals, and run this:" : "Run this:"}\n  ${text}`,
    inOrder.map(([placeholder, how]) => `  ${placeholder.padEnd(width)}  ${wrapped(how, width + 4)}`).join("\n"),
    notes.map((note) => wrapped(note)).join("\n"),
  ];
}

/** One that reads no file, so that it runs anywhere. */
function exampleText(name: string): string | undefined {
  const [purpose, args] = PAGES[name].examples.find(([, each]) => !/(?<!-o)\s\S+\.(?:csv|json)/.test(each)) ?? [];
  return args && `Or try this example. ${purpose}:\n  ${exampleCommand(args)}`;
}

const paragraphs = (texts: readonly (string | false | undefined)[]): string =>
  `\n${texts.filter(Boolean).join("\n\n")}\n`;

/** `typed` are the arguments of thermistry, and `issues` what they were refused for. It is empty where there is nothing to add. */
export async function guideFor(command: Command, typed: readonly string[], issues: readonly Issue[]): Promise<string> {
  const name = command.name();
  const draft = new DraftCommand(command, typed);
  const [path = name === "convert" && !(await isTerminal(0)) ? "-" : undefined] = command.args;
  const file = path === undefined ? undefined : await lookAt(path, draft.flags);
  const columns = file && "columns" in file ? file.columns : [];
  // A stray word is no file.
  if (file?.kind === "unreadable" && !READS_LOG.includes(name)) return "";
  const isMoved = path !== undefined && file !== undefined && moveToFlag(draft, path, file);
  // With no clock in it, the file is more likely a table than a log.
  if (name === "fit" && file && !isMoved && draft.lacks("reference") && !hasClock(columns)) return "";

  const hasLog = file !== undefined && !isMoved && READS_LOG.includes(name);
  await completeOwnFlags(draft, hasLog, columns);
  const { flags } = draft;
  const isSaved = profilePath(flags) !== undefined;
  const isPlaced = isSaved || isMoved || flags.pattern !== undefined || (columns.length === 0 && file?.kind !== "live");
  const columnFlag =
    name === "convert" || name === "profile" || flags.referenceMean ? "columns" : hasLog ? "column" : "";
  const readings = isPlaced ? undefined : chooseReadings(draft, columnFlag, columns);
  const isOfOhms = name === "fit" && (flags.point !== undefined || flags.model === "polynomial" || flags.formula);
  // A table that came down a pipe cannot be read again.
  if (!isSaved && !isOfOhms && ![...tablePaths].some(isLive)) {
    const needsInput = !(name === "calc" && flags.reading === undefined) && flags.to !== "table";
    await completeChannel(draft, { issues, readings, needsInput });
  }
  if (!draft.isChanged) return "";

  const isBare = typed.length <= 2 && typed.every((word) => !word.startsWith("--"));
  return paragraphs([
    isBare && wrapped(command.description()),
    path !== undefined && file && !isMoved && fileText(path, file, command, readings),
    ...commandText(draft),
    isBare && !file && exampleText(name),
    `\`thermistry ${name} --help\` has examples, and the flags that most people need.`,
  ]);
}

/** For a file that is named where a command should be. */
export async function commandFor(typed: readonly string[]): Promise<string> {
  const { kind } = await lookAt(typed[0], {});
  return paragraphs([
    `Run this:\n  thermistry ${kind === "table" ? "fit" : "convert"} ${typed.map(quoted).join(" ")}`,
    "`thermistry --help` lists the commands.",
  ]);
}
