// Timing whole processes, from a cached file to a new one.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { Form } from "./forms.js";
import { type Log, logOf } from "./generate.js";

export const CLI = join(import.meta.dirname, "../../dist/cli/thermistry.js");
export const ONE_CORE = spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0"] : [];

// Node would read these certificates at each start, which has nothing to do with the job.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Commands run here. */
export const folder = mkdtempSync(join(tmpdir(), "thermistry-"));
export const outputOf = (name: string): string => join(folder, `${name.replace(/\W+/g, "-")}.out`);
export const script = (name: string): string => join(import.meta.dirname, name);
export const logFor = (form: Form, bytes: number): Log => logOf(form, bytes, resolve(process.env.BENCH_LOGS || folder));

export type Command = (output: string) => string[];

/** Returns its standard error. */
export function run([program, ...args]: string[]): string {
  const { status, stderr } = spawnSync(program, args, { cwd: folder, encoding: "utf8" });
  if (status !== 0) throw new Error(`${args.join(" ")} failed: ${stderr}`);
  return stderr;
}

/** A shell does the timing: this process holds whole logs, and so takes up to 20 ms to fork. */
function secondsOf(command: string[]): number {
  const stderr = run(["bash", "-c", 'TIMEFORMAT=%R; time "$@"', "bash", ...command]);
  return Number(stderr.trim().split("\n").at(-1)?.replace(",", "."));
}

export function convertArgs(path: string, { flags, profile }: Form): string[] {
  if (profile) writeFileSync(join(folder, "profile.json"), JSON.stringify(profile));
  return [CLI, "convert", path, ...flags.split(" "), "--quiet"];
}

export function ours({ path, form }: Log, ...flags: string[]): Command {
  const args = convertArgs(path, form);
  return (output) => [process.execPath, ...args, ...flags, "-o", output];
}

export interface Race {
  /** $BENCH_ROUNDS overrides it. */
  rounds: number;
  /** What each command is run under. */
  prefix: string[];
  /** Called after each contender's first run, while its output and the first contender's are there. */
  check(name: string): void;
}

/** The quickest seconds of several runs, taken in turns. */
export function raceCommands(commands: Record<string, Command>, race: Race): Record<string, number> {
  const names = Object.keys(commands);
  const quickest = Object.fromEntries(names.map((name) => [name, Number.POSITIVE_INFINITY]));
  for (let round = 0; round < (Number(process.env.BENCH_ROUNDS) || race.rounds); round++) {
    for (const name of names) {
      quickest[name] = Math.min(quickest[name], secondsOf([...race.prefix, ...commands[name](outputOf(name))]));
      if (round === 0) race.check(name);
      // An output that stayed would be written back to the disk during another's run.
      if (round > 0 || name !== names[0]) rmSync(outputOf(name));
    }
    rmSync(outputOf(names[0]), { force: true });
  }
  return quickest;
}
