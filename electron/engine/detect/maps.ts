import { clamp, distance, mapQuad, orderCorners, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import type { Cover, Grid, Prediction } from './model';
import { convexHull, depth, depthsIn, enclosingQuad, fitLine, meetingPoints, sidesOf, toQuad } from './shapes';

// Distances in this file are in map cells.

/** How far the mask's outline strays from a straight side. */
const OUTLINE_TOLERANCE = 0.35;

/** Scales the cost of dropping a hull side that lies on the frame, since the page goes on beyond it. */
const CUT_SIDE_COST = 0.3;

/** A side needs this many outline points inside the frame, or it is the frame's own side. */
const FEWEST_POINTS = 5;

/** A peak in the corner heatmap must be this high, and this close to where two sides meet. */
const LOWEST_PEAK = 0.2;
const PEAK_REACH = 4;

const NEIGHBOURS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Candidate quads from one prediction, in the picture's pixels: from the page mask, and from the corner heatmap. */
export function outlinesOf(prediction: Prediction): Quad[] {
  const bySides = quadAround(contourOfLargestRegion(prediction), prediction);
  const peaks = peaksOf(prediction);
  const nearestPeak = (corner: Point): Point => peaks.find((peak) => distance(peak, corner) < PEAK_REACH) ?? corner;
  const quads = bySides ? [bySides, mapQuad(bySides, nearestPeak)] : [];
  if (bySides && peaks.length >= 4 && !peaks.slice(0, 4).every((peak) => quads[1].includes(peak))) {
    quads.push(toQuad(peaks));
  }
  return quads.map((quad) => orderCorners(mapQuad(quad, (corner) => toPixels(prediction, corner))));
}

export function toPixels({ view: [left, top, width, height], side }: Grid, [x, y]: Point): Point {
  return [left + (x * width) / side, top + (y * height) / side];
}

/** In pixels. */
export function centreOfCell(grid: Grid, cell: number): Point {
  return toPixels(grid, [(cell % grid.side) + 0.5, Math.floor(cell / grid.side) + 0.5]);
}

/** The longer side of a cell, in pixels. */
export function cellSize({ view: [, , width, height], side }: Grid): number {
  return Math.max(Math.abs(width), Math.abs(height)) / side;
}

export function coverAt(cover: Cover, pixel: Point): number {
  const [x, y] = toCells(cover, pixel).map(Math.floor);
  return isOnMap(cover.side, x, y) ? cover.page[y * cover.side + x] : 0;
}

function toCells({ view: [left, top, width, height], side }: Grid, [x, y]: Point): Point {
  return [((x - left) / width) * side, ((y - top) / height) * side];
}

/** How far the middle of each cell lies inside a quad of the picture. Negative outside. */
export function depthsOn(grid: Grid, quad: Quad): Float64Array {
  const inCells = orderCorners(mapQuad(quad, (corner) => toCells(grid, corner)));
  return depthsIn(
    mapQuad(inCells, ([x, y]) => [x - 0.5, y - 0.5]),
    { width: grid.side, height: grid.side },
  );
}

/** The share of the view that the model takes for page. */
export function pageShare({ page }: Cover): number {
  return page.reduce((count, cell) => count + Number(cell > 0.5), 0) / page.length;
}

/** Soft intersection over union of a quad and the page map. An uncertain map scores low against any quad. */
export function agreement(cover: Cover, quad: Quad): number {
  return softIou(depthsOn(cover, quad), cover.page);
}

/** How far the map's edge strays from the quad's, on average. Unlike `agreement`, it is fair to a small thing. */
export function misfit(cover: Cover, quad: Quad): number {
  const perimeter = sum(sidesOf(mapQuad(quad, (corner) => toCells(cover, corner))).map((side) => distance(...side)));
  return sum(depthsOn(cover, quad).map((own, cell) => Math.abs(clamp(own + 0.5, 0, 1) - cover.page[cell]))) / perimeter;
}

function softIou(depths: Float64Array, page: Float32Array): number {
  let intersection = 0;
  let union = 0;
  for (let cell = 0; cell < page.length; cell++) {
    const cover = clamp(depths[cell] + 0.5, 0, 1);
    intersection += Math.min(cover, page[cell]);
    union += Math.max(cover, page[cell]);
  }
  return union > 0 ? intersection / union : 0;
}

function isOnMap(side: number, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < side && y < side;
}

/** The sub-cell contour at 0.5 around the map's largest connected component, as unordered points. */
export function contourOfLargestRegion({ page: map, side }: Cover): Point[] {
  const seen = new Uint8Array(map.length);
  let largest = { cells: 0, contour: [] as Point[] };
  for (let seed = 0; seed < map.length; seed++) {
    if (seen[seed] || map[seed] <= 0.5) continue;
    const [cells, contour]: [number[], Point[]] = [[seed], []];
    seen[seed] = 1;
    for (const cell of cells) {
      const x = cell % side;
      const y = (cell - x) / side;
      for (const step of NEIGHBOURS) {
        const next = cell + step[1] * side + step[0];
        const onMap = isOnMap(side, x + step[0], y + step[1]);
        if (!onMap || map[next] <= 0.5) {
          // A cell's value is the share of it that is page, so the sum of two neighbours locates the edge.
          const reach = onMap ? map[cell] + map[next] - 0.5 : Math.min(0.5, map[cell] - 0.4);
          contour.push([x + 0.5 + step[0] * reach, y + 0.5 + step[1] * reach]);
        } else if (!seen[next]) {
          seen[next] = 1;
          cells.push(next);
        }
      }
    }
    if (cells.length > largest.cells) largest = { cells: cells.length, contour };
  }
  return largest.contour;
}

export function quadAround(contour: readonly Point[], { side: cells }: Grid): Quad | null {
  const isOnFrame = ([x, y]: Point): boolean => Math.min(x, y, cells - x, cells - y) < 0.05;
  const cost = ([from, to]: Segment): number => (isOnFrame(from) && isOnFrame(to) ? CUT_SIDE_COST : 1);
  const rough = enclosingQuad(convexHull(contour), cost);
  if (!rough) return null;
  const sides = sidesOf(rough);
  const owned = sides.map((): Point[] => []);
  for (const point of contour) {
    const depths = sides.map((side) => Math.abs(depth(side, point)));
    owned[depths.indexOf(Math.min(...depths))].push(point);
  }
  const fitted = sides.map((side, index) => {
    const inFrame = owned[index].filter((point) => !isOnFrame(point));
    const isSeen = inFrame.length >= Math.max(FEWEST_POINTS, owned[index].length / 4);
    return fitLine(isSeen ? inFrame : owned[index], side, OUTLINE_TOLERANCE);
  });
  return meetingPoints(fitted);
}

/** Local maxima, highest first, each placed at the centre of mass of the cells around it. */
function peaksOf({ corners: map, side }: Prediction): Point[] {
  const peaks: { at: Point; height: number }[] = [];
  map.forEach((height, cell) => {
    if (height < LOWEST_PEAK) return;
    const [column, row] = [cell % side, Math.floor(cell / side)];
    let [mass, sumX, sumY] = [0, 0, 0];
    for (let y = row - 2; y <= row + 2; y++) {
      for (let x = column - 2; x <= column + 2; x++) {
        const value = isOnMap(side, x, y) ? map[y * side + x] : 0;
        if (value > height) return;
        [mass, sumX, sumY] = [mass + value ** 2, sumX + x * value ** 2, sumY + y * value ** 2];
      }
    }
    peaks.push({ at: [sumX / mass + 0.5, sumY / mass + 0.5], height });
  });
  return peaks.sort((a, b) => b.height - a.height).map(({ at }) => at);
}
