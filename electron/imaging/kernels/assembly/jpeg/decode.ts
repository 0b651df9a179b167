import { neighbour } from '../rows';
import { COMPONENT_BYTES, readBlock } from './read-block';
import { toRgb, upsample } from './to-rgb';

/** Each plane holds the last two rows of MCUs, and then for chroma one row that is upsampled. */
const PLANE_ROWS = 32;
const CHROMA_ROWS = 16;

/** Bytes before a plane's row, for the sample that is repeated there. */
const MARGIN = 16;

/**
 * Decodes a sequential scan whose luma has `across` × `down` blocks to one of each chroma. `data` is reversed, and `ends`
 * says where each `interval` of MCUs ends in it. False unless all of them end just there.
 */
export function decodeJpeg(
  data: usize,
  length: i32,
  ends: usize,
  interval: i32,
  tables: usize,
  zigzag: usize,
  across: i32,
  down: i32,
  planes: usize,
  stride: i32,
  target: usize,
  width: i32,
  height: i32,
  channels: i32,
): bool {
  const head = data + length - 8;
  const mcuHeight = 8 * down;
  let bit: u32 = 0;
  let left = interval;
  for (let top = 0, y = 0; top < height; top += mcuHeight) {
    const luma = planes + (top % PLANE_ROWS) * stride;
    const chroma = planes + MARGIN + ((top / down) % CHROMA_ROWS) * stride;
    for (let x = 0; x * across < width; x += 8) {
      if (left-- === 0) {
        if ((bit + 7) >> 3 !== load<u32>(ends)) return false;
        bit = load<u32>(ends) << 3;
        ends += 4;
        left = interval - 1;
        for (let channel = 0; channel < channels; channel++) store<i32>(tables + channel * COMPONENT_BYTES, 0);
      }
      const last = load<u32>(ends) << 3;
      for (let block = 0; block < across * down && bit <= last; block++) {
        const samples = luma + (block >> 1) * 8 * stride + x * across + (block & 1) * 8;
        bit = readBlock(head, bit, tables, zigzag, samples, stride);
      }
      for (let channel = 1; channel < channels && bit <= last; channel++) {
        const samples = chroma + channel * PLANE_ROWS * stride + x;
        bit = readBlock(head, bit, tables + channel * COMPONENT_BYTES, zigzag, samples, stride);
      }
      if (bit > last) return false;
    }
    // The last row waits for the chroma under it.
    for (const bottom = top + mcuHeight < height ? top + mcuHeight - 1 : height; y < bottom; y++)
      writeRow(planes, stride, across, down, y, target + <usize>(y * width) * channels, width, height, channels);
  }
  return (bit + 7) >> 3 === load<u32>(ends);
}

function writeRow(
  planes: usize,
  stride: i32,
  across: i32,
  down: i32,
  y: i32,
  target: usize,
  width: i32,
  height: i32,
  channels: i32,
): void {
  const luma = planes + (y % PLANE_ROWS) * stride;
  if (channels === 1) return memory.copy(target, luma, width);
  const blue = planes + MARGIN + PLANE_ROWS * stride;
  const red = blue + PLANE_ROWS * stride;
  const near = ((y / down) % CHROMA_ROWS) * stride;
  if (across === 1) return toRgb(luma, blue + near, red + near, width, target);
  const far = down === 1 ? near : (neighbour(y, (height + 1) >> 1) % CHROMA_ROWS) * stride;
  const full = CHROMA_ROWS * stride;
  upsample(blue + near, blue + far, (width + 1) >> 1, down, blue + full);
  upsample(red + near, red + far, (width + 1) >> 1, down, red + full);
  toRgb(luma, blue + full, red + full, width, target);
}
