import { sum } from '#shared/maths/statistics';
import { bundledNetwork } from '../network';
import { STRIP, type Strip } from './strips';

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
  // Each is also shown upside down, so that any leaning of the model cancels.
  const pixels = STRIP.width * STRIP.height;
  const input = new Float32Array(2 * strips.length * pixels);
  strips.forEach(({ picture }, index) => {
    input.set(picture.data, 2 * index * pixels);
    input.set(picture.data.toReversed(), (2 * index + 1) * pixels);
  });
  const network = await bundledNetwork('upright');
  const likelihoods = await network(input, [2 * strips.length, 1, STRIP.height, STRIP.width]);
  return strips.map(({ axis }, index) =>
    [0, 1, 2, 3].map((lie) => {
      const inStrip = (lie + 4 - axis) % 4;
      const [asCut, reversed] = [likelihoods[8 * index + inStrip], likelihoods[8 * index + 4 + ((inStrip + 2) % 4)]];
      return Math.log(Math.sqrt(asCut * reversed) + DOUBT);
    }),
  );
}
