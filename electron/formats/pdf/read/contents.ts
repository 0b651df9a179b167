import type { Point, Size } from '#shared/maths/geometry';
import { POINTS_PER_INCH } from '#shared/page/sheet';
import type { MaskedPicture } from './masks';
import { listOf, outputs, pdfium, withAnnotations } from './pdfium';

/** The share of a page that a picture must cover to be a scan of it. */
const SCAN_COVERAGE = 0.5;

/** A picture on a scan with less of the page than this is a speck or a rule, whose resolution means nothing. */
const LAYER_COVERAGE = 0.0005;

/** In dots per inch. No copier's layer is finer; a logo that was shrunk into a corner may well be. */
const FINEST_PATCH = 600;

/** A path with more segments than this is no rule or frame, and may be a letter's outline. */
const RULE_SEGMENTS = 5;

const [TEXT, PATH, IMAGE, FORM] = [1, 2, 3, 5];
const LINK = 2;

export interface Contents {
  /** The resolution of the sharpest layer, or 0 if no picture covers the page. */
  scanDpi: number;
  hasText: boolean;
}

interface Drawn {
  object: number;
  type: number;
  /** The forms around it, innermost first. */
  forms: number[];
}

/** A copier lays the text, as masks or as sharp patches, over a coarse picture of the paper. */
export function lookInto(page: number, points: Size, masked: readonly MaskedPicture[]): Contents {
  const objects = drawnOn(page);
  const layers = objects
    .filter(({ type }) => type === IMAGE)
    .map(({ object, forms }) => {
      // A picture's own space is the unit square, so the scale of areas is also its area in points.
      const area = [object, ...forms].reduce((scale, part) => scale * areaScale(part), 1);
      const dpi = Math.sqrt(pixelCount(object, masked) / area) * POINTS_PER_INCH;
      return { dpi, coverage: area / (points.width * points.height) };
    })
    .filter(({ coverage }) => coverage >= LAYER_COVERAGE);
  const isScan = layers.some(({ coverage }) => coverage >= SCAN_COVERAGE);
  const finest = layers.reduce(
    (most, { dpi, coverage }) => Math.max(most, coverage >= SCAN_COVERAGE ? dpi : Math.min(dpi, FINEST_PATCH)),
    0,
  );
  return { scanDpi: isScan ? finest : 0, hasText: objects.some(({ type }) => type === TEXT) };
}

/** Whether the page may show writing that is not among its text: in a picture, as outlines, or in a field or a stamp. */
export function mayShowOtherWriting(page: number): boolean {
  const isIntricate = (path: number): boolean => pdfium._FPDFPath_CountSegments(path) > RULE_SEGMENTS;
  return (
    withAnnotations(page, (all) => all.some((annotation) => pdfium._FPDFAnnot_GetSubtype(annotation) !== LINK)) ||
    drawnOn(page).some(({ object, type }) => type === IMAGE || (type === PATH && isIntricate(object)))
  );
}

export function textObjectsOn(page: number): number[] {
  return drawnOn(page).flatMap(({ object, type }) => (type === TEXT ? [object] : []));
}

/** Each picture, with the way from shares of it to the page's own coordinates. */
export function picturesOn(page: number): { picture: number; toPage: (share: Point) => Point }[] {
  const transform = ([x, y]: Point, object: number): Point => {
    const [a, b, c, d, e, f] = matrixOf(object);
    return [a * x + c * y + e, b * x + d * y + f];
  };
  return drawnOn(page)
    .filter(({ type }) => type === IMAGE)
    .map(({ object, forms }) => ({
      picture: object,
      toPage: ([x, y]) => [object, ...forms].reduce(transform, [x, 1 - y]),
    }));
}

function drawnOn(page: number): Drawn[] {
  const unfold = (object: number, forms: number[]): Drawn[] => {
    const type = pdfium._FPDFPageObj_GetType(object);
    if (type !== FORM) return [{ object, type, forms }];
    const parts = listOf(object, pdfium._FPDFFormObj_CountObjects, pdfium._FPDFFormObj_GetObject);
    return parts.flatMap((part) => unfold(part, [object, ...forms]));
  };
  return listOf(page, pdfium._FPDFPage_CountObjects, pdfium._FPDFPage_GetObject).flatMap((object) =>
    unfold(object, []),
  );
}

function matrixOf(object: number): number[] {
  return outputs('float', 6, (matrix) => pdfium._FPDFPageObj_GetMatrix(object, matrix));
}

function areaScale(object: number): number {
  const [a, b, c, d] = matrixOf(object);
  return Math.abs(a * d - b * c);
}

/** Of the picture, or of its mask if that is finer. */
function pixelCount(image: number, masked: readonly MaskedPicture[]): number {
  const [width, height] = outputs('int', 2, (...size) => pdfium._FPDFImageObj_GetImagePixelSize(image, ...size));
  return masked
    .filter(({ picture }) => picture.width === width && picture.height === height)
    .reduce((most, { mask }) => Math.max(most, mask.width * mask.height), width * height);
}
