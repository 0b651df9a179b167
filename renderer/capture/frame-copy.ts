import type { RawFrame } from '#shared/capture/shrink-frame';
import type { Size } from '#shared/geometry';

/** A video frame in our own memory. Holding the camera's buffer for as long as a measurement takes would stall it. */
export interface FrameCopy extends RawFrame {
  colorSpace?: VideoColorSpaceInit;
}

/** Writes over `spare` if that is of the right size. */
export async function copyFrame(frame: VideoFrame, spare?: FrameCopy): Promise<FrameCopy> {
  const format = frame.format === 'I420' || frame.format === 'NV12' ? frame.format : 'RGBX';
  const [options, colorSpace] = format === 'RGBX' ? [{ format } as const] : [{}, frame.colorSpace.toJSON()];
  const { width, height } = copiedSize(frame);
  const length = frame.allocationSize(options);
  const bytes = spare?.bytes.length === length ? spare.bytes : new Uint8Array(length);
  const layout = await frame.copyTo(bytes, options);
  return { width, height, bytes, format, layout, colorSpace, fullRange: colorSpace?.fullRange ?? false };
}

/** Of the pixels that `copyTo` gives, which need not be the size that the frame is shown at. */
export function copiedSize(frame: VideoFrame): Size {
  return frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
}

/** The caller closes it. */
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
