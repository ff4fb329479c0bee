/** To as many digits as an f32 can use, unless more are asked for. */
export const rounded = (value: number, digits = 7): number => Number(value.toPrecision(digits));

/** With no exponent: G-code can take E for another word, and ESPHome for part of the unit. */
export const plain = (value: number): string =>
  value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 15 });
