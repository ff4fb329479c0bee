import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { CLI, scratch, thermistry } from "../support/cli.js";
import { program } from "../support/outside.js";
import { COUNTS, profileOf } from "./run.js";

const NTC = "--beta 3950 --r25 10k --pull-up 10k --bits 12";
const LOG = 't,ch0,"a,b"\n0,2048,1000\n1,4095,3000\n';
const convert = (args, options) => thermistry(`convert ${args}`, options);
const start = (args, options) => spawn(process.execPath, [CLI, "convert", ...args.split(" ")], options);

test("columns go by name or number, and a whole name is not split", () => {
  const { status, stdout, stderr } = convert(`- ${NTC} --columns a,b --columns 2 --unit k --decimals 0`, {
    input: LOG,
  });
  expect([status, stdout]).toEqual([0, 't,ch0,"a,b","a,b_k",ch0_k\n0,2048,1000,326,298\n1,4095,3000,277,\n']);
  expect(stderr).toMatch(/ch0 +2 .* 1 open \(line 3, time 1\)/);
});

test("a log of one column needs no --columns, and --names renames", () => {
  expect(convert(`${NTC} --names probe`, { input: "adc\n2048\n" }).stdout).toBe("adc,probe_c\n2048,25.00\n");
});

test("columns that share a channel keep their own average and their own latch", () => {
  const input = "a,b\n2048,1000\n4095,1000\n2048,1000\n";
  const { stdout } = convert(`- ${NTC} --columns a,b --average 2 --latch-faults`, { input });
  expect(stdout).toBe("a,b,a_c,b_c\n2048,1000,25.00,52.80\n4095,1000,,52.80\n2048,1000,,52.80\n");
});

test("gzip is read from a file or a pipe, in several members too", () => {
  const packed = Buffer.concat([gzipSync("ch0\n2048\n"), gzipSync("1000\n")]);
  const cwd = scratch({ "run.gz": packed });
  for (const result of [convert(`run.gz ${NTC}`, { cwd }), convert(`- ${NTC}`, { input: packed })]) {
    expect(result.stdout).toBe("ch0,ch0_c\n2048,25.00\n1000,52.80\n");
  }
});

