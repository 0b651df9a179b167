import { boxAround, type Box } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import { allWords, type PageText, type Word } from '#shared/text/page-text';

/** Two boxes are the same word if they overlap by these shares of the smaller width and the smaller height. */
const OVERLAP = { across: 0.3, down: 0.5 };

/** The shorter of two readings has left nothing out if it spans these shares of their common box. */
const COMPLETE = { across: 0.8, down: 0.45 };

/** From this confidence, a small or short word is trusted not to be a speck. */
const CLEAR = 0.75;

/** Two readings of the same stretch of text. */
interface ReadingPair {
  old: Word[];
  fresh: Word[];
}

/** Merges a second reading of one line into the text. Where the two differ, the more confident one wins. */
export function mergeReading(text: PageText, line: readonly Word[]): PageText {
  const groups = pairUp(allWords(text), line);
  const firstKnown = groups.find(({ old }) => old.length > 0);
  if (!firstKnown) return line.length > 0 ? { lines: [...text.lines, { words: [...line] }] } : text;

  // A word that was missed goes in beside its neighbour.
  const replacements = new Map<Word, Word[]>();
  let anchor = firstKnown.old[0];
  for (const group of groups) {
    anchor = group.old.at(0) ?? anchor;
    for (const word of group.old.slice(1)) replacements.set(word, []);
    replacements.set(anchor, [...(replacements.get(anchor) ?? []), ...betterReading(group)]);
  }
  const lines = text.lines.map((old) => ({
    ...old,
    words: old.words.flatMap((word) => replacements.get(word) ?? word),
  }));
  return { lines: lines.filter(({ words }) => words.length > 0) };
}

/** The mean confidence, weighted by the words' lengths. */
export function confidenceOf(words: readonly Word[]): number {
  return sum(words.map(({ text, confidence }) => text.length * confidence)) / sum(words.map(({ text }) => text.length));
}

/** In the line's order. Words that run together in one reading and apart in the other are one group. */
export function pairUp(known: readonly Word[], line: readonly Word[]): ReadingPair[] {
  const groups: ReadingPair[] = [];
  for (const word of line) {
    const old = known.filter((other) => overlap(other.box, word.box) && !isSmallWord(other, word));
    const first = groups.findIndex((group) => group.old.some((other) => old.includes(other)));
    const joined = [...(first < 0 ? [] : groups.splice(first)), { old, fresh: [word] }];
    groups.push({ old: [...new Set(joined.flatMap((one) => one.old))], fresh: joined.flatMap((one) => one.fresh) });
  }
  return groups;
}

/** The box of a large word may take in a small one that stands close to it. */
function isSmallWord({ confidence, box }: Word, beside: Word): boolean {
  return confidence >= CLEAR && box[3] < COMPLETE.down * beside.box[3];
}

function betterReading({ old, fresh }: ReadingPair): Word[] {
  if (old.length === 0) return fresh.filter(({ text, confidence }) => text.length > 2 || confidence >= CLEAR);
  if (textOf(old) === textOf(fresh)) return confirmed(old, fresh);
  if (lacksPoint(fresh, old)) return old;
  if (lacksPoint(old, fresh)) return fresh;
  const [, , width, height] = boxOfWords([...old, ...fresh]);
  const score = (words: readonly Word[], rival: readonly Word[]): number => {
    if (characterCount(words) > characterCount(rival)) return confidenceOf(words);
    const [, , across, down] = boxOfWords(words);
    return confidenceOf(words) * Math.min(1, across / width / COMPLETE.across, down / height / COMPLETE.down);
  };
  return score(fresh, old) > score(old, fresh) ? fresh : old;
}

/** Two readings that agree are wrong only if both are. The fresh one's boxes follow the line more closely. */
export function confirmed(old: readonly Word[], fresh: readonly Word[]): Word[] {
  return fresh.map((word, at) => ({ ...word, confidence: 1 - (1 - word.confidence) * (1 - old[at].confidence) }));
}

function characterCount(words: readonly Word[]): number {
  return textOf(words).match(/[\p{L}\p{N}]/gu)?.length ?? 0;
}

function textOf(words: readonly Word[]): string {
  return words.map(({ text }) => text).join(' ');
}

/** Tesseract misses a decimal point far more often than it invents one, and its confidence does not show it. */
function lacksPoint(words: readonly Word[], rival: readonly Word[]): boolean {
  const [own, other] = [words, rival].map((some) => some.map(({ text }) => text).join(''));
  return own !== other && own === other.replace(/(?<=\d)[.,](?=\d)/g, '');
}

function boxOfWords(words: readonly Word[]): Box {
  return boxAround(words.map(({ box }) => box));
}

function overlap(a: Box, b: Box): boolean {
  const shared = (axis: number): number =>
    (Math.min(a[axis] + a[axis + 2], b[axis] + b[axis + 2]) - Math.max(a[axis], b[axis])) /
    Math.min(a[axis + 2], b[axis + 2]);
  return shared(0) > OVERLAP.across && shared(1) > OVERLAP.down;
}
