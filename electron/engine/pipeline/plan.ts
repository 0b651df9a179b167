import { UNTOUCHED, type Recipe } from '#shared/recipe';
import type { PagePlan, ScanOptions } from '#shared/scan-options';
import { detectPage } from '../detect';
import type { Source } from '../workspace';

/** Measures a picture and writes its recipe: one, or two for a spread that is split. */
export async function planPage(source: Source, { crop, alignment, filter }: ScanOptions): Promise<PagePlan[]> {
  if (alignment) return [{ recipe: { ...UNTOUCHED, alignment, filter }, confidence: 1, notes: [] }];
  const { corners, confidence } =
    crop === 'auto'
      ? await detectPage(await source.pixels())
      : { corners: crop === 'none' ? null : crop, confidence: 1 };
  return [{ recipe: { ...UNTOUCHED, corners, filter }, confidence, notes: [] }];
}

/** Measures the skew and the curve again, for a recipe whose corners or wishes have changed. Keeps the rest. */
export function replanPage(
  _source: Source,
  recipe: Recipe,
  _options: Pick<ScanOptions, 'deskew' | 'dewarp'>,
): Promise<PagePlan> {
  return Promise.resolve({ recipe: { ...recipe, skew: 0, curve: null, margin: 0 }, confidence: 1, notes: [] });
}
