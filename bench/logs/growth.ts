// How the time grows with the size of an awkward input.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { textTable } from "../../src/cli/text-table.js";
import { CLI, type Command, folder, ONE_CORE, outputOf, raceCommands } from "./processes.js";

/** A count of 2048 is 25.00 °C. */
const CHANNEL = "--r25 10k --beta 3950 --pull-up 10k --bits 12".split(" ");
const LABELLED_LINES = 200;
const SINGLE_LINES = 200_000;

interface Job {
  text: string;
  flags: string[];
  readings: number;
}

function holeJob(bytes: number): Job {
  const text = `Raw: 2048\n${"\0".repeat(bytes)}\nRaw: 2048\n`;
  return { text, flags: ["--names", "probe", "--pattern", ".*Raw: (\\d+)"], readings: 2 };
}

function labelsJob(count: number): Job {
  const labels = Array.from({ length: count }, (_, i) => `ch${i}`);
  const text = `${labels.map((label) => `${label}:2048`)}\n`.repeat(LABELLED_LINES);
  return { text, flags: ["--columns", labels.join()], readings: count * LABELLED_LINES };
}

function lineEachJob(count: number): Job {
  const labels = Array.from({ length: count }, (_, i) => `ch${i}`);
  const round = labels.map((label) => `${label}: 2048\n`).join("");
  const flags = ["--from", "labelled", "--columns", labels.join()];
  return { text: round.repeat(SINGLE_LINES / count), flags, readings: SINGLE_LINES };
}

export function timesAsInputGrows(): void {
  const jobs: Record<string, Job> = Object.fromEntries([
    ...[20_000, 80_000, 640_000].map((bytes) => [`a hole of ${bytes} NULs, under .*`, holeJob(bytes)]),
    ...[250, 500, 1000].map((count) => [`${LABELLED_LINES} lines of ${count} labels`, labelsJob(count)]),
    ...[10, 100, 1000].map((count) => [`${SINGLE_LINES} lines, each for one of ${count} sensors`, lineEachJob(count)]),
  ]);
  const commands = Object.entries(jobs).map(([name, { text, flags }], i): [string, Command] => {
    const path = join(folder, `growth-${i}.log`);
    writeFileSync(path, text);
    return [name, (output) => [process.execPath, CLI, "convert", path, ...CHANNEL, ...flags, "--quiet", "-o", output]];
  });
  const check = (name: string): void => {
    const found = readFileSync(outputOf(name), "latin1").match(/25\.00/g)?.length;
    if (found !== jobs[name].readings) throw new Error(`${name} gave ${found} right temperatures`);
  };
  const seconds = raceCommands(Object.fromEntries(commands), { rounds: 3, prefix: ONE_CORE, check });
  const rows = Object.entries(seconds).map(([name, taken]) => [name, taken.toFixed(3)]);
  console.log(textTable([["input, one core", "seconds"], ...rows]));
}
