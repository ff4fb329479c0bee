// Fixed point to decimal text: v / 2^f = v × 5^d / 2^(f − d) / 10^d, and v × 5^16 fits in 64 bits.

/**
 * Writes each value with a space before it, backwards from `end`, and returns where the text starts.
 * `decimals` is at most `fractionBits`. `signBit` is 0x8000 for signed values, and otherwise 0.
 */
export function fixedDecimal(
  from: usize,
  end: usize,
  bytes: usize,
  signBit: i32,
  fractionBits: i32,
  decimals: i32,
): usize {
  let power: u64 = 1;
  for (let i = 0; i < decimals; i++) power *= 5;
  const shift: u64 = fractionBits - decimals;
  while (bytes) {
    bytes -= 2;
    const value = (load<u16>(from + bytes) ^ signBit) - signBit;
    let rest = (u64(abs(value)) * power + ((u64(1) << shift) >> 1)) >> shift;
    const isNegative = value < 0 && rest != 0;
    for (let place = -decimals; place <= 0 || rest; rest /= 10) {
      store<u8>(--end, 0x30 + u32(rest % 10));
      if (++place == 0) store<u8>(--end, 0x2e);
    }
    if (isNegative) store<u8>(--end, 0x2d);
    store<u8>(--end, 0x20);
  }
  return end;
}
