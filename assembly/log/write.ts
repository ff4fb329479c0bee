// Copies each row with its new cells put in. Every store may run past its end, and the next one writes over that.
import { LOG_ROWS_AT } from "../memory";

class Copy {
  /** Returns the end of the copy. */
  @inline static bytes(to: usize, from: usize, length: usize): usize {
    let i: usize = 0;
    do {
      v128.store(to + i, v128.load(from + i));
      i += 16;
    } while (i < length);
    return to + length;
  }

  @inline static piece(to: usize, piece: usize): usize {
    v128.store(to, v128.load(piece));
    return to + load<u8>(piece, 15);
  }
}

/**
 * `insertField` is the offset, in a row's record, of the cell end where the new cells go. After the piece `padding` come
 * the pieces that `pieceColumns` columns name, `columnBytes` apart. Returns the end of the output.
 */
export function writeRows(
  output: usize,
  rows: usize,
  recordBytes: usize,
  insertField: usize,
  padding: usize,
  pieces: usize,
  pieceColumns: usize,
  columnBytes: usize,
): usize {
  const allColumnBytes = pieceColumns * columnBytes;
  let to = output;
  let record: usize = LOG_ROWS_AT;
  for (let first = pieces; first < pieces + (rows << 2); first += 4) {
    const start = <usize>load<u32>(record, 4) + 1;
    const insertAt = <usize>load<u32>(record + insertField);
    record += recordBytes;
    to = Copy.bytes(to, start, insertAt - start);
    if (padding) to = Copy.piece(to, padding);
    for (let piece = first; piece < first + allColumnBytes; piece += columnBytes) to = Copy.piece(to, load<u32>(piece));
    to = Copy.bytes(to, insertAt, <usize>load<u32>(record, 4) + 1 - insertAt);
  }
  return to;
}
