// assembly/ → the embedded binary; src/ → dist/, with declarations and the profile schema.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { toJsonSchema } from "@valibot/to-json-schema";
import { main as asc } from "assemblyscript/asc";
import { type BuildOptions, build } from "esbuild";
import { profileSchema } from "../src/model/schema.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

async function compileKernels(): Promise<void> {
  const { error } = await asc(["--config", "asconfig.json"], { stderr: process.stderr });
  if (error) process.exit(1);
  const base64 = readFileSync("build/thermistry.wasm").toString("base64");
  writeFileSync("src/engine/binary.generated.ts", `export const BINARY_BASE64: string = "${base64}";\n`);
}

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

await compileKernels();
rmSync("dist", { recursive: true, force: true });
await bundle();
copyFileSync("build/thermistry.wasm", "dist/thermistry.wasm");
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"], { stdio: "inherit" });
const schema = { title: "thermistry profile", ...toJsonSchema(profileSchema(), { ignoreActions: ["finite"] }) };
writeFileSync("dist/profile.schema.json", `${JSON.stringify(schema, null, 2)}\n`);
