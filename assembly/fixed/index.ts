export const FIXED_VERSION: i32 = 1;
