import { roundedWords } from './lanes';

/** Quantises floats to i16 of at most `largest`, with `padding` cells of zeros on every side. Returns the scale. */
export function quantise(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  padding: i32,
  largest: f32,
  target: usize,
): f32 {
  const length = width * channels;
  const margin = 2 * padding * channels;
  const stride = 2 * length + 2 * margin;
  const unit = max<f32>(maxAbs(source, length * height), 1e-20) / largest;
  memory.fill(target, 0, padding * stride + margin);
  target += padding * stride + margin;
  for (let y = 0; y < height; y++, source += 4 * length, target += stride) {
    quantiseRow(source, length, f32x4.splat(1 / unit), target);
    memory.fill(target + 2 * length, 0, y + 1 < height ? 2 * margin : margin + padding * stride);
  }
  return unit;
}

export function quantiseRow(source: usize, length: i32, scale: v128, target: usize): void {
  for (const end = source + 4 * length; source < end; source += 32, target += 16) {
    const low = f32x4.mul(v128.load(source), scale);
    const high = f32x4.mul(v128.load(source, 16), scale);
    v128.store(target, inline.always(roundedWords(low, high)));
  }
}

function maxAbs(source: usize, count: i32): f32 {
  // Zero the bytes past the end, or the result would depend on the previous picture.
  v128.store(source + 4 * count, f32x4.splat(0));
  let most = f32x4.splat(0);
  for (const end = source + 4 * count; source < end; source += 16)
    most = f32x4.pmax(most, f32x4.abs(v128.load(source)));
  most = f32x4.pmax(most, v128.shuffle<f32>(most, most, 2, 3, 0, 1));
  return max(f32x4.extract_lane(most, 0), f32x4.extract_lane(most, 1));
}

/**
 * One row of a convolution's output, as floats. A filter covers `rows` rows of `pairs` pairs of i16, and moves on by
 * `step` bytes. `banks` is laid out by `packBanks`. It makes four cells at a time, so it runs on into the next row.
 */
export function filterRow(
  source: usize,
  step: i32,
  stride: i32,
  rows: i32,
  pairs: i32,
  banks: usize,
  filters: i32,
  unit: f32,
  target: usize,
  width: i32,
): void {
  // The last bank goes first, since its spare lanes spill onto the next cell.
  for (let bank = (filters - 1) >> 3; bank >= 0; bank--) {
    const weights = banks + bank * (64 + 32 * rows * pairs);
    for (let x = 0; x < width; x += 4) {
      filterCells(
        source + x * step,
        step,
        stride,
        rows,
        pairs,
        weights,
        unit,
        target + 4 * x * filters + 32 * bank,
        4 * filters,
      );
    }
  }
}

/** Four cells by eight filters: as many sums as stay in registers. */
export function filterCells(
  source: usize,
  step: i32,
  stride: i32,
  rows: i32,
  pairs: i32,
  bank: usize,
  unit: f32,
  target: usize,
  cellBytes: i32,
): void {
  let low0 = i32x4.splat(0);
  let high0 = low0;
  let low1 = low0;
  let high1 = low0;
  let low2 = low0;
  let high2 = low0;
  let low3 = low0;
  let high3 = low0;

  let weights = bank + 64;
  for (; rows > 0; rows--, source += stride) {
    let at = source;
    const end = source + 4 * pairs;
    do {
      const low = v128.load(weights);
      const high = v128.load(weights, 16);
      let pair = v128.load32_splat(at);
      low0 = i32x4.add(low0, i32x4.dot_i16x8_s(pair, low));
      high0 = i32x4.add(high0, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(at + step);
      low1 = i32x4.add(low1, i32x4.dot_i16x8_s(pair, low));
      high1 = i32x4.add(high1, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(at + 2 * step);
      low2 = i32x4.add(low2, i32x4.dot_i16x8_s(pair, low));
      high2 = i32x4.add(high2, i32x4.dot_i16x8_s(pair, high));
      pair = v128.load32_splat(at + 3 * step);
      low3 = i32x4.add(low3, i32x4.dot_i16x8_s(pair, low));
      high3 = i32x4.add(high3, i32x4.dot_i16x8_s(pair, high));
      at += 4;
      weights += 32;
    } while (at < end);
  }
  inline.always(storeCell(low0, high0, bank, unit, target));
  inline.always(storeCell(low1, high1, bank, unit, target + cellBytes));
  inline.always(storeCell(low2, high2, bank, unit, target + 2 * cellBytes));
  inline.always(storeCell(low3, high3, bank, unit, target + 3 * cellBytes));
}

function storeCell(low: v128, high: v128, bank: usize, unit: f32, target: usize): void {
  const units = f32x4.splat(unit);
  v128.store(
    target,
    f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(low), f32x4.mul(units, v128.load(bank))), v128.load(bank, 32)),
  );
  v128.store(
    target,
    f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(high), f32x4.mul(units, v128.load(bank, 16))), v128.load(bank, 48)),
    16,
  );
}
