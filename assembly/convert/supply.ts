// A divider's or bridge's resistance, from a reading and its own supply. src/model/supply.ts has the same in JS.
import { SUPPLIED_AT, SUPPLIED_OHMS_AT, SUPPLIED_STATUSES_AT, SUPPLIES_AT } from "../memory";

/**
 * With x the reading less `offset`, and g = perSupply × the supply + fixedGain, R = ohmsScale (x − g short) / (g open − x).
 * It is float64 throughout, so R is rounded once. A reading or a supply that is not strictly inside its limits gives NaN.
 */
export function suppliedOhms(
  count: usize,
  isF32: bool,
  offset: f64,
  perSupply: f64,
  fixedGain: f64,
  short: f64,
  open: f64,
  ohmsScale: f64,
  leastReading: f64,
  mostReading: f64,
  mostSupply: f64,
): void {
  const offsets = f64x2.splat(offset);
  const perSupplies = f64x2.splat(perSupply);
  const fixedGains = f64x2.splat(fixedGain);
  const shorts = f64x2.splat(short);
  const opens = f64x2.splat(open);
  const scales = f64x2.splat(ohmsScale);
  const leasts = f64x2.splat(leastReading);
  const mosts = f64x2.splat(mostReading);
  const mostSupplies = f64x2.splat(mostSupply);
  const zeros = f64x2.splat(0);
  for (let i: usize = 0; i < count << 3; i += 16) {
    const reading = isF32 ? f64x2.promote_low_f32x4(v128.load64_zero(i >> 1, SUPPLIED_AT)) : v128.load(i, SUPPLIED_AT);
    const supply = isF32 ? f64x2.promote_low_f32x4(v128.load64_zero(i >> 1, SUPPLIES_AT)) : v128.load(i, SUPPLIES_AT);
    const x = f64x2.sub(reading, offsets);
    const gain = f64x2.add(f64x2.mul(supply, perSupplies), fixedGains);
    const u = f64x2.mul(f64x2.sub(x, f64x2.mul(gain, shorts)), scales);
    const ohms = f64x2.div(u, f64x2.sub(f64x2.mul(gain, opens), x));
    const isReading = v128.and(f64x2.lt(leasts, reading), f64x2.lt(reading, mosts));
    const isSupply = v128.and(f64x2.lt(zeros, supply), f64x2.lt(supply, mostSupplies));
    const checked = v128.or(ohms, v128.not(v128.and(isReading, isSupply)));
    v128.store64_lane(i >> 1, f32x4.demote_f64x2_zero(checked), 0, SUPPLIED_OHMS_AT);
  }
}

/** Writes the place of each status that is not ok over the resistances, as u32, and returns how many there are. */
export function listFaults(count: usize): usize {
  v128.store(count, i32x4.splat(0), SUPPLIED_STATUSES_AT);
  let listed: usize = 0;
  for (let i: usize = 0; i < count; i += 16) {
    const isFault = i8x16.gt_s(v128.load(i, SUPPLIED_STATUSES_AT), i32x4.splat(0));
    for (let faults = i8x16.bitmask(isFault); faults; faults &= faults - 1, listed += 4) {
      store<u32>(listed, <u32>i + ctz(faults), SUPPLIED_OHMS_AT);
    }
  }
  return listed >> 2;
}
