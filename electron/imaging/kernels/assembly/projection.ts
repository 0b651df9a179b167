/**
 * The sharpness of the projection profile (its summed squared differences), after shearing by `fall` rows over the
 * width. `sums` is working space for `height + |fall| + 4` f32.
 */
export function rowContrast(ink: usize, width: i32, height: i32, fall: f64, sums: usize): f64 {
  const rows = height + <i32>ceil(abs(fall)) + 3;
  memory.fill(sums, 0, 4 * rows);
  for (let column = 0; column < width; column++) {
    const shift = max<f64>(0, fall) - (fall * (<f64>column + 0.5)) / <f64>width;
    const part = <f32>(shift - floor(shift));
    // Quadratic B-spline weights blur alike at every fraction of a row. Linear ones would favour whole rows, and so 0°.
    const before: f32 = ((1 - part) * (1 - part)) / 2;
    const after: f32 = (part * part) / 2;
    let last: f32 = 0;
    let earlier: f32 = 0;
    for (let y = 0, sum = sums + 4 * <i32>shift; y < height + 2; y++, sum += 4) {
      const level: f32 = y < height ? <f32>load<u8>(ink + y * width + column) : 0;
      store<f32>(sum, load<f32>(sum) + before * level + (1 - before - after) * last + after * earlier);
      earlier = last;
      last = level;
    }
  }
  let contrast: f64 = 0;
  for (let y = 1; y < rows; y++) {
    const step = <f64>(load<f32>(sums + 4 * y) - load<f32>(sums + 4 * y - 4));
    contrast += step * step;
  }
  return contrast;
}
