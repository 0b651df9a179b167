// A block is 8 × 8 i16, row by row. The constants and the rounding are those of libjpeg's accurate integer DCT.

/** The cosines in 13 bits, with a row for each frequency, and the same with a row for each position. */
// prettier-ignore
const BY_FREQUENCY = memory.data<i16>([
  8192, 8192, 8192, 8192, 8192, 8192, 8192, 8192,
  11363, 9633, 6437, 2260, -2260, -6437, -9633, -11363,
  10703, 4433, -4433, -10703, -10703, -4433, 4433, 10703,
  9633, -2259, -11362, -6436, 6436, 11362, 2259, -9633,
  8192, -8192, -8192, 8192, 8192, -8192, -8192, 8192,
  6437, -11362, 2261, 9633, -9633, -2261, 11362, -6437,
  4433, -10704, 10704, -4433, -4433, 10704, -10704, 4433,
  2260, -6436, 9633, -11363, 11363, -9633, 6436, -2260,
], 16);
// prettier-ignore
const BY_POSITION = memory.data<i16>([
  8192, 11363, 10703, 9633, 8192, 6437, 4433, 2260,
  8192, 9633, 4433, -2259, -8192, -11362, -10704, -6436,
  8192, 6437, -4433, -11362, -8192, 2261, 10704, 9633,
  8192, 2260, -10703, -6436, 8192, 9633, -4433, -11363,
  8192, -2260, -10703, 6436, 8192, -9633, -4433, 11363,
  8192, -6437, -4433, 11362, -8192, -2261, 10704, -9633,
  8192, -9633, 4433, 2259, -8192, 11362, -10704, 6436,
  8192, -11363, 10703, -9633, 8192, -6437, 4433, -2260,
], 16);

/** The forward DCT of level-shifted samples, in place. The coefficients come out scaled by eight. */
export function forwardDct(block: usize): void {
  multiply(block, BY_POSITION, 11, block);
  multiply(BY_FREQUENCY, block, 15, block);
}

/** The inverse DCT, in place, to level-shifted samples. */
export function inverseDct(block: usize): void {
  multiply(BY_POSITION, block, 11, block);
  multiply(block, BY_FREQUENCY, 18, block);
}

/** The product of two blocks, rounded to `shift` fewer bits. It may be written over either. */
export function multiply(left: usize, right: usize, shift: i32, target: usize): void {
  const low0 = inline.always(lowPairs(right));
  const low1 = inline.always(lowPairs(right + 32));
  const low2 = inline.always(lowPairs(right + 64));
  const low3 = inline.always(lowPairs(right + 96));
  const high0 = inline.always(highPairs(right));
  const high1 = inline.always(highPairs(right + 32));
  const high2 = inline.always(highPairs(right + 64));
  const high3 = inline.always(highPairs(right + 96));
  const half = i32x4.splat(1 << (shift - 1));
  for (const end = left + 128; left < end; left += 16, target += 16) {
    let pair = v128.load32_splat(left);
    let low = i32x4.add(half, i32x4.dot_i16x8_s(pair, low0));
    let high = i32x4.add(half, i32x4.dot_i16x8_s(pair, high0));
    pair = v128.load32_splat(left, 4);
    low = i32x4.add(low, i32x4.dot_i16x8_s(pair, low1));
    high = i32x4.add(high, i32x4.dot_i16x8_s(pair, high1));
    pair = v128.load32_splat(left, 8);
    low = i32x4.add(low, i32x4.dot_i16x8_s(pair, low2));
    high = i32x4.add(high, i32x4.dot_i16x8_s(pair, high2));
    pair = v128.load32_splat(left, 12);
    low = i32x4.add(low, i32x4.dot_i16x8_s(pair, low3));
    high = i32x4.add(high, i32x4.dot_i16x8_s(pair, high3));
    v128.store(target, i16x8.narrow_i32x4_s(i32x4.shr_s(low, shift), i32x4.shr_s(high, shift)));
  }
}

/** The first four values of two rows, interleaved. */
function lowPairs(rows: usize): v128 {
  return v128.shuffle<i16>(v128.load(rows), v128.load(rows, 16), 0, 8, 1, 9, 2, 10, 3, 11);
}

function highPairs(rows: usize): v128 {
  return v128.shuffle<i16>(v128.load(rows), v128.load(rows, 16), 4, 12, 5, 13, 6, 14, 7, 15);
}
