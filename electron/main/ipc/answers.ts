import type { answerCalls, ResultsKind } from '#shared/ipc/answers';
import type { Handlers } from '#shared/ipc/call';
import { FlatleafError } from '#shared/work/errors';
import { correctAnswer } from '../../documents/edits';
import { AnswerTable } from '../../forms/stored/answers';
import { keyFromFile, keyFromSheet } from '../../forms/stored/keys';
import { EXPORT_RESULTS } from '../../forms/stored/results';
import { askForFiles, askForOutput } from '../dialogs';
import { awaitWholeDocument } from '../exporting';
import type { Services } from '../services';

const FILES: Record<ResultsKind, { suffix: string; extension: string }> = {
  csv: { suffix: '', extension: 'csv' },
  json: { suffix: '', extension: 'json' },
  questions: { suffix: ' questions', extension: 'csv' },
  marked: { suffix: ' marked', extension: 'pdf' },
};

export function answerHandlers(services: Services): Handlers<typeof answerCalls> {
  const { library, engines, editor, activity, preparation, settings } = services;
  const tableOf = (documentId: number): AnswerTable => new AnswerTable(library, documentId, settings.current.languages);

  return {
    listAnswers: (documentId) => tableOf(documentId).rows(),
    readAnswers: (documentId) =>
      activity.run('Reading answers', (progress) => tableOf(documentId).readMissing(engines.pages, progress)),
    cropAnswer({ pageId, box }) {
      const { source, recipe } = library.pages.get(pageId);
      const { alignment, redactions } = recipe;
      if (!alignment) throw new FlatleafError('usage', 'That page is not aligned.');
      return engines.editor.run('cropAligned', { source, alignment, redactions, box });
    },
    async correctAnswer({ pageId, field, value }) {
      await editor.apply('Correct Answer', [pageId], correctAnswer(field, value));
    },
    async exportAnswers({ documentId, format }) {
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const { suffix, extension } = FILES[format];
      const output = await askForOutput(services, title + suffix, extension, extension.toUpperCase());
      if (!output) return false;
      await activity.run('Exporting answers', async (progress) => {
        await awaitWholeDocument(services, documentId, progress);
        await editor.read(
          () => preparation.settle({ documentId }, progress),
          (pages) =>
            EXPORT_RESULTS[format]({ engine: engines.pages, table: tableOf(documentId), pages, output, progress }),
        );
      });
      return true;
    },

    getKey: (documentId) => library.documents.keyOf(documentId) ?? null,
    async openKey(documentId) {
      const filters = [{ name: 'Answer keys', extensions: ['csv', 'tsv', 'txt'] }];
      const path = (await askForFiles(services, { filters })).at(0);
      if (path === undefined) return false;
      const key = await keyFromFile(tableOf(documentId), path);
      await editor.inTurn(() => library.documents.setKey(documentId, key));
      return true;
    },
    useAsKey: ({ documentId, pageId, ...options }) =>
      editor.inTurn(() => library.documents.setKey(documentId, keyFromSheet(tableOf(documentId), pageId, options))),
    removeKey: (documentId) => editor.inTurn(() => library.documents.setKey(documentId, undefined)),
  };
}