test.each([
  [`none.csv ${NTC}`, 1, /cannot read none.csv: no such file/],
  [`. ${NTC}`, 1, /cannot read \./],
  [`cut.gz ${NTC} --columns ch0 -o out.csv`, 1, /gzip input is damaged/],
  [`run.csv ${NTC} --columns ch0 --strict -o out.csv`, 1, /line 3: ch0 is open/],
  [`run.csv ${NTC} --columns ch0 -o none/out.csv`, 1, /cannot write none\/out.csv/],
  [`run.csv ${NTC} --columns ch9 -o out.csv`, 2, /no column "ch9".*"t", "ch0", "a,b"/],
  [`run.csv ${NTC}`, 2, /--columns; the columns are "t"/],
  [`run.csv ${NTC} --columns ch0 --decimals 9`, 2, /--decimals is 9/],
  [`run.csv ${NTC} --columns ch0 --names a,b`, 2, /2 names for 1 column/],
  [`run.csv ${NTC} --colums ch0`, 2, /--columns/],
  ["run.csv --beta 3950 --r25 10k --bits 12", 2, /circuit is missing.*--pull-up/],
  ["run.csv --profile bad.json", 2, /bad.json: channels.a.input.bits is 40/],
  ["run.csv --profile run.csv", 2, /not valid JSON/],
  [`run.csv ${NTC} --columns ch0 -o run.csv`, 2, /also an input/],
  [`run.csv ${NTC} --columns ch0 -o link.csv`, 2, /also an input/],
])("%s exits %i with one line, and spoils no file", (args, code, message) => {
  const bad = JSON.stringify(profileOf({ a: { ...COUNTS, input: { type: "counts", bits: 40 } } }));
  const cwd = scratch({ "run.csv": LOG, "out.csv": "old", "bad.json": bad, "cut.gz": gzipSync(LOG).subarray(0, -4) });
  symlinkSync("run.csv", join(cwd, "link.csv"));
  const { status, stdout, stderr } = convert(args, { cwd });
  expect([status, stdout]).toEqual([code, ""]);
  // Only a command that lacks something goes on, after a blank line.
  expect(stderr).toMatch(/missing|--columns; /.test(message.source) ? /^thermistry: .*\n\n/ : /^thermistry: .*\n$/);
  expect(stderr).toMatch(message);
  expect(["run.csv", "out.csv"].map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual([LOG, "old"]);
  expect(readdirSync(cwd)).toHaveLength(5);
});

test("a live pipe gets each row as it arrives", async () => {
  const child = start(`- ${NTC} --columns 2`);
  for (const [row, expected] of [
    ["0,2048\r\n", "0,2048,25.00\r\n"],
    ["1,1000\r\n", "1,1000,52.80\r\n"],
  ]) {
    child.stdin.write(row);
    expect(String((await once(child.stdout, "data"))[0])).toBe(expected);
  }
  child.stdin.end();
  expect(await once(child, "close")).toEqual([0, null]);
});

test("a refusal ends the command even while its input stays open", async () => {
  const child = start(`- ${NTC} --columns 2 --strict`);
  child.stdin.write("0,4095\n");
  expect(await once(child, "close")).toEqual([1, null]);
});

test("a closed pipe ends quietly", async () => {
  const cwd = scratch({ "run.csv": "0,2048\n".repeat(1e6) });
  const child = start(`run.csv ${NTC} --columns 2`, { cwd });
  let stderr = "";
  child.stderr.on("data", (text) => {
    stderr += text;
  });
  await once(child.stdout, "data");
  child.stdout.destroy();
  expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
});

test("a write that fails part of the way leaves the old output whole", (context) => {
  const cwd = scratch({ "run.csv": "0,2048\n".repeat(1e5), "out.csv": "old" });
  const script = `trap '' XFSZ; ulimit -f 100; exec "$0" "$1" convert run.csv ${NTC} --columns 2 -o out.csv`;
  const { status, stderr } = spawnSync(program(context, "bash"), ["-c", script, process.execPath, CLI], {
    cwd,
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([1, "thermistry: cannot write out.csv: file too large\n"]);
  expect([readdirSync(cwd).length, readFileSync(join(cwd, "out.csv"), "utf8")]).toEqual([2, "old"]);
});

test("output appended to the input is refused", (context) => {
  const cwd = scratch({ "run.csv": LOG });
  const script = `"$0" "$1" convert run.csv ${NTC} --columns 2 >> run.csv`;
  expect(spawnSync(program(context, "bash"), ["-c", script, process.execPath, CLI], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, "run.csv"), "utf8")).toBe(LOG);
});

test("zeros may follow gzip data, and nothing else may", () => {
  const padded = (rest) =>
    convert(`- ${NTC}`, { input: Buffer.concat([gzipSync("ch0\n2048\n"), Buffer.alloc(300_000), Buffer.from(rest)]) });
  expect(padded("")).toMatchObject({ status: 0, stdout: "ch0,ch0_c\n2048,25.00\n" });
  expect(padded("1000\n")).toMatchObject({ status: 1, stderr: expect.stringContaining("more data follows") });
});

test("a refusal ends the command while a named pipe stays open", async (context) => {
  const cwd = scratch();
  spawnSync(program(context, "mkfifo"), ["port"], { cwd });
  const child = start(`port ${NTC} --columns 2 --strict`, { cwd });
  const port = await open(join(cwd, "port"), "w");
  await port.write("0,4095\n");
  expect(await once(child, "close")).toEqual([1, null]);
  await port.close();
});

test("a channel's finding is given once, whatever it is renamed, and each log has its own hints", () => {
  const probe = { ...COUNTS, rangeC: [0, 250], column: "ch0" };
  const unplugged = "t,ch0\n0,4095\n1,4095\n";
  const cwd = scratch({ "p.json": JSON.stringify(profileOf({ probe })), "a.csv": unplugged, "b.csv": unplugged });
  const { stderr } = convert("a.csv b.csv --profile p.json --names oil --out-dir out --quiet", { cwd });
  expect(stderr.trimEnd().split("\n")).toEqual([
    expect.stringMatching(/^warning: probe: a datasheet's β /),
    expect.stringMatching(/^warning: a.csv: oil: most readings are faults/),
    expect.stringMatching(/^warning: b.csv: oil: most readings are faults/),
  ]);
});
