import { basename } from 'node:path';
import { shell } from 'electron';
import type { appCalls } from '#shared/ipc/app';
import type { Handlers } from '#shared/ipc/call';
import { backUp } from '../../library/backup';
import { restore, type Restored } from '../../library/restore';
import { datedTitle } from '../../library/titles';
import { askForFiles, askWhereToSave } from '../dialogs';
import { enableCommands } from '../menu';
import type { Services } from '../services';

const BACKUP_FILTERS = [{ name: 'Flatleaf library', extensions: ['flatleaf', 'sqlite'] }];

export function appHandlers(services: Services): Handlers<typeof appCalls> {
  const { settings, activity, window, library, editor, importer, engines, preparation, folders, log, navigate } =
    services;
  /** Work that began on a library must not be saved into the one that replaces it. */
  const dropOldWork = (): void => {
    engines.cancelAll();
    importer.forgetDestinations();
  };

  return {
    settings: () => settings.current,
    changeSettings: (change) => settings.change(change),

    activity: () => activity.current,
    cancelTask: (id) => activity.cancel(id),
    dismiss: (what) => activity.change(what === 'failures' ? { failures: [] } : { warning: null }),

    enableCommands,
    editText: (command) => window.browser.webContents[command](),
    handedOver: () => window.handedOver?.(),

    async backUpLibrary() {
      const name = `${datedTitle('Flatleaf backup')}.flatleaf`;
      const target = await askWhereToSave(services, name, { title: 'Back Up Library', filters: BACKUP_FILTERS });
      if (!target) return;
      await activity.run('Backing up', (progress) =>
        editor.read(
          () => importer.picturesStored(),
          () => backUp(library, target, progress),
        ),
      );
      window.send({ kind: 'notice', text: `The library is backed up to ${basename(target)}.` });
    },

    async restoreLibrary() {
      const backup = (await askForFiles(services, { title: 'Restore Library', filters: BACKUP_FILTERS })).at(0);
      if (!backup) return;
      await folders.stop();
      const restored = await activity
        .run('Restoring', (progress) =>
          importer.inTurn(() => editor.erase(() => restore(library, backup, progress, dropOldWork), progress)),
        )
        .finally(() => {
          folders.start();
          setImmediate(() => preparation.retry());
        });
      activity.change({ warning: describeRestored(restored) });
      navigate({ screen: 'library' });
      // Page numbers now mean other pages, so nothing that the window has cached may stay.
      window.browser.webContents.reloadIgnoringCache();
    },

    showLog: () => shell.showItemInFolder(log.file),
  };
}

function describeRestored({ kept, damagedNames }: Restored): string {
  const damage = damagedNames.length > 0 ? `, but its picture is damaged for ${damagedNames.join(', ')}` : '';
  return `The backup is restored${damage}. The library that it replaced is kept at ${kept}`;
}
