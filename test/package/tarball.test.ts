// What `npm pack` ships, once it is installed in an empty folder.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import Ajv from "ajv";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { ROOT } from "../support/cli.js";
import { ENTRIES, expectWorkingInstall, run, useInstalledTarball } from "./installed.js";

const app = useInstalledTarball();
const installed = join(app, "node_modules/thermistry");
const read = (...path) => readFileSync(join(...path), "utf8");

test("the command works, and so does the library by import and by require", () => expectWorkingInstall(app));

test("it installs no other package, and carries the licences of those that it bundles", () => {
  expect(readdirSync(join(app, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["thermistry"]);
  const notices = read(installed, "dist/THIRD-PARTY-NOTICES.txt");
  for (const name of ["commander/LICENSE", "valibot/LICENSE.md", "assemblyscript/NOTICE"]) {
    expect(notices).toContain(read(ROOT, "node_modules", name).trim());
  }
  expect(notices).toContain("===== @assemblyscript/loader");
});

test("the library imports only its own files", async () => {
  const { metafile } = await build({
    entryPoints: ENTRIES.map((entry) => createRequire(join(app, "x.js")).resolve(entry)),
    outdir: "unused",
    write: false,
    bundle: true,
    metafile: true,
    platform: "node",
    packages: "external",
  });
  const imports = Object.values(metafile.inputs).flatMap((input) => input.imports);
  expect(imports.length).toBeGreaterThanOrEqual(ENTRIES.length);
  expect(imports.filter(({ external }) => external)).toEqual([]);
});

test("importing decodes nothing, compiles nothing and adds no global", async () => {
  const script = `
    const used = [];
    for (const name of ["WebAssembly", "fetch", "setTimeout"]) {
      const value = globalThis[name];
      Object.defineProperty(globalThis, name, { get: () => (used.push(name), value) });
    }
    const { atob } = globalThis;
    globalThis.atob = (text) => (used.push("atob"), atob(text));
    const globals = Reflect.ownKeys(globalThis).length;
    const [main] = await Promise.all(${JSON.stringify(ENTRIES)}.map((entry) => import(entry)));
    const onImport = [...used, Reflect.ownKeys(globalThis).length - globals];
    main.createConverter({ sensor: "pt100", input: { type: "ohms" } });
    console.log(JSON.stringify([onImport, [...new Set(used)]]));`;
  const { stdout } = await run(app, process.execPath, ["--input-type=module", "-e", script]);
  expect(JSON.parse(stdout)).toEqual([[0], ["WebAssembly", "atob"]]);
});

test("convert loads no help, and no code of another command", async () => {
  const coverage = join(app, "coverage");
  const args = ["dist/cli/thermistry.js", "convert", "examples/rig.csv", "--profile", "examples/rig.json"];
  await run(installed, process.execPath, args, { NODE_V8_COVERAGE: coverage });
  const urls = readdirSync(coverage).flatMap((file) => JSON.parse(read(coverage, file)).result.map(({ url }) => url));
  const texts = urls.filter((url) => url.startsWith("file:")).map((url) => readFileSync(new URL(url), "utf8"));
  // The bundler puts each module's path above its code.
  const modules = texts.flatMap((text) => text.match(/(?<=^\/\/ )src\/\S+$/gm) ?? []);
  expect(modules).toContain("src/cli/commands/convert/index.ts");
  const unneeded = /^src\/(cli\/help\/|cli\/commands\/(?!convert\/)|(calibrate|export|fixed)\/)/;
  expect(modules.filter((path) => unneeded.test(path))).toEqual([]);
});

test.for([
  ["nodenext", "nodenext", ["consumer.mts", "consumer.cts"]],
  ["bundler", "esnext", ["consumer.mts"]],
])("the declarations compile in a strict consumer with %s resolution", async ([moduleResolution, module, files]) => {
  for (const file of files) cpSync(join(import.meta.dirname, "consumer.ts"), join(app, file));
  const strictness = { strict: true, exactOptionalPropertyTypes: true, noUncheckedIndexedAccess: true };
  const environment = { module, moduleResolution, target: "es2022", lib: ["es2022", "dom"], types: [] };
  // Only TypeScript's own lib files go unchecked.
  const compilerOptions = { ...strictness, ...environment, skipDefaultLibCheck: true, noEmit: true };
  writeFileSync(join(app, "tsconfig.json"), JSON.stringify({ compilerOptions, files }));
  const { stdout } = await run(app, process.execPath, [join(ROOT, "node_modules/typescript/bin/tsc"), "--listFiles"]);
  expect(stdout).toContain("thermistry/dist/types/src/export/index.d.ts");
  expect(stdout).not.toContain("@types/");
});

test("the schema accepts the example profiles, and rejects a misspelt field at any depth", () => {
  const accepts = new Ajv({ strictTuples: false }).compile(
    createRequire(join(app, "x.js"))("thermistry/profile.schema.json"),
  );
  const names = readdirSync(join(installed, "examples")).filter((name) => name.endsWith(".json"));
  expect(names).toContain("rig.json");
  for (const name of names) {
    expect(accepts(JSON.parse(read(installed, "examples", name))), JSON.stringify([name, accepts.errors])).toBe(true);
  }
  for (const field of ["channels", "column", "rangeC", "beta", "supplyVolts", "bits"]) {
    const misspelt = read(installed, "examples/rig.json").replace(`"${field}":`, `"${field}x":`);
    expect(accepts(JSON.parse(misspelt)), field).toBe(false);
  }
});
