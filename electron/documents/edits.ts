import { FlatleafError } from '#shared/errors';
import { isConvex, rescaleQuad } from '#shared/geometry';
import type { Crop, Look } from '#shared/ipc/pages';
import type { Recipe } from '#shared/recipe';
import type { Engine } from '../jobs/engine';
import type { PageContent, StoredPage } from '../library/page-row';
import type { Planned } from './plan';

/** Works out what a page becomes. It writes nothing, so that an edit of many pages can be saved as one step. */
export type Edit = (page: StoredPage, engine: Engine) => Planned | Promise<Planned>;

export function withRecipe(page: PageContent, change: Partial<Recipe>): Planned {
  return { contents: [{ ...page, recipe: { ...page.recipe, ...change } }], notes: [] };
}

export function setLook(look: Look): Edit {
  return (page) => withRecipe(page, look);
}

export function rotate(turns: number): Edit {
  return (page) => withRecipe(page, { turns: (page.recipe.turns + turns + 4) % 4 });
}

export const markLookedAt: Edit = (page) => ({ contents: [{ ...page, confidence: 1 }], notes: [] });

/** Turns the measured corrections on or off. One that is not named stays as it is. */
export function straighten(steps: { deskew?: boolean; dewarp?: boolean }): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    const options = { deskew: steps.deskew ?? recipe.skew !== 0, dewarp: steps.dewarp ?? recipe.curve !== null };
    const plan = await engine.run('replan', { source, recipe, options });
    return { contents: [{ ...page, recipe: plan.recipe }], notes: plan.notes };
  };
}

/** New corners end any alignment, and the corrections are measured again inside them. */
export function crop(wish: Crop, deskew: boolean): Edit {
  return async (page, engine) => {
    if (typeof wish === 'object' && !isConvex(wish.corners)) throw new FlatleafError('usage', 'Those corners cross.');
    const { corners, confidence } =
      wish === 'auto'
        ? await engine.run('detect', { source: page.source, mode: 'auto' })
        : { corners: wish === 'none' ? null : rescaleQuad(wish.corners, wish.on, page.info), confidence: 1 };
    const recipe = { ...page.recipe, corners, alignment: null, half: null };
    const steps = wish === 'none' ? { deskew: false, dewarp: false } : { deskew };
    const { contents, notes } = await straighten(steps)(
      { ...page, recipe, confidence, templateId: null, refusal: null },
      engine,
    );
    return {
      contents,
      notes: wish === 'auto' && !corners ? ['No page edges were found, so the whole picture is kept.'] : notes,
    };
  };
}

export const splitSpread: Edit = async (page, engine) => {
  const { corners, filter, brightness, contrast, sharpness, redactions, curve } = page.recipe;
  const options = {
    crop: corners ?? 'none',
    filter,
    deskew: true,
    orient: true,
    dewarp: curve !== null,
    split: true,
  } as const;
  const plans = await engine.run('plan', { source: page.source, options });
  if (plans.length < 2) return { contents: [page], notes: ['No gutter was found, so the page stays whole.'] };
  const kept = { brightness, contrast, sharpness, redactions };
  return {
    contents: plans.map(({ recipe }) => ({ ...page, templateId: null, recipe: { ...recipe, ...kept } })),
    notes: [],
  };
};
