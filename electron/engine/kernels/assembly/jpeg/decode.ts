import { neighbour } from '../rows';
import { BLOCK, LAST_LEVELS } from './block';
import { toRgb, widen } from './colour';
import { inverseTransform } from './cosines';
import { marker, readBlock, TABLE_BYTES, unescape } from './read-bits';

/** Each component has a ring of this many rows: two bands of blocks, since a row needs the chroma below it. */
const RING = 32;
/** Bytes by which a damaged unit may be read past the end of its data. */
const OVERRUN = 2048;
const FIRST_RESTART = 0xd0;
const END_OF_IMAGE = 0xd9;

/**
 * Decodes one interleaved baseline scan, which must end in a marker, and traps if it is not exactly as long as its
 * picture. Luma has `across` × `down` blocks in a unit, and chroma one. Each component has two `tables` and a block of
 * `steps`. `bits` is working space for the scan and 4096 bytes, and `rings` for 100 rows of `width + 32`.
 */
export function decodeJpeg(
  scan: usize,
  length: i32,
  restartInterval: i32,
  across: i32,
  down: i32,
  tables: usize,
  steps: usize,
  zigzag: usize,
  bits: usize,
  rings: usize,
  target: usize,
  width: i32,
  height: i32,
  channels: i32,
): void {
  const stride = width + 32;
  const top = bits + length + OVERRUN;
  const columns = (width + 8 * across - 1) / (8 * across);
  const bands = (height + 8 * down - 1) / (8 * down);
  let position = 0;
  let available = 0;
  // Encoding, or a decoding that trapped, may have left something in it.
  memory.fill(BLOCK, 0, 128);
  for (let band = 0, unit = 0, y = 0; band < bands; band++) {
    for (let column = 0; column < columns; column++, unit++) {
      if (unit % restartInterval === 0) {
        if (unit > 0) expectMarker(available - position, FIRST_RESTART + ((unit / restartInterval - 1) & 7));
        available = unescape(unit > 0 ? marker + 2 : scan, top);
        position = 0;
        memory.fill(LAST_LEVELS, 0, 12);
      }
      for (let component = 0; component < channels; component++) {
        const wide = component === 0 ? across : 1;
        const high = component === 0 ? down : 1;
        const own = tables + 2 * component * TABLE_BYTES;
        for (let row = band * high; row < (band + 1) * high; row++) {
          const ring = rowOf(rings, stride, component, 8 * row);
          for (let x = column * wide; x < (column + 1) * wide; x++) {
            position = readBlock(top, position, own, zigzag, LAST_LEVELS + 4 * component, BLOCK);
            paintBlock(steps + 128 * component, ring + 8 * x, stride);
          }
        }
      }
      if (position > available) unreachable();
    }
    for (const end = band + 1 < bands ? 8 * down * (band + 1) - 1 : height; y < end; y++) {
      finishRow(rings, stride, across, down, y, target + <usize>(y * width) * channels, width, height, channels);
    }
  }
  expectMarker(available - position, END_OF_IMAGE);
}

function expectMarker(spareBits: i32, kind: i32): void {
  if (spareBits > 7 || load<u8>(marker, 1) !== kind) unreachable();
}

function rowOf(rings: usize, stride: i32, component: i32, y: i32): usize {
  return rings + (component * RING + (y & (RING - 1))) * stride;
}

/** Turns the block's coefficients into pixels, and clears it. */
export function paintBlock(steps: usize, target: usize, stride: i32): void {
  let detail = i16x8.replace_lane(v128.load(BLOCK), 0, 0);
  for (let row = 16; row < 128; row += 16) detail = v128.or(detail, v128.load(BLOCK + row));
  if (!v128.any_true(detail))
    return paintFlat(((<i32>load<i16>(BLOCK) * load<i16>(steps) + 4) >> 3) + 128, target, stride);
  for (let row = 0; row < 128; row += 16) {
    v128.store(BLOCK + row, i16x8.mul(v128.load(BLOCK + row), v128.load(steps + row)));
  }
  inverseTransform(BLOCK);
  for (let row = 0; row < 128; row += 16, target += stride) {
    const levels = i16x8.add(v128.load(BLOCK + row), i16x8.splat(128));
    v128.store64_lane(target, i8x16.narrow_i16x8_u(levels, levels), 0);
    v128.store(BLOCK + row, i16x8.splat(0));
  }
}

function paintFlat(level: i32, target: usize, stride: i32): void {
  const levels = i8x16.splat(<i8>max(0, min(255, level)));
  for (let row = 0; row < 8; row++) v128.store64_lane(target + row * stride, levels, 0);
  store<i16>(BLOCK, 0);
}

function finishRow(
  rings: usize,
  stride: i32,
  across: i32,
  down: i32,
  y: i32,
  target: usize,
  width: i32,
  height: i32,
  channels: i32,
): void {
  const lumas = rowOf(rings, stride, 0, y);
  if (channels === 1) memory.copy(target, lumas, width);
  else if (across === 1) toRgb(lumas, rowOf(rings, stride, 1, y), rowOf(rings, stride, 2, y), width, target);
  else {
    const wide = rowOf(rings, stride, 3, 0);
    const near = y / down;
    const far = down === 1 ? y : neighbour(y, (height + 1) >> 1);
    const biases = i32x4.splat(down === 1 ? (8 << 16) | 4 : (7 << 16) | 8);
    for (let component = 1; component < 3; component++) {
      const nearRow = rowOf(rings, stride, component, near);
      const farRow = rowOf(rings, stride, component, far);
      widen(nearRow, farRow, (width + 1) >> 1, biases, wide + 2 * stride, wide + (component - 1) * stride);
    }
    toRgb(lumas, wide, wide + stride, width, target);
  }
}
