import type { Channel } from "../src/index.js";

/** The circuit of two published AVR routines: a Murata NTC to ground, a 4.75 kΩ pull-up and 12 bits. */
export const MURATA_CIRCUIT: Channel = {
  sensor: "NCP18XH103F03RB",
  circuit: { type: "divider", side: "low", fixedOhms: 4750 },
  input: { type: "counts", bits: 12 },
  rangeC: [-40, 125],
};
