/** In pixels. Copying in strips this wide keeps a quarter turn's reads within the processor's cache. */
const STRIP = 64;

/** Fills the target with pixels read from `source + first`, by steps of so many bytes across and down. */
export function reorder(
  source: usize,
  first: i32,
  stepX: i32,
  stepY: i32,
  channels: i32,
  target: usize,
  width: i32,
  height: i32,
): void {
  for (let left = 0; left < width; left += STRIP) {
    for (let y = 0; y < height; y++) {
      const from = source + first + left * stepX + y * stepY;
      copyPixels(from, stepX, channels, target + <usize>(y * width + left) * channels, min(STRIP, width - left));
    }
  }
}

export function copyPixels(from: usize, step: i32, channels: i32, out: usize, count: i32): void {
  for (const end = out + count * channels; out < end; out += channels, from += step) {
    store<u8>(out, load<u8>(from));
    if (channels === 3) store<u16>(out, load<u16>(from, 1), 1);
  }
}
