// The forms of log that are timed. Each says how it differs from a clean CSV of a time and four channels.
import { NTC } from "../convert/works.js";
import {
  CHANNELS,
  COLUMNS,
  celsiusOf,
  chance,
  countAt,
  FULL_SCALE,
  ohmsOf,
  ROWS_A_DAY,
  SUPPLY_VOLTS,
  shareAt,
} from "./signal.js";

/** Stands in a row for its date. */
export const DATE = "@";

export interface Form {
  /** "" for none. */
  header: string;
  /** The row's text, with any comment lines before it. Of a raw dump, the start of the row that it becomes. */
  row(row: number): string;
  date(day: Date): string;
  lineEnd: string;
  encoding: "utf8" | "utf16le" | "u16";
  /** Run in the folder of outputs, where `profile` is profile.json. */
  flags: string;
  profile?: object;
  /** The numbers that the row should gain. A fault has none. */
  added(row: number): number[];
  toleranceC: number;
}

const SENSOR = `--coefficients ${NTC.a},${NTC.b},${NTC.c} --pull-up 10k --range=-40:125`;
const COUNTS = `${SENSOR} --bits 12 --columns ${COLUMNS}`;
const VOLTS = `${SENSOR} --input volts --supply-volts ${SUPPLY_VOLTS} --columns ${COLUMNS}`;

const CLOCKS = Array.from({ length: ROWS_A_DAY }, (_, second) =>
  [second / 3600, (second / 60) % 60, second % 60].map((part) => String(Math.floor(part)).padStart(2, "0")).join(":"),
);
const clock = (row: number): string => CLOCKS[row % ROWS_A_DAY];
const fineClock = (row: number): string => `${clock(row)}.${String(Math.floor(40 * chance(row, 4))).padStart(3, "0")}`;
const stamp = (row: number): string => `${DATE}T${fineClock(row)}Z`;
const counts = (row: number): number[] => CHANNELS.map((channel) => countAt(row, channel));
const shares = (row: number): number[] => counts(row).map((count) => count / FULL_SCALE);
const exactVolts = (row: number): number[] => CHANNELS.map((channel) => SUPPLY_VOLTS * shareAt(row, channel));
const volts = (row: number): string[] => exactVolts(row).map((value) => value.toFixed(5));
const celsiusOfVolts = (value: number | string): number => celsiusOf(Number(value) / SUPPLY_VOLTS);

const counted: Form = {
  header: `time,${COLUMNS}`,
  row: (row) => `${stamp(row)},${counts(row)}`,
  date: (day) => day.toISOString().slice(0, 10),
  lineEnd: "\n",
  encoding: "utf8",
  flags: COUNTS,
  added: (row) => shares(row).map(celsiusOf),
  toleranceC: 0.006,
};

export const CLEAN = {
  counts: counted,
  volts: {
    ...counted,
    row: (row) => `${stamp(row)},${volts(row)}`,
    flags: VOLTS,
    added: (row) => volts(row).map(celsiusOfVolts),
  },
} satisfies Record<string, Form>;

/** The ways in which spreadsheets and other systems write the same table. */
export function dialectsOf(clean: Form): Record<string, Form> {
  const respelt = (spell: (cells: string[]) => string): Form => ({
    ...clean,
    header: spell(clean.header.split(",")),
    row: (row) => spell(clean.row(row).split(",")),
  });
  const faultyChannel = (row: number): number => Math.floor(100 * chance(row, 5));
  const fault = (row: number): string => ["0", "4095", "", "NaN"][Math.floor(4 * chance(row, 6))];
  return {
    CRLF: { ...clean, lineEnd: "\r\n" },
    "semicolons, decimal commas": respelt(([time, ...cells]) => `${time};${cells.join(";").replaceAll(".", ",")}`),
    "every field quoted": respelt((cells) => `"${cells.join('","')}"`),
    "1 % faults": {
      ...clean,
      row: (row) =>
        String(
          clean
            .row(row)
            .split(",")
            .map((cell, i) => (i - 1 === faultyChannel(row) ? fault(row) : cell)),
        ),
      added: (row) => clean.added(row).filter((_, channel) => channel !== faultyChannel(row)),
    },
  };
}

const AVERAGED = 16;
function averaged(row: number, channel: number): number {
  const length = Math.min(AVERAGED, row + 1);
  let sum = 0;
  for (let back = 0; back < length; back++) sum += countAt(row - back, channel);
  return celsiusOf(sum / length / FULL_SCALE);
}

const CUTOFF_HZ = 0.05;
function lowPassed(row: number, channel: number): number {
  const gain = 1 / (1 + 1 / (2 * Math.PI * CUTOFF_HZ));
  const input = (at: number): number => celsiusOf(countAt(at, channel) / FULL_SCALE);
  // What came 60 rows ago has decayed to 1e-7 of itself.
  const first = Math.max(0, row - 60);
  let celsius = input(first);
  for (let at = first + 1; at <= row; at++) celsius += gain * (input(at) - celsius);
  return celsius;
}

