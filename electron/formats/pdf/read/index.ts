import { checkPageCount } from '#shared/files/limits';
import { longSide, shrinkToFit, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { OriginalRef, PageInfo } from '#shared/page/original';
import { MM_PER_INCH, POINTS_PER_INCH } from '#shared/page/sheet';
import { asBuffer, DamagedFile, doubtAt, refuseIfCutOff, type Reader } from '../../reader';
import { isLargeSheet, plausibleDpi } from '../../resolution-claim';
import { lookInto, mayShowOtherWriting, type Contents } from './contents';
import { damagedPictures } from './damage';
import { planFonts } from './fonts';
import type { MaskedPicture } from './masks';
import { signatureOf } from './parts';
import { Block, documentHandle, outputs, pdfium, withPage } from './pdfium';
import { readPdfText } from './text';
import type { ShownPage } from './viewer';
import { readWidgets } from './widgets';

/** For pages of text and drawings, which have no resolution of their own. */
const DRAWING_DPI = 300;

/** In pixels: A3 at 300 dpi. A plan is drawn at 200 dpi up to A0, and beyond that more coarsely rather than refused. */
const LONGEST_DRAWING = 5000;
const PLAN = { dpi: 200, longest: 9400 };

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
      isSigned: () => signatureOf(bytes, ref) === 'intact',
      isScan: (index) => pages[index].isScan,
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
  const inches = { width: points.width / POINTS_PER_INCH, height: points.height / POINTS_PER_INCH };
  // A photo is often wrapped in a page of one point to a pixel, which says nothing of its paper.
  const isTrueSize =
    !scanDpi || isLargeSheet({ width: inches.width * MM_PER_INCH, height: inches.height * MM_PER_INCH });
  const planSide = isTrueSize ? Math.min(PLAN.longest, PLAN.dpi * longSide(inches)) : 0;
  const size = shrinkToFit(full, isDrawn ? Math.max(LONGEST_DRAWING, planSide) : LONGEST_SCAN);
  const stated = size.width / inches.width;
  const dpi = plausibleDpi(stated, size) ?? (isTrueSize ? stated : null);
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
