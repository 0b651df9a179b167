import { padRow } from '../rows';

// The weights and the rounding are those of libjpeg. The vectors are loaded, since V8 would build a constant anew in every turn.

/** In 15 bits: what Cr adds to red beyond itself, and Cb to blue beyond twice itself. In 16, both to green beyond -Cr. */
// prettier-ignore
const WEIGHTS = memory.data<i16>([
  13173, 13173, 13173, 13173, 13173, 13173, 13173, 13173,
  -7471, -7471, -7471, -7471, -7471, -7471, -7471, -7471,
  -22554, 18734, -22554, 18734, -22554, 18734, -22554, 18734,
  128, 128, 128, 128, 128, 128, 128, 128,
  -32768, 0, -32768, 0, -32768, 0, -32768, 0,
], 16);

/** From four reds, four greens and four blues to four pixels. */
const INTERLEAVED = memory.data<u8>([0, 4, 8, 1, 5, 9, 2, 6, 10, 3, 7, 11, 0, 0, 0, 0], 16);

/** Doubles a row of chroma by a triangle filter. `far` is the second nearest row, or the same one if `down` is 1. */
export function upsample(near: usize, far: usize, count: i32, down: i32, target: usize): void {
  padRow(near, count, 1, 1);
  padRow(far, count, 1, 1);
  const evenRounding = i16x8.splat(down === 1 ? 4 : 8);
  const oddRounding = i16x8.splat(down === 1 ? 8 : 7);
  for (const end = near + count; near < end; near += 8, far += 8, target += 16) {
    const own = inline.always(thrice(inline.always(mixRows(near, far))));
    const even = i16x8.add(i16x8.add(own, inline.always(mixRows(near - 1, far - 1))), evenRounding);
    const odd = i16x8.add(i16x8.add(own, inline.always(mixRows(near + 1, far + 1))), oddRounding);
    v128.store(target, v128.or(i16x8.shr_u(even, 4), i16x8.shl(i16x8.shr_u(odd, 4), 8)));
  }
}

function mixRows(near: usize, far: usize): v128 {
  return i16x8.add(inline.always(thrice(v128.load8x8_u(near))), v128.load8x8_u(far));
}

function thrice(words: v128): v128 {
  return i16x8.add(words, i16x8.add(words, words));
}

export function toRgb(luma: usize, blueRow: usize, redRow: usize, count: i32, target: usize): void {
  const toRed = v128.load(WEIGHTS);
  const toBlue = v128.load(WEIGHTS, 16);
  const toGreen = v128.load(WEIGHTS, 32);
  const middle = v128.load(WEIGHTS, 48);
  const half = v128.load(WEIGHTS, 64);
  const order = v128.load(INTERLEAVED);
  for (let x = 0; x < count; x += 8, target += 24) {
    const y = v128.load8x8_u(luma + x);
    const cb = i16x8.sub(v128.load8x8_u(blueRow + x), middle);
    const cr = i16x8.sub(v128.load8x8_u(redRow + x), middle);
    const red = i16x8.add(i16x8.add(y, cr), i16x8.q15mulr_sat_s(cr, toRed));
    const blue = i16x8.add(i16x8.add(y, i16x8.add(cb, cb)), i16x8.q15mulr_sat_s(cb, toBlue));
    const low = i32x4.add(i32x4.dot_i16x8_s(v128.shuffle<i16>(cb, cr, 0, 8, 1, 9, 2, 10, 3, 11), toGreen), half);
    const high = i32x4.add(i32x4.dot_i16x8_s(v128.shuffle<i16>(cb, cr, 4, 12, 5, 13, 6, 14, 7, 15), toGreen), half);
    const green = i16x8.add(i16x8.sub(y, cr), i16x8.narrow_i32x4_s(i32x4.shr_s(low, 16), i32x4.shr_s(high, 16)));
    const redGreen = i8x16.narrow_i16x8_u(red, green);
    const blues = i8x16.narrow_i16x8_u(blue, blue);
    const firstFour = v128.shuffle<i32>(redGreen, blues, 0, 2, 4, 4);
    const lastFour = v128.shuffle<i32>(redGreen, blues, 1, 3, 5, 5);
    v128.store(target, i8x16.swizzle(firstFour, order));
    v128.store(target, i8x16.swizzle(lastFour, order), 12);
  }
}
