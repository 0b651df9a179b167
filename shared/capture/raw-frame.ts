import type { Box, Size } from '../maths/geometry';

/** How pixels are laid to be seen: turned clockwise by quarters, and then mirrored from left to right. */
export interface Orientation {
  turns: number;
  flip: boolean;
}

/** A video frame's bytes, as `VideoFrame.copyTo` lays them out: the sensor's way up, whichever way it is shown. */
export interface RawFrame extends Size {
  bytes: Uint8Array;
  format: 'I420' | 'NV12' | 'RGBX';
  layout: readonly { offset: number; stride: number }[];
  /** Whether brightness runs from 0 to 255, rather than from 16 to 235. */
  fullRange: boolean;
  orientation: Orientation;
}

/** One channel of a picture: where its first sample is, and the bytes to the next across and down. */
export interface Channel extends Size {
  data: Uint8Array;
  first: number;
  step: number;
  stride: number;
}

export function turnedSize({ width, height }: Size, turns: number): Size {
  return turns % 2 ? { width: height, height: width } : { width, height };
}

/** The frame's three channels as it is shown, and then turned by `turns`. No byte moves: only the steps change. */
export function channelsOf({ width, height, bytes, format, layout, orientation }: RawFrame, turns: number): Channel[] {
  const channel = (plane: number, skip: number, step: number): Channel => {
    const size = plane === 0 ? { width, height } : { width: width >> 1, height: height >> 1 };
    const { offset, stride } = layout[plane];
    const shown = turned({ ...size, data: bytes, first: offset + skip, step, stride }, orientation.turns);
    return turned(orientation.flip ? mirrored(shown) : shown, turns);
  };
  if (format === 'RGBX') return [0, 1, 2].map((skip) => channel(0, skip, 4));
  return [channel(0, 0, 1), ...[0, 1].map((n) => (format === 'I420' ? channel(1 + n, 0, 1) : channel(1, n, 2)))];
}

/** The channel that holds the detail. Of red, green and blue, green is nearest to brightness. */
export function lumaOf(frame: RawFrame, turns: number): Channel {
  return channelsOf(frame, turns)[frame.format === 'RGBX' ? 1 : 0];
}

export function copyBox({ data, first, step, stride }: Channel, [left, top, width, height]: Box, to: Uint8Array): void {
  for (let y = 0; y < height; y++) {
    const start = first + (top + y) * stride + left * step;
    if (step === 1) to.set(data.subarray(start, start + width), y * width);
    else for (let x = 0; x < width; x++) to[y * width + x] = data[start + x * step];
  }
}

function turned(channel: Channel, turns: number): Channel {
  if (turns === 0) return channel;
  const { width, height, step, stride } = channel;
  return turned(mirrored({ ...channel, width: height, height: width, step: stride, stride: step }), turns - 1);
}

function mirrored(channel: Channel): Channel {
  return { ...channel, first: channel.first + (channel.width - 1) * channel.step, step: -channel.step };
}
