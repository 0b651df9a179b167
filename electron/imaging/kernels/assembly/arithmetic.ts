/** Each byte is 255 where `low` is under `high` by at least `levels` and by `share` / 2^15 of `high`, and 0 elsewhere. */
export function darkerBy(low: usize, high: usize, length: i32, share: i16, levels: i16, target: usize): void {
  for (let at = 0; at < length; at += 8) {
    const bright = v128.load8x8_u(high + at);
    const needed = i16x8.max_s(i16x8.splat(levels), i16x8.q15mulr_sat_s(bright, i16x8.splat(share)));
    const darker = i16x8.ge_s(i16x8.sub(bright, v128.load8x8_u(low + at)), needed);
    v128.store64_lane(target + at, i8x16.narrow_i16x8_s(darker, darker), 0);
  }
}

/** Each byte is 255 where it is at least `level`, and 0 elsewhere. */
export function threshold(source: usize, length: i32, level: i8, target: usize): void {
  for (let at = 0; at < length; at += 16)
    v128.store(target + at, i8x16.ge_u(v128.load(source + at), i8x16.splat(level)));
}

export function minimum(a: usize, b: usize, length: i32, target: usize): void {
  for (let at = 0; at < length; at += 16) v128.store(target + at, i8x16.min_u(v128.load(a + at), v128.load(b + at)));
}

/** `a - b` for each byte, and 0 where that would be negative. */
export function subtract(a: usize, b: usize, length: i32, target: usize): void {
  for (let at = 0; at < length; at += 16)
    v128.store(target + at, i8x16.sub_sat_u(v128.load(a + at), v128.load(b + at)));
}

export function maximum(a: usize, b: usize, length: i32, target: usize): void {
  for (let at = 0; at < length; at += 16) v128.store(target + at, i8x16.max_u(v128.load(a + at), v128.load(b + at)));
}

/** Each byte's entry in a table of 256. */
export function applyLut(source: usize, length: i32, table: usize, target: usize): void {
  for (let at = 0; at < length; at++) store<u8>(target + at, load<u8>(table + load<u8>(source + at)));
}
