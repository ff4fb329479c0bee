// Ordinary work, against the short Polars or NumPy script that would otherwise do it. Each run is a whole process on one core.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { textTable } from "../../src/cli/text-table.js";
import { pythonWithPeers } from "../python.js";
import { seededRandom } from "../race.js";
import { CLI, folder, ONE_CORE, outputOf, raceCommands, run, script } from "./processes.js";

const LOG_BYTES = 100e6;
const FIT_ROWS = 1e6;
const SAMPLED_ROWS = 5000;
/** Other people's logs are not ours to distribute. */
const REAL_LOGS = resolve(process.env.REAL_LOGS ?? "../shared/data/logs");
const BETA = "--r25 10k --beta 3950 --pull-up 10k";

interface Work {
  /** The job's name in scripts.py. */
  job: string;
  /** Undefined where its source is missing. */
  input(): Uint8Array | undefined;
  args: string[];
  /** Throws unless the two outputs agree. */
  check(ours: string, theirs: string): void;
}

function repeated(head: string, rows: string): Uint8Array {
  return Buffer.concat([Buffer.from(head), ...Array(Math.round(LOG_BYTES / rows.length)).fill(Buffer.from(rows))]);
}

function realLog(name: string, headLines: number): Uint8Array | undefined {
  const path = join(REAL_LOGS, name);
  if (!existsSync(path)) return undefined;
  const lines = `${readFileSync(path, "utf8").trimEnd()}\n`.split(/(?<=\n)/);
  return repeated(lines.slice(0, headLines).join(""), lines.slice(headLines).join(""));
}

function madeLines(count: number, line: (row: number, random: () => number) => string): string {
  const random = seededRandom();
  return Array.from({ length: count }, (_, row) => `${line(row, random)}\n`).join("");
}

const countOf = (random: () => number): number => 1000 + Math.floor(2000 * random());

/** The last so many cells of a sample of the rows must be faults in both, or within one step of the last decimal. */
function sameTemperatures(cells: number, headLines: number): Work["check"] {
  return (ourPath, theirPath) => {
    const [ours, theirs] = [ourPath, theirPath].map((path) => readFileSync(path, "latin1").split(/\r?\n/));
    if (ours.length !== theirs.length + headLines) throw new Error("the outputs differ in their number of rows");
    const last = (line: string): number[] =>
      line
        .split(/[,\t =]/)
        .slice(-cells)
        .map(Number.parseFloat);
    for (let row = 0; row < theirs.length - 1; row += Math.ceil(theirs.length / SAMPLED_ROWS)) {
      const expected = last(theirs[row]);
      const agrees = (found: number, i: number): boolean =>
        Number.isNaN(found) ? Number.isNaN(expected[i]) : Math.abs(found - expected[i]) < 0.0101;
      if (!last(ours[row + headLines]).every(agrees))
        throw new Error(`the outputs differ:\n${ours[row + headLines]}\n${theirs[row]}`);
    }
  };
}

function sameFit(ourPath: string, theirPath: string): void {
  const { a, b, c } = JSON.parse(readFileSync(ourPath, "utf8")).channels.sensor.sensor;
  const theirs = readFileSync(theirPath, "utf8").trim().split("\n").map(Number);
  const kelvin = ([a, b, c]: number[], log: number): number => 1 / (a + b * log + c * log ** 3);
  const missesC = [7, 9, 11].map((log) => Math.abs(kelvin([a, b, c], log) - kelvin(theirs, log)));
  if (!(Math.max(...missesC) < 0.01)) throw new Error(`the fits differ by ${missesC} °C`);
}

function bathLog(): Uint8Array {
  const rows = madeLines(FIT_ROWS, (row, random) => {
    const celsius = 40 + 50 * Math.sin(row / 5e4);
    const volts = 3.3 / (1 + Math.exp(3950 * (1 / 298.15 - 1 / (celsius + 273.15)))) + 0.001 * (random() - 0.5);
    return `${row},${(celsius + 0.1 * (random() - 0.5)).toFixed(3)},${volts.toFixed(6)}`;
  });
  return Buffer.from(`t,ref,volts\n${rows}`);
}

const convert = (flags: string): string[] => `convert --quiet ${flags}`.split(" ");

