// The steps before and after a routine.

/** x = count − first, held within the span so that no table is read out of bounds. */
export function fixedOffset(from: usize, to: usize, bytes: usize, first: i16, span: i16): void {
  const firsts = i16x8.splat(first);
  const spans = i16x8.splat(span);
  for (let i: usize = 0; i < bytes; i += 16) {
    v128.store(to + i, i16x8.min_u(i16x8.sub(v128.load(from + i), firsts), spans));
  }
}

/** to = (from >>> down) × factor + plus + (to & keep), wrapping. */
export function fixedAffine(from: usize, to: usize, bytes: usize, down: i32, factor: i16, plus: i16, keep: i16): void {
  const factors = i16x8.splat(factor);
  const pluses = i16x8.splat(plus);
  const keeps = i16x8.splat(keep);
  for (let i: usize = 0; i < bytes; i += 16) {
    const scaled = i16x8.mul(i16x8.shr_u(v128.load(from + i), down), factors);
    v128.store(to + i, i16x8.add(i16x8.add(scaled, pluses), v128.and(v128.load(to + i), keeps)));
  }
}

/**
 * to = (to >> down) × factor, or `below` or its complement where the count is outside first…last.
 * Adding `bias` to a count makes it signed; `first` and `last` already have it.
 */
export function fixedGuard(
  counts: usize,
  to: usize,
  bytes: usize,
  down: i32,
  factor: i16,
  bias: i16,
  first: i16,
  last: i16,
  below: i16,
): void {
  const factors = i16x8.splat(factor);
  const biases = i16x8.splat(bias);
  const firsts = i16x8.splat(first);
  const lasts = i16x8.splat(last);
  const belows = i16x8.splat(below);
  for (let i: usize = 0; i < bytes; i += 16) {
    const count = i16x8.add(v128.load(counts + i), biases);
    const isAbove = i16x8.gt_s(count, lasts);
    const isOutside = v128.or(isAbove, i16x8.gt_s(firsts, count));
    const result = i16x8.mul(i16x8.shr_s(v128.load(to + i), down), factors);
    v128.store(to + i, v128.bitselect(v128.xor(belows, isAbove), result, isOutside));
  }
}
