import { copyFile, mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { app, shell } from 'electron';
import type { appCalls } from '#shared/ipc/app';
import type { Handlers } from '#shared/ipc/call';
import { datedTitle } from '../../documents/titles';
import { backUp, restore } from '../../library/backup';
import { askForFiles, askWhereToSave } from '../dialogs';
import { enableCommands } from '../menu';
import type { Services } from '../services';

const BACKUP_FILTERS = [{ name: 'Flatleaf library', extensions: ['flatleaf', 'sqlite'] }];

export function appHandlers({
  settings,
  activity,
  window,
  library,
  editor,
  engines,
  preparation,
  log,
  navigate,
}: Services): Handlers<typeof appCalls> {
  return {
    settings: () => settings.current,
    changeSettings({ languages, ...change }) {
      settings.change(change);
      // A language may be a path, so the window can drop one but never name a new one.
      const kept = settings.current.languages.filter((language) => languages?.includes(language));
      if (kept.length > 0) settings.change({ languages: kept });
    },

    async addLanguage() {
      const filters = [{ name: 'Tesseract language', extensions: ['traineddata', 'gz'] }];
      for (const file of await askForFiles(window, { title: 'Add a Language', filters })) {
        const copy = join(dirname(library.store.db.name), 'languages', basename(file));
        await mkdir(dirname(copy), { recursive: true });
        await copyFile(file, copy);
        settings.change({ languages: [...new Set([...settings.current.languages, copy])] });
      }
      return settings.current.languages;
    },

    activity: () => activity.current,
    cancelTask: (id) => activity.cancel(id),
    dismiss: (what) => activity.change(what === 'failures' ? { failures: [] } : { warning: null }),

    enableCommands,
    editText: (command) => window.browser.webContents[command](),

    async backUpLibrary() {
      const defaultPath = join(app.getPath('documents'), `${datedTitle('Flatleaf backup')}.flatleaf`);
      const target = await askWhereToSave(window, { title: 'Back Up Library', defaultPath, filters: BACKUP_FILTERS });
      if (!target) return;
      await activity.run('Backing up', (progress) => backUp(library, target, progress));
      window.send({ kind: 'notice', text: `The library is backed up to ${basename(target)}.` });
    },

    async restoreLibrary() {
      const backup = (await askForFiles(window, { title: 'Restore Library', filters: BACKUP_FILTERS })).at(0);
      if (!backup) return;
      const kept = await activity.run('Restoring', (progress) =>
        editor.inTurn(() => restore(library, backup, progress)),
      );
      // Work that began on the old library must not be saved into this one.
      engines.cancelAll();
      setImmediate(() => preparation.retry());
      activity.change({ warning: `The backup is restored. The library that it replaced is kept at ${kept}` });
      navigate({ screen: 'welcome' });
      // Page numbers now mean other pages, so nothing that the window has cached may stay.
      window.browser.webContents.reloadIgnoringCache();
    },

    showLog: () => shell.showItemInFolder(log.file),
  };
}
