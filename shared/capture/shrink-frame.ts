import type { Size } from '../geometry';
import type { Raster } from '../raster';

/** Samples averaged into an output pixel lie this many pixels apart, which a lens blurs together, up to this many a side. */
const TAP_SPACING = 1.4;
const MOST_TAPS = 3;

/** A video frame's bytes, as `VideoFrame.copyTo` lays them out. */
export interface RawFrame extends Size {
  bytes: Uint8Array;
  format: 'I420' | 'NV12' | 'RGBX';
  layout: readonly { offset: number; stride: number }[];
  /** Whether brightness runs from 0 to 255, rather than from 16 to 235. */
  fullRange: boolean;
}

/** For each tap across and down the output, its share of a byte's index in one channel of the frame. */
interface Taps {
  across: Int32Array;
  down: Int32Array;
}

export function turnedSize({ width, height }: Size, turns: number): Size {
  return turns % 2 ? { width: height, height: width } : { width, height };
}

/**
 * The frame in RGB, turned clockwise and shrunk to about `mostPixels`. A canvas would convert every pixel first and
 * shrink afterwards, which without a graphics card takes longer than finding the page.
 */
export function shrinkFrame(frame: RawFrame, turns: number, mostPixels: number): Raster {
  const factor = Math.max(1, Math.sqrt((frame.width * frame.height) / mostPixels));
  const small = { width: Math.round(frame.width / factor), height: Math.round(frame.height / factor) };
  const size = turnedSize(small, turns);
  const taps = Math.min(Math.ceil(factor / TAP_SPACING), MOST_TAPS);
  const planes = [0, 1, 2].map((channel) => {
    // Colour is stored at half the resolution, so one sample of it will do.
    const count = frame.format !== 'RGBX' && channel > 0 ? 1 : taps;
    return average(frame.bytes, tapsOf(frame, channel, small.width * count, small.height * count, turns), count);
  });
  return { ...size, channels: 3, data: frame.format === 'RGBX' ? interleave(planes) : toRgb(planes, frame.fullRange) };
}

function tapsOf(
  { width, height, format, layout }: RawFrame,
  channel: number,
  columns: number,
  rows: number,
  turns: number,
): Taps {
  const { plane, first, step } = {
    I420: { plane: channel, first: 0, step: 1 },
    NV12: channel === 0 ? { plane: 0, first: 0, step: 1 } : { plane: 1, first: channel - 1, step: 2 },
    RGBX: { plane: 0, first: channel, step: 4 },
  }[format];
  const { offset, stride } = layout[plane];
  const place = (tap: number, count: number, length: number): number =>
    (((tap + 0.5) * length) / count) >> Math.min(plane, 1);
  const xs = new Int32Array(columns).map((_, tap) => offset + first + place(tap, columns, width) * step);
  const ys = new Int32Array(rows).map((_, tap) => place(tap, rows, height) * stride);
  if (turns === 1 || turns === 2) ys.reverse();
  if (turns >= 2) xs.reverse();
  return turns % 2 ? { across: ys, down: xs } : { across: xs, down: ys };
}

function pick(bytes: Uint8Array, { across, down }: Taps): Uint8Array {
  const levels = new Uint8Array(across.length * down.length);
  for (let y = 0, at = 0; y < down.length; y++) {
    for (let x = 0, start = down[y]; x < across.length; x++) levels[at++] = bytes[start + across[x]];
  }
  return levels;
}

function average(bytes: Uint8Array, { across, down }: Taps, taps: number): Uint8Array {
  if (taps === 1) return pick(bytes, { across, down });
  const width = across.length / taps;
  const means = new Uint8Array((width * down.length) / taps);
  const sums = new Uint16Array(width);
  const share = 1 / taps ** 2;
  for (let row = 0, at = 0; row < down.length; row++) {
    const start = down[row];
    for (let tap = 0; tap < taps; tap++) {
      for (let x = 0; x < width; x++) sums[x] += bytes[start + across[x * taps + tap]];
    }
    if ((row + 1) % taps > 0) continue;
    for (let x = 0; x < width; x++) means[at++] = sums[x] * share + 0.5;
    sums.fill(0);
  }
  return means;
}

function interleave([red, green, blue]: Uint8Array[]): Uint8Array {
  const rgb = new Uint8Array(3 * red.length);
  for (let pixel = 0; pixel < red.length; pixel++) {
    rgb[3 * pixel] = red[pixel];
    rgb[3 * pixel + 1] = green[pixel];
    rgb[3 * pixel + 2] = blue[pixel];
  }
  return rgb;
}

/** By BT.601. A BT.709 camera's hues come out a little off, which no measurement minds. */
function toRgb([luma, blueness, redness]: Uint8Array[], fullRange: boolean): Uint8Array {
  const [black, lumaGain, chromaGain] = fullRange ? [0, 1, 1] : [16, 255 / 219, 255 / 224];
  const rgb = new Uint8Array(3 * luma.length);
  for (let pixel = 0; pixel < luma.length; pixel++) {
    const y = (luma[pixel] - black) * lumaGain + 0.5;
    const u = (blueness[pixel] - 128) * chromaGain;
    const v = (redness[pixel] - 128) * chromaGain;
    rgb[3 * pixel] = toByte(y + 1.402 * v);
    rgb[3 * pixel + 1] = toByte(y - 0.344 * u - 0.714 * v);
    rgb[3 * pixel + 2] = toByte(y + 1.772 * u);
  }
  return rgb;
}

function toByte(level: number): number {
  const whole = level | 0;
  return whole < 0 ? 0 : whole > 255 ? 255 : whole;
}
