import type { Size } from '../geometry';
import type { Raster } from '../raster';

/** Samples that are averaged may lie this many pixels apart, which a lens blurs together. */
const TAP_SPACING = 1.4;

/** A video frame's bytes, as `VideoFrame.copyTo` lays them out. */
export interface RawFrame extends Size {
  bytes: Uint8Array;
  format: 'I420' | 'NV12' | 'RGBX';
  layout: readonly { offset: number; stride: number }[];
  /** Whether brightness runs from 0 to 255, rather than from 16 to 235. */
  fullRange: boolean;
}

/** Brightness, and two colour differences at half its size: half the bytes of RGB to pass between processes. */
export interface SmallFrame {
  luma: Raster;
  blueness: Raster;
  redness: Raster;
  fullRange: boolean;
}

/** One channel of a picture: where its first sample is, and the bytes to the next across and down. */
interface Channel extends Size {
  data: Uint8Array;
  first: number;
  step: number;
  stride: number;
}

export function turnedSize({ width, height }: Size, turns: number): Size {
  return turns % 2 ? { width: height, height: width } : { width, height };
}

/**
 * The frame turned clockwise and shrunk to about `mostPixels`. A canvas would convert every pixel first and shrink
 * afterwards, which without a graphics card takes longer than finding the page.
 */
export function shrinkFrame(frame: RawFrame, turns: number, mostPixels: number): SmallFrame {
  const factor = Math.max(1, Math.sqrt((frame.width * frame.height) / mostPixels));
  const half = { width: Math.round(frame.width / factor / 2), height: Math.round(frame.height / factor / 2) };
  const channels = channelsOf(frame);
  const plane = (size: Size, channel: number, weights: readonly number[]): Raster =>
    frame.format === 'RGBX'
      ? mix(
          channels.map((colour) => shrink(colour, size, turns)),
          weights,
        )
      : shrink(channels[channel], size, turns);
  return {
    luma: plane(doubled(half), 0, [0.299, 0.587, 0.114, 0]),
    blueness: plane(half, 1, [-0.169, -0.331, 0.5, 128]),
    redness: plane(half, 2, [0.5, -0.419, -0.081, 128]),
    fullRange: frame.fullRange || frame.format === 'RGBX',
  };
}

function channelsOf({ width, height, bytes, format, layout }: RawFrame): Channel[] {
  const channel = (plane: number, skip: number, step: number): Channel => ({
    ...(plane === 0 ? { width, height } : { width: width >> 1, height: height >> 1 }),
    data: bytes,
    first: layout[plane].offset + skip,
    step,
    stride: layout[plane].stride,
  });
  if (format === 'RGBX') return [0, 1, 2].map((skip) => channel(0, skip, 4));
  return [channel(0, 0, 1), ...[0, 1].map((n) => (format === 'I420' ? channel(1 + n, 0, 1) : channel(1, n, 2)))];
}

/** Each pixel is the mean of four samples. Where those would lie too far apart, it goes by way of twice the size. */
function shrink(channel: Channel, size: Size, turns: number): Raster {
  const taps = doubled(size);
  if (channel.width > TAP_SPACING * taps.width) {
    return shrink({ ...shrink(channel, taps, 0), first: 0, step: 1, stride: taps.width }, size, turns);
  }
  const offsets = (count: number, length: number, step: number, first = 0): Int32Array =>
    new Int32Array(count).map((_, tap) => first + Math.floor(((tap + 0.5) * length) / count) * step);
  const xs = offsets(taps.width, channel.width, channel.step, channel.first);
  const ys = offsets(taps.height, channel.height, channel.stride);
  if (turns === 1 || turns === 2) ys.reverse();
  if (turns >= 2) xs.reverse();
  const data = turns % 2 ? meansOfFour(channel.data, ys, xs) : meansOfFour(channel.data, xs, ys);
  return { ...turnedSize(size, turns), channels: 1, data };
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
