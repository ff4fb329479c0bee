// assembly/ → the embedded binaries; src/ → dist/, with declarations and the profile schema.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { type BuildOptions, build } from "esbuild";
import { profileSchema } from "../src/model/schema.js";
import { buildKernels } from "./kernels.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

/** Each "./name" of the package's exports that has types is built from src/name/index.ts. */
function libraryEntries(): Record<string, string> {
  const names = Object.keys(manifest.exports).filter((name) => manifest.exports[name].types);
  return Object.fromEntries(names.map((name) => [name.slice(2) || "index", `src/${name}/index.ts`]));
}

async function bundle(): Promise<void> {
  const shared: BuildOptions = { bundle: true, splitting: true, format: "esm", target: "es2022", packages: "external" };
  await build({ ...shared, entryPoints: libraryEntries(), outdir: "dist", chunkNames: "chunks/[hash]" });
  await build({
    ...shared,
    entryPoints: { thermistry: "src/cli/main.ts" },
    outdir: "dist/cli",
    platform: "node",
    define: { PACKAGE_VERSION: JSON.stringify(manifest.version) },
  });
  chmodSync("dist/cli/thermistry.js", 0o755);
}

const binary = await buildKernels(manifest.version);
rmSync("dist", { recursive: true, force: true });
await bundle();
writeFileSync("dist/thermistry.wasm", binary);
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
const schema = { title: "thermistry profile", ...toJsonSchema(profileSchema(), { ignoreActions: ["finite"] }) };
writeFileSync("dist/profile.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
