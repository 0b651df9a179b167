import { FlatleafError } from '#shared/errors';
import { parseExportOptions, type ExportChoices } from '#shared/export-options';
import type { PageScope } from '#shared/library';
import { exportPages, type ExportControl } from '../export';
import type { WrittenPage } from '../export/write-pages';
import { inOrder } from '../jobs/in-order';
import { threadPool } from '../jobs/threads';
import { readLibrary } from '../library/open';
import type { StoredPage } from '../library/page-row';
import { gather } from './gather';
import { planArrival } from './plan';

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
  library?.store.holdStill();
  if (!library?.documents.find(id))
    throw new FlatleafError('not-found', `${dataDir}: there is no document ${id}. \`flatleaf list\` shows their ids.`);

  using engine = threadPool(({ key }) => Promise.resolve(library.originals.read(key)));
  const settleUnsaved = async (scope: PageScope): Promise<StoredPage[]> => {
    const planned = inOrder(library.pages.idsIn(scope), 2 * engine.size, async (pageId) => {
      const page = library.pages.get(pageId);
      const changes = await planArrival(library, engine, page, { signal: control.signal });
      return changes.map((change) => ({ ...page, ...change }));
    });
    const settled: StoredPage[] = [];
    for await (const some of planned) settled.push(...some);
    return settled;
  };
  const { title, pages } = await gather(library, settleUnsaved, { documentId: id, languages });
  return await exportPages(engine, pages, { ...choices, title: choices.title ?? title }, output, control);
}
