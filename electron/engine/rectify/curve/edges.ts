import { clamp, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, quantile } from '#shared/maths/statistics';
import { resize } from '../../../imaging/resize';
import type { MeasuredSheet } from '../measured-sheet';

/** Of the sheet: how far from the straight line between two corners its edge is sought. */
const REACH = 0.07;

/** Places along the edge at which it is found. */
const STATIONS = 60;

/** Pixels: half the distance over which the step from desk to paper is taken, and the most that an edge climbs a station. */
const STEP = 2;
const STEEPEST = 3;

/** Levels. An edge makes this step along nearly all of its length; climbing a pixel costs the other. */
const LEAST_STEP = 8;
const CLIMB_COST = 2;

/** Levels. No step counts for more, so that a dark band does not outweigh a pale edge. */
const FULL_STEP = 80;

/** Pixels to each side of an edge within which the sheet map begins. */
const SHEET_SLACK = 8;

/** Of the sheet: how far from the corners an edge may begin and end. */
const AT_CORNER = 0.015;

/** Of the photo. What runs this near to its border is where the photo ends, and says nothing of the sheet. */
const AT_FRAME = 0.006;

/** Points along each edge of the sheet, in pixels of the view, or null where none can be followed. */
export type Edges = Record<'top' | 'bottom' | 'left' | 'right', Point[] | null>;

/** The sheet's true outline, wherever the picture has a step at which the sheet map begins. */
export function traceEdges(measured: MeasuredSheet, photo: Size): Edges {
  const { gray, sheet } = measured.surround(REACH);
  const endsPhoto = ([x, y]: Point): boolean => {
    const [across, down] = measured.map.toOriginal([x / gray.width, y / gray.height]);
    return Math.max(Math.abs(across / photo.width - 0.5), Math.abs(down / photo.height - 0.5)) > 0.5 - AT_FRAME;
  };
  const trace = (isUpright: boolean, isFar: boolean): Point[] | null => {
    const shares = traceEdge(stripsOf(gray, isUpright, isFar), stripsOf(sheet, isUpright, isFar));
    const edge = shares?.map(([along, inward]): Point => {
      const across = isFar ? 1 - inward : inward;
      return isUpright ? [across * gray.width, along * gray.height] : [along * gray.width, across * gray.height];
    });
    return edge && edge.filter(endsPhoto).length < edge.length / 2 ? edge : null;
  };
  return { top: trace(false, false), bottom: trace(false, true), left: trace(true, false), right: trace(true, true) };
}

/** A picture as seen from one of its sides. */
interface Strips {
  stations: number;
  breadth: number;
  level: (station: number, depth: number) => number;
}

function stripsOf(picture: Raster, isUpright: boolean, isFar: boolean): Strips {
  const stations = Math.min(STATIONS, isUpright ? picture.height : picture.width);
  const breadth = isUpright ? picture.width : picture.height;
  const { data } = resize(
    picture,
    isUpright ? { width: breadth, height: stations } : { width: stations, height: breadth },
  );
  const level: Strips['level'] = (station, depth) => {
    const across = clamp(isFar ? breadth - 1 - depth : depth, 0, breadth - 1);
    return data[isUpright ? station * breadth + across : across * stations + station];
  };
  return { stations, breadth, level };
}

/** In shares of the sheet: along the side, and in from it. */
function traceEdge({ stations, breadth, level }: Strips, sheet: Strips): Point[] | null {
  const room = REACH / (1 + 2 * REACH);
  const toSheet = (share: number): number => (share - room) / (1 - 2 * room);
  const onSheet = Array.from({ length: stations }, (_, station) => station).filter(
    (station) => station >= room * stations && station + 1 <= (1 - room) * stations,
  );
  const depths = Math.floor(2 * room * breadth);
  if (depths <= 2 * STEP || onSheet.length < 2) return null;

  const sign = Math.sign(mean(onSheet.map((station) => level(station, depths) - level(station, 0))));
  const steps = onSheet.map((station) =>
    Array.from({ length: depths }, (_, depth) => {
      const step = sign * (level(station, depth + STEP) - level(station, depth - STEP));
      const onset = sheet.level(station, depth + SHEET_SLACK) - sheet.level(station, depth - SHEET_SLACK);
      return (step / (1 + Math.abs(step) / FULL_STEP)) * clamp(onset / 128, 0, 1);
    }),
  );
  const path = bestPath(steps, AT_CORNER * breadth);
  const strengths = path.map((depth, index) => steps[index][depth]);
  if (quantile(strengths, 0.15) < LEAST_STEP) return null;
  return path.map((depth, index) => [toSheet((onSheet[index] + 0.5) / stations), toSheet((depth + 0.5) / breadth)]);
}

/** The depth in each station that collects the most step, starting and ending within `slack` of the middle depth. */
function bestPath(steps: readonly number[][], slack: number): number[] {
  const atCorner = (scores: number[]): number[] =>
    scores.map((score, depth) => (Math.abs(depth - scores.length / 2) <= slack + 1 ? score : -Infinity));
  const totals = [atCorner(steps[0])];
  const bestBefore = (station: number, depth: number): { from: number; total: number } => {
    let best = { from: depth, total: -Infinity };
    for (let from = Math.max(0, depth - STEEPEST); from <= Math.min(steps[0].length - 1, depth + STEEPEST); from++) {
      const total = totals[station - 1][from] - CLIMB_COST * Math.abs(from - depth);
      if (total > best.total) best = { from, total };
    }
    return best;
  };
  for (let station = 1; station < steps.length; station++) {
    totals.push(steps[station].map((step, depth) => step + bestBefore(station, depth).total));
  }
  const last = atCorner(totals[totals.length - 1]);
  const path = [last.indexOf(Math.max(...last))];
  for (let station = steps.length - 1; station > 0; station--) path.unshift(bestBefore(station, path[0]).from);
  return path;
}
