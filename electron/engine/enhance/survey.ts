import { shrinkToFit } from '#shared/geometry';
import { isCardShaped } from '#shared/paper';
import type { Raster } from '#shared/raster';
import { darkerBy, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, luma, shrinkTo } from '../kernels/basic';
import { withScratch } from '../kernels/scratch';
import { divide } from '../kernels/develop';
import { hasColour, lacksChannel, tempered } from './colour';
import { channelPercentiles, histogramOf, percentile, shareFrom } from './histogram';
import { evenLight, lightOn } from './light';
import { belowMottle } from './mottle';
import { findPaper } from './paper';
import { findRim, type Rim } from './rim';

/** Pixels. The long side at which a page is surveyed: a pixel is under half a millimetre of A4. */
export const SURVEY_SIDE = 720;

/** Pixels of the survey. Marks up to twice this wide are lifted off the paper; wider ones are found by their edges. */
const STROKE_RADIUS = 4;

/** The share of the page from which the light must be readable. A card's tints and portrait are meant to be kept. */
const LEAST_PAPER = { sheet: 0.15, card: 0.7 };

/** Levels. Anything darker is no lit sheet. */
const DIMMEST_PAPER = 40;

/** A sheet has at least this share of bare paper, which is within a gap of its light. */
const BARE = { least: 0.3, gap: { share: 0.12, levels: 4 } };

/** Nothing is much brighter than paper. If more than this share is, what was taken for paper is something else. */
const GLARING = { most: 0.15, gap: { share: 0.25, levels: 10 } };

/** Paper's weakest channel is at least this share of its strongest, even if it has yellowed and the lamp is warm. */
const MOST_TINT = 0.3;

/** A file with this share of pure white was scanned well or born digital, and has no light to even out. */
const PURE_WHITE = { level: 253, share: 0.3, ofLight: 0.93 };

/** A picture's brightest part becomes white, but by no more than this gain, and its colours are half balanced on it. */
const PICTURE = { brightest: 0.99, gain: 1.5 };

/** What a small copy tells about a flat page. */
export interface Survey {
  /** `paper` is a photo of a mostly bare sheet, `pristine` is white already, and `picture` has no paper to go by. */
  kind: 'paper' | 'pristine' | 'picture';
  /** What white would look like at each place. */
  light: Raster;
  /** The darkest ink's share of the light. */
  darkest: number;
  hasColour: boolean;
  rim: Rim | null;
}

const surveys = new WeakMap<Raster, Survey>();

/** Made once for a flat page, and kept for as long as that is. */
export function survey(flat: Raster): Survey {
  const known = surveys.get(flat) ?? withScratch(() => surveySmall(shrinkTo(flat, shrinkToFit(flat, SURVEY_SIDE))));
  surveys.set(flat, known);
  return known;
}

function surveySmall(small: Raster): Survey {
  const blank = close(small, STROKE_RADIUS);
  const paper = findPaper(tempered(blank));
  const paperLight = lightOn(blank, paper.data);
  const kind = kindOf(small, paper, paperLight);
  if (kind === 'paper') {
    const mottled = divide(small, paperLight);
    const light = belowMottle(paperLight, mottled);
    const evened = light === paperLight ? mottled : divide(small, light);
    const rim = findRim(evened, luma(blank));
    return {
      kind,
      light,
      darkest: darkestOf(evened),
      hasColour: !lacksChannel(paperLight) && hasColour(evened, rim),
      rim,
    };
  }
  const light = evenLight(small.channels, kind === 'picture' ? whiteOfPicture(small) : [255, 255, 255]);
  return { kind, light, darkest: 0, hasColour: hasColour(small, null), rim: null };
}

function kindOf(small: Raster, paper: Mask, light: Raster): Survey['kind'] {
  const whiteShare = ({ data }: Raster): number => shareFrom(histogramOf(data, 7), PURE_WHITE.level);
  if (whiteShare(small) >= PURE_WHITE.share && whiteShare(light) >= PURE_WHITE.ofLight) return 'pristine';
  const colour = channelPercentiles(light, 0.5);
  const [gray, grayLight] = [luma(small), luma(light)];
  const glaring = coverage(darkerBy(grayLight, gray, GLARING.gap));
  const isPaper =
    coverage(paper) >= (isCardShaped(small) ? LEAST_PAPER.card : LEAST_PAPER.sheet) &&
    Math.max(...colour) >= DIMMEST_PAPER &&
    glaring <= GLARING.most &&
    1 - glaring - coverage(darkerBy(gray, grayLight, BARE.gap)) >= BARE.least &&
    Math.min(...colour) >= MOST_TINT * Math.max(...colour) &&
    !isLightOnDark(gray);
  return isPaper ? 'paper' : 'picture';
}

function coverage({ data }: Mask): number {
  return shareFrom(histogramOf(data, 7), 1);
}

/** Around light lettering on a dark ground, most pixels are far nearer to the darkest of their neighbours. */
function isLightOnDark(gray: Raster): boolean {
  const [high, low] = [dilate(gray, STROKE_RADIUS).data, erode(gray, STROKE_RADIUS).data];
  let [belowHigh, aboveLow] = [0, 0];
  for (let at = 0; at < high.length; at += 7) {
    belowHigh += high[at] - gray.data[at];
    aboveLow += gray.data[at] - low[at];
  }
  return belowHigh > 1.4 * aboveLow;
}

function whiteOfPicture(small: Raster): number[] {
  const brightest = channelPercentiles(small, PICTURE.brightest);
  return brightest.map((level) => Math.max(255 / PICTURE.gain, (level + Math.max(...brightest)) / 2));
}

function darkestOf(evened: Raster): number {
  return percentile(histogramOf(luma(evened).data, 5), 0.003) / 255;
}
