import type { Size } from '../maths/geometry';
import type { Raster } from '../maths/raster';
import { type Channel, channelsOf, type RawFrame } from './raw-frame';

/** Samples that are averaged may lie this many pixels apart, which a lens blurs together. */
const TAP_SPACING = 1.4;

/** Brightness, and two colour differences at half its size: half the bytes of RGB to pass between processes. */
export interface SmallFrame {
  luma: Raster;
  blueness: Raster;
  redness: Raster;
  fullRange: boolean;
}

/**
 * The frame turned clockwise and shrunk to about `mostPixels`. A canvas would convert every pixel first and shrink
 * afterwards, which without a graphics card takes longer than finding the page.
 */
export function shrinkFrame(frame: RawFrame, turns: number, mostPixels: number): SmallFrame {
  const factor = Math.max(1, Math.sqrt((frame.width * frame.height) / mostPixels));
  const channels = channelsOf(frame, turns);
  const [{ width, height }] = channels;
  const half = { width: Math.round(width / factor / 2), height: Math.round(height / factor / 2) };
  const plane = (size: Size, channel: number, weights: readonly number[]): Raster =>
    frame.format === 'RGBX'
      ? mix(
          channels.map((colour) => shrink(colour, size)),
          weights,
        )
      : shrink(channels[channel], size);
  return {
    luma: plane(doubled(half), 0, [0.299, 0.587, 0.114, 0]),
    blueness: plane(half, 1, [-0.169, -0.331, 0.5, 128]),
    redness: plane(half, 2, [0.5, -0.419, -0.081, 128]),
    fullRange: frame.fullRange || frame.format === 'RGBX',
  };
}

/** Each pixel is the mean of four samples. Where those would lie too far apart, it goes by way of twice the size. */
function shrink(channel: Channel, size: Size): Raster {
  const taps = doubled(size);
  if (channel.width > TAP_SPACING * taps.width) {
    return shrink({ ...shrink(channel, taps), first: 0, step: 1, stride: taps.width }, size);
  }
  const offsets = (count: number, length: number, step: number, first = 0): Int32Array =>
    new Int32Array(count).map((_, tap) => first + Math.floor(((tap + 0.5) * length) / count) * step);
  const xs = offsets(taps.width, channel.width, channel.step, channel.first);
  const ys = offsets(taps.height, channel.height, channel.stride);
  return { ...size, channels: 1, data: meansOfFour(channel.data, xs, ys) };
}

/** A sample's index is the sum of one offset across and one down. */
function meansOfFour(bytes: Uint8Array, across: Int32Array, down: Int32Array): Uint8Array {
  const means = new Uint8Array((across.length * down.length) / 4);
  for (let y = 0, at = 0; y < down.length; y += 2) {
    const upper = down[y];
    const lower = down[y + 1];
    for (let x = 0; x < across.length; x += 2) {
      const left = across[x];
      const right = across[x + 1];
      means[at++] = (bytes[upper + left] + bytes[upper + right] + bytes[lower + left] + bytes[lower + right] + 2) >> 2;
    }
  }
  return means;
}

function mix([red, green, blue]: Raster[], [r, g, b, base]: readonly number[]): Raster {
  const level = (own: number, at: number): number =>
    Math.min(255, base + r * own + g * green.data[at] + b * blue.data[at] + 0.5);
  return { ...red, data: red.data.map(level) };
}

function doubled({ width, height }: Size): Size {
  return { width: 2 * width, height: 2 * height };
}
