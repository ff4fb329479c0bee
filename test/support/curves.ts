// Textbook formulas, apart from the code under test.

export const betaOhms = (celsius, r25 = 1e4, beta = 3950) =>
  r25 * Math.exp(beta * (1 / (celsius + 273.15) - 1 / 298.15));

export function platinumOhms(t, { r0 = 100, a = 3.9083e-3, b = -5.775e-7, c = -4.183e-12 } = {}) {
  return r0 * (1 + a * t + b * t * t + (t < 0 ? c * (t - 100) * t ** 3 : 0));
}

export function formulaC({ type, r25, beta, a, b, c, d }, ohms) {
  if (type === "beta") return 1 / (1 / 298.15 + Math.log(ohms / r25) / beta) - 273.15;
  const log = Math.log(ohms);
  return 1 / (a + b * log + (d === undefined ? c * log ** 3 : c * log ** 2 + d * log ** 3)) - 273.15;
}

export const steps = (from, to, step) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

/** Even noise from −1 to 1, by the Park-Miller generator. */
export function noise(seed) {
  let state = seed * 7919;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2 ** 30 - 1;
  };
}
