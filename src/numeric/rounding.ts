/** Three significant digits, never below the value, so that a bound in print is still a bound. */
export function roundedUp(value: number): string {
  const nearest = Number(value.toPrecision(3));
  const step = 10 ** (Math.floor(Math.log10(value)) - 2);
  return String(nearest >= value ? nearest : Number((nearest + step).toPrecision(3)));
}
