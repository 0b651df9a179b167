import { checkPageCount } from '#shared/files/limits';
import { shrinkToFit, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalRef, PageInfo } from '#shared/page/original';
import { POINTS_PER_INCH } from '#shared/page/sheet';
import { asBuffer, DamagedFile, doubtAt, refuseIfCutOff, type Reader } from '../../reader';
import { plausibleDpi } from '../../vips/header';
import { lookInto, mayShowOtherWriting, type Contents } from './contents';
import { damagedPictures } from './damage';
import { planFonts } from './fonts';
import type { MaskedPicture } from './masks';
import { Block, documentHandle, outputs, pdfium, withPage } from './pdfium';
import { readPdfText } from './text';
import type { ShownPage } from './viewer';
import { readWidgets } from './widgets';

/** For pages of text and drawings, which have no resolution of their own. */
const DRAWING_DPI = 300;

/** In pixels. A3 at 300 dpi; a poster is drawn more coarsely rather than refused. */
const LONGEST_DRAWING = 5000;

/** In pixels. A4 at 1200 dpi. */
const LONGEST_SCAN = 14_100;

const BITMAP_BGR = 2;
const [RENDER_ANNOTATIONS, RENDER_AS_RGB, RENDER_WITH_SMALL_CACHE] = [0x1, 0x10, 0x200];

export async function open(bytes: Uint8Array, ref: OriginalRef): Promise<Reader> {
  refuseIfCutOff(endsAmongObjects(asBuffer(bytes)));
  let pages = describePages(bytes, ref, []);
  // Finding the masks means reading the whole file, so it is done only where a scan may have one.
  if (pages.some(({ isScan }) => isScan) && ['/Mask', '/SMask'].some((key) => asBuffer(bytes).includes(key))) {
    pages = describePages(bytes, ref, await (await import('./masks')).maskedPictures(bytes, ref));
  }
  return {
    pages: pages.map(({ info }) => info),
    decode: (index, size) => planFonts(bytes, ref, index).view((shown) => draw(shown, size)),
    doubts: (index, size) => [
      ...doubtAt('damaged', withPage(documentHandle(bytes, ref), index, damagedPictures), size),
      ...doubtAt('missing-font', planFonts(bytes, ref, index).missing, size),
    ],
    document: {
      text: (index) => readPdfText(bytes, ref, index),
      showsOnlyText: (index) => !withPage(documentHandle(bytes, ref), index, mayShowOtherWriting),
      widgets: (index) => readWidgets(bytes, ref, index),
    },
  };
}

/** A reader would rebuild such a PDF and show it with pages blank or missing. Padding after the end is harmless. */
function endsAmongObjects(file: Buffer): boolean {
  const end = Math.max(file.lastIndexOf('%%EOF'), file.lastIndexOf('startxref'));
  return end < 0 || file.includes(' 0 obj', end);
}

function describePages(
  bytes: Uint8Array,
  ref: OriginalRef,
  masked: readonly MaskedPicture[],
): { info: PageInfo; isScan: boolean }[] {
  const document = documentHandle(bytes, ref);
  const length = pdfium._FPDF_GetPageCount(document);
  if (length < 1) throw new DamagedFile('it has no pages');
  checkPageCount(ref.name, length);
  return Array.from({ length }, (_, index) => {
    const points = pageSize(document, index);
    const contents = withPage(document, index, (page) => lookInto(page, points, masked));
    return { info: describePage(points, contents), isScan: contents.scanDpi > 0 };
  });
}

/** In points, as displayed. */
function pageSize(document: number, index: number): Size {
  const [width, height] = outputs('float', 2, (size) => pdfium._FPDF_GetPageSizeByIndexF(document, index, size));
  if (!(width > 0 && height > 0)) throw new DamagedFile(`page ${index + 1} cannot be read`);
  return { width, height };
}

function describePage(points: Size, { scanDpi, hasText }: Contents): PageInfo {
  // Text over a coarse picture is a slide or a letterhead, and deserves the resolution of text.
  const isDrawn = !scanDpi || (hasText && scanDpi < DRAWING_DPI / 2);
  const scale = (isDrawn ? DRAWING_DPI : scanDpi) / POINTS_PER_INCH;
  const full = { width: points.width * scale, height: points.height * scale };
  const size = shrinkToFit(full, isDrawn ? LONGEST_DRAWING : LONGEST_SCAN);
  const dpi = plausibleDpi((size.width / points.width) * POINTS_PER_INCH, size);
  return { ...size, dpi, focalLength: null, digital: isDrawn || hasText };
}

function draw({ page, form }: ShownPage, { width, height }: Size): Raster {
  using pixels = new Block(width * height * 3);
  pixels.bytes.fill(255);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, BITMAP_BGR, pixels.address, width * 3);
  const flags = RENDER_ANNOTATIONS | RENDER_AS_RGB | RENDER_WITH_SMALL_CACHE;
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, flags);
  if (form) pdfium._FPDF_FFLDraw(form, bitmap, page, 0, 0, width, height, 0, flags);
  pdfium._FPDFBitmap_Destroy(bitmap);
  return { width, height, channels: 3, data: new Uint8Array(pixels.bytes) };
}
