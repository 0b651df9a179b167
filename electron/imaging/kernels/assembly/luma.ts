/** Rec. 601 luma of `count` RGB pixels, eight at a time. */
export function luma(source: usize, count: i32, target: usize): void {
  for (const end = target + count; target < end; source += 24, target += 8) {
    const words = i16x8.narrow_i32x4_u(
      inline.always(fourLumas(v128.load(source))),
      inline.always(fourLumas(v128.load(source, 12))),
    );
    v128.store64_lane(target, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

function fourLumas(pixels: v128): v128 {
  const redGreen = i8x16.swizzle(pixels, i8x16(0, -1, 1, -1, 3, -1, 4, -1, 6, -1, 7, -1, 9, -1, 10, -1));
  const blue = i8x16.swizzle(pixels, i8x16(2, -1, -1, -1, 5, -1, -1, -1, 8, -1, -1, -1, 11, -1, -1, -1));
  const sum = i32x4.add(
    i32x4.dot_i16x8_s(redGreen, i32x4.splat((9617 << 16) | 4899)),
    i32x4.dot_i16x8_s(blue, i32x4.splat(1868)),
  );
  return i32x4.shr_u(i32x4.add(sum, i32x4.splat(1 << 13)), 14);
}
