// Runs the examples of README.md and docs/*.md against the installed tarball, and checks their relative links.
//
// Each page gets a folder with a copy of examples/, where `thermistry` and `npx thermistry` work. Its `sh` blocks
// (bash -e -o pipefail) and `js` blocks (each an ES module of its own) run there in order, and must exit with 0.
// Its `ts` blocks must compile, strictly.
// A comment on the line before a block, which the rendered page does not show, changes that:
//
//   <!-- output -->           This `text` block is the standard output of the example directly above it.
//   <!-- stderr -->           The same for standard error. An example may have both.
//                             In either, a line of just … stands for any lines, and … at a line's end for the rest of
//                             that line. Spaces at line ends do not count.
//   <!-- file: rig.json -->   This block, in any language, is saved under that name and not run.
//   <!-- not run: REASON -->  For what cannot run here: npm install, npm test, benchmarks and servers.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, test } from "vitest";
import { run, useInstalledTarball, userEnvironment } from "./package/installed.js";
import { anchorsOf, blocksOf, relativeLinksOf } from "./package/markdown.js";
import { NO_CERTIFICATES, ROOT } from "./support/cli.js";

const DOCS = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
const PAGES = ["README.md", ...DOCS.map((name) => `docs/${name}`)];
const TSC = [join(ROOT, "node_modules/typescript/bin/tsc"), "--strict", "--noEmit", "--skipLibCheck"];
const RUNNERS = { sh: ["bash", "-e", "-o", "pipefail"], js: [process.execPath], ts: [process.execPath, ...TSC] };
const STREAMS = { output: "stdout", stderr: "stderr" };
/** Examples under these names would escape the test. */
const OTHER_NAMES = ["bash", "shell", "console", "javascript", "mjs", "cjs", "typescript"];

const app = useInstalledTarball();
const read = (path) => readFileSync(join(ROOT, path), "utf8");

function expectPrinted(printed, shown, place) {
  const tidy = (text) => `${text.replace(/[ \r]+$/gm, "").trimEnd()}\n`;
  const parts = tidy(shown).split(/^…\n/m);
  if (parts.length === 1) return expect(tidy(printed), place).toBe(parts[0]);
  const literals = parts.map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replace(/ …$/gm, ".*"));
  expect(tidy(printed), place).toMatch(new RegExp(`^${literals.join("(?:.*\\n)*?")}$`));
}

function runExample(folder, { line, language, code }, place) {
  const env = { ...userEnvironment(), ...NO_CERTIFICATES, npm_config_offline: "true" };
  env.PATH = [join(app, "node_modules/.bin"), env.PATH].join(delimiter);
  const script = `.line-${line}.${language}`;
  // npx takes a second to find the same command. tarball.test.ts runs it.
  writeFileSync(join(folder, script), code.replaceAll("npx thermistry", "thermistry"));
  const [command, ...flags] = RUNNERS[language];
  return run(folder, command, [...flags, script], env).catch(({ message }) => expect.fail(`${place}: ${message}`));
}

describe.each(PAGES)("%s", (page) => {
  const markdown = read(page);
  const blocks = blocksOf(markdown);

  test("has examples that run, and print what it shows", async () => {
    expect(markdown.match(/^ *(```|~~~)/gm) ?? [], "fences that were understood").toHaveLength(2 * blocks.length);
    const folder = join(app, page);
    cpSync(join(ROOT, "examples"), join(folder, "examples"), { recursive: true });
    let printed = null;
    for (const block of blocks) {
      const { mark, language, code } = block;
      const place = `${page}:${block.line}`;
      expect(mark, place).toMatch(/^(|output|stderr|file: \S+|not run: .+)$/);
      expect(OTHER_NAMES, `${place} must be sh, js or ts`).not.toContain(language);
      if (mark in STREAMS) {
        expect(printed && block.isAdjacent, `${place} must directly follow an example that runs`).toBe(true);
        expectPrinted(printed[STREAMS[mark]], code, place);
        continue;
      }
      if (mark.startsWith("file: ")) writeFileSync(join(folder, mark.slice("file: ".length)), code);
      printed = mark === "" && language in RUNNERS ? await runExample(folder, block, place) : null;
    }
  });

  test("has no broken link", () => {
    const broken = relativeLinksOf(markdown).filter((link) => {
      const [path, anchor] = decodeURI(link).split("#");
      const target = path ? join(dirname(page), path) : page;
      if (!existsSync(join(ROOT, target))) return true;
      return anchor && target.endsWith(".md") && !anchorsOf(read(target)).includes(anchor);
    });
    expect(broken).toEqual([]);
  });
});
