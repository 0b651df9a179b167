import { loadLevels } from './lanes';
import { neighbour } from './rows';

// A cell is four f32: three sums of levels, and how many pixels they hold.

/**
 * Push-pull inpainting: the mean colour where `mask` is set, in cells of 2^`cellBits` pixels, interpolated across the
 * cells that have none. `cells` is working space for twice the cells, and for 16 more.
 */
export function spread(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  mask: usize,
  cellBits: i32,
  cells: usize,
  target: usize,
): void {
  const columns = ((width - 1) >> cellBits) + 1;
  const rows = ((height - 1) >> cellBits) + 1;
  memory.fill(cells, 0, 16 * columns * rows);
  // Every other pixel of every other row is enough for a cell's mean.
  for (let y = 0; y < height; y += 2) {
    for (let x = 0, pixel = y * width; x < width; x += 2, pixel += 2) {
      if (load<u8>(mask + pixel) === 0) continue;
      const levels = inline.always(loadLevels(source + pixel * channels));
      inline.always(
        addTo(cells + 16 * ((y >> cellBits) * columns + (x >> cellBits)), f32x4.replace_lane(levels, 3, 1)),
      );
    }
  }
  fillGaps(cells, columns, rows);
  for (const end = cells + 16 * columns * rows; cells < end; cells += 16, target += channels) {
    const levels = i32x4.trunc_sat_f32x4_s(f32x4.add(v128.load(cells), f32x4.splat(0.5)));
    const words = i16x8.narrow_i32x4_s(levels, levels);
    v128.store32_lane(target, i8x16.narrow_i16x8_u(words, words), 0);
  }
}

/** Turns sums into means, in place. An empty cell is interpolated from the next coarser level of the pyramid. */
export function fillGaps(cells: usize, width: i32, height: i32): void {
  const coarse = cells + 16 * width * height;
  const columns = (width + 1) >> 1;
  const rows = (height + 1) >> 1;
  if (width * height === 1) v128.store(coarse, f32x4.splat(255));
  else {
    memory.fill(coarse, 0, 16 * columns * rows);
    for (let y = 0, cell = cells; y < height; y++) {
      for (let x = 0; x < width; x++, cell += 16) addTo(coarse + 16 * ((y >> 1) * columns + (x >> 1)), v128.load(cell));
    }
    fillGaps(coarse, columns, rows);
  }
  for (let y = 0; y < height; y++) {
    const near = coarse + 16 * (y >> 1) * columns;
    const far = coarse + 16 * neighbour(y, rows) * columns;
    for (let x = 0; x < width; x++, cells += 16) {
      const pixels = load<f32>(cells, 12);
      const own = 16 * (x >> 1);
      const other = 16 * neighbour(x, columns);
      if (pixels > 0) v128.store(cells, f32x4.div(v128.load(cells), f32x4.splat(pixels)));
      else {
        const nearer = quarterLerp(v128.load(near + own), v128.load(near + other));
        v128.store(cells, quarterLerp(nearer, quarterLerp(v128.load(far + own), v128.load(far + other))));
      }
    }
  }
}

function addTo(cell: usize, sums: v128): void {
  v128.store(cell, f32x4.add(v128.load(cell), sums));
}

/** Three parts of the first to one of the second. */
function quarterLerp(first: v128, second: v128): v128 {
  return f32x4.add(first, f32x4.mul(f32x4.sub(second, first), f32x4.splat(0.25)));
}
