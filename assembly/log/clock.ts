// Whether scanned rows start with a time of day.
import { LOG_ROWS_AT } from "../memory";

class Clock {
  /** A digit, a colon at `at`, and two digits. */
  @inline static isAt(at: usize): bool {
    const offsets = load<u32>(at - 1) ^ 0x30303a30;
    return !(((offsets + 0x76767f76) | offsets) & 0x80808080);
  }
}

/** Of the rows that a scan has found, how many in turn have a time such as 9:00 in their first cell. */
export function countTimedRows(rows: usize, stride: usize): usize {
  let colon: usize = 1;
  for (let row: usize = 0; row < rows; row++) {
    const start = <usize>load<u32>((row << 2) + stride, LOG_ROWS_AT) + 1;
    const length = <usize>load<u32>((row << 2) + 2 * stride, LOG_ROWS_AT) - start;
    // The last row's colon is nearly always where this one's is.
    if (colon + 2 < length && Clock.isAt(start + colon)) continue;
    for (colon = 1; colon + 2 < length && !Clock.isAt(start + colon); ) colon++;
    if (colon + 2 >= length) return row;
  }
  return rows;
}
