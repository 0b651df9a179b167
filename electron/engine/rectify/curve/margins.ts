import type { Point } from '#shared/geometry';
import { sum } from '#shared/statistics';
import type { Ink } from '../measure/ink';
import type { TextLine } from '../measure/text-lines';

/** A straight margin: at height y, it lies at `x + lean * y`. */
interface Margin {
  x: number;
  lean: number;
}

/** In glyph heights: how far a line's end may lie from the margin that it belongs to. */
const FLUSH = 0.4;

/** A margin has this many line ends, and this share of the long lines', and leans no more than this. */
const MARGIN = { ends: 6, share: 0.3, lean: 0.25 };

/** Levels of darkness from which a pixel is part of a letter. */
const INKED = 50;

/** Where a line's ink begins (-1) or ends (1). Its trace is only exact to a glyph or two. */
export function endOf({ text, glyphHeight }: Ink, line: TextLine, direction: -1 | 1): Point {
  const [x, y] = direction < 0 ? line[0] : line[line.length - 1];
  const isInked = (column: number): boolean =>
    [-0.25, 0, 0.25].some((rise) => text.data[Math.floor(y + rise * glyphHeight) * text.width + column] >= INKED);
  for (let reach = Math.round(glyphHeight); reach > -2 * glyphHeight; reach--) {
    const column = Math.floor(x) + direction * reach;
    if (column >= 0 && column < text.width && isInked(column)) return [column, y];
  }
  return [x, y];
}

/** The straight line through the most ends, if enough of them lie on one. */
export function marginThrough(ends: readonly Point[], glyphHeight: number): Margin | null {
  let flush: Point[] = [];
  for (const [x1, y1] of ends) {
    for (const [x2, y2] of ends) {
      const lean = (x2 - x1) / (y2 - y1);
      if (y2 - y1 < MARGIN.ends * glyphHeight || Math.abs(lean) > MARGIN.lean) continue;
      const near = ends.filter(([x, y]) => Math.abs(x1 + lean * (y - y1) - x) <= FLUSH * glyphHeight);
      if (near.length > flush.length) flush = near;
    }
  }
  return flush.length >= Math.max(MARGIN.ends, MARGIN.share * ends.length) ? fitted(flush) : null;
}

function fitted(points: readonly Point[]): Margin {
  const [meanX, meanY] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const lean = sum(points.map(([x, y]) => (x - meanX) * (y - meanY))) / sum(points.map(([, y]) => (y - meanY) ** 2));
  return { x: meanX - lean * meanY, lean };
}
