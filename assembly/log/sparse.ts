// Cells that only some rows have, as in labelled lines and long logs. They are packed together, beside a list of their rows.
import { LOG_CONSTANTS_AT } from "../memory";
import { Constants, PACK_SLOTS } from "./constants";

/** For each set of four lanes, the swizzle that moves them to the front. */
function setPackingOrders(): void {
  for (let lanes: usize = 0; lanes < 16; lanes++) {
    let to = (PACK_SLOTS + lanes) << 4;
    for (let left = lanes; left; left &= left - 1, to += 4) {
      store<u32>(to, 0x03020100 + 0x04040404 * <u32>ctz(left), LOG_CONSTANTS_AT);
    }
  }
}

/** Lists the rows that have the cell, and copies their two boundaries to `to`. Returns how many there are. */
export function packCells(bounds: usize, stride: usize, rows: usize, list: usize, to: usize): usize {
  setPackingOrders();
  const ends = i32x4.splat(<i32>rows);
  let four = i32x4(0, 1, 2, 3);
  let packed: usize = 0;
  for (let at = bounds; at < bounds + (rows << 2); at += 16) {
    const opens = v128.load(at);
    const closes = v128.load(at + stride);
    const hasCell = i32x4.gt_s(i32x4.sub(closes, opens), i32x4.splat(1));
    const lanes = i32x4.bitmask(v128.and(hasCell, i32x4.lt_s(four, ends)));
    const order = Constants.get(PACK_SLOTS + lanes);
    v128.store(list + packed, i8x16.swizzle(four, order));
    v128.store(to + packed, i8x16.swizzle(opens, order));
    v128.store(to + stride + packed, i8x16.swizzle(closes, order));
    packed += popcnt(lanes) << 2;
    four = i32x4.add(four, i32x4.splat(4));
  }
  return packed >> 2;
}

/** Puts packed pairs of fragments in their rows of the column `to`. */
export function spreadPairs(pairs: usize, list: usize, count: usize, to: usize): void {
  for (let i: usize = 0; i < count << 2; i += 4) {
    store<u64>(to + ((<usize>load<u32>(list + i)) << 3), load<u64>(pairs + (i << 1)));
  }
}

/**
 * Puts each packed pair in the first place for a cell that its row has free, so that rows pay only for the cells they have.
 * A place is `prefixPairs` columns for the fragments from `prefix` on, and then one for the pair. `nextPlaces` has each row's
 * offset from `places`. `list` is 0 where every row has the cell. Returns the highest offset that it has left.
 */
export function appendPairs(
  pairs: usize,
  list: usize,
  count: usize,
  prefix: u32,
  prefixPairs: usize,
  nextPlaces: usize,
  places: usize,
  stride: usize,
): usize {
  const firstPrefix = <u64>prefix | ((<u64>(prefix + 8)) << 32);
  const prefixBytes = prefixPairs * stride;
  let highest: usize = 0;
  for (let i: usize = 0; i < count << 2; i += 4) {
    const row = list ? (<usize>load<u32>(list + i)) << 2 : i;
    const place = <usize>load<u32>(nextPlaces + row);
    const at = places + place + (row << 1);
    let prefixPair = firstPrefix;
    for (let column: usize = 0; column < prefixBytes; column += stride, prefixPair += 0x1000000010) {
      store<u64>(at + column, prefixPair);
    }
    store<u64>(at + prefixBytes, load<u64>(pairs + (i << 1)));
    const next = place + prefixBytes + stride;
    store<u32>(nextPlaces + row, <u32>next);
    highest = max(highest, next);
  }
  return highest;
}
