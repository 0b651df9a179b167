import { centreOf, type Box } from '#shared/maths/geometry';
import { outOfPlace, type Verdict } from './judge';

/** The next question of a block lies within this many of its own thicknesses. */
const NEXT_QUESTION = 3.2;

/**
 * A block that has slid by whole questions fits as well as ever, but for a question at its end that has no boxes at
 * all. Every other question of that block may then be read from its neighbour's. `bounds` are the fields'.
 */
export function doubtSlidBlocks(verdicts: readonly Verdict[][], bounds: readonly Box[]): Verdict[][] {
  const hasVanished = (boxes: Verdict[]): boolean =>
    boxes.length > 1 && boxes.every(({ doubt }) => doubt === 'out-of-place');
  const slid = new Set([...verdicts.keys()].filter((field) => hasVanished(verdicts[field])));
  for (const field of slid) {
    bounds.forEach((other, index) => {
      if (verdicts[index].length === verdicts[field].length && isNext(bounds[field], other)) slid.add(index);
    });
  }
  return verdicts.map((boxes, field) => (slid.has(field) ? boxes.map(outOfPlace) : boxes));
}

function isNext(question: Box, other: Box): boolean {
  const [, , width, height] = question;
  const [across, down] = [0, 1].map((axis) => Math.abs(centreOf(question)[axis] - centreOf(other)[axis]));
  const [along, aside, thickness] = width > height ? [across, down, height] : [down, across, width];
  return along < thickness / 2 && aside < NEXT_QUESTION * thickness;
}
