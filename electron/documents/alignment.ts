import type { Alignment } from '#shared/alignment';
import type { PointPair } from '#shared/template';
import type { Engine, RunOptions } from '../jobs/engine';
import type { Library } from '../library/library';
import type { PageContent, StoredPage } from '../library/page-row';
import type { Edit } from './edits';
import { modelOf } from './templates';

/**
 * Aligns a page to the best of the templates. A page that matches none is marked, and otherwise stays as it is.
 * One that fits badly gets a low confidence, which asks for a look.
 */
async function alignPage(
  library: Library,
  engine: Engine,
  page: StoredPage,
  templateIds: readonly number[],
  run: RunOptions = {},
): Promise<PageContent> {
  const models = await Promise.all(templateIds.map((id) => modelOf(library, engine, library.templates.get(id))));
  const outcome = await engine.run('align', { source: page.source, models }, run);
  if (!outcome.aligned) return { ...page, refusal: outcome.reason };
  // The template may have been deleted meanwhile.
  const templateId = library.templates.find(templateIds[outcome.template])?.id ?? null;
  return { ...laidOn(page, templateId, outcome.alignment), confidence: outcome.warning ? outcome.agreement : 1 };
}

export function alignTo(library: Library, templateIds: readonly number[]): Edit {
  return async (page, engine) => {
    const content = await alignPage(library, engine, page, templateIds);
    if (content.refusal === null || !page.recipe.alignment) return { contents: [content], notes: [] };
    return { contents: [page], notes: ['A page that did not match keeps the alignment that it had.'] };
  };
}

export function alignByPoints(library: Library, templateId: number, points: PointPair[]): Edit {
  return async (page, engine) => {
    const model = await modelOf(library, engine, library.templates.get(templateId));
    const alignment = await engine.run('alignByPoints', { source: page.source, model, points });
    return { contents: [laidOn(page, templateId, alignment)], notes: [] };
  };
}

/** The page under its document's template, if there is one: aligned and planned, or refused and still to be planned. */
export async function alignOnArrival(
  library: Library,
  engine: Engine,
  page: StoredPage,
  run: RunOptions,
): Promise<StoredPage> {
  const templateId = library.documents.find(page.documentId)?.templateId;
  if (!templateId || !page.pending) return page;
  const content = await alignPage(library, engine, page, [templateId], run);
  if (content.refusal !== null) return { ...page, refusal: content.refusal };
  return { ...page, ...content, recipe: { ...content.recipe, filter: page.pending.filter }, pending: null };
}

function laidOn(page: PageContent, templateId: number | null, alignment: Alignment): PageContent {
  // The alignment turns the page as the template is turned.
  return { ...page, templateId, refusal: null, confidence: 1, recipe: { ...page.recipe, alignment, turns: 0 } };
}
