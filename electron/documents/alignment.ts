import type { Alignment } from '#shared/forms/alignment';
import type { Correspondence } from '#shared/forms/template';
import type { Doubt } from '#shared/page/review';
import { startingRecipe, type ScanOptions } from '#shared/page/scan-options';
import { modelOf } from '../forms/stored/templates';
import type { Library } from '../library/library';
import type { PageChange, StoredPage } from '../library/page-row';
import type { Engine, RunOptions } from '../pool/engine';
import { isAboutOutline, type Edit } from './edits';

/** Aligns a page to the best of the templates. A page that matches none is marked, and otherwise stays as it is. */
async function alignPage(
  library: Library,
  engine: Engine,
  page: StoredPage,
  templateIds: readonly number[],
  run: RunOptions = {},
): Promise<PageChange> {
  const models = await Promise.all(templateIds.map((id) => modelOf(library, engine, library.templates.get(id))));
  const outcome = await engine.run('align', { source: page.source, models }, run);
  if (!outcome.aligned) return { refusal: outcome.reason };
  // The template may have been deleted meanwhile.
  const templateId = library.templates.find(templateIds[outcome.template])?.id ?? null;
  const doubt: Doubt = { reason: outcome.isRevised ? 'other-revision' : 'fits-badly', places: [] };
  return laidOn(page, templateId, outcome.alignment, outcome.warning ? [doubt] : []);
}

export function alignTo(library: Library, templateIds: readonly number[]): Edit {
  return async (page, engine) => {
    const change = await alignPage(library, engine, page, templateIds);
    if (change.recipe || !page.recipe.alignment) return { changes: [change] };
    return { changes: [{}], notes: ['A page that did not match keeps the alignment that it had.'] };
  };
}

export function alignByPoints(library: Library, templateId: number, points: Correspondence[]): Edit {
  return async (page, engine) => {
    const model = await modelOf(library, engine, library.templates.get(templateId));
    const alignment = await engine.run('alignByPoints', { source: page.source, model, points });
    return { changes: [laidOn(page, templateId, alignment)] };
  };
}

/** Under its document's template, if there is one. Without a recipe in the result, the arrival is still to be planned. */
export async function alignOnArrival(
  library: Library,
  engine: Engine,
  arrival: StoredPage,
  options: ScanOptions,
  run: RunOptions,
): Promise<PageChange> {
  const templateId = library.documents.find(arrival.documentId)?.templateId;
  if (!templateId) return {};
  const pages = library.templates.pagesOf(templateId).map(({ id }) => id);
  const { filter, warper } = startingRecipe(options);
  return alignPage(library, engine, { ...arrival, recipe: { ...arrival.recipe, filter, warper } }, pages, run);
}

function laidOn(page: StoredPage, templateId: number | null, alignment: Alignment, doubts: Doubt[] = []): PageChange {
  const review = [...doubts, ...page.review.filter((doubt) => !isAboutOutline(doubt) && doubt.reason !== 'cut-off')];
  // The alignment turns the page as the template is turned.
  return { templateId, refusal: null, review, isSpread: false, recipe: { ...page.recipe, alignment, turns: 0 } };
}
