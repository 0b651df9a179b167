import { clipboard } from 'electron';
import type { Handlers } from '#shared/ipc/call';
import type { documentCalls } from '#shared/ipc/documents';
import { parseQuery } from '#shared/search';
import { plainText, suggestTitle } from '#shared/text';
import { hitBoxes, redact } from '../../documents/redaction';
import { datedTitle, isPlaceholderTitle } from '../../documents/titles';
import * as arrange from '../../library/arrange';
import { matchingPages, search } from '../../library/search';
import { summarizePages } from '../../library/summaries';
import type { Services } from '../services';

export function documentHandlers(services: Services): Handlers<typeof documentCalls> {
  const { library, editor, preparation, activity, settings, engines } = services;
  const { documents, pages, history, trash, texts } = library;
  return {
    listDocuments: () => documents.list(),
    listPages: (documentId) => summarizePages(library, documentId),
    createDocument: () => documents.create(datedTitle()),
    renameDocument: ({ id, title }) => documents.rename(id, title),
    suggestTitle(id) {
      const { title, cover } = documents.get(id);
      const text = cover && isPlaceholderTitle(title) && texts.get(cover, settings.current.languages);
      return (text && suggestTitle(text)) || null;
    },
    discardIfEmpty(id) {
      const isUnused = documents.find(id)?.pages === 0 && isPlaceholderTitle(documents.get(id).title);
      if (isUnused && !activity.current.unsaved) history.update('documents', id, { trashed_at: Date.now() });
    },
    splitDocument: ({ firstPageId }) => arrange.splitDocument(library, firstPageId),
    mergeDocuments: ({ from, into }) => arrange.mergeDocuments(library, from, into),

    movePages: ({ ids, to }) => pages.move(ids, to),
    sendPages: ({ ids, documentId, copy }) =>
      history.record(copy ? 'Copy Pages' : 'Move Pages', () => {
        const place = { documentId: documentId ?? documents.create(datedTitle()) };
        if (copy) arrange.copyPages(library, ids, place);
        else pages.move(ids, place);
        return place.documentId;
      }),
    duplicatePages: (ids) => editor.inTurn(() => arrange.duplicatePages(library, ids)),
    reversePages: ({ documentId, ids }) => arrange.reversePages(library, documentId, ids),
    interleavePages: ({ documentId, backsReversed }) => arrange.interleavePages(library, documentId, backsReversed),

    undo: () => editor.inTurn(() => history.undo()),
    redo: () => editor.inTurn(() => history.redo()),

    listTrash: () => trash.list(),
    moveToTrash: ({ kind, ids }) => trash.put(kind, ids),
    restoreFromTrash: ({ kind, id }) => trash.restore(kind, id),
    emptyTrash: () =>
      editor.inTurn(() => {
        trash.empty();
        engines.rest();
      }),

    search: (query) => search(library, query),
    searchMarks: async ({ id, query }) => hitBoxes(await preparation.text(id), parseQuery(query)),
    async redactHits(query) {
      const terms = parseQuery(query);
      const ids = matchingPages(library, terms).map(({ id }) => id);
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
      activity.run('Reading text', async ({ signal, onProgress }) => {
        const read: string[] = [];
        for (const id of ids) {
          onProgress(read.push(plainText(await preparation.text(id))), ids.length);
          signal.throwIfAborted();
        }
        const text = read.join('\n\n').trim();
        if (text) await Promise.resolve(clipboard.writeText(text));
        return text !== '';
      }),
  };
}
