// What the command decides on Windows. The platform is a stand-in, and Windows' refusals are staged as Node documents them.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { join, relative } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { destinationOf } from "../../src/cli/destination.js";
import { reportFailure } from "../../src/cli/failure.js";
import { beforeSignal, writeText } from "../../src/cli/output.js";
import { filesMatching } from "../../src/cli/patterns.js";
import { exampleCommand, isQuotable, quoted } from "../../src/cli/shell.js";
import { openInput } from "../../src/cli/streams.js";
import { scratch, thermistry } from "../support/cli.js";

function onWindows() {
  const platform = Object.getOwnPropertyDescriptor(process, "platform");
  Object.defineProperty(process, "platform", { value: "win32" });
  onTestFinished(() => void Object.defineProperty(process, "platform", platform));
}

/** `staged` gets the real function, and then the arguments. */
function stage(object, name, staged) {
  const real = object[name].bind(object);
  const spy = vi.spyOn(object, name).mockImplementation((...args) => staged(real, ...args));
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return spy;
}

const systemError = (code, syscall) => Object.assign(new Error(code), { code, syscall, errno: -1 });

test("a pattern may have backslashes, any letter case, and folders with brackets", async () => {
  const root = scratch();
  const folder = join(root, "runs [1] (old)");
  fs.mkdirSync(join(folder, "deep"), { recursive: true });
  for (const name of ["b.csv", "A.CSV", "b (2).csv", ".b.csv", "b.txt", "deep/c.csv"])
    fs.writeFileSync(join(folder, name), "");
  const names = async (pattern) => (await filesMatching(pattern)).map((path) => relative(folder, path));
  expect(await names(`${folder}/*.csv`)).toEqual(["b (2).csv", "b.csv"]);
  expect(await names(`${relative(".", folder)}/**/[a-c].csv`)).toEqual(["b.csv", "deep/c.csv"]);
  onWindows();
  const typed = folder.replaceAll("/", "\\");
  expect(await names(`${typed}\\?.csv`)).toEqual(["A.CSV", "b.csv"]);
  expect(await names(`${typed}\\* (2).csv`)).toEqual(["b (2).csv"]);
  expect(await names(`${typed}\\*\\*.csv`)).toEqual(["deep/c.csv"]);
  await expect(names(`${typed}\\none\\*.csv`)).rejects.toMatchObject({ code: "bad-data" });
});

test("the command expands a pattern, unless a file has that very name", () => {
  const cwd = scratch({ "a.csv": "r\n100\n", "b.csv": "r\n100\n", "[ab].csv": "own\n100\n" });
  const convert = (args) => thermistry(`convert ${args} --sensor pt100 --input ohms`, { cwd });
  expect(convert("?.csv --out-dir out").status).toBe(0);
  expect(fs.readdirSync(join(cwd, "out"))).toEqual(["a.csv", "b.csv"]);
  expect(convert("[ab].csv").stdout).toBe("own,own_c\n100,0.00\n");
  expect(convert("*.txt")).toMatchObject({ status: 1, stderr: "thermistry: no file matches *.txt\n" });
  expect(thermistry("fit ./?.csv", { cwd }).stderr).toContain("matches 2 files");
});

test.for(["SIGHUP", "SIGBREAK"])("%s cleans up, and then raises a signal that Windows has", (signal) => {
  onWindows();
  const kill = stage(process, "kill", () => true);
  const cleanUp = vi.fn();
  const before = process.listeners(signal);
  beforeSignal(cleanUp);
  process.listeners(signal).at(-1)(signal);
  expect(cleanUp).toHaveBeenCalledOnce();
  expect(kill.mock.calls).toEqual([[process.pid, "SIGINT"]]);
  expect(process.listeners(signal)).toEqual(before);
});

test.for([
  [2, { "out.csv": "new" }],
  [Infinity, { "out.csv": "old", "out.new.csv": "new" }],
])("an output that is held open for %d tries loses nothing", async ([heldTries, files]) => {
  const folder = scratch({ "out.csv": "old" });
  const path = join(folder, "out.csv");
  onWindows();
  let tries = 0;
  stage(fs, "renameSync", (rename, from, to) => {
    if (to === path && tries++ < heldTries) throw systemError("EPERM", "rename");
    rename(from, to);
  });
  if (heldTries < Infinity) await writeText("new", path);
  else await expect(writeText("new", path)).rejects.toThrow("out.new.csv");
  const contents = fs.readdirSync(folder).map((name) => [name, fs.readFileSync(join(folder, name), "utf8")]);
  expect(Object.fromEntries(contents)).toEqual(files);
});

test("an input is not replaced on a drive that numbers every file 0", () => {
  const folder = scratch({ "in.csv": "", "out.csv": "" });
  const input = join(folder, "in.csv");
  stage(fs, "statSync", (stat, ...args) => Object.assign(stat(...args), { ino: 0n }));
  expect(() => destinationOf(`${folder}/./in.csv`, [input])).toThrow("also an input");
  expect(destinationOf(join(folder, "out.csv"), [input]).kind).toBe("file");
});

test("devices are no files, and a name that Windows forbids is refused", () => {
  const folder = scratch();
  const forbidden = ["run 12:30.csv", "what?.csv", "aux.csv", "NUL", "out.csv."].map((name) => join(folder, name));
  for (const path of forbidden) expect(destinationOf(path, []).kind).toBe("file");
  onWindows();
  for (const path of forbidden) expect(() => destinationOf(path, [])).toThrow("Windows allows no file");
  for (const name of ["auxiliary.csv", "com10.csv"]) expect(destinationOf(join(folder, name), []).kind).toBe("file");
  expect(destinationOf("nul", [])).toEqual({ kind: "stream", path: "\\\\.\\NUL" });
  expect(destinationOf("\\\\.\\pipe\\out", [])).toEqual({ kind: "stream", path: "\\\\.\\pipe\\out" });
  for (const port of ["COM3", "com12:", "\\\\.\\COM3"]) expect(() => openInput(port)).toThrow("serial port");
});

test("a console gets its text through Node's stream, and a closed pipe is no failure", async () => {
  onWindows();
  stage(fs, "fstatSync", () => ({ isCharacterDevice: () => true }));
  const write = stage(process.stdout, "write", () => true);
  await writeText("25 °C");
  expect(write.mock.calls).toEqual([[Buffer.from("25 °C")]]);
  expect(reportFailure(systemError("EOF", "write"))).toBe(0);
});

test.for([
  ["C:\\logs\\run.csv", "C:\\logs\\run.csv"],
  ["a,b", '"a,b"'],
  ["it's R (1) & more", '"it\'s R (1) & more"'],
  ["my logs\\", '"my logs\\\\"'],
  ["", '""'],
  ["it's $(x)", "'it''s $(x)'", false],
  ["%PATH%", "'%PATH%'", false],
])("%s is printed as %s", ([text, word, servesBothShells = true]) => {
  onWindows();
  expect([quoted(text), isQuotable(text)]).toEqual([word, servesBothShells]);
  expect(exampleCommand("calc\n--json")).toBe("thermistry calc --json");
});
