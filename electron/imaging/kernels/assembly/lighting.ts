import { loadLevels } from './lanes';
import { padRow } from './rows';

/** A pixel as bright as its light looks up this entry of the tone curve, which has twice as many. */
const PAPER = 512;

/** Pixels are fixed-point numbers with six bits of fraction. */
const FRACTION_BITS = 6;

/** The dimmest light that is divided by, which keeps a gain within 15 bits. */
const DIMMEST: f32 = 8.01;

/**
 * Flat-field correction and unsharp masking in one pass: smooths detail under `grain` levels, adds `sharpen` (-1 to 2)
 * times the rest, divides by `light`, upsampled bilinearly, and looks the ratio up in `curve`. `depth`, unless 0, is a
 * picture like `light`, of how far below the light the black point lies. `work` is space for nine rows, and for one row
 * of `light` as f32, each with 64 spare bytes and `2 × radius` pixels.
 */
export function correctLighting(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  light: usize,
  depth: usize,
  lightWidth: i32,
  lightHeight: i32,
  curve: usize,
  radius: i32,
  grain: f32,
  sharpen: f32,
  work: usize,
  target: usize,
): void {
  const stride = width * channels;
  const reach = radius * channels;
  const room = stride + 2 * reach + 64;
  const row = work + reach;
  let upper = work + room;
  let lower = upper + 4 * room;
  const reciprocals = lower + 4 * room;
  const toDepths = depth ? 2 * room : 0;
  let stretched = -2;
  const grains = i16x8.splat(<i16>(grain * <f32>(1 << FRACTION_BITS)));
  const halfSharpen = i16x8.splat(<i16>(sharpen * 16383));
  // Softening spreads ink onto the paper beside it, so then no pixel is white for sure.
  const surelyWhite = i16x8.splat(<i16>(sharpen < 0 ? i16.MAX_VALUE : saturationPoint(curve)));

  for (let y = 0; y < height; y++) {
    const position = positionIn(y, height, lightHeight);
    for (const above = <i32>position; stretched < above; stretched++) {
      const spare = upper;
      upper = lower;
      lower = spare;
      const next = <usize>(min(stretched + 2, lightHeight - 1) * lightWidth * channels);
      stretchGains(light + next, lightWidth, channels, reciprocals, lower, width);
      if (depth) stretchGains(depth + next, lightWidth, channels, reciprocals, lower + toDepths, width);
    }
    const up = source + <usize>max(0, y - radius) * stride;
    const down = source + <usize>min(height - 1, y + radius) * stride;
    memory.copy(row, source + <usize>y * stride, stride);
    padRow(row, stride, channels, radius);
    const blend = i16x8.splat(<i16>((position - floor(position)) * 32767));
    correctRow(
      row,
      up,
      down,
      stride,
      reach,
      upper,
      lower,
      toDepths,
      blend,
      curve,
      surelyWhite,
      grains,
      halfSharpen,
      target + <usize>y * stride,
    );
  }
}

/**
 * `upper` and `lower` are rows of gains, which `blend` mixes. The depths' gains follow each at `toDepths`, unless that is
 * 0. The settings arrive as vectors, because V8 would otherwise work them out again in every turn of the loop.
 */
