// src/ → the library and the command. Dependencies are bundled in, so a browser can load dist/ as it is.
import { writeFileSync } from "node:fs";
import { type BuildOptions, build } from "rolldown";
import { nearestMillisecond } from "./nearest-millisecond.js";
import { CREDIT_COMMENT } from "./notices.js";

/** Returns the paths of the modules that went in. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  const { output } = await build({
    resolve: { mainFields: ["module", "main"] },
    plugins: [nearestMillisecond],
    ...options,
    transform: { target: "es2022", ...options.transform },
    output: {
      postBanner: CREDIT_COMMENT,
      comments: { annotation: true, jsdoc: false, legal: true },
      ...options.output,
    },
  });
  return output.flatMap((file) => (file.type === "chunk" ? file.moduleIds : []));
}

/**
 * webpack splits a program at every import() in a file that it keeps, used or not, and the parts then need a public
 * path. As entry points, these modules stay in files of their own, which cost only those who read workbooks.
 */
const WORKBOOK_ENTRIES = {
  "chunks/workbook": "src/read/workbook.ts",
  "chunks/workbook-signature": "src/read/workbook-signature.ts",
  "chunks/load-table": "src/read/table/load-table.ts",
};

/** Each "./name" of the package's exports that has types is built from src/name/index.ts. */
export function bundleLibrary(exports: Record<string, { types?: string }>): Promise<string[]> {
  const names = Object.keys(exports).filter((name) => exports[name].types);
  const entries = Object.fromEntries(names.map((name) => [name.slice(2) || "index", `src/${name}/index.ts`]));
  return bundle({
    input: { ...entries, ...WORKBOOK_ENTRIES },
    platform: "neutral",
    output: { dir: "dist", format: "esm", chunkFileNames: "chunks/[name]-[hash].js" },
  });
}

/** Node loads one CommonJS file far sooner than many ES modules, so all that `convert` needs goes in one. */
export async function bundleCommand(version: string): Promise<string[]> {
  const bundled = await bundle({
    input: { thermistry: "src/cli/main.ts", worker: "src/cli/commands/convert/worker.ts" },
    platform: "node",
    transform: { define: { PACKAGE_VERSION: JSON.stringify(version) } },
    output: {
      dir: "dist/cli",
      format: "cjs",
      strict: true,
      dynamicImportInCjs: false,
      charset: "ascii",
      codeSplitting: { groups: [{ name: "convert", test: /commands[\\/]convert[\\/]index/ }] },
    },
  });
  writeFileSync("dist/cli/package.json", '{ "type": "commonjs" }\n');
  return bundled;
}
