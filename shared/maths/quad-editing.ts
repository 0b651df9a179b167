import {
  between,
  clamp,
  distance,
  intersect,
  isConvex,
  longSide,
  mapQuad,
  turn,
  type Point,
  type Quad,
  type Segment,
  type Size,
} from './geometry';

/** How far outside the picture a corner may lie, as a share of the picture. */
const OVERHANG = 0.3;

/** The least distance from a corner to the line through any other two, as a share of the picture's long side. */
const THINNEST = 0.01;

/** Radians, about 8°. An edge that differs more from a side is some other edge. */
const SNAP_ANGLE = 0.14;

/** Radians, about 30°. Lines that cross more flatly make no corner. */
const CORNER_ANGLE = 0.5;

export function sideOf(quad: Quad, index: number): Segment {
  return [quad[(index + 4) % 4], quad[(index + 5) % 4]];
}

function isUsable(quad: Quad, picture: Size): boolean {
  const isReachable = ([x, y]: Point): boolean =>
    Math.max(Math.abs(x / picture.width - 0.5), Math.abs(y / picture.height - 0.5)) <= 0.5 + OVERHANG + 1e-9;
  const isThick = (a: Point, index: number): boolean => {
    const [b, c] = sideOf(quad, index + 1);
    return turn(a, b, c) / Math.max(distance(a, b), distance(b, c), distance(a, c)) >= THINNEST * longSide(picture);
  };
  return isConvex(quad) && quad.every(isReachable) && quad.every(isThick);
}

/** As far from `from` towards `to` as the quad can go without crossing itself or leaving the picture far behind. */
function asFarAsUsable(from: Quad, to: Quad, picture: Size): Quad {
  const at = (t: number): Quad => mapQuad(from, (corner, index) => between(corner, to[index], t));
  // A detected quad may break the limits to begin with, and must then still be free to move.
  const allows = isUsable(from, picture) ? (quad: Quad): boolean => isUsable(quad, picture) : isConvex;
  if (allows(to)) return to;
  let [good, bad] = [0, 1];
  while (bad - good > 1e-4) {
    const middle = (good + bad) / 2;
    if (allows(at(middle))) good = middle;
    else bad = middle;
  }
  return at(good);
}

export function moveCorner(quad: Quad, index: number, [x, y]: Point, picture: Size): Quad {
  const within = (value: number, side: number): number => clamp(value, -OVERHANG * side, (1 + OVERHANG) * side);
  const target: Point = [within(x, picture.width), within(y, picture.height)];
  return asFarAsUsable(
    quad,
    mapQuad(quad, (corner, at) => (at === index ? target : corner)),
    picture,
  );
}

/** Lays a side on a line. Its ends slide along the two sides beside it, which keep their directions. */
export function moveSide(quad: Quad, index: number, line: Segment, picture: Size): Quad {
  const [start, end] = [intersect(line, sideOf(quad, index - 1)), intersect(line, sideOf(quad, index + 1))];
  if (!start || !end) return quad;
  return asFarAsUsable(
    quad,
    mapQuad(quad, (corner, at) => (at === index ? start : at === (index + 1) % 4 ? end : corner)),
    picture,
  );
}

export function shifted([from, to]: Segment, [x, y]: Point): Segment {
  return [
    [from[0] + x, from[1] + y],
    [to[0] + x, to[1] + y],
  ];
}

/** The nearest crossing of two edges within reach, or else the nearest point on one, or else the point itself. */
export function snapCorner(point: Point, edges: readonly Segment[], reach: number): Point {
  const near = edges.filter((edge) => distance(point, nearestOn(edge, point)) <= reach);
  const crossings = near.flatMap((a, index) =>
    near.slice(index + 1).map((b) => (angleBetween(a, b) > CORNER_ANGLE ? intersect(a, b) : null)),
  );
  const nearest = (points: (Point | null)[]): Point | undefined =>
    points
      .filter((candidate) => candidate !== null)
      .filter((candidate) => distance(candidate, point) <= reach)
      .sort((a, b) => distance(a, point) - distance(b, point))
      .at(0);
  return nearest(crossings) ?? nearest(near.map((edge) => nearestOn(edge, point))) ?? point;
}

/** The nearest edge that runs along the side within reach, or else the side itself. */
export function snapSide(side: Segment, edges: readonly Segment[], reach: number): Segment {
  const middle = between(...side, 0.5);
  const gap = (edge: Segment): number => distance(middle, nearestOn(edge, middle));
  return (
    edges
      .filter((edge) => angleBetween(edge, side) < SNAP_ANGLE && gap(edge) <= reach)
      .sort((a, b) => gap(a) - gap(b))[0] ?? side
  );
}

/** An edge counts for a little past its ends, since a thumb or a fold often hides the corner itself. */
function nearestOn([a, b]: Segment, [x, y]: Point): Point {
  const along = ((x - a[0]) * (b[0] - a[0]) + (y - a[1]) * (b[1] - a[1])) / (distance(a, b) ** 2 || 1);
  return between(a, b, clamp(along, -0.25, 1.25));
}

/** From 0 to a right angle. */
function angleBetween(...[first, second]: [Segment, Segment]): number {
  const heading = ([from, to]: Segment): number => Math.atan2(to[1] - from[1], to[0] - from[0]);
  return Math.asin(Math.abs(Math.sin(heading(first) - heading(second))));
}
