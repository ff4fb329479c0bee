// What a sensor's names say of the printer's heater that it is on. A curve on the wrong heater gives a wrong temperature.

export const MARLIN_SLOTS = [
  ...Array.from({ length: 8 }, (_, number) => `hotend${number}`),
  "bed",
  "chamber",
  "cooler",
  "probe",
  "board",
  "redundant",
];

export interface NamedHeater {
  /** One of MARLIN_SLOTS. */
  slot: string;
  /** The name is the slot's own, and no other name speaks against it. */
  isCertain: boolean;
}

const FIRST_HOTEND = /^(hotend|extruder|nozzle)$/;
/** Boards count from 0 and most people from 1, so the number is only a guess. */
const HOTEND = /(?:^|_)(?:(?:hot_?end|extruder|nozzle)(?:_?([0-7]))?|(?:e|t|he|tool)_?([0-7]))(?:temp)?(?:_|$)/;
const BED = /(?:^|_)(?:(?:hot|heat|heated|print)?bed|build_?plate)(?:temp)?(?:\d|_|$)/;
const CHAMBER = /chamber|enclosure/;

function heatersIn(name: string): NamedHeater[] {
  if (MARLIN_SLOTS.includes(name)) return [{ slot: name, isCertain: true }];
  if (FIRST_HOTEND.test(name)) return [{ slot: "hotend0", isCertain: true }];
  const hotend = HOTEND.exec(name);
  const slots = [
    BED.test(name) && "bed",
    CHAMBER.test(name) && "chamber",
    hotend && `hotend${hotend[1] ?? hotend[2] ?? 0}`,
  ];
  return slots.flatMap((slot) => (slot ? [{ slot, isCertain: false }] : []));
}

/** The names are lower-case words with underscores between them. Where they disagree, the first has its way. */
export function heaterNamed(names: readonly string[]): NamedHeater | undefined {
  const heaters = names.flatMap(heatersIn);
  if (heaters.length === 0) return undefined;
  const [{ slot }] = heaters;
  return { slot, isCertain: heaters.every((each) => each.slot === slot) && heaters.some((each) => each.isCertain) };
}

/** Counted from 0. Undefined for any other slot. */
export const hotendNumber = (slot = ""): number | undefined =>
  slot.startsWith("hotend") ? Number(slot.at(-1)) : undefined;

export const isHeated = (slot = ""): boolean => /^(hotend|bed|chamber)/.test(slot);
