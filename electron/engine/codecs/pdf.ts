import { shrinkToFit, type Size } from '#shared/geometry';
import { checkPageCount } from '#shared/limits';
import type { OriginalRef, PageInfo } from '#shared/original';
import type { Raster } from '#shared/raster';
import { POINTS_PER_INCH } from '#shared/sheet';
import { DamagedFile, type Decoder } from './decoder';
import { plausibleDpi } from './header';
import { Block, documentHandle, outputs, pdfium, withPage } from './pdfium';

/** For pages of text and drawings, which have no resolution of their own. */
const DRAWING_DPI = 300;

/** Pixels. A3 at 300 dpi; a poster is drawn more coarsely rather than refused. */
const LONGEST_DRAWING = 5000;

/** Pixels. A4 at 1200 dpi. */
const LONGEST_SCAN = 14_100;

/** The share of a page that a picture must cover to be a scan of it. */
const SCAN_COVERAGE = 0.5;

/** Drawn pages are slow to look into. After this many in a row, the rest are taken to be drawn too. */
const DRAWN_RUN = 25;

const [OBJECT_TEXT, OBJECT_IMAGE, OBJECT_FORM] = [1, 3, 5];
const BITMAP_BGR = 2;
const [RENDER_ANNOTATIONS, RENDER_AS_RGB, RENDER_WITH_SMALL_CACHE] = [0x1, 0x10, 0x200];

interface Contents {
  /** The finest resolution among the pictures that cover the page, or 0 if none does. */
  scanDpi: number;
  hasText: boolean;
}

const DRAWN: Contents = { scanDpi: 0, hasText: true };

export function openPdf(bytes: Uint8Array, ref: OriginalRef): Decoder {
  const document = documentHandle(bytes, ref);
  const length = pdfium._FPDF_GetPageCount(document);
  if (length < 1) throw new DamagedFile('it has no pages');
  checkPageCount(ref.name, length);
  let drawnRun = 0;
  const pages = Array.from({ length }, (_, index) => {
    const points = pageSize(document, index);
    const contents = drawnRun < DRAWN_RUN ? withPage(document, index, (page) => lookInto(page, points)) : DRAWN;
    drawnRun = contents.scanDpi ? 0 : drawnRun + 1;
    return describePage(points, contents);
  });
  return { pages, decode: (index, size) => withPage(documentHandle(bytes, ref), index, (page) => draw(page, size)) };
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

function lookInto(page: number, points: Size): Contents {
  const contents = { scanDpi: 0, hasText: false };
  const visit = (object: number, outerScale: number): void => {
    const type = pdfium._FPDFPageObj_GetType(object);
    contents.hasText ||= type === OBJECT_TEXT;
    if (type !== OBJECT_IMAGE && type !== OBJECT_FORM) return;
    const [a, b, c, d] = outputs('float', 6, (matrix) => pdfium._FPDFPageObj_GetMatrix(object, matrix));
    // A picture's own space is the unit square, so the scale of areas is also its area in points.
    const scale = outerScale * Math.abs(a * d - b * c);
    if (type === OBJECT_FORM) {
      const count = pdfium._FPDFFormObj_CountObjects(object);
      for (let index = 0; index < count; index++) visit(pdfium._FPDFFormObj_GetObject(object, index), scale);
    } else if (scale >= SCAN_COVERAGE * points.width * points.height) {
      const [width, height] = outputs('int', 2, (...size) => pdfium._FPDFImageObj_GetImagePixelSize(object, ...size));
      contents.scanDpi = Math.max(contents.scanDpi, Math.sqrt((width * height) / scale) * POINTS_PER_INCH);
    }
  };
  const count = pdfium._FPDFPage_CountObjects(page);
  for (let index = 0; index < count; index++) visit(pdfium._FPDFPage_GetObject(page, index), 1);
  return contents;
}

function draw(page: number, { width, height }: Size): Raster {
  using pixels = new Block(width * height * 3);
  pixels.bytes.fill(255);
  const bitmap = pdfium._FPDFBitmap_CreateEx(width, height, BITMAP_BGR, pixels.address, width * 3);
  const flags = RENDER_ANNOTATIONS | RENDER_AS_RGB | RENDER_WITH_SMALL_CACHE;
  pdfium._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, flags);
  pdfium._FPDFBitmap_Destroy(bitmap);
  return { width, height, channels: 3, data: new Uint8Array(pixels.bytes) };
}
