import { rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { buildSync } from "esbuild";
import { defineConfig, type Plugin } from "vitest/config";

const ROOT = import.meta.dirname;
const COMPILED = join(ROOT, "build/tested");
/** The files of the kernels that TypeScript imports too. */
const CONSTANTS = ["memory", "convert/layout", "log/findings", "log/steps"].map((name) => `assembly/${name}.ts`);

/** Node loads the source itself, as plain JS. Vite's runner would put a getter into every call from one module to another. */
function compiledSource(): Plugin {
  rmSync(COMPILED, { recursive: true, force: true });
  const entryPoints = ["src/**/*.ts", "src/**/*.tsx", ...CONSTANTS];
  buildSync({
    absWorkingDir: ROOT,
    entryPoints,
    outdir: COMPILED,
    outbase: ".",
    sourcemap: "inline",
    target: "es2022",
  });
  return {
    name: "compiled-source",
    enforce: "pre",
    resolveId(name, importer = "") {
      const path = relative(ROOT, resolve(dirname(importer), name));
      return name.startsWith(".") && /^src[\\/]/.test(path) ? join(COMPILED, path) : undefined;
    },
  };
}

/** These change modules, tables or globals. */
const ISOLATED = ["convert/converter", "package/module", "sensor-table", "web/export"].map(
  (name) => `test/${name}.test.ts`,
);

export default defineConfig({
  test: {
    setupFiles: ["test/support/seed.ts"],
    // The default leaves a core idle, and a browser test spends part of its time waiting.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: [
      { extends: true, test: { name: "isolated", include: ISOLATED } },
      // The rest share their processes, since loading the source again for each file takes minutes in all.
      {
        extends: true,
        plugins: [compiledSource()],
        test: {
          name: "shared",
          include: ["test/**/*.test.ts"],
          exclude: ISOLATED,
          isolate: false,
          server: { deps: { external: [/build\/tested/] } },
        },
      },
    ],
  },
});
