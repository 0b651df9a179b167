import { distance, type Point } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import type { Anchor } from './anchors';
import { search, type PointMap } from './correlate';
import type { InkMap } from './ink';

/** The same ink keeps this correlation through blur, and different ink seldom reaches it. */
const MIN_SCORE = 0.5;

/**
 * Where the page is sharp, the threshold rises to this share of the neighbours' upper quartile. The same words in
 * another typeface score like a blurred copy, but real blur would lower the neighbours' scores too.
 */
const OF_ATTAINABLE = 0.82;

/** The radius of an anchor's neighbourhood in pixels, which is a few lines of text. */
const NEIGHBOURHOOD = 110;

/** A stretch of rule looks the same on every form, so it counts for little beside a word. */
const RULE_WEIGHT = 0.1;

/** An anchor that is missed under a filled-in bubble hardly counts against the page. */
const SOLID_INK_WEIGHT = 0.1;

/** Fewer anchors on solid ink than this may be the bold letters of a heading, which do tell forms apart. */
const MIN_ON_SOLID_INK = 12;

/** A scan, rectified to the sheet. */
export interface FlatPage {
  ink: InkMap;
  isOnSolidInk: (at: Point) => boolean;
}

/** An anchor's score at its fitted position. */
export interface ScoredAnchor {
  anchor: Anchor;
  score: number;
  /** The upper quartile of its neighbours' scores. */
  attainable: number;
  /** Whether it overlaps solid ink, on the page or on a filled template. */
  isOnSolidInk: boolean;
}

export function scoreAnchors(anchors: readonly Anchor[], page: FlatPage, place: PointMap): ScoredAnchor[] {
  const ranked = anchors
    .map((anchor) => ({ anchor, score: search(anchor, page.ink, place, [1, 1]).score }))
    .sort((a, b) => b.score - a.score);
  return ranked.map(({ anchor, score }) => {
    const neighbours = ranked.filter((other) => distance(other.anchor.at, anchor.at) < NEIGHBOURHOOD);
    const attainable = neighbours[Math.floor(neighbours.length / 4)].score;
    return { anchor, score, attainable, isOnSolidInk: anchor.isBlotted || page.isOnSolidInk(place(anchor.at)) };
  });
}

/** The weighted share of the anchors that are found in place. Ink that the page adds costs nothing. */
export function measureAgreement(scored: readonly ScoredAnchor[]): number {
  const isFilledIn = scored.filter(({ isOnSolidInk }) => isOnSolidInk).length >= MIN_ON_SOLID_INK;
  const weightOf = (one: ScoredAnchor): number =>
    (one.anchor.holds.includes(false) ? RULE_WEIGHT : 1) *
    (isFilledIn && one.isOnSolidInk && !isFound(one) ? SOLID_INK_WEIGHT : 1);
  const total = sum(scored.map(weightOf));
  return total > 0 ? sum(scored.filter(isFound).map(weightOf)) / total : 0;
}

function isFound({ score, attainable }: ScoredAnchor): boolean {
  return score > Math.max(MIN_SCORE, OF_ATTAINABLE * attainable);
}
