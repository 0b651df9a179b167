import type { Point, Size } from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';
import { lineText, needsSpace, type TextLine } from '#shared/text/page-text';
import { RIGHT_TO_LEFT } from '#shared/text/writing-systems';
import { GLYPH } from './glyphless-font';

/** Characters that fill a stretch of the line. In points from the page's corner, along the line and across it. */
interface Run {
  characters: string[];
  start: number;
  baseline: number;
  width: number;
}

/** A line set in points, with y upwards. */
export interface SetLine {
  /** A unit vector along one of the page's sides. */
  direction: Point;
  size: number;
  /** In reading order, with the spaces. */
  runs: Run[];
}

/** A word's box, in points. */
interface Placed extends Size {
  text: string;
  centre: Point;
}

/** In ems: how far a word may lie off the baseline of the one before, and still be set on it. */
const LEVEL_TOLERANCE = 0.15;

/** In ems: what a space, or a character, takes up where the boxes leave it no room. */
const LEAST_WIDTH = 0.12;

/** In points. */
const LEAST_SIZE = 1;

export function layOutLine(line: TextLine, page: Size): SetLine {
  const words = line.words.map(({ text, box: [x, y, width, height] }): Placed => ({
    text,
    centre: [(x + width / 2) * page.width, (1 - y - height / 2) * page.height],
    width: width * page.width,
    height: height * page.height,
  }));
  const asSeen =
    !line.runs && RIGHT_TO_LEFT.test(lineText(line)) ? words.toSorted((a, b) => a.centre[0] - b.centre[0]) : words;
  const [cos, sin] = line.runs ? [0, line.runs === 'up' ? 1 : -1] : lineDirection(asSeen);
  const isLying = Math.abs(cos) >= Math.abs(sin);
  const size = Math.max(LEAST_SIZE, median(words.map(({ width, height }) => (isLying ? height : width))));
  let baseline = Infinity;
  const runs = asSeen.map(({ text, centre: [x, y], width, height }): Run => {
    const [length, own] = [isLying ? width : height, y * cos - x * sin - (0.5 - GLYPH.descent) * size];
    if (Math.abs(own - baseline) > LEVEL_TOLERANCE * size) baseline = own;
    return { characters: Array.from(text), start: x * cos + y * sin - length / 2, baseline, width: length };
  });
  const { spaces, fitted } = closeGaps(runs, LEAST_WIDTH * size);

  const places = words.map((word) => asSeen.indexOf(word));
  const inReadingOrder = places.flatMap((place, index) => {
    const side = (places.at(index + 1) ?? place) < place ? place - 1 : place;
    const space = index + 1 < places.length ? spaces.at(side) : undefined;
    return [...directed(fitted[place]), ...(space ? [space] : [])];
  });
  return { direction: [cos, sin], size, runs: inReadingOrder };
}

/** Poppler breaks a sloping word into pieces, so a sloping or curved line is set as a stair of level words. */
function lineDirection(words: readonly Placed[]): Point {
  const [first, last] = [words[0].centre, words[words.length - 1].centre];
  const [dx, dy] = [last[0] - first[0], last[1] - first[1]];
  return Math.abs(dx) >= Math.abs(dy) ? [dx < 0 ? -1 : 1, 0] : [0, Math.sign(dy)];
}

/** Readers guess at any gap. So a real space fills it, or else the word reaches to the next. Space n follows word n. */
function closeGaps(words: readonly Run[], leastWidth: number): { fitted: Run[]; spaces: (Run | undefined)[] } {
  let pen = words[0].start;
  const pairs = words.map(({ characters, start, baseline, width }, index): [Run, Run?] => {
    const fill = (filling: string[], until: number): Run => {
      const run = {
        characters: filling,
        start: pen,
        baseline,
        width: Math.max(until - pen, leastWidth * filling.length),
      };
      pen += run.width;
      return run;
    };
    const next = words.at(index + 1);
    if (!next) return [fill(characters, start + width)];
    if (!needsSpace(characters.join(''), next.characters.join(''))) return [fill(characters, next.start)];
    return [fill(characters, start + width), fill([' '], next.start)];
  });
  return { fitted: pairs.map(([word]) => word), spaces: pairs.map(([, space]) => space) };
}

/**
 * Some readers go by the order in the file and others by position, so a right-to-left word is written in reading order,
 * with each letter placed by itself. Numbers and Latin letters inside it still run from the left.
 */
function directed(word: Run): Run[] {
  const text = word.characters.join('');
  if (!RIGHT_TO_LEFT.test(text)) return [word];
  let end = word.start + word.width;
  return Array.from(text.matchAll(/[\p{N}\p{sc=Latin}]+(?:[.,:/]\p{N}+)*|./gu), ([piece]) => {
    const characters = Array.from(piece);
    const width = (word.width * characters.length) / word.characters.length;
    return { characters, start: (end -= width), baseline: word.baseline, width };
  });
}
