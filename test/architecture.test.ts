import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const files = ["src", "assembly"].flatMap((folder) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => /\.tsx?$/.test(name))
    .map((name) => join(folder, name)),
);

const imports = new Map(
  files.map((file) => {
    const names = ts
      .preProcessFile(readFileSync(join(ROOT, file), "utf8"))
      .importedFiles.map(({ fileName }) => fileName);
    const resolve = (name) => {
      const path = relative(".", join(dirname(file), name)).replace(/(\.js)?$/, ".ts");
      return files.includes(`${path}x`) ? `${path}x` : path;
    };
    return [file, names.map((name) => (name.startsWith(".") ? resolve(name) : name))];
  }),
);

const ENTRY = /^src\/(?:(?:log|calibrate|fixed|export)\/)?index\.ts$/;

test("imports go the way that docs/architecture.md shows", () => {
  const rows = readFileSync(join(ROOT, "docs/architecture.md"), "utf8").matchAll(
    /^\| `(?:src\/)?([\w/]+)` +\|.*\|(.*)\|$/gm,
  );
  const allowed = Object.fromEntries(
    [...rows].map(([, layer, cell]) => [layer, [layer, ...(cell.match(/[\w/]+/g) ?? [])]]),
  );
  const layers = Object.keys(allowed).sort((a, b) => b.length - a.length);
  const layerOf = (file) => layers.find((layer) => file.replace(/^src\//, "").startsWith(`${layer}/`));
  const isAllowed = (file, name) => {
    const layer = layerOf(file);
    if (name.startsWith("node:")) return layer === "cli";
    if (!imports.has(name)) return true;
    if (ENTRY.test(file)) return !["cli", "web", "jobs"].includes(layerOf(name));
    if (ENTRY.test(name) && allowed[layer].includes("entries")) return true;
    if (["settings", "read/units"].includes(layerOf(name)) && !["assembly", "numeric", "read/units"].includes(layer))
      return true;
    return allowed[layer].includes(layerOf(name));
  };
  const wrong = [...imports].flatMap(([file, names]) =>
    names.filter((name) => !isAllowed(file, name)).map((name) => `${file} → ${name}`),
  );
  expect(imports.get("src/convert/converter.ts")).toContain("src/model/channel.ts");
  expect(wrong).toEqual([]);
  for (const face of ["cli", "web"]) {
    expect(allowed[face].filter((layer) => !/^(entries|jobs|read(\/\w+)?)$/.test(layer))).toEqual([face]);
  }
});

test("no import is part of a cycle", () => {
  const finished = new Set();
  const cycles = [];
  const visit = (file, path) => {
    if (path.includes(file)) cycles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!finished.has(file)) {
      for (const name of imports.get(file) ?? []) visit(name, [...path, file]);
      finished.add(file);
    }
  };
  for (const file of files) visit(file, []);
  expect(cycles).toEqual([]);
});