export function correctRow(
  row: usize,
  up: usize,
  down: usize,
  length: i32,
  reach: i32,
  upper: usize,
  lower: usize,
  toDepths: i32,
  blend: v128,
  curve: usize,
  surelyWhite: v128,
  grains: v128,
  halfSharpen: v128,
  out: usize,
): void {
  const white = v128.load8_splat(curve + 2 * PAPER - 1);

  for (let at = 0; at < length; at += 8) {
    const pixels = i16x8.shl(v128.load8x8_u(row + at), FRACTION_BITS);
    const gains = blended(upper + 2 * at, lower + 2 * at, blend);
    // The fast path for bare paper. Not at the row's end, where bytes beyond it would affect the test.
    if (at + 8 <= length && !v128.any_true(i16x8.lt_s(i16x8.q15mulr_sat_s(pixels, gains), surelyWhite))) {
      v128.store64_lane(out + at, white, 0);
      continue;
    }
    const around = i16x8.add(
      i16x8.add(v128.load8x8_u(row + at - reach), v128.load8x8_u(row + at + reach)),
      i16x8.add(v128.load8x8_u(up + at), v128.load8x8_u(down + at)),
    );
    const detail = i16x8.sub(pixels, i16x8.shl(around, FRACTION_BITS - 2));
    const weak = i16x8.max_s(i16x8.neg(grains), i16x8.min_s(grains, detail));
    const smoothed = i16x8.sub(pixels, i16x8.sub(weak, i16x8.shr_s(weak, 2)));
    const boost = i16x8.q15mulr_sat_s(i16x8.sub(detail, weak), halfSharpen);
    let entries = clampToTable(i16x8.q15mulr_sat_s(i16x8.add_sat_s(i16x8.add_sat_s(smoothed, boost), boost), gains));
    if (toDepths) {
      const under = i16x8.shl(i16x8.sub(i16x8.splat(<i16>PAPER), entries), FRACTION_BITS - 1);
      const deepening = blended(upper + toDepths + 2 * at, lower + toDepths + 2 * at, blend);
      entries = clampToTable(i16x8.sub(i16x8.splat(<i16>PAPER), i16x8.q15mulr_sat_s(under, deepening)));
    }
    lookUp(curve, entries, out + at);
  }
}

function blended(upper: usize, lower: usize, blend: v128): v128 {
  const above = v128.load(upper);
  return i16x8.add(above, i16x8.q15mulr_sat_s(i16x8.sub(v128.load(lower), above), blend));
}

function clampToTable(entries: v128): v128 {
  return i16x8.min_s(i16x8.splat(<i16>(2 * PAPER - 1)), i16x8.max_s(i16x8.splat(0), entries));
}

/** Where the middle of a pixel lies among `count` samples spread over the same length. */
function positionIn(pixel: i32, pixels: i32, count: i32): f32 {
  return max<f32>(0, ((<f32>pixel + 0.5) * <f32>count) / <f32>pixels - 0.5);
}

function saturationPoint(curve: usize): i32 {
  let entry = 2 * PAPER - 1;
  while (entry > 0 && load<u8>(curve + entry - 1) === load<u8>(curve + entry)) entry--;
  return entry;
}

/** Upsamples the reciprocal of one row of light to `width` pixels of i16 gains. */
export function stretchGains(
  light: usize,
  lightWidth: i32,
  channels: i32,
  reciprocals: usize,
  gains: usize,
  width: i32,
): void {
  const length = lightWidth * channels;
  for (let at = 0; at < length; at += 4) {
    const levels = f32x4.pmax(inline.always(loadLevels(light + at)), f32x4.splat(DIMMEST));
    v128.store(reciprocals + 4 * at, f32x4.div(f32x4.splat(<f32>(PAPER << (15 - FRACTION_BITS))), levels));
  }
  memory.copy(reciprocals + 4 * length, reciprocals + 4 * (length - channels), 4 * channels);
  // Positions in the light, with 32 bits of fraction, and then 16.
  const step = ((<i64>lightWidth) << 32) / width;
  let exact = (step - ((<i64>1) << 32)) >> 1;
  for (let x = 0; x < width; x++, gains += 2 * channels, exact += step) {
    const position = max(0, <i32>(exact >> 16));
    const left = reciprocals + 4 * channels * (position >> 16);
    const from = v128.load(left);
    const share = f32x4.mul(f32x4.convert_i32x4_s(i32x4.splat(position & 0xffff)), f32x4.splat(1.0 / 65536));
    const rise = f32x4.mul(f32x4.sub(v128.load(left + 4 * channels), from), share);
    // Adding 2^23 leaves the rounded integer in the float's low bits.
    const rounded = v128.and(f32x4.add(f32x4.add(from, rise), f32x4.splat(8388608)), i32x4.splat(0x7fff));
    v128.store64_lane(gains, i16x8.narrow_i32x4_s(rounded, rounded), 0);
  }
}

function lookUp(curve: usize, entries: v128, out: usize): void {
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 0)), 0);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 1)), 1);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 2)), 2);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 3)), 3);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 4)), 4);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 5)), 5);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 6)), 6);
  store<u8>(out, load<u8>(curve + i16x8.extract_lane_u(entries, 7)), 7);
}
