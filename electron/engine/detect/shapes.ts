import {
  boxCorners,
  distance,
  intersect,
  isConvex,
  mapQuad,
  orderCorners,
  signedArea,
  turn,
  type Point,
  type Quad,
  type Segment,
  type Size,
} from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';

/** As a share of the frame's area. Anything smaller has too few pixels to be worth scanning. */
export const SMALLEST_PAGE = 0.015;

/** The cosine of 35°: perspective makes a corner sharper than that only at a grazing view. */
const SHARPEST_CORNER = 0.82;

/** How far outside the frame a corner may lie, as a share of the frame's width or height. */
const FURTHEST_OUT = 0.35;

export function sidesOf(quad: Quad): Segment[] {
  return quad.map((corner, index) => [corner, quad[(index + 1) % 4]]);
}

export function toQuad([a, b, c, d]: readonly Point[]): Quad {
  return [a, b, c, d];
}

/** Where each of four lines meets the one before it, or null if two of them never do. */
export function meetingPoints(lines: readonly Segment[]): Quad | null {
  const points = lines.map((line, index) => intersect(lines[(index + 3) % 4], line));
  return points.every((point) => point !== null) ? toQuad(points) : null;
}

/** The signed distance from a point to a side: positive inside a clockwise quad. */
export function depth([from, to]: Segment, point: Point): number {
  return turn(from, to, point) / distance(from, to);
}

/** The signed distance field of a clockwise quad at each pixel, row by row. Negative outside. */
export function depthsIn(quad: Quad, { width, height }: Size): Float64Array {
  const depths = new Float64Array(width * height).fill(Infinity);
  for (const side of sidesOf(quad)) {
    const first = depth(side, [0, 0]);
    lowerToPlane(depths, width, first, depth(side, [1, 0]) - first, depth(side, [0, 1]) - first);
  }
  return depths;
}

function lowerToPlane(values: Float64Array, width: number, first: number, perColumn: number, perRow: number): void {
  for (let at = 0; at < values.length; at++) {
    values[at] = Math.min(values[at], first + (at % width) * perColumn + Math.floor(at / width) * perRow);
  }
}

/** The longer diagonal. */
export function span(quad: Quad): number {
  return Math.max(distance(quad[0], quad[2]), distance(quad[1], quad[3]));
}

export function shareOfFrame(quad: Quad, { width, height }: Size): number {
  return signedArea(quad) / (width * height);
}

export function holds(quad: Quad, point: Point, slack = 0): boolean {
  return sidesOf(quad).every((side) => depth(side, point) >= -slack);
}

/** Whether this could be a picture's one page. */
export function isPlausible(quad: Quad, frame: Size): boolean {
  return shareOfFrame(quad, frame) > SMALLEST_PAGE && isInPerspective(quad, frame);
}

/** Whether a camera could see a sheet of paper this way. */
export function isInPerspective(quad: Quad, frame: Size): boolean {
  const isNear = ([x, y]: Point): boolean =>
    Math.max(Math.abs(x / frame.width - 0.5), Math.abs(y / frame.height - 0.5)) < 0.5 + FURTHEST_OUT;
  const isSquarish = (corner: Point, index: number): boolean => {
    const [before, after] = [quad[(index + 3) % 4], quad[(index + 1) % 4]];
    const sine = turn(before, corner, after) / (distance(before, corner) * distance(corner, after));
    return 1 - sine ** 2 < SHARPEST_CORNER ** 2;
  };
  return isConvex(quad) && quad.every(isNear) && quad.every(isSquarish);
}

/** The directed Hausdorff distance between two quads' corners. */
export function cornerGap(a: Quad, b: Quad): number {
  return Math.max(...a.map((corner) => Math.min(...b.map((other) => distance(corner, other)))));
}

/** Clockwise, by Andrew's monotone chain. */
export function convexHull(points: readonly Point[]): Point[] {
  const sorted = points.toSorted((a, b) => a[0] - b[0] || a[1] - b[1]);
  return [sorted, sorted.toReversed()].flatMap((sweep) => {
    const chain: Point[] = [];
    for (const point of sweep) {
      while (chain.length > 1 && turn(chain[chain.length - 2], chain[chain.length - 1], point) <= 1e-9) chain.pop();
      chain.push(point);
    }
    return chain.slice(0, -1);
  });
}

