import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { MM_PER_INCH, placeOnSheet, sheetFor } from '#shared/page/sheet';
import { sideAt } from './resolution';
import { readBack, smudgesPrint } from './smudges';
import type { EncodedPage, Encoding, PageToWrite } from './writer';

/** Ten-point type stays easy to read. */
const SMALL_DPI = 200;

export async function writePicture(
  page: PageToWrite,
  encoding: Encoding,
  encode: (picture: Raster, dpi: number, encoding: Encoding) => Uint8Array,
): Promise<EncodedPage> {
  const write = (picture: Raster, dpi: number, how: Encoding): EncodedPage => ({
    width: picture.width,
    height: picture.height,
    bytes: encode(picture, dpi, how),
  });
  const file = write(...(await pictureOf(page, encoding)), encoding);
  if ((encoding.detail?.dpi ?? SMALL_DPI) >= SMALL_DPI) return file;

  // A coarser file is read back. Where it would smudge print, it takes the bytes of `small` instead.
  const small = { ...encoding, detail: undefined };
  const [picture, dpi] = await pictureOf(page, small);
  return smudgesPrint(picture, () => readBack(file.bytes)) ? write(picture, dpi, small) : file;
}

/** With every pixel that the page has, unless it is to be small. */
async function pictureOf(
  page: PageToWrite,
  { quality, paper, detail }: Encoding,
): Promise<[picture: Raster, dpi: number]> {
  const maxSide =
    quality === 'small'
      ? sideAt(detail?.[page.recipe.filter === 'bw' ? 'bilevelDpi' : 'dpi'] ?? SMALL_DPI, page)
      : Infinity;
  const rendered = await page.render(maxSide);
  const sheet = sheetFor(rendered.paper, paper);
  const picture = paper === 'auto' ? rendered.picture : padToSheet(rendered.picture, sheet);
  return [picture, (picture.width / sheet.width) * MM_PER_INCH];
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
