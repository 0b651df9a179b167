import { longSide, type Point, type Size } from '#shared/maths/geometry';
import { invert, project } from '#shared/maths/homography';
import type { Curve } from '#shared/page/recipe';
import { invertAt } from '../../geometry/mesh';
import { undoTurns } from '../../geometry/page-map';
import { slopeOf, type TracedLine } from '../measure/text-lines';
import type { MeasuredSheet } from '../measured-sheet';
import { bendOfEdge, bendOfLines } from './bend';
import type { Edges } from './edges';
import { levelLines } from './level-lines';
import { marginThrough, type Margin } from './margins';
import { unrolling, type Lens } from './widths';

/** Nodes along each side of the stored curve. */
const NODES = 21;

/** A long line has this many points, about three words. A fit needs this many such lines, or two edges. */
const LONG_LINE = 14;
const LEAST_LINES = 5;

/** The longest lines are enough to find the margins, and keep the search short. */
const MARGIN_LINES = 60;

/** A page is bent if its lines sag by this many line heights, or its edges by this share of its long side. */
const BENT = { lines: 0.45, edges: 0.006 };

/** A fit is good if the remaining sag is under `ofBefore` of what it was, or under `always` line heights. */
const GOOD_FIT = { ofBefore: 0.7, always: 0.35 };

/** No real page is stretched or squeezed by more than this factor anywhere. */
const MOST_STRETCH = 2.2;

/** Points along a straight guide. */
const GUIDE_POINTS = 40;

/** From pixels of the curved picture to pixels of the flat one. */
type Flattening = (point: Point) => Point;

type CurveFit = { curve: Curve } | { refusal: 'few-lines' | 'flat' | 'poor-fit' };

/** Straightens the lines of text, their margins and the sheet's edges. `edges` is null if the page is not cropped. */
export function fitCurve(measured: MeasuredSheet, edges: Edges | null, lens: Lens): CurveFit {
  const { gray: size, lineHeight } = measured;
  const long = measured.lines.filter((line) => line.length >= LONG_LINE);
  const hasLines = long.length >= LEAST_LINES;
  const horizontal = [edges?.top, edges?.bottom].filter((edge) => !!edge);
  const vertical = [edges?.left, edges?.right].filter((edge) => !!edge).map(transposed);
  if (!hasLines && horizontal.length + vertical.length < 2) return { refusal: 'few-lines' };

  const before = hasLines ? bendOfLines(long) / lineHeight : 0;
  const bentEdges = [...horizontal, ...vertical].filter((edge) => bendOfEdge(edge) > BENT.edges * longSide(size));
  // One crooked edge is a tear. Crooked lines between straight edges were written that way.
  const isFramed =
    horizontal.length === 2 && horizontal.every((edge) => bendOfEdge(edge) < (BENT.edges / 3) * longSide(size));
  if (bentEdges.length < 2 && (before < BENT.lines || isFramed)) return { refusal: 'flat' };

  const flatten = flatteningOf(measured, long, edges, lens);
  const after = hasLines ? bendOfLines(long.map((line) => line.map(flatten))) / lineHeight : 0;
  const curve = toCurve(flatten, size, measured.turns);
  const isGood = after <= Math.max(GOOD_FIT.always, GOOD_FIT.ofBefore * before) && isPlausible(curve);
  return isGood ? { curve } : { refusal: 'poor-fit' };
}

function flatteningOf(
  measured: MeasuredSheet,
  long: readonly TracedLine[],
  edges: Edges | null,
  lens: Lens,
): Flattening {
  const { width, height } = measured.gray;
  const unit = measured.lineHeight || longSide(measured.gray) / 100;
  // A cropped page is pinned at its sides, as its corners are right. Any other is pinned mid-page, to move least.
  const anchors = (length: number): number[] => (edges ? [0, 1] : [0.3, 0.5, 0.7]).map((share) => share * length);

  const rows = [...measured.lines, ...[edges?.top, edges?.bottom].filter((edge) => !!edge)];
  const heightOf = levelLines(rows, { width, height }, unit, anchors(width));
  const levelled = (point: Point): Point => [point[0], heightOf(point)];

  const [left, right] = sidesOf(measured, long, levelled, edges !== null);
  const guide = ({ x, lean }: Margin): Point[] =>
    Array.from({ length: GUIDE_POINTS }, (_, step) => (height * step) / (GUIDE_POINTS - 1)).map((y) => [
      x + lean * y,
      y,
    ]);
  const columns = [edges?.left?.map(levelled) ?? guide(left), edges?.right?.map(levelled) ?? guide(right)];
  const placeOf = levelLines(columns.map(transposed), { width: height, height: width }, unit, anchors(height));

  const unroll = unrolling(heightOf, measured.gray, lens);
  return (point) => {
    const y = heightOf(point);
    return [unroll(placeOf([y, point[0]])), y];
  };
}

/** The left and right margins to make vertical where no edge of the sheet was traced. */
function sidesOf(
  measured: MeasuredSheet,
  lines: readonly TracedLine[],
  levelled: Flattening,
  isCropped: boolean,
): Margin[] {
  const { width } = measured.gray;
  if (isCropped) return [0, width].map((x) => ({ x, lean: 0 }));
  const longest = lines.toSorted((a, b) => b.length - a.length).slice(0, MARGIN_LINES);
  const [left, right] = [0, -1].map((end) =>
    marginThrough(
      longest.map((line) => levelled(line.at(end) ?? line[0])),
      measured.lineHeight,
    ),
  );
  if (left && right && right.x - left.x > width / 4) return [left, right];
  const lean = (left ?? right)?.lean ?? -(slopeOf(lines) ?? 0);
  return [0.1, 0.9].map((share) => ({ x: share * width, lean }));
}

function transposed(points: readonly Point[]): Point[] {
  return points.map(([x, y]) => [y, x]);
}

function toCurve(flatten: Flattening, { width, height }: Size, turns: number): Curve {
  const toSheet = undoTurns(turns);
  const offsets = Array.from({ length: NODES ** 2 }, (_, node) => {
    const share: Point = [(node % NODES) / (NODES - 1), Math.floor(node / NODES) / (NODES - 1)];
    const [flatX, flatY] = project(invert(toSheet), share);
    const [x, y] = invertAt(flatten, [flatX * width, flatY * height]);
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
