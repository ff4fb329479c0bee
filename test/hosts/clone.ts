// npm run test:clone: from the source alone. The repository here is a snapshot of the working tree, so uncommitted changes count.
import { cpSync, existsSync, mkdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { expectWorkingInstall, install, run } from "../package/installed.js";
import { ROOT, scratch } from "../support/cli.js";
import { program } from "../support/outside.js";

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

test("installed from a git URL, the command and the library work", async (context) => {
  const app = scratch();
  await install(app, `git+${pathToFileURL(await snapshot(context))}`);
  await expectWorkingInstall(app);
});

test("npm start and npm test work in a fresh clone, which they build once", async (context) => {
  const clone = await snapshot(context);
  const { stdout } = await run(clone, "npm", ["start", "--silent"]);
  expect(stdout).toMatch(/^time,ch0,ch1,ch2,coolant_c,.*\n.*,21\.01,ok,/);
  expect((await run(clone, "git", ["status", "--porcelain"])).stdout).toBe("");

  const builtMs = () => statSync(join(clone, "dist/index.js")).mtimeMs;
  const firstBuildMs = builtMs();
  await run(clone, "npm", ["test", "--", "test/package/module.test.ts"]);
  expect(builtMs()).toBe(firstBuildMs);
});
