import type { PageScope } from '#shared/app/library';
import { distinctFileNames, parseExportOptions, type ExportChoices } from '#shared/files/export-options';
import { FlatleafError } from '#shared/work/errors';
import { attempt, type Outcome } from '#shared/work/outcome';
import { exportPages, type ExportControl } from '../export';
import { withoutBlank, type DroppedPage } from '../export/blank-pages';
import type { WrittenPage } from '../export/write-pages';
import { readLibrary } from '../library/open';
import type { StoredPage } from '../library/page-row';
import { inOrder } from '../pool/in-order';
import { threadPool } from '../pool/threads';
import { gather } from './gather';
import { planArrival } from './plan';

/** Exports documents with no app, and without writing to their library. One that fails does not stop the rest. */
export async function* exportDocuments(
  dataDir: string,
  wanted: readonly number[] | 'all',
  choices: ExportChoices,
  output: string,
  { dropBlank, onDrop, ...control }: ExportControl & { dropBlank?: boolean; onDrop?: (page: DroppedPage) => void },
): AsyncGenerator<Outcome<WrittenPage[]>> {
  const { languages } = parseExportOptions(choices);
  using library = await readLibrary(dataDir);
  library?.store.holdStill();
  const ids =
    wanted === 'all' ? (library?.documents.list() ?? []).flatMap(({ id, pages }) => (pages > 0 ? id : [])) : wanted;
  const missing = ids.find((id) => !library?.documents.find(id));
  if (missing !== undefined)
    throw new FlatleafError(
      'not-found',
      `${dataDir}: there is no document ${missing}. \`flatleaf list\` shows their ids.`,
    );

  if (!library || ids.length === 0) throw new FlatleafError('empty', `${dataDir}: there are no documents to export.`);
  if (ids.length > 1 && !output.includes('{name}'))
    throw new FlatleafError('usage', `${output}: for several documents, put {name} in the output's name.`);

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
  const names = distinctFileNames(ids.map((id) => choices.title ?? library.documents.get(id).title));
  for (const [index, documentId] of ids.entries()) {
    control.signal?.throwIfAborted();
    yield await attempt(async () => {
      const { title, pages } = await gather(library, settleUnsaved, { documentId, languages });
      const judged = inOrder(pages, 2 * engine.size, async (page) => {
        const { source, recipe, review = [] } = page;
        const mayGo = dropBlank === true && review.length === 0;
        return {
          ...page,
          isBlank: mayGo && (await engine.run('isBlank', { source, recipe }, { signal: control.signal })),
        };
      });
      const kept = [];
      for await (const page of withoutBlank(judged, onDrop)) kept.push(page);
      return exportPages(engine, kept, { ...choices, title: choices.title ?? title }, output, {
        ...control,
        name: names[index],
      });
    });
  }
}
