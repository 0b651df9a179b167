import { shrinkToFit, longSide } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { bestOf, weightedMedian, type Vote } from '#shared/statistics';
import { cv, type Mat } from '../../cv/opencv';
import { Scope } from '../../cv/scope';
import { shrinkTo } from '../../kernels/basic';
import type { Ink } from './ink';

/** Degrees. */
const STEEPEST = 15;
const AGREEMENT = 0.5;

/** Pixels. Ink is summed in upright strips this wide, which are then slid against each other. */
const STRIP_WIDTH = 16;

/** With fewer glyphs than this there is no text to go by. */
const LEAST_GLYPHS = 20;

/** Length over breadth from which a smeared mark is a line of text or a rule, and the share of the width for a Hough line. */
const ELONGATED = 6;
const SHORTEST_LINE = 0.12;

/**
 * Degrees of clockwise rotation that level the page, or 0 if that is under `least` or in doubt. The rows' contrast gives
 * the most exact angle, but gives one for anything, so enclosing rectangles or Hough lines have to agree with it.
 */
export function measureSkew(ink: Ink, least: number): number {
  if (ink.glyphs.length < LEAST_GLYPHS) return 0;
  const slope = slopeOfRows(ink.marks);
  if (Math.abs(slope) < least || Math.abs(slope) > STEEPEST) return 0;
  using scope = new Scope();
  const smeared = smear(scope, ink);
  const agrees = (votes: Vote[]): boolean => Math.abs((weightedMedian(votes) ?? Infinity) - slope) <= AGREEMENT;
  return agrees(slopesOfRectangles(smeared)) || agrees(slopesOfHoughLines(smeared)) ? -Number(slope.toFixed(2)) : 0;
}

/** Degrees by which the lines fall to the right: the angle along which the sums of ink differ most from row to row. */
function slopeOfRows(marks: Raster): number {
  const strips = shrinkTo(marks, { width: Math.ceil(marks.width / STRIP_WIDTH), height: marks.height });
  const rough = shrinkTo(strips, { width: Math.ceil(strips.width / 2), height: Math.ceil(strips.height / 3) });
  const aspect = marks.width / marks.height;
  const guess = bestOf(-STEEPEST, STEEPEST, 0.5, (degrees) => rowContrast(rough, aspect, degrees));
  const better = bestOf(guess - 0.4, guess + 0.4, 0.2, (degrees) => rowContrast(strips, aspect, degrees));
  return bestOf(better - 0.12, better + 0.12, 0.04, (degrees) => rowContrast(strips, aspect, degrees));
}

function rowContrast({ width, height, data }: Raster, aspect: number, degrees: number): number {
  const fall = Math.tan((degrees * Math.PI) / 180) * aspect * height;
  const sums = new Float32Array(height + Math.ceil(Math.abs(fall)) + 3);
  for (let strip = 0; strip < width; strip++) {
    const shift = Math.max(0, fall) - (fall * (strip + 0.5)) / width;
    const [whole, part] = [Math.floor(shift), shift % 1];
    // Quadratic B-spline weights blur alike at every fraction of a row. Linear ones would favour whole rows, and so 0°.
    const [before, after] = [(1 - part) ** 2 / 2, part ** 2 / 2];
    for (let y = 0; y < height; y++) {
      const ink = data[y * width + strip];
      if (ink === 0) continue;
      sums[y + whole] += before * ink;
      sums[y + whole + 1] += (1 - before - after) * ink;
      sums[y + whole + 2] += after * ink;
    }
  }
  let contrast = 0;
  for (let y = 1; y < sums.length; y++) contrast += (sums[y] - sums[y - 1]) ** 2;
  return contrast;
}

/** The marks at half size, with the letters of each line run together. */
function smear(scope: Scope, { marks, glyphHeight }: Ink): Mat {
  const smeared = scope.matOf(shrinkTo(marks, shrinkToFit(marks, longSide(marks) / 2)));
  const bridge = scope.own(cv.Mat.ones(1, Math.round(0.8 * glyphHeight) | 1, cv.CV_8U));
  cv.threshold(smeared, smeared, 100, 255, cv.THRESH_BINARY);
  cv.morphologyEx(smeared, smeared, cv.MORPH_CLOSE, bridge);
  return smeared;
}

function slopesOfRectangles(smeared: Mat): Vote[] {
  using scope = new Scope();
  const contours = scope.own(new cv.MatVector());
  cv.findContours(smeared, contours, scope.mat(), cv.RETR_LIST, cv.CHAIN_APPROX_SIMPLE);
  return Array.from({ length: contours.size() }, (_, index) => cv.minAreaRect(scope.own(contours.get(index))))
    .filter(({ size }) => longSide(size) >= ELONGATED * Math.max(2, Math.min(size.width, size.height)))
    .map(({ size, angle }) => ({ value: angle - 90 * Math.round(angle / 90), weight: longSide(size) ** 2 }));
}

/** Along the lower edges of the marks, where baselines and rules lie. */
function slopesOfHoughLines(smeared: Mat): Vote[] {
  using scope = new Scope();
  const [edges, lines] = [scope.mat(), scope.mat()];
  cv.filter2D(smeared, edges, cv.CV_8U, scope.own(cv.matFromArray(3, 1, cv.CV_32F, [0, 1, -1])));
  const shortest = SHORTEST_LINE * smeared.cols;
  cv.HoughLinesP(edges, lines, 1, Math.PI / 720, Math.ceil(shortest / 2), shortest, shortest / 4);
  return Array.from({ length: lines.rows }, (_, index): Vote => {
    const [x1, y1, x2, y2] = lines.data32S.subarray(4 * index, 4 * index + 4);
    return { value: (Math.atan((y2 - y1) / (x2 - x1)) * 180) / Math.PI, weight: (x2 - x1) ** 2 };
  }).filter(({ value }) => Math.abs(value) <= STEEPEST + AGREEMENT);
}
