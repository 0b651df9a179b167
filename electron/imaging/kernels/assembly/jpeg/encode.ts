// Encoding has two passes, so that the Huffman codes can be fitted to the picture. The first makes tokens, each
// `extra bits << 10 | table << 8 | symbol`, where the tables are luma's DC and AC, and chroma's.
import { roundedWords, totalOf } from '../lanes';
import { luma } from '../luma';
import { toChroma } from './colour';
import { forwardDct } from './dct';

/** The block that is being encoded. */
const BLOCK = memory.data(128, 16);

/** Each component's previous DC value, as i32. */
const DC_PREDICTORS = memory.data(12, 4);

/** The symbol for a run of sixteen zeros. */
const ZRL = 0xf0;

const WHITE: i16 = 127;

/**
 * Tokenises a picture with 4:2:0 chroma, and gives the length in bytes. `scales` is the reciprocal quantisation table
 * as f32, `zigzag` each coefficient's byte offset in a block, and `ranks` each one's zigzag index. `counts` are 1024
 * u32, and `rows` is working space for 40 rows of `width + 32`.
 */
export function tokeniseJpeg(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  scales: usize,
  overshoot: i32,
  zigzag: usize,
  ranks: usize,
  rows: usize,
  counts: usize,
  tokens: usize,
): usize {
  const stride = width + 32;
  const side = channels === 1 ? 8 : 16;
  const first = tokens;
  memory.fill(DC_PREDICTORS, 0, 12);
  for (let top = 0; top < height; top += side) {
    separateBand(source + <usize>(top * width) * channels, width, min(side, height - top), channels, rows, stride);
    for (let left = 0; left < width; left += side) {
      for (let y = 0; y < side; y += 8) {
        for (let x = left; x < left + side; x += 8) {
          quantiseBlock(rows + y * stride + x, stride, scales, overshoot);
          tokens = tokeniseBlock(0, zigzag, ranks, tokens);
        }
      }
      for (let component = 1; component < channels; component++) {
        quantiseBlock(rows + (8 + 8 * component) * stride + (left >> 1), stride, scales, 0);
        tokens = tokeniseBlock(component, zigzag, ranks, tokens);
      }
    }
  }
  countTokens(first, tokens, counts);
  return tokens - first;
}

/** 16 rows of luma and 8 of each chroma, or 8 of grey, with the picture's last row and column repeated. */
export function separateBand(source: usize, width: i32, height: i32, channels: i32, rows: usize, stride: i32): void {
  for (let y = 0; y < (channels === 1 ? 8 : 16); y++) {
    const from = source + min(y, height - 1) * width * channels;
    const row = rows + y * stride;
    if (channels === 1) memory.copy(row, from, width);
    else luma(from, width, row);
    repeatLast(row, width);
    if (channels === 1 || (y & 1) === 1) continue;
    const cb = rows + (16 + (y >> 1)) * stride;
    // The last square of an odd width would take in the next row's first pixel, so its neighbour stands in for it.
    toChroma(from, y + 1 < height ? from + 3 * width : from, width >> 1, cb, cb + 8 * stride);
    repeatLast(cb, width >> 1);
    repeatLast(cb + 8 * stride, width >> 1);
  }
}

function repeatLast(row: usize, length: i32): void {
  v128.store(row + length, v128.load8_splat(row + length - 1));
}

export function quantiseBlock(source: usize, stride: i32, scales: usize, overshoot: i32): void {
  const corner = i16x8.splat(<i16>load<u8>(source) - 128);
  let differences = i16x8.splat(0);
  for (let row = 0; row < 128; row += 16, source += stride) {
    const levels = i16x8.sub(v128.load8x8_u(source), i16x8.splat(128));
    differences = v128.or(differences, v128.xor(levels, corner));
    v128.store(BLOCK + row, levels);
  }
  if (!v128.any_true(differences)) return quantiseFlat(i16x8.extract_lane_s(corner, 0), load<f32>(scales));
  if (overshoot > 0) overshootWhite(overshoot);
  forwardDct(BLOCK);
  for (let row = 0; row < 128; row += 16, scales += 32) {
    const low = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(BLOCK + row)), v128.load(scales));
    const high = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(BLOCK + row, 8)), v128.load(scales, 16));
    v128.store(BLOCK + row, inline.always(roundedWords(low, high)));
  }
}

