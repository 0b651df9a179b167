import type { PDFContext, PDFRef } from 'pdf-lib';
import type { Detail } from '#shared/files/detail';
import type { Quality } from '#shared/files/export-options';
import { shrinkToFit, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../../imaging/channels';
import { isBilevel, select } from '../../../imaging/masks';
import { resize } from '../../../imaging/resize';
import { estimateJpegBytes } from '../../jpeg/estimate-size';
import { encodeJpeg } from '../../jpeg/write';
import { sideAt } from '../../resolution';
import { readBack, smudgesPrint } from '../../smudges';
import type { Encoding, PageToWrite } from '../../writer';
import { encodeJbig2 } from './jbig2';
import { separateInk } from './mixed-raster';

const PRESETS: Record<Quality, Detail> = {
  small: { dpi: 300, bilevelDpi: 300, jpeg: 45, isLayered: true },
  balanced: { dpi: 210, bilevelDpi: 300, jpeg: 50 },
  high: { dpi: 600, bilevelDpi: 600, jpeg: 85 },
};

/** A balanced page that takes more bytes than this, or is estimated near it, is encoded at this quality, to keep a document fit for e-mail. */
const DENSE_PAGE = { bytes: 340_000, likely: 330_000, jpeg: 38 };

interface EmbeddedPage {
  /** From the bottom layer up. Each covers the whole page. */
  images: PDFRef[];
  /** Pixels of the finest layer. */
  size: Size;
  paper: Size;
}

/** Renders the page, and gives it the encoding that suits what it turns out to hold. */
export async function embedPage(context: PDFContext, page: PageToWrite, encoding: Encoding): Promise<EmbeddedPage> {
  const { quality, keepPixels, detail } = encoding;
  const { dpi, bilevelDpi, jpeg, isLayered } = detail ?? PRESETS[quality];
  const toneSide = keepPixels && quality !== 'small' ? Infinity : sideAt(dpi, page);
  // A whole frame may be a fax, which would turn grey if it were shrunk.
  const wholeFrameSide = page.recipe.corners ? 0 : sideAt(PRESETS.high.dpi, page);
  const bilevelSide = page.recipe.filter === 'bw' ? sideAt(bilevelDpi, page) : 0;
  const { picture, paper } = await page.render(Math.max(toneSide, wholeFrameSide, bilevelSide));
  const embedded = ({ width, height }: Size, ...images: PDFRef[]): EmbeddedPage => ({
    images,
    size: { width, height },
    paper,
  });

  if (isBilevel(picture)) return embedded(picture, embedBilevel(context, picture, { ColorSpace: 'DeviceGray' }));
  const fitted = resize(picture, shrinkToFit(picture, toneSide));
  const flat = (layer: Raster, data: Uint8Array): EmbeddedPage => embedded(layer, embedJpeg(context, layer, data));
  if (quality !== 'small')
    return flat(fitted, quality === 'balanced' ? withinBudget(fitted, jpeg) : encodeJpeg(fitted, jpeg));

  // A small file is read back. Where it would smudge print, this one page takes more bytes instead.
  const progressive = (layer: Raster, level = jpeg): Uint8Array => encodeJpeg(layer, level, undefined, true);
  if (isLayered) {
    const { mask, ink, background } = separateInk(fitted);
    const [below, above] = [progressive(background), progressive(ink)];
    const shown = (data: Uint8Array): Raster => resize(luma(readBack(data)), mask, 'smooth');
    if (!smudgesPrint(fitted, () => select(mask, shown(below), shown(above)))) {
      const Mask = embedBilevel(context, mask, { ImageMask: true });
      return embedded(mask, embedJpeg(context, background, below), embedJpeg(context, ink, above, Mask));
    }
  } else {
    const data = progressive(fitted);
    if (jpeg >= PRESETS.balanced.jpeg || !smudgesPrint(fitted, () => readBack(data))) return flat(fitted, data);
  }
  const plain = resize(fitted, shrinkToFit(fitted, sideAt(PRESETS.balanced.dpi, page)));
  return flat(plain, progressive(plain, PRESETS.balanced.jpeg));
}

function withinBudget(picture: Raster, quality: number): Uint8Array {
  const data = estimateJpegBytes(picture, quality) > DENSE_PAGE.likely ? null : encodeJpeg(picture, quality);
  return data && data.length <= DENSE_PAGE.bytes ? data : encodeJpeg(picture, DENSE_PAGE.jpeg);
}

function embedJpeg(context: PDFContext, picture: Raster, data: Uint8Array, Mask?: PDFRef): PDFRef {
  const ColorSpace = picture.channels === 1 ? 'DeviceGray' : 'DeviceRGB';
  const entries = { ...imageEntries(picture), BitsPerComponent: 8, ColorSpace, Filter: 'DCTDecode', Mask };
  return context.register(context.stream(data, entries));
}

function embedBilevel(
  context: PDFContext,
  picture: Raster,
  kind: { ColorSpace: string } | { ImageMask: true },
): PDFRef {
  const entries = { ...imageEntries(picture), ...kind, BitsPerComponent: 1, Filter: 'JBIG2Decode' };
  return context.register(context.stream(encodeJbig2(picture), entries));
}

function imageEntries({ width, height }: Size): Record<string, string | number> {
  return { Type: 'XObject', Subtype: 'Image', Width: width, Height: height };
}
