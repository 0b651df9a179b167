import { basename } from 'node:path';
import type { DocumentSummary, PageScope } from '#shared/app/library';
import { distinctFileNames, parseExportOptions, type ExportChoices } from '#shared/files/export-options';
import { FlatleafError } from '#shared/work/errors';
import { attempt, type Outcome } from '#shared/work/outcome';
import { exportPages, type ExportControl } from '../export';
import { withoutBlank, type DroppedPage } from '../export/blank-pages';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { threadPool } from '../pool/threads';
import { gather } from './gather';
import { planArrival } from './plan';
import { exportTogether, type Part, type Written } from './together';

export interface DocumentsControl extends ExportControl {
  /** All in one file. */
  together?: boolean;
  dropBlank?: boolean;
  onDrop?: (page: DroppedPage) => void;
}

/** Exports documents with no app, and without writing to their library. A file that fails does not stop the rest. */
export async function* writeDocuments(
  library: Library,
  documents: readonly DocumentSummary[],
  choices: ExportChoices,
  output: string,
  { together, dropBlank, onDrop, ...control }: DocumentsControl,
): AsyncGenerator<Outcome<Written>> {
  const { languages } = parseExportOptions(choices);
  if (documents.length > 1 && !together && !output.includes('{name}'))
    throw new FlatleafError(
      'usage',
      `${output}: for several documents, put {name} in the output's name, or add --together.`,
    );

  using engine = threadPool(({ key }) => Promise.resolve(library.originals.read(key)));
  const { signal } = control;
  const partOf = async (document: DocumentSummary): Promise<Part> => {
    const settle = (scope: PageScope): Promise<StoredPage[]> => settleUnsaved(library, engine, scope, signal);
    const { pages } = await gather(library, settle, { documentId: document.id, languages });
    const judged = inOrder(pages, 2 * engine.size, async (page) => {
      const { source, recipe, review = [] } = page;
      const mayGo = dropBlank === true && review.length === 0;
      return { ...page, isBlank: mayGo && (await engine.run('isBlank', { source, recipe }, { signal })) };
    });
    const kept = [];
    for await (const page of withoutBlank(judged, onDrop)) kept.push(page);
    return { document, pages: kept };
  };

  if (together) {
    const parts: Part[] = [];
    for (const document of documents) if (document.pages > 0) parts.push(await partOf(document));
    yield await attempt(() => exportTogether(engine, parts, choices, output, control));
    return;
  }
  const names = distinctFileNames(documents.map(({ title }) => choices.title ?? title));
  for (const [index, document] of documents.entries()) {
    signal?.throwIfAborted();
    yield await attempt(async () => {
      const wishes = { ...choices, title: choices.title ?? document.title };
      const pages = await exportPages(engine, (await partOf(document)).pages, wishes, output, {
        ...control,
        name: names[index],
      });
      return { pages, entries: [{ document, file: basename(pages[0].output) }] };
    });
  }
}

async function settleUnsaved(
  library: Library,
  engine: Engine,
  scope: PageScope,
  signal?: AbortSignal,
): Promise<StoredPage[]> {
  const planned = inOrder(library.pages.idsIn(scope), 2 * engine.size, async (pageId) => {
    const page = library.pages.get(pageId);
    return (await planArrival(library, engine, page, { signal })).map((change) => ({ ...page, ...change }));
  });
  const settled: StoredPage[] = [];
  for await (const some of planned) settled.push(...some);
  return settled;
}
