// From the source alone. The repository here is a snapshot of the working tree, so uncommitted changes count.
import { cpSync, existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/cli.js";
import { program } from "../support/outside.js";
import { expectWorkingInstall, install, run } from "./installed.js";

async function snapshot(context) {
  const git = program(context, "git");
  const repository = join(scratch(), "thermistry");
  mkdirSync(repository);
  const inRepository = (...args) => run(repository, git, args);
  await inRepository("init", "--quiet");
  // Listed through the new repository, so that a checkout without history serves too.
  const { stdout } = await inRepository("--work-tree", ROOT, "ls-files", "--others", "--exclude-standard", "-z");
  for (const path of stdout.split("\0").filter(Boolean)) cpSync(join(ROOT, path), join(repository, path));
  await inRepository("add", "--all");
  const settings = ["user.name=Test", "user.email=test@example.invalid", "commit.gpgSign=false"];
  await inRepository(
    ...settings.flatMap((setting) => ["-c", setting]),
    "commit",
    "--quiet",
    "--no-verify",
    "-m",
    "Test",
  );
  expect(existsSync(join(repository, "dist")) || existsSync(join(repository, "node_modules"))).toBe(false);
  return repository;
}

// These install and build, which a busy machine can stretch to minutes.
const SLOW = { timeout: 600_000 };

test("installed from a git URL, the command and the library work", SLOW, async (context) => {
  const app = scratch();
  await install(app, `git+${pathToFileURL(await snapshot(context))}`);
  await expectWorkingInstall(app);
});

test("npm start and npm test install and build what is missing or stale, and no more", SLOW, async (context) => {
  const clone = await snapshot(context);
  const { stdout } = await run(clone, "npm", ["start", "--silent"]);
  expect(stdout).toMatch(/^time,ch0,ch1,ch2,coolant_c,.*\n.*,21\.01,ok,/);
  expect((await run(clone, "git", ["status", "--porcelain"])).stdout).toBe("");

  const builtMs = () => statSync(join(clone, "dist/index.js")).mtimeMs;
  const firstBuildMs = builtMs();
  expect((await run(clone, "npm", ["start", "--silent"])).stdout).toBe(stdout);
  expect(builtMs()).toBe(firstBuildMs);

  // This makes dist/ stale, and spares the time of a second real build.
  writeFileSync(join(clone, "scripts/build.ts"), 'console.log("building");');
  const packed = await run(clone, "npm", ["pack", "--dry-run", "--ignore-scripts"]);
  expect(packed.stderr).not.toMatch(/^building$/m);
  const tested = await run(clone, "npm", ["test", "--", "test/package/module.test.ts"]);
  expect(tested.stderr).toMatch(/^building$/m);
});

test("the lock file names no registry", () => {
  const packages = Object.entries(JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8")).packages);
  expect(packages.length).toBeGreaterThan(1);
  expect(packages.filter(([, { resolved }]) => resolved).map(([path]) => path)).toEqual([]);
});