/**
 * A tight quad around a convex polygon. Sides are dropped one by one, their neighbours extended to meet, always the
 * one that adds least area, times its `weight`. That restores a corner that is rounded, torn off or out of the frame.
 */
export function enclosingQuad(hull: readonly Point[], weight: (side: Segment) => number = () => 1): Quad | null {
  let ring = [...hull];
  while (ring.length > 4) {
    let best: { cost: number; index: number; apex: Point } | undefined;
    for (let index = 0; index < ring.length; index++) {
      const [before, from, to, after] = mapQuad(toQuad(ring), (_, step) => ring[(index + step) % ring.length]);
      const apex = intersect([before, from], [to, after]);
      const added = apex ? turn(from, apex, to) : -1;
      const cost = added * weight([from, to]);
      if (apex && added > -1e-9 && cost < (best?.cost ?? Infinity)) best = { cost, index, apex };
    }
    if (!best) return null;
    const start = (best.index + 1) % ring.length;
    ring = [best.apex, ...[...ring.slice(start), ...ring.slice(0, start)].slice(2)];
  }
  return ring.length === 4 ? toQuad(ring) : null;
}

/** The smallest has a side along one of the hull's. */
export function tightestRectangle(hull: readonly Point[]): Quad {
  const rectangles = hull.map((from, index): Quad => {
    const to = hull[(index + 1) % hull.length];
    const [cosine, sine] = [0, 1].map((axis) => (to[axis] - from[axis]) / distance(from, to));
    const [along, across] = [hull.map(([x, y]) => x * cosine + y * sine), hull.map(([x, y]) => y * cosine - x * sine)];
    const [left, right, top, bottom] = [along, across].flatMap((values) => [Math.min(...values), Math.max(...values)]);
    // prettier-ignore
    return mapQuad([[left, top], [right, top], [right, bottom], [left, bottom]], ([u, v]) => [u * cosine - v * sine, u * sine + v * cosine]);
  });
  return orderCorners(rectangles.reduce((best, next) => (signedArea(next) < signedArea(best) ? next : best)));
}

/** A robust fit by iteratively reweighted total least squares, from `guess`. `tolerance` is the inlier distance. */
export function fitLine(points: readonly Point[], guess: Segment, tolerance: number): Segment {
  let line = guess;
  for (const slack of [3, 2, 1, 1]) {
    const length = distance(...line);
    const weights = points.map((point) => 1 / (1 + (turn(...line, point) / (length * slack * tolerance)) ** 4));
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    if (total < 2) return line;
    const mean = (value: (point: Point) => number): number =>
      points.reduce((sum, point, index) => sum + weights[index] * value(point), 0) / total;
    const [x, y] = [mean((point) => point[0]), mean((point) => point[1])];
    const covariance = mean((point) => (point[0] - x) * (point[1] - y));
    const angle =
      Math.atan2(
        2 * covariance,
        mean((point) => (point[0] - x) ** 2 - (point[1] - y) ** 2),
      ) / 2;
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const ontoLine = (end: Point): Point => {
      const along = (end[0] - x) * cos + (end[1] - y) * sin;
      return [x + along * cos, y + along * sin];
    };
    line = [ontoLine(guess[0]), ontoLine(guess[1])];
  }
  return line;
}

/** A place by the top, right, bottom or left side of the unit square. */
export function beside(side: number, along: number, outward: number): Point {
  const across = side === 1 || side === 2 ? 1 + outward : -outward;
  return side % 2 === 0 ? [along, across] : [across, along];
}

/** With each side moved out by a share of the quad. */
export function grown(quad: Quad, [top, right, bottom, left]: readonly number[]): Quad {
  if (top + right + bottom + left === 0) return quad;
  const box = boxCorners([-left, -top, 1 + left + right, 1 + top + bottom]);
  return mapQuad(box, (corner) => project(squareToQuad(quad), corner));
}
