import { turnedSize, type Orientation, type RawFrame } from '#shared/capture/raw-frame';
import type { Size } from '#shared/maths/geometry';

/** A video frame in our own memory. Holding the camera's buffer for as long as a measurement takes would stall it. */
export interface FrameCopy extends RawFrame {
  colorSpace?: VideoColorSpaceInit;
  /** With square pixels, and before it is turned. */
  stretched: Size;
}

/** Writes over `spare` if that is of the right size. Closes the frame. */
export async function copyFrame(frame: VideoFrame, spare?: FrameCopy): Promise<FrameCopy> {
  try {
    const format = frame.format === 'I420' || frame.format === 'NV12' ? frame.format : 'RGBX';
    const [options, colorSpace] = format === 'RGBX' ? [{ format } as const] : [{}, frame.colorSpace.toJSON()];
    const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
    const shown = { width: frame.displayWidth, height: frame.displayHeight };
    const orientation = orientationOf(frame, width > height !== shown.width > shown.height);
    const length = frame.allocationSize(options);
    const bytes = spare?.bytes.length === length ? spare.bytes : new Uint8Array(length);
    const layout = await frame.copyTo(bytes, options);
    const [stretched, fullRange] = [turnedSize(shown, orientation.turns), colorSpace?.fullRange ?? false];
    return { width, height, bytes, format, layout, colorSpace, fullRange, orientation, stretched };
  } finally {
    frame.close();
  }
}

/** Older Chromium turns a frame without saying so, and only its shape gives that away. */
function orientationOf(frame: VideoFrame & { rotation?: number; flip?: boolean }, isSideways: boolean): Orientation {
  return { turns: frame.rotation === undefined ? Number(isSideways) : frame.rotation / 90, flip: frame.flip ?? false };
}

/** The bare pixels, neither turned nor stretched. The caller closes it. */
export function toVideoFrame({ width, height, bytes, format, layout, colorSpace }: FrameCopy): VideoFrame {
  return new VideoFrame(bytes, {
    format,
    codedWidth: width,
    codedHeight: height,
    layout: [...layout],
    colorSpace,
    timestamp: 0,
  });
}
