import type { Point, Quad } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { CELL, type Grid } from '../kernels/resample';

/** The points with `x * normalX + y * normalY <= reach`. */
interface HalfPlane {
  normalX: number;
  normalY: number;
  reach: number;
}

/** A convex part of the original: what all of its half-planes hold. */
export type Region = readonly HalfPlane[];

/** The convex hull of four points in any order, grown by `margin` on every side. */
export function regionAround(points: Quad, margin: number): Region {
  const chords = points.flatMap((from) => points.map((to): Point => [to[1] - from[1], from[0] - to[0]]));
  // The axes bound a hull that has collapsed to a line or a point.
  const normals: Point[] = [...chords.filter(([x, y]) => x !== 0 || y !== 0), [1, 0], [-1, 0], [0, 1], [0, -1]];
  return normals.map(([x, y]) => {
    const [normalX, normalY] = [x / Math.hypot(x, y), y / Math.hypot(x, y)];
    const reach = Math.max(...points.map((point) => point[0] * normalX + point[1] * normalY)) + margin;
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
        if (data === picture.data) data = new Uint8Array(data);
        for (let y = top; y < Math.min(top + CELL, height); y++) {
          for (let x = left; x < Math.min(left + CELL, width); x++) {
            if (!allInside && !allOutside) {
              const inside = holds(region, placeInCell(grid, node, (x - left) / CELL, (y - top) / CELL));
              if (inside !== (side === 'inside')) continue;
            }
            for (let channel = 0; channel < channels; channel++) data[(y * width + x) * channels + channel] = level;
          }
        }
      }
    }
  }
  return data === picture.data ? picture : { ...picture, data };
}

/** For each node, one bit for each half-plane that it lies beyond. */
function planesBeyond({ points }: Grid, region: Region): Uint32Array {
  const bits = new Uint32Array(points.length / 2);
  region.forEach(({ normalX, normalY, reach }, plane) => {
    for (let node = 0; node < bits.length; node++) {
      if (points[2 * node] * normalX + points[2 * node + 1] * normalY > reach) bits[node] |= 1 << plane;
    }
  });
  return bits;
}

function holds(region: Region, [x, y]: Point): boolean {
  return region.every(({ normalX, normalY, reach }) => x * normalX + y * normalY <= reach);
}

function placeInCell({ points, columns }: Grid, node: number, across: number, down: number): Point {
  const along = (at: number): number => points[at] + across * (points[at + 2] - points[at]);
  const blend = (at: number): number => along(at) + down * (along(at + 2 * columns) - along(at));
  return [blend(2 * node), blend(2 * node + 1)];
}
