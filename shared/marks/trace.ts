import { between, distance, turn, type Point, type Size } from '../maths/geometry';

/** One number a pixel: how much ink it holds. */
export interface InkField extends Size {
  data: Float32Array;
}

/** In pixels: how far a simplified outline may lie from the true one. */
const TOLERANCE = 0.3;

/** The outlines of all that is over `level`, between the pixels, by marching squares. */
export function traceOutlines({ width, height, data }: InkField, level: number): Point[][] {
  const at = ([x, y]: Point): number => (x < 0 || y < 0 || x >= width || y >= height ? 0 : data[y * width + x]);
  const steps = new Map<number, { point: Point; next: number }>();
  for (let y = -1; y < height; y++) {
    for (let x = -1; x < width; x++) {
      // prettier-ignore
      const corners: Point[] = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]];
      const inked = corners.filter((corner) => at(corner) > level).length;
      if (inked === 0 || inked === 4) continue;
      const crossings = corners.flatMap((from, side) => {
        const to = corners[(side + 1) % 4];
        if (at(from) > level === at(to) > level) return [];
        const [across, down] = between(from, to, (level - at(from)) / (at(to) - at(from)));
        // The two cells that share an edge give it the same number.
        const edge = (from[1] + to[1] + 2) * (2 * width + 4) + from[0] + to[0] + 2;
        return [{ edge, point: [across + 0.5, down + 0.5] as const, enters: at(to) > level }];
      });
      for (const [index, { edge, point, enters }] of crossings.entries())
        if (enters) steps.set(edge, { point, next: crossings[(index + 1) % crossings.length].edge });
    }
  }
  const rings: Point[][] = [];
  for (const first of steps.keys()) {
    const ring: Point[] = [];
    for (let edge = first, step = steps.get(edge); step; edge = step.next, step = steps.get(edge)) {
      ring.push(step.point);
      steps.delete(edge);
    }
    rings.push(simplified([...ring, ring[0]]));
  }
  return rings.filter(({ length }) => length >= 3);
}

/** By Douglas and Peucker's method. The last point is left off. */
function simplified(line: readonly Point[]): Point[] {
  const [first, last] = [line[0], line[line.length - 1]];
  const length = distance(first, last);
  let farthest = { index: 0, away: TOLERANCE };
  for (const [index, point] of line.entries()) {
    const away = length > 0 ? Math.abs(turn(first, last, point)) / length : distance(first, point);
    if (away > farthest.away) farthest = { index, away };
  }
  const { index } = farthest;
  return index === 0 ? [first] : [...simplified(line.slice(0, index + 1)), ...simplified(line.slice(index))];
}
