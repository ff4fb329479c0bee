// The command that was typed, as it gains the flags that it lacks.
import type { Command, Option } from "commander";
import type { ChannelFlags } from "../../read/flags/channel-flags.js";
import { quoted } from "../shell.js";
import { BLANKS } from "./blanks.js";

export class DraftCommand {
  /** As they would be parsed, with a stand-in for each placeholder. */
  readonly flags: ChannelFlags;
  /** How to find the value of each placeholder. */
  readonly blanks = new Map<string, string>();
  /** What was assumed, and what else could be meant. */
  readonly notes: string[] = [];
  readonly command: Command;
  private readonly typed: string[];
  private readonly added: { option: Option; text: string }[] = [];

  constructor(command: Command, typed: readonly string[]) {
    this.command = command;
    this.typed = [...typed];
    this.flags = { ...command.opts() };
  }

  optionOf(name: string): Option | undefined {
    return this.command.options.find(({ long }) => long === `--${name}`);
  }

  /** False where the command has no such flag, or has a value for it. */
  lacks(name: string): boolean {
    const option = this.optionOf(name);
    return option !== undefined && this.flags[option.attributeName()] === undefined;
  }

  /** `value` is what the flag is taken to be, where `text` is a placeholder. */
  add(name: string, text: string, value: unknown = text): void {
    const option = this.optionOf(name) as Option;
    this.added.push({ option, text });
    this.flags[option.attributeName()] = value;
  }

  /** Adds the flag with a placeholder, if the command lacks it. */
  ask(name: string, how = BLANKS[name]?.how, times = 1): void {
    if (!this.lacks(name)) return;
    const option = this.optionOf(name) as Option;
    const { placeholder = name.toUpperCase().replaceAll("-", "_"), standIn } = BLANKS[name] ?? {};
    const value = standIn === undefined ? null : (option.parseArg?.(standIn, undefined) ?? standIn);
    for (let i = 0; i < times; i++) this.add(name, placeholder, value);
    this.blanks.set(placeholder, how ?? option.argChoices?.join(", ") ?? option.description);
  }

  askForLog(): void {
    this.typed.splice(1, 0, "LOG");
    this.blanks.set("LOG", 'the file of readings, or "-" for standard input. Name it, and its columns are shown here');
  }

  /** Takes out an argument that the command has no use for. */
  drop(argument: string): void {
    const takesValue = (word: string): boolean =>
      this.command.options.some(({ long, short, required }) => required && (word === long || word === short));
    const at = this.typed.findIndex((word, i) => i > 0 && word === argument && !takesValue(this.typed[i - 1]));
    if (at > 0) this.typed.splice(at, 1);
  }

  get isChanged(): boolean {
    return this.added.length + this.blanks.size > 0;
  }

  /** On one line, so that it can be edited where it is pasted. */
  get text(): string {
    const { options } = this.command;
    const flags = this.added
      .sort((a, b) => options.indexOf(a.option) - options.indexOf(b.option))
      .map(({ option, text }) => `${option.long}${text.startsWith("-") ? "=" : " "}${quoted(text)}`);
    const words = this.typed.map(quoted);
    // Whatever follows -- is an argument.
    words.splice(words.includes("--") ? words.indexOf("--") : words.length, 0, ...flags);
    return `thermistry ${words.join(" ")}`;
  }
}
