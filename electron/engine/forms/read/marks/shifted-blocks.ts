import { centreOf, type Box } from '#shared/maths/geometry';
import { outOfPlace, type Verdict } from './judge';

/** The next question of a block lies within this many times a question's short side. */
const NEXT_QUESTION = 3.2;

/**
 * Flags blocks that have shifted by whole questions. Such a block still fits, except that a question at its end has no
 * boxes, and each of the others may be read from its neighbour's bubbles. `bounds` has a box for each field.
 */
export function doubtShiftedBlocks(verdicts: readonly Verdict[][], bounds: readonly Box[]): Verdict[][] {
  const hasVanished = (boxes: Verdict[]): boolean =>
    boxes.length > 1 && boxes.every(({ doubt }) => doubt === 'out-of-place');
  const shifted = new Set([...verdicts.keys()].filter((field) => hasVanished(verdicts[field])));
  for (const field of shifted) {
    bounds.forEach((other, index) => {
      if (verdicts[index].length === verdicts[field].length && isNext(bounds[field], other)) shifted.add(index);
    });
  }
  return verdicts.map((boxes, field) => (shifted.has(field) ? boxes.map(outOfPlace) : boxes));
}

function isNext(question: Box, other: Box): boolean {
  const [, , width, height] = question;
  const [across, down] = [0, 1].map((axis) => Math.abs(centreOf(question)[axis] - centreOf(other)[axis]));
  const [along, aside, thickness] = width > height ? [across, down, height] : [down, across, width];
  return along < thickness / 2 && aside < NEXT_QUESTION * thickness;
}
