import { FlatleafError } from '#shared/errors';
import { parseExportOptions, type ExportChoices } from '#shared/export-options';
import { exportPages, type ExportControl, type ExportPage } from '../export';
import type { WrittenPage } from '../export/write-pages';
import { inOrder } from '../jobs/in-order';
import { threadPool } from '../jobs/threads';
import { readLibrary } from '../library/open';
import { planStoredPage } from './plan';

/** Exports a document with no app, and without writing to its library. */
export async function exportDocument(
  dataDir: string,
  id: number,
  choices: ExportChoices,
  output: string,
  control: ExportControl,
): Promise<WrittenPage[]> {
  const { languages } = parseExportOptions(choices);
  using library = await readLibrary(dataDir);
  const document = library?.documents.find(id);
  if (!library || !document)
    throw new FlatleafError('not-found', `${dataDir}: there is no document ${id}. \`flatleaf list\` shows their ids.`);

  using engine = threadPool(({ key }) => Promise.resolve(library.originals.read(key)));
  const prepared = inOrder(library.pages.of(id), 2 * engine.size, async (page) => {
    const { contents } = await planStoredPage(library, engine, page, { signal: control.signal });
    return contents.map(({ source, recipe }) => ({ source, recipe, text: library.texts.get(page, languages) }));
  });
  const pages: ExportPage[] = [];
  for await (const some of prepared) pages.push(...some);
  return await exportPages(engine, pages, { ...choices, title: choices.title ?? document.title }, output, control);
}
