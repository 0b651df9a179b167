import { liftWriting } from '#shared/marks/lift';
import type { Drawing } from '#shared/marks/mark';
import { shrinkToFit, type Box, type Size } from '#shared/maths/geometry';

/** In pixels: a signature 6 cm wide at 400 dpi. */
const LONGEST = 1000;

/** The writing within a box, in shares, of a picture of this size. */
export function liftFrom(picture: CanvasImageSource, size: Size, [x, y, across, down]: Box): Drawing | undefined {
  const part = { width: across * size.width, height: down * size.height };
  const { width, height } = shrinkToFit(part, LONGEST);
  const pen = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!pen) return undefined;
  Object.assign(pen, { fillStyle: 'white', imageSmoothingQuality: 'high' }).fillRect(0, 0, width, height);
  pen.drawImage(picture, x * size.width, y * size.height, part.width, part.height, 0, 0, width, height);
  return liftWriting(pen.getImageData(0, 0, width, height));
}
