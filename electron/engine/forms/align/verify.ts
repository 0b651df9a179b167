import { distance } from '#shared/geometry';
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

/** The share of the template's print that the page shows in its place. Ink that the page adds costs nothing. */
export function measureAgreement(anchors: readonly Anchor[], ink: InkMap, place: Placing): number {
  const ranked = anchors
    .map((anchor) => ({ ...anchor, score: search(anchor, ink, place, [1, 1]).score }))
    .sort((a, b) => b.score - a.score);
  let [found, total] = [0, 0];
  for (const { at, holds, score } of ranked) {
    const neighbours = ranked.filter((other) => distance(other.at, at) < NEIGHBOURHOOD);
    const bar = Math.max(SAME_PRINT, OF_THE_BEST * neighbours[Math.floor(neighbours.length / 4)].score);
    const weight = holds.includes(false) ? RULE_WEIGHT : 1;
    total += weight;
    if (score > bar) found += weight;
  }
  return total > 0 ? found / total : 0;
}
