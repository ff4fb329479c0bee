// A fault of the program, staged by making one of Node's functions throw.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, thermistry } from "../support/cli.js";
import { THREAD_SPY } from "./thread-spy.js";

const LOG = `rtd\n${"138.5055\n".repeat(3000)}`;
const CONVERT = "convert log.csv --sensor pt100 --input ohms --columns rtd --quiet";
const BREAK_READING = `const fs = require("node:fs");
  const { readSync } = fs;
  const isLog = (fd) => fs.fstatSync(fd).size === ${LOG.length};
  fs.readSync = (fd, ...rest) => { if (isLog(fd)) throw new TypeError("staged"); return readSync(fd, ...rest); };`;

function convert(preload, flags = "") {
  const cwd = scratch({ "log.csv": LOG, "b.csv": LOG, "c.csv": LOG, "preload.cjs": preload });
  const env = { ...process.env, NODE_OPTIONS: "--require ./preload.cjs", THERMISTRY_PIECE_BYTES: "128" };
  return { cwd, ...thermistry(`${CONVERT} ${flags}`.trim(), { cwd, env }) };
}

const TRACE_OF_READING = /^ +at (async )?(Object\.)?convertLog /m;

test.for(["--threads 1", "--threads 1 --out-dir out"])("with %s, a trace names the source's functions", (flags) => {
  const { status, stderr } = convert(BREAK_READING, flags);
  expect(status).toBe(1);
  expect(stderr).toMatch(/^thermistry: staged\n +at /m);
  expect(stderr).toMatch(TRACE_OF_READING);
});

test("so does a worker's, whose work the main thread then does", () => {
  const inWorker = `if (!require("node:worker_threads").isMainThread) { ${BREAK_READING} }`;
  const { status, stderr, cwd } = convert(inWorker + THREAD_SPY, "b.csv c.csv --threads 2 --out-dir out");
  expect(status).toBe(0);
  for (const name of ["log.csv", "b.csv", "c.csv"]) {
    expect(readFileSync(join(cwd, "out", name), "utf8")).toBe(`rtd,rtd_c\n${"138.5055,100.00\n".repeat(3000)}`);
  }
  expect(stderr.match(/^warning: a thread failed.*: staged$/gm)).toHaveLength(1);
  expect(stderr).toMatch(TRACE_OF_READING);
});

test("an error that nothing catches is reported in the same way", () => {
  const { status, stderr } = convert('process.once("beforeExit", () => { throw new TypeError("staged"); });');
  expect(status).toBe(1);
  expect(stderr).toMatch(/^thermistry: staged\n( +at .*\n)+$/);
});

test("a refusal and a failed system call get one line", () => {
  for (const flags of ["--bits 99", "--profile absent.json"]) {
    expect(convert("", flags).stderr).toMatch(/^thermistry: .*\n$/);
  }
});
