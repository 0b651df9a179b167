import type { Raster } from '#shared/maths/raster';
import { isCardShaped } from '#shared/page/paper';
import { luma } from '../../imaging/channels';
import { channelPercentiles, histogramOf, shareFrom } from '../../imaging/histogram';
import { coverage, darkerBy, type Mask } from '../../imaging/masks';

/** `paper` is a photo of a sheet, `pristine` is white already, and `picture` has no paper to go by. */
export type Kind = 'paper' | 'pristine' | 'picture';

/** The share of the page from which the light must be readable. A card's tints and portrait are meant to be kept. */
const LEAST_PAPER = { sheet: 0.15, card: 0.7, unprinted: 0.7 };

/** The share of a page that one short line of print covers. */
const LEAST_PRINT = 0.002;

/** Levels. Anything darker is no lit sheet. */
const DIMMEST_PAPER = 40;

/** Nothing is much brighter than paper. If more than this share is, what was taken for paper is something else. */
const GLARING = { most: 0.15, gap: { share: 0.25, levels: 10 } };

/** Paper's weakest channel is at least this share of its strongest, even if it has yellowed and the lamp is warm. */
const MOST_TINT = 0.3;

/** A file with this share of pure white was scanned well or born digital, and has no light to even out. */
const PURE_WHITE = { level: 253, share: 0.3, ofLight: 0.93 };

/** A picture's brightest part becomes white, but by no more than this gain, and its colours are half balanced on it. */
const PICTURE = { brightest: 0.99, gain: 1.5 };

/** Each is of the sheet alone. */
export function kindOf(picture: Raster, light: Raster, tones: Mask, print: Mask): Kind {
  if (isMostlyWhite(picture) && whiteShare(light) >= PURE_WHITE.ofLight) return 'pristine';
  const colour = channelPercentiles(light, 0.5);
  const leastIfPrinted = isCardShaped(picture) ? LEAST_PAPER.card : LEAST_PAPER.sheet;
  const isPaper =
    1 - coverage(tones) >= (coverage(print) >= LEAST_PRINT ? leastIfPrinted : LEAST_PAPER.unprinted) &&
    Math.max(...colour) >= DIMMEST_PAPER &&
    Math.min(...colour) >= MOST_TINT * Math.max(...colour) &&
    coverage(darkerBy(luma(light), luma(picture), GLARING.gap)) <= GLARING.most;
  return isPaper ? 'paper' : 'picture';
}

export function isMostlyWhite(picture: Raster): boolean {
  return whiteShare(picture) >= PURE_WHITE.share;
}

export function whiteOfPicture(picture: Raster): number[] {
  const brightest = channelPercentiles(picture, PICTURE.brightest);
  return brightest.map((level) => Math.max(255 / PICTURE.gain, (level + Math.max(...brightest)) / 2));
}

function whiteShare({ data }: Raster): number {
  return shareFrom(histogramOf(data, 7), PURE_WHITE.level);
}
