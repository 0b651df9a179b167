import { boxWithin, clamp, widened } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { allWords, type Word } from '#shared/text/page-text';
import { crop } from '../../imaging/crop';
import { resize } from '../../imaging/resize';
import { withDecimalPoint } from './decimal-point';
import { inShares, readText } from './index';
import { blackOnWhite } from './lines/ink';
import { isolateLetters, type Letters } from './lines/letters';
import type { Line } from './lines/line';
import { cutStrip } from './lines/strip';
import type { Layout } from './tesseract';

/** One way to present a line to Tesseract. `stretch` widens it, for the narrow type of receipts. */
export interface Attempt {
  layout: Layout;
  /** Pixels of paper around the letters. */
  margin: { across: number; down: number };
  stretch: number;
}

export const PLAIN_ATTEMPT: Attempt = { layout: 'line', margin: { across: 12, down: 8 }, stretch: 1 };

/** The words of one line of a page, read alone. */
export async function readLine(
  page: Raster,
  line: Line,
  attempt: Attempt,
  languages: readonly string[],
): Promise<Word[]> {
  const strip = cutStrip(page, line);
  const letters = isolateLetters(blackOnWhite(strip.picture));
  if (!letters) return [];
  const words = (await readLetters(letters, attempt, languages)).map((word) => withDecimalPoint(word, letters.picture));
  return words.map((word) => ({ ...word, box: inShares(strip.onPage(word.box), page) }));
}

/** The words' boxes are in the strip's pixels, and all as high as the line. */
async function readLetters(
  { picture, box }: Letters,
  { layout, margin, stretch }: Attempt,
  languages: readonly string[],
): Promise<Word[]> {
  const frame = boxWithin(picture, widened(box, margin.across, margin.down));
  const [left, , width, height] = frame;
  const shown = resize(crop(picture, frame), { width: Math.round(width * stretch), height });
  return allWords(await readText(shown, { languages, layout })).map((word) => {
    const [start, end] = [word.box[0], word.box[0] + word.box[2]].map((share) =>
      clamp(left + share * width, box[0], box[0] + box[2]),
    );
    return { ...word, box: [start, box[1], Math.max(1, end - start), box[3]] };
  });
}
