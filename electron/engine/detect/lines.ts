import { distance, orderCorners, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import { cv, type Mat } from '../opencv';
import { Scope } from '../opencv/scope';
import { edgesOf } from './edge-maps';
import { depth, meetingPoints } from './shapes';

/** HoughLinesP's `minLineLength` and `maxLineGap`, as shares of the long side. */
const SHORTEST_SEGMENT = 0.07;
const WIDEST_GAP = 0.015;

/** In pixels of the thumbnail. A segment whose ends lie this near a longer line is merged into it. */
const SAME_LINE = 3;

/** Faint edges swamp a textured desk, so a second pass multiplies Canny's thresholds by this. */
const STRICT = 4;

/** Only the longest lines are combined, since the number of quads grows with the fourth power of this. */
const LINES_FOR_QUADS = 14;

/** The sine of 35°. Opposite sides are nearer to parallel than this, and adjacent sides are not. */
const MOST_CONVERGENCE = 0.57;

/** The share of each side that its detected line must cover. */
const LEAST_SEEN = 0.4;

/** Straight edges in any channel, by the probabilistic Hough transform: collinear segments merged, longest first. */
export function straightLines(channels: readonly Mat[]): Segment[] {
  using scope = new Scope();
  const [luma, cr, cb] = channels;
  const colour = edgesOf(scope, cr);
  cv.bitwise_or(colour, edgesOf(scope, cb), colour);
  const maps = [edgesOf(scope, luma), edgesOf(scope, luma, STRICT), colour];
  return mergeCollinear(maps.flatMap(houghSegments));
}

/** Every quad that two pairs of roughly parallel lines enclose. */
export function lineQuads(lines: readonly Segment[]): Quad[] {
  const pairs = pairsOf(lines.slice(0, LINES_FOR_QUADS)).filter(([a, b]) => sine(a, b) < MOST_CONVERGENCE);
  return pairsOf(pairs).flatMap(([[top, bottom], [left, right]]) => {
    const sides = [top, right, bottom, left];
    const quad = sine(top, left) > MOST_CONVERGENCE ? meetingPoints(sides) : null;
    const isSeen = quad?.every((corner, index) => overlap([corner, quad[(index + 1) % 4]], sides[index]) > LEAST_SEEN);
    return quad && isSeen ? [orderCorners(quad)] : [];
  });
}

function houghSegments(edges: Mat): Segment[] {
  using scope = new Scope();
  const [found, side] = [scope.mat(), Math.max(edges.rows, edges.cols)];
  const shortest = SHORTEST_SEGMENT * side;
  cv.HoughLinesP(edges, found, 1, Math.PI / 180, Math.ceil(shortest * 0.8), shortest, WIDEST_GAP * side);
  const ends = found.data32S;
  const pointAt = (at: number): Point => [ends[at] + 0.5, ends[at + 1] + 0.5];
  return Array.from({ length: ends.length / 4 }, (_, index) => [pointAt(4 * index), pointAt(4 * index + 2)]);
}

function mergeCollinear(segments: readonly Segment[]): Segment[] {
  const lines: { line: Segment; seen: number }[] = [];
  for (const piece of segments.toSorted((a, b) => distance(...b) - distance(...a))) {
    const match = lines.find(({ line }) => piece.every((end) => Math.abs(depth(line, end)) < SAME_LINE));
    if (!match) {
      lines.push({ line: piece, seen: distance(...piece) });
      continue;
    }
    const ends = [...match.line, ...piece].sort((a, b) => along(match.line, a) - along(match.line, b));
    match.seen += distance(...piece) * (1 - overlap(piece, match.line) / 2);
    match.line = [ends[0], ends[3]];
  }
  return lines.sort((a, b) => b.seen - a.seen).map(({ line }) => line);
}

/** Where a point falls along a segment: 0 at its start and 1 at its end. */
function along([from, to]: Segment, [x, y]: Point): number {
  return ((x - from[0]) * (to[0] - from[0]) + (y - from[1]) * (to[1] - from[1])) / distance(from, to) ** 2;
}

/** The share of a segment that another on the same line covers. */
function overlap(segment: Segment, cover: Segment): number {
  const [a, b] = cover.map((end) => along(segment, end));
  return Math.max(0, Math.min(1, Math.max(a, b)) - Math.max(0, Math.min(a, b)));
}

function sine(a: Segment, b: Segment): number {
  return Math.abs(depth(a, b[1]) - depth(a, b[0])) / distance(...b);
}

function pairsOf<Item>(items: readonly Item[]): [Item, Item][] {
  return items.flatMap((first, index) => items.slice(index + 1).map((second): [Item, Item] => [first, second]));
}
