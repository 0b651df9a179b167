/**
 * Three masks, one after another: the sharp edges, and those of them that are level, and upright. An edge steps by over
 * `levels`, by `share` of its own level, and by `ofWhole` of the step within `reach`. It is square if it leans by no
 * more than `lean`, and then goes on across a `gap` between two runs of `leastRun` pixels.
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
  const level = all + width * height;
  const upright = level + width * height;
  memory.fill(all, 0, 3 * width * height);
  for (let y = reach; y < height - reach; y++) {
    for (let at = y * width + reach; at < (y + 1) * width - reach; at++) {
      const across = stepAt(gray + at, 1);
      const down = stepAt(gray + at, width);
      const step = <f64>max(across, down);
      if (step <= levels || step < share * <f64>load<u8>(gray + at)) continue;
      if (step < ofWhole * <f64>stepAt(gray + at, across > down ? reach : reach * width)) continue;
      store<u8>(all + at, 255);
      if (<f64>min(across, down) <= lean * step) store<u8>((across > down ? upright : level) + at, 255);
    }
  }
  for (let y = 0; y < height; y++) bridge(level + y * width, 1, width, leastRun, gap);
  for (let x = 0; x < width; x++) bridge(upright + x, width, height, leastRun, gap);
}

function stepAt(pixel: usize, apart: i32): i32 {
  return abs(<i32>load<u8>(pixel + apart) - <i32>load<u8>(pixel - apart));
}

/** Along one row or column, in place. */
export function bridge(first: usize, step: i32, count: i32, leastRun: i32, gap: i32): void {
  for (let index = 0, run = 0, end = -1; index < count; index++) {
    run = load<u8>(first + index * step) !== 0 ? run + 1 : 0;
    if (run < leastRun) continue;
    if (end >= 0 && index - run - end <= gap) while (end < index) store<u8>(first + end++ * step, 255);
    end = index;
  }
}
