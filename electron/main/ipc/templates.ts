import { extname } from 'node:path';
import { FlatleafError } from '#shared/errors';
import { safeFileName } from '#shared/export-options';
import { INPUT_EXTENSIONS } from '#shared/formats';
import type { Handlers } from '#shared/ipc/call';
import type { templateCalls } from '#shared/ipc/templates';
import { UNTOUCHED } from '#shared/recipe';
import { alignByPoints, alignTo } from '../../documents/alignment';
import { AnswerTable, correctAnswer } from '../../forms/stored/answers';
import { importTemplates, modelOf, templateFromPage, withPicture } from '../../forms/stored/templates';
import { freePath } from '../../export/naming';
import { resourcePath } from '../../platform/paths';
import { writeFileSafely } from '../../platform/staging';
import { templateFileText } from '../../forms/template-file';
import { askForFiles, askWhereToSave } from '../dialogs';
import { awaitWholeDocument } from '../exporting';
import type { Services } from '../services';

export function templateHandlers(services: Services): Handlers<typeof templateCalls> {
  const { library, engines, editor, activity, preparation, settings, window } = services;
  const tableOf = (documentId: number): AnswerTable => new AnswerTable(library, documentId, settings.current.languages);

  const askForOutput = async (name: string, extension: string, kind: string): Promise<string | null> => {
    const filters = [{ name: kind, extensions: [extension] }];
    const path = await askWhereToSave(window, { defaultPath: `${safeFileName(name)}.${extension}`, filters });
    if (path === null || extname(path).toLowerCase() === `.${extension}`) return path;
    // The dialog has not asked about replacing this name.
    return freePath(`${path}.${extension}`);
  };

  return {
    listTemplates: () =>
      library.templates.list().map(({ id, name, width, height, fields }) => ({ id, name, width, height, fields })),
    previewTemplate: ({ id, maxSide }) =>
      engines.editor.run('preview', { source: library.templates.get(id).source, recipe: UNTOUCHED, maxSide }),
    async importTemplates() {
      const filters = [{ name: 'Pictures, PDFs and templates', extensions: [...INPUT_EXTENSIONS, 'json'] }];
      const paths = await askForFiles(window, { filters, properties: ['openFile', 'multiSelections'] });
      return activity.run('Adding templates', async ({ signal, onProgress }) => {
        const added: number[][] = [];
        for (const path of paths)
          onProgress(added.push(await importTemplates(library, engines.pages, path, signal)), paths.length);
        return added.flat();
      });
    },
    addSampleTemplate: () =>
      activity.run(
        'Adding the sample',
        async () => (await importTemplates(library, engines.pages, resourcePath('sample-form.json')))[0],
      ),
    saveAsTemplate: (id) =>
      activity.run('Making a template', () =>
        editor.withPages([id], ([page]) => templateFromPage(library, engines.editor, page)),
      ),
    renameTemplate: ({ id, name }) => library.templates.rename(id, name),
    setTemplateFields: ({ id, fields }) => editor.inTurn(() => library.templates.setFields(id, fields)),
    deleteTemplate: (id) => editor.inTurn(() => library.templates.delete(id)),
    async exportTemplate(id) {
      const template = withPicture(library, library.templates.get(id));
      const path = await askForOutput(template.name, 'json', 'Flatleaf template');
      if (path) await writeFileSafely(path, templateFileText(template), { force: true });
      return path !== null;
    },

    assignTemplate: ({ documentId, templateId }) => library.documents.setTemplate(documentId, templateId),
    async alignPages({ ids, templateIds }) {
      await activity.run('Aligning', (progress) => editor.apply('Align', ids, alignTo(library, templateIds), progress));
      return library.pages.current(ids).filter((id) => !templateIds.includes(library.pages.get(id).templateId ?? 0))
        .length;
    },
    async alignByPoints({ pageId, templateId, points }) {
      await editor.apply('Align by Hand', [pageId], alignByPoints(library, templateId, points));
    },
    async reportMatches({ pageId, templateId }) {
      const model = await modelOf(library, engines.editor, library.templates.get(templateId));
      return engines.editor.run('reportMatches', { source: library.pages.get(pageId).source, model });
    },

    listAnswers: (documentId) => tableOf(documentId).rows(),
    readAnswers: (documentId) =>
      activity.run('Reading answers', (progress) => tableOf(documentId).readMissing(engines.pages, progress)),
    cropAnswer({ pageId, box }) {
      const { source, recipe } = library.pages.get(pageId);
      if (!recipe.alignment) throw new FlatleafError('usage', 'That page is not aligned.');
      return engines.editor.run('cropAligned', {
        source,
        alignment: recipe.alignment,
        redactions: recipe.redactions,
        box,
      });
    },
    async correctAnswer({ pageId, field, value }) {
      await editor.apply('Correct Answer', [pageId], correctAnswer(field, value));
    },
    async exportAnswers({ documentId, format }) {
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const path = await askForOutput(title, format, format.toUpperCase());
      if (!path) return false;
      await activity.run('Exporting answers', async (progress) => {
        await awaitWholeDocument(services, documentId, progress);
        await editor.read(
          () => preparation.settle({ documentId }, progress),
          (pages) => tableOf(documentId).export(engines.pages, pages, path, progress),
        );
      });
      return true;
    },
  };
}
