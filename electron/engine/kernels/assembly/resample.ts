/** The grid has a node every 2^CELL_BITS output pixels. */
const CELL_BITS = 4;
const CELL = 1 << CELL_BITS;

/** Source positions are fixed-point numbers with this many bits of fraction, of which the top six pick the weights. */
const FRACTION_BITS = 12;
const PHASE_BITS = 6;

/** Weights sum to 128, so a weighted column overflows 16 signed bits unless it is first centred on zero. */
const CENTRE: i16 = 128 * 128;

/**
 * Samples `source` through a 4 × 4 filter at the positions that `grid` gives, repeating its edge where they lie outside.
 * `weights` holds four i16 for each phase, in the order of taps 0, 2, 1, 3. `patch` is 64 bytes of working space.
 */
export function resample(
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  channels: i32,
  grid: usize,
  gridColumns: i32,
  weights: usize,
  patch: usize,
  target: usize,
  width: i32,
  height: i32,
): void {
  const sourceStride = sourceWidth * channels;
  // Cell by cell along a band of rows, so that the source stays in the cache however the page is turned.
  for (let top = 0; top < height; top += CELL) {
    for (let left = 0; left < width; left += CELL) {
      const node = grid + <usize>(((top >> CELL_BITS) * gridColumns + (left >> CELL_BITS)) << 3);
      let ends = v128.load(node);
      const descent = i32x4.shr_s(i32x4.sub(v128.load(node + <usize>(gridColumns << 3)), ends), CELL_BITS);
      const count = min(CELL, width - left);
      for (let row = top; row < min(top + CELL, height); row++) {
        let x = i32x4.extract_lane(ends, 0);
        let y = i32x4.extract_lane(ends, 1);
        const stepX = (i32x4.extract_lane(ends, 2) - x) >> CELL_BITS;
        const stepY = (i32x4.extract_lane(ends, 3) - y) >> CELL_BITS;
        let out = target + <usize>(row * width + left) * channels;
        for (const end = out + <usize>(count * channels); out < end; out += channels, x += stepX, y += stepY) {
          const firstX = (x >> FRACTION_BITS) - 1;
          const firstY = (y >> FRACTION_BITS) - 1;
          let taps = source + <usize>(firstY * sourceStride + firstX * channels);
          let stride = sourceStride;
          if (
            <bool>(
              ((<i32>((firstX | firstY) < 0)) | (<i32>(firstX + 4 > sourceWidth)) | (<i32>(firstY + 4 > sourceHeight)))
            )
          ) {
            copyClamped(source, sourceWidth, sourceHeight, channels, firstX, firstY, patch);
            taps = patch;
            stride = 16;
          }
          const across = weightsAt(weights, x);
          const down = weightsAt(weights, y);
          if (channels === 3) storeColour(out, taps, stride, across, down);
          else storeGray(out, taps, stride, across, down);
        }
        ends = i32x4.add(ends, descent);
      }
    }
  }
}

function weightsAt(weights: usize, position: i32): usize {
  return weights + <usize>(((position >> (FRACTION_BITS - PHASE_BITS)) & ((1 << PHASE_BITS) - 1)) << 3);
}

/** Eight bytes from each of four rows, weighted and summed. */
function column(taps: usize, stride: i32, down: usize): v128 {
  const upper = i16x8.add(
    i16x8.mul(v128.load8x8_u(taps), v128.load16_splat(down, 0)),
    i16x8.mul(v128.load8x8_u(taps + stride), v128.load16_splat(down, 4)),
  );
  const lower = i16x8.add(
    i16x8.mul(v128.load8x8_u(taps + 2 * stride), v128.load16_splat(down, 2)),
    i16x8.mul(v128.load8x8_u(taps + 3 * stride), v128.load16_splat(down, 6)),
  );
  return i16x8.sub(i16x8.add(upper, lower), i16x8.splat(CENTRE));
}

function toBytes(sums: v128): v128 {
  const levels = i32x4.shr_s(i32x4.add(sums, i32x4.splat(((<i32>CENTRE) << 7) + (1 << 13))), 14);
  const words = i16x8.narrow_i32x4_s(levels, levels);
  return i8x16.narrow_i16x8_u(words, words);
}

function storeColour(out: usize, taps: usize, stride: i32, across: usize, down: usize): void {
  const first = inline.always(column(taps, stride, down));
  const second = inline.always(column(taps + 6, stride, down));
  const even = v128.shuffle<i16>(first, second, 0, 8, 1, 9, 2, 10, 3, 11);
  const rest = v128.shuffle<i16>(first, second, 4, 12, 5, 13, 6, 14, 7, 15);
  const odd = v128.shuffle<i16>(even, rest, 6, 7, 8, 9, 10, 11, 12, 13);
  const bytes = toBytes(
    i32x4.add(i32x4.dot_i16x8_s(even, v128.load32_splat(across)), i32x4.dot_i16x8_s(odd, v128.load32_splat(across, 4))),
  );
  v128.store16_lane(out, bytes, 0);
  v128.store8_lane(out + 2, bytes, 2);
}

function storeGray(out: usize, taps: usize, stride: i32, across: usize, down: usize): void {
  const sums = inline.always(column(taps, stride, down));
  const pairs = i32x4.dot_i16x8_s(v128.shuffle<i16>(sums, sums, 0, 2, 1, 3, 4, 5, 6, 7), v128.load64_zero(across));
  v128.store8_lane(out, toBytes(i32x4.add(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 2, 3))), 0);
}

function copyClamped(source: usize, width: i32, height: i32, channels: i32, left: i32, top: i32, patch: usize): void {
  for (let tap = 0; tap < 16; tap++) {
    const x = max(0, min(width - 1, left + (tap & 3)));
    const y = max(0, min(height - 1, top + (tap >> 2)));
    store<u32>(patch + (tap >> 2) * 16 + (tap & 3) * channels, load<u32>(source + <usize>(y * width + x) * channels));
  }
}
