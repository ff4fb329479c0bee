// The fields of each type of input. src/model/transfer.ts has what they do.
import { type Fields, NUMBER, type OfType, OHMS, POSITIVE, type VariantType, VOLTS } from "./field.js";
import { MAX_TABLE_POINTS } from "./sensor-fields.js";
import type { Input } from "./types.js";

const BITS = { kind: "whole", min: 1, max: 32, help: "of the ADC or timer" } as const;
const SCALE = {
  label: "A reading of 1 is",
  subject: "The scale",
  help: "0.001 reads millivolts; 1000 reads kΩ",
  default: 1,
  placeholder: "factor",
} as const;

export const INPUT_TYPES: { [Type in Input["type"]]: VariantType<Fields<OfType<Input, Type>>> } = {
  counts: {
    label: "ADC counts",
    help: "an ADC's counts",
    fields: {
      bits: { ...BITS, label: "Bits", required: true },
      signed: { kind: "boolean", label: "Signed", help: "the counts are two's complement", folded: true },
      fullScale: {
        ...POSITIVE,
        label: "Full scale",
        help: "the count for the whole reference; without it, 2^bits, or half that if signed",
        unset: "from the bits",
        placeholder: "count",
        folded: true,
      },
      referenceVolts: {
        ...VOLTS,
        label: "ADC reference",
        help: "the ADC's own reference; without it the ADC is ratiometric",
        unset: "ratiometric",
      },
      correction: {
        kind: "list",
        of: {
          kind: "pair",
          of: [NUMBER, { ...NUMBER, unit: "volts" }],
          expected: "a pair of numbers: count, then volts",
        },
        min: 2,
        max: MAX_TABLE_POINTS,
        label: "Correction (count, V)",
        help: "what a non-linear ADC really measures",
        unset: "none",
        placeholder: "count:volts,…",
        folded: true,
      },
      shift: {
        kind: "whole",
        min: 0,
        max: 31,
        label: "Count starts at bit",
        subject: "The count's first bit",
        help: "the reading is a register word, whose count starts at this bit",
        unset: "no word",
        placeholder: "bit",
        folded: true,
      },
      faultMask: {
        kind: "whole",
        min: 0,
        max: 2 ** 32 - 1,
        isMask: true,
        label: "Fault bits",
        help: "a word with any of these bits set is invalid, such as 0x1",
        unset: "none",
        placeholder: "bits",
        folded: true,
      },
      swapBytes: {
        kind: "boolean",
        label: "Low byte first",
        help: "the count or word has its low byte first, as in a CAN frame's text",
        folded: true,
      },
      oversample: {
        kind: "whole",
        min: 1,
        max: 2 ** 16,
        label: "Conversions summed",
        help: "the reading is the sum of this many conversions",
        default: 1,
        folded: true,
      },
    },
  },
  volts: { label: "Volts", help: "voltages", fields: { scale: { ...VOLTS, ...SCALE } } },
  ohms: { label: "Ohms", help: "resistances", fields: { scale: { ...OHMS, ...SCALE } } },
  hertz: { label: "Frequency", help: "a 555 timer's frequency", fields: {} },
  ticks: {
    label: "Timer ticks in a period",
    help: "a 555 timer's period, in ticks of a clock",
    fields: {
      clockHz: {
        ...POSITIVE,
        unit: "hertz",
        label: "Timer clock",
        help: "the timer's clock, for ticks",
        exports: "beyond-divider",
        required: true,
      },
      bits: { ...BITS, label: "Timer bits", unset: "no limit" },
    },
  },
  celsius: {
    label: "A thermocouple chip's °C",
    help: "a thermocouple chip's own straight-line temperatures",
    fields: {
      voltsPerC: {
        ...VOLTS,
        label: "Chip's slope, per °C",
        help: "the slope that a thermocouple chip assumes, such as 41.276uV",
        exports: "not-a-resistance",
        required: true,
      },
    },
  },
};
