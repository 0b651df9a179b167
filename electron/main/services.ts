import { app } from 'electron';
import type { View } from '#shared/app/view';
import { toFailure } from '#shared/work/errors';
import { trashBlank } from '../documents/blank-pages';
import { Editor } from '../documents/editor';
import { Fusions } from '../documents/fusions';
import { Preparation } from '../documents/preparation';
import type { Library } from '../library/library';
import { Mirror } from '../mirror';
import { ActivityBoard } from './activity';
import { DraggedFiles } from './dragged-files';
import { Engines } from './engines';
import { Folders } from './folders';
import { Importer } from './importer';
import type { Log } from './log';
import type { SettingsFile } from './settings-file';
import { throttle } from './throttle';
import { Visits } from './visits';
import type { AppWindow } from './window';

/** Milliseconds between two "the library has changed" messages, each of which makes the window read it again. */
const CHANGE_INTERVAL = 150;

/** Milliseconds between two looks at whether a command has changed the library. */
const OTHERS_INTERVAL = 1000;

/** The running app's parts, as the IPC handlers see them. */
export interface Services extends Disposable {
  log: Log;
  settings: SettingsFile;
  window: AppWindow;
  library: Library;
  engines: Engines;
  activity: ActivityBoard;
  fusions: Fusions;
  preparation: Preparation;
  editor: Editor;
  importer: Importer;
  visits: Visits;
  mirror: Mirror;
  folders: Folders;
  draggedFiles: DraggedFiles;
  /** Removes the temporary files that are not in use, and gives the paths that it could not. */
  sweepTemporaryFiles: () => string[];
  /** Also for a window that has not loaded yet, which starts from the saved view. */
  navigate: (view: View) => void;
}

export function startServices(
  base: Pick<Services, 'log' | 'settings' | 'window' | 'library' | 'sweepTemporaryFiles'>,
): Services {
  const { log, settings, window, library } = base;
  const engines = new Engines(({ key }) => Promise.resolve(library.originals.read(key)), log);
  const activity = new ActivityBoard((current) => window.send({ kind: 'activity', activity: current }));
  // The editor's worker is idle while the camera is on, and does not wait for what the viewfinder leaves.
  const fusions = new Fusions(library, engines.editor, (error) => log.error('fusing a capture', error));
  const preparation = new Preparation({
    library,
    engines,
    fusions,
    languages: () => settings.current.languages,
    locale: systemLocale(),
    mayRead: () => settings.current.readText && settings.current.view.screen !== 'camera',
    isCameraOn: () => settings.current.view.screen === 'camera',
    onRemaining: (counts) => activity.change(counts),
    onUnreadable: (failure) => activity.addFailure(failure),
    onError: (error) => {
      log.error('preparing a page', error);
      const { code, message } = toFailure(error);
      // A page that was erased while it was being worked on is no news.
      if (code !== 'not-found') activity.change({ warning: message });
    },
  });
  const navigate = (view: View): void => {
    settings.change({ view });
    window.send({ kind: 'navigate', view });
  };

  library.store.onChange(throttle(CHANGE_INTERVAL, () => window.send({ kind: 'library-changed' })));
  const lookingForOthers = setInterval(() => library.store.noticeOthers(), OTHERS_INTERVAL);
  library.store.noticeOthers();
  const visits = new Visits(library, settings);
  settings.onChange((change) => {
    if (change.view) visits.noticeView(change.view);
    if (change.view) engines.makeRoomForCamera(change.view.screen === 'camera');
    if (change.languages) preparation.retry();
    else if (change.view || change.readText) preparation.wakeWhenSettled();
  });

  const draggedFiles = new DraggedFiles();
  const parts = { ...base, draggedFiles, engines, activity, fusions, preparation, navigate };
  const editor = new Editor(library, preparation, engines);
  const onImported = async (pageIds: number[]): Promise<void> => {
    if (!settings.current.dropsBlankPages || pageIds.length === 0) return;
    const count = await activity.run('Looking for blank pages', ({ signal }) =>
      trashBlank({ library, preparation, editor }, pageIds, signal),
    );
    if (count > 0)
      activity.change({ warning: `${count === 1 ? 'One blank page is' : `${count} blank pages are`} in the trash.` });
  };
  const notify = (text: string): void => window.send({ kind: 'notice', text });
  const onPileBegan = (id: number): void =>
    window.send({ kind: 'pile-began', at: library.documents.get(id).createdAt });
  const mirror = new Mirror({ library, preparation, engine: engines.pages });
  const onTaken = (pageIds: number[]): void =>
    void onImported(pageIds).catch((error: unknown) => log.error('looking for blank pages', error));
  const folders = new Folders({ ...parts, mirror, onTaken });
  return {
    ...{ ...parts, editor, visits, mirror, folders },
    importer: new Importer({ ...parts, onImported, onPileBegan, notify }),
    [Symbol.dispose]() {
      clearInterval(lookingForOthers);
      for (const part of [folders, preparation, engines, settings, library, draggedFiles]) part[Symbol.dispose]();
    },
  };
}

/** The region's habits, which may differ from the language. Linux may report something that is no tag, such as `C`. */
function systemLocale(): string {
  try {
    return new Intl.Locale(app.getSystemLocale()).baseName;
  } catch {
    return app.getLocale();
  }
}
