import { padRow } from './rows';

/**
 * Dilates by a rectangle that reaches `radius` pixels across and `radiusDown` down. If `negate` is -1 it erodes, which
 * is dilating the negative. `line` is working space for a row and `2 × radius` more pixels.
 */
export function morph(
  source: usize,
  width: i32,
  height: i32,
  channels: i32,
  radius: i32,
  radiusDown: i32,
  negate: i8,
  line: usize,
  target: usize,
): void {
  const stride = width * channels;
  const flip = i8x16.splat(negate);
  const row = line + radius * channels;
  for (let y = 0; y < height; y++) {
    const top = max(0, y - radiusDown);
    const rows = min(height - 1, y + radiusDown) - top + 1;
    for (let at = 0; at < stride; at += 16) {
      v128.store(row + at, brightestOf(source + <usize>top * stride + at, rows, stride, flip));
    }
    padRow(row, stride, channels, radius);
    for (let at = 0; at < stride; at += 16) {
      v128.store(
        target + <usize>y * stride + at,
        v128.xor(brightestOf(line + at, 2 * radius + 1, channels, i8x16.splat(0)), flip),
      );
    }
  }
}

function brightestOf(first: usize, count: i32, step: i32, flip: v128): v128 {
  let most = i8x16.splat(0);
  for (const end = first + <usize>(count * step); first < end; first += step) {
    most = i8x16.max_u(most, v128.xor(v128.load(first), flip));
  }
  return most;
}
