import { stat } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { checkFileSize } from '#shared/files/limits';
import type { WatchedFolder } from '#shared/filing/folders';
import type { Stored } from '#shared/ipc/import';
import type { ScanOptions } from '#shared/page/scan-options';
import { exitStatus, fileError, toFailure, type Failure } from '#shared/work/errors';
import { attempt } from '#shared/work/outcome';
import { AlreadyHeld, takeIn } from '../documents/intake';
import type { Library } from '../library/library';
import { hashOf } from '../library/originals';
import { stampOf } from '../platform/file-stamp';
import { readUserFile } from '../platform/read-file';
import type { Engine } from '../pool/engine';
import { hasEnding } from './ending';
import { walk, type Sighting } from './walk';

/** Milliseconds for which a file must not change. A scanner may pause for long between two sheets of one file. */
export const REST = { ended: 3000, unmarked: 30_000, unended: 120_000 };

/** The folder is looked at, since a network share sends no events: so often, and for no more than this share of the time. */
const LOOKS = { interval: 2000, share: 0.05 };

const BAD_INPUT = exitStatus('damaged');

export interface WatchOptions {
  library: Library;
  engine: Engine;
  scanOptions(): ScanOptions;
  onTaken(path: string, stored: Stored): void;
  onHeld?(path: string, documentId: number): void;
  /** A file that could not be added, a subfolder that could not be read, or the folder itself. Each is told once. */
  onFailure(failure: Failure): void;
  /** After each look: why the folder, or one inside it, cannot be read. Null if all can. */
  onLook?(trouble: string | null): void;
  now?: () => number;
}

/** Takes each file that comes to rest in a folder into the library, once. It changes nothing in the folder. */
export class Watch {
  /** The files that are yet to be taken: when each was first seen as it is, and the rest that it is known to need. */
  #waiting = new Map<string, { stamp: string; since: number; rest: number }>();
  /** The stamps of the files that could not be added. They get another try when they change, and at the next start. */
  readonly #refused = new Map<string, string>();
  readonly #told = new Set<string>();
  readonly #now: () => number;

  constructor(
    private readonly watched: WatchedFolder,
    private readonly options: WatchOptions,
  ) {
    this.#now = options.now ?? (() => performance.now());
  }

  /** Resolves when the signal has aborted. */
  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const walking = await this.look(signal);
      await sleep(Math.max(LOOKS.interval, walking / LOOKS.share), undefined, { signal }).catch(() => undefined);
    }
  }

  /** Takes the files that have come to rest since earlier looks. Returns the milliseconds that finding them took. */
  async look(signal?: AbortSignal): Promise<number> {
    const start = performance.now();
    const troubles: string[] = [];
    const onTrouble = (error: unknown): never[] => {
      if (!signal?.aborted) this.#tell(error);
      troubles.push(toFailure(error).message);
      return [];
    };
    const rested = await this.#findRested(onTrouble, signal).catch(onTrouble);
    const walking = performance.now() - start;
    for (const file of rested) if (!signal?.aborted) await this.#tryToTake(file);
    if (!signal?.aborted) this.options.onLook?.(troubles.at(0) ?? null);
    return walking;
  }

  async #findRested(onSkip: (error: unknown) => void, signal?: AbortSignal): Promise<Sighting[]> {
    const { watchedFiles } = this.options.library;
    const [earlier, present, rested] = [this.#waiting, new Set<string>(), [] as Sighting[]];
    this.#waiting = new Map();
    for await (const file of walk(this.watched.folder, onSkip)) {
      signal?.throwIfAborted();
      const { path, stamp } = file;
      present.add(path);
      const known = watchedFiles.find(path);
      if (this.#refused.get(path) === stamp || (known?.stamp === stamp && known.failure === null)) continue;
      const seen = earlier.get(path);
      const wait = seen?.stamp === stamp ? seen : { stamp, since: this.#now(), rest: REST.ended };
      this.#waiting.set(path, wait);
      if (this.#now() - wait.since >= wait.rest) rested.push(file);
    }
    for (const { path } of watchedFiles.failuresIn(this.watched.folder))
      if (!present.has(path)) watchedFiles.forget(path);
    return rested;
  }

  async #tryToTake(file: Sighting): Promise<void> {
    const { path, stamp } = file;
    try {
      await this.#take(file);
    } catch (error) {
      const { code, message, file: name } = toFailure(error);
      if (code === 'not-found' || code === 'cancelled') return;
      const cause = name === undefined ? message : message.replace(`${name}: `, '');
      // A lock on the file, a full disk or a lost worker may pass.
      const isForGood = exitStatus(code) === BAD_INPUT && code !== 'unreadable' && code !== 'library-damaged';
      if (isForGood) this.#refused.set(path, stamp);
      else this.#waiting.set(path, { stamp, since: this.#now(), rest: REST.unmarked });
      this.#tell(fileError(code, path, cause));
      // If the library takes no writes, that is the failure which has just been told.
      await attempt(() => this.options.library.watchedFiles.put({ path, stamp, hash: null, failure: cause }));
    }
  }

  async #take({ path, stamp, size }: Sighting): Promise<void> {
    const { library, engine } = this.options;
    checkFileSize(path, size);
    const bytes = await readUserFile(path);
    const wait = this.#waiting.get(path);
    const ending = hasEnding(bytes);
    const after = await stat(path).catch(() => undefined);
    if (!wait || !after || stampOf(after) !== stamp) return;
    wait.rest = ending === undefined ? REST.unmarked : REST[ending ? 'ended' : 'unended'];
    if (this.#now() - wait.since < wait.rest) return;

    const hash = hashOf(bytes);
    const record = (): void => library.watchedFiles.put({ path, stamp, hash, failure: null });
    if (library.watchedFiles.find(path)?.hash === hash || library.mirrorFiles.wrote(path, hash)) return record();
    try {
      const { tags, eachItem } = this.watched;
      const stored = await takeIn(library, engine, {
        ...{ name: basename(path), title: parse(path).name, bytes, tags, eachItem, onStored: record },
        ...{ to: { documentId: null }, options: this.options.scanOptions(), isOnlyOnce: true, isUnasked: true },
      });
      this.options.onTaken(path, stored);
    } catch (error) {
      if (!(error instanceof AlreadyHeld)) throw error;
      record();
      this.options.onHeld?.(path, error.documentId);
    }
  }

  #tell(error: unknown): void {
    const failure = toFailure(error);
    if (this.#told.has(failure.message)) return;
    this.#told.add(failure.message);
    this.options.onFailure(failure);
  }
}

/** Leaves the files that are in a folder now out of any watch, for as long as they do not change. */
export async function passOverPresent({ store, watchedFiles }: Library, folder: string): Promise<void> {
  const present = await filesIn(folder);
  store.write(() => {
    for (const { path, stamp } of present)
      if (!watchedFiles.find(path)) watchedFiles.put({ path, stamp, hash: null, failure: null });
  });
}

export async function filesIn(folder: string): Promise<Sighting[]> {
  const files: Sighting[] = [];
  for await (const file of walk(folder, () => undefined)) files.push(file);
  return files;
}
