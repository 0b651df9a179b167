import type { Point, Size } from '#shared/maths/geometry';
import type { TracedLine } from '../measure/text-lines';
import { evaluate, solve, stiffness, termsAt, type Equation } from './surface';

/** Points this many apart on a line are constrained to one height. Near pairs give the slope, far ones precision. */
const SPANS = [3, 9];

/** Weights of the smoothness terms, where one pair of points weighs 1. */
const STIFFNESS = { across: 0.08, down: 1.5 };

/** The Cauchy scale of each round of reweighting, in line heights. A trace that strays to another line fades out. */
const TOLERANCES = [1, 0.4, 0.2, 0.15];

/**
 * Fits the smoothest vertical shift that makes every line level, by iteratively reweighted least squares, and gives
 * each point's new y. The columns at `anchors` do not move, on average.
 */
export function levelLines(
  lines: readonly TracedLine[],
  size: Size,
  lineHeight: number,
  anchors: readonly number[],
): (point: Point) => number {
  const pairs = SPANS.flatMap((span) => lines.flatMap((line) => pairsOf(line, span, size)));
  const fixed = [...stiffness(STIFFNESS.across, STIFFNESS.down), ...anchoring(anchors, size)];
  let shift = solve([...fixed, ...pairs]);
  const error = ({ terms, value }: Equation): number => Math.abs(evaluate(shift, terms) - value) / lineHeight;
  for (const tolerance of TOLERANCES) {
    shift = solve([...fixed, ...pairs.map((pair) => ({ ...pair, weight: 1 / (1 + (error(pair) / tolerance) ** 2) }))]);
  }
  return (point) => point[1] + evaluate(shift, termsAt(size, point));
}

/** Every other pair is enough. A line's two ends are left out, since their y is copied from their neighbours. */
function pairsOf(line: TracedLine, span: number, size: Size): Equation[] {
  const inner = line.slice(1, -1);
  return inner.slice(span).flatMap((to, index) => {
    const from = inner[index];
    if (index % 2 === 1) return [];
    return { terms: [...termsAt(size, to), ...termsAt(size, from, -1)], value: from[1] - to[1], weight: 1 };
  });
}

function anchoring(anchors: readonly number[], size: Size): Equation[] {
  return Array.from({ length: 11 }, (_, step) => ({
    terms: anchors.flatMap((x) => termsAt(size, [x, (step * size.height) / 10], 1 / anchors.length)),
    value: 0,
    weight: 10,
  }));
}
