// The text of a time cell as a number. The machine's own zone and locale play no part.

export const DAY_SECONDS = 86400;

/** In the order of a stamp's `values`. */
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export interface Stamp {
  /** `yearless` is a date such as syslog's, and `clock` a time of day or a stopwatch's. */
  kind: "date" | "yearless" | "clock" | "number";
  /**
   * Seconds on the log's own clock, from 1970 for a date; or the number itself. A date that can be read in several ways
   * has a value for each, always in the same order, with NaN for one that is impossible.
   */
  values: number[];
  /** East of UTC, if the text says. */
  zoneSeconds?: number;
}

/** English, then the German, French and Spanish that differ. */
const MONTHS =
  "jan|jän|ene feb|fév mar|mär|mrz apr|avr|abr may|mai jun|juin jul|juil aug|aoû|ago sep oct|okt nov dec|dez|déc|dic"
    .split(" ")
    .map((names) => new RegExp(`(?<!\\p{L})(?:${names})`, "u"));
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)[t_ -]?(\d\d)(\d\d)(\d\d)(?!\d)/;
const WITHIN_HOUR = /^([^:]*\d:)([0-5]\d):([0-5]\d(?:\.\d+)?)(?![\d.,:])(.*)$/;
const PLAIN_NUMBER = /^\d{1,13}(?:\.\d+)?$/;
const NUMBER = /^[-+]?\d+(?:[.,]\d*)?(?:e[-+]?\d+)?$/;
const CLOCK =
  /(\d+):(\d\d)(?::(\d\d))?(?:[.,:](\d+))?(?: ?([ap])\.? ?m\b\.?)? ?(z\b|utc|gmt)?(?:([-+])(\d\d?):?(\d\d)?(?![\d/.-]))?/;

/** NaN for a day that does not exist. */
function daySeconds(year: number, month: number, day: number): number {
  const ms = Date.UTC(year < 69 ? year + 2000 : year, month - 1, day);
  return month >= 1 && month <= 12 && day >= 1 && ms < Date.UTC(year < 69 ? year + 2000 : year, month, 1)
    ? ms / 1000
    : NaN;
}

function parseDate(text: string): Stamp | undefined {
  const parts = text.match(/\d+/g) ?? [];
  const [a, b, c] = parts.map(Number);
  const isYearFirst = parts[0]?.length === 4;
  const date = (...values: number[]): Stamp => ({ kind: "date", values });
  if (parts.length === 3) {
    if (isYearFirst) return date(daySeconds(a, b, c));
    if (parts[2].length !== 2 && parts[2].length !== 4) return undefined;
    const yearFirst = parts[2].length === 2 && !text.includes(".") ? daySeconds(a, b, c) : NaN;
    // Nobody writes the month first with points.
    return date(daySeconds(c, b, a), /\d\.\d/.test(text) ? NaN : daySeconds(c, a, b), yearFirst);
  }
  // The last, since a weekday such as "mardi" comes first.
  const places = MONTHS.map((names) => text.search(names));
  const month = 1 + places.indexOf(Math.max(0, ...places));
  if (month === 0 || parts.length > 2) return undefined;
  if (parts.length === 2) return date(isYearFirst ? daySeconds(a, month, b) : daySeconds(b, month, a));
  return { kind: "yearless", values: [daySeconds(2001, month, a), daySeconds(2000, month, a)] };
}

function parseAnyTime(cell: string): Stamp | undefined {
  const text = cell
    .toLowerCase()
    .replace(/[\s"[\]]+/g, " ")
    .trim()
    .replace(COMPACT, "$1-$2-$3 $4:$5:$6")
    // A web server's log has a colon after the year.
    .replace(/(\/\d{4}):/, "$1 ");
  if (NUMBER.test(text)) {
    const value = Number(text.replace(",", "."));
    return Number.isFinite(value) ? { kind: "number", values: [value] } : undefined;
  }
  const clock = CLOCK.exec(text);
  if (!clock) return parseDate(text);
  const [whole, first, second, third, fraction = "0", half, utc, sign, zoneHours, zoneMinutes = "0"] = clock;
  const rest = `${text.slice(0, clock.index)} ${text.slice(clock.index + whole.length)}`;
  const hasDate = /\d/.test(rest);
  const isStopwatch = !hasDate && third === undefined && clock[4] !== undefined;
  const [hours, minutes, seconds] = (isStopwatch ? [0, first, second] : [first, second, third ?? 0]).map(Number);
  if ((minutes > 59 && !isStopwatch) || seconds > 60 || (hasDate && hours > 24)) return undefined;
  const dayHours = half ? (hours % 12) + (half === "p" ? 12 : 0) : hours;
  const time = 3600 * dayHours + 60 * minutes + seconds + Number(`0.${fraction}`);
  const date: Stamp | undefined = hasDate ? parseDate(rest) : { kind: "clock", values: [0] };
  const zone = sign ? Number(`${sign}1`) * (3600 * Number(zoneHours) + 60 * Number(zoneMinutes)) : utc ? 0 : undefined;
  return date && { kind: date.kind, values: date.values.map((day) => day + time), zoneSeconds: zone };
}

/** A log's rows mostly differ only in their minutes and seconds, so each hour is read once. */
const hourStamps = new Map<string, Stamp | undefined>();
const MAX_KEPT_HOURS = 4096;

function parseHour(text: string): Stamp | undefined {
  if (hourStamps.size === MAX_KEPT_HOURS) hourStamps.clear();
  if (!hourStamps.has(text)) hourStamps.set(text, parseAnyTime(text));
  return hourStamps.get(text);
}

export function parseTime(cell: string): Stamp | undefined {
  if (PLAIN_NUMBER.test(cell)) return { kind: "number", values: [Number(cell)] };
  const parts = WITHIN_HOUR.exec(cell);
  if (!parts) return parseAnyTime(cell);
  const stamp = parseHour(`${parts[1]}00:00${parts[4]}`);
  const seconds = 60 * Number(parts[2]) + Number(parts[3]);
  return (
    stamp && { kind: stamp.kind, values: stamp.values.map((hour) => hour + seconds), zoneSeconds: stamp.zoneSeconds }
  );
}
