import {
  between,
  distance,
  intersect,
  mapQuad,
  signedArea,
  turn,
  type Point,
  type Quad,
  type Segment,
} from '#shared/maths/geometry';

/** Places along each side at which a bent side is measured: closer than the nodes of any curve. */
const SAMPLES = 64;

/** A quad's image under a map that may bend its sides, grown until it holds all of that image. */
export function coveringQuad(quad: Quad, move: (point: Point) => Point): Quad {
  const corners = mapQuad(quad, move);
  const outline = quad.flatMap((from, side) =>
    Array.from({ length: SAMPLES }, (_, step) => move(between(from, quad[(side + 1) % 4], step / SAMPLES))),
  );
  const winding = Math.sign(signedArea(corners));
  const sides = corners.map((from, side): Segment => {
    const to = corners[(side + 1) % 4];
    const length = distance(from, to) || 1;
    const bulge = Math.max(0, ...outline.map((point) => (-winding * turn(from, to, point)) / length));
    const step = (winding * bulge) / length;
    const pushed = ([x, y]: Point): Point => [x + step * (to[1] - from[1]), y - step * (to[0] - from[0])];
    return [pushed(from), pushed(to)];
  });
  return mapQuad(corners, (corner, index) => intersect(sides[(index + 3) % 4], sides[index]) ?? corner);
}
