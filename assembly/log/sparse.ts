// Columns of cells that rows need not have, as in labelled lines.

/** Lists the rows that have the cell, and copies their two boundaries to `to`. Returns how many there are. */
export function packCells(bounds: usize, stride: usize, rows: usize, list: usize, to: usize): usize {
  let packed: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    const opens = load<u32>(bounds + (row << 2));
    const closes = load<u32>(bounds + stride + (row << 2));
    store<u32>(list + packed, <u32>row);
    store<u32>(to + packed, opens);
    store<u32>(to + stride + packed, closes);
    packed += (<usize>(closes - opens > 1)) << 2;
  }
  return packed >> 2;
}

/** Puts the readings of the packed cells in their rows, and NaN in the others. */
export function spreadReadings(packed: usize, list: usize, count: usize, readings: usize, rows: usize): void {
  const none = f64x2.splat(NaN);
  for (let at = readings; at < readings + (rows << 3); at += 16) v128.store(at, none);
  for (let i: usize = 0; i < count; i++) {
    store<f64>(readings + ((<usize>load<u32>(list + (i << 2))) << 3), load<f64>(packed + (i << 3)));
  }
}
