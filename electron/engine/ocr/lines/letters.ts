import { boxAround, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { boundingBoxes, labelComponents } from '../../../imaging/components';
import { not, threshold } from '../../../imaging/masks';
import { dilate } from '../../../imaging/morphology';
import { BODY, REACH } from './strip';

/** The level under which a pixel is ink. */
const INK = 175;

/** This many pixels around a mark belong to its blurred edge. */
const FRINGE = 3;

/**
 * In body heights from the line's middle: the band that every letter touches, and how far an accent or a comma lies.
 */
const [MIDDLE_BAND, ACCENTS] = [0.3, 1.15];

/** A line's first and last letters may lie this many body heights beyond its ends. */
const OVERHANG = 0.7;

/**
 * A mark over this many body heights long is a rule, unless it has as much ink in the middle band as joined letters.
 */
const MAX_DASH = 3;

/** Joined letters have this many ink pixels in the middle band for each pixel of their length. */
const JOINED_LETTERS = 0.12 * BODY;

/** If no mark is this many body heights tall, they are all dashes or dust. */
const MIN_LETTER_HEIGHT = 0.5;

/** A connected component of ink. */
interface Mark {
  box: Box;
  /** How many of its pixels lie in the line's middle band. */
  inBand: number;
}

/** A strip with nothing but its own line on it. */
export interface Letters {
  picture: Raster;
  /** The bounding box of the letters. */
  box: Box;
}

/** Erases rules, and the parts of neighbouring lines. Undefined if no letter is left. */
export function isolateLetters(strip: Raster): Letters | undefined {
  const { marks, labels } = findMarks(strip);
  const isOwn = marks.map((mark) => belongs(mark, strip));
  const own = marks.filter((_, at) => isOwn[at]).map(({ box }) => box);
  if (!own.some(([, , , height]) => height >= MIN_LETTER_HEIGHT * BODY)) return undefined;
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
  const marks = boundingBoxes(components).map((box): Mark => ({ box, inBand: 0 }));
  const [first, last] = [-MIDDLE_BAND, MIDDLE_BAND].map((bodies) => Math.round((REACH + bodies) * BODY) * strip.width);
  for (const label of labels.subarray(first, last)) if (label > 0) marks[label - 1].inBand++;
  return { marks, labels };
}

function belongs({ box: [x, y, width, height], inBand }: Mark, strip: Raster): boolean {
  const margin = (REACH - OVERHANG) * BODY;
  const isBeyondEnds = x + width / 2 < margin || x + width / 2 > strip.width - margin;
  const isVerticalRule = width < BODY && height > 2 * BODY && (y === 0 || y + height === strip.height);
  const isHorizontalRule =
    width > MAX_DASH * BODY && (height < MIN_LETTER_HEIGHT * BODY || inBand < JOINED_LETTERS * width);
  const isAccent = y > (REACH - ACCENTS) * BODY && y + height < (REACH + ACCENTS) * BODY;
  return !(isBeyondEnds || isVerticalRule || isHorizontalRule) && (inBand > 0 || isAccent);
}
