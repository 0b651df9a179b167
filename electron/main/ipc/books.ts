import type { bookCalls } from '#shared/ipc/books';
import type { Handlers } from '#shared/ipc/call';
import { adjustInBook, checkNumbering, intoBook, intoLeaves, takeOutOfBook } from '../../documents/book';
import { awaitWholeDocument } from '../exporting';
import type { Services } from '../services';

export function bookHandlers(services: Services): Handlers<typeof bookCalls> {
  const { library, editor, preparation, activity, settings } = services;
  return {
    makeBook: (documentId) =>
      activity.run('Making a book', async (progress) => {
        await awaitWholeDocument(services, documentId, progress);
        const measure = intoLeaves(settings.current.newPages);
        return editor.applyTogether('Make a Book', { documentId }, measure, intoBook, progress);
      }),
    async adjustInBook({ id, adjustment }) {
      await editor.apply('Adjust', [id], adjustInBook(adjustment));
    },
    async takeOutOfBook(ids) {
      await editor.apply('Take Out of Book', ids, takeOutOfBook);
    },
    checkNumbering: (documentId) => checkNumbering(library, documentId),
    readBook: (documentId) =>
      activity.run('Reading page numbers', (progress) => preparation.readWhole(documentId, progress)),
  };
}
