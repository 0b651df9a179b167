import type { RawFrame } from '#shared/capture/shrink-frame';

/** A video frame in our own memory. Holding the camera's buffer for as long as a measurement takes would stall it. */
export interface FrameCopy extends RawFrame {
  colorSpace?: VideoColorSpaceInit;
}

/** Writes over `spare` if that is of the right size. */
export async function copyFrame(frame: VideoFrame, spare?: FrameCopy): Promise<FrameCopy> {
  const format = frame.format === 'I420' || frame.format === 'NV12' ? frame.format : 'RGBX';
  const [options, colorSpace] = format === 'RGBX' ? [{ format } as const] : [{}, frame.colorSpace.toJSON()];
  const { width, height } = frame.visibleRect ?? { width: frame.codedWidth, height: frame.codedHeight };
  const length = frame.allocationSize(options);
  const bytes = spare?.bytes.length === length ? spare.bytes : new Uint8Array(length);
  const layout = await frame.copyTo(bytes, options);
  return { width, height, bytes, format, layout, colorSpace, fullRange: colorSpace?.fullRange ?? false };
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
