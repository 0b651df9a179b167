import type { Box } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { median } from '#shared/statistics';
import { allWords, keepWords, type PageText, type TextLine } from '#shared/text';
import { cv, type Mat } from '../cv/opencv';
import { Scope } from '../cv/scope';
import { readText } from './index';

/** Levels. Lighter than Tesseract's own threshold, which passes over grey print beside black. */
const INK_LEVEL = 190;

/** A letter's least and most height, in heights of the page's usual word. */
const LETTER_HEIGHT = [0.4, 2.5] as const;

/** In the same unit: letters that have run together may be this wide. */
const WIDEST_LETTERS = 8;

/** Pixels cleared around a word that has been read, for its blurred edge and its punctuation. */
const WORD_MARGIN = 4;

/** What is read from leftovers with less confidence is usually part of a picture. */
const LEAST_CONFIDENCE = 0.8;

/**
 * Tesseract's layout analysis drops numbers in ruled tables and small grey print. This reads the letter-sized marks that
 * are left when the words of `text`, the rules and the pictures are taken away, and adds them to the text.
 */
export async function withLeftovers(text: PageText, gray: Raster, languages: readonly string[]): Promise<PageText> {
  const marks = unreadMarks(
    gray,
    allWords(text).map(({ box }) => box),
  );
  if (!marks) return text;
  const found = await readText(marks, { languages, layout: 'block' });
  const sure = keepWords(found, (word) => word.confidence >= LEAST_CONFIDENCE && /[\p{L}\p{N}]/u.test(word.text));
  const lines = [...text.lines];
  for (const { words } of sure.lines) {
    const beside = lines.findLastIndex((line) => isLeftOf(line, words[0].box));
    lines.splice(beside < 0 ? lines.length : beside + 1, 0, { words });
  }
  return { lines };
}

function isLeftOf({ words }: TextLine, [x, y, , height]: Box): boolean {
  const [left, top, , down] = words[0].box;
  return left < x && Math.abs(top + down / 2 - y - height / 2) < Math.max(down, height) / 2;
}

function unreadMarks(gray: Raster, read: readonly Box[]): Raster | null {
  if (read.length === 0) return null;
  const wordHeight = median(read.map((box) => box[3])) * gray.height;
  using scope = new Scope();
  const [ink, labels, stats] = [scope.mat(), scope.mat(), scope.mat()];
  cv.threshold(scope.matOf(gray), ink, INK_LEVEL, 255, cv.THRESH_BINARY_INV);
  for (const box of read) clear(ink, box);
  const length = cv.connectedComponentsWithStats(ink, labels, stats, scope.mat());
  const sizes = Array.from({ length }, (_, label) => ({
    width: stats.data32S[5 * label + 2] / wordHeight,
    height: stats.data32S[5 * label + 3] / wordHeight,
  }));
  const kept = sizes.map(
    ({ width, height }, label) => label > 0 && height <= LETTER_HEIGHT[1] && width <= WIDEST_LETTERS,
  );
  if (!sizes.some(({ height }, label) => kept[label] && height >= LETTER_HEIGHT[0])) return null;
  const [labelOf, data] = [labels.data32S, new Uint8Array(gray.data.length)];
  for (let at = 0; at < data.length; at++) data[at] = kept[labelOf[at]] ? gray.data[at] : 255;
  return { ...gray, data };
}

function clear(ink: Mat, [x, y, width, height]: Box): void {
  const from = new cv.Point(x * ink.cols - WORD_MARGIN, y * ink.rows - WORD_MARGIN);
  const to = new cv.Point((x + width) * ink.cols + WORD_MARGIN, (y + height) * ink.rows + WORD_MARGIN);
  cv.rectangle(ink, from, to, new cv.Scalar(0), cv.FILLED);
}
