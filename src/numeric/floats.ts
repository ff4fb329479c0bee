export const MAX_F32 = 3.4028234663852886e38;

/** The least f32 above an f32. */
export function nextF32(x: number): number {
  if (x === Infinity) return x;
  const float = Float32Array.of(x + 0);
  new Int32Array(float.buffer)[0] += x < 0 ? -1 : 1;
  return float[0];
}

/** The least float64 above x. */
export function nextF64(x: number): number {
  if (x === Infinity) return x;
  const float = Float64Array.of(x + 0);
  new BigInt64Array(float.buffer)[0] += x < 0 ? -1n : 1n;
  return float[0];
}
