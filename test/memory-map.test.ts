import { expect, test } from "vitest";
import * as memory from "../assembly/memory.js";
import { CONVERT_BINARY } from "../src/engine/convert-binary.generated.js";
import { loadWasm } from "../src/engine/instance.js";
import { WHOLE_BINARY } from "../src/engine/whole-binary.generated.js";

const map = { ...memory };
const regions = Object.keys(map)
  .filter((name) => name.endsWith("_AT"))
  .map((name) => ({ name, from: map[name], to: map[name] + map[name.replace(/AT$/, "BYTES")] }))
  .sort((a, b) => a.from - b.from);

test("every region has a size, and lies in the memory, clear of the others", () => {
  const [window, others] = [true, false].map((is) => regions.filter(({ name }) => (name === "WINDOW_AT") === is));
  expect(others.length).toBeGreaterThan(10);
  for (const [i, { name, from, to }] of others.entries()) {
    expect(to, name).toBeGreaterThan(from);
    expect(to, name).toBeLessThanOrEqual(others[i + 1]?.from ?? Infinity);
    expect(to, name).toBeLessThanOrEqual(loadWasm(/^LOG_/.test(name) ? WHOLE_BINARY : CONVERT_BINARY).bytes.length);
    // The window is divided among the conversion kernels, and fixed point takes the whole of it.
    const isInWindow = from < window[0].to;
    expect(isInWindow, name).toBe(!/^(LOG|ARENA)_/.test(name));
    if (isInWindow) expect(to, name).toBeLessThanOrEqual(window[0].to);
  }
});
