import { basename, parse } from 'node:path';
import { toFailure } from '#shared/errors';
import type { Quad } from '#shared/geometry';
import type { Destination, Stored } from '#shared/ipc/import';
import type { Progress } from '#shared/progress';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/scan-options';
import { takingTurns } from '#shared/turns';
import { takeIn, type Arrival, type AskPassword } from '../documents/intake';
import { datedTitle } from '../documents/titles';
import type { Engine } from '../jobs/engine';
import { listFiles } from '../platform/list-files';
import { readUserFile } from '../platform/read-file';
import type { Services } from './services';

type Needs = Pick<Services, 'library' | 'engines' | 'activity' | 'settings' | 'log' | 'navigate'>;

/** Brings files and captures into the library, and keeps the person told of those that did not get there. */
export class Importer {
  #unsaved: Arrival[] = [];
  readonly #inTurn = takingTurns();
  #answer?: (password: string | null) => void;

  constructor(private readonly app: Needs) {}

  /** One bad file does not stop the rest. Batches run one after another, so that their pages do not mix. */
  importFiles(paths: readonly string[], to: Destination, title = titleFor(paths)): void {
    void this.app.activity.run('Adding files', (progress) =>
      this.#inTurn(() => this.#importBatch(paths, to, title, progress)),
    );
  }

  /** A capture exists nowhere else, so one that cannot be stored is held for `retryUnsaved`. */
  addPicture(name: string, bytes: Uint8Array, to: Destination, corners?: Quad): Promise<Stored | null> {
    return this.#keep({
      name,
      bytes,
      to,
      title: datedTitle(),
      options: { ...this.#options(), crop: corners ?? 'auto' },
    });
  }

  async retryUnsaved(): Promise<void> {
    for (const arrival of this.#unsaved.splice(0)) await this.#keep(arrival);
    if (this.#unsaved.length === 0) this.app.activity.change({ unsaved: null });
  }

  answerPassword(password: string | null): void {
    this.app.activity.change({ passwordRequest: null });
    this.#answer?.(password);
  }

  async #importBatch(
    paths: readonly string[],
    to: Destination,
    title: string,
    { signal, onProgress }: Progress,
  ): Promise<void> {
    const files = await this.#expand(paths);
    const common = { title, batch: Symbol('import'), options: this.#options() };
    let destination = to;
    for (const [done, path] of files.entries()) {
      if (signal?.aborted) return;
      onProgress(done, files.length);
      try {
        const name = basename(path);
        const arrival = { ...common, name, bytes: await readUserFile(path, name), to: destination };
        const { documentId } = await this.#takeIn(arrival, this.app.engines.pages, this.#askPassword);
        destination = { documentId, before: to.before };
      } catch (error) {
        this.#report(error);
      }
    }
  }

  async #keep(arrival: Arrival): Promise<Stored | null> {
    try {
      // Until it is stored it can be lost, so it does not queue behind the pages that are being flattened.
      return await this.#takeIn(arrival, this.app.engines.editor);
    } catch (error) {
      const { code, message } = toFailure(error);
      if (['write-failed', 'library-damaged', 'worker-failed'].includes(code)) {
        this.app.log.error('storing a picture', error);
        this.app.activity.change({ unsaved: { count: this.#unsaved.push(arrival), reason: message } });
      } else this.#report(error);
      return null;
    }
  }

  async #takeIn(arrival: Arrival, engine: Engine, askPassword?: AskPassword): Promise<Stored> {
    const { library, navigate } = this.app;
    const stored = await takeIn(library, engine, arrival, askPassword);
    if (arrival.to.documentId === null) navigate({ screen: 'document', documentId: stored.documentId });
    return stored;
  }

  readonly #askPassword = (name: string, wrong: boolean): Promise<string | null> => {
    this.app.activity.change({ passwordRequest: { name, wrong } });
    return new Promise((resolve) => (this.#answer = resolve));
  };

  async #expand(paths: readonly string[]): Promise<string[]> {
    const files: string[] = [];
    for (const path of paths) {
      try {
        files.push(...(await listFiles(path)));
      } catch (error) {
        this.#report(error);
      }
    }
    return files;
  }

  #options(): ScanOptions {
    return { ...DEFAULT_SCAN, ...this.app.settings.current.newPages };
  }

  #report(error: unknown): void {
    const failure = toFailure(error);
    if (failure.code === 'cancelled') return;
    this.app.log.error('importing', error);
    this.app.activity.addFailure(failure);
  }
}

function titleFor(paths: readonly string[]): string {
  return paths.length === 1 ? parse(paths[0]).name : datedTitle();
}
