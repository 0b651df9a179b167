import type { Alphabet } from '#shared/forms/fields';
import { isDoubtful, UNREADABLE, withDoubt, type Reading } from '#shared/forms/reading';
import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import type { Word } from '#shared/text/page-text';
import { erode } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import type { LineOptions, Reader } from '../../ocr/reader';
import type { AlignedPage } from './crop';
import { digitLikelihoods } from './digits';
import { hasFaintWriting } from './text';
import { writingIn, type Writing } from './writing';

/** A line is read in each of these forms. A character that is misread seldom comes out the same in all. */
const VIEWS: ((line: Raster) => Raster)[] = [
  (line) => squeezed(line, 0.75),
  (line) => line,
  (line) => squeezed(erode(line, 1), 0.7),
];

/** The digits model overrules the reader if it gives the reader's digit less than this likelihood, and its own more. */
const OVERRULES = { below: 0.1, above: 0.6 };

/** Its likelihood is raised to this power, so that it takes 0.96 to be trusted. */
const CAUTION = 9;

/** From this likelihood on, its digit is trusted though the reader saw another. */
const CERTAIN = 0.995;

const OWN_CHARACTER: Record<Alphabet, RegExp> = { digits: /\d/, capitals: /\p{L}/u };

interface Opinion {
  characters: string[];
  confidence: number;
}

/** Digits or block capitals, in boxes or on a line. A doubtful reading keeps its value, for a person to confirm. */
export async function readHandwriting(
  reader: Reader,
  page: AlignedPage,
  box: Box,
  { alphabet, languages }: Required<LineOptions>,
): Promise<Reading> {
  const writing = writingIn(page, box);
  const { line, cells, isSuspect } = writing;
  if (!line) return hasFaintWriting(writing.field) || isSuspect ? UNREADABLE : { value: '', confidence: 1 };

  const readings: Word[][] = [];
  for (const view of VIEWS) readings.push(await reader.readLine(view(line), { languages, alphabet }));
  const first = byVote(readings, cells && writing.characters.length);
  const { characters, confidence } = alphabet === 'digits' ? await withDigitsModel(first, writing) : first;
  if (characters.length === 0) return UNREADABLE;

  const fitsCells = cells && characters.length === writing.characters.length;
  const value = fitsCells ? inCells(characters, cells) : spaced(characters, readings, alphabet);
  const reading = { value, confidence };
  if (isSuspect || isDoubtful(reading)) return withDoubt(reading, 'handwriting');
  const free = await reader.readLine(line, { languages });
  if (isOtherwise(cells ? withoutPoints(free) : free, characters, alphabet)) return withDoubt(reading, 'handwriting');
  return alphabet === 'digits' && value.includes(' ') ? withDoubt(reading, 'gap') : reading;
}

/** A number has no spelling to give a slip away, so two readers that err differently must agree, or one be certain. */
async function withDigitsModel({ characters }: Opinion, writing: Writing): Promise<Opinion> {
  const seen: number[][] = [];
  for (const character of writing.characters) seen.push(await digitLikelihoods(character));
  const best = seen.map((likelihoods) => Math.max(...likelihoods));
  const likeliest = seen.map((likelihoods, at) => String(likelihoods.indexOf(best[at])));
  if (characters.length !== seen.length) return { characters: writing.cells ? likeliest : characters, confidence: 0 };
  const support = characters.map((digit, at) => seen[at][Number(digit)]);
  const isOverruled = (at: number): boolean => support[at] < OVERRULES.below && best[at] > OVERRULES.above;
  return {
    characters: characters.map((digit, at) => (isOverruled(at) ? likeliest[at] : digit)),
    confidence: Math.min(...support.map((own, at) => (best[at] >= CERTAIN ? best[at] : own))) ** CAUTION,
  };
}

function squeezed(line: Raster, share: number): Raster {
  return resize(line, { width: Math.ceil(share * line.width), height: line.height });
}

function charactersOf(words: readonly Word[]): string[] {
  return words.flatMap(({ text }) => Array.from(text));
}

/** Place by place, among the readings with a character for each filled box, or else of the commonest length. */
function byVote(readings: readonly Word[][], filled: number | undefined): Opinion {
  const texts = readings.map(charactersOf);
  const lengths = texts.map(({ length }) => length);
  const length = filled !== undefined && lengths.includes(filled) ? filled : commonest(lengths);
  const alike = texts.filter((text) => text.length === length);
  const characters = Array.from({ length }, (_, at) => commonest(alike.map((text) => text[at])));
  const isSteady = length === (filled ?? length) && texts.every((text) => text.join('') === characters.join(''));
  const confidence = mean(readings.map((words) => Math.min(1, ...words.map((word) => word.confidence))));
  return { characters, confidence: isSteady ? confidence : 0 };
}

/** Of equals, the first wins. */
function commonest<Value>(values: readonly Value[]): Value {
  const votes = (value: Value): number => values.filter((other) => other === value).length;
  return values.reduce((best, value) => (votes(value) > votes(best) ? value : best));
}

/** An empty box is a space. */
function inCells(characters: readonly string[], cells: readonly boolean[]): string {
  let next = 0;
  return cells
    .map((isFilled) => (isFilled ? characters[next++] : ' '))
    .join('')
    .trim()
    .replace(/ +/g, ' ');
}

function spaced(characters: readonly string[], readings: readonly Word[][], alphabet: Alphabet): string {
  const same = readings.find((words) => charactersOf(words).join('') === characters.join(''));
  return same && alphabet === 'capitals' ? same.map(({ text }) => text).join(' ') : characters.join('');
}

/** The reader expects prices, and sees points between digits. In boxes, a real one has a box to itself. */
function withoutPoints(words: readonly Word[]): Word[] {
  return words.map((word) => ({ ...word, text: word.text.replaceAll('.', '') }));
}

/** With no alphabet to keep to, the reader shows what was dropped or forced, as in "A123", "12.5" or "FLAT 10". */
function isOtherwise(free: readonly Word[], characters: readonly string[], alphabet: Alphabet): boolean {
  const isForeign = ({ text }: Word): boolean => text.length > 1 && !OWN_CHARACTER[alphabet].test(text);
  return charactersOf(free).length > characters.length || free.some(isForeign);
}
