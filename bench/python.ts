// The Python that runs the peers. They are no dependencies of the package.
import { execFileSync, spawnSync } from "node:child_process";
import { join } from "node:path";

const ENVIRONMENT = join(import.meta.dirname, "../build/peers");
const OWN_PYTHON = join(ENVIRONMENT, "bin/python");

/** The first Python that can import these modules: $PEERS_PYTHON, the benchmark's own, or the system's. */
export function installedPython(modules: string): string | undefined {
  const pythons = [process.env.PEERS_PYTHON, OWN_PYTHON, "python3"];
  return pythons.find((python) => python && spawnSync(python, ["-c", `import ${modules}`]).status === 0);
}

/** Installs the peers if need be: from conda-forge where there is micromamba, and otherwise their makers' own wheels. */
export function pythonWithPeers(): string {
  const found = installedPython("polars, duckdb");
  if (found) return found;
  const run = (command: string, ...args: string[]): unknown => execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  if (spawnSync("micromamba", ["--version"]).status === 0) {
    run(
      "micromamba",
      "create",
      "-y",
      "-q",
      "-p",
      ENVIRONMENT,
      "--override-channels",
      "-c",
      "conda-forge",
      "polars",
      "python-duckdb",
      "numpy",
    );
  } else {
    run("python3", "-m", "venv", ENVIRONMENT);
    run(OWN_PYTHON, "-m", "pip", "install", "-q", "polars", "duckdb", "numpy");
  }
  return OWN_PYTHON;
}
