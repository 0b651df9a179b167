import type { FieldValue } from '#shared/forms/reading';
import type { Crop, Look } from '#shared/ipc/pages';
import { distance, isConvex, middleOf, rescaleQuad, type Box, type Point, type Quad } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { optionsOf, type PagePlan, type ScanOptions } from '#shared/page/scan-options';
import type { PagePaper } from '#shared/page/sheet';
import { FlatleafError } from '#shared/work/errors';
import type { PageChange, StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';

export interface Edited {
  /** The first is for the page itself. Each further one makes a new page after it. */
  changes: PageChange[];
  /** Other pages, which go to the trash. */
  replaces?: number[];
  /** What it redacts, in shares of the page as it was. */
  covers?: Box[];
  /** What the person should hear. */
  notes?: string[];
}

/** Works out what a page becomes. It writes nothing, so that an edit of many pages can be saved as one step. */
export type Edit = (page: StoredPage, engine: Engine) => Edited | Promise<Edited>;

export type Steps = Pick<ScanOptions, 'deskew' | 'dewarp'>;

const UNALIGNED = { templateId: null, refusal: null };

export function withRecipe(page: StoredPage, change: Partial<Recipe>): Edited {
  return { changes: [{ recipe: { ...page.recipe, ...change } }] };
}

/** Another filter may lose print that the last one kept, or keep what it lost, so the page is judged again for that. */
export function setLook(look: Look): Edit {
  return async (page, engine) => {
    const recipe = { ...page.recipe, ...look };
    if ((['filter', 'fingers', 'kind', 'isKindChosen'] as const).every((key) => recipe[key] === page.recipe[key]))
      return { changes: [{ recipe }] };
    const plan = await engine.run('replan', { source: page.source, recipe, options: { deskew: false, dewarp: false } });
    const review = [...plan.review.filter(isAboutCleaning), ...page.review.filter((doubt) => !isAboutCleaning(doubt))];
    return { changes: [{ recipe, review }] };
  };
}

export function rotate(turns: number): Edit {
  return (page) => withRecipe(page, { turns: (page.recipe.turns + turns + 4) % 4 });
}

export function setPaper(paper: PagePaper): Edit {
  return (page) => withRecipe(page, { paper });
}

export const markChecked: Edit = () => ({ changes: [{ review: [] }] });

/** Null goes back to what was read. */
export function correctAnswers(values: readonly (readonly [field: string, value: FieldValue | null])[]): Edit {
  return ({ corrections }) => {
    const changed = new Map(Object.entries(corrections));
    for (const [field, value] of values) {
      if (value === null) changed.delete(field);
      else changed.set(field, value);
    }
    return { changes: [{ corrections: Object.fromEntries(changed) }] };
  };
}

/** Turns the measured corrections on or off. One that is not named stays as it is. */
export function straighten({ deskew, dewarp }: Partial<Steps>): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    if (recipe.alignment) return { changes: [{}] };
    const isFlattened = recipe.curve !== null;
    // A curve levels the text too, so the page stays level when it is taken off.
    const options = { deskew: deskew ?? (recipe.skew !== 0 || isFlattened), dewarp: dewarp ?? isFlattened };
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
    return {
      changes: [{ ...UNALIGNED, recipe: plan.recipe, review: plan.review, isSpread: plan.isSpread }],
      notes: plan.notes,
    };
  };
}

function detectAgain({ deskew, dewarp }: Steps): Edit {
  return async (page, engine) => {
    const options = {
      ...optionsOf(page.recipe),
      deskew,
      dewarp,
      orient: false,
      items: page.recipe.item !== null,
    };
    const away = ({ recipe }: PagePlan): number => distance(middle(recipe.corners), middle(page.recipe.corners));
    const [plan] = (await engine.run('plan', { source: page.source, options })).sort((a, b) => away(a) - away(b));
    const recipe = { ...plan.recipe, ...chosenParts(page.recipe), item: page.recipe.item };
    return {
      changes: [
        {
          ...UNALIGNED,
          recipe: page.recipe.paper === 'auto' ? recipe : { ...recipe, paper: page.recipe.paper },
          review: plan.review,
          isSpread: plan.isSpread,
        },
      ],
      notes: recipe.corners ? plan.notes : ['No page edges were found, so the whole picture is kept.'],
    };
  };
}

export function splitSpread({ deskew, dewarp }: Steps): Edit {
  return async (page, engine) => {
    const { corners, curve, turns } = page.recipe;
    const steps = { deskew, dewarp: dewarp || curve !== null, split: true, orient: false };
    const options: ScanOptions = { ...optionsOf(page.recipe), ...steps, crop: corners ?? 'none' };
    const plans = await engine.run('plan', { source: page.source, options });
    if (plans.length < 2) return { changes: [{ isSpread: false }], notes: ['A page with no gutter stays whole.'] };
    return {
      changes: leftFirst(plans, turns).map((plan, index) => ({
        templateId: null,
        recipe: { ...plan.recipe, ...chosenParts(page.recipe), half: index === 0 ? 'left' : 'right' },
        review: inSameOutline(page, plan),
        isSpread: false,
      })),
    };
  };
}

/** The halves of a spread, in their order on the page as it is turned. */
function leftFirst(halves: PagePlan[], turns: number): PagePlan[] {
  const [first, second] = halves.map(({ recipe }) => middle(recipe.corners));
  const [right, down] = [second[0] - first[0], second[1] - first[1]];
  const across = [right, -down, -right, down][turns];
  return across <= -Math.max(Math.abs(right), Math.abs(down)) ? halves.toReversed() : halves;
}

function middle(corners: Quad | null): Point {
  return corners ? middleOf(corners) : [0, 0];
}

export function splitIfSpread(steps: Steps): Edit {
  return (page, engine) => (page.isSpread ? splitSpread(steps)(page, engine) : { changes: [{}] });
}

/** Such a doubt comes of finding the page, so measuring again inside its outline neither raises nor settles it. */
export function isAboutOutline({ reason }: Doubt): boolean {
  return ['unsure-edges', 'more-items', 'fits-badly', 'other-revision'].includes(reason);
}

function isAboutCleaning({ reason }: Doubt): boolean {
  return reason === 'faded';
}

function inSameOutline(page: StoredPage, plan: PagePlan): Doubt[] {
  return [...page.review.filter(isAboutOutline), ...plan.review.filter((doubt) => !isAboutOutline(doubt))];
}

/** What a person has set, and no measuring may take away. Not the filter: a plan may need a gentler one to keep the print. */
export function chosenParts(recipe: Recipe): Partial<Recipe> {
  const { turns, fingers, brightness, contrast, sharpness, marks, redactions, typedWords, redoOcr } = recipe;
  return { turns, fingers, brightness, contrast, sharpness, marks, redactions, typedWords, redoOcr };
}
