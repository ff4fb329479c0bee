// The flags of `convert` that are not about the channel.
import { type Command, InvalidArgumentError, Option } from "commander";
import { FILE_FORM_OPTIONS, type LogFileOptions, OUTPUT_OPTIONS } from "../../../jobs/log-options.js";
import type { ColumnFlags } from "../../column-flags.js";
import { addOptions, QUESTIONS } from "../../options.js";
import { MAX_THREADS } from "./thread-count.js";

export type ConvertFlags = ColumnFlags &
  LogFileOptions & {
    output?: string;
    outDir?: string;
    plot?: string;
    threads?: number;
    quiet?: boolean;
    json?: boolean;
  };

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

function threadCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MAX_THREADS) return Number(text);
  throw new InvalidArgumentError(`It must be a whole number from 1 to ${MAX_THREADS}.`);
}

export function addConvertFlags(command: Command): Command {
  const { engine, strict, timeColumn, dateOrder, ...written } = OUTPUT_OPTIONS;
  command
    .optionsGroup(QUESTIONS.log)
    .option(
      "--columns <names>",
      'headings, patterns such as "R*", or numbers such as 2 or 4-19, between commas; it can be repeated',
      collect,
    )
    .addOption(new Option("--column <name>").argParser(collect).hideHelp());
  addOptions(command, { timeColumn, dateOrder })
    .optionsGroup(QUESTIONS.output)
    .option("--names <names>", "what to call those columns' channels; default: as the columns")
    .option("-o, --output <file>", "replaced only on success; default: standard output")
    .option("--out-dir <folder>", "for many logs: each output takes its log's name there")
    .option(
      "--plot <file.svg>",
      `draw the temperatures against the log's time; with --out-dir, as in "plots/{name}.svg"`,
    );
  addOptions(command, written).option("--json", "give the summary as JSON").optionsGroup(QUESTIONS.run);
  addOptions(command, { engine, strict })
    .option("--threads <n>", "at most, for large or many logs; default: one for each core, up to 8", threadCount)
    .option("-q, --quiet", "no progress or summary; warnings stay");
  return addOptions(command, FILE_FORM_OPTIONS, QUESTIONS.form);
}
