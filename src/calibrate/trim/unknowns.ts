// What a trim can solve for. Each is one number in a channel.
import { unsupported } from "../../model/errors.js";
import { sensorCurve } from "../../model/sensors/index.js";
import type { AnalogueSensor, Channel, Circuit, Sensor } from "../../model/types.js";
import { substitute } from "../../numeric/polynomial.js";
import { solveMonotonic } from "../../numeric/roots.js";

export type TrimUnknown = "offsetC" | "r25" | "r0" | "fixedOhms" | "seriesOhms";

/** A channel whose sensor is a curve, not a name. */
export type CurveChannel = Omit<Channel, "sensor"> & { sensor: Sensor };

export interface Unknown {
  /** Throws where the channel has no such setting. */
  read(channel: CurveChannel): number;
  write(channel: CurveChannel, value: number): CurveChannel;
  /** A larger change than this is more likely a wrong reading than a part's tolerance. */
  usualChange(before: number): number;
}

function analogueSensor({ sensor }: CurveChannel, name: TrimUnknown): AnalogueSensor {
  if (sensor.type !== "digital") return sensor;
  throw unsupported("solve", `cannot be ${name} for a digital sensor, which has only offsetC`);
}

function thermistorR25(channel: CurveChannel): number {
  const sensor = analogueSensor(channel, "r25");
  if (sensor.type === "platinum") throw unsupported("solve", "cannot be r25 for a platinum sensor; solve for r0");
  if (sensor.type === "beta") return sensor.r25;
  const { celsius, endOhms } = sensorCurve(sensor, channel.rangeC);
  const ohms = solveMonotonic(celsius, 25, ...endOhms);
  if (Math.abs(celsius(ohms) - 25) < 1e-6) return ohms;
  throw unsupported("solve", "cannot be r25, as the sensor's curve does not reach 25 °C");
}

/** The same curve with every resistance multiplied by `factor`. */
function scaled(sensor: Sensor, factor: number): Sensor {
  switch (sensor.type) {
    case "beta":
      return { ...sensor, r25: sensor.r25 * factor };
    case "table":
      return { ...sensor, points: sensor.points.map(([celsius, ohms]) => [celsius, ohms * factor]) };
    case "steinhart-hart-4": {
      const [a, b, c, d] = substitute([sensor.a, sensor.b, sensor.c, sensor.d], -Math.log(factor), 1);
      return { ...sensor, a, b, c, d };
    }
    case "steinhart-hart":
      // Shifting ln R inside the cube would need a squared term, which this form lacks.
      return { ...sensor, referenceOhms: (sensor.referenceOhms ?? 1) * factor };
    default:
      return sensor;
  }
}

const withCircuit = (channel: CurveChannel, fields: object): CurveChannel => ({
  ...channel,
  circuit: { type: "direct", ...channel.circuit, ...fields } as Circuit,
});

export const UNKNOWNS: Record<TrimUnknown, Unknown> = {
  offsetC: {
    read: ({ offsetC = 0 }) => offsetC,
    write: (channel, offsetC) => ({ ...channel, offsetC }),
    usualChange: () => 5,
  },
  r25: {
    read: thermistorR25,
    write: (channel, r25) => ({ ...channel, sensor: scaled(channel.sensor, r25 / thermistorR25(channel)) }),
    usualChange: (ohms) => 0.15 * ohms,
  },
  r0: {
    read(channel) {
      const sensor = analogueSensor(channel, "r0");
      if (sensor.type === "platinum") return sensor.r0;
      throw unsupported("solve", "can be r0 only for a platinum sensor; solve for r25");
    },
    write: (channel, r0) => ({ ...channel, sensor: { ...channel.sensor, r0 } as Sensor }),
    usualChange: (ohms) => 0.01 * ohms,
  },
  fixedOhms: {
    read({ circuit }) {
      if (circuit?.type === "ratio") return circuit.referenceOhms;
      if (circuit && "fixedOhms" in circuit) return circuit.fixedOhms;
      throw unsupported("solve", "can be fixedOhms only for a divider, bridge, ratio or astable circuit");
    },
    write: (channel, ohms) =>
      withCircuit(channel, channel.circuit?.type === "ratio" ? { referenceOhms: ohms } : { fixedOhms: ohms }),
    usualChange: (ohms) => 0.1 * ohms,
  },
  seriesOhms: {
    read(channel) {
      analogueSensor(channel, "seriesOhms");
      return channel.circuit?.seriesOhms ?? 0;
    },
    write: (channel, seriesOhms) => withCircuit(channel, { seriesOhms }),
    usualChange: (ohms) => Math.max(50, 0.1 * ohms),
  },
};
