import { loadLevels } from './lanes';

// Planes here are of f32, with `guard` bytes of zeros before and after them. A row runs on into the next, which spoils
// only the few pixels at the sides.

/** Normalised convolution: blurred `sums` over blurred `weights`. `work` holds three planes. */
export function weightedMean(
  sums: usize,
  weights: usize,
  width: i32,
  length: i32,
  taps: usize,
  radius: i32,
  work: usize,
  guard: i32,
  target: usize,
): void {
  const pitch = 4 * length + guard;
  const spare = work + guard;
  const above = spare + pitch;
  const below = above + pitch;
  memory.fill(work, 0, guard + 3 * pitch);
  blur(sums + guard, width, length, taps, radius, spare, above);
  blur(weights + guard, width, length, taps, radius, spare, below);
  for (let at = 0; at < length; at += 4) {
    const weight = f32x4.pmax(v128.load(below + 4 * at), f32x4.splat(1e-6));
    storeLevels(target + at, f32x4.div(v128.load(above + 4 * at), weight));
  }
}

/**
 * The picture that, once blurred by `taps`, fits the weighted samples best and is nowhere above `ceiling`: rounds of
 * projected gradient descent with Nesterov's momentum, from `start`. `work` holds five planes.
 */
export function deblur(
  sums: usize,
  weights: usize,
  start: usize,
  ceiling: usize,
  width: i32,
  length: i32,
  taps: usize,
  radius: i32,
  rounds: i32,
  damping: f32,
  work: usize,
  guard: i32,
  target: usize,
): void {
  const pitch = 4 * length + guard;
  const spare = work + guard;
  const picture = spare + pitch;
  const ahead = picture + pitch;
  const residual = ahead + pitch;
  const density = residual + pitch;
  memory.fill(work, 0, guard + 5 * pitch);
  blur(weights + guard, width, length, taps, radius, spare, density);
  for (let at = 0; at < length; at += 4) {
    v128.store(picture + 4 * at, loadLevels(start + at));
    v128.store(ahead + 4 * at, loadLevels(start + at));
  }
  for (let round = 0; round < rounds; round++) {
    blur(ahead, width, length, taps, radius, spare, residual);
    weighMisfit(sums + guard, weights + guard, residual, length);
    blur(residual, width, length, taps, radius, spare, residual);
    descend(picture, ahead, residual, density, ceiling, length, damping, <f32>round / <f32>(round + 3));
  }
  for (let at = 0; at < length; at += 4) storeLevels(target + at, v128.load(picture + 4 * at));
}

export function weighMisfit(sums: usize, weights: usize, blurred: usize, length: i32): void {
  for (let at = 0; at < 4 * length; at += 16) {
    const expected = f32x4.mul(v128.load(weights + at), v128.load(blurred + at));
    v128.store(blurred + at, f32x4.sub(v128.load(sums + at), expected));
  }
}

export function descend(
  picture: usize,
  ahead: usize,
  gradient: usize,
  density: usize,
  ceiling: usize,
  length: i32,
  damping: f32,
  momentum: f32,
): void {
  for (let pixel = 0, at = 0; pixel < length; pixel += 4, at += 16) {
    const step = f32x4.div(v128.load(gradient + at), f32x4.add(v128.load(density + at), f32x4.splat(damping)));
    const free = f32x4.add(v128.load(ahead + at), step);
    const next = f32x4.pmax(f32x4.splat(0), f32x4.pmin(free, inline.always(loadLevels(ceiling + pixel))));
    const moved = f32x4.sub(next, v128.load(picture + at));
    v128.store(picture + at, next);
    v128.store(ahead + at, f32x4.add(next, f32x4.mul(moved, f32x4.splat(momentum))));
  }
}

function blur(source: usize, width: i32, length: i32, taps: usize, radius: i32, spare: usize, target: usize): void {
  convolve(source, 4, length, taps, radius, spare);
  convolve(spare, 4 * width, length, taps, radius, target);
}

/** `taps` holds the middle weight and those to one side, `stride` bytes apart. */
export function convolve(source: usize, stride: i32, length: i32, taps: usize, radius: i32, target: usize): void {
  for (let at = 0; at < 4 * length; at += 32) {
    const from = source + at;
    let first = f32x4.mul(v128.load(from), v128.load32_splat(taps));
    let second = f32x4.mul(v128.load(from, 16), v128.load32_splat(taps));
    for (let tap = 1, reach = stride; tap <= radius; tap++, reach += stride) {
      const weight = v128.load32_splat(taps + 4 * tap);
      first = f32x4.add(first, f32x4.mul(f32x4.add(v128.load(from - reach), v128.load(from + reach)), weight));
      second = f32x4.add(
        second,
        f32x4.mul(f32x4.add(v128.load(from - reach, 16), v128.load(from + reach, 16)), weight),
      );
    }
    v128.store(target + at, first);
    v128.store(target + at, second, 16);
  }
}

function storeLevels(at: usize, levels: v128): void {
  const whole = i32x4.trunc_sat_f32x4_s(f32x4.nearest(levels));
  const words = i16x8.narrow_i32x4_s(whole, whole);
  v128.store32_lane(at, i8x16.narrow_i16x8_u(words, words), 0);
}
