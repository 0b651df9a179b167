/** The grid has a node every `GRID_STEP` output pixels. */
const GRID_STEP_BITS = 4;
const GRID_STEP = 1 << GRID_STEP_BITS;

/** Source positions are fixed-point numbers with this many bits of fraction, of which the top six pick the weights. */
const FRACTION_BITS = 12;
const PHASE_BITS = 6;

/** Each phase has 2^7 bytes of weights: its four taps, each repeated eight times, then taps 0 and 2, and 1 and 3, paired. */
const WEIGHTS_BITS = 7;

/** Weights sum to 128, so a weighted column overflows 16 signed bits unless it is first centred on zero. */
const CENTRE: i16 = 128 * 128;

/**
 * Samples `source` through a 4 × 4 filter at the positions that `grid` gives, repeating its edge where they lie outside.
 * `patch` is 64 bytes of working space.
 */
export function remap(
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
  for (let y = 0; y < height; y++) {
    const nodes = grid + <usize>(((y >> GRID_STEP_BITS) * gridColumns) << 3);
    const out = target + <usize>(y * width) * channels;
    remapRow(source, sourceWidth, sourceHeight, channels, nodes, gridColumns, y & (GRID_STEP - 1), weights, patch, out);
  }
}

/** Whole cells only, so it runs on into the next row, which is written after it. */
export function remapRow(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  nodes: usize,
  columns: i32,
  rowInCell: i32,
  weights: usize,
  patch: usize,
  out: usize,
): void {
  const limits = i32x4.shl(i32x4(width - 3, height - 3, width - 3, height - 3), FRACTION_BITS);
  for (const last = nodes + <usize>((columns - 1) << 3); nodes < last; nodes += 8, out += GRID_STEP * channels) {
    // The position of the first tap at both ends of this row of the cell: x, y, x, y.
    const above = v128.load(nodes);
    const descent = i32x4.shr_s(i32x4.sub(v128.load(nodes + <usize>(columns << 3)), above), GRID_STEP_BITS);
    const ends = i32x4.add(above, i32x4.mul(descent, i32x4.splat(rowInCell)));
    const x = i32x4.extract_lane(ends, 0);
    const y = i32x4.extract_lane(ends, 1);
    const stepX = (i32x4.extract_lane(ends, 2) - x) >> GRID_STEP_BITS;
    const stepY = (i32x4.extract_lane(ends, 3) - y) >> GRID_STEP_BITS;
    if (!i32x4.all_true(v128.and(i32x4.ge_s(ends, i32x4.splat(GRID_STEP)), i32x4.lt_s(ends, limits)))) {
      edgeSpan(source, width, height, channels, x, y, stepX, stepY, weights, patch, out);
    } else if (channels === 3) colourSpan(source, 3 * width, x, y, stepX, stepY, weights, out);
    else graySpan(source, width, x, y, stepX, stepY, weights, out);
  }
}

export function colourSpan(
  source: usize,
  stride: i32,
  x: i32,
  y: i32,
  stepX: i32,
  stepY: i32,
  weights: usize,
  out: usize,
): void {
  for (const end = out + 3 * GRID_STEP; out < end; out += 3, x += stepX, y += stepY) {
    const taps = source + <usize>((y >> FRACTION_BITS) * stride + 3 * (x >> FRACTION_BITS));
    v128.store32_lane(out, inline.always(colourAt(taps, stride, weightsAt(weights, x), weightsAt(weights, y))), 0);
  }
}

export function graySpan(
  source: usize,
  stride: i32,
  x: i32,
  y: i32,
  stepX: i32,
  stepY: i32,
  weights: usize,
  out: usize,
): void {
  for (const end = out + GRID_STEP; out < end; out++, x += stepX, y += stepY) {
    const taps = source + <usize>((y >> FRACTION_BITS) * stride + (x >> FRACTION_BITS));
    v128.store8_lane(out, inline.always(grayAt(taps, stride, weightsAt(weights, x), weightsAt(weights, y))), 0);
  }
}

