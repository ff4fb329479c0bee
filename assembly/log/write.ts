// Copies each row with its new cells put in. Every store may run past its end, and the next one writes over that.

class Copy {
  @inline static bytes(to: usize, from: usize, length: usize): void {
    let i: usize = 0;
    do {
      v128.store(to + i, v128.load(from + i));
      v128.store(to + i, v128.load(from + i, 16), 16);
      i += 32;
    } while (i < length);
  }

  @inline static fragment(to: usize, fragment: usize): usize {
    const text = load<u64>(fragment);
    store<u64>(to, text);
    return to + <usize>(text >> 56);
  }
}

/** `Cell` is u64 for a pair of addresses of fragments, and u32 for one. */
function writeAs<Cell>(
  output: usize,
  rows: usize,
  starts: usize,
  inserts: usize,
  paddings: usize,
  cells: usize,
  cellsEnd: usize,
  stride: usize,
): usize {
  let to = output;
  let from = <usize>load<u32>(starts) + 1;
  for (let i: usize = 0; i < rows << 2; i += 4) {
    // The end of one row and the start of the next are one run of bytes.
    const insertAt = <usize>load<u32>(inserts + i);
    const length = insertAt - from;
    v128.store(to, v128.load(from));
    v128.store(to, v128.load(from, 16), 16);
    if (length > 32) Copy.bytes(to + 32, from + 32, length - 32);
    to += length;
    from = insertAt;
    if (paddings) to = Copy.fragment(to, load<u32>(paddings + i));
    let cell = cells + (sizeof<Cell>() == 8 ? i << 1 : i);
    do {
      to = Copy.fragment(to, load<u32>(cell));
      if (sizeof<Cell>() == 8) to = Copy.fragment(to, load<u32>(cell, 4));
      cell += stride;
    } while (cell < cellsEnd);
  }
  const tail = <usize>load<u32>(starts + (rows << 2)) + 1 - from;
  Copy.bytes(to, from, tail);
  return to + tail;
}

/**
 * `starts`, `inserts` and `paddings`, which may be 0, are columns of addresses. After each row's padding come its fragments
 * in the columns from `cells` to `cellsEnd`, which are `stride` apart: two in each, unless `isSingle`. Returns the output's end.
 */
export function writeRows(
  output: usize,
  rows: usize,
  starts: usize,
  inserts: usize,
  paddings: usize,
  cells: usize,
  cellsEnd: usize,
  stride: usize,
  isSingle: bool,
): usize {
  return isSingle
    ? writeAs<u32>(output, rows, starts, inserts, paddings, cells, cellsEnd, stride)
    : writeAs<u64>(output, rows, starts, inserts, paddings, cells, cellsEnd, stride);
}
