import { bounds, centreOf, contains, overlaps, type Box, type Quad } from '../maths/geometry';
import type { TypedWord } from '../page/recipe';
import { allWords, replaceWords, type PageText, type Word } from './page-text';

/** Those that no redaction comes near. What was typed repeats what is on the paper, so it is erased with it. */
export function uncoveredWords(typed: readonly TypedWord[], redactions: readonly Quad[]): TypedWord[] {
  return typed.filter(({ place }) => !redactions.some((quad) => overlaps(bounds(place), bounds(quad))));
}

/** The text as it was read. */
export function withoutTyping(text: PageText): PageText {
  return replaceWords(text, (word) => word.typedOver ?? [word]);
}

/** Puts what was typed in place of the words in the box. If a new reading has none there, it gets a line of its own. */
export function typeOver(text: PageText, box: Box, typed: string): PageText {
  const under = allWords(text).filter((word) => isSamePlace(word.box, box));
  const words = spreadOver(
    box,
    typed,
    under.flatMap((word) => word.typedOver ?? word),
  );
  if (under.length > 0)
    return replaceWords(text, (word) => (word === under[0] ? words : under.includes(word) ? [] : [word]));
  const next = text.lines.findIndex((line) => line.words[0].box[1] > box[1]);
  return { ...text, lines: text.lines.toSpliced(next < 0 ? text.lines.length : next, 0, { words }) };
}

export function isSamePlace(a: Box, b: Box): boolean {
  return contains(a, centreOf(b)) || contains(b, centreOf(a));
}

/** Each word takes its share of the box. The first remembers what was read. */
function spreadOver([x, y, width, height]: Box, typed: string, read: Word[]): Word[] {
  return Array.from(typed.matchAll(/\S+/g), ({ 0: text, index }, at) => ({
    text,
    confidence: 1,
    box: [x + (width * index) / typed.length, y, (width * text.length) / typed.length, height],
    typedOver: at === 0 ? read : [],
  }));
}
