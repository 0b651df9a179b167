import type { Point } from '#shared/maths/geometry';
import { weightedMedian } from '#shared/maths/statistics';
import { lengthOf, lineThrough, type Line } from './line';

/**
 * The widest break in a line, in line heights. A gutter can be as narrow as the second, but has long lines on both
 * sides.
 */
const MAX_BREAK = { any: 0.6, besideShort: 1.5 };

/** A part under this many line heights long is a single word or figure. */
const SHORT = 6;

/** Two parts' middles may differ by this many line heights, and their heights by this ratio. */
const [MAX_OFFSET, HEIGHT_RATIO] = [0.5, 1.7];

/** The model breaks a line at a wide space or a decimal point, and half of a figure must not be read alone. */
export function joinBroken(parts: readonly Line[]): Line[] {
  const chains: Line[][] = [];
  for (const part of parts.toSorted((a, b) => a.start - b.start)) {
    const chain = chains.find((own) => own.some((earlier) => continues(part, earlier)));
    if (chain) chain.push(part);
    else chains.push([part]);
  }
  return chains.map((chain) => (chain.length > 1 ? joined(chain) : chain[0]));
}

function continues(right: Line, left: Line): boolean {
  const [lower, taller] = [Math.min(left.height, right.height), Math.max(left.height, right.height)];
  const widest = MAX_BREAK[Math.min(lengthOf(left), lengthOf(right)) < SHORT ? 'besideShort' : 'any'];
  return (
    right.start - left.end < widest * taller &&
    taller < HEIGHT_RATIO * lower &&
    Math.abs(left.middleAt(Math.min(left.end, right.start)) - right.middleAt(right.start)) < MAX_OFFSET * taller
  );
}

function joined(parts: readonly Line[]): Line {
  const points = parts.flatMap((part) => {
    const steps = Math.ceil(4 * lengthOf(part)) + 1;
    return Array.from({ length: steps + 1 }, (_, step): Point => {
      const x = part.start + ((part.end - part.start) * step) / steps;
      return part.runsDown ? [part.middleAt(x), x] : [x, part.middleAt(x)];
    });
  });
  const height = weightedMedian(parts.map((part) => ({ value: part.height, weight: lengthOf(part) })));
  return lineThrough(points, height ?? parts[0].height, parts[0].runsDown);
}
