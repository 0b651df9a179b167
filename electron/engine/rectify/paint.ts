import { distance, turn, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { CELL, type Grid } from '../kernels/resample';

/** The points with `x * normalX + y * normalY <= reach`. */
interface HalfPlane {
  normalX: number;
  normalY: number;
  reach: number;
}

/** A convex part of the original: what all of its half-planes hold. */
type Region = readonly HalfPlane[];

/** The convex hull of four points in any order, grown by `margin` on every side. */
export function regionAround(points: Quad, margin: number): Region {
  const sides = points.flatMap((from) =>
    points
      .filter((to) => distance(from, to) > 0 && points.every((other) => turn(from, to, other) >= 0))
      .map((to): Point => [(to[1] - from[1]) / distance(from, to), (from[0] - to[0]) / distance(from, to)]),
  );
  // The axes bound a hull that has collapsed to a line or a point.
  const normals: Point[] = [...sides, [1, 0], [-1, 0], [0, 1], [0, -1]];
  return normals.map(([normalX, normalY]) => {
    const reach = Math.max(...points.map(([x, y]) => x * normalX + y * normalY)) + margin;
    return { normalX, normalY, reach };
  });
}

export interface Coat {
  region: Region;
  side: 'inside' | 'outside';
  level: number;
}

/** Paints the pixels whose place in the original, by `grid`, is on one side of a region. Copies only if there are any. */
export function paint(picture: Raster, grid: Grid, coats: readonly Coat[]): Raster {
  const { width, height, channels } = picture;
  let { data } = picture;
  for (const { region, side, level } of coats) {
    const beyond = planesBeyond(grid, region);
    for (let top = 0; top < height; top += CELL) {
      for (let left = 0; left < width; left += CELL) {
        const node = (top / CELL) * grid.columns + left / CELL;
        const below = node + grid.columns;
        const allInside = (beyond[node] | beyond[node + 1] | beyond[below] | beyond[below + 1]) === 0;
        const allOutside = (beyond[node] & beyond[node + 1] & beyond[below] & beyond[below + 1]) !== 0;
        if (side === 'inside' ? allOutside : allInside) continue;
        for (let y = top; y < Math.min(top + CELL, height); y++) {
          for (let x = left; x < Math.min(left + CELL, width); x++) {
            if (!allInside && !allOutside) {
              const [across, down] = [(x - left) / CELL, (y - top) / CELL];
              const inside = holds(
                region,
                inCell(grid, 2 * node, across, down),
                inCell(grid, 2 * node + 1, across, down),
              );
              if (inside !== (side === 'inside')) continue;
            }
            if (data === picture.data) data = new Uint8Array(data);
            for (let channel = 0; channel < channels; channel++) data[(y * width + x) * channels + channel] = level;
          }
        }
      }
    }
  }
  return data === picture.data ? picture : { ...picture, data };
}

/** For each node, one bit for each half-plane that it lies beyond. */
function planesBeyond({ points }: Grid, region: Region): Int32Array {
  const bits = new Int32Array(points.length / 2);
  for (const [plane, { normalX, normalY, reach }] of region.entries()) {
    for (let node = 0; node < bits.length; node++) {
      if (points[2 * node] * normalX + points[2 * node + 1] * normalY > reach) bits[node] |= 1 << plane;
    }
  }
  return bits;
}

function holds(region: Region, x: number, y: number): boolean {
  for (const { normalX, normalY, reach } of region) if (x * normalX + y * normalY > reach) return false;
  return true;
}

/** One coordinate, blended from `points[at]` and the same one of the cell's other three nodes. */
function inCell({ points, columns }: Grid, at: number, across: number, down: number): number {
  const below = at + 2 * columns;
  const upper = points[at] + across * (points[at + 2] - points[at]);
  return upper + down * (points[below] + across * (points[below + 2] - points[below]) - upper);
}
