import type { Point, Size } from '#shared/geometry';
import { quantile } from '#shared/statistics';
import type { TextLine } from '../measure/text-lines';
import { evaluate, solve, stiffness, termsAt, type Equation } from './surface';

/** Points of a line this many apart are asked to end up level. Near pairs give the slope; far ones, the precision. */
const SPANS = [3, 9];

/** Against one pair of points. */
const STIFFNESS = { across: 0.15, down: 3 };

/** In glyph heights: the miss at which a pair counts half, in each round. A trace that strays to another line fades out. */
const TOLERANCES = [1, 0.4, 0.2, 0.15];

export interface Levelling {
  /** The height on the flat page of a point of the curved one, in pixels. */
  heightOf: (point: Point) => number;
  /** In glyph heights: by how much most far pairs of points differ in height, before and after. */
  before: number;
  after: number;
}

/** The smoothest vertical shift that makes every line level. The columns at `anchors` do not move, on average. */
export function levelLines(
  lines: readonly TextLine[],
  size: Size,
  glyphHeight: number,
  anchors: readonly number[],
): Levelling {
  const bySpan = SPANS.map((span) => lines.flatMap((line) => pairsOf(line, span, size)));
  const pairs = bySpan.flat();
  const fixed = [...stiffness(STIFFNESS.across, STIFFNESS.down), ...anchoring(anchors, size)];
  let shift = solve([...fixed, ...pairs]);
  const miss = ({ terms, value }: Equation): number => Math.abs(evaluate(shift, terms) - value) / glyphHeight;
  for (const tolerance of TOLERANCES) {
    shift = solve([...fixed, ...pairs.map((pair) => ({ ...pair, weight: 1 / (1 + (miss(pair) / tolerance) ** 2) }))]);
  }
  const far = bySpan[bySpan.length - 1];
  return {
    heightOf: (point) => point[1] + evaluate(shift, termsAt(size, point)),
    before: quantile(
      far.map(({ value }) => Math.abs(value) / glyphHeight),
      0.8,
    ),
    after: quantile(far.map(miss), 0.8),
  };
}

/** A line's first and last point are left out: smearing carries their height in from their neighbours. */
function pairsOf(line: TextLine, span: number, size: Size): Equation[] {
  const inner = line.slice(1, -1);
  return inner.slice(span).map((to, index) => {
    const from = inner[index];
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
