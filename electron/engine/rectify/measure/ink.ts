import { longSide, type Box } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { quantile } from '#shared/statistics';
import { cv } from '../../cv/opencv';
import { Scope } from '../../cv/scope';
import { histogramOf, otsu } from '../../enhance/histogram';
import { maskOf } from '../../enhance/regions';
import { atLeast, darker, type Mask } from '../../kernels/arithmetic';
import { close, dilate } from '../../kernels/basic';
import { develop } from '../../kernels/develop';

/** Pixels. Wider marks are pictures and bars, which say little about the lines of text. */
const STROKE_RADIUS = 6;

/** Levels of darkness under which nothing is ink, however empty the page. */
const FAINTEST_INK = 28;

/** A glyph is a letter, or a word whose letters touch. Pixels, a share of the long side, and length over breadth. */
const GLYPH = { leastLength: 4, mostBreadth: 0.06, mostElongation: 12 };

/** The marks on a grey page. */
export interface Ink {
  /** All of them, with rules and drawings, but for those that touch the picture's edge. */
  marks: Mask;
  /** The darkness of the glyphs alone, from 0 on paper. */
  text: Raster;
  glyphs: Box[];
  /** Pixels. For level Latin text, a little over the height of an x. */
  glyphHeight: number;
}

export function findInk(gray: Raster): Ink {
  const curve = (reflectance: number): number => 1 - reflectance;
  const darkness = develop(gray, { light: close(gray, STROKE_RADIUS), curve, radius: 1, grain: 4, sharpen: 0 });
  const inked = atLeast(darkness, Math.max(FAINTEST_INK, otsu(histogramOf(darkness.data, 7))));

  using scope = new Scope();
  const [labels, stats] = [scope.mat(), scope.mat()];
  const count = cv.connectedComponentsWithStats(scope.matOf(inked), labels, stats, scope.mat(), 8, cv.CV_32S);
  const regions = { width: gray.width, height: gray.height, labels: labels.data32S, count };
  const table = stats.data32S;
  const boxes = Array.from({ length: count }, (_, n): Box => [
    table[5 * n],
    table[5 * n + 1],
    table[5 * n + 2],
    table[5 * n + 3],
  ]);

  const isInside = ([x, y, width, height]: Box): boolean =>
    x > 0 && y > 0 && x + width < gray.width && y + height < gray.height;
  const isGlyph = (box: Box): boolean => {
    const [breadth, length] = [Math.min(box[2], box[3]), Math.max(box[2], box[3])];
    const fits = breadth <= GLYPH.mostBreadth * longSide(gray) && length <= GLYPH.mostElongation * breadth;
    return fits && length >= GLYPH.leastLength && isInside(box);
  };
  const glyphs = boxes.slice(1).filter(isGlyph);
  return {
    marks: maskOf(regions, (label) => isInside(boxes[label])),
    text: darker(
      darkness,
      dilate(
        maskOf(regions, (label) => isGlyph(boxes[label])),
        1,
      ),
    ),
    glyphs,
    glyphHeight: Math.max(
      GLYPH.leastLength,
      quantile(
        glyphs.map((box) => box[3]),
        0.55,
      ),
    ),
  };
}
