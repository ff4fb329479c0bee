import fc from "fast-check";
import { expect, test } from "vitest";
import { logsOf } from "../../src/numeric/logs.js";

test("a column's logarithms are those of Math.log, whether it drifts or jumps", () => {
  const factor = fc.oneof(
    { weight: 9, arbitrary: fc.double({ min: 0.97, max: 1.03, noNaN: true }) },
    { weight: 1, arbitrary: fc.double({ min: 0.01, max: 100, noNaN: true }) },
  );
  const property = fc.property(fc.array(factor, { maxLength: 100, size: "max" }), (factors) => {
    const ohms = new Float64Array(factors.length);
    for (const [i, each] of factors.entries()) ohms[i] = each * (ohms[i - 1] ?? 1e4);
    for (const [i, log] of logsOf(ohms).entries()) {
      const expected = Math.log(ohms[i]);
      expect(Math.abs(log - expected)).toBeLessThanOrEqual(2 * Number.EPSILON * Math.max(1, Math.abs(expected)));
    }
  });
  fc.assert(property);
});
