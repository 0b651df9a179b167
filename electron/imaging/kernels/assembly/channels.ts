/** Grey to RGB, for `count` pixels. */
export function triple(source: usize, count: i32, target: usize): void {
  for (const end = source + count; source < end; source += 5, target += 15) {
    v128.store(target, inline.always(tripled(source)));
  }
}

/** `chosen` where a one-channel mask is set, and `other` elsewhere. */
export function select(mask: usize, count: i32, channels: i32, chosen: usize, other: usize, target: usize): void {
  const step = channels === 3 ? 5 : 16;
  for (let pixel = 0, at = 0; pixel < count; pixel += step, at += step * channels) {
    const isClear = i8x16.eq(
      channels === 3 ? inline.always(tripled(mask + pixel)) : v128.load(mask + pixel),
      i8x16.splat(0),
    );
    v128.store(target + at, v128.bitselect(v128.load(other + at), v128.load(chosen + at), isClear));
  }
}

function tripled(pixels: usize): v128 {
  return i8x16.swizzle(v128.load(pixels), i8x16(0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5));
}

/** The highest of each RGB pixel's three levels. */
export function maxChannel(source: usize, count: i32, target: usize): void {
  for (const end = target + count; target < end; source += 15, target += 5) {
    const most = i8x16.max_u(i8x16.max_u(v128.load(source), v128.load(source, 1)), v128.load(source, 2));
    v128.store(target, i8x16.swizzle(most, i8x16(0, 3, 6, 9, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)));
  }
}

/** Pixel shuffle: four stacked pictures (top left, top right, bottom left and right) become one of twice the side. */
export function interleave(quarters: usize, width: i32, height: i32, target: usize): void {
  for (let y = 0; y < 2 * height; y++, target += 2 * width) {
    const left = quarters + (2 * (y & 1) * height + (y >> 1)) * width;
    for (let x = 0; x < width; x += 8) {
      const odd = i16x8.shl(v128.load8x8_u(left + width * height + x), 8);
      v128.store(target + 2 * x, v128.or(v128.load8x8_u(left + x), odd));
    }
  }
}