/** Gathers the taps of a pixel that is near the edge into `patch` first. */
export function edgeSpan(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  x: i32,
  y: i32,
  stepX: i32,
  stepY: i32,
  weights: usize,
  patch: usize,
  out: usize,
): void {
  for (let pixel = 0; pixel < GRID_STEP; pixel++, out += channels, x += stepX, y += stepY) {
    const left = x >> FRACTION_BITS;
    const top = y >> FRACTION_BITS;
    const isInside = left >= 0 && top >= 0 && left + 3 < width && top + 3 < height;
    for (let tap = 0; tap < 16 && !isInside; tap++) {
      const column = max(0, min(width - 1, left + (tap & 3)));
      const row = max(0, min(height - 1, top + (tap >> 2)));
      store<u32>(
        patch + (tap >> 2) * 16 + (tap & 3) * channels,
        load<u32>(source + <usize>(row * width + column) * channels),
      );
    }
    const taps = isInside ? source + <usize>(top * width + left) * channels : patch;
    const stride = isInside ? width * channels : 16;
    const across = weightsAt(weights, x);
    const down = weightsAt(weights, y);
    v128.store32_lane(
      out,
      channels === 3 ? colourAt(taps, stride, across, down) : grayAt(taps, stride, across, down),
      0,
    );
  }
}

function weightsAt(weights: usize, position: i32): usize {
  return (
    weights +
    <usize>(
      ((position & (((1 << PHASE_BITS) - 1) << (FRACTION_BITS - PHASE_BITS))) <<
        (WEIGHTS_BITS + PHASE_BITS - FRACTION_BITS))
    )
  );
}

function colourAt(taps: usize, stride: i32, across: usize, down: usize): v128 {
  const first = inline.always(sumDown(taps, stride, down));
  const second = inline.always(sumDown(taps + 6, stride, down));
  const even = v128.shuffle<i16>(first, second, 0, 8, 1, 9, 2, 10, 3, 11);
  const rest = v128.shuffle<i16>(first, second, 4, 12, 5, 13, 6, 14, 7, 15);
  const odd = v128.shuffle<i16>(even, rest, 6, 7, 8, 9, 10, 11, 12, 13);
  return inline.always(sumAcross(even, odd, across));
}

function grayAt(taps: usize, stride: i32, across: usize, down: usize): v128 {
  const sums = inline.always(sumDown(taps, stride, down));
  const even = v128.shuffle<i16>(sums, sums, 0, 2, 1, 3, 4, 5, 6, 7);
  return inline.always(sumAcross(even, v128.shuffle<i32>(even, even, 1, 0, 2, 3), across));
}

/** The vertical pass: eight bytes from each of four rows, weighted and summed. */
function sumDown(taps: usize, stride: i32, down: usize): v128 {
  const upper = i16x8.add(
    i16x8.mul(v128.load8x8_u(taps), v128.load(down)),
    i16x8.mul(v128.load8x8_u(taps + stride), v128.load(down, 16)),
  );
  const lower = i16x8.add(
    i16x8.mul(v128.load8x8_u(taps + 2 * stride), v128.load(down, 32)),
    i16x8.mul(v128.load8x8_u(taps + 3 * stride), v128.load(down, 48)),
  );
  return i16x8.sub(i16x8.add(upper, lower), i16x8.splat(CENTRE));
}

/** The horizontal pass: from each channel's columns 0 and 2, and 1 and 3, to its byte. */
function sumAcross(even: v128, odd: v128, across: usize): v128 {
  const sums = i32x4.add(i32x4.dot_i16x8_s(even, v128.load(across, 64)), i32x4.dot_i16x8_s(odd, v128.load(across, 80)));
  const levels = i32x4.shr_s(i32x4.add(sums, i32x4.splat(((<i32>CENTRE) << 7) + (1 << 13))), 14);
  const words = i16x8.narrow_i32x4_s(levels, levels);
  return i8x16.narrow_i16x8_u(words, words);
}
