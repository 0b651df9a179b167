import { join } from 'node:path';
import { app, dialog, nativeTheme } from 'electron';
import { isIntake } from '#shared/app/view';
import { exitStatus, toFailure } from '#shared/work/errors';
import type { Library } from '../library/library';
import { ensureWritable, openLibrary } from '../library/open';
import { shrink } from '../library/shrink';
import { describeLeftovers, redirectTemporaryFiles } from '../platform/temporary';
import { serveIpc } from './ipc';
import { launchSchema, parseLaunch, type Launch } from './launch';
import { Log } from './log';
import { installMenus } from './menu';
import { declareProtocol, serveProtocol } from './protocol';
import { handleQuitting } from './quitting';
import { startServices, type Services } from './services';
import { SettingsFile } from './settings-file';
import { lockDown } from './trust';
import { AppWindow } from './window';

/** Milliseconds. */
const OPEN_FILE_LULL = 250;

/** Milliseconds. The window gets the processor first. */
const FOLDERS_DELAY = 3000;

/** Pixels on the long side: enough to read a receipt's small print. */
const SHARP_SIDE = 1600;

const { dataDir, ...launch } = parseLaunch();
const log = new Log(dataDir);

// Nothing here is awaited: Electron becomes ready only after this module has finished loading.
try {
  ensureWritable(dataDir);
  // The single-instance lock lives here, so there is one app for each library.
  app.setPath('userData', join(dataDir, 'chromium'));
  if (app.requestSingleInstanceLock(launch)) run();
  else app.exit();
} catch (error) {
  void app.whenReady().then(() => refuseToStart(error));
}

function run(): void {
  declareProtocol();
  // Only after the lock is taken: it makes the folder this process's own, and its socket needs the system's short path.
  const sweepTemporaryFiles = redirectTemporaryFiles(join(dataDir, 'flatleaf-temporary'));
  const leftovers = sweepTemporaryFiles();
  const started = app
    .whenReady()
    .then(() => start(sweepTemporaryFiles, describeLeftovers(leftovers)))
    .catch(refuseToStart);
  const handOver = (wish: Launch): void => void started.then((services) => services && fulfil(wish, services));
  app.on('second-instance', (_event, _argv, _folder, wish) => handOver(launchSchema.parse(wish)));
  // macOS names the files of one "Open With" one by one.
  const opened: string[] = [];
  let lull: NodeJS.Timeout | undefined;
  app.on('open-file', (event, file) => {
    event.preventDefault();
    opened.push(file);
    clearTimeout(lull);
    lull = setTimeout(() => handOver({ files: opened.splice(0), camera: false }), OPEN_FILE_LULL);
  });
}

async function start(sweepTemporaryFiles: () => string[], warnings: string[]): Promise<Services> {
  const { library, damagedFile } = await openLibrary(dataDir);
  log.note(`Flatleaf ${app.getVersion()} started on Electron ${process.versions.electron}, ${process.platform}`);
  warnings.push(...finishErasing(library));
  const settings = new SettingsFile(dataDir, log);
  nativeTheme.themeSource = settings.current.theme;
  settings.onChange(({ theme }) => theme && (nativeTheme.themeSource = theme));
  // No camera turns on, and nothing is listened for, unasked.
  const { view } = settings.current;
  if (isIntake(view)) settings.change({ view: { screen: 'document', documentId: view.documentId } });

  lockDown();
  const window = new AppWindow(settings, log);
  const services = startServices({ log, settings, window, library, sweepTemporaryFiles });
  serveProtocol({ thumbnail: (id) => services.preparation.thumbnail(id), page: (id) => sharpPage(services, id) });
  serveIpc(services);
  installMenus(window);
  handleQuitting(services);

  if (damagedFile) {
    log.note('the library was damaged, and has been kept aside');
    warnings.unshift(
      `The library was damaged, so Flatleaf has started an empty one. The old file is kept, unchanged, at ${damagedFile}`,
    );
  }
  services.importer.resume();
  const warning = [services.activity.current.warning ?? [], warnings].flat().join(' ');
  if (warning) services.activity.change({ warning });
  fulfil(launch, services);
  window.load();
  services.preparation.wakeWhenSettled();
  setTimeout(() => services.folders.start(), FOLDERS_DELAY);
  // A kill may have come between an erasure and the emptying of the log.
  setImmediate(() => library.store.flushLog());
  return services;
}

async function sharpPage({ library, engines }: Services, id: number): Promise<Uint8Array> {
  const { source, recipe } = library.pages.get(id);
  return (await engines.editor.run('preview', { source, recipe, maxSide: SHARP_SIDE })).jpeg;
}

/** A kill may have left erased files in the library's free pages. Returns a warning if they stay there. */
function finishErasing({ store }: Library): string[] {
  try {
    shrink(store);
    return [];
  } catch (error) {
    log.error('shrinking the library', error);
    return [`Traces of erased pages may still be in the library. ${toFailure(error).message}`];
  }
}

function fulfil({ files, camera }: Launch, { window, library, importer, navigate }: Services): void {
  const documentId = camera ? library.documents.create() : null;
  if (documentId) navigate({ screen: 'camera', documentId, handsFree: true });
  if (files.length > 0) importer.importFiles(files, { documentId }, 'together');
  window.raise();
}

function refuseToStart(error: unknown): undefined {
  const { code, message } = toFailure(error);
  log.error('starting', error);
  console.error(`flatleaf: ${message}`);
  dialog.showErrorBox('Flatleaf cannot start', message);
  app.exit(exitStatus(code));
}
