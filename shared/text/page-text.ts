import type { Box } from '../maths/geometry';
import { unspaced } from './writing-systems';

export interface Word {
  text: string;
  /** From 0 to 1. A PDF's own text has 1. */
  confidence: number;
  /** In shares of the rendered page's width and height, from 0 to 1. */
  box: Box;
  /** Only if a person typed it: the words that were read in its place. */
  typedOver?: Word[];
}

export interface TextLine {
  /** In reading order, and never none. */
  words: Word[];
  startsParagraph?: boolean;
  /** Only if it lies on its side: the way in which it is read. */
  runs?: 'up' | 'down';
}

/** A page's lines, in reading order. */
export interface PageText {
  lines: TextLine[];
  /** Tesseract's code, if there are enough words to tell. */
  language?: string;
  /** The print is in a language that could not be used, so these words may be wrong. `code` is the best guess. */
  otherLanguage?: { code?: string };
  /** The page's file holds text of its own, which was set aside. */
  replacesOwn?: boolean;
}

/** A word with less confidence is worth a look. */
const DOUBTFUL = 0.75;

export function isDoubtful({ text, confidence }: Word): boolean {
  return confidence < DOUBTFUL && /[\p{L}\p{N}]/u.test(text);
}

/** With the full-width punctuation. */
const UNSPACED = String.raw`[${unspaced('scx')}\uff01-\uff60]`;
const [ENDS_UNSPACED, STARTS_UNSPACED] = [new RegExp(`${UNSPACED}$`, 'u'), new RegExp(`^${UNSPACED}`, 'u')];

export function needsSpace(before: string, after: string): boolean {
  return !(ENDS_UNSPACED.test(before) && STARTS_UNSPACED.test(after));
}

export function lineText({ words }: TextLine): string {
  return words.map(({ text }, at) => (at > 0 && needsSpace(words[at - 1].text, text) ? ` ${text}` : text)).join('');
}

/** One line of the page to a line, and an empty one between paragraphs. */
export function plainText({ lines }: PageText): string {
  return lines.map((line, at) => (at > 0 && line.startsParagraph ? '\n' : '') + lineText(line)).join('\n');
}

export function allWords({ lines }: PageText): Word[] {
  return lines.flatMap(({ words }) => words);
}

export function keepWords(text: PageText, keep: (word: Word) => boolean): PageText {
  return replaceWords(text, (word) => (keep(word) ? [word] : []));
}

export function replaceWords(text: PageText, replace: (word: Word) => readonly Word[]): PageText {
  const lines = text.lines.map((line) => ({ ...line, words: line.words.flatMap(replace) }));
  return { ...text, lines: lines.filter(({ words }) => words.length > 0) };
}
