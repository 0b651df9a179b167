/** RGB pixels, each the mean of `taps` × `taps` that lie at the sum of an i32 of `rows` and one of `columns`. */
export function averageTaps(
  source: usize,
  channels: i32,
  columns: usize,
  rows: usize,
  taps: i32,
  target: usize,
  width: i32,
  height: i32,
): void {
  for (let y = 0; y < height; y++)
    averageRowOfTaps(source, channels, columns, rows + 4 * y * taps, taps, target + 3 * y * width, width);
}

export function averageRowOfTaps(
  source: usize,
  channels: i32,
  columns: usize,
  rows: usize,
  taps: i32,
  target: usize,
  width: i32,
): void {
  const count = taps * taps;
  for (const end = target + 3 * width; target < end; target += 3, columns += 4 * taps) {
    let sums = i16x8.splat(<i16>(count >> 1));
    for (let row = 0; row < taps; row++) {
      const start = source + load<i32>(rows + 4 * row);
      for (let column = 0; column < taps; column++)
        sums = i16x8.add(sums, v128.load8x8_u(start + load<i32>(columns + 4 * column)));
    }
    const red = <u32>i16x8.extract_lane_u(sums, 0) / count;
    store<u8>(target, red);
    store<u8>(target, channels === 3 ? <u32>i16x8.extract_lane_u(sums, 1) / count : red, 1);
    store<u8>(target, channels === 3 ? <u32>i16x8.extract_lane_u(sums, 2) / count : red, 2);
  }
}
