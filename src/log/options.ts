import { CONVERTER_OPTIONS, type ConverterOptions } from "../convert/options.js";
import { ENCODINGS, type Encoding } from "../read/encoding.js";
import type { DecimalMark } from "../read/numbers.js";
import type { Separator } from "../read/records.js";
import { DECIMAL_MARK, SEPARATOR, VOCABULARY } from "../settings/common-fields.js";
import { errorOf, invalidValue, type ThermistryError, unsupported } from "../settings/errors.js";
import { type Fields, FUNCTION, POSITION } from "../settings/field.js";
import { phrase, setting, type Vocabulary } from "../settings/phrase.js";
import { checkSettings } from "../settings/validate.js";

const TEXT_FORMATS = ["delimited", "jsonl", "labelled"] as const;
export type FormatName = (typeof TEXT_FORMATS)[number] | "raw";

const SAMPLE_TYPES = ["u8", "i8", "u16", "i16", "u24", "i24", "u32", "i32", "f32", "f64"] as const;
export type SampleType = (typeof SAMPLE_TYPES)[number];
/** Little-endian, or big-endian with `be`. */
export type RawType = SampleType | `${SampleType}be`;
const RAW_TYPES: readonly RawType[] = [...SAMPLE_TYPES, ...SAMPLE_TYPES.map((type) => `${type}be` as const)];

/** Each of these replaces a guess about the log's form. */
export interface FormOptions {
  /** `delimited` text, `jsonl`, `labelled` lines, or the sample type of a raw dump: `u16` is little-endian, `u16be` big-endian. */
  from?: (typeof TEXT_FORMATS)[number] | RawType;
  /** How many channels a raw dump interleaves. The default is 1. */
  rawChannels?: number;
  /** The length in bytes of a raw dump's header, which is left out. */
  skipBytes?: number;
  /** A space stands for aligned columns. */
  separator?: Separator;
  /** Of the log's numbers. */
  decimalMark?: DecimalMark;
  /** Of the log's text. */
  encoding?: Encoding;
  /** `false` where the log has no header. */
  header?: boolean;
  /** Counted from 1. */
  headerLine?: number;
  /** Where the data starts. The lines above it are copied. */
  dataLine?: number;
  /** `false` where a line end ends a row even inside quotes. */
  multiline?: boolean;
  /** What becomes of a row that may be damaged: by default it is converted, with a warning. */
  suspectRows?: "warn" | "invalid";
  /** `false` where the input only happens to start like gzip. */
  gzip?: boolean;
}

/** How to convert a log, and what to add to it. */
export interface LogOptions extends ConverterOptions, FormOptions {
  /** From 0 to 6; the default is 2. */
  decimals?: number;
  /** Adds a status column for each channel. */
  status?: boolean;
  /** Adds the resistance after each temperature. */
  ohms?: boolean;
  /** A header name or a number from 1, or two with a comma for a date and a time. The default is a guess. */
  timeColumn?: string | number;
  /** For the `trace`, of dates such as 03/04/26 where no other date settles it. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Adds a `trace` to `createLogConverter`'s summary, from which to draw the log. */
  trace?: boolean;
  /** Fails at the first fault. */
  strict?: boolean;
  /** Gets each channel's results in order, as for a chart. The arrays are copies, and may be kept. */
  onResults?(channel: string, temperatures: Float32Array | Float64Array, statuses: Uint8Array): void;
  /** Names the settings in the summary's warnings and hints, for a program that has its own names for them. */
  vocabulary?: Vocabulary;
}

