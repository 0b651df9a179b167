import type { Recipe } from '#shared/recipe';
import type { Original } from '../codecs';
import type { Source } from '../workspace';

/** All that reading or exporting a page starts from. */
export interface Page {
  original: Original;
  source: Source;
  recipe: Recipe;
}
