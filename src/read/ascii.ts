const TAB = 0x09;
export const LF = 0x0a;
export const FORM_FEED = 0x0c;
export const CR = 0x0d;
export const SPACE = 0x20;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const COMMA = 0x2c;
export const POINT = 0x2e;

export const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;
export const isLineEnd = (byte: number): boolean => byte === LF || byte === CR;
export const isDigit = (byte: number): boolean => byte >= 0x30 && byte <= 0x39;
export const isLetter = (byte: number): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;

/** Where the last line end before `end` ends, or 0. */
export function afterLastLine(bytes: Uint8Array, end = bytes.length): number {
  let at = end;
  while (at > 0 && !isLineEnd(bytes[at - 1])) at--;
  return at;
}

/** The first byte of a row's first cell, past a page break, spaces and a quote. */
export function leadByte(bytes: Uint8Array, start: number): number {
  let at = bytes[start] === FORM_FEED ? start + 1 : start;
  while (bytes[at] === SPACE) at++;
  return bytes[bytes[at] === QUOTE ? at + 1 : at];
}
