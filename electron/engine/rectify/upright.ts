import { sum } from '#shared/maths/statistics';
import type { Strip } from '../ink/strips';
import { bundledNetwork } from '../network';

/** The chance that a strip is misread however sure the model is. It caps the weight of one vote. */
const ERROR_FLOOR = 0.01;

/** The log-odds by which an orientation must win. */
const LEAST_LEAD = {
  total: 3.5, // Over the runner-up.
  each: 0.25, // The same for each strip, since many weak votes may share one mistake.
  eachSideways: 1.4, // For each strip, a quarter turn over no turn: most lines must run that way.
};

/** The clockwise quarter turns that stand the text upright, by log-odds voting. 0 if the vote is not decisive. */
export async function turnsToUpright(strips: readonly Strip[]): Promise<number> {
  if (strips.length === 0) return 0;
  const votes = await vote(strips);
  const totals = [0, 1, 2, 3].map((turns) => sum(votes.map((odds) => odds[turns])));
  const [best, second] = totals.toSorted((a, b) => b - a);
  const isProven = best - second >= Math.max(LEAST_LEAD.total, LEAST_LEAD.each * strips.length);
  const isMixed = best !== totals[2] && best - totals[0] < LEAST_LEAD.eachSideways * strips.length;
  return isProven && !isMixed ? (4 - totals.indexOf(best)) % 4 : 0;
}

/** For each strip, the log-likelihood that the page is turned clockwise by 0, 1, 2 and 3 quarters. */
async function vote(strips: readonly Strip[]): Promise<number[][]> {
  const network = await bundledNetwork('upright');
  return strips.map(({ picture, axis }) => {
    // Each strip is also run upside down, so that the model's bias cancels.
    const [asCut, reversed] = [network(picture), network({ ...picture, data: picture.data.toReversed() })];
    return [0, 1, 2, 3].map((turns) => {
      const inStrip = (turns + 4 - axis) % 4;
      return Math.log(Math.sqrt(asCut[inStrip] * reversed[(inStrip + 2) % 4]) + ERROR_FLOOR);
    });
  });
}
