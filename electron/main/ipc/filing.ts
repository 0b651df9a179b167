import { realpath } from 'node:fs/promises';
import { shell } from 'electron';
import type { MirrorSetup } from '#shared/filing/folders';
import { patternProblem } from '#shared/filing/mirror-pattern';
import type { Handlers } from '#shared/ipc/call';
import type { filingCalls } from '#shared/ipc/filing';
import { fileError, FlatleafError } from '#shared/work/errors';
import { checksOf } from '../../library/checks';
import { changeDocuments, confirmFact } from '../../library/filing';
import { filesIn, passOverPresent } from '../../watch';
import { askForFolder } from '../dialogs';
import type { Services } from '../services';

export function filingHandlers(services: Services): Handlers<typeof filingCalls> {
  const { library, editor, settings, folders } = services;
  let chosen: string | undefined;

  /** By its one true path, under which the library knows its files. */
  async function choose(title: string): Promise<string | undefined> {
    const folder = await askForFolder(services, title, { isExport: false });
    return folder === null ? undefined : realpath(folder);
  }

  function setMirror(mirror: MirrorSetup): void {
    const problem = patternProblem(mirror.pattern);
    if (problem) throw new FlatleafError('usage', problem);
    settings.change({ mirror });
  }

  return {
    changeDocuments: ({ ids, change }) => editor.inTurn(() => changeDocuments(library, ids, change)),
    confirmFact: ({ id, kind }) => editor.inTurn(() => confirmFact(library, id, kind)),
    listChecks: (ids) => ids.flatMap((id) => checksOf(library, id)),

    listFolders: () => folders.describe(),
    async chooseFolderToWatch() {
      const folder = (chosen = await choose('Watch a Folder'));
      if (folder === undefined) return null;
      if (settings.current.watchedFolders.some((watched) => watched.folder === folder))
        throw fileError('usage', folder, 'this folder is being watched already.');
      return { folder, files: (await filesIn(folder)).length };
    },
    async watchChosenFolder({ takesPresent }) {
      const folder = chosen;
      chosen = undefined;
      if (folder === undefined) return;
      if (!takesPresent) await passOverPresent(library, folder);
      settings.change({ watchedFolders: [...settings.current.watchedFolders, { folder, tags: [], eachItem: false }] });
    },
    changeWatch: ({ index, ...change }) =>
      settings.change({
        watchedFolders: settings.current.watchedFolders.map((one, at) => (at === index ? { ...one, ...change } : one)),
      }),
    stopWatching: (index) => settings.change({ watchedFolders: settings.current.watchedFolders.toSpliced(index, 1) }),

    async chooseMirror(wishes) {
      const folder = await choose('Mirror to a Folder');
      if (folder !== undefined) setMirror({ ...wishes, folder });
    },
    changeMirror(change) {
      const { mirror } = settings.current;
      if (mirror) setMirror({ ...mirror, ...change });
    },
    stopMirroring: () => settings.change({ mirror: null }),
    showMirror() {
      const { mirror } = settings.current;
      if (mirror) shell.showItemInFolder(mirror.folder);
    },
  };
}
