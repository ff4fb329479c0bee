// src/web/ → dist/web/: a static page whose URLs are all relative.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { PAGE_POLICY } from "../src/cli/web/policy.js";

/** The page carries other people's code, so it carries their licences. */
function licencesOf(inputPaths: string[]): string {
  const folders = new Set(inputPaths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [".", ...[...folders].sort()].map((folder) => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, "utf8") : ""}`;
  });
  return notices.join(`\n${"-".repeat(80)}\n`);
}

export async function buildWeb(): Promise<void> {
  const { metafile } = await build({
    entryPoints: { main: "src/web/main.ts", worker: "src/web/jobs/worker.ts", style: "src/web/styles/index.css" },
    outdir: "dist/web",
    bundle: true,
    minify: true,
    metafile: true,
    format: "iife",
    target: "es2022",
  });
  // A static host sends no policy of its own, so the page has it too.
  writeFileSync("dist/web/index.html", readFileSync("src/web/index.html", "utf8").replace("PAGE_POLICY", PAGE_POLICY));
  copyFileSync("src/web/icon.svg", "dist/web/icon.svg");
  writeFileSync("dist/web/licences.txt", licencesOf(Object.keys(metafile.inputs)));
}
