/** Pixels of the picture as a viewer shows it, from the top-left corner of the top-left pixel. */
export type Point = readonly [x: number, y: number];

/** Top-left, top-right, bottom-right, bottom-left. */
export type Quad = readonly [Point, Point, Point, Point];

export type Segment = readonly [from: Point, to: Point];

export type Box = readonly [x: number, y: number, width: number, height: number];

export interface Size {
  readonly width: number;
  readonly height: number;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

/** From 0 at `from` to 1 at `to`. */
export function ramp(value: number, from: number, to: number): number {
  return clamp((value - from) / (to - from), 0, 1);
}

export function distance(a: Point, b: Point): number {
  // Math.hypot is slow, and this is in hot loops.
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

/** The point a share `t` of the way from `a` to `b`. */
export function between(a: Point, b: Point, t: number): Point {
  return [a[0] + (b[0] - a[0]) * t, a[1] + (b[1] - a[1]) * t];
}

export function middleOf(quad: Quad): Point {
  return between(quad[0], quad[2], 0.5);
}

/** Positive when the path a, b, c turns clockwise on screen. */
export function turn(a: Point, b: Point, c: Point): number {
  return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
}

/** Where the lines through two segments meet, or null if they are parallel. */
export function intersect([a, b]: Segment, [c, d]: Segment): Point | null {
  const cross = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  if (Math.abs(cross) < 1e-9) return null;
  return between(a, b, ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / cross);
}

export function longSide({ width, height }: Size): number {
  return Math.max(width, height);
}

export function diagonal({ width, height }: Size): number {
  return Math.hypot(width, height);
}

/** The same shape in whole pixels, with a long side of at most `maxSide`. Never enlarges. */
export function shrinkToFit(size: Size, maxSide: number): Size {
  const scale = Math.min(1, maxSide / longSide(size));
  return { width: Math.max(1, Math.round(size.width * scale)), height: Math.max(1, Math.round(size.height * scale)) };
}

export function mapQuad(quad: Quad, move: (corner: Point, index: number) => Point): Quad {
  return [move(quad[0], 0), move(quad[1], 1), move(quad[2], 2), move(quad[3], 3)];
}

/** The quad's place in the same picture at another size. */
export function rescaleQuad(quad: Quad, from: Size, to: Size): Quad {
  return mapQuad(quad, ([x, y]) => [(x * to.width) / from.width, (y * to.height) / from.height]);
}

export function boxCorners([x, y, width, height]: Box): Quad {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

export function centreOf([x, y, width, height]: Box): Point {
  return [x + width / 2, y + height / 2];
}

/** The box with a margin on every side. A negative margin narrows it. */
export function widened([x, y, width, height]: Box, across: number, down = across): Box {
  return [x - across, y - down, width + 2 * across, height + 2 * down];
}

export function boxAround(boxes: readonly Box[]): Box {
  return bounds(boxes.flatMap(boxCorners));
}

/** The part of the box that is on a picture of this size, and at least one pixel. */
export function boxWithin({ width, height }: Size, [x, y, across, down]: Box): Box {
  const [left, top] = [clamp(x, 0, width - 1), clamp(y, 0, height - 1)];
  return [left, top, clamp(x + across - left, 1, width - left), clamp(y + down - top, 1, height - top)];
}

export function contains([left, top, width, height]: Box, [x, y]: Point): boolean {
  return x > left && x < left + width && y > top && y < top + height;
}

export function overlaps([x, y, width, height]: Box, [left, top, across, down]: Box): boolean {
  return x < left + across && left < x + width && y < top + down && top < y + height;
}

export function frameCorners({ width, height }: Size): Quad {
  return boxCorners([0, 0, width, height]);
}

export function bounds(points: readonly Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return [left, top, Math.max(...xs) - left, Math.max(...ys) - top];
}

/** Positive for corners in clockwise order. */
export function signedArea(polygon: readonly Point[]): number {
  const twice = polygon.reduce((sum, [x, y], index) => {
    const [nextX, nextY] = polygon[(index + 1) % polygon.length];
    return sum + x * nextY - nextX * y;
  }, 0);
  return twice / 2;
}

/** True for a clockwise quad that neither crosses itself nor has a dent. */
export function isConvex(quad: Quad): boolean {
  return quad.every((corner, index) => turn(corner, quad[(index + 1) % 4], quad[(index + 2) % 4]) > 0);
}

/** Four points of a convex quad, clockwise, starting so that the first side points most nearly to the right. */
export function orderCorners(points: Quad): Quad {
  const [centreX, centreY] = between(between(points[0], points[1], 0.5), between(points[2], points[3], 0.5), 0.5);
  const bearing = ([x, y]: Point): number => Math.atan2(y - centreY, x - centreX);
  const ring = points.toSorted((a, b) => bearing(a) - bearing(b));
  const heading = (from: number, to: number): number =>
    (ring[to % 4][0] - ring[from % 4][0]) / (distance(ring[from % 4], ring[to % 4]) || 1);
  const rightward = [0, 1, 2, 3].map((first) => heading(first, first + 1) + heading(first + 3, first + 2));
  const start = rightward.indexOf(Math.max(...rightward));
  return mapQuad(points, (_, index) => ring[(start + index) % 4]);
}
