// src/web/ → dist/web/: a static page whose URLs are all relative.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { PAGE_POLICY } from "../src/cli/commands/web/policy.js";
import { bundle } from "./bundle.js";
import { NOTICES_FILE, notices, packagesOf } from "./notices.js";

export async function buildWeb(): Promise<void> {
  const bundled = await bundle({
    entryPoints: { main: "src/web/main.tsx", worker: "src/web/jobs/worker.ts", style: "src/web/styles/index.css" },
    outdir: "dist/web",
    platform: "browser",
    format: "iife",
    minify: true,
  });
  // A static host sends no policy of its own, so the page has it too.
  writeFileSync("dist/web/index.html", readFileSync("src/web/index.html", "utf8").replace("PAGE_POLICY", PAGE_POLICY));
  copyFileSync("src/web/icon.svg", "dist/web/icon.svg");
  writeFileSync(`dist/web/${NOTICES_FILE}`, notices(packagesOf(bundled)));
}
