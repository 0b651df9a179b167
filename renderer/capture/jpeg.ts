import { turnedSize, type Orientation } from '#shared/capture/raw-frame';
import { toVideoFrame, type FrameCopy } from './frame-copy';

/**
 * The frame as it is shown. The copy is free again as soon as this returns its promise. Drawing a frame straight onto
 * a canvas would leave it in Chromium's cache, which keeps 500 MB of them.
 */
export async function toBitmap(copy: FrameCopy): Promise<ImageBitmap> {
  const [frame, pixels] = [toVideoFrame(copy), new ImageData(copy.width, copy.height)];
  await frame.copyTo(pixels.data, { format: 'RGBA' }).finally(() => frame.close());
  const { stretched, orientation } = copy;
  const bitmap = await createImageBitmap(pixels, { resizeWidth: stretched.width, resizeHeight: stretched.height });
  return orientation.turns || orientation.flip ? draw(bitmap, orientation).transferToImageBitmap() : bitmap;
}

/** The picture turned clockwise. Closes the bitmap. */
export async function toJpeg(shot: ImageBitmap, turns: number, quality: number): Promise<Uint8Array> {
  const canvas = draw(shot, { turns, flip: false });
  const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality });
  // Gives the pixels back now, where the garbage collector would let many pages' worth pile up.
  canvas.width = 0;
  return new Uint8Array(await blob.arrayBuffer());
}

function draw(bitmap: ImageBitmap, { turns, flip }: Orientation): OffscreenCanvas {
  const { width, height } = turnedSize(bitmap, turns);
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { alpha: false }) as OffscreenCanvasRenderingContext2D;
  context.setTransform(
    new DOMMatrix()
      .translate(width / 2, height / 2)
      .scale(flip ? -1 : 1, 1)
      .rotate(90 * turns),
  );
  context.drawImage(bitmap, -bitmap.width / 2, -bitmap.height / 2);
  bitmap.close();
  return canvas;
}
