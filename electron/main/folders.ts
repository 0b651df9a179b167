import { relative } from 'node:path';
import { isIntake } from '#shared/app/view';
import type { WatchedFolder } from '#shared/filing/folders';
import type { FoldersState } from '#shared/ipc/filing';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { fromFailure } from '#shared/work/errors';
import type { Library } from '../library/library';
import type { Mirror } from '../mirror';
import type { Engine } from '../pool/engine';
import { Watch } from '../watch';
import type { ActivityBoard } from './activity';
import type { Log } from './log';
import { keepMirror } from './mirror-keeper';
import type { SettingsFile } from './settings-file';

interface Needs {
  library: Library;
  engines: { pages: Engine };
  mirror: Mirror;
  activity: ActivityBoard;
  settings: SettingsFile;
  log: Pick<Log, 'error'>;
  /** Hears of the pages that a watched folder has brought. */
  onTaken: (pageIds: number[]) => void;
}

/** Work that goes on until it is stopped or started afresh. Two runs never overlap. */
class Loop {
  #stop = new AbortController();
  #ended: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly work: (signal: AbortSignal) => Promise<unknown> | null,
    private readonly onError: (error: unknown) => void,
  ) {}

  restart(): void {
    const ended = this.stop();
    const { signal } = (this.#stop = new AbortController());
    this.#ended = ended.then(() => this.work(signal)).catch(this.onError);
  }

  stop(): Promise<unknown> {
    this.#stop.abort();
    return this.#ended;
  }
}

/** Runs the watched folders and the mirror that the settings name. */
export class Folders implements Disposable {
  readonly #watching: Loop;
  readonly #mirroring: Loop;
  /** Why each watched folder, or a folder inside it, cannot be read. */
  readonly #troubles = new Map<string, string | null>();

  constructor(private readonly app: Needs) {
    const { settings, library } = app;
    const onError = (error: unknown): void => app.log.error('keeping folders', error);
    const isPaused = (): boolean => isIntake(settings.current.view) || library.store.isFrozen;
    this.#watching = new Loop((signal) => {
      this.#countTroubles();
      return Promise.all(settings.current.watchedFolders.map((watched) => this.#watch(watched).run(signal)));
    }, onError);
    this.#mirroring = new Loop((signal) => {
      const setup = settings.current.mirror;
      return setup && keepMirror({ ...app, isPaused }, setup, signal);
    }, onError);
    settings.onChange((change) => {
      if (change.watchedFolders) this.#watching.restart();
      if ('mirror' in change) this.#mirroring.restart();
    });
  }

  start(): void {
    this.#watching.restart();
    this.#mirroring.restart();
  }

  async stop(): Promise<void> {
    await Promise.all([this.#watching.stop(), this.#mirroring.stop()]);
  }

  describe(): FoldersState {
    const { watchedFolders, mirror } = this.app.settings.current;
    const watched = watchedFolders.map((one) => ({
      ...one,
      trouble: this.#troubles.get(one.folder) ?? null,
      failures: this.app.library.watchedFiles
        .failuresIn(one.folder)
        .map(({ path, failure }) => ({ file: relative(one.folder, path), cause: failure })),
    }));
    return { watched, mirror };
  }

  [Symbol.dispose](): void {
    void this.stop();
  }

  #watch(watched: WatchedFolder): Watch {
    const { library, engines, settings, log, onTaken } = this.app;
    return new Watch(watched, {
      library,
      engine: engines.pages,
      scanOptions: () => ({ ...DEFAULT_SCAN, ...settings.current.newPages }),
      onTaken: (_, { pageIds }) => onTaken(pageIds),
      onFailure: (failure) => log.error('watching a folder', fromFailure(failure)),
      onLook: (trouble) => {
        this.#troubles.set(watched.folder, trouble);
        this.#countTroubles();
      },
    });
  }

  #countTroubles(): void {
    const counts = this.describe().watched.map(({ trouble, failures }) => failures.length + (trouble ? 1 : 0));
    this.app.activity.change({ watchTroubles: counts.reduce((sum, count) => sum + count, 0) });
  }
}
