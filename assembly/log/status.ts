// A column of status codes: its text, and how often each code occurs.

/** Each status is two fragments, in order from `okFragment`. */
export function spellStatuses(statuses: usize, count: usize, okFragment: u32, fragments: usize): void {
  for (let i: usize = 0; i < count; i++) {
    const fragment = okFragment + ((<u32>load<u8>(statuses + i)) << 4);
    store<u32>(fragments + (i << 3), fragment);
    store<u32>(fragments + (i << 3), fragment + 8, 4);
  }
}

export function countStatus(statuses: usize, count: usize, code: u8): i32 {
  const codes = i8x16.splat(<i8>code);
  let found = 0;
  let done: usize = 0;
  for (; done + 16 <= count; done += 16) found += popcnt(i8x16.bitmask(i8x16.eq(v128.load(statuses + done), codes)));
  for (; done < count; done++) found += <i32>(load<u8>(statuses + done) == code);
  return found;
}
