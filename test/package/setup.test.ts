// scripts/setup.js, in a project whose build only says that it ran. `npm run test:clone` makes a real clone.
import { cpSync, mkdirSync, readFileSync, symlinkSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "../support/cli.js";
import { run } from "./installed.js";

/** In the order in which a build leaves them. */
const FILES = {
  "assembly/index.ts": "",
  "scripts/build.ts": 'console.log("building");',
  "src/engine/whole-binary.generated.ts": "",
  "dist/cli/thermistry.js": 'console.log("converting");',
  "dist/profile.schema.json": "{}",
};

test("npm start and npm test build what is stale, and no more", async () => {
  const project = scratch();
  for (const path of ["package.json", "scripts/setup.js"]) cpSync(join(ROOT, path), join(project, path));
  symlinkSync(join(ROOT, "node_modules"), join(project, "node_modules"));
  for (const [path, text] of Object.entries(FILES)) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  expect(await run(project, "npm", ["start", "--silent"])).toEqual({ stdout: "converting\n", stderr: "" });

  utimesSync(join(project, "dist/profile.schema.json"), 0, 0);
  const packed = await run(project, "npm", ["pack", "--dry-run", "--ignore-scripts"]);
  expect(packed.stderr).not.toMatch(/^building$/m);
  const tested = await run(project, "npm", ["test", "--", "--passWithNoTests"]);
  expect(tested.stderr).toMatch(/^building$/m);
});

test("the lock file names no registry", () => {
  const packages = Object.entries(JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8")).packages);
  expect(packages.length).toBeGreaterThan(1);
  expect(packages.filter(([, { resolved }]) => resolved).map(([path]) => path)).toEqual([]);
});
