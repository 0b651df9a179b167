import { INPUT_EXTENSIONS } from '#shared/files/formats';
import type { Handlers } from '#shared/ipc/call';
import type { importCalls } from '#shared/ipc/import';
import { resourcePath } from '../../platform/paths';
import { askForFiles } from '../dialogs';
import type { Picture } from '../importer';
import type { Services } from '../services';

export function importHandlers(services: Services): Handlers<typeof importCalls> {
  const { importer, preparation, fusions, visits, activity } = services;
  return {
    async chooseFiles(to) {
      const filters = [
        { name: 'Pictures and PDFs', extensions: [...INPUT_EXTENSIONS] },
        { name: 'All files', extensions: ['*'] },
      ];
      const paths = await askForFiles(services, {
        title: 'Open Files',
        filters,
        properties: ['openFile', 'multiSelections'],
      });
      if (paths.length > 0) importer.importFiles(paths, to);
    },
    openSamples: () => importer.importFiles([resourcePath('samples')], { documentId: null }, 'together', 'Samples'),
    addPicture({ awaitsBurst, isCapture, ...given }) {
      const picture: Picture = { ...given, onStored: ({ pageIds }) => awaitsBurst && fusions.expect(pageIds[0]) };
      return importer.addPicture(isCapture ? visits.route(picture) : picture);
    },
    addBurst: ({ pageId, burst }) => fusions.supply(pageId, burst),
    visit: () => visits.describe(),
    nextDocument: () => visits.nextDocument(),
    endVisit() {
      if (!activity.current.unsaved) visits.discardEmpty();
    },
    async retryUnsaved() {
      await importer.retryUnsaved();
      preparation.retry();
    },
    answerGrouping: (grouping) => importer.answerGrouping(grouping),
    answerPassword: (password) => importer.answerPassword(password),
  };
}
