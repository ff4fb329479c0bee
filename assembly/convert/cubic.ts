// Beta and Steinhart-Hart, in place on the logarithm L: scale / (L³ + c2·L² + c1·L + c0) + zero.
import { CURVE_TERMS } from "./layout";

export function cubic(program: usize, results: usize, bytes: usize): void {
  const c0 = v128.load(program, CURVE_TERMS);
  const c1 = v128.load(program, CURVE_TERMS + 16);
  const c2 = v128.load(program, CURVE_TERMS + 32);
  const scale = v128.load(program, CURVE_TERMS + 48);
  const zero = v128.load(program, CURVE_TERMS + 64);
  for (let at = results; at < results + bytes; at += 16) {
    const log = v128.load(at);
    const perKelvin = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(f32x4.add(log, c2), log), c1), log), c0);
    v128.store(at, f32x4.add(f32x4.div(scale, perKelvin), zero));
  }
}
