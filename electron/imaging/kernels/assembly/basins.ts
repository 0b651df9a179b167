/** Pairs of forward and backward raster scans. Each follows two more bends, and a shadow's way off the page has few. */
const ROUNDS = 2;

/** Greyscale reconstruction: raises every dark basin to the level at which it would spill out of the picture. */
export function fillBasins(source: usize, width: i32, height: i32, channels: i32, target: usize): void {
  const stride = width * channels;
  memory.copy(target, source, stride * height);
  for (let y = 1; y < height - 1; y++) memory.fill(target + y * stride + channels, 255, max(0, stride - 2 * channels));
  for (let round = 0; round < ROUNDS; round++) {
    for (let y = 1; y < height - 1; y++) {
      drainRow(source + y * stride, target + y * stride, width, channels, channels, stride);
    }
    for (let y = height - 2; y > 0; y--) {
      const last = (y + 1) * stride - channels;
      drainRow(source + last, target + last, width, channels, -channels, -stride);
    }
  }
}

/** Lowers each pixel to the lower of its neighbours one `step` and one `rowStep` back, but not below the `ground`. */
function drainRow(ground: usize, water: usize, width: i32, channels: i32, step: i32, rowStep: i32): void {
  let level = v128.load32_zero(water);
  for (let x = 1; x < width - 1; x++) {
    ground += step;
    water += step;
    const lowest = i8x16.min_u(level, i8x16.min_u(v128.load32_zero(water), v128.load32_zero(water - rowStep)));
    level = i8x16.max_u(lowest, v128.load32_zero(ground));
    v128.store8_lane(water, level, 0);
    if (channels === 1) continue;
    v128.store8_lane(water + 1, level, 1);
    v128.store8_lane(water + 2, level, 2);
  }
}
