// Logs that other people recorded, against the temperatures that they worked out.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratch, thermistry } from "../support/cli.js";
import { sharedJson, sharedPath } from "../support/outside.js";

test.for(["wasm", "js"])("the six real logs convert as they are, on %s", (engine, context) => {
  const cases = sharedJson(context, "cases/logs.json");
  expect(cases).toHaveLength(6);
  for (const { file, rows, profile, matches, firstC, toleranceC } of cases) {
    const path = sharedPath(context, `data/logs/${file}`);
    const folder = scratch({ "profile.json": JSON.stringify(profile) });
    const { status, stdout, stderr } = thermistry([
      "convert",
      path,
      "--profile",
      join(folder, "profile.json"),
      "--json",
      "--engine",
      engine,
    ]);
    expect([status, JSON.parse(stderr).rows, JSON.parse(stderr).warnings], file).toEqual([0, rows, []]);

    const [before, after] = [readFileSync(path, "utf8"), stdout].map((text) => text.trimEnd().split(/\r?\n/));
    expect(after.map((line, i) => line.slice(0, before[i].length))).toEqual(before);
    const data = after.slice(-rows).map((line) => line.split(/[,\t]/));
    const errorsC = matches
      ? data.map((cells) => Number.parseFloat(cells.at(-1)) - cells[matches - 1])
      : [Number.parseFloat(data[0].at(-1)) - firstC];
    expect(Math.max(...errorsC.map(Math.abs)), file).toBeLessThanOrEqual(toleranceC);
  }
});
