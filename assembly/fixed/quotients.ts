// Routines with a division, which SIMD lacks for integers. A zero divisor gives a zero quotient, as in JS.

/** `constants` holds the fields of RationalRoutine as i32, in their order there. */
export function fixedRational(from: usize, to: usize, bytes: usize, constants: usize): void {
  for (let i: usize = 0; i < bytes; i += 2) {
    const n = i32(load<u16>(from + i)) >> load<i32>(constants, 0);
    const top = ((load<i32>(constants, 4) * n) >> load<i32>(constants, 8)) + load<i32>(constants, 12);
    const curve = n * (load<i32>(constants, 16) + load<i32>(constants, 20) * n);
    const bottom: u32 = (curve >> load<i32>(constants, 24)) + load<i32>(constants, 28);
    const quotient: i32 = bottom ? u32(abs(top) << load<i32>(constants, 32)) / bottom : 0;
    const line = ((load<i32>(constants, 36) * n) >> load<i32>(constants, 40)) - load<i32>(constants, 44);
    store<i16>(to + i, (quotient ^ ~(top >> 31)) - line);
  }
}

/** base − gain × z / (pole + z), rounded towards `base`. gain × z must be above −2^31. */
export function fixedInverse(from: usize, to: usize, bytes: usize, gain: i32, pole: i32, base: i32): void {
  for (let i: usize = 0; i < bytes; i += 2) {
    const z: i32 = load<i16>(from + i);
    store<i16>(to + i, base - (pole + z ? (gain * z) / (pole + z) : 0));
  }
}
