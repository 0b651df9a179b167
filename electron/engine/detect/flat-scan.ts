import type { Raster } from '#shared/raster';
import { thumbnail } from './sampling';

/** Pixels. A rim of one pixel at this size is a page's margin, about 1% deep. */
const SIDE = 96;

/** Grey levels. Scanners and PDFs clip paper to white; a camera exposes even a white desk well below this. */
const SCANNER_WHITE = 243;

/** The rest of the rim may be a header, a punched hole or the shadow of the lid. */
const WHITE_SHARE = 0.8;

/** Whether the picture is scanner-white all around, so that whatever lies within is print and not a page on a desk. */
export function hasScannedMargin(picture: Raster): boolean {
  const { width, height, data } = thumbnail(picture, SIDE, 2);
  let [rim, white] = [0, 0];
  for (let y = 0; y < height; y++) {
    const stride = y === 0 || y === height - 1 ? 1 : Math.max(1, width - 1);
    for (let x = 0; x < width; x += stride, rim++) {
      const at = (y * width + x) * 3;
      if (Math.min(data[at], data[at + 1], data[at + 2]) >= SCANNER_WHITE) white++;
    }
  }
  return white >= WHITE_SHARE * rim;
}
