import { longSide, type Size } from '#shared/maths/geometry';
import { MM_PER_INCH } from '#shared/page/sheet';

/** In dots per inch. Programs write 72 or 96 when they know nothing. Scanners start at 100, but for one draft setting. */
const LEAST_REAL_DPI = 99;
const DRAFT_DPI = 75;

/** Millimetres along the long side: from a stamp to A2 is any scanner's, and a PDF's page ends at 200 inches. */
const PAPER = { least: 25, usual: 600, most: 5080 };

/** In millimetres: the widest and longest that a long-paper feeder takes. Such a sheet is this many times as long as wide. */
const LONG_PAPER = { width: 320, length: 6000, elongation: 2.5 };

/** In millimetres: A1, A0 and 2A0; B2, B1 and B0; ANSI D and E; ARCH C, D, E1 and E. */
// prettier-ignore
const LARGE_SHEETS = [
  [594, 841], [841, 1189], [1189, 1682], [500, 707], [707, 1000], [1000, 1414],
  [559, 864], [864, 1118], [457, 610], [610, 914], [762, 1067], [914, 1219],
];
const SHEET_TOLERANCE = 0.02;

/** A photo that has lost its EXIF may still claim 180 or 240 dpi. Its shape gives it away. */
const CAMERA_SHAPES = [1, 4 / 3, 3 / 2, 16 / 9];
const SHAPE_TOLERANCE = 0.004;

/** Plans of an odd size are not scanned more coarsely than this. */
const LEAST_PLAN_DPI = 149;

/** The resolution that a file states, unless it was made up. */
export function plausibleDpi(dpi: number, size: Size): number | null {
  const paper = { width: (size.width / dpi) * MM_PER_INCH, height: (size.height / dpi) * MM_PER_INCH };
  const length = longSide(paper);
  const isReal = dpi >= LEAST_REAL_DPI || Math.round(dpi) === DRAFT_DPI;
  const isLongPaper =
    paper.width <= LONG_PAPER.width && length >= LONG_PAPER.elongation * paper.width && length <= LONG_PAPER.length;
  const isPlan = isLargeSheet(paper) || (dpi >= LEAST_PLAN_DPI && length <= PAPER.most && !hasCameraShape(size));
  return isReal && length >= PAPER.least && (length <= PAPER.usual || isLongPaper || isPlan) ? Math.round(dpi) : null;
}

export function isLargeSheet({ width, height }: Size): boolean {
  const sides = [Math.min(width, height), Math.max(width, height)];
  return LARGE_SHEETS.some((sheet) => sheet.every((side, at) => Math.abs(sides[at] / side - 1) <= SHEET_TOLERANCE));
}

function hasCameraShape({ width, height }: Size): boolean {
  const shape = Math.max(width / height, height / width);
  return CAMERA_SHAPES.some((other) => Math.abs(shape / other - 1) <= SHAPE_TOLERANCE);
}
