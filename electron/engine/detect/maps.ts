import { clamp, distance, mapQuad, orderCorners, type Point, type Quad, type Segment } from '#shared/maths/geometry';
import { MAP_SIDE, type Prediction } from './model';
import { convexHull, depth, depthsIn, enclosingQuad, fitLine, meetingPoints, sidesOf, toQuad } from './shapes';

// Distances in this file are in map cells.

/** How far the mask's outline strays from a straight side. */
const OUTLINE_TOLERANCE = 0.35;

/** A side that the frame cuts is this much cheaper to drop: the page goes on beyond it. */
const CUT_SIDE_PRICE = 0.3;

/** A side needs this many outline points inside the frame, or it is the frame's own side. */
const FEWEST_POINTS = 5;

/** A corner's peak counts from this height, and within this reach of where the sides meet. */
const LOWEST_PEAK = 0.2;
const PEAK_REACH = 4;

const NEIGHBOURS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** The outlines that one look suggests, in the picture's pixels: by the page's sides, and by its corners. */
export function outlinesOf(prediction: Prediction): Quad[] {
  const bySides = quadAround(rimOfLargestRegion(prediction.page));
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

/** Intersection over union of a quad and the page map, both taken as soft. A hesitant map agrees with nothing. */
export function agreement({ view: [left, top, width, height], page }: Prediction, quad: Quad): number {
  const inCells = mapQuad(quad, ([x, y]) => [((x - left) / width) * MAP_SIDE, ((y - top) / height) * MAP_SIDE]);
  return overlap(
    depthsIn(
      mapQuad(orderCorners(inCells), ([x, y]) => [x - 0.5, y - 0.5]),
      { width: MAP_SIDE, height: MAP_SIDE },
    ),
    page,
  );
}

function overlap(depths: Float64Array, page: Float32Array): number {
  let both = 0;
  let either = 0;
  for (let cell = 0; cell < page.length; cell++) {
    const cover = clamp(depths[cell] + 0.5, 0, 1);
    both += Math.min(cover, page[cell]);
    either += Math.max(cover, page[cell]);
  }
  return either > 0 ? both / either : 0;
}

function isOnMap(x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x < MAP_SIDE && y < MAP_SIDE;
}

function isOnFrame([x, y]: Point): boolean {
  return Math.min(x, y, MAP_SIDE - x, MAP_SIDE - y) < 0.05;
}

/** Where the map crosses one half, between cell centres, around its largest connected region. */
function rimOfLargestRegion(map: Float32Array): Point[] {
  const seen = new Uint8Array(map.length);
  let largest = { cells: 0, rim: [] as Point[] };
  for (let seed = 0; seed < map.length; seed++) {
    if (seen[seed] || map[seed] <= 0.5) continue;
    const [cells, rim]: [number[], Point[]] = [[seed], []];
    seen[seed] = 1;
    for (const cell of cells) {
      const x = cell % MAP_SIDE;
      const y = (cell - x) / MAP_SIDE;
      for (const step of NEIGHBOURS) {
        const next = cell + step[1] * MAP_SIDE + step[0];
        const onMap = isOnMap(x + step[0], y + step[1]);
        if (!onMap || map[next] <= 0.5) {
          // A cell's value is the share of it that is page, so two cells' values add up to the rim's place.
          const reach = onMap ? map[cell] + map[next] - 0.5 : Math.min(0.5, map[cell] - 0.4);
          rim.push([x + 0.5 + step[0] * reach, y + 0.5 + step[1] * reach]);
        } else if (!seen[next]) {
          seen[next] = 1;
          cells.push(next);
        }
      }
    }
    if (cells.length > largest.cells) largest = { cells: cells.length, rim };
  }
  return largest.rim;
}

function quadAround(rim: readonly Point[]): Quad | null {
  const price = ([from, to]: Segment): number => (isOnFrame(from) && isOnFrame(to) ? CUT_SIDE_PRICE : 1);
  const rough = enclosingQuad(convexHull(rim), price);
  if (!rough) return null;
  const sides = sidesOf(rough);
  const owned = sides.map((): Point[] => []);
  for (const point of rim) {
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
