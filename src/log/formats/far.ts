// Whether a reading is far from its neighbours, and whether it was cut short.

/** A reading is far where it is further from every neighbour than all three of these. */
const FAR_STEPS = 3;
const FAR_SHARE = 0.02;
const FAR_LAST_DIGITS = 4;

const digitsIn = (text: string): number => text.replace(/[^\da-f]/gi, "").length;

export const hasFewerDigits = (text: string, other: string): boolean => digitsIn(text) < digitsIn(other);

/** What a step in the last digit is worth. */
export function lastDigitOf(text: string): number {
  const [, decimals = "", exponent = 0] = /[.,](\d*)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}

/** `share` is of the neighbours' size. Unlike the mean step between them, the median is not moved by one fault. */
export function isFar(value: number, neighbours: readonly number[], lastDigit: number, share = FAR_SHARE): boolean {
  const distance = Math.min(...neighbours.map((other) => Math.abs(value - other)));
  const steps = neighbours.slice(1).map((other, i) => Math.abs(other - neighbours[i]));
  const step = steps.sort((a, b) => a - b)[(steps.length - 1) >> 1] ?? 0;
  const smallest = Math.min(...neighbours.map(Math.abs));
  // A lost digit divides by ten, which stands out from any noise.
  const standsOut = distance > Math.max(FAR_STEPS * step, share * smallest) || Math.abs(value) < smallest / 4;
  return distance > FAR_LAST_DIGITS * lastDigit && standsOut;
}

/** For a reading at which its row ends early. `usualText` is the last neighbour's. */
export function isCut(reading: number, text: string, neighbours: readonly number[], usualText: string): boolean {
  // 109 after 109.73 is within 2 %, and still two degrees off.
  const share = usualText.startsWith(text) ? 0 : FAR_SHARE;
  return hasFewerDigits(text, usualText) && isFar(reading, neighbours, lastDigitOf(usualText), share);
}
