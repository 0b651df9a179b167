import type { Point, Size } from '#shared/geometry';
import { invert, project } from '#shared/homography';
import type { Curve } from '#shared/recipe';
import type { Ink } from '../measure/ink';
import { traceLines, type TextLine } from '../measure/text-lines';
import { unmove } from '../mesh';
import { unturning } from '../page-map';
import { levelLines, type Levelling } from './level-lines';
import { endOf, marginThrough } from './margins';

/** Nodes along each side of the stored curve. */
const NODES = 17;

/** A long line has this many points, about three words. A fit needs this many such lines, or both edges. */
const LONG_LINE = 14;
const LEAST_LINES = 5;

/** The longest lines are enough to find the margins, and keep the search short. */
const MARGIN_LINES = 120;

/** In glyph heights: the unevenness that is left of a good fit, and the share of what there was that may be left. */
const GOOD_FIT = { after: 0.35, ofBefore: 0.8 };

/** No real page is stretched or squeezed by more than this factor anywhere. */
const MOST_STRETCH = 2;

/** From pixels of the curved picture to pixels of the flat one. */
type Flattening = (point: Point) => Point;

type CurveFit = { curve: Curve } | { refusal: 'few-lines' | 'flat' | 'poor-fit' };

/**
 * Levels the lines of text and the sheet's edges, and stands the text's margins upright. `ink` is of the page turned by
 * `turns`. `edges` are in shares of that page, and null if it is not cropped.
 */
export function fitCurve(ink: Ink, turns: number, edges: readonly Point[][] | null): CurveFit {
  const size = { width: ink.text.width, height: ink.text.height };
  const lines = traceLines(ink);
  const long = lines.filter((line) => line.length >= LONG_LINE);
  if (long.length < LEAST_LINES && edges?.length !== 2) return { refusal: 'few-lines' };

  // A cropped page's corners are right already. Elsewhere, the less that moves, the better.
  const anchors = (edges ? [0, 1] : [0.3, 0.5, 0.7]).map((share) => share * size.width);
  const edgeLines = (edges ?? []).map((edge) => edge.map(([x, y]): Point => [x * size.width, y * size.height]));
  const levelling = levelLines([...lines, ...edgeLines], size, ink.glyphHeight, anchors);
  if (levelling.after > GOOD_FIT.after) return { refusal: 'poor-fit' };
  if (levelling.after > GOOD_FIT.ofBefore * levelling.before) return { refusal: 'flat' };

  const curve = toCurve(flatteningOf(ink, long, levelling), size, turns);
  return isPlausible(curve) ? { curve } : { refusal: 'poor-fit' };
}

function flatteningOf(ink: Ink, lines: readonly TextLine[], { heightOf }: Levelling): Flattening {
  const longest = lines.toSorted((a, b) => b.length - a.length).slice(0, MARGIN_LINES);
  const [left, right] = ([-1, 1] as const).map((direction) => {
    const ends = longest.map((line) => endOf(ink, line, direction)).map((end): Point => [end[0], heightOf(end)]);
    return marginThrough(ends, ink.glyphHeight);
  });
  const middle = ink.text.height / 2;
  const leanAt = (x: number, y: number): number => {
    if (!left || !right) return (left ?? right)?.lean ?? 0;
    const [from, to] = [left.x + left.lean * y, right.x + right.lean * y];
    const share = to - from > ink.text.width / 4 ? (x - from) / (to - from) : 0.5;
    return left.lean + share * (right.lean - left.lean);
  };
  return (point) => {
    const y = heightOf(point);
    return [point[0] - leanAt(point[0], y) * (y - middle), y];
  };
}

function toCurve(flatten: Flattening, { width, height }: Size, turns: number): Curve {
  const toSheet = unturning(turns);
  const offsets = Array.from({ length: NODES ** 2 }, (_, node) => {
    const share: Point = [(node % NODES) / (NODES - 1), Math.floor(node / NODES) / (NODES - 1)];
    const [flatX, flatY] = project(invert(toSheet), share);
    const [x, y] = unmove(flatten, [flatX * width, flatY * height]);
    return project(toSheet, [x / width, y / height]).map((to, axis) => Math.round(1e4 * (to - share[axis])) / 1e4 || 0);
  });
  return { columns: NODES, rows: NODES, offsets: offsets.flat() };
}

function isPlausible({ offsets }: Curve): boolean {
  return offsets.every((offset, at) => {
    const [node, isX] = [at >> 1, at % 2 === 0];
    if (isX ? node % NODES === 0 : node < NODES) return Math.abs(offset) < 0.5;
    const stretch = 1 + (offset - offsets[at - (isX ? 2 : 2 * NODES)]) * (NODES - 1);
    return Math.abs(offset) < 0.5 && stretch > 1 / MOST_STRETCH && stretch < MOST_STRETCH;
  });
}
