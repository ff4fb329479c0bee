// Reading → u and v, whose ratio is the resistance. T is the type of the readings, f32 or i32.
import { HEAT, HEAT_LOAD, OK_BELOW, OK_FROM, U_HIGH, U_LOW, V_HIGH, V_LOW, V_PER_X } from "./layout";

export class Circuit {
  @inline static asFloats<T>(readings: v128): v128 {
    return isFloat<T>() ? readings : f32x4.convert_i32x4_s(readings);
  }

  @inline static reading<T>(at: usize): v128 {
    return Circuit.asFloats<T>(v128.load(at));
  }

  @inline static u(x: v128, high: v128, low: v128): v128 {
    return f32x4.sub(f32x4.sub(x, high), low);
  }

  @inline static v(x: v128, perX: v128, high: v128, low: v128): v128 {
    return f32x4.sub(f32x4.sub(high, f32x4.mul(x, perX)), low);
  }

  /** All ones, which is a NaN, where the reading is outside the range. A NaN reading needs no help. */
  @inline static faults(x: v128, okFrom: v128, okBelow: v128): v128 {
    return v128.or(f32x4.lt(x, okFrom), f32x4.le(okBelow, x));
  }
}

/** Writes |u|, with NaN for a fault, and |v|. The two always have the same sign. */
export function sides<T>(program: usize, readings: usize, us: usize, vs: usize, bytes: usize): void {
  const okFrom = v128.load(program, OK_FROM);
  const okBelow = v128.load(program, OK_BELOW);
  const uHigh = v128.load(program, U_HIGH);
  const uLow = v128.load(program, U_LOW);
  const vPerX = v128.load(program, V_PER_X);
  const vHigh = v128.load(program, V_HIGH);
  const vLow = v128.load(program, V_LOW);
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = Circuit.reading<T>(readings + i);
    v128.store(us + i, v128.or(f32x4.abs(Circuit.u(x, uHigh, uLow)), Circuit.faults(x, okFrom, okBelow)));
    v128.store(vs + i, f32x4.abs(Circuit.v(x, vPerX, vHigh, vLow)));
  }
}

export function removeSelfHeating(program: usize, us: usize, vs: usize, results: usize, bytes: usize): void {
  const heat = v128.load(program, HEAT);
  const load = v128.load(program, HEAT_LOAD);
  for (let i: usize = 0; i < bytes; i += 16) {
    const u = v128.load(us + i);
    const v = v128.load(vs + i);
    const whole = f32x4.add(f32x4.mul(load, u), v);
    const rise = f32x4.mul(f32x4.mul(heat, f32x4.div(u, whole)), f32x4.div(v, whole));
    v128.store(results + i, f32x4.sub(v128.load(results + i), rise));
  }
}
