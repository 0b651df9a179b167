import type { Recipe } from '#shared/page/recipe';
import type { Original } from '../codecs';
import type { Source } from '../workspace';

/** All that reading or exporting a page starts from. */
export interface OpenPage {
  original: Original;
  source: Source;
  recipe: Recipe;
}
