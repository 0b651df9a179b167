import type { Point } from '#shared/maths/geometry';
import { mean, quantile } from '#shared/maths/statistics';
import { fitLine, slopeOf, type TracedLine } from '../measure/text-lines';

/** The moving average's window, in points. Ascenders and descenders make a traced line waver. */
const SMOOTHING = 5;

/** How far the lines deviate from their common slope, in pixels: the 85th percentile over the lines. */
export function bendOfLines(lines: readonly TracedLine[]): number {
  const slope = slopeOf(lines) ?? 0;
  return quantile(
    lines.map((line) => sag(line.slice(1, -1), slope)),
    0.85,
  );
}

/** How far a horizontal edge deviates from a straight line, in pixels. */
export function bendOfEdge(edge: readonly Point[]): number {
  return sag(edge, fitLine(edge).slope);
}

function sag(points: readonly Point[], slope: number): number {
  const heights = points.map(([x, y]) => y - slope * x);
  const smooth = heights.slice(SMOOTHING - 1).map((_, first) => mean(heights.slice(first, first + SMOOTHING)));
  return smooth.length > 0 ? Math.max(...smooth) - Math.min(...smooth) : 0;
}
