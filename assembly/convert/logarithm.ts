// ln(u/v) with one division. With k ≈ log2(u/v) from the exponents, w = v·2^k and s = (u − w)/(u + w):
//   ln(u/v) = k·ln 2 + 2·atanh(s), where |s| < 0.201.
// The result is that logarithm divided by the series' last coefficient, which the next stage takes back.

import { SCRATCH_AT } from "../memory";
import { Circuit } from "./circuit";
import { LOG_TERMS, OK_BELOW, OK_FROM, U_HIGH, U_LOW, V_HIGH, V_LOW, V_PER_X } from "./layout";

function reduce<T>(program: usize, readings: usize, results: usize, bytes: usize): void {
  const okFrom = v128.load(program, OK_FROM);
  const okBelow = v128.load(program, OK_BELOW);
  const uHigh = v128.load(program, U_HIGH);
  const uLow = v128.load(program, U_LOW);
  const vPerX = v128.load(program, V_PER_X);
  const vHigh = v128.load(program, V_HIGH);
  const vLow = v128.load(program, V_LOW);
  const halfExponent = v128.load(program, LOG_TERMS);
  const exponentMask = v128.load(program, LOG_TERMS + 16);
  for (let i: usize = 0; i < bytes; i += 16) {
    const x = Circuit.reading<T>(readings + i);
    const u = Circuit.u(x, uHigh, uLow);
    const v = Circuit.v(x, vPerX, vHigh, vLow);
    // A float's bits are its log2 to within 0.087, and equal signs cancel.
    const exponent = v128.and(i32x4.add(i32x4.sub(u, v), halfExponent), exponentMask);
    const w = i32x4.add(v, exponent);
    const s = f32x4.div(f32x4.sub(u, w), f32x4.add(u, w));
    v128.store(results + i, v128.or(s, Circuit.faults(x, okFrom, okBelow)));
    v128.store(i, exponent, SCRATCH_AT);
  }
}

function series(program: usize, results: usize, bytes: usize): void {
  const perExponent = v128.load(program, LOG_TERMS + 32);
  const first = v128.load(program, LOG_TERMS + 48);
  const third = v128.load(program, LOG_TERMS + 64);
  for (let i: usize = 0; i < bytes; i += 16) {
    const s = v128.load(results + i);
    const square = f32x4.mul(s, s);
    const atanh = f32x4.mul(f32x4.add(f32x4.mul(f32x4.add(square, third), square), first), s);
    const whole = f32x4.mul(f32x4.convert_i32x4_s(v128.load(i, SCRATCH_AT)), perExponent);
    v128.store(results + i, f32x4.add(atanh, whole));
  }
}

export function logarithm<T>(program: usize, readings: usize, results: usize, bytes: usize): void {
  reduce<T>(program, readings, results, bytes);
  series(program, results, bytes);
}
