/** Cb and Cr, each from the mean of 2 × 2 pixels in two rows of RGB, two samples at a time. */
export function toChroma(upper: usize, lower: usize, count: i32, cbRow: usize, crRow: usize): void {
  const redGreenLanes = i8x16(0, 3, 1, 4, 6, 9, 7, 10, 2, 5, -1, -1, 8, 11, -1, -1);
  const toCb = i16x8(-5529, -10855, -5529, -10855, 16384, 0, 16384, 0);
  const toCr = i16x8(16384, -13720, 16384, -13720, -2664, 0, -2664, 0);
  const middle = i32x4.splat((128 << 17) + (1 << 16) - 1);
  for (let x = 0; x < count; x += 2, upper += 12, lower += 12) {
    // Red and green of the first square and of the second, and then the blue of each.
    const sums = i16x8.add(
      i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(upper), redGreenLanes)),
      i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(lower), redGreenLanes)),
    );
    const cb = i32x4.dot_i16x8_s(sums, toCb);
    const cr = i32x4.dot_i16x8_s(sums, toCr);
    const both = i32x4.add(v128.shuffle<i64>(cb, cr, 0, 2), v128.shuffle<i64>(cb, cr, 1, 3));
    const words = i16x8.narrow_i32x4_s(i32x4.shr_s(i32x4.add(both, middle), 17), both);
    const bytes = i8x16.narrow_i16x8_u(words, words);
    v128.store16_lane(cbRow + x, bytes, 0);
    v128.store16_lane(crRow + x, bytes, 1);
  }
}
