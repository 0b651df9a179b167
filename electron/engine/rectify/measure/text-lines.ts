import type { Point } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { quantile } from '#shared/statistics';
import { cv } from '../../cv/opencv';
import { Scope } from '../../cv/scope';
import { shrinkTo } from '../../kernels/basic';
import type { Ink } from './ink';

/** Points along the middle of a line of text, left to right, about a glyph's height apart. */
export type TextLine = Point[];

/** In glyph heights: blur enough to join the words of a line, and too little to join two lines. */
const SMEAR = { along: 0.9, across: 0.3 };

/** Of a strong ridge's height. Lower ones are ascenders, or the gap between two columns. */
const LOWEST_RIDGE = 0.3;

/** In glyph heights: how far a line's next point may lie from where its slope leads. */
const LARGEST_JUMP = 0.45;

const LEAST_POINTS = 6;

/** Follows the ridges of smeared text from left to right, so lines may curve, and letters of two lines may touch. */
export function traceLines({ text, glyphHeight }: Ink): TextLine[] {
  const columns = Math.max(1, Math.round(text.width / glyphHeight));
  const ridges = ridgesOf(shrinkTo(text, { width: columns, height: text.height }), glyphHeight);
  const lines: TextLine[] = [];
  let open: TextLine[] = [];
  ridges.forEach((heights, column) => {
    const x = ((column + 0.5) * text.width) / columns;
    const waiting = open.map((line) => ({ line, expected: nextHeight(line) }));
    open = heights.map((y) => {
      const index = waiting.findIndex(({ expected }) => Math.abs(expected - y) <= LARGEST_JUMP * glyphHeight);
      const line = index < 0 ? [] : waiting.splice(index, 1)[0].line;
      if (line.push([x, y]) === LEAST_POINTS) lines.push(line);
      return line;
    });
  });
  return lines;
}

function nextHeight(line: TextLine): number {
  const last = line.length - 1;
  const back = Math.min(last, 4);
  return line[last][1] + (line[last][1] - line[last - back][1]) / Math.max(2, back);
}

/** For each column, the heights at which the smeared ink peaks. */
function ridgesOf(strips: Raster, glyphHeight: number): number[][] {
  const { width, height } = strips;
  using scope = new Scope();
  const smeared = scope.mat();
  scope.matOf(strips).convertTo(smeared, cv.CV_32F);
  cv.GaussianBlur(smeared, smeared, new cv.Size(0, 0), SMEAR.along, SMEAR.across * glyphHeight);
  const density = smeared.data32F;

  const peaks = Array.from({ length: width }, (): { y: number; strength: number }[] => []);
  for (let at = width; at < (height - 1) * width; at++) {
    const strength = density[at];
    const [rise, fall] = [strength - density[at - width], strength - density[at + width]];
    if (rise > 0 && fall >= 0) peaks[at % width].push({ y: Math.floor(at / width) + rise / (rise + fall), strength });
  }
  const strong = quantile(
    peaks.flat().map(({ strength }) => strength),
    0.8,
  );
  return peaks.map((column) => column.filter(({ strength }) => strength >= LOWEST_RIDGE * strong).map(({ y }) => y));
}
