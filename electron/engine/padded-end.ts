import { withJpegResolution } from '#shared/files/jpeg-resolution';
import type { Size } from '#shared/maths/geometry';
import { quantile } from '#shared/maths/statistics';
import { MM_PER_INCH, PAPER_SIZES } from '#shared/page/sheet';
import { pipe, vips, vipsMessage, type Image } from '../formats/vips';

/** Dots per inch at which the end is looked for. Noise is averaged away, and a pencil stroke still shows. */
const SURVEY_DPI = 75;
/** Levels by which a pixel differs from the padding if something is there, and how many such make a mark. */
const MARK = { contrast: 10, pixels: 2 };
/** The share of a sheet that is darker than its paper, at the most. */
const PAPER_QUANTILE = 0.9;

/** Millimetres at the picture's end that show what the padding looks like. */
const SAMPLE_LENGTH = 10;
/** Millimetres by which a feeder may mismeasure a sheet, and by which its scan may be wider than the sheet. */
const SLACK = { length: 3, width: 15 };
/** In millimetres: what is left after the last text on a sheet of no standard size, and the least that is worth cutting. */
const MARGIN = 15;
const LEAST_PADDING = 30;

/** As near to lossless as JPEG usefully gets. */
const JPEG_QUALITY = 97;
/** A decoder fills a damaged stretch with grey, which must not pass for padding. */
const STRICTLY = { access: 'sequential', fail_on: 'warning' } as const;

/** A small sRGB copy of the picture. */
interface Survey extends Size {
  data: Uint8Array;
  bands: number;
  rowsPerMm: number;
}

/**
 * A long-paper feeder that does not measure its sheets fills all the length that it was asked for. This cuts that end
 * off, and nothing that bears a mark. Null if the picture stays as it is.
 */
export function withoutPaddedEnd(
  file: Uint8Array,
  format: 'jpeg' | 'png',
  pixels: Size,
  dpi: number,
): Uint8Array | null {
  const size = { width: (pixels.width / dpi) * MM_PER_INCH, height: (pixels.height / dpi) * MM_PER_INCH };
  if (!mayBePadded(size)) return null;
  const load = (): Image =>
    format === 'jpeg' ? vips.Image.jpegloadBuffer(file, STRICTLY) : vips.Image.pngloadBuffer(file, STRICTLY);
  try {
    const length = sheetLength(surveyOf(load(), dpi), size);
    if (size.height - length < LEAST_PADDING) return null;
    const resolution = dpi / MM_PER_INCH;
    using sheet = pipe(
      load(),
      (image) => image.crop(0, 0, image.width, Math.round(length * resolution)),
      (image) => image.copy({ xres: resolution, yres: resolution }),
    );
    return format === 'jpeg'
      ? withJpegResolution(sheet.jpegsaveBuffer({ Q: JPEG_QUALITY, keep: 'icc' }), dpi)
      : sheet.pngsaveBuffer({ keep: 'icc' });
  } catch (error) {
    if (vipsMessage(error) === undefined) throw error;
    return null;
  }
}

/** Up to Legal, or at a standard size, a blank end may well be the sheet's own. */
function mayBePadded({ width, height }: Size): boolean {
  const isStandard = standardLengths(width).some((length) => Math.abs(length - height) <= SLACK.length);
  return height > PAPER_SIZES.legal.height + SLACK.length && !isStandard;
}

/** Of the sheets that fill a scan of this width, shortest first. */
function standardLengths(width: number): number[] {
  return Object.values(PAPER_SIZES)
    .filter((paper) => paper.width <= width + SLACK.length && paper.width >= width - SLACK.width)
    .map(({ height }) => height)
    .sort((a, b) => a - b);
}

function surveyOf(picture: Image, dpi: number): Survey {
  const factor = Math.max(1, Math.floor(dpi / SURVEY_DPI));
  using small = pipe(
    picture,
    (image) => image.shrink(factor, factor),
    (image) => image.colourspace('srgb'),
  );
  const { width, height, bands } = small;
  return { width, height, bands, data: small.writeToMemory() as Uint8Array, rowsPerMm: dpi / factor / MM_PER_INCH };
}

/** In millimetres. Where the padding looks like the paper, the sheet's end cannot be seen, and a standard one is taken. */
function sheetLength(survey: Survey, { width }: Size): number {
  const padding = paddingRow(survey);
  const rows = rowsInUse(survey, padding);
  const end = rows / survey.rowsPerMm;
  const paper = quantile(survey.data.subarray(0, rows * padding.length), PAPER_QUANTILE);
  if (end > MARGIN && Math.abs(paper - quantile(padding, 0.5)) > MARK.contrast) return end;
  const standard = standardLengths(width).find((length) => length >= end - SLACK.length);
  return standard ? Math.max(standard, end) : Math.max(end + MARGIN, width);
}

/** Each column has its own level, as a feeder's backing is streaked along its length. */
function paddingRow({ width, height, bands, data, rowsPerMm }: Survey): Uint8Array {
  const [stride, rows] = [width * bands, Math.round(SAMPLE_LENGTH * rowsPerMm)];
  const column = (at: number): Uint8Array =>
    Uint8Array.from({ length: rows }, (_, row) => data[(height - 1 - row) * stride + at]);
  return Uint8Array.from({ length: stride }, (_, at) => quantile(column(at), 0.5));
}

/** Down to the last mark, however long the gap above it. A mark may lie across two rows. */
function rowsInUse({ height, bands, data }: Survey, padding: Uint8Array): number {
  let below = 0;
  for (let row = height - 1; row >= 0; row--) {
    let marked = 0;
    for (let at = 0; at < padding.length; at += bands) {
      let contrast = 0;
      for (let band = at; band < at + bands; band++)
        contrast = Math.max(contrast, Math.abs(data[row * padding.length + band] - padding[band]));
      if (contrast > MARK.contrast) marked++;
    }
    if (marked + below >= MARK.pixels) return row + (below > 0 ? 2 : 1);
    below = marked;
  }
  return 0;
}
