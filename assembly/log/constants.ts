import { LOG_CONSTANTS_AT } from "../memory";

/** The first of each kernel's own sixteen slots. */
export const SCAN_SLOTS = 0;
export const PARSE_SLOTS = 16;
export const ROUND_SLOTS = 32;
export const CELL_SLOTS = 48;
export const DIGIT_SLOTS = 64;
export const PACK_SLOTS = 80;

/** Vectors in memory, where the compiler cannot see their values and so keeps them in registers. */
export class Constants {
  @inline static set(slot: usize, value: v128): void {
    v128.store(slot << 4, value, LOG_CONSTANTS_AT);
  }

  @inline static get(slot: usize): v128 {
    return v128.load(slot << 4, LOG_CONSTANTS_AT);
  }
}
