import { readdirSync } from "node:fs";
import { Command } from "commander";
import { expect, test } from "vitest";
import { QUESTIONS } from "../../src/cli/options.js";
import { thermistry } from "../support/cli.js";

/** Other spellings of what is listed: `--sensor thermocouple --letter K` is `--sensor type-k`. */
const LONGHAND = ["--range-c", "--letter", "--format"];
const ALIASES = { convert: ["--column"], profile: ["--column"], export: ["--columns"] };

test("--help-all has each flag once, under a question", async () => {
  const pages = thermistry("--help-all").stdout.split(/^Usage: thermistry /m);
  const entries = readdirSync(new URL("../../src/cli/commands", import.meta.url));
  expect(entries).toContain("convert");
  for (const entry of entries) {
    const name = entry.replace(".ts", "");
    const command = new Command(name);
    (await import(/* @vite-ignore */ `../../src/cli/commands/${name === entry ? `${name}/index.ts` : entry}`)).define(
      command,
    );
    const unlisted = [...LONGHAND, ...(ALIASES[name] ?? [])];
    const flags = command.options.map(({ long }) => long).filter((flag) => !unlisted.includes(flag));

    const groups = pages
      .find((page) => page.startsWith(`${name} `))
      .split("\n\n")
      .map((text) => [text.split("\n")[0], text.match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm)])
      .filter(([, listed]) => listed);
    const headings = groups.map(([heading]) => heading);
    expect(headings, name).toEqual(Object.values(QUESTIONS).filter((each) => headings.includes(each)));
    expect(groups.flatMap(([, listed]) => listed).sort(), name).toEqual([...flags, "--help", "--help-all"].sort());
  }
});
