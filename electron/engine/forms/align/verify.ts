import { distance, type Point } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import type { Anchor } from './anchors';
import { search, type Placing } from './correlate';
import type { InkMap } from './ink';

/** The correlation that the same print keeps through blur, and that other print seldom reaches. */
const SAME_PRINT = 0.5;

/**
 * Where the page is sharp, the bar rises to this share of what the best quarter of the neighbours score. The same words
 * in another typeface pass for a blurred copy, but not beside print that matches exactly: blur spares nothing near it.
 */
const OF_THE_BEST = 0.82;

/** Pixels. A few lines of text each way. */
const NEIGHBOURHOOD = 110;

/** A stretch of rule looks the same on every form, so it counts for little beside a word. */
const RULE_WEIGHT = 0.1;

/** Print that is missed under a filled-in bubble says next to nothing against the page. */
const BLOTTED_WEIGHT = 0.1;

/** Fewer blotted anchors than this may be the bold letters of a heading, which do tell one form from another. */
const FEWEST_BLOTTED = 12;

/** A page's print, flattened. */
export interface FlatPage {
  ink: InkMap;
  isBlotted: (at: Point) => boolean;
}

/** How an anchor fares in its place on a page. */
export interface Checked {
  anchor: Anchor;
  score: number;
  /** What the best quarter of the anchors around it score. */
  attainable: number;
  /** On the page, or on a template that is a filled copy. */
  isBlotted: boolean;
}

export function checkAnchors(anchors: readonly Anchor[], page: FlatPage, place: Placing): Checked[] {
  const ranked = anchors
    .map((anchor) => ({ anchor, score: search(anchor, page.ink, place, [1, 1]).score }))
    .sort((a, b) => b.score - a.score);
  return ranked.map(({ anchor, score }) => {
    const neighbours = ranked.filter((other) => distance(other.anchor.at, anchor.at) < NEIGHBOURHOOD);
    const attainable = neighbours[Math.floor(neighbours.length / 4)].score;
    return { anchor, score, attainable, isBlotted: anchor.isBlotted || page.isBlotted(place(anchor.at)) };
  });
}

/** The share of the template's print that the page shows in its place. Ink that the page adds costs nothing. */
export function measureAgreement(checked: readonly Checked[]): number {
  const isFilledIn = checked.filter(({ isBlotted }) => isBlotted).length >= FEWEST_BLOTTED;
  const weightOf = (one: Checked): number =>
    (one.anchor.holds.includes(false) ? RULE_WEIGHT : 1) *
    (isFilledIn && one.isBlotted && !isFound(one) ? BLOTTED_WEIGHT : 1);
  const total = sum(checked.map(weightOf));
  return total > 0 ? sum(checked.filter(isFound).map(weightOf)) / total : 0;
}

function isFound({ score, attainable }: Checked): boolean {
  return score > Math.max(SAME_PRINT, OF_THE_BEST * attainable);
}
