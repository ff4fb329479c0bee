// Installs and builds whatever is missing or stale. Plain JS, because it runs before anything is installed.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";

const FOLDERS = ["assembly", "src", "scripts"];
const FILES = ["package.json", "package-lock.json", "asconfig.json", "tsconfig.json", "tsconfig.types.json"];

/** @param {string} path */
const modifiedMs = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** @param {string} command */
function run(command) {
  // `npm pack --dry-run` and `npm install -g` pass their flags down, and standard output belongs to the job.
  const env = { ...process.env, npm_config_dry_run: "false", npm_config_global: "false" };
  execSync(command, { stdio: ["ignore", 2, 2], env });
}

// npm 10 runs `prepare` even for `npm pack --ignore-scripts`.
if (process.env.npm_lifecycle_event === "prepare" && process.env.npm_config_ignore_scripts === "true") process.exit();

const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
if (!Object.keys(devDependencies).every((name) => existsSync(join("node_modules", name)))) {
  run("npm ci --include=dev --ignore-scripts --no-audit --no-fund");
}

const sources = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
);
// The build writes the schema last.
const builtMs = modifiedMs("dist/profile.schema.json");
if (
  !existsSync("src/engine/whole-binary.generated.ts") ||
  [...FILES, ...sources].some((path) => modifiedMs(path) > builtMs)
) {
  run("npm run --silent build");
}
