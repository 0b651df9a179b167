import { boxAround, centreOf, distance, ramp, widened, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, median, quantile, spread } from '#shared/maths/statistics';
import { plainText } from '#shared/text/page-text';
import { crop } from '../../../imaging/crop';
import { not, threshold } from '../../../imaging/masks';
import { readText } from '../../ocr';
import {
  cutPatch,
  INNER_SAMPLES,
  innerDarkness,
  PATCH_SIDE,
  placeOf,
  boxBlurred,
  type Patch,
} from '../read/marks/patch';
import { framed, LINE_HEIGHT } from '../read/text';
import type { Block } from './blocks';
import { componentBoxes, shareIn, type Sheet } from './sheet';

// What is printed inside bubbles.

/** A bubble holds a letter if ink covers this share of its middle. */
const LETTERED = 0.12;

/** Neighbouring bubbles differ this many times more along a question than from one question to the next. */
const MORE_VARIED = 1.25;

/** The median of this many bubbles' letters is read, which removes marks and grain. */
const SAMPLED = 7;

/** The letter lies within this share of the bubble's radius. */
const LETTER_RADIUS = 0.7;

const ALPHABET = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Letters that are read for one another when they stand alone. */
const LOOKALIKES = ['0OQD', '1IL|', '5S', '8B', '2Z', '6G'];

export function isLettered({ rows }: Block, { ink }: Sheet): boolean {
  return median(rows.flat().map((box) => shareIn(ink, widened(box, -0.3 * box[2], -0.3 * box[3])))) > LETTERED;
}

/** Which way the letters change, if that is clear. */
export function lettersRun({ rows, columns }: Block, { gray }: Sheet): 'rows' | 'columns' | undefined {
  const variety = (runs: Box[][]): number =>
    median(
      spread(runs, SAMPLED).flatMap((run) => {
        const patches = run.slice(0, SAMPLED).map((box) => boxBlurred(cutPatch(gray, box)));
        return patches.slice(1).map((patch, index) => {
          const tint = innerDarkness(patch) - innerDarkness(patches[index]);
          return mean(Array.from(INNER_SAMPLES, (at) => Math.abs(patch[at] - patches[index][at] - tint)));
        });
      }),
    );
  const [across, down] = [variety(rows), variety(columns)];
  if (across > MORE_VARIED * down) return 'rows';
  return down > MORE_VARIED * across ? 'columns' : undefined;
}

/** The values of questions that are lettered alike. */
export async function readLetters(questions: readonly Box[][], { gray }: Sheet): Promise<string[]> {
  const sample = spread(questions, SAMPLED);
  const letters: string[] = [];
  for (const option of sample[0].keys()) {
    const letter = typicalLetter(sample.map((boxes) => cutPatch(gray, boxes[option])));
    letters.push(letter ? await readLetter(letter) : '');
  }
  return asSequence(letters);
}

/** Black on white, and without the outline around it. */
function typicalLetter(patches: readonly Patch[]): Raster | undefined {
  const darkness = patches[0].map((_, at) => -median(patches.map((patch) => -patch[at])));
  const middle = Array.from(darkness).filter((_, at) => Math.hypot(...placeOf(at)) < 0.55);
  const [paper, ink] = [quantile(middle, 0.1), Math.max(...middle)];
  const data = Uint8Array.from(darkness, (own, at) =>
    Math.hypot(...placeOf(at)) < LETTER_RADIUS ? 255 * ramp(own, ink, paper) : 255,
  );
  const letter: Raster = { width: PATCH_SIDE, height: PATCH_SIDE, channels: 1, data };
  const strokes = componentBoxes(not(threshold(letter, 128))).filter(
    (box) => box[3] > PATCH_SIDE / 5 && distance(centreOf(box), [PATCH_SIDE / 2, PATCH_SIDE / 2]) < PATCH_SIDE / 6,
  );
  return strokes.length > 0 ? crop(letter, widened(boxAround(strokes), 1)) : undefined;
}

/** Tesseract reads words far better than lone letters, so the letter is shown three times over. */
async function readLetter({ width, height, data }: Raster): Promise<string> {
  const stride = width + 1;
  const word = new Uint8Array(3 * stride * height).fill(255);
  for (let row = 0; row < 3 * height; row++) {
    const from = Math.floor(row / 3) * width;
    word.set(data.subarray(from, from + width), row * stride);
  }
  const line = framed({ width: 3 * stride, height, channels: 1, data: word }, LINE_HEIGHT / height);
  const text = plainText(await readText(line, { layout: 'line' })).replace(/\s/g, '');
  return /^([\p{L}\p{N}|]{1,2})\1\1$/iu.exec(text)?.[1] ?? '';
}

/** The usual values for so many options. */
export function usualValues(count: number): string[] {
  return sequences(count)[0];
}

function sequences(count: number): string[][] {
  const counting = (first: number): string[] => Array.from({ length: count }, (_, index) => String(first + index));
  const spelled = count > ALPHABET.length ? [`_${ALPHABET}`, `${ALPHABET}_`] : [ALPHABET.slice(0, count)];
  const letters = spelled.filter(({ length }) => length === count).map((text) => Array.from(text));
  return count === 10
    ? [counting(0), counting(1).with(9, '0'), counting(1), ...letters]
    : [...letters, counting(1), counting(0)];
}

/** Single letters are often misread, so they are corrected to the sequence that most of them follow. */
export function asSequence(read: readonly string[]): string[] {
  const likeness = (text: string, value: string): number => {
    const letter = text.toUpperCase();
    if (letter === value) return 1;
    return letter !== '' && LOOKALIKES.some((set) => set.includes(letter) && set.includes(value)) ? 0.7 : 0;
  };
  const [best] = sequences(read.length)
    .map((values) => ({ values, fit: mean(values.map((value, index) => likeness(read[index], value))) }))
    .sort((a, b) => b.fit - a.fit);
  const legible = read.filter(Boolean);
  const isOwn = legible.length > read.length / 2 && new Set(legible).size === legible.length && best.fit < 0.4;
  return isOwn ? read.map((text, index) => text || `?${index + 1}`) : best.values;
}
