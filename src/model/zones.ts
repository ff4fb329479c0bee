// A status depends only on where the reading lies. The boundaries are found once, here, so all engines agree on them.
import { MAX_F32, nextF32, nextF64 } from "../numeric/floats.js";
import { invalidValue } from "../settings/errors.js";
import type { Input, RangeC } from "../settings/types.js";
import { ABOVE_RANGE, BELOW_RANGE, CLIPPED, INVALID, OK, OPEN, SHORT } from "./status.js";
import { conversionsOf, countLimits, knownCounts, type Transfer } from "./transfer.js";

/** A reading from starts[i] up to the next start has codes[i]. Below the first, and NaN, is invalid. */
export interface Zones {
  starts: number[];
  codes: number[];
}

export function zoneStatus({ starts, codes }: Zones, reading: number): number {
  for (let i = starts.length - 1; i >= 0; i--) if (reading >= starts[i]) return codes[i];
  return INVALID;
}

/** Counts and sums of more than 24 bits do not fit an f32, and are compared whole. Every other reading is rounded first. */
export function roundsToF32(input: Input): boolean {
  return !("bits" in input && 2 ** (input.bits ?? 0) * conversionsOf(input) > 2 ** 24);
}

/** Rounds a limit to f32, but never onto a whole count that lies clearly to one side of it. */
function roundLimit(limit: number, input: Input): number {
  const nearestCount = Math.round(limit);
  const counted = input.type === "counts" || input.type === "ticks";
  if (counted && Math.abs(limit - nearestCount) <= 1e-14 * Math.abs(limit)) return nearestCount;
  if (!roundsToF32(input)) return limit;
  const rounded = Math.fround(limit);
  return counted && rounded === nearestCount && Math.abs(limit) < 2 ** 24 ? limit : rounded;
}

/** `coldReading` and `hotReading` are the ends of the range, slack included. */
export function analogueZones(
  input: Input,
  transfer: Pick<Transfer, "shortReading" | "openReading">,
  coldReading: number,
  hotReading: number,
): Zones {
  const [short, open, cold, hot] = [transfer.shortReading, transfer.openReading, coldReading, hotReading].map((limit) =>
    roundLimit(limit, input),
  );
  const counts = countLimits(input);
  const [lowest, highest] = counts ?? [-MAX_F32, MAX_F32];
  const [firstKnown, lastKnown] = knownCounts(input).map((x) => Math.min(Math.max(x, lowest), highest));
  const towardsOpen = Math.sign(transfer.openReading - transfer.shortReading);
  const towardsHot = Math.sign(hotReading - coldReading);

  const statusAt = (x: number): number => {
    if (!(x >= lowest && x <= highest)) return INVALID;
    if ((x - open) * towardsOpen >= 0) return OPEN;
    if ((x - short) * towardsOpen <= 0) return SHORT;
    if (counts && (x === lowest || x === highest)) {
      if (Math.abs(x - open) <= conversionsOf(input)) return OPEN;
      return Math.abs(x - short) <= conversionsOf(input) ? SHORT : CLIPPED;
    }
    if (x < firstKnown || x > lastKnown) return CLIPPED;
    if ((x - cold) * towardsHot < 0) return BELOW_RANGE;
    return (x - hot) * towardsHot > 0 ? ABOVE_RANGE : OK;
  };

  // The status can change only at a limit, or at the next number above it.
  const boundaries = [lowest, highest, firstKnown, lastKnown, short, open, cold, hot]
    .flatMap((x) => (roundsToF32(input) ? [Math.fround(x), nextF32(Math.fround(x))] : [x, nextF64(x)]))
    .filter((x) => x >= lowest)
    .sort((a, b) => (a < b ? -1 : Number(a > b)));
  const starts = boundaries.filter((x, i) => i === 0 || statusAt(x) !== statusAt(boundaries[i - 1]));
  return { starts, codes: starts.map(statusAt) };
}

/** Readings are ok from the first of these up to, but not at, the second. Every model has such a zone. */
export function okZone({ starts, codes }: Zones): [from: number, below: number] {
  const ok = codes.indexOf(OK);
  return [starts[ok], starts[ok + 1]];
}

/** The least and the greatest reading that are ok, if any is. */
export function okSpan(zones: Zones, input: Input): [number, number] | undefined {
  if (!zones.codes.includes(OK)) return undefined;
  const [from, below] = okZone(zones);
  return [from, -(roundsToF32(input) ? nextF32 : nextF64)(-below)];
}

/** For a signed 16-bit word. */
export function digitalZones(coldWord: number, hotWord: number, ignoredBits: number): Zones {
  const starts = [-32768, Math.ceil(coldWord), Math.floor(hotWord) + 1];
  return { starts: starts.map((start) => (start + ignoredBits) & ~ignoredBits), codes: [BELOW_RANGE, OK, ABOVE_RANGE] };
}

/** Where rounding a limit takes it further than this past the range, the readings cannot resolve the sensor. */
const MAX_SPILL_C = 5;

/** Throws unless the readings can resolve the range. */
export function checkedStatus(
  input: Input,
  zones: Zones,
  rangeC: RangeC,
  celsiusAt: (reading: number) => number,
): (reading: number) => number {
  const isNearRange = (celsius: number): boolean =>
    celsius > rangeC[0] - MAX_SPILL_C && celsius < rangeC[1] + MAX_SPILL_C;
  if (!okSpan(zones, input)?.map(celsiusAt).every(isNearRange)) {
    const range = rangeC.map((celsius) => Number(celsius.toFixed(2))).join(" to ");
    throw invalidValue("input", input, `able to tell temperatures from ${range} °C with this circuit`);
  }
  const rounds = roundsToF32(input);
  return (reading) => zoneStatus(zones, rounds ? Math.fround(reading) : reading);
}
