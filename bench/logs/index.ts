// npm run bench:logs [-- SECTION [PART…] …], such as `peers counts cliffs jsonl plot cores`. With no words, everything.
// $BENCH_ROUNDS sets the rounds, and $BENCH_LOGS names a folder in which to keep the logs for another run.
import { rmSync } from "node:fs";
import { machine } from "../race.js";
import { CLEAN, CLIFFS, dialectsOf } from "./forms.js";
import { timesAsInputGrows } from "./growth.js";
import { memoryOfJobs } from "./jobs.js";
import { memoryOfPipes, memoryOfThreads } from "./memory.js";
import { peersOnAllCores, peersOnOneCore } from "./peers.js";
import { CLI, folder, ONE_CORE } from "./processes.js";
import { againstScripts, SCRIPT_WORKS } from "./scripts.js";
import { sharesOfClean } from "./shares.js";

interface Section {
  parts: string[];
  run(parts: string[]): void;
}

const inTurn = (parts: Record<string, () => void>): Section => ({
  parts: Object.keys(parts),
  run(names) {
    for (const name of names) parts[name]();
  },
});

const forEachInput = (run: (input: keyof typeof CLEAN) => void): Section =>
  inTurn({ counts: () => run("counts"), volts: () => run("volts") });

const SECTIONS: Record<string, Section> = {
  peers: forEachInput(peersOnOneCore),
  scripts: { parts: Object.keys(SCRIPT_WORKS), run: againstScripts },
  cores: { parts: [], run: peersOnAllCores },
  forms: forEachInput((input) => sharesOfClean(input, CLEAN[input], dialectsOf(CLEAN[input]))),
  cliffs: {
    parts: Object.keys(CLIFFS),
    run: (names) =>
      sharesOfClean("one core", CLEAN.counts, Object.fromEntries(names.map((name) => [name, CLIFFS[name]]))),
  },
  growth: { parts: [], run: timesAsInputGrows },
  memory: inTurn({ threads: memoryOfThreads, pipes: memoryOfPipes, jobs: () => memoryOfJobs(CLI, folder) }),
};

/** Each section that the words name, with the parts that follow it. */
function chosen(words: string[]): [Section, string[]][] {
  const choices: [Section, string[]][] = [];
  for (const word of words) {
    const last = choices.at(-1);
    if (Object.hasOwn(SECTIONS, word)) choices.push([SECTIONS[word], []]);
    else if (last?.[0].parts.includes(word)) last[1].push(word);
    else {
      const known = Object.entries(SECTIONS).map(([name, { parts }]) => `\n  ${name} ${parts.join(" ")}`);
      throw new Error(`there is no "${word}". The sections and their parts are:${known.join("")}`);
    }
  }
  return choices;
}

try {
  const choices = chosen(process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SECTIONS));
  console.log(`${machine()}${ONE_CORE.length > 0 ? "" : "; not held to one core, as taskset is missing"}`);
  for (const [section, parts] of choices) section.run(parts.length > 0 ? parts : section.parts);
} finally {
  rmSync(folder, { recursive: true });
}