function real(job: string, name: string, headLines: number, channels: number, flags: string): Work {
  return {
    job,
    input: () => realLog(name, headLines),
    args: convert(flags),
    check: sameTemperatures(channels, headLines),
  };
}

function patternWork(job: string, pattern: string): Work {
  const line = (row: number, random: () => number): string => `I (${row}) adc: Raw: ${countOf(random)} Voltage: 1650mV`;
  return {
    job,
    input: () => repeated("", madeLines(30_000, line)),
    args: [...convert(`--names probe --bits 12 ${BETA}`), "--pattern", pattern],
    check: sameTemperatures(1, 0),
  };
}

const TOA5 = real(
  "toa5",
  "campbell-toa5-bowdoin.dat",
  4,
  16,
  "--columns 4-19 --input ohms --scale 1000 --coefficients 2.68849e-3,2.91312e-4,2.90792e-7 --sensor-reference-ohms 1k",
);

export const SCRIPT_WORKS: Record<string, Work> = {
  toa5: TOA5,
  "toa5-gzip": {
    ...TOA5,
    input() {
      const plain = TOA5.input();
      return plain && gzipSync(plain);
    },
  },
  ina228: real(
    "ina228",
    "ina228-vs-pt104-ramp.txt",
    2,
    4,
    "--columns 3,6,9,12 --input ohms --coefficients 5.941833e-4,2.704807e-4,5.898115e-8",
  ),
  max31865: real("max31865", "max31865-pt100.csv", 1, 1, "--columns 5 --input ohms --sensor pt100"),
  supply: real("supply", "divider-with-supply-column.csv", 1, 1, `--columns 1 --supply-column 2 --input volts ${BETA}`),
  arduino: real(
    "arduino",
    "arduino-uno-10bit-beta3950-excerpt.csv",
    0,
    1,
    `--columns 2 --bits 10 --full-scale 1023 ${BETA}`,
  ),
  labels: {
    job: "labels",
    input: () =>
      repeated(
        "",
        madeLines(30_000, (row, random) => `${["top", "middle", "bottom"][row % 3]}: ${countOf(random)}`),
      ),
    args: convert(`--columns top,middle,bottom --bits 12 ${BETA}`),
    check: sameTemperatures(1, 0),
  },
  pattern: patternWork("pattern", "Raw: (\\d+)"),
  "digit-pattern": patternWork("digit-pattern", "Raw: ([12]\\d+)"),
  fit: {
    job: "fit",
    input: bathLog,
    args: "fit --reference ref --column volts --input volts --supply-volts 3.3 --pull-up 10k --model steinhart-hart".split(
      " ",
    ),
    check: sameFit,
  },
};

function raceRow(name: string, python: string): string[] {
  const { job, input, args, check } = SCRIPT_WORKS[name];
  const bytes = input();
  if (!bytes) return [name, `skipped: its log is not in ${REAL_LOGS}; set REAL_LOGS`];
  const path = join(folder, `${name}.log`);
  const fd = openSync(path, "w");
  writeFileSync(fd, bytes);
  // Writing it back later would count against whatever ran then.
  fsyncSync(fd);
  closeSync(fd);
  const ourArgs = (output: string): string[] => [CLI, ...args, path, "-o", output];
  const seconds = raceCommands(
    {
      thermistry: (output) => [process.execPath, ...ourArgs(output)],
      script: (output) => [python, script("scripts.py"), job, path, output],
    },
    { rounds: 7, prefix: ONE_CORE, check: (who) => who === "script" && check(outputOf("thermistry"), outputOf(who)) },
  );
  const usage = run([...ONE_CORE, process.execPath, "--require", script("usage.cjs"), ...ourArgs(outputOf("memory"))]);
  const { peakKb } = JSON.parse(usage.split("\n").at(-1) ?? "");
  for (const each of [path, outputOf("memory")]) rmSync(each);
  const ratio = `${(seconds.script / seconds.thermistry).toFixed(2)}×`;
  return [name, seconds.thermistry.toFixed(3), seconds.script.toFixed(3), ratio, (peakKb * 0.001024).toFixed(0)];
}

export function againstScripts(names: string[]): void {
  const python = pythonWithPeers();
  const header = ["work, one core", "seconds", "the script's", "against the script", "our peak MB"];
  console.log(textTable([header, ...names.map((name) => raceRow(name, python))]));
}
