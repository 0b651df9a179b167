import { boxCorners } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { optionsOf } from '#shared/page/scan-options';
import type { StoredPage } from '../library/page-row';
import type { Pages } from '../library/pages';
import { chosenParts, crop, type Edit, type Steps } from './edits';

// The items of a picture are pages that share its original. What any of them hides stays hidden in whatever they become.

/** Looks for separate things in the page's picture, and makes a page of each. */
export function separateItems(pages: Pages, { deskew, dewarp }: Steps): Edit {
  return oncePerPicture(pages, async (page, engine) => {
    const options = { ...optionsOf(page.recipe), deskew, dewarp, items: 'always' as const };
    // Before the wait, so that a copy of the picture that arrives meanwhile is not replaced.
    const others = otherItems(pages, page);
    const plans = await engine.run('plan', { source: page.source, options });
    if (plans.length < 2)
      return { changes: [{}], notes: ['No separate things were found. Add Item outlines one by hand.'] };
    const chosen = { ...chosenParts(page.recipe), ...addedTo([page, ...others]) };
    return {
      changes: plans.map(({ recipe, review, isSpread }) => {
        return { recipe: { ...recipe, ...chosen, turns: recipe.turns }, review, isSpread, templateId: null };
      }),
      replaces: others.map(({ id }) => id),
    };
  });
}

/** A new page after this one, outlined in the middle of the picture for the person to place. */
export function addItem(pages: Pages): Edit {
  return oncePerPicture(pages, (page) => {
    const all = [page, ...otherItems(pages, page)];
    const { width, height } = page.info;
    const corners = boxCorners([0.3 * width, 0.3 * height, 0.4 * width, 0.4 * height]);
    const item = Math.max(...all.map(({ recipe }) => recipe.item ?? 1)) + 1;
    const plain = { half: null, alignment: null, curve: null, skew: 0, margin: 0, book: null, paper: 'auto' } as const;
    const recipe = { ...page.recipe, ...plain, corners, item, ...addedTo(all) };
    return {
      changes: [
        { recipe: { ...page.recipe, item: page.recipe.item ?? 1 } },
        {
          recipe,
          review: [{ reason: 'unsure-edges', places: [] }],
          isSpread: false,
          templateId: null,
          corrections: {},
        },
      ],
    };
  });
}

/** The whole picture as one page, in place of its items. */
export function joinItems(pages: Pages, steps: Steps): Edit {
  return oncePerPicture(pages, async (page, engine) => {
    const others = otherItems(pages, page);
    const recipe = { ...page.recipe, item: null, paper: 'auto' as const, ...addedTo([page, ...others]) };
    return { ...(await crop('none', steps)({ ...page, recipe }, engine)), replaces: others.map(({ id }) => id) };
  });
}

/**
 * An arrival's id stands for all its items, and each of them would replace the others. A page in the trash is left
 * alone too, as it would take the rest of its picture there.
 */
function oncePerPicture(pages: Pages, edit: Edit): Edit {
  const edited = new Set<string>();
  return (page, engine) => {
    const picture = `${page.documentId} ${page.source.key} ${page.source.index}`;
    if (edited.has(picture) || !pages.idsOf(page.documentId).includes(page.id)) return { changes: [{}] };
    edited.add(picture);
    return edit(page, engine);
  };
}

function otherItems(pages: Pages, { id, documentId, source, recipe }: StoredPage): StoredPage[] {
  if (recipe.item === null) return [];
  const isOfPicture = (other: StoredPage): boolean =>
    other.source.key === source.key && other.source.index === source.index;
  return pages.of(documentId).filter((other) => other.id !== id && other.recipe.item !== null && isOfPicture(other));
}

function addedTo(items: readonly StoredPage[]): Pick<Recipe, 'redactions' | 'marks'> {
  const redactions = new Map(items.flatMap(({ recipe }) => recipe.redactions).map((quad) => [quad.join(), quad]));
  const marks = new Map(items.flatMap(({ recipe }) => recipe.marks).map((mark) => [mark.id, mark]));
  return { redactions: [...redactions.values()], marks: [...marks.values()] };
}
