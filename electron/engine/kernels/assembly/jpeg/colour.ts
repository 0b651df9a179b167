/**
 * Doubles the width of a row of chroma as libjpeg does, with three parts of the nearer sample to one of the farther,
 * both down and across. `biases` round the even and the odd columns, and `sums` is working space for `count + 2` i16.
 */
export function widen(near: usize, far: usize, count: i32, biases: v128, sums: usize, target: usize): void {
  const three = i16x8.splat(3);
  for (let x = 0; x < count; x += 8) {
    v128.store(sums + 2 * x, i16x8.add(i16x8.mul(v128.load8x8_u(near + x), three), v128.load8x8_u(far + x)), 2);
  }
  store<i16>(sums, load<i16>(sums, 2));
  store<i16>(sums + 2 * count, load<i16>(sums + 2 * count), 2);
  const evenBias = i16x8.splat(i16x8.extract_lane_s(biases, 0));
  const oddBias = i16x8.splat(i16x8.extract_lane_s(biases, 1));
  for (const end = sums + 2 * count; sums < end; sums += 16, target += 16) {
    const own = i16x8.mul(v128.load(sums, 2), three);
    const even = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(sums)), evenBias), 4);
    const odd = i16x8.shr_u(i16x8.add(i16x8.add(own, v128.load(sums, 4)), oddBias), 4);
    v128.store(target, v128.or(even, i16x8.shl(odd, 8)));
  }
}

/** From a row of each of Y, Cb and Cr, with libjpeg's rounding. */
export function toRgb(lumas: usize, blues: usize, reds: usize, count: i32, target: usize): void {
  const middle = i16x8.splat(128);
  const half = i32x4.splat(1 << 15);
  const toGreen = i32x4.splat((18734 << 16) | (-22554 & 0xffff));
  const toRed = i16x8.splat(13173);
  const toBlue = i16x8.splat(25297);
  for (let x = 0; x < count; x += 8, target += 24) {
    const luma = v128.load8x8_u(lumas + x);
    const cb = i16x8.sub(v128.load8x8_u(blues + x), middle);
    const cr = i16x8.sub(v128.load8x8_u(reds + x), middle);
    const low = i32x4.dot_i16x8_s(v128.shuffle<i16>(cb, cr, 0, 8, 1, 9, 2, 10, 3, 11), toGreen);
    const high = i32x4.dot_i16x8_s(v128.shuffle<i16>(cb, cr, 4, 12, 5, 13, 6, 14, 7, 15), toGreen);
    const tinge = i16x8.narrow_i32x4_s(i32x4.shr_s(i32x4.add(low, half), 16), i32x4.shr_s(i32x4.add(high, half), 16));
    const red = i16x8.add(i16x8.add(luma, cr), i16x8.q15mulr_sat_s(cr, toRed));
    const blue = i16x8.add(i16x8.add(luma, cb), i16x8.q15mulr_sat_s(cb, toBlue));
    const redGreen = i8x16.narrow_i16x8_u(red, i16x8.add(i16x8.sub(luma, cr), tinge));
    const blueTwice = i8x16.narrow_i16x8_u(blue, blue);
    v128.store(target, v128.shuffle<u8>(redGreen, blueTwice, 0, 8, 16, 1, 9, 17, 2, 10, 18, 3, 11, 19, 4, 12, 20, 5));
    const rest = v128.shuffle<u8>(redGreen, blueTwice, 13, 21, 6, 14, 22, 7, 15, 23, 0, 0, 0, 0, 0, 0, 0, 0);
    v128.store64_lane(target, rest, 0, 16);
  }
}

/** Cb and Cr, each from the mean of 2 × 2 pixels in two rows of RGB, two samples at a time. */
export function toChroma(upper: usize, lower: usize, count: i32, blues: usize, reds: usize): void {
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
    v128.store16_lane(blues + x, bytes, 0);
    v128.store16_lane(reds + x, bytes, 1);
  }
}
