import type { Quality } from '#shared/files/export-options';
import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { MM_PER_INCH, placeOnSheet, sheetFor } from '#shared/page/sheet';
import { encodeJpeg, encodePng, encodeTiff } from '../codecs/write';
import type { OpenPage } from '../pipeline/page';
import { renderPage } from '../pipeline/render';
import type { EncodedPage, Encoding } from './encoding';
import { sideAt } from './resolution';

const JPEG_QUALITY: Record<Quality, number> = { small: 55, balanced: 82, high: 94 };

/** Ten-point type stays easy to read. */
const SMALL_DPI = 200;

/** A PNG, JPEG or TIFF file of the page, with every pixel that it has unless it is to be small. */
export async function pictureFile(page: OpenPage, { format, quality, paper, detail }: Encoding): Promise<EncodedPage> {
  const maxSide =
    quality === 'small'
      ? sideAt(detail?.[page.recipe.filter === 'bw' ? 'bilevelDpi' : 'dpi'] ?? SMALL_DPI, page)
      : Infinity;
  const jpeg = detail?.jpeg ?? JPEG_QUALITY[quality];
  const rendered = await renderPage(page.source, page.recipe, maxSide);
  const sheet = sheetFor(rendered.paper, paper);
  const picture = paper === 'auto' ? rendered.picture : padToSheet(rendered.picture, sheet);
  const dpi = (picture.width / sheet.width) * MM_PER_INCH;
  const size = { width: picture.width, height: picture.height };
  if (format === 'png') return { ...size, bytes: encodePng(picture, dpi) };
  if (format === 'jpeg') return { ...size, bytes: encodeJpeg(picture, jpeg, dpi, quality === 'small') };
  return { ...size, bytes: encodeTiff(picture, dpi, quality === 'high' ? undefined : jpeg) };
}

function padToSheet(picture: Raster, sheet: Size): Raster {
  const [x, y, across] = placeOnSheet(picture, sheet);
  const [left, top] = [x, y].map((margin) => Math.round((margin * picture.width) / across));
  const [width, height] = [picture.width + 2 * left, picture.height + 2 * top];
  const { channels } = picture;
  const row = picture.width * channels;
  const data = new Uint8Array(width * height * channels).fill(255);
  for (let line = 0; line < picture.height; line++) {
    data.set(picture.data.subarray(line * row, (line + 1) * row), ((top + line) * width + left) * channels);
  }
  return { width, height, channels, data };
}
