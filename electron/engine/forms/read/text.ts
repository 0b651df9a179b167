import { fieldBounds } from '#shared/forms/fields';
import { isDoubtful, UNREADABLE, withDoubt, type Reading } from '#shared/forms/reading';
import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import { allWords, lineText, type PageText } from '#shared/text/page-text';
import { filled } from '../../../imaging/arithmetic';
import { luma } from '../../../imaging/channels';
import { divide } from '../../../imaging/lighting';
import { not, or, threshold } from '../../../imaging/masks';
import { close, dilate, open } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import { readText } from '../../ocr';
import { cv } from '../../opencv';
import { toRaster } from '../../opencv/convert';
import { Scope } from '../../opencv/scope';
import { cropAligned } from './crop';
import type { FieldOnPage } from './reader';

/** A closing of this radius, in pixels, removes any pen stroke and leaves the paper. */
const STROKE_RADIUS = 10;

/** With the paper normalised to white, a pixel under this level is ink. */
const INK = 190;

/** Pencil that is this many grey levels darker than the paper can still be read by a person. */
const FAINT_INK = 22;

/** A straight run of ink this long, as a share of the box's width or height, is its border and no letter. */
const RULE_ACROSS = 0.5;
const RULE_DOWN = 0.88;

/** A line needs this many rows of ink. Fewer are dust, or what is left of a border. */
const MIN_LINE_ROWS = 5;

/** The line height that Tesseract reads best, and the margin that it needs, in pixels. */
export const LINE_HEIGHT = 36;
const MARGIN = 16;
const MAX_SCALING = 4;

/** The text is read again at this scale. Printed text reads the same both times, and handwriting seldom does. */
const SECOND_SIZE = 0.72;

/** A text is shown if its words have this mean confidence, even if one of them is doubtful. */
const LEGIBLE = 0.8;

/** Reads what is typed or printed in a box, and makes no guess at anything else. */
export async function readTextField({ field, page, languages }: FieldOnPage): Promise<Reading> {
  const writing = withoutBorders(luma(cropAligned(page, fieldBounds(field))));
  const heights = lineHeights(writing, INK);
  if (heights.length === 0) return hasFaintWriting(writing) ? UNREADABLE : { value: '', confidence: 1 };

  const scale = clamp(LINE_HEIGHT / Math.max(...heights), heights.length > 1 ? 0.5 : 1 / MAX_SCALING, MAX_SCALING);
  const read = (size: number): Promise<PageText> => readText(framed(writing, size), { languages, layout: 'block' });
  const text = await read(scale);
  const confidences = allWords(text).map(({ confidence }) => confidence);
  if (mean(confidences) < LEGIBLE) return UNREADABLE;

  const reading = { value: linesOf(text), confidence: Math.min(...confidences) };
  const isSteady = linesOf(await read(SECOND_SIZE * scale)) === reading.value;
  return isSteady && !isDoubtful(reading) ? reading : withDoubt(reading, 'unreadable');
}

function linesOf({ lines }: PageText): string {
  return lines.map(lineText).join('\n');
}

export function hasFaintWriting(writing: Raster): boolean {
  using scope = new Scope();
  const smooth = scope.mat();
  cv.blur(scope.matOf(writing), smooth, new cv.Size(3, 3));
  return lineHeights(toRaster(smooth), median(smooth.data) - FAINT_INK).some((rows) => rows >= 2 * MIN_LINE_ROWS);
}

/** The writing alone, on white. Borders would be read as letters. */
function withoutBorders(box: Raster): Raster {
  const even = divide(box, close(box, STROKE_RADIUS));
  const ink = not(threshold(even, INK + 1));
  // A box about as wide as it is high holds one letter, whose strokes are nearly as long as its border.
  const across = Math.max(RULE_ACROSS * box.width, RULE_DOWN * Math.min(box.width, box.height));
  const rules = or(open(ink, Math.round(across) >> 1, 0), open(ink, 0, Math.round(RULE_DOWN * box.height) >> 1));
  return or(even, dilate(rules, 2));
}

function lineHeights({ width, height, data }: Raster, ink: number): number[] {
  const runs = [0];
  for (let y = 0; y < height; y++) {
    if (data.subarray(y * width, (y + 1) * width).some((level) => level < ink)) runs[runs.length - 1]++;
    else runs.push(0);
  }
  return runs.filter((rows) => rows >= MIN_LINE_ROWS);
}

/** Scales the text and adds the white margin that Tesseract needs. */
export function framed(writing: Raster, scale: number): Raster {
  const [width, height] = [Math.ceil(writing.width * scale), Math.ceil(writing.height * scale)];
  const { data } = resize(writing, { width, height });
  const padded = filled({ ...writing, width: width + 2 * MARGIN, height: height + 2 * MARGIN }, 255);
  for (let y = 0; y < height; y++) {
    padded.data.set(data.subarray(y * width, (y + 1) * width), (y + MARGIN) * padded.width + MARGIN);
  }
  return padded;
}
