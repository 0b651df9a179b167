import { clamp, distance, mapQuad, orderCorners, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import { MAP_SIDE, type Prediction } from './model';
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
  const bySides = quadAround(contourOfLargestRegion(prediction.page));
  const peaks = peaksOf(prediction.corners);
  const nearestPeak = (corner: Point): Point => peaks.find((peak) => distance(peak, corner) < PEAK_REACH) ?? corner;
  const quads = bySides ? [bySides, mapQuad(bySides, nearestPeak)] : [];
  if (bySides && peaks.length >= 4 && !peaks.slice(0, 4).every((peak) => quads[1].includes(peak))) {
    quads.push(toQuad(peaks));
  }
  const [left, top, width, height] = prediction.view;
  return quads.map((quad) =>
    orderCorners(mapQuad(quad, ([x, y]) => [left + (x * width) / MAP_SIDE, top + (y * height) / MAP_SIDE])),
  );
}

/** The share of the view that the model takes for page. */
export function pageShare({ page }: Prediction): number {
  return page.reduce((count, cell) => count + Number(cell > 0.5), 0) / page.length;
}

/** Soft intersection over union of a quad and the page map. An uncertain map scores low against any quad. */
export function agreement({ view: [left, top, width, height], page }: Prediction, quad: Quad): number {
  const inCells = mapQuad(quad, ([x, y]) => [((x - left) / width) * MAP_SIDE, ((y - top) / height) * MAP_SIDE]);
  return softIou(
    depthsIn(
      mapQuad(orderCorners(inCells), ([x, y]) => [x - 0.5, y - 0.5]),
      { width: MAP_SIDE, height: MAP_SIDE },
    ),
    page,
  );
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

function isOnMap(x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < MAP_SIDE && y < MAP_SIDE;
}

function isOnFrame([x, y]: Point): boolean {
  return Math.min(x, y, MAP_SIDE - x, MAP_SIDE - y) < 0.05;
}

/** The sub-cell contour at 0.5 around the map's largest connected component, as unordered points. */
function contourOfLargestRegion(map: Float32Array): Point[] {
  const seen = new Uint8Array(map.length);
  let largest = { cells: 0, contour: [] as Point[] };
  for (let seed = 0; seed < map.length; seed++) {
    if (seen[seed] || map[seed] <= 0.5) continue;
    const [cells, contour]: [number[], Point[]] = [[seed], []];
    seen[seed] = 1;
    for (const cell of cells) {
      const x = cell % MAP_SIDE;
      const y = (cell - x) / MAP_SIDE;
      for (const step of NEIGHBOURS) {
        const next = cell + step[1] * MAP_SIDE + step[0];
        const onMap = isOnMap(x + step[0], y + step[1]);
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

function quadAround(contour: readonly Point[]): Quad | null {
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
function peaksOf(map: Float32Array): Point[] {
  const peaks: { at: Point; height: number }[] = [];
  map.forEach((height, cell) => {
    if (height < LOWEST_PEAK) return;
    const [column, row] = [cell % MAP_SIDE, Math.floor(cell / MAP_SIDE)];
    let [mass, sumX, sumY] = [0, 0, 0];
    for (let y = row - 2; y <= row + 2; y++) {
      for (let x = column - 2; x <= column + 2; x++) {
        const value = isOnMap(x, y) ? map[y * MAP_SIDE + x] : 0;
        if (value > height) return;
        [mass, sumX, sumY] = [mass + value ** 2, sumX + x * value ** 2, sumY + y * value ** 2];
      }
    }
    peaks.push({ at: [sumX / mass + 0.5, sumY / mass + 0.5], height });
  });
  return peaks.sort((a, b) => b.height - a.height).map(({ at }) => at);
}
