// What the page opens on. The log and the table are computed, and describe no real rig.
import { createConverter, type Profile } from "../../index.js";

const LOG_SECONDS = 900;
const LOOSE_PLUG_SECONDS = [520, 545];

export function exampleProfile(): Profile {
  return {
    version: 1,
    channels: {
      coolant: {
        column: "ch0",
        sensor: "NCP18XH103F03RB",
        circuit: { type: "divider", side: "low", fixedOhms: 4700, supplyVolts: 3.3 },
        input: { type: "counts", bits: 12 },
        rangeC: [-20, 110],
      },
      oil: {
        column: "ch1",
        sensor: "pt100",
        circuit: { type: "ratio", referenceOhms: 430 },
        input: { type: "counts", bits: 15 },
        rangeC: [-40, 200],
      },
    },
  };
}

/** An engine warms up until its thermostat opens, and a plug works loose for a while. */
export function exampleLog(): File {
  const [coolant, oil] = Object.values(exampleProfile().channels).map((each) =>
    createConverter(each, { engine: "js" }),
  );
  const rows = Array.from({ length: LOG_SECONDS }, (_, second) => {
    const noise = 1.5 * Math.sin(second * second);
    const rising = (riseC: number, lagSeconds: number): number => 19 + riseC * (1 - Math.exp(-second / lagSeconds));
    const coolantC = Math.min(rising(95, 230), 87 + 2.5 * Math.sin(second / 16));
    const isOpen = second >= LOOSE_PLUG_SECONDS[0] && second < LOOSE_PLUG_SECONDS[1];
    const counts = [isOpen ? 4095 : coolant.reading(coolantC) + noise, oil.reading(rising(104, 480)) - noise];
    return [second, ...counts.map(Math.round)].join();
  });
  return new File([`seconds,ch0,ch1\n${rows.join("\n")}\n`], "example.csv");
}

export function exampleTable(): string {
  const converter = createConverter({ sensor: "NCP18XH103F03RB", input: { type: "ohms" } }, { engine: "js" });
  const rows = Array.from({ length: 17 }, (_, i) => -35 + 10 * i).map(
    (celsius) => `${celsius}\t${(converter.reading(celsius) / 1000).toPrecision(5)}`,
  );
  return `T (°C)\tR (kΩ)\n${rows.join("\n")}\n`;
}
