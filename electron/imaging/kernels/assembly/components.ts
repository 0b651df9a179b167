/**
 * Connected-component labelling by union-find on runs: i32 labels from 1, in raster order. `reach` is 1 for
 * 8-connectivity and 0 for 4. `parents` is working space for an i32 for every other pixel, and for each row. Gives one
 * more than the highest label.
 */
export function labelComponents(mask: usize, width: i32, height: i32, reach: i32, parents: usize, labels: usize): i32 {
  let runs = 1;
  for (let y = 0; y < height; y++) {
    runs = labelRow(mask + y * width, width, y > 0, reach, parents, runs, labels + 4 * y * width);
  }
  // A parent comes before its children, and so has its final label by the time that they read it.
  let count = 1;
  store<i32>(parents, 0);
  for (let run = 1; run < runs; run++) {
    const parent = load<i32>(parents + 4 * run);
    store<i32>(parents + 4 * run, parent === run ? count++ : load<i32>(parents + 4 * parent));
  }
  for (const end = labels + 4 * width * height; labels < end; labels += 4) {
    store<i32>(labels, load<i32>(parents + 4 * load<i32>(labels)));
  }
  return count;
}

/** Gives each run of set pixels a new number, and joins it to the runs above. */
export function labelRow(
  mask: usize,
  width: i32,
  hasAbove: bool,
  reach: i32,
  parents: usize,
  run: i32,
  labels: usize,
): i32 {
  memory.fill(labels, 0, 4 * width);
  for (let x = 0; x < width; x++) {
    if (load<u8>(mask + x) === 0) continue;
    const first = x;
    for (; x < width && load<u8>(mask + x) !== 0; x++) store<i32>(labels + 4 * x, run);
    store<i32>(parents + 4 * run, run);
    for (let at = max(0, first - reach), last = 0; hasAbove && at < min(width, x + reach); at++) {
      const above = load<i32>(labels + 4 * (at - width));
      if (above !== 0 && above !== last) union(parents, above, run);
      last = above;
    }
    run++;
  }
  return run;
}

function union(parents: usize, one: i32, other: i32): void {
  one = rootOf(parents, one);
  other = rootOf(parents, other);
  store<i32>(parents + 4 * max(one, other), min(one, other));
}

function rootOf(parents: usize, run: i32): i32 {
  for (let parent = load<i32>(parents + 4 * run); parent !== run; parent = load<i32>(parents + 4 * run)) {
    store<i32>(parents + 4 * run, load<i32>(parents + 4 * parent));
    run = parent;
  }
  return run;
}

/** Each byte is the entry of `table` that the i32 at its place in `labels` names. */
export function lookUpLabels(labels: usize, length: i32, table: usize, target: usize): void {
  for (let at = 0; at < length; at++) store<u8>(target + at, load<u8>(table + load<i32>(labels + 4 * at)));
}

/** Adds each set pixel of the mask to its label's u32. */
export function countLabels(labels: usize, length: i32, mask: usize, counts: usize): void {
  for (let at = 0; at < length; at++) {
    if (load<u8>(mask + at) === 0) continue;
    const count = counts + 4 * load<i32>(labels + 4 * at);
    store<u32>(count, load<u32>(count) + 1);
  }
}
