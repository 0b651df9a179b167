import type { Point, Size } from '#shared/geometry';
import { lineText, needsSpace, type TextLine } from '#shared/text';
import { GLYPH } from './glyphless-font';

/** Characters, from left to right, that fill this many points. */
interface Run {
  characters: string[];
  width: number;
}

/** A line set in points, with y upwards. Its runs follow each other without gaps. */
export interface SetLine {
  origin: Point;
  /** A unit vector along the baseline. */
  direction: Point;
  size: number;
  runs: Run[];
}

/** A word's box, in points. */
interface Placed extends Size {
  text: string;
  centre: Point;
}

const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]/u;

/** A line that climbs less than this share of its height is set level, which readers join up more surely. */
const LEVEL_CLIMB = 0.25;

/** In ems: what a space, or a character, takes up where the boxes leave it no room. */
const LEAST_WIDTH = 0.12;

/** Points. */
const LEAST_SIZE = 1;

export function layOutLine(line: TextLine, page: Size): SetLine {
  const words = line.words.map(({ text, box: [x, y, width, height] }): Placed => ({
    text,
    centre: [(x + width / 2) * page.width, (1 - y - height / 2) * page.height],
    width: width * page.width,
    height: height * page.height,
  }));
  const isMixed = RIGHT_TO_LEFT.test(lineText(line));
  // Readers take right-to-left text as it is seen, from the left, and put it into reading order themselves.
  if (isMixed) words.sort((a, b) => a.centre[0] - b.centre[0]);

  const [cos, sin] = lineDirection(words);
  const along = ([x, y]: Point): number => x * cos + y * sin;
  const across = ([x, y]: Point): number => y * cos - x * sin;
  const [length, thickness] =
    Math.abs(cos) >= Math.abs(sin) ? (['width', 'height'] as const) : (['height', 'width'] as const);
  const size = Math.max(LEAST_SIZE, median(words.map((word) => word[thickness])));
  const start = (word: Placed): number => along(word.centre) - word[length] / 2;
  const base = median(words.map(({ centre }) => across(centre))) - (0.5 - GLYPH.descent) * size;

  const runs: Run[] = [];
  let pen = start(words[0]);
  const fill = (characters: string[], until: number): void => {
    const width = Math.max(until - pen, LEAST_WIDTH * size * characters.length);
    runs.push({ characters, width });
    pen += width;
  };
  for (const [index, word] of words.entries()) {
    const next = words.at(index + 1);
    // A reader would see a space in any gap, so a word with none after it reaches to the next.
    const joins = next && !needsSpace(word.text, next.text);
    fill(inVisualOrder(word.text), joins ? start(next) : start(word) + word[length]);
    if (next && !joins) fill([' '], start(next));
  }
  const first = start(words[0]);
  return { origin: [first * cos - base * sin, first * sin + base * cos], direction: [cos, sin], size, runs };
}

function lineDirection(words: readonly Placed[]): Point {
  const [first, last] = [words[0], words[words.length - 1]];
  const [dx, dy] = [last.centre[0] - first.centre[0], last.centre[1] - first.centre[1]];
  if (Math.abs(dy) <= LEVEL_CLIMB * first.height) return [dx < 0 ? -1 : 1, 0];
  if (Math.abs(dx) <= LEVEL_CLIMB * first.width && Math.abs(dy) > first.height / 2) return [0, Math.sign(dy)];
  return [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
}

/** Numbers and Latin letters inside a right-to-left word still run from the left. */
function inVisualOrder(word: string): string[] {
  if (!RIGHT_TO_LEFT.test(word)) return Array.from(word);
  const pieces = word.match(/[\p{N}\p{sc=Latin}]+(?:[.,:/]\p{N}+)*|./gu) ?? [];
  return pieces.reverse().flatMap((piece) => Array.from(piece));
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
