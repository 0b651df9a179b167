import type { Box } from '../maths/geometry';
import { unspaced } from './writing-systems';

export interface Word {
  text: string;
  /** From 0 to 1. A PDF's own text has 1. */
  confidence: number;
  /** In shares of the rendered page's width and height, from 0 to 1. */
  box: Box;
}

export interface TextLine {
  /** In reading order, and never none. */
  words: Word[];
  startsParagraph?: boolean;
}

/** A page's lines, in reading order. */
export interface PageText {
  lines: TextLine[];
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

export function keepWords({ lines }: PageText, keep: (word: Word) => boolean): PageText {
  const kept = lines.map((line) => ({ ...line, words: line.words.filter(keep) }));
  return { lines: kept.filter(({ words }) => words.length > 0) };
}
