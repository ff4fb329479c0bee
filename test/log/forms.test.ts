import { describe, expect, test } from "vitest";
import { FORMS, REFUSALS } from "./forms.js";
import { run } from "./run.js";

const bytesOf = (text) => Buffer.from(text, "latin1");

/** Whole, cut in two at every byte, and a byte at a time. */
function everyCut(length) {
  const places = Array.from({ length }, (_, i) => i);
  return [[], ...places.map((at) => [at]), places];
}

describe.each(["wasm", "js"])("on the %s engine", (engine) => {
  test.each(Object.entries(FORMS))("%s converts, wherever it is cut", (_, { input, output, channels, options }) => {
    const whole = run(bytesOf(input), channels, { ...options, engine });
    expect(whole.error).toBeUndefined();
    expect(whole.text).toBe(output);
    for (const cuts of everyCut(input.length)) {
      expect(run(bytesOf(input), channels, { ...options, engine }, { cuts }), `cut at ${cuts}`).toEqual(whole);
    }
  });
});

test.each(Object.entries(REFUSALS))("%s is refused, wherever it is cut", (_, [input, channels, message]) => {
  const whole = run(bytesOf(input), channels);
  expect(whole.error).toMatch(message);
  for (const cuts of everyCut(input.length)) expect(run(bytesOf(input), channels, {}, { cuts })).toEqual(whole);
});
