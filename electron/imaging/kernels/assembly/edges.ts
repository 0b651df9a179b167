/**
 * Three stacked masks: all sharp edges, the horizontal ones and the vertical ones. An edge steps by over `levels`, by
 * `share` of its own level, and by `ofWhole` of the step within `reach`. It is axis-aligned if its slope is at most
 * `lean`, and is then joined across a `gap` between two runs of `leastRun` pixels.
 */
export function sharpEdges(
  gray: usize,
  width: i32,
  height: i32,
  levels: f64,
  share: f64,
  ofWhole: f64,
  reach: i32,
  lean: f64,
  leastRun: i32,
  gap: i32,
  all: usize,
): void {
  const horizontal = all + width * height;
  const vertical = horizontal + width * height;
  memory.fill(all, 0, 3 * width * height);
  for (let y = reach; y < height - reach; y++) {
    for (let at = y * width + reach; at < (y + 1) * width - reach; at++) {
      const across = stepAt(gray + at, 1);
      const down = stepAt(gray + at, width);
      const step = <f64>max(across, down);
      if (step <= levels || step < share * <f64>load<u8>(gray + at)) continue;
      if (step < ofWhole * <f64>stepAt(gray + at, across > down ? reach : reach * width)) continue;
      store<u8>(all + at, 255);
      if (<f64>min(across, down) <= lean * step) store<u8>((across > down ? vertical : horizontal) + at, 255);
    }
  }
  for (let y = 0; y < height; y++) bridge(horizontal + y * width, 1, width, leastRun, gap);
  for (let x = 0; x < width; x++) bridge(vertical + x, width, height, leastRun, gap);
}

function stepAt(pixel: usize, apart: i32): i32 {
  return abs(<i32>load<u8>(pixel + apart) - <i32>load<u8>(pixel - apart));
}

/** Fills the gaps between long runs in one row or column, in place. */
export function bridge(first: usize, step: i32, count: i32, leastRun: i32, gap: i32): void {
  for (let index = 0, run = 0, end = -1; index < count; index++) {
    run = load<u8>(first + index * step) !== 0 ? run + 1 : 0;
    if (run < leastRun) continue;
    if (end >= 0 && index - run - end <= gap) while (end < index) store<u8>(first + end++ * step, 255);
    end = index;
  }
}
