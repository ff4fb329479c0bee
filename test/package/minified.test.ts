// Minifiers have bugs, and a user meets them only in production. Every entry must come out of each one unchanged.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { FORMS, REFUSALS } from "../log/forms.js";
import { EVERY_CHANNEL, NTC_12_BIT } from "../support/channels.js";
import { ROOT } from "../support/cli.js";
import { BUNDLERS } from "./bundlers.js";
import { run, useInstalledTarball } from "./installed.js";

const app = useInstalledTarball();
const SCRIPT = "every-entry.js";

function writeScript() {
  const refusals = Object.values(REFUSALS).map(([input, channels]) => ({ input, channels }));
  const cases = {
    channels: EVERY_CHANNEL.map(([, channel]) => channel),
    ntc: { ...NTC_12_BIT, rangeC: [0, 100] },
    logs: [...Object.values(FORMS), ...refusals],
    table: readFileSync(join(ROOT, "examples/ntc-table.csv"), "utf8"),
  };
  writeFileSync(join(app, "cases.json"), JSON.stringify(cases));
  writeFileSync(join(app, SCRIPT), readFileSync(join(import.meta.dirname, SCRIPT)));
}

const resultsOf = async (script) => (await run(app, process.execPath, [script, "cases.json"])).stdout.split("\n");
let unbundled = null;

test.for(Object.keys(BUNDLERS))("every entry gives the same results once %s has minified it", async (name) => {
  writeScript();
  unbundled ??= await resultsOf(SCRIPT);
  expect(unbundled.filter((line) => !line.startsWith("refused")).length).toBeGreaterThan(2 * EVERY_CHANNEL.length);
  await BUNDLERS[name](app, SCRIPT, join(app, name));
  expect(await resultsOf(join(name, "main.js"))).toEqual(unbundled);
});
