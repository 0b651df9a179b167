import type { Point } from '#shared/maths/geometry';
import { mean, quantile } from '#shared/maths/statistics';
import { fitLine, slopeOf, type TracedLine } from '../measure/text-lines';

/** Points over which a line is averaged, since tall and hanging letters make it waver. */
const SMOOTHING = 5;

/** Pixels by which the more bent of the lines leave the direction that they all share. */
export function bendOfLines(lines: readonly TracedLine[]): number {
  const slope = slopeOf(lines) ?? 0;
  return quantile(
    lines.map((line) => sag(line.slice(1, -1), slope)),
    0.85,
  );
}

/** Pixels by which an edge that runs across leaves a straight line. */
export function bendOfEdge(edge: readonly Point[]): number {
  return sag(edge, fitLine(edge).slope);
}

function sag(points: readonly Point[], slope: number): number {
  const heights = points.map(([x, y]) => y - slope * x);
  const smooth = heights.slice(SMOOTHING - 1).map((_, first) => mean(heights.slice(first, first + SMOOTHING)));
  return smooth.length > 0 ? Math.max(...smooth) - Math.min(...smooth) : 0;
}
