import { FlatleafError } from '#shared/errors';
import { isConvex, rescaleQuad } from '#shared/geometry';
import type { Crop, Look } from '#shared/ipc/pages';
import type { Recipe } from '#shared/recipe';
import type { Doubt } from '#shared/review';
import { DEFAULT_SCAN, type PagePlan, type ScanOptions } from '#shared/scan-options';
import type { Engine } from '../jobs/engine';
import type { PageChange, StoredPage } from '../library/page-row';

export interface Edited {
  /** The first is for the page itself. Each further one makes a new page after it. */
  changes: PageChange[];
  /** What the person should hear. */
  notes?: string[];
}

/** Works out what a page becomes. It writes nothing, so that an edit of many pages can be saved as one step. */
export type Edit = (page: StoredPage, engine: Engine) => Edited | Promise<Edited>;

type Steps = Pick<ScanOptions, 'deskew' | 'dewarp'>;

const UNALIGNED = { templateId: null, refusal: null };

export function withRecipe(page: StoredPage, change: Partial<Recipe>): Edited {
  return { changes: [{ recipe: { ...page.recipe, ...change } }] };
}

export function setLook(look: Look): Edit {
  return (page) => withRecipe(page, look);
}

export function rotate(turns: number): Edit {
  return (page) => withRecipe(page, { turns: (page.recipe.turns + turns + 4) % 4 });
}

export const markChecked: Edit = () => ({ changes: [{ review: [] }] });

/** Turns the measured corrections on or off. One that is not named stays as it is. */
export function straighten({ deskew, dewarp }: Partial<Steps>): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    if (recipe.alignment) return { changes: [{}] };
    const options = { deskew: deskew ?? recipe.skew !== 0, dewarp: dewarp ?? recipe.curve !== null };
    const plan = await engine.run('replan', { source, recipe, options });
    return { changes: [{ recipe: plan.recipe, review: inSameOutline(page, plan) }], notes: plan.notes };
  };
}

/** New corners end any alignment, and the corrections and the doubts are measured again inside them. */
export function crop(wish: Crop, steps: Steps): Edit {
  if (wish === 'auto') return detectAgain(steps);
  return async ({ source, info, recipe }, engine) => {
    if (wish !== 'none' && !isConvex(wish.corners)) throw new FlatleafError('usage', 'Those corners cross.');
    const corners = wish === 'none' ? null : rescaleQuad(wish.corners, wish.on, info);
    // A page that has an outline and no curve is flat, or its owner has turned flattening off.
    const dewarp = recipe.curve !== null || (recipe.corners === null && steps.dewarp);
    const options = { deskew: corners !== null && steps.deskew, dewarp: corners !== null && dewarp };
    const plan = await engine.run('replan', {
      source,
      recipe: { ...recipe, corners, alignment: null, half: null },
      options,
    });
    return { changes: [{ ...UNALIGNED, recipe: plan.recipe, review: plan.review }], notes: plan.notes };
  };
}

function detectAgain({ deskew, dewarp }: Steps): Edit {
  return async (page, engine) => {
    const options = {
      ...DEFAULT_SCAN,
      filter: page.recipe.filter,
      fingers: page.recipe.fingers,
      deskew,
      dewarp,
      orient: false,
    };
    const [plan] = await engine.run('plan', { source: page.source, options });
    const recipe = { ...plan.recipe, ...chosenParts(page.recipe), turns: page.recipe.turns };
    return {
      changes: [{ ...UNALIGNED, recipe, review: plan.review, isSpread: plan.isSpread }],
      notes: recipe.corners ? plan.notes : ['No page edges were found, so the whole picture is kept.'],
    };
  };
}

export function splitSpread({ deskew, dewarp }: Steps): Edit {
  return async (page, engine) => {
    const { corners, filter, fingers, curve } = page.recipe;
    const steps = { deskew, dewarp: dewarp || curve !== null, split: true };
    const options: ScanOptions = { ...DEFAULT_SCAN, ...steps, crop: corners ?? 'none', filter, fingers };
    const plans = await engine.run('plan', { source: page.source, options });
    if (plans.length < 2) return { changes: [{ isSpread: false }], notes: ['A page with no gutter stays whole.'] };
    return {
      changes: plans.map((plan) => ({
        templateId: null,
        recipe: { ...plan.recipe, ...chosenParts(page.recipe) },
        review: inSameOutline(page, plan),
        isSpread: false,
      })),
    };
  };
}

export function splitIfSpread(steps: Steps): Edit {
  return (page, engine) => (page.isSpread ? splitSpread(steps)(page, engine) : { changes: [{}] });
}

/** Such a doubt comes of finding the page, so measuring again inside its outline neither raises nor settles it. */
export function isAboutOutline({ reason }: Doubt): boolean {
  return reason === 'unsure-edges' || reason === 'fits-badly';
}

function inSameOutline(page: StoredPage, plan: PagePlan): Doubt[] {
  return [...page.review.filter(isAboutOutline), ...plan.review.filter((doubt) => !isAboutOutline(doubt))];
}

/** What a person has set, and no measuring may take away. */
function chosenParts({ filter, fingers, brightness, contrast, sharpness, redactions }: Recipe): Partial<Recipe> {
  return { filter, fingers, brightness, contrast, sharpness, redactions };
}
