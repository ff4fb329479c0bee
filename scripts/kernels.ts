// assembly/ → the binaries that the entries embed, and the one that is published.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ARENA_AT, ARENA_BYTES, LOG_OUTPUT_AT, LOG_OUTPUT_BYTES } from "../assembly/memory.js";
import { RELEASE_SECTION } from "../src/engine/release.js";

const PAGE_BYTES = 2 ** 16;

/** A hash of all that the binaries depend on. */
function hashOfSources(): string {
  const names = readdirSync("assembly", { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".ts"));
  const sources = names.sort().map((name) => join("assembly", name));
  const hash = createHash("sha256");
  for (const path of [...sources, "asconfig.json", "node_modules/assemblyscript/package.json"]) {
    hash.update(path).update(readFileSync(path));
  }
  return hash.digest("hex").slice(0, 12);
}

/** Compiling is slow, so a binary is kept under the hash of its sources. */
async function compile(entry: string, name: string, memoryBytes: number): Promise<Buffer> {
  const outFile = `build/${name}-${hashOfSources()}.wasm`;
  if (!existsSync(outFile)) {
    const { main: asc } = await import("assemblyscript/asc");
    const pages = String(Math.ceil(memoryBytes / PAGE_BYTES));
    const args = [entry, "--config", "asconfig.json", "--initialMemory", pages, "--outFile", outFile];
    const { error } = await asc(args, { stderr: process.stderr });
    if (error) throw error;
  }
  return readFileSync(outFile);
}

/** Section 0, its size, its name's size, its name and its text. A size below 128 takes one byte. */
function customSection(name: string, text: string): Buffer {
  const body = Buffer.from(name + text);
  if (body.length >= 127) throw new Error(`the section ${name} is too long`);
  return Buffer.concat([Buffer.of(0, 1 + body.length, name.length), body]);
}

function embed(name: string, binary: Buffer, release: string): void {
  const lines = [
    'import type { Binary } from "./instance.js";\n',
    `export const ${name.toUpperCase()}_BINARY: Binary = {`,
    `  release: ${JSON.stringify(release)},`,
    `  base64: "${binary.toString("base64")}",`,
    "};\n",
  ];
  writeFileSync(`src/engine/${name}-binary.generated.ts`, lines.join("\n"));
}

/** Returns the binary to publish. The main entry embeds the conversion kernels alone, to keep bundles small. */
export async function buildKernels(version: string): Promise<Buffer> {
  mkdirSync("build", { recursive: true });
  const whole = await compile("assembly/index.ts", "whole", LOG_OUTPUT_AT + LOG_OUTPUT_BYTES);
  const release = `${version}+${createHash("sha256").update(whole).digest("hex").slice(0, 12)}`;
  embed("whole", whole, release);
  embed("convert", await compile("assembly/convert/index.ts", "convert", ARENA_AT + ARENA_BYTES), release);
  return Buffer.concat([whole, customSection(RELEASE_SECTION, release)]);
}
