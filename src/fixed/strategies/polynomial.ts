// One polynomial in the count, centred and stretched to fill 16 bits.
import { fitChain } from "./chain.js";
import type { Strategy } from "./job.js";

export const polynomial: Strategy = {
  degrees: [1, 7, 12],
  routines(job) {
    const lastX = job.units.length - 1;
    const factor = 2 ** (Math.clz32(lastX | 1) - 16);
    const input = { down: 0, factor, plus: -Math.ceil((lastX * factor) / 2) };
    const chain = fitChain(
      job,
      new Int16Array(lastX + 1).map((_, x) => x * factor + input.plus),
    );
    return chain ? [{ form: "polynomial", input, chain }] : [];
  },
};
