import type { Point, Size } from '#shared/geometry';
import { lineText, needsSpace, type TextLine } from '#shared/text';
import { GLYPH } from './glyphless-font';

/** Characters that fill a stretch of the line, in points from its origin. */
interface Run {
  characters: string[];
  start: number;
  width: number;
}

/** A line set in points, with y upwards. */
export interface SetLine {
  origin: Point;
  /** A unit vector along the baseline. */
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
  const asSeen = RIGHT_TO_LEFT.test(lineText(line)) ? words.toSorted((a, b) => a.centre[0] - b.centre[0]) : words;
  const [cos, sin] = lineDirection(asSeen);
  const isLying = Math.abs(cos) >= Math.abs(sin);
  const size = Math.max(LEAST_SIZE, median(words.map(({ width, height }) => (isLying ? height : width))));
  const base = median(words.map(({ centre: [x, y] }) => y * cos - x * sin)) - (0.5 - GLYPH.descent) * size;
  const runs = asSeen.map(({ text, centre: [x, y], width, height }): Run => {
    const length = isLying ? width : height;
    return { characters: Array.from(text), start: x * cos + y * sin - length / 2, width: length };
  });
  const { spaces, fitted } = closeGaps(runs, LEAST_WIDTH * size);

  const places = words.map((word) => asSeen.indexOf(word));
  const inReadingOrder = places.flatMap((place, index) => {
    const side = (places.at(index + 1) ?? place) < place ? place - 1 : place;
    const space = index + 1 < places.length ? spaces.at(side) : undefined;
    return [...directed(fitted[place]), ...(space ? [space] : [])];
  });
  return { origin: [-base * sin, base * cos], direction: [cos, sin], size, runs: inReadingOrder };
}

function lineDirection(words: readonly Placed[]): Point {
  const [first, last] = [words[0], words[words.length - 1]];
  const [dx, dy] = [last.centre[0] - first.centre[0], last.centre[1] - first.centre[1]];
  if (Math.abs(dy) <= LEVEL_CLIMB * first.height) return [dx < 0 ? -1 : 1, 0];
  if (Math.abs(dx) <= LEVEL_CLIMB * first.width && Math.abs(dy) > first.height / 2) return [0, Math.sign(dy)];
  return [dx / Math.hypot(dx, dy), dy / Math.hypot(dx, dy)];
}

/** Readers guess at any gap. So a real space fills it, or else the word reaches to the next. Space n follows word n. */
function closeGaps(words: readonly Run[], leastWidth: number): { fitted: Run[]; spaces: (Run | undefined)[] } {
  let pen = words[0].start;
  const fill = (characters: string[], until: number): Run => {
    const run = { characters, start: pen, width: Math.max(until - pen, leastWidth * characters.length) };
    pen += run.width;
    return run;
  };
  const pairs = words.map(({ characters, start, width }, index): [Run, Run?] => {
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
    return { characters, start: (end -= width), width };
  });
}

function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}
