import { boxAround, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { boundingBoxes, labelComponents } from '../../../imaging/components';
import { not, threshold } from '../../../imaging/masks';
import { dilate } from '../../../imaging/morphology';
import { BODY, REACH } from './strip';

/** The level under which a pixel is ink. */
const INK = 175;

/** Pixels around a mark that belong to its blurred edge. */
const FRINGE = 3;

/** Bodies from the line's middle: what every letter touches, and how far off an accent or a comma may lie. */
const [WAIST, ACCENTS] = [0.3, 1.15];

/** Bodies by which a line's first and last letters may lie beyond its ends. */
const OVERHANG = 0.7;

/** Bodies. A longer mark is a rule, unless it is as stout at the waist as joined letters are. */
const LONGEST_DASH = 3;

/** Pixels of ink within the waist, for each pixel of such a mark's length. */
const JOINED_LETTERS = 0.12 * BODY;

/** Bodies. Marks that are all lower than this are dashes or dust. */
const LOWEST_LETTER = 0.5;

/** A connected patch of ink. */
interface Mark {
  box: Box;
  /** Its pixels within the line's waist. */
  waist: number;
}

/** A strip with nothing but its own line on it. */
export interface Letters {
  picture: Raster;
  /** Around them all. */
  box: Box;
}

/** Clears away rules, and what reaches in from the lines around. None if no letter is left. */
export function isolateLetters(strip: Raster): Letters | undefined {
  const { marks, labels } = findMarks(strip);
  const isOwn = marks.map((mark) => belongs(mark, strip));
  const own = marks.filter((_, at) => isOwn[at]).map(({ box }) => box);
  if (!own.some(([, , , height]) => height >= LOWEST_LETTER * BODY)) return undefined;
  const isKept = [false, ...isOwn];
  const foreign = strip.data.map((level, at) => Number(level <= INK && !isKept[labels[at]]));
  const cleared = dilate({ ...strip, data: foreign }, FRINGE).data;
  const data = strip.data.map((level, at) => (cleared[at] && !isKept[labels[at]] ? 255 : level));
  return { picture: { ...strip, data }, box: boxAround(own) };
}

/** `labels` has the number of each pixel's mark, from 1. */
export function findMarks(strip: Raster, inkLevel = INK): { marks: Mark[]; labels: Int32Array } {
  const components = labelComponents(not(threshold(strip, inkLevel + 1)), 8);
  const { labels } = components;
  const marks = boundingBoxes(components).map((box): Mark => ({ box, waist: 0 }));
  const [first, last] = [-WAIST, WAIST].map((bodies) => Math.round((REACH + bodies) * BODY) * strip.width);
  for (const label of labels.subarray(first, last)) if (label > 0) marks[label - 1].waist++;
  return { marks, labels };
}

function belongs({ box: [x, y, width, height], waist }: Mark, strip: Raster): boolean {
  const margin = (REACH - OVERHANG) * BODY;
  const isBeyondEnds = x + width / 2 < margin || x + width / 2 > strip.width - margin;
  const isUprightRule = width < BODY && height > 2 * BODY && (y === 0 || y + height === strip.height);
  const isLyingRule = width > LONGEST_DASH * BODY && (height < LOWEST_LETTER * BODY || waist < JOINED_LETTERS * width);
  const isAccent = y > (REACH - ACCENTS) * BODY && y + height < (REACH + ACCENTS) * BODY;
  return !(isBeyondEnds || isUprightRule || isLyingRule) && (waist > 0 || isAccent);
}
