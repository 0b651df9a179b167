import type { Box } from './geometry';
import { mean } from './statistics';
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

/** A title is looked for in this share of the page, from the top. */
const TITLE_ZONE = 0.45;

/** A line read with less confidence than this is more likely a logo than a heading. */
const TITLE_CONFIDENCE = 0.7;

/** How much taller than an earlier line a later one must be to be the heading instead. */
const TITLE_ADVANTAGE = 1.2;

/** Characters. */
const LONGEST_TITLE = 60;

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

/** The largest clearly read line near the top of the page, or null if there is none. */
export function suggestTitle({ lines }: PageText): string | null {
  const height = ({ words }: TextLine): number => mean(words.map(({ box }) => box[3]));
  const candidates = lines
    .filter((line) => line.words[0].box[1] < TITLE_ZONE && /\p{L}{3}|\p{scx=Han}{2}/u.test(lineText(line)))
    .filter(({ words }) => mean(words.map(({ confidence }) => confidence)) >= TITLE_CONFIDENCE);
  if (candidates.length === 0) return null;
  const heading = candidates.reduce((best, line) => (height(line) > TITLE_ADVANTAGE * height(best) ? line : best));
  const characters = Array.from(lineText(heading));
  const shortened = characters.slice(0, LONGEST_TITLE).join('');
  const whole = characters.length > LONGEST_TITLE ? shortened.replace(/ \S*$/, '') : shortened;
  return whole.replace(/^[^\p{L}\p{N}\p{Ps}\p{Pi}"]+|[\s,;:|_-]+$/gu, '');
}
