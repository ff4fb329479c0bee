// --help fits a screen and starts with examples. --help-all lists every flag under the question that it answers.
import { type Command, CommanderError, Help, type Option } from "commander";
import { QUESTIONS } from "../options.js";
import { print } from "../output.js";
import { exampleCommand } from "../shell.js";
import { PAGES } from "./pages.js";

function optionsNamed(command: Command, names = ""): Option[] {
  return (names.match(/\S+/g) ?? []).map((name) => {
    const option = command.options.find(({ long }) => long === `--${name}`);
    if (!option) throw new Error(`the help of ${command.name()} names --${name}, which it does not have`);
    return option;
  });
}

function shortHelp(command: Command, help: Help): string {
  const { examples, flags, channelFlags } = PAGES[command.name()];
  const optionRows = (names?: string): string[][] =>
    optionsNamed(command, names).map((option) => [help.optionTerm(option), help.optionDescription(option)]);
  const sections = Object.entries({
    Commands: command.commands.map((each) => [each.name(), help.subcommandDescription(each)]),
    Arguments: help.visibleArguments(command).map((each) => [each.name(), help.argumentDescription(each)]),
    Options: optionRows(flags),
    "The sensor, its circuit and its readings": optionRows(channelFlags),
  }).filter(([, rows]) => rows.length > 0);
  const termWidth = Math.max(...sections.flatMap(([, rows]) => rows.map(([term]) => term.length)));
  const paragraphs = [
    ["Examples:", ...examples.map(([purpose, args]) => `  # ${purpose}\n  ${exampleCommand(args)}`)],
    [`Usage: ${help.commandUsage(command)}`, help.boxWrap(command.description(), help.helpWidth ?? 80)],
    ...sections.map(([title, rows]) => [
      `${title}:`,
      ...rows.map(([term, text]) => help.formatItem(term, termWidth, text, help)),
    ]),
    command.parent
      ? [`\`thermistry ${command.name()} --help-all\` lists every flag.`]
      : [
          "Start with `thermistry convert` and your log's name. It shows the columns, and",
          "the command to complete. The other commands say what they need in the same way.",
          "`thermistry <command> --help` has its examples, and --help-all lists every flag.",
          "The examples' files are in the package's examples/, and the manual is in docs/.",
        ],
  ];
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

function fullHelp(command: Command): string {
  const groupItems: Help["groupItems"] = (all, visible, groupOf) => {
    const groups = Help.prototype.groupItems(all, visible, groupOf);
    const order = Object.values(QUESTIONS);
    return new Map([...groups].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b)));
  };
  return command.configureHelp({ groupItems }).helpInformation();
}

export function addHelp(program: Command): void {
  const commands = [program, ...program.commands];
  for (const command of commands) {
    command
      .configureHelp({ formatHelp: shortHelp })
      .optionsGroup(QUESTIONS.help)
      .helpOption("-h, --help", "show examples, and the flags that most people need")
      .option("--help-all", "list every flag");
  }
  // The program sees its own flags first, wherever they stand.
  program.on("option:help-all", () => {
    const asked = program.commands.filter((command) => process.argv.slice(2, 4).includes(command.name()));
    print((asked.length > 0 ? asked : commands).map(fullHelp).join("\n"));
    throw new CommanderError(0, "commander.helpDisplayed", "");
  });
}
