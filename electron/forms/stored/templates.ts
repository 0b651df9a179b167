import { clearOf, namesOf, type Field } from '#shared/forms/fields';
import { ENOUGH_COPIES, type Template } from '#shared/forms/template';
import { FlatleafError } from '#shared/work/errors';
import { version } from '../../../package.json';
import type { TemplateModel } from '../../engine/jobs/templates';
import type { Library } from '../../library/library';
import type { StoredPage } from '../../library/page-row';
import type { NewTemplate, StoredTemplate } from '../../library/templates';
import type { Engine } from '../../pool/engine';
import { Copies } from '../copies';
import { templatesIn, tooLittlePrint } from '../load';

/** Pixels. A4 at 200 dpi: more than alignment uses, and enough to draw fields by. */
const PAGE_TEMPLATE_SIDE = 2340;

/** Makes a template of a page as it looks now: flattened, cleaned and redacted. Further pages are filled copies of it. */
export async function templateFromPages(
  library: Library,
  engine: Engine,
  [page, ...others]: readonly StoredPage[],
  signal?: AbortSignal,
): Promise<number> {
  const { source, recipe } = page;
  const name = library.documents.get(page.documentId).title;
  const { jpeg, width, height } = await engine.run('preview', { source, recipe, maxSide: PAGE_TEMPLATE_SIDE });
  const copies = others.length > 0 && (await Copies.of(engine, { name, bytes: jpeg, index: 0 }, { signal }));
  if (copies) for (const other of others) await copies.add(other.source, other.recipe.redactions);
  if (copies && copies.count < ENOUGH_COPIES) {
    const cause = `Only ${copies.count} of these pages ${copies.count > 1 ? 'are' : 'is'} the same form`;
    throw new FlatleafError('bad-template', `${cause}, and a blank needs ${ENOUGH_COPIES} copies.`);
  }
  const bytes = copies ? await copies.blank() : jpeg;
  const id = await addIfUsable(library, engine, { name, width, height, fields: [], bytes });
  if (id === undefined) throw new FlatleafError('bad-template', 'This page has too little print to align anything to.');
  return id;
}

/** Adds the pages of a picture, a PDF or a template file as one form, and returns their ids. */
export async function importTemplates(
  library: Library,
  engine: Engine,
  path: string,
  signal?: AbortSignal,
): Promise<number[]> {
  const ids: number[] = [];
  for (const template of await templatesIn(engine, path, { signal })) {
    const { picture } = template;
    const bytes = await engine.run('isolateTemplate', { picture }, { signal });
    const fields =
      template.fields.length > 0 ? template.fields : await engine.run('ownFields', { picture }, { signal });
    const id = await addIfUsable(library, engine, { ...template, fields, bytes });
    if (id === undefined) continue;
    library.templates.setFollows(id, ids.at(-1) ?? null);
    ids.push(id);
  }
  if (ids.length === 0) throw tooLittlePrint(path);
  return ids;
}

/** The fields that are found where the template has none, under names that its form does not use. */
export async function proposeFields(
  library: Library,
  engine: Engine,
  id: number,
  languages: readonly string[],
): Promise<Field[]> {
  const { picture, fields } = withPicture(library, library.templates.get(id));
  const taken = library.templates.pagesOf(id).flatMap((page) => namesOf(page.fields));
  return clearOf(fields, await engine.run('findFields', { picture, languages, taken }));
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
