import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum, weightedMedian } from '#shared/maths/statistics';
import { resize } from '../../../imaging/resize';

/** Points along the middle of a line of text, left to right, about a line height apart except at the ends. */
export type TracedLine = Point[];

/** A ridge of the core map must reach this level to be a line. */
const LOWEST_RIDGE = 90;

/** In line heights: how far a line's next point may lie from where its slope leads. */
const LARGEST_JUMP = 0.45;

const LEAST_POINTS = 6;

/** Follows the ridges of the core map from left to right, so lines may curve. */
export function traceLines(core: Raster, lineHeight: number): TracedLine[] {
  const columns = Math.max(1, Math.min(core.width, Math.round(core.width / lineHeight)));
  const strips = resize(core, { width: columns, height: core.height });
  const lines: TracedLine[] = [];
  let open: TracedLine[] = [];
  for (let column = 0; column < columns; column++) {
    const x = ((column + 0.5) * core.width) / columns;
    const waiting = open.map((line) => ({ line, expected: nextHeight(line) }));
    open = ridgesIn(strips, column).map((y) => {
      const index = waiting.findIndex(({ expected }) => Math.abs(expected - y) <= LARGEST_JUMP * lineHeight);
      const line = index < 0 ? [] : waiting.splice(index, 1)[0].line;
      if (line.push([x, y]) === LEAST_POINTS) lines.push(line);
      return line;
    });
  }
  return lines.map((line) => [endOf(core, line[1], -1), ...line.slice(1, -1), endOf(core, line[line.length - 2], 1)]);
}

/** The weighted median of the lines' slopes (dy/dx), or null if there are none. */
export function slopeOf(lines: readonly TracedLine[]): number | null {
  return medianOver(lines, (slope) => slope);
}

/** How far the usual line's slope is from that. */
export function scatterOf(lines: readonly TracedLine[]): number {
  const usual = slopeOf(lines) ?? 0;
  return medianOver(lines, (slope) => Math.abs(slope - usual)) ?? Infinity;
}

function medianOver(lines: readonly TracedLine[], valueOf: (slope: number) => number): number | null {
  return weightedMedian(
    lines.map((line) => ({ value: valueOf(fitLine(line.slice(1, -1)).slope), weight: line.length ** 2 })),
  );
}

/** The least-squares line `y = height + slope × x`. */
export function fitLine(points: readonly Point[]): { height: number; slope: number } {
  const [meanX, meanY] = [0, 1].map((axis) => sum(points.map((point) => point[axis])) / points.length);
  const slope = sum(points.map(([x, y]) => (x - meanX) * (y - meanY))) / sum(points.map(([x]) => (x - meanX) ** 2));
  return { height: meanY - slope * meanX, slope };
}

function nextHeight(line: TracedLine): number {
  const last = line.length - 1;
  const back = Math.min(last, 4);
  return line[last][1] + (line[last][1] - line[last - back][1]) / Math.max(2, back);
}

/** The y of each ridge that crosses a column: the centroid of the part of its peak above half maximum. */
function ridgesIn({ width, height, data }: Raster, column: number): number[] {
  const level = (y: number): number => (y >= 0 && y < height ? data[y * width + column] : 0);
  const ridges: number[] = [];
  for (let y = 0; y < height; y++) {
    const peak = level(y);
    if (peak < LOWEST_RIDGE || level(y + 1) > peak || level(y - 1) > peak) continue;
    let [first, last, moment, mass] = [y, y, 0, 0];
    while (level(first - 1) > peak / 2 && level(first - 1) <= level(first) + 2) first--;
    while (level(last + 1) > peak / 2 && level(last + 1) <= level(last) + 2) last++;
    for (let row = first; row <= last; row++) {
      moment += (row + 0.5) * (level(row) - peak / 2);
      mass += level(row) - peak / 2;
    }
    ridges.push(moment / mass);
    y = last;
  }
  return ridges;
}

/** Where a line's core ends, to the left (-1) or the right (1) of one of its points. */
function endOf({ width, data }: Raster, [x, y]: Point, direction: -1 | 1): Point {
  const row = data.subarray(Math.floor(y) * width, (Math.floor(y) + 1) * width);
  let end = Math.floor(x);
  while (row[end + direction] >= LOWEST_RIDGE) end += direction;
  return [end + 0.5, y];
}
