import type { Filter, Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import type { InkMap } from '../ink/map';
import { cutStrips } from '../ink/strips';
import type { Source } from '../workspace';
import { hiddenInk } from './hidden-ink';
import { illegibility } from './legibility';
import { lostInk, type Losses } from './lost-ink';

/** What `auto` falls back on, in order, and for what loss. Short of words, a flag is better than no cleaning at all. */
const GENTLER: readonly [Filter, keyof Losses][] = [
  ['color', 'marks'],
  ['original', 'words'],
];

/** Every reason to think that a page does not show all that is on its paper, but for its outline. */
export async function reviewPage(source: Source, recipe: Recipe, map: InkMap): Promise<Doubt[]> {
  return [...(await lostInk(source, recipe, map)).marks, ...(await photoDoubts(source, map))];
}

/**
 * As `reviewPage`, for a new page. Where `auto` would lose a mark, it takes a gentler filter.
 * A filter that was chosen by name stays, and the page is flagged.
 */
export async function audit(source: Source, recipe: Recipe, map: InkMap): Promise<{ recipe: Recipe; review: Doubt[] }> {
  let [kept, lost] = [recipe, await lostInk(source, recipe, map)];
  for (const [filter, what] of recipe.filter === 'auto' ? GENTLER : []) {
    if (lost[what].length === 0) break;
    kept = { ...recipe, filter };
    lost = await lostInk(source, kept, map);
  }
  return { recipe: kept, review: [...lost.marks, ...(await photoDoubts(source, map))] };
}

async function photoDoubts(source: Source, map: InkMap): Promise<Doubt[]> {
  const strips = cutStrips(await source.pixels(), map);
  return [...(await hiddenInk(map, source.info)), ...illegibility(strips, source.info), ...(await source.doubts())];
}
