// Production builds with each bundler's defaults. A warning fails the build, since a user would see it.
import { join } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { expect } from "vitest";
import webpack from "webpack";

/** Each builds `root`/`entry` into `outDir`/main.js. Only esbuild has to be told of `workers`. webpack's minifier is slow, so a test may leave it out. */
export const BUNDLERS = {
  async esbuild(root, entry, outDir, { workers = [] } = {}) {
    const { warnings } = await esbuild.build({
      absWorkingDir: root,
      entryPoints: [{ in: entry, out: "main" }, ...workers],
      outdir: outDir,
      bundle: true,
      minify: true,
      format: "esm",
    });
    expect(warnings).toEqual([]);
  },
  async vite(root, entry, outDir) {
    const warnings = [];
    const warn = (message) => warnings.push(message);
    await vite.build({
      root,
      configFile: false,
      logLevel: "warn",
      customLogger: { ...vite.createLogger("error"), warn, warnOnce: warn },
      build: { outDir, rolldownOptions: { input: join(root, entry), output: { entryFileNames: "main.js" } } },
    });
    expect(warnings).toEqual([]);
  },
  async webpack(root, entry, outDir, { minimize = true } = {}) {
    const config = { mode: "production", context: root, entry: `./${entry}`, output: { path: outDir } };
    // Its advice on size is left out: size.test.ts holds the limit.
    const { errors, warnings } = (
      await promisify(webpack)({ ...config, optimization: { minimize }, performance: false })
    ).toJson("errors-warnings");
    expect([...errors, ...warnings]).toEqual([]);
  },
};