/** A flat block has only a DC term. White is rounded up, so that bare paper stays white. */
function quantiseFlat(level: i16, scale: f32): void {
  for (let row = 0; row < 128; row += 16) v128.store(BLOCK + row, i16x8.splat(0));
  const quantised = <f32>level * scale * 64;
  store<i16>(BLOCK, <i32>(level === WHITE ? ceil(quantised) : nearest(quantised)));
}

/** Deringing by overshoot, as in mozjpeg: white is lifted beyond 255, so that the decoder clips the ripples away. */
function overshootWhite(overshoot: i32): void {
  const white = i16x8.splat(WHITE);
  let darkness = i16x8.splat(0);
  for (let row = 0; row < 128; row += 16) darkness = i16x8.add(darkness, i16x8.sub(white, v128.load(BLOCK + row)));
  const total = inline.always(totalOf(i32x4.extadd_pairwise_i16x8_s(darkness)));
  // No more than the block's mean darkness, or faint marks would gain edges that they do not have.
  const lift = i16x8.splat(<i16>min(overshoot, total >> 6));
  for (let row = 0; row < 128; row += 16) {
    const levels = v128.load(BLOCK + row);
    v128.store(BLOCK + row, i16x8.add(levels, v128.and(lift, i16x8.eq(levels, white))));
  }
}

export function tokeniseBlock(component: i32, zigzag: usize, ranks: usize, tokens: usize): usize {
  const table = min(component, 1) << 9;
  const last = DC_PREDICTORS + 4 * component;
  store<u32>(tokens, inline.always(tokenOf(table, load<i16>(BLOCK) - load<i32>(last))));
  store<i32>(last, load<i16>(BLOCK));
  tokens += 4;
  let previous = 0;
  for (let left = inline.always(nonzeroMask(ranks)); left !== 0; left &= left - 1, tokens += 4) {
    const rank = <i32>ctz(left);
    let zeros = rank - previous - 1;
    for (; zeros > 15; zeros -= 16, tokens += 4) store<u32>(tokens, table | 256 | ZRL);
    store<u32>(tokens, inline.always(tokenOf(table | 256 | (zeros << 4), load<i16>(BLOCK + load<u8>(zigzag + rank)))));
    previous = rank;
  }
  store<u32>(tokens, table | 256);
  return previous < 63 ? tokens + 4 : tokens;
}

/** A bit for each AC coefficient that is not zero, in zigzag order. */
function nonzeroMask(ranks: usize): u64 {
  let zeros: u64 = 0;
  for (let part = 0; part < 4; part++) {
    const bytes = i8x16.narrow_i16x8_s(v128.load(BLOCK + 32 * part), v128.load(BLOCK + 32 * part, 16));
    zeros |= (<u64>i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(0)))) << (16 * part);
  }
  let used: u64 = 0;
  for (let left = ~(zeros | 1); left !== 0; left &= left - 1) used |= (<u64>1) << load<u8>(ranks + <usize>ctz(left));
  return used;
}

function tokenOf(symbol: i32, value: i32): u32 {
  const size = 32 - clz(abs(value));
  return (((value + (value >> 31)) & ((1 << size) - 1)) << 10) | symbol | size;
}

export function countTokens(tokens: usize, end: usize, counts: usize): void {
  for (; tokens < end; tokens += 4) {
    const count = counts + 4 * (load<u32>(tokens) & 1023);
    store<u32>(count, load<u32>(count) + 1);
  }
}
