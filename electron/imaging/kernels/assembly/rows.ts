/** Repeats a row's first and last pixels `radius` times beyond its ends. */
export function padRow(row: usize, length: i32, channels: i32, radius: i32): void {
  for (let at = 0; at < radius * channels; at++) {
    store<u8>(row - 1 - at, load<u8>(row - 1 - at + channels));
    store<u8>(row + length + at, load<u8>(row + length + at - channels));
  }
}

/** For 2× bilinear upsampling: the second nearest of the `count` coarse cells. */
export function neighbour(index: i32, count: i32): i32 {
  return max(0, min(count - 1, (index >> 1) + ((index & 1) === 0 ? -1 : 1)));
}
