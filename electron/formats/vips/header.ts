import { diagonal, type Size } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import { MM_PER_INCH } from '#shared/page/sheet';
import { turnedSize } from '../../imaging/orientation';
import { plausibleDpi } from '../resolution-claim';
import { hasField, type Image } from '.';

/** Millimetres across a 36 × 24 frame, to which EXIF's equivalent focal length refers. */
export const FULL_FRAME_DIAGONAL = 43.27;

/** Pixels further from square than this are a fax's; any nearer are a rounding error. */
const SQUARE_TOLERANCE = 0.02;

/** The most oblong pixels that a fax or a scanner makes. Beyond it the header is wrong. */
const MOST_OBLONG = 4.5;

interface Header extends PageInfo {
  /** EXIF's, from 1 to 8. */
  orientation: number;
}

export function readHeader(image: Image): Header {
  const stated = hasField(image, 'orientation') ? image.getInt('orientation') : 1;
  const orientation = stated >= 1 && stated <= 8 ? stated : 1;
  const size = turnedSize(withSquarePixels(image), orientation);
  const fromCamera = hasField(image, 'exif-ifd2-FocalLength');
  const dpi = fromCamera ? null : plausibleDpi(Math.max(image.xres, image.yres) * MM_PER_INCH, size);
  return { ...size, dpi, focalLength: focalLength(image, size), orientation };
}

export function pageInfo({ width, height, dpi, focalLength }: Header): PageInfo {
  return { width, height, dpi, focalLength };
}

/** Stretches the coarser direction, so that no detail is lost. */
function withSquarePixels({ width, height, xres, yres }: Image): Size {
  const oblong = Math.max(xres / yres, yres / xres);
  if (!(oblong > 1 + SQUARE_TOLERANCE && oblong < MOST_OBLONG)) return { width, height };
  return xres > yres ? { width, height: Math.round(height * oblong) } : { width: Math.round(width * oblong), height };
}

function focalLength(image: Image, size: Size): number | null {
  const field = 'exif-ifd2-FocalLengthIn35mmFilm';
  const millimetres = hasField(image, field) ? parseInt(image.getString(field)) : 0;
  return millimetres > 0 ? (millimetres / FULL_FRAME_DIAGONAL) * diagonal(size) : null;
}
