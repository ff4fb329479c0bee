// src/web/ → dist/web/: a static page whose URLs are all relative.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { bundleAsync } from "lightningcss";
import { PAGE_POLICY } from "../src/cli/commands/web/policy.js";
import { bundle } from "./bundle.js";
import { CREDIT_COMMENT, NOTICES_FILE, notices, packagesOf } from "./notices.js";

const bundleScript = (input: string, name: string): Promise<string[]> =>
  bundle({
    input,
    platform: "browser",
    output: { file: `dist/web/${name}`, format: "iife", strict: true, codeSplitting: false, minify: true },
  });

async function bundleStyles(): Promise<string> {
  const { code } = await bundleAsync({
    filename: resolve("src/web/styles/index.css"),
    resolver: { resolve: (name, from) => createRequire(from).resolve(name) },
    minify: true,
  });
  return `${CREDIT_COMMENT}\n${code}`;
}

export async function buildWeb(): Promise<void> {
  const bundled = [
    ...(await bundleScript("src/web/main.tsx", "main.js")),
    ...(await bundleScript("src/web/jobs/worker.ts", "worker.js")),
  ];
  writeFileSync("dist/web/style.css", await bundleStyles());
  // A static host sends no policy of its own, so the page has it too.
  writeFileSync("dist/web/index.html", readFileSync("src/web/index.html", "utf8").replace("PAGE_POLICY", PAGE_POLICY));
  copyFileSync("src/web/icon.svg", "dist/web/icon.svg");
  writeFileSync(`dist/web/${NOTICES_FILE}`, notices(packagesOf(bundled)));
}
