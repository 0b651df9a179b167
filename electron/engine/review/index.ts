import type { Filter, Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import type { InkMap } from '../ink/map';
import { cutStrips } from '../ink/strips';
import type { Source } from '../workspace';
import { hiddenInk } from './hidden-ink';
import { illegibility } from './legibility';
import { lostInk } from './lost-ink';

/** What `auto` falls back on, in order. A filter that was chosen by name stays, and the page is flagged. */
const GENTLER: readonly Filter[] = ['color', 'original'];

/** Every reason to think that a page does not show all that is on its paper, but for its outline. */
export async function reviewPage(source: Source, recipe: Recipe, map: InkMap): Promise<Doubt[]> {
  return [...(await lostInk(source, recipe, map)), ...(await photoDoubts(source, map))];
}

/** As `reviewPage`, for a new page: where cleaning would lose ink, it takes a gentler recipe instead. */
export async function audit(source: Source, recipe: Recipe, map: InkMap): Promise<{ recipe: Recipe; review: Doubt[] }> {
  let [kept, lost] = [recipe, await lostInk(source, recipe, map)];
  for (const filter of recipe.filter === 'auto' ? GENTLER : []) {
    if (lost.length === 0) break;
    kept = { ...recipe, filter };
    lost = await lostInk(source, kept, map);
  }
  return { recipe: kept, review: [...lost, ...(await photoDoubts(source, map))] };
}

async function photoDoubts(source: Source, map: InkMap): Promise<Doubt[]> {
  const strips = cutStrips(await source.pixels(), map);
  return [...hiddenInk(map, source.info), ...illegibility(strips, source.info), ...(await source.doubts())];
}
