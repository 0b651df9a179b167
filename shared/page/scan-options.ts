import type { Alignment } from '../forms/alignment';
import type { Quad } from '../maths/geometry';
import type { DetectMode } from './detection';
import { UNTOUCHED, type Filter, type Recipe } from './recipe';
import type { Doubt } from './review';

/** What to do to a new page. Planning measures the picture and turns these wishes into a recipe. */
export interface ScanOptions {
  /** Find the page, keep the whole frame, or use these corners. */
  crop: 'auto' | 'none' | Quad;
  /** Takes the place of cropping and of the geometry steps. */
  alignment?: Alignment;
  /** How the page is found. With `opencv`, OpenCV also warps it. */
  mode: DetectMode;
  filter: Filter;
  deskew: boolean;
  orient: boolean;
  dewarp: boolean;
  split: boolean;
  /** Find out which pages are blank, for the caller to leave out. */
  dropBlank?: boolean;
  /** Fill in fingers that hold the sheet. On unless this is false. */
  fingers?: boolean;
  /**
   * Make a page of each separate thing in the picture. Off unless it is set, as the caller must expect several.
   * `always` also takes the prints off an album page.
   */
  items?: boolean | 'always';
}

export const DEFAULT_SCAN: ScanOptions = {
  crop: 'auto',
  mode: 'auto',
  filter: 'auto',
  deskew: true,
  orient: true,
  dewarp: true,
  split: false,
};

/** What a new page's recipe is before anything is measured. */
export function startingRecipe({ filter, mode }: ScanOptions): Recipe {
  return { ...UNTOUCHED, filter, warper: mode === 'opencv' ? 'opencv' : 'kernel' };
}

/** For planning a page again as it was planned. */
export function optionsOf({ filter, fingers, warper }: Recipe): ScanOptions {
  return { ...DEFAULT_SCAN, filter, fingers, mode: warper === 'opencv' ? 'opencv' : 'auto' };
}

export interface PagePlan {
  recipe: Recipe;
  /** Things that the person should hear, such as a step that was asked for and changed nothing. */
  notes: string[];
  /** Why the page may not show all that is on the paper. Empty when all is well. */
  review: Doubt[];
  /** The page is an open book, which could be split. */
  isSpread: boolean;
  /** Only with `dropBlank`. */
  isBlank?: boolean;
}
