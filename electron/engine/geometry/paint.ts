import { distance, turn, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { GRID_STEP, interpolateGrid, type Grid } from '../../imaging/remap';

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

export interface Fill {
  region: Region;
  side: 'inside' | 'outside';
  level: number;
}

/** Paints the pixels whose place in the original, by `grid`, is on one side of a region. Copies only if there may be any. */
export function paint(picture: Raster, grid: Grid, fills: readonly Fill[]): Raster {
  let painted = picture;
  for (const fill of fills) {
    const cells = cellsUnder(grid, fill);
    if (cells.length > 0 && painted === picture) painted = { ...picture, data: new Uint8Array(picture.data) };
    for (const cell of cells) paintCell(painted, grid, fill, cell);
  }
  return painted;
}

/** A cell of the grid, by its first node. */
interface Cell {
  node: number;
  /** The region's outline does not pass through it. */
  isWhole: boolean;
}

function cellsUnder(grid: Grid, { region, side }: Fill): Cell[] {
  const { columns } = grid;
  const beyond = planesBeyond(grid, region);
  const cells: Cell[] = [];
  for (let node = 0, below = columns; below < beyond.length; node++, below++) {
    if ((node + 1) % columns === 0) continue;
    const allInside = (beyond[node] | beyond[node + 1] | beyond[below] | beyond[below + 1]) === 0;
    const allOutside = (beyond[node] & beyond[node + 1] & beyond[below] & beyond[below + 1]) !== 0;
    if (side === 'inside' ? !allOutside : !allInside) cells.push({ node, isWhole: allInside || allOutside });
  }
  return cells;
}

function paintCell({ width, height, channels, data }: Raster, grid: Grid, fill: Fill, { node, isWhole }: Cell): void {
  const left = GRID_STEP * (node % grid.columns);
  const top = GRID_STEP * Math.floor(node / grid.columns);
  for (let y = top; y < Math.min(top + GRID_STEP, height); y++) {
    for (let x = left; x < Math.min(left + GRID_STEP, width); x++) {
      if (!isWhole && !covers(fill, grid, x, y)) continue;
      for (let channel = 0; channel < channels; channel++) data[(y * width + x) * channels + channel] = fill.level;
    }
  }
}

function covers({ region, side }: Fill, grid: Grid, x: number, y: number): boolean {
  return holds(region, interpolateGrid(grid, x, y, 0), interpolateGrid(grid, x, y, 1)) === (side === 'inside');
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
