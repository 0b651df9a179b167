import { sum } from '#shared/maths/statistics';
import type { Strip } from '../ink/strips';
import { bundledNetwork } from '../network';

/** The likelihood that a strip is misread however sure the model is, which bounds what one strip can prove. */
const DOUBT = 0.01;

/**
 * Natural logarithms of odds. To turn a page, its strips must favour that over every other way, in total and for each
 * strip, since many weak votes may share one mistake. To lay it on its side, most of its lines must run that way.
 */
const PROOF = { total: 3.5, each: 0.25, eachSideways: 1.4 };

/** The clockwise quarter turns that stand the print upright, or 0 if the strips do not show that beyond doubt. */
export async function turnsToUpright(strips: readonly Strip[]): Promise<number> {
  if (strips.length === 0) return 0;
  const votes = await vote(strips);
  const totals = [0, 1, 2, 3].map((lie) => sum(votes.map((odds) => odds[lie])));
  const [best, second] = totals.toSorted((a, b) => b - a);
  const isProven = best - second >= Math.max(PROOF.total, PROOF.each * strips.length);
  const isMixed = best !== totals[2] && best - totals[0] < PROOF.eachSideways * strips.length;
  return isProven && !isMixed ? (4 - totals.indexOf(best)) % 4 : 0;
}

/** For each strip, the logarithm of the likelihood that the page lies turned clockwise by 0, 1, 2 and 3 quarters. */
async function vote(strips: readonly Strip[]): Promise<number[][]> {
  const network = await bundledNetwork('upright');
  return strips.map(({ picture, axis }) => {
    // Each is also shown upside down, so that any leaning of the model cancels.
    const [asCut, reversed] = [network(picture), network({ ...picture, data: picture.data.toReversed() })];
    return [0, 1, 2, 3].map((lie) => {
      const inStrip = (lie + 4 - axis) % 4;
      return Math.log(Math.sqrt(asCut[inStrip] * reversed[(inStrip + 2) % 4]) + DOUBT);
    });
  });
}
