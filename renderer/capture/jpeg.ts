import { turnedSize } from '#shared/capture/shrink-frame';
import { copiedSize } from './frame-copy';

/** Closes the frame. Drawing it straight onto a canvas would leave it in Chromium's cache, which keeps 500 MB of them. */
export async function toBitmap(frame: VideoFrame): Promise<ImageBitmap> {
  try {
    const { width, height } = copiedSize(frame);
    const pixels = new ImageData(width, height);
    await frame.copyTo(pixels.data, { format: 'RGBA' });
    return await createImageBitmap(pixels, { resizeWidth: frame.displayWidth, resizeHeight: frame.displayHeight });
  } finally {
    frame.close();
  }
}

/** The picture turned clockwise, and never mirrored. Closes the bitmap. */
export async function toJpeg(shot: ImageBitmap, turns: number, quality: number): Promise<Uint8Array> {
  const size = turnedSize(shot, turns);
  const canvas = new OffscreenCanvas(size.width, size.height);
  const context = canvas.getContext('2d', { alpha: false }) as OffscreenCanvasRenderingContext2D;
  context.setTransform(new DOMMatrix().translate(size.width / 2, size.height / 2).rotate(90 * turns));
  context.drawImage(shot, -shot.width / 2, -shot.height / 2);
  shot.close();
  const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality });
  // Gives the pixels back now, where the garbage collector would let many pages' worth pile up.
  canvas.width = 0;
  return new Uint8Array(await blob.arrayBuffer());
}
