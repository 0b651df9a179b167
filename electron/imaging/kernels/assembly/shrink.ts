/** The weights of one output pixel sum to this, which keeps a sum of bytes within 16 bits. */
const WHOLE = 256;

/**
 * Averages the area under each output pixel. `sums` is working space for one source row of u16, and `spans` for
 * `sourceWidth + 2 × width` i32.
 */
export function shrink(
  source: usize,
  sourceWidth: i32,
  sourceHeight: i32,
  channels: i32,
  sums: usize,
  spans: usize,
  target: usize,
  width: i32,
  height: i32,
): void {
  const stride = sourceWidth * channels;
  if (sourceWidth === 2 * width && sourceHeight === 2 * height) {
    for (let y = 0; y < height; y++)
      halveRow(source + 2 * <usize>y * stride, stride, channels, target + <usize>y * (stride >> 1));
    return;
  }
  listSpans(sourceWidth, width, spans);
  for (let y = 0; y < height; y++) {
    memory.fill(sums, 0, 2 * stride);
    for (let row = firstUnder(y, sourceHeight, height); coveredBefore(row, y, sourceHeight, height) < WHOLE; row++) {
      const weight = coveredBefore(row + 1, y, sourceHeight, height) - coveredBefore(row, y, sourceHeight, height);
      addRow(source + <usize>row * stride, stride, weight, sums);
    }
    averageRow(sums, spans, channels, target + <usize>(y * width) * channels, width);
  }
}

/** The fast path for a 2 × 2 box filter, with the same result. */
export function halveRow(upper: usize, stride: i32, channels: i32, out: usize): void {
  const isGray = channels === 1;
  const pairs = isGray
    ? i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15)
    : i8x16(0, 3, 1, 4, 2, 5, 6, 9, 7, 10, 8, 11, 0, 0, 0, 0);
  const step = isGray ? 8 : 6;
  const half = i16x8.splat(2);
  for (const end = upper + stride; upper < end; upper += 2 * step, out += step) {
    const sums = i16x8.add(
      i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(upper), pairs)),
      i16x8.extadd_pairwise_i8x16_u(i8x16.swizzle(v128.load(upper + stride), pairs)),
    );
    const means = i16x8.shr_u(i16x8.add(sums, half), 2);
    v128.store64_lane(out, i8x16.narrow_i16x8_u(means, means), 0);
  }
}

function firstUnder(output: i32, from: i32, to: i32): i32 {
  return <i32>((<i64>output * from) / to);
}

/** How much of an output pixel lies before the start of a source pixel, out of WHOLE. */
function coveredBefore(input: i32, output: i32, from: i32, to: i32): i32 {
  return <i32>nearest(WHOLE * max(0.0, min(1.0, (<f64>input * to) / from - output)));
}

/** For each output column: its first source column and their count in one i32, then their weights. */
function listSpans(from: i32, to: i32, spans: usize): void {
  for (let x = 0; x < to; x++) {
    const first = firstUnder(x, from, to);
    let count = 0;
    for (; coveredBefore(first + count, x, from, to) < WHOLE; count++) {
      const weight = coveredBefore(first + count + 1, x, from, to) - coveredBefore(first + count, x, from, to);
      store<i32>(spans + 4 * count, weight, 4);
    }
    store<i32>(spans, (first << 12) | count);
    spans += 4 * (count + 1);
  }
}

export function addRow(row: usize, length: i32, weight: i32, sums: usize): void {
  const weights = i16x8.splat(<i16>weight);
  for (const end = row + length; row < end; row += 8, sums += 16) {
    v128.store(sums, i16x8.add(v128.load(sums), i16x8.mul(v128.load8x8_u(row), weights)));
  }
}

export function averageRow(sums: usize, spans: usize, channels: i32, out: usize, width: i32): void {
  for (let x = 0; x < width; x++, out += channels) {
    const span = load<u32>(spans);
    let pixel = sums + 2 * channels * (span >> 12);
    let total = i32x4.splat((WHOLE * WHOLE) >> 1);
    spans += 4;
    for (const end = spans + 4 * (span & 0xfff); spans < end; spans += 4, pixel += 2 * channels) {
      total = i32x4.add(total, i32x4.mul(v128.load16x4_u(pixel), v128.load32_splat(spans)));
    }
    const levels = i32x4.shr_u(total, 16);
    const words = i16x8.narrow_i32x4_u(levels, levels);
    v128.store32_lane(out, i8x16.narrow_i16x8_u(words, words), 0);
  }
}
