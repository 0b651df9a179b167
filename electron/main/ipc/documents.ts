import { clipboard } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import type { documentCalls } from '#shared/ipc/documents';
import { SEPARATOR_TEXT } from '#shared/page/stack';
import { flowingText } from '#shared/text/paragraphs';
import { parseQuery } from '#shared/text/search';
import { emptyTrash } from '../../documents/erasure';
import { hitBoxes, redact } from '../../documents/redaction';
import { splitStack } from '../../documents/stack';
import * as arrange from '../../library/arrange';
import { firstHit, matchingPages, search } from '../../library/search';
import { summarizePages } from '../../library/summaries';
import { eraseEverywhere } from '../erasing';
import type { Services } from '../services';

export function documentHandlers(services: Services): Handlers<typeof documentCalls> {
  const { library, editor, preparation, activity, engines, mirror } = services;
  const { documents, pages, history, trash } = library;
  /** An order that depends on how many pages there are waits until that is known. */
  const reorder = (label: string, documentId: number, work: () => void): Promise<void> =>
    activity.run(label, (progress) => editor.withPages({ documentId }, work, progress));

  return {
    documentChanges: (since) => documents.changesAsJson(since),
    listPages: (documentId) => summarizePages(library, documentId),
    createDocument: () => documents.create(),
    splitDocument: ({ firstPageId }) => editor.inTurn(() => arrange.splitDocument(library, firstPageId)),
    splitStack: ({ documentId, rule }) =>
      activity.run('Splitting', (progress) =>
        editor.withPages(
          { documentId },
          (stack) => splitStack({ library, preparation, engine: engines.pages }, stack, rule, progress),
          progress,
        ),
      ),
    separatorCode: () => engines.editor.run('qrCode', { text: SEPARATOR_TEXT }),
    mergeDocuments: ({ from, into }) =>
      editor.inTurn(() =>
        history.record('Merge Documents', () => from.forEach((id) => arrange.mergeDocuments(library, id, into))),
      ),

    movePages: ({ ids, to }) => editor.inTurn(() => pages.move(ids, to)),
    sendPages: ({ ids, documentId, copy }) => editor.inTurn(() => arrange.sendPages(library, ids, documentId, copy)),
    duplicatePages: (ids) => editor.inTurn(() => arrange.duplicatePages(library, ids)),
    reversePages: ({ documentId, ids }) =>
      reorder('Reversing', documentId, () => arrange.reversePages(library, documentId, ids)),
    interleavePages: ({ documentId, backsReversed }) =>
      reorder('Interleaving', documentId, () => arrange.interleavePages(library, documentId, backsReversed)),

    undo: () => editor.inTurn(() => history.undo()),
    redo: () => editor.inTurn(() => history.redo()),

    listTrash: () => trash.list(),
    moveToTrash: ({ kind, ids }) => editor.inTurn(() => trash.put(kind, ids)),
    restoreFromTrash: ({ kind, id }) => editor.inTurn(() => trash.restore(kind, id)),
    emptyTrash: () =>
      eraseEverywhere(services, {
        label: 'Emptying the trash',
        outcome: 'What was in the trash is erased from the library.',
        work: (progress) => emptyTrash({ library, mirror }, progress),
      }),

    search: (query) => search(library, query),
    firstHits: ({ query, documentIds }) => documentIds.flatMap((id) => firstHit(library, id, query) ?? []),
    pageText: (id) => preparation.text(id),
    searchMarks: async ({ id, query }) => hitBoxes(await preparation.text(id), parseQuery(query)),
    async redactHits({ query, documentIds }) {
      const terms = parseQuery(query);
      const shown = new Set(documentIds);
      const ids = matchingPages(library, query).flatMap(({ id, documentId }) => (shown.has(documentId) ? id : []));
      let covered = 0;
      const edit = redact(async ({ id }) => {
        const boxes = hitBoxes(await preparation.text(id), terms);
        covered += boxes.length;
        return boxes;
      });
      await activity.run('Redacting', (progress) => editor.apply('Redact', ids, edit, progress));
      return covered;
    },
    copyText: (ids) =>
      activity.run('Reading text', async (progress) => {
        const settled = await editor.withPages(ids, (found) => found, progress);
        const read: string[] = [];
        for (const { id } of settled) {
          progress.onProgress(read.push(flowingText(await preparation.text(id))), settled.length);
          progress.signal.throwIfAborted();
        }
        const text = read.join('\n\n').trim();
        if (text) await Promise.resolve(clipboard.writeText(text));
        return text !== '';
      }),
  };
}
