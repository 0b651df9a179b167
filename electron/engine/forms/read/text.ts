import { fieldBounds } from '#shared/forms/fields';
import { isDoubtful, UNREADABLE, withDoubt, type Reading } from '#shared/forms/reading';
import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, median } from '#shared/maths/statistics';
import { allWords, lineText, type PageText } from '#shared/text/page-text';
import { luma } from '../../../imaging/channels';
import { close } from '../../../imaging/morphology';
import { readText } from '../../ocr';
import { cv, type Mat } from '../../opencv';
import { toRaster } from '../../opencv/convert';
import { Scope } from '../../opencv/scope';
import { cropAligned } from './crop';
import type { FieldOnPage } from './reader';

/** Pixels. Wider than any stroke of a pen, so that closing over it leaves only the paper. */
const STROKE_RADIUS = 10;

/** Grey level, on paper made white, under which a pixel is ink. */
const INK = 190;

/** Grey levels under the paper, from which there is pale pencil that a person could still read. */
const FAINT_INK = 22;

/** A straight run of ink this long, as a share of the box's width or height, is its border and no letter. */
const RULE_ACROSS = 0.5;
const RULE_DOWN = 0.88;

/** Pixels. Fewer rows of ink than this are dust, or what is left of a border. */
const LOWEST_LINE = 5;

/** Pixels. The height of line that Tesseract reads best, and the margin that it needs. */
export const LINE_HEIGHT = 36;
const MARGIN = 16;
const MOST_SCALING = 4;

/** A second reading is made at this share of the size. Print reads the same, and handwriting seldom does. */
const SECOND_SIZE = 0.72;

/** The mean confidence of its words from which a text is worth showing, even if one of them is unsure. */
const LEGIBLE = 0.8;

/** Reads what is typed or printed in a box, and makes no guess at anything else. */
export async function readTextField({ field, page, languages }: FieldOnPage): Promise<Reading> {
  const writing = withoutBorders(luma(cropAligned(page, fieldBounds(field))));
  const heights = lineHeights(writing, INK);
  if (heights.length === 0) return hasFaintWriting(writing) ? UNREADABLE : { value: '', confidence: 1 };

  const scale = clamp(LINE_HEIGHT / Math.max(...heights), heights.length > 1 ? 0.5 : 1 / MOST_SCALING, MOST_SCALING);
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

function hasFaintWriting(writing: Raster): boolean {
  using scope = new Scope();
  const smooth = scope.mat();
  cv.blur(scope.matOf(writing), smooth, new cv.Size(3, 3));
  return lineHeights(toRaster(smooth), median(smooth.data) - FAINT_INK).some((rows) => rows >= 2 * LOWEST_LINE);
}

/** The writing alone, on white. Borders would be read as letters. */
function withoutBorders(box: Raster): Raster {
  using scope = new Scope();
  const [even, ink] = [scope.mat(), scope.mat()];
  cv.divide(scope.matOf(box), scope.matOf(close(box, STROKE_RADIUS)), even, 255);
  cv.threshold(even, ink, INK, 255, cv.THRESH_BINARY_INV);
  const bar = (width: number, height: number): Mat =>
    scope.own(cv.getStructuringElement(cv.MORPH_RECT, new cv.Size(Math.round(width) | 1, Math.round(height) | 1)));
  // A box about as wide as it is high holds one letter, whose strokes are nearly as long as its border.
  const across = Math.max(RULE_ACROSS * box.width, RULE_DOWN * Math.min(box.width, box.height));
  for (const shape of [bar(across, 1), bar(1, RULE_DOWN * box.height)]) {
    const rules = scope.mat();
    cv.morphologyEx(ink, rules, cv.MORPH_OPEN, shape);
    cv.dilate(rules, rules, bar(5, 5));
    cv.bitwise_or(even, rules, even);
  }
  return toRaster(even);
}

function lineHeights({ width, height, data }: Raster, ink: number): number[] {
  const runs = [0];
  for (let y = 0; y < height; y++) {
    if (data.subarray(y * width, (y + 1) * width).some((level) => level < ink)) runs[runs.length - 1]++;
    else runs.push(0);
  }
  return runs.filter((rows) => rows >= LOWEST_LINE);
}

export function framed(writing: Raster, scale: number): Raster {
  using scope = new Scope();
  const [scaled, padded] = [scope.mat(), scope.mat()];
  const size = new cv.Size(Math.ceil(writing.width * scale), Math.ceil(writing.height * scale));
  cv.resize(scope.matOf(writing), scaled, size, 0, 0, scale < 1 ? cv.INTER_AREA : cv.INTER_CUBIC);
  cv.copyMakeBorder(scaled, padded, MARGIN, MARGIN, MARGIN, MARGIN, cv.BORDER_CONSTANT, [255, 255, 255, 255]);
  return toRaster(padded);
}
