import type { Command } from "commander";
import { checkLogOptions } from "../../../jobs/log-options.js";
import { ThermistryError, usageError } from "../../../settings/errors.js";
import { addChannelFlags } from "../../channel-flags.js";
import { channelFiles } from "../../channels.js";
import { DATA_EXIT, isUnexpected, lacking } from "../../failure.js";
import { logOptionsOf } from "../../log-flags.js";
import { isTerminal } from "../../streams.js";
import { inCommandWords, vocabularyOf } from "../../vocabulary.js";
import { convertFile, type Settings } from "./file.js";
import { addConvertFlags, type ConvertFlags } from "./flags.js";
import { convertMany } from "./many.js";
import { progressBar } from "./progress.js";
import { reportMany, reportOne } from "./report.js";
import { requestOf } from "./request.js";

async function checkPlaces(logs: string[], { output, outDir, plot }: ConvertFlags): Promise<void> {
  if (outDir === undefined) {
    if (logs.length > 1)
      throw usageError(
        `${logs.length} logs are named (${logs[0]}, ${logs[1]}${logs.length > 2 ? ", …" : ""}); give --out-dir, the folder for their outputs`,
      );
    if (logs.length === 0 && (await isTerminal(0))) throw lacking('name a log to convert, or "-" for standard input');
  } else if (output !== undefined) throw usageError("give -o for one output, or --out-dir for a folder, but not both");
  else if (plot?.includes("{name}") === false)
    throw usageError(
      'a plot is of one log, so beside --out-dir its name needs {name}, as in --plot "plots/{name}.svg"',
    );
  else if (outDir === "") throw usageError("--out-dir needs a folder's name");
  else if (logs.length === 0) throw usageError("name the logs to convert into --out-dir");
}

async function convert(logs: string[], flags: ConvertFlags, command: Command): Promise<void> {
  await checkPlaces(logs, flags);
  const settings: Settings = {
    request: await requestOf(flags),
    options: checkLogOptions(logOptionsOf(flags)),
    worksheet: flags.worksheet,
    threads: flags.threads,
    channelFiles: channelFiles(flags),
  };
  const vocabulary = vocabularyOf(command);
  const output = flags.output === "-" ? undefined : flags.output;
  const showsProgress =
    !flags.quiet && (await isTerminal(2)) && ((flags.outDir ?? output) !== undefined || !(await isTerminal(1)));
  const progress = showsProgress ? progressBar() : undefined;
  if (flags.outDir === undefined) {
    const hooks = { onProgress: progress?.update };
    const task = { input: logs[0] ?? "-", output };
    const conversion =
      flags.plot === undefined
        ? convertFile(task, settings, hooks)
        : (await import("./plot.js")).convertAndPlot(flags.plot, task, settings, hooks);
    return reportOne(await conversion.finally(progress?.clear), flags, vocabulary);
  }
  const places = { folder: flags.outDir, plot: flags.plot };
  const { converted, errors } = await convertMany(logs, places, settings, progress).finally(progress?.clear);
  const wordsOf = (error: unknown): string =>
    error instanceof ThermistryError
      ? error.issues.map((each) => inCommandWords(each, command)).join("; ")
      : (error as Error).message;
  if (errors.size > 0) process.exitCode = DATA_EXIT;
  reportMany(converted, new Map([...errors].map(([path, error]) => [path, wordsOf(error)])), flags, vocabulary);
  const fault = [...errors.values()].find(isUnexpected);
  if (fault) throw fault;
}

export function define(command: Command): void {
  command
    .summary("add temperature columns to a log")
    .description("Add a temperature column for each channel to a log, and keep every row as it is.")
    .argument("[logs...]", 'a file, "-" for standard input, or many files with --out-dir');
  addChannelFlags(addConvertFlags(command)).action(convert);
}
