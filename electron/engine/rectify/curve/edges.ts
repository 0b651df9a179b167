import type { Point } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { quantile } from '#shared/statistics';
import { close, shrinkTo } from '../../kernels/basic';

/** Of the sheet's height: how far from the straight line between two corners its edge is sought. */
export const EDGE_REACH = 0.07;

/** Places along the edge at which it is found. */
const COLUMNS = 60;

/** Pixels. Closing by this takes the text off, and leaves the sheet's edge. */
const TEXT_RADIUS = 5;

/** Pixels: half the distance over which the step from desk to paper is taken, and the most that an edge climbs a column. */
const STEP = 2;
const STEEPEST = 3;

/** Levels. An edge makes this step along nearly all of its length; climbing a pixel costs the other. */
const LEAST_STEP = 12;
const CLIMB_COST = 2;

/** Of the sheet's height: how far from the corners an edge may begin and end. */
const AT_CORNER = 0.012;

/**
 * The sheet's top and bottom edge, where it stands out from a darker desk, in shares of the sheet.
 * `surround` shows the sheet with `EDGE_REACH` of room on every side.
 */
export function traceEdges(surround: Raster): Point[][] {
  const room = EDGE_REACH / (1 + 2 * EDGE_REACH);
  const strips = shrinkTo(close(surround, TEXT_RADIUS), {
    width: Math.min(surround.width, COLUMNS),
    height: surround.height,
  });
  const toSheet = (share: number): number => (share - room) / (1 - 2 * room);
  const columns = Array.from({ length: strips.width }, (_, column) => column).filter(
    (column) => column >= room * strips.width && column + 1 <= (1 - room) * strips.width,
  );
  const depths = Math.floor(2 * room * strips.height);
  if (depths <= 2 * STEP || columns.length < 2) return [];

  return [false, true].flatMap((isBottom) => {
    const rowAt = (depth: number): number => (isBottom ? strips.height - 1 - depth : depth);
    const level = (column: number, depth: number): number =>
      strips.data[rowAt(Math.max(0, depth)) * strips.width + column];
    const steps = columns.map((column) =>
      Array.from({ length: depths }, (_, depth) => level(column, depth + STEP) - level(column, depth - STEP)),
    );
    const path = bestPath(steps, AT_CORNER * strips.height);
    if (
      quantile(
        path.map((depth, index) => steps[index][depth]),
        0.15,
      ) < LEAST_STEP
    )
      return [];
    return [
      path.map((depth, index): Point => [
        toSheet((columns[index] + 0.5) / strips.width),
        toSheet((rowAt(depth) + 0.5) / strips.height),
      ]),
    ];
  });
}

/** The depth in each column that collects the most step, starting and ending within `slack` of the middle depth. */
function bestPath(steps: readonly number[][], slack: number): number[] {
  const atCorner = (scores: number[]): number[] =>
    scores.map((score, depth) => (Math.abs(depth - scores.length / 2) <= slack + 1 ? score : -Infinity));
  const totals = [atCorner(steps[0])];
  const bestBefore = (column: number, depth: number): { from: number; total: number } => {
    let best = { from: depth, total: -Infinity };
    for (let from = Math.max(0, depth - STEEPEST); from <= Math.min(steps[0].length - 1, depth + STEEPEST); from++) {
      const total = totals[column - 1][from] - CLIMB_COST * Math.abs(from - depth);
      if (total > best.total) best = { from, total };
    }
    return best;
  };
  for (let column = 1; column < steps.length; column++) {
    totals.push(steps[column].map((step, depth) => step + bestBefore(column, depth).total));
  }
  const last = atCorner(totals[totals.length - 1]);
  const path = [last.indexOf(Math.max(...last))];
  for (let column = steps.length - 1; column > 0; column--) path.unshift(bestBefore(column, path[0]).from);
  return path;
}
