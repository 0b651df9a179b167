import { boxAround, clamp, ramp } from '../maths/geometry';
import type { PageText, Word } from '../text/page-text';
import { phrasesOf, type Phrase } from '../text/phrases';
import { SURE, type Fact } from './fact';

// Each fact is elected: every value on the page gathers points from its evidence, and the winner's lead says how sure it is.

/** The confidence of a winner that has just too few points or too small a lead. */
const DOUBTFUL = SURE - 0.05;

/** Points beyond the bar at which the confidence is as high as it gets. */
const CONVINCING = 4;

/** A word that was read with less confidence may have a wrong letter or digit. */
export const CLEARLY_READ = 0.85;

/** A phrase, and the page that it is on. */
export interface Passage extends Phrase {
  page: number;
}

/** Where a value is printed. */
export interface Place {
  page: number;
  words: readonly Word[];
}

export interface Candidate {
  value: string;
  points: number;
  place: Place;
  /** Something speaks against being sure of it, however well it does. */
  isSuspect?: boolean;
}

/** The points that a winner needs to be given at all, and the points and the lead that it needs to be sure. */
export interface Bar {
  least: number;
  sure: number;
  lead: number;
}

export function passagesOf(pages: readonly PageText[]): Passage[][] {
  return pages.map((text, page) => phrasesOf(text).map((phrase) => ({ ...phrase, page })));
}

/** The words that hold this stretch of a passage's text. */
export function placeOf({ page, words, text }: Passage, index: number, length: number): Place {
  let end = 0;
  const within = words.filter((word) => {
    const start = text.indexOf(word.text, end);
    end = start + word.text.length;
    return start < index + length && end > index;
  });
  return { page, words: within };
}

export function legibility({ words }: Place): number {
  return Math.min(...words.map(({ confidence }) => confidence));
}

/** Of equals, the first wins. Values that `agree` are no rivals. */
export function elect(
  candidates: readonly Candidate[],
  bar: Bar,
  agree = (one: string, other: string): boolean => one === other,
): Fact | null {
  const ranked = candidates.filter(({ points }) => points >= bar.least).sort((a, b) => b.points - a.points);
  if (ranked.length === 0) return null;
  const [{ value, points, place, isSuspect }] = ranked;
  const rival = ranked.find((other) => !agree(value, other.value));
  const spare = Math.min(points - bar.sure, rival ? points - rival.points - bar.lead : Infinity);
  const confidence =
    spare >= 0 && !isSuspect
      ? SURE + 0.05 + 0.24 * ramp(spare, 0, CONVINCING)
      : clamp(DOUBTFUL + spare / 10, 0.2, DOUBTFUL);
  const box = boxAround(place.words.map((word) => word.box));
  return { value, confidence: Math.round(100 * confidence) / 100, page: place.page, box };
}

/** In the order in which the keys first come. */
export function groupsOf<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

export function bestBy<Item>(items: readonly Item[], score: (item: Item) => number): Item {
  return items.reduce((best, next) => (score(next) > score(best) ? next : best));
}
