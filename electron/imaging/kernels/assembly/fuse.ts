import { totalOf } from './lanes';

/**
 * Lucas-Kanade sums over each 16 × 16 block, as six f64: the structure tensor xx, xy and yy, then xt, yt and tt, where
 * t is the difference of the pictures. `blocks` holds each block's first pixel, as i32.
 */
export function compareBlocks(
  reference: usize,
  seen: usize,
  width: i32,
  blocks: usize,
  count: i32,
  target: usize,
): void {
  for (const end = blocks + 4 * count; blocks < end; blocks += 4, target += 48) {
    compareBlock(reference + load<i32>(blocks), seen + load<i32>(blocks), width, target);
  }
}

export function compareBlock(reference: usize, seen: usize, width: i32, target: usize): void {
  let xx = i32x4.splat(0);
  let xy = xx;
  let yy = xx;
  let xt = xx;
  let yt = xx;
  let tt = xx;
  for (let half = 0; half < 32; half++) {
    const own = reference + (half >> 1) * width + 8 * (half & 1);
    const other = seen + (half >> 1) * width + 8 * (half & 1);
    // Four times the mean of both pictures' gradients (as in ESM), which converges in about half the rounds.
    const across = i16x8.add(inline.always(stepAt(own, 1)), inline.always(stepAt(other, 1)));
    const down = i16x8.add(inline.always(stepAt(own, width)), inline.always(stepAt(other, width)));
    const difference = i16x8.sub(v128.load8x8_u(own), v128.load8x8_u(other));
    xx = i32x4.add(xx, i32x4.dot_i16x8_s(across, across));
    xy = i32x4.add(xy, i32x4.dot_i16x8_s(across, down));
    yy = i32x4.add(yy, i32x4.dot_i16x8_s(down, down));
    xt = i32x4.add(xt, i32x4.dot_i16x8_s(across, difference));
    yt = i32x4.add(yt, i32x4.dot_i16x8_s(down, difference));
    tt = i32x4.add(tt, i32x4.dot_i16x8_s(difference, difference));
  }
  store<f64>(target, <f64>totalOf(xx) / 16);
  store<f64>(target, <f64>totalOf(xy) / 16, 8);
  store<f64>(target, <f64>totalOf(yy) / 16, 16);
  store<f64>(target, <f64>totalOf(xt) / 4, 24);
  store<f64>(target, <f64>totalOf(yt) / 4, 32);
  store<f64>(target, <f64>totalOf(tt), 40);
}

function stepAt(pixels: usize, apart: i32): v128 {
  return i16x8.sub(v128.load8x8_u(pixels + apart), v128.load8x8_u(pixels - apart));
}

/**
 * Splats each pixel of a frame bilinearly onto a finer grid, adding to its f32 `sums` and `weights`. `nodes` are the
 * f32 x and y there of every `span`th pixel each way, up to and past the last. `levels` has an f32 for each byte.
 * Nothing is added where `trusted`, with a cell for every 2^`cellBits` of the grid, is 0.
 */
export function accumulate(
  frame: usize,
  frameWidth: i32,
  frameHeight: i32,
  nodes: usize,
  span: i32,
  levels: usize,
  trusted: usize,
  trustedWidth: i32,
  cellBits: i32,
  sums: usize,
  weights: usize,
  width: i32,
  height: i32,
): void {
  const columns = (frameWidth + span - 1) / span + 1;
  for (let row = 0; row < frameHeight; row++) {
    const down = f32x4.splat(<f32>(row % span) / <f32>span);
    for (let left = 0, node = nodes + 8 * (row / span) * columns; left < frameWidth; left += span, node += 8) {
      const above = v128.load(node);
      const ends = f32x4.add(above, f32x4.mul(down, f32x4.sub(v128.load(node + 8 * columns), above)));
      const pixels = frame + row * frameWidth + left;
      // prettier-ignore
      accumulateSpan(
        pixels, min(span, frameWidth - left), span, ends, levels, trusted, trustedWidth, cellBits, sums, weights, width, height,
      );
    }
  }
}

/** `ends` are the x and y of the first pixel, and of the one that is `span` further on. */
export function accumulateSpan(
  pixels: usize,
  count: i32,
  span: i32,
  ends: v128,
  levels: usize,
  trusted: usize,
  trustedWidth: i32,
  cellBits: i32,
  sums: usize,
  weights: usize,
  width: i32,
  height: i32,
): void {
  const step = f32x4.div(f32x4.sub(v128.shuffle<f32>(ends, ends, 2, 3, 0, 1), ends), f32x4.splat(<f32>span));
  const one = f32x4.splat(1);
  for (let pixel = 0; pixel < count; pixel++) {
    const place = f32x4.add(ends, f32x4.mul(step, f32x4.splat(<f32>pixel)));
    const whole = f32x4.floor(place);
    const x = <i32>f32x4.extract_lane(whole, 0);
    const y = <i32>f32x4.extract_lane(whole, 1);
    if (x < 0 || y < 0 || x >= width - 1 || y >= height - 1) continue;
    if (load<u8>(trusted + (y >> cellBits) * trustedWidth + (x >> cellBits)) === 0) continue;
    const part = f32x4.sub(place, whole);
    // Left, right, upper and lower, and from them the four corners' shares.
    const sides = v128.shuffle<f32>(f32x4.sub(one, part), part, 0, 4, 1, 5);
    const shares = f32x4.mul(v128.shuffle<f32>(sides, sides, 0, 1, 0, 1), v128.shuffle<f32>(sides, sides, 2, 2, 3, 3));
    const level = v128.load32_splat(levels + 4 * <usize>load<u8>(pixels + pixel));
    inline.always(addSquare(sums + 4 * (y * width + x), 4 * width, f32x4.mul(shares, level)));
    inline.always(addSquare(weights + 4 * (y * width + x), 4 * width, shares));
  }
}

function addSquare(at: usize, stride: i32, values: v128): void {
  const total = f32x4.add(v128.load64_lane(at + stride, v128.load64_zero(at), 1), values);
  v128.store64_lane(at, total, 0);
  v128.store64_lane(at + stride, total, 1);
}