const SENSOR_IDS = ["inlet", "outlet", "tank", "ambient"];
const claiming = (id: string): object => ({
  column: "adc",
  where: { sensor: id },
  sensor: NTC,
  circuit: { type: "divider", side: "low", fixedOhms: 1e4 },
  input: { type: "counts", bits: 12 },
  rangeC: [-40, 125],
});

const supplyCount = (row: number): number => 4020 + Math.floor(40 * chance(row, 5));
const hasNote = (row: number): boolean => chance(row, 5) < 0.03;
/** Each is left out of 2 % of the rows. */
const labelledChannels = (row: number): number[] => CHANNELS.filter((i) => i !== Math.floor(50 * chance(row, 5)));
const labview = (value: number): string => value.toExponential(6).toUpperCase();
const withFlags = (flags: string): Form => ({ ...counted, flags: `${COUNTS} ${flags}` });
const dated = (date: Form["date"]): Form => ({
  ...counted,
  date,
  row: (row) => `${DATE} ${clock(row)},${counts(row)}`,
});

/** Forms and settings that leave the simplest path, and so could be many times slower. */
export const CLIFFS: Record<string, Form> = {
  "month-first": dated((day) => day.toDateString().slice(4, 10)),
  "weekday-first": dated((day) => day.toUTCString().slice(0, 16).replace(",", "")),
  "decimals-5": { ...withFlags("--decimals 5"), toleranceC: 0.001 },
  "decimals-6": { ...withFlags("--decimals 6"), toleranceC: 0.001 },
  jsonl: {
    ...counted,
    header: "",
    row: (row) => `{"time":"${stamp(row)}",${counts(row).map((count, i) => `"${COLUMNS[i]}":${count}`)}}`,
  },
  comments: { ...counted, row: (row) => `${row % 20 === 19 ? "# heartbeat, battery ok\n" : ""}${counted.row(row)}` },
  notes: {
    ...counted,
    header: `${counted.header},note`,
    row: (row) => `${counted.row(row)}${hasNote(row) ? ",door opened" : ""}`,
  },
  average: { ...withFlags(`--average ${AVERAGED}`), added: (row) => CHANNELS.map((i) => averaged(row, i)) },
  "low-pass": {
    ...withFlags(`--cutoff-hz ${CUTOFF_HZ} --sample-hz 1`),
    added: (row) => CHANNELS.map((i) => lowPassed(row, i)),
  },
  exponents: {
    ...CLEAN.volts,
    header: ["time", ...COLUMNS].join("\t"),
    row: (row) => [`${DATE} ${fineClock(row)}`, ...exactVolts(row).map(labview)].join("\t"),
    lineEnd: "\r\n",
    added: (row) => exactVolts(row).map(labview).map(celsiusOfVolts),
  },
  "17-digits": {
    ...CLEAN.volts,
    row: (row) => `${DATE} ${fineClock(row)},${exactVolts(row)}`,
    added: (row) => exactVolts(row).map(celsiusOfVolts),
  },
  "utf-16": { ...counted, encoding: "utf16le", lineEnd: "\r\n" },
  "bare-quote": {
    ...counted,
    header: `${counted.header},note`,
    row: (row) => `${counted.row(row)},${hasNote(row) ? 'moved to the 6" pipe' : ""}`,
  },
  "line-breaks": {
    ...counted,
    header: `${counted.header},note`,
    // The check takes each LF for the end of a row.
    row: (row) => `${counted.row(row)},${row % 200 === 199 ? '"door\ropened"' : ""}`,
  },
  where: {
    ...counted,
    header: "time,sensor,adc",
    row: (row) => `${stamp(row)},${SENSOR_IDS[row % 4]},${countAt(row, row % 4)}`,
    flags: "--profile profile.json",
    profile: { version: 1, channels: Object.fromEntries(SENSOR_IDS.map((id) => [id, claiming(id)])) },
    added: (row) => [counted.added(row)[row % 4]],
  },
  "supply-column": {
    ...withFlags("--supply-column supply"),
    header: `${counted.header},supply`,
    row: (row) => `${counted.row(row)},${supplyCount(row)}`,
    added: (row) => counts(row).map((count) => celsiusOf(count / supplyCount(row))),
  },
  ohms: { ...withFlags("--ohms"), added: (row) => shares(row).flatMap((share) => [celsiusOf(share), ohmsOf(share)]) },
  plot: withFlags("--plot plot.svg"),
  labelled: {
    ...counted,
    header: "",
    row: (row) => `${fineClock(row)} -> ${counts(row).map((count, i) => `${COLUMNS[i]}:${count}`)}`,
  },
  "missing-labels": {
    ...counted,
    header: "",
    row: (row) => `${fineClock(row)} -> ${labelledChannels(row).map((i) => `${COLUMNS[i]}:${countAt(row, i)}`)}`,
    added: (row) => labelledChannels(row).map((i) => counted.added(row)[i]),
  },
  raw: {
    ...counted,
    header: "",
    row: (row) => String(counts(row)),
    encoding: "u16",
    flags: `${SENSOR} --bits 12 --from u16 --raw-channels 4 --columns 1-4`,
  },
};
