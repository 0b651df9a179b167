/**
 * Planar YUV 4:2:0 to RGB, by BT.601, four pixels at a time. `black` is the luma of black, and the gains stretch a
 * limited range to the full one.
 */
export function fromYuv(
  luma: usize,
  cb: usize,
  cr: usize,
  width: i32,
  height: i32,
  black: f32,
  lumaGain: f32,
  chromaGain: f32,
  target: usize,
): void {
  for (let y = 0; y < height; y++) {
    const chromaRow = (y >> 1) * (width >> 1);
    for (let x = 0; x < width; x += 4) {
      const level = inline.always(levels(v128.load32_zero(luma + y * width + x), black, lumaGain));
      const u = inline.always(levels(twice(cb + chromaRow + (x >> 1)), 128, chromaGain));
      const v = inline.always(levels(twice(cr + chromaRow + (x >> 1)), 128, chromaGain));
      const red = inline.always(rounded(plus(level, v, 1.402)));
      const green = inline.always(rounded(plus(plus(level, u, -0.344), v, -0.714)));
      const blue = inline.always(rounded(plus(level, u, 1.772)));
      const planar = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, blue));
      const pixels = i8x16.swizzle(planar, i8x16(0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, -1, -1, -1, -1));
      v128.store(target + 3 * (y * width + x), pixels);
    }
  }
}

/** Two bytes, each repeated. */
function twice(at: usize): v128 {
  return i8x16.swizzle(v128.load32_zero(at), i8x16(0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0));
}

function levels(bytes: v128, zero: f32, gain: f32): v128 {
  const floats = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
  return f32x4.mul(f32x4.sub(floats, f32x4.splat(zero)), f32x4.splat(gain));
}

function plus(base: v128, more: v128, weight: f32): v128 {
  return f32x4.add(base, f32x4.mul(more, f32x4.splat(weight)));
}

function rounded(floats: v128): v128 {
  return i32x4.trunc_sat_f32x4_s(f32x4.nearest(floats));
}

/**
 * Block matching by sum of absolute differences: each 48 × 48 block of `a` gets a byte, the row-major index of its best
 * shift in `b` within `reach`. The pictures are `side` square; blocks start at `border`, `pitch` apart.
 */
export function bestShifts(
  a: usize,
  b: usize,
  side: i32,
  border: i32,
  pitch: i32,
  blocks: i32,
  reach: i32,
  target: usize,
): void {
  const span = 2 * reach + 1;
  for (let block = 0; block < blocks * blocks; block++) {
    const first = (border + (block / blocks) * pitch) * side + border + (block % blocks) * pitch;
    let least = i32.MAX_VALUE;
    for (let shift = 0; shift < span * span; shift++) {
      const cost = blockSad(a + first, b + first + (shift / span - reach) * side + (shift % span) - reach, side);
      if (cost >= least) continue;
      least = cost;
      store<u8>(target + block, shift);
    }
  }
}

function blockSad(a: usize, b: usize, stride: i32): i32 {
  let sums = i32x4.splat(0);
  for (let row = 0; row < 48; row++, a += stride, b += stride) {
    for (let at = 0; at < 48; at += 16) {
      const one = v128.load(a + at);
      const other = v128.load(b + at);
      const gaps = v128.or(i8x16.sub_sat_u(one, other), i8x16.sub_sat_u(other, one));
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(gaps)));
    }
  }
  sums = i32x4.add(sums, v128.shuffle<i32>(sums, sums, 2, 3, 0, 1));
  return i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
}
