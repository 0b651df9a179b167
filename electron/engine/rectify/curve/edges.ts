import { clamp, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, quantile } from '#shared/maths/statistics';
import { resize } from '../../../imaging/resize';
import type { MeasuredSheet } from '../measured-sheet';

/** How far from the straight line between two corners the edge is sought, as a share of the sheet. */
const REACH = 0.07;

/** Sample positions along an edge. */
const STATIONS = 60;

/** In pixels: the radius of the central difference, and the most that the edge may move between stations. */
const RADIUS = 2;
const STEEPEST = 3;

/** In grey levels: the gradient that an edge needs along nearly all its length, and the penalty for moving a pixel. */
const LEAST_GRADIENT = 8;
const CLIMB_COST = 2;

/** In grey levels. Gradients saturate here, so that a dark band does not outweigh a pale edge. */
const SATURATION = 80;

/** In pixels. The sheet map must rise within this distance of an edge. */
const SHEET_SLACK = 8;

/** How far from the corners an edge may begin and end, as a share of the sheet. */
const AT_CORNER = 0.015;

/** As a share of the photo. An edge this near to its border is the photo's edge, not the sheet's. */
const AT_FRAME = 0.006;

/** Points along each edge of the sheet, in pixels of the view, or null where none can be followed. */
export type Edges = Record<'top' | 'bottom' | 'left' | 'right', Point[] | null>;

/** Traces the sheet's curved outline, along strong gradients where the sheet map also rises. */
export function traceEdges(measured: MeasuredSheet, photo: Size): Edges {
  const { gray, sheet } = measured.surround(REACH);
  const isOnFrame = ([x, y]: Point): boolean => {
    const [across, down] = measured.map.toOriginal([x / gray.width, y / gray.height]);
    return Math.max(Math.abs(across / photo.width - 0.5), Math.abs(down / photo.height - 0.5)) > 0.5 - AT_FRAME;
  };
  const trace = (isVertical: boolean, isFar: boolean): Point[] | null => {
    const shares = traceEdge(stripsOf(gray, isVertical, isFar), stripsOf(sheet, isVertical, isFar));
    const edge = shares?.map(([along, inward]): Point => {
      const across = isFar ? 1 - inward : inward;
      return isVertical ? [across * gray.width, along * gray.height] : [along * gray.width, across * gray.height];
    });
    return edge && edge.filter(isOnFrame).length < edge.length / 2 ? edge : null;
  };
  return { top: trace(false, false), bottom: trace(false, true), left: trace(true, false), right: trace(true, true) };
}

/** A picture as seen from one of its sides. */
interface Strips {
  stations: number;
  breadth: number;
  level: (station: number, depth: number) => number;
}

function stripsOf(picture: Raster, isVertical: boolean, isFar: boolean): Strips {
  const stations = Math.min(STATIONS, isVertical ? picture.height : picture.width);
  const breadth = isVertical ? picture.width : picture.height;
  const { data } = resize(
    picture,
    isVertical ? { width: breadth, height: stations } : { width: stations, height: breadth },
  );
  const level: Strips['level'] = (station, depth) => {
    const across = clamp(isFar ? breadth - 1 - depth : depth, 0, breadth - 1);
    return data[isVertical ? station * breadth + across : across * stations + station];
  };
  return { stations, breadth, level };
}

/** The edge's points as shares of the sheet: along the side, and inward from it. */
function traceEdge({ stations, breadth, level }: Strips, sheet: Strips): Point[] | null {
  const room = REACH / (1 + 2 * REACH);
  const toSheet = (share: number): number => (share - room) / (1 - 2 * room);
  const onSheet = Array.from({ length: stations }, (_, station) => station).filter(
    (station) => station >= room * stations && station + 1 <= (1 - room) * stations,
  );
  const depths = Math.floor(2 * room * breadth);
  if (depths <= 2 * RADIUS || onSheet.length < 2) return null;

  const sign = Math.sign(mean(onSheet.map((station) => level(station, depths) - level(station, 0))));
  const gradients = onSheet.map((station) =>
    Array.from({ length: depths }, (_, depth) => {
      const gradient = sign * (level(station, depth + RADIUS) - level(station, depth - RADIUS));
      const onset = sheet.level(station, depth + SHEET_SLACK) - sheet.level(station, depth - SHEET_SLACK);
      return (gradient / (1 + Math.abs(gradient) / SATURATION)) * clamp(onset / 128, 0, 1);
    }),
  );
  const path = bestPath(gradients, AT_CORNER * breadth);
  const strengths = path.map((depth, index) => gradients[index][depth]);
  if (quantile(strengths, 0.15) < LEAST_GRADIENT) return null;
  return path.map((depth, index) => [toSheet((onSheet[index] + 0.5) / stations), toSheet((depth + 0.5) / breadth)]);
}

/** Dynamic programming (Viterbi): the path of most gradient that starts and ends within `slack` of the middle depth. */
function bestPath(gradients: readonly number[][], slack: number): number[] {
  const atCorner = (scores: number[]): number[] =>
    scores.map((score, depth) => (Math.abs(depth - scores.length / 2) <= slack + 1 ? score : -Infinity));
  const totals = [atCorner(gradients[0])];
  const bestBefore = (station: number, depth: number): { from: number; total: number } => {
    let best = { from: depth, total: -Infinity };
    for (
      let from = Math.max(0, depth - STEEPEST);
      from <= Math.min(gradients[0].length - 1, depth + STEEPEST);
      from++
    ) {
      const total = totals[station - 1][from] - CLIMB_COST * Math.abs(from - depth);
      if (total > best.total) best = { from, total };
    }
    return best;
  };
  for (let station = 1; station < gradients.length; station++) {
    totals.push(gradients[station].map((gradient, depth) => gradient + bestBefore(station, depth).total));
  }
  const last = atCorner(totals[totals.length - 1]);
  const path = [last.indexOf(Math.max(...last))];
  for (let station = gradients.length - 1; station > 0; station--) path.unshift(bestBefore(station, path[0]).from);
  return path;
}
