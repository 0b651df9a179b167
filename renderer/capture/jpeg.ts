import { turnedSize } from '#shared/capture/shrink-frame';

/** The picture turned clockwise, and never mirrored. It is drawn at once, so it may be closed while this runs. */
export async function toJpeg(shot: VideoFrame | ImageBitmap, turns: number, quality: number): Promise<Uint8Array> {
  const { width, height } = 'displayWidth' in shot ? { width: shot.displayWidth, height: shot.displayHeight } : shot;
  const size = turnedSize({ width, height }, turns);
  const canvas = new OffscreenCanvas(size.width, size.height);
  const context = canvas.getContext('2d', { alpha: false }) as OffscreenCanvasRenderingContext2D;
  context.setTransform(new DOMMatrix().translate(size.width / 2, size.height / 2).rotate(90 * turns));
  context.drawImage(shot, -width / 2, -height / 2);
  const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality });
  // Gives the pixels back now, where the garbage collector would let many pages' worth pile up.
  canvas.width = 0;
  return new Uint8Array(await blob.arrayBuffer());
}
