import type { Raster } from '#shared/maths/raster';
import { isCardShaped } from '#shared/page/paper';
import { luma } from '../../imaging/channels';
import { channelPercentiles, histogramOf, shareFrom } from '../../imaging/histogram';
import { coverage, darkerBy, type Mask } from '../../imaging/masks';

/** `paper` is a photo of a sheet, `pristine` is white already, and `picture` has no paper to go by. */
export type Kind = 'paper' | 'pristine' | 'picture';

/** The share of the page that must be bare paper. A card needs more, so that its tints and portrait are kept. */
const LEAST_PAPER = { sheet: 0.15, card: 0.7, unprinted: 0.7 };

/** The share of a page that one short line of text covers. */
const LEAST_INK = 0.002;

/** In grey levels. Anything darker is not a lit sheet. */
const DIMMEST_PAPER = 40;

/** Nothing is much brighter than paper. If more than this share is, what was taken for paper is something else. */
const BRIGHTER_THAN_PAPER = { most: 0.15, gap: { share: 0.25, levels: 10 } };

/** Paper's weakest channel is at least this share of its strongest, even if it has yellowed and the lamp is warm. */
const LEAST_CHANNEL_RATIO = 0.3;

/** A good scan or a digital page needs no correction: `share` of it, and `ofLight` of its light, reach `level`. */
const PURE_WHITE = { level: 253, share: 0.3, ofLight: 0.93 };

/** White-patch balance at half strength: the `brightest` percentile becomes white, by at most `gain`. */
const PICTURE = { brightest: 0.99, gain: 1.5 };

/** Every argument is cropped to the sheet's outline. */
export function kindOf(picture: Raster, light: Raster, tones: Mask, ink: Mask): Kind {
  if (isMostlyWhite(picture) && whiteShare(light) >= PURE_WHITE.ofLight) return 'pristine';
  const colour = channelPercentiles(light, 0.5);
  const leastIfPrinted = isCardShaped(picture) ? LEAST_PAPER.card : LEAST_PAPER.sheet;
  const isPaper =
    1 - coverage(tones) >= (coverage(ink) >= LEAST_INK ? leastIfPrinted : LEAST_PAPER.unprinted) &&
    Math.max(...colour) >= DIMMEST_PAPER &&
    Math.min(...colour) >= LEAST_CHANNEL_RATIO * Math.max(...colour) &&
    coverage(darkerBy(luma(light), luma(picture), BRIGHTER_THAN_PAPER.gap)) <= BRIGHTER_THAN_PAPER.most;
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
