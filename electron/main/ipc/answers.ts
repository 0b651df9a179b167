import type { answerCalls, ResultsKind } from '#shared/ipc/answers';
import type { Handlers } from '#shared/ipc/call';
import { FlatleafError } from '#shared/work/errors';
import { correctAnswers } from '../../documents/edits';
import { readRoster } from '../../forms/roster-file';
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
  gradebook: { suffix: ' gradebook', extension: 'csv' },
  marked: { suffix: ' marked', extension: 'pdf' },
};

export function answerHandlers(services: Services): Handlers<typeof answerCalls> {
  const { library, engines, editor, activity, preparation, settings } = services;
  const tableOf = (documentId: number): AnswerTable => new AnswerTable(library, documentId, settings.current.languages);
  const askForTable = async (name: string): Promise<string | undefined> =>
    (await askForFiles(services, { filters: [{ name, extensions: ['csv', 'tsv', 'txt'] }] })).at(0);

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
    async correctAnswers({ pageId, values }) {
      await editor.apply('Correct Answer', [pageId], correctAnswers(values));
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
      const [path, notes] = [await askForTable('Answer keys'), new Array<string>()];
      if (path === undefined) return notes;
      const key = await keyFromFile(tableOf(documentId), path, (note) => notes.push(note));
      await editor.inTurn(() => library.documents.setKey(documentId, key));
      return notes;
    },
    useAsKey: ({ documentId, pageId, ...options }) =>
      editor.inTurn(() => library.documents.setKey(documentId, keyFromSheet(tableOf(documentId), pageId, options))),
    removeKey: (documentId) => editor.inTurn(() => library.documents.setKey(documentId, undefined)),

    getRoster: (documentId) => library.documents.rosterOf(documentId) ?? null,
    async openRoster(documentId) {
      const path = await askForTable('Class lists');
      const roster = path === undefined ? undefined : await readRoster(path);
      if (roster) await editor.inTurn(() => library.documents.setRoster(documentId, roster));
    },
    removeRoster: (documentId) => editor.inTurn(() => library.documents.setRoster(documentId, undefined)),
  };
}
