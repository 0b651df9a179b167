import { INPUT_EXTENSIONS } from '#shared/files/formats';
import type { Handlers } from '#shared/ipc/call';
import type { templateCalls } from '#shared/ipc/templates';
import { UNTOUCHED } from '#shared/page/recipe';
import { alignByPoints, alignTo } from '../../documents/alignment';
import { importTemplates, modelOf, proposeFields, templateFromPages, withPicture } from '../../forms/stored/templates';
import { templateFileText } from '../../forms/template-file';
import { resourcePath } from '../../platform/paths';
import { writeFileSafely } from '../../platform/staging';
import { askForFiles, askForOutput } from '../dialogs';
import type { Services } from '../services';

export function templateHandlers(services: Services): Handlers<typeof templateCalls> {
  const { library, engines, editor, activity, settings } = services;
  return {
    listTemplates: () =>
      library.templates
        .list()
        .map(({ id, name, width, height, fields, followsId }) => ({ id, name, width, height, fields, followsId })),
    previewTemplate: ({ id, maxSide }) =>
      engines.editor.run('preview', { source: library.templates.get(id).source, recipe: UNTOUCHED, maxSide }),
    async importTemplates() {
      const filters = [{ name: 'Pictures, PDFs and templates', extensions: [...INPUT_EXTENSIONS, 'json'] }];
      const paths = await askForFiles(services, { filters, properties: ['openFile', 'multiSelections'] });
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
    saveAsTemplate: (ids) =>
      activity.run('Making a template', ({ signal }) =>
        editor.withPages(ids, (pages) => templateFromPages(library, engines.pages, pages, signal)),
      ),
    renameTemplate: ({ id, name }) => library.templates.rename(id, name),
    setTemplateFields: ({ id, fields }) => editor.inTurn(() => library.templates.setFields(id, fields)),
    proposeFields: (id) => proposeFields(library, engines.pages, id, settings.current.languages),
    setTemplateFollows: ({ id, followsId }) => editor.inTurn(() => library.templates.setFollows(id, followsId)),
    deleteTemplate: (id) => editor.inTurn(() => library.templates.delete(id)),
    async exportTemplate(id) {
      const [first, ...more] = library.templates.pagesOf(id).map((page) => withPicture(library, page));
      const name = more.length > 0 ? first.name.replace(/, page 1$/, '') : first.name;
      const path = await askForOutput(services, name, 'json', 'Flatleaf template');
      if (path) await writeFileSafely(path, templateFileText([{ ...first, name }, ...more]), { force: true });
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
  };
}
