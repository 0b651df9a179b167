import type { Reading } from '#shared/forms/fields';
import { clamp } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { allWords, lineText } from '#shared/text';
import { toRaster } from '../../cv/convert';
import { cv, type Mat } from '../../cv/opencv';
import { Scope } from '../../cv/scope';
import { close } from '../../kernels/basic';
import { readText } from '../../ocr';

/** Pixels. Wider than any stroke of a pen, so that closing over it leaves only the paper. */
const STROKE_RADIUS = 10;

/** Grey level, on paper made white, under which a pixel is ink. */
const INK = 190;

/** A straight run of ink this long, as a share of the box's width or height, is its border and no letter. */
const RULE_ACROSS = 0.5;
const RULE_DOWN = 0.88;

/** Pixels. Fewer rows of ink than this are dust, or what is left of a border. */
const LOWEST_LINE = 5;

/** Pixels. The height of line that Tesseract reads best, and the margin that it needs. */
const LINE_HEIGHT = 36;
const MARGIN = 16;
const MOST_SCALING = 4;

/** Reads what is typed or printed in a box. The confidence is that of its least sure word. */
export async function readTextField(box: Raster, languages?: readonly string[]): Promise<Reading> {
  const writing = withoutBorders(box);
  const heights = lineHeights(writing);
  if (heights.length === 0) return { value: '', confidence: 1 };
  const scale = clamp(LINE_HEIGHT / Math.max(...heights), heights.length > 1 ? 0.5 : 1 / MOST_SCALING, MOST_SCALING);
  const text = await readText(framed(writing, scale), { languages, layout: 'block' });
  const confidences = allWords(text).map(({ confidence }) => confidence);
  return {
    value: text.lines.map(lineText).join('\n'),
    confidence: confidences.length > 0 ? Math.min(...confidences) : 0,
  };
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

function lineHeights({ width, height, data }: Raster): number[] {
  const runs = [0];
  for (let y = 0; y < height; y++) {
    if (data.subarray(y * width, (y + 1) * width).some((level) => level < INK)) runs[runs.length - 1]++;
    else runs.push(0);
  }
  return runs.filter((rows) => rows >= LOWEST_LINE);
}

function framed(writing: Raster, scale: number): Raster {
  using scope = new Scope();
  const [scaled, padded] = [scope.mat(), scope.mat()];
  const size = new cv.Size(Math.ceil(writing.width * scale), Math.ceil(writing.height * scale));
  cv.resize(scope.matOf(writing), scaled, size, 0, 0, scale < 1 ? cv.INTER_AREA : cv.INTER_CUBIC);
  cv.copyMakeBorder(scaled, padded, MARGIN, MARGIN, MARGIN, MARGIN, cv.BORDER_CONSTANT, [255, 255, 255, 255]);
  return toRaster(padded);
}