/** @internal */
export const FORM_OPTIONS = {
  from: {
    kind: "choice",
    choices: [...TEXT_FORMATS, ...RAW_TYPES],
    labels: {
      delimited: "Delimited text",
      jsonl: "JSON Lines",
      labelled: "Labelled lines",
      ...Object.fromEntries(RAW_TYPES.map((type) => [type, `Raw ${type}`])),
    },
    label: "Form",
    help: `${TEXT_FORMATS.join(", ")}, or a raw little-endian dump of ${SAMPLE_TYPES.join(", ")}; u16be and the like are big-endian`,
    unset: "Detect",
    placeholder: "form",
  },
  separator: SEPARATOR,
  decimalMark: DECIMAL_MARK,
  encoding: {
    kind: "choice",
    choices: ENCODINGS,
    labels: Object.fromEntries(ENCODINGS.map((name) => [name, name])),
    label: "Encoding",
    help: ENCODINGS.join(", "),
    unset: "Detect",
  },
  header: { kind: "boolean", default: true, label: "Header", help: "no line has headings", unset: "Detect" },
  headerLine: { ...POSITION, label: "Header line", help: "the line with the headings", unset: "detect" },
  dataLine: { ...POSITION, label: "First data line", help: "the first row of data", unset: "detect" },
  rawChannels: {
    kind: "whole",
    min: 1,
    max: 4096,
    default: 1,
    label: "Raw channels",
    help: "channels interleaved in a raw dump",
  },
  skipBytes: {
    kind: "whole",
    min: 0,
    max: 2 ** 32 - 1,
    default: 0,
    label: "Raw header bytes",
    help: "the length of a raw dump's header",
  },
  multiline: {
    kind: "boolean",
    default: true,
    label: "Quoted cells span lines",
    help: "a line end ends a row even inside quotes",
  },
  suspectRows: {
    kind: "choice",
    choices: ["warn", "invalid"],
    labels: { warn: "Convert, and warn", invalid: "Are faults" },
    default: "warn",
    label: "Suspect rows",
    help: "warn or invalid, for rows that may be damaged",
    placeholder: "action",
  },
  gzip: { kind: "boolean", default: true, label: "Gzip", help: "the input only starts like gzip", unset: "Detect" },
} as const satisfies Fields<FormOptions>;

/** @internal */
export const OUTPUT_OPTIONS = {
  ...CONVERTER_OPTIONS,
  decimals: { kind: "whole", min: 0, max: 6, default: 2, label: "Decimals", help: "0 to 6" },
  status: { kind: "boolean", label: "Status columns", help: "add a status column for each channel" },
  ohms: { kind: "boolean", label: "Resistance columns", help: "add a column of resistance for each channel" },
  timeColumn: {
    kind: "column",
    prefersHeading: true,
    expected: "a heading, or a number counted from 1",
    label: "Time column",
    help: "for the plot and the times of faults; default: found by its look",
    placeholder: "name",
  },
  dateOrder: {
    kind: "choice",
    choices: ["dmy", "mdy", "ymd"],
    labels: { dmy: "Day, month, year", mdy: "Month, day, year", ymd: "Year, month, day" },
    label: "Date order",
    help: "dmy, mdy or ymd, for a plot of dates such as 03/04/26",
    unset: "Detect",
    placeholder: "order",
  },
  strict: { kind: "boolean", label: "Strict", help: "exit 1 at the first fault" },
  trace: { kind: "boolean", label: "Trace", help: "adds what a chart needs to the summary", flag: false },
  onResults: { ...FUNCTION, label: "On results", help: "gets each channel's results in order" },
  vocabulary: VOCABULARY,
} as const satisfies Fields<Omit<LogOptions, keyof FormOptions>>;

/** @internal */
export const LOG_OPTIONS = { ...OUTPUT_OPTIONS, ...FORM_OPTIONS } as const satisfies Fields<LogOptions>;

const RAW_ONLY = ["rawChannels", "skipBytes"] as const;
const TEXT_ONLY = ["separator", "decimalMark", "encoding", "header", "headerLine", "dataLine"] as const;

export const isRaw = (from: FormOptions["from"]): from is RawType => RAW_TYPES.includes(from as RawType);

function* contradictions(options: FormOptions): Generator<ThermistryError> {
  const { from, header, headerLine, dataLine } = options;
  for (const field of RAW_ONLY) {
    if (!isRaw(from) && options[field] !== undefined)
      yield unsupported(field, phrase`needs a sample type in ${setting("from")}, such as u16`);
  }
  if (headerLine !== undefined && header === false)
    yield unsupported("headerLine", phrase`contradicts ${setting("header")}, which says that there is none`);
  if (dataLine !== undefined && dataLine <= (headerLine ?? 0))
    yield invalidValue("dataLine", dataLine, "below the header");
  for (const field of TEXT_ONLY) {
    if (isRaw(from) && options[field] !== undefined) yield unsupported(field, "does not apply to a raw dump");
  }
}

export function checkLogOptions(given: LogOptions): LogOptions {
  const options = checkSettings<LogOptions>(LOG_OPTIONS, given);
  const faults = [...contradictions(options)].flatMap(({ issues }) => issues);
  if (faults.length > 0) throw errorOf(faults);
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
