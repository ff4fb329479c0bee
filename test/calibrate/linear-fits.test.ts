import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { leastSquares } from "../../src/numeric/least-squares.js";
import { minimax } from "../../src/numeric/minimax.js";

const powers = (x, count) => Array.from({ length: count }, (_, power) => x ** power);

test("least squares gives the textbook line, and 0 for a dependent column", () => {
  const rows = [1, 2, 3, 4].map((x) => [1, x, 2 * x]);
  expect(leastSquares(rows, [6, 5, 7, 10])).toEqual([expect.closeTo(3.5, 12), expect.closeTo(1.4, 12), 0]);
});

test("the best polynomial of lower degree misses x^12 by 2^-11, as Chebyshev showed", () => {
  const xs = Array.from({ length: 4093 }, (_, i) => Math.cos((Math.PI * i) / 4092));
  const { maxError } = minimax(
    xs.map((x) => powers(x, 12)),
    xs.map((x) => x ** 12),
  );
  expect(maxError * 2 ** 11).toBeCloseTo(1, 7);
});

test("separate pieces, which are no Haar system, are each fitted well enough", () => {
  // A line misses x² over a width w by w²/8, and the widest piece decides.
  const xs = Array.from({ length: 601 }, (_, i) => i / 100);
  const rows = xs.map((x) => (x < 2 ? [1, x, 0, 0] : [0, 0, 1, x]));
  const targets = xs.map((x) => x * x);
  expect(minimax(rows, targets).maxError).toBeCloseTo(2, 7);
});

/** By duality the optimum is the largest |u·b| / Σ|u| over the vectors u that annul some few rows. */
function optimumByEnumeration(rows, targets) {
  let optimum = 0;
  for (let mask = 1; mask < 2 ** rows.length; mask++) {
    const chosen = rows.map((_, i) => i).filter((i) => mask & (1 << i));
    if (chosen.length > rows[0].length + 1) continue;
    const padded = new Matrix([...rows[0].map((_, j) => chosen.map((i) => rows[i][j])), chosen.map(() => 0)]);
    const { diagonal, rightSingularVectors } = new SingularValueDecomposition(padded);
    if (diagonal.at(-1) > 1e-10) continue;
    const u = rightSingularVectors.getColumn(chosen.length - 1);
    const sum = (term) => u.reduce((total, value, k) => total + term(value, targets[chosen[k]]), 0);
    optimum = Math.max(optimum, Math.abs(sum((value, target) => value * target)) / sum(Math.abs));
  }
  return optimum;
}

test("minimax is optimal on small systems full of ties, zeros and repeats", () => {
  const small = fc.integer({ min: -2, max: 2 });
  const system = fc.array(fc.tuple(small, small, small, small), { minLength: 1, maxLength: 7, size: "max" });
  fc.assert(
    fc.property(system, (lines) => {
      const [rows, targets] = [lines.map((line) => line.slice(1)), lines.map((line) => line[0])];
      expect(minimax(rows, targets).maxError).toBeCloseTo(optimumByEnumeration(rows, targets), 6);
    }),
    { numRuns: 500 },
  );
});
