import { FlatleafError } from '#shared/errors';
import type { Template } from '#shared/forms/template';
import { version } from '../../../package.json';
import type { TemplateModel } from '../../engine/jobs/forms';
import type { Engine } from '../../jobs/engine';
import type { Library } from '../../library/library';
import type { StoredPage } from '../../library/page-row';
import type { NewTemplate, StoredTemplate } from '../../library/templates';
import { templatesIn, tooLittlePrint } from '../load';

/** Pixels. A4 at 200 dpi: more than alignment uses, and enough to draw fields by. */
const PAGE_TEMPLATE_SIDE = 2340;

/** Makes a template of a page as it looks now: flattened, cleaned and redacted. */
export async function templateFromPage(library: Library, engine: Engine, page: StoredPage): Promise<number> {
  const { source, recipe } = page;
  const { jpeg, width, height } = await engine.run('preview', { source, recipe, maxSide: PAGE_TEMPLATE_SIDE });
  const template = { name: library.documents.get(page.documentId).title, width, height, fields: [], bytes: jpeg };
  const id = await addIfUsable(library, engine, template);
  if (id === undefined) throw new FlatleafError('bad-template', 'This page has too little print to align anything to.');
  return id;
}

/** Adds the templates in a picture, a PDF or a template file, and returns their ids. */
export async function importTemplates(
  library: Library,
  engine: Engine,
  path: string,
  signal?: AbortSignal,
): Promise<number[]> {
  const ids = [];
  for (const template of await templatesIn(engine, path, { signal })) {
    const bytes = await engine.run('isolateTemplate', { picture: template.picture }, { signal });
    ids.push((await addIfUsable(library, engine, { ...template, bytes })) ?? []);
  }
  if (ids.flat().length === 0) throw tooLittlePrint(path);
  return ids.flat();
}

async function addIfUsable(library: Library, engine: Engine, template: NewTemplate): Promise<number | undefined> {
  const { name, bytes, fields } = template;
  const model = await engine.run('prepareTemplate', { picture: { name, bytes, index: 0 }, fields });
  if (!model.isUsable) return undefined;
  return library.store.write(() => {
    const id = library.templates.add(template);
    library.templates.cacheModel(library.templates.get(id), version, model);
    return id;
  });
}

export function withPicture(library: Library, { name, fields, source }: StoredTemplate): Template {
  return { name, fields, picture: { name, bytes: library.originals.read(source.key), index: 0 } };
}

/** Pages that arrive together wait for the same model. */
const underWay = new Map<string, Promise<TemplateModel>>();

/** Made once, and kept in the library until the fields or Flatleaf's version change. */
export async function modelOf(library: Library, engine: Engine, template: StoredTemplate): Promise<TemplateModel> {
  const cached = library.templates.cachedModel(template.id, version) as TemplateModel | undefined;
  if (cached) return cached;
  const key = JSON.stringify([template.source.key, template.fields]);
  const making =
    underWay.get(key) ??
    engine.run('prepareTemplate', withPicture(library, template)).finally(() => underWay.delete(key));
  underWay.set(key, making);
  const model = await making;
  if (!library.store.db.readonly) library.templates.cacheModel(template, version, model);
  return model;
}
