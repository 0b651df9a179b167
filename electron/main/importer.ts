import { basename, parse } from 'node:path';
import { ADDING_FILES } from '#shared/app/activity';
import type { Settings } from '#shared/app/settings';
import type { View } from '#shared/app/view';
import type { Destination, Grouping, Stored } from '#shared/ipc/import';
import type { Quad } from '#shared/maths/geometry';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/page/scan-options';
import { fromFailure, toFailure, type ErrorCode } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { takingTurns } from '#shared/work/turns';
import { AlreadyHeld, takeIn, type Arrival, type AskPassword } from '../documents/intake';
import type { ImportWishes, WaitingPath } from '../library/imports';
import type { Library } from '../library/library';
import { hashOf } from '../library/originals';
import { datedTitle } from '../library/titles';
import { listTree } from '../platform/list-files';
import { readUserFile } from '../platform/read-file';
import type { Engine } from '../pool/engine';
import type { ActivityBoard } from './activity';
import type { Log } from './log';

/** The picture is sound, and might be stored at another try. */
const WORTH_ANOTHER_TRY: ErrorCode[] = ['write-failed', 'library-damaged', 'worker-failed', 'cancelled', 'bug'];

const REDIRECTED = 'Pages arrived for a document that had been removed, so they are in a new one.';

/** More names than this would push the rest of the window away. */
const MOST_NAMED = 5;

/** `staysPut` keeps the window where it is, though the picture begins a new document. */
type Incoming = Arrival & { staysPut?: boolean };

export type Picture = Pick<Incoming, 'name' | 'bytes' | 'to' | 'batch' | 'onStored' | 'eachItem' | 'staysPut'> & {
  corners?: Quad;
};

interface Held {
  name: string;
  documentId: number;
}

interface Needs {
  /** Hears of the pages that an import of files has added, once it is complete. */
  onImported?: (pageIds: number[]) => Promise<void>;
  /** Hears of the first document of an import that makes many. */
  onPileBegan?: (documentId: number) => void;
  library: Library;
  engines: { editor: Engine; pages: Engine };
  activity: ActivityBoard;
  settings: { current: Pick<Settings, 'newPages' | 'severalFiles'> };
  log: Pick<Log, 'error'>;
  navigate: (view: View) => void;
  notify?: (text: string) => void;
}

/** Brings files and captures into the library, and keeps the person told of those that did not get there. */
export class Importer {
  /** Batches run one after another, so that their pages do not mix. */
  readonly inTurn = takingTurns();
  readonly #storing = new Set<Promise<unknown>>();
  /** For each document that went while pages were bound for it, the one that takes them instead. */
  readonly #successors = new Map<number | null, number>();
  #unsaved: Incoming[] = [];
  #answer?: (password: string | null) => void;
  #answerGrouping?: (grouping: Grouping | null) => void;
  #isSuspended = false;

  constructor(private readonly app: Needs) {}

  /** One bad file does not stop the rest. Without a `grouping`, the person says what files with no document become. */
  importFiles(
    paths: readonly string[],
    to: Destination,
    grouping: Grouping | null = null,
    title = titleFor(paths),
  ): void {
    try {
      const wishes = { title, to, options: this.#options(), grouping: to.documentId === null ? grouping : 'together' };
      this.#queue(this.app.library.imports.begin(paths, wishes));
    } catch (error) {
      this.#report(error);
    }
  }

  /** Carries on with the imports that the last run left unfinished. */
  resume(): void {
    const { library, activity } = this.app;
    const count = library.imports.countWaiting();
    const files = count === 1 ? 'one file was' : `${count} files were`;
    if (count > 0)
      activity.change({ warning: `When Flatleaf last closed, ${files} still to be added. It has carried on.` });
    for (const id of library.imports.unfinishedIds()) this.#queue(id);
  }

  /** Leaves the files that are still waiting for the next start. */
  suspend(): void {
    this.#isSuspended = true;
    this.answerPassword(null);
    this.answerGrouping(null);
  }

  /** A capture exists nowhere else, so one that cannot be stored is held for `retryUnsaved`. */
  addPicture(picture: Picture): Promise<Stored | null> {
    return this.#keep(this.#arrivalOf(picture));
  }

  /** For a picture whose sender keeps it until it is stored. If that fails, this throws and holds nothing. */
  addCopy(picture: Picture): Promise<Stored> {
    return this.#store(this.#arrivalOf(picture));
  }

  get isStoring(): boolean {
    return this.#storing.size > 0;
  }

  /** Resolves once every picture that has been handed over is stored, or counted as unsaved. */
  async picturesStored(): Promise<void> {
    while (this.isStoring) await Promise.allSettled(this.#storing);
  }

  async retryUnsaved(): Promise<void> {
    // Those that have no document share a new one.
    let fresh: number | null = null;
    for (const arrival of this.#unsaved.splice(0)) {
      if (arrival.to.documentId !== null || arrival.eachItem) await this.#keep(arrival);
      else fresh = (await this.#keep({ ...arrival, to: { documentId: fresh } }))?.documentId ?? fresh;
    }
    if (this.#unsaved.length === 0) this.app.activity.change({ unsaved: null });
  }

  /** After a restore, the ids that the unsaved pictures were bound for mean other documents and pages. */
  forgetDestinations(): void {
    this.#successors.clear();
    this.#unsaved = this.#unsaved.map((arrival) => ({ ...arrival, to: { documentId: null } }));
  }

  answerPassword(password: string | null): void {
    this.app.activity.change({ passwordRequest: null });
    this.#answer?.(password);
  }

  answerGrouping(grouping: Grouping | null): void {
    this.app.activity.change({ groupingRequest: null });
    this.#answerGrouping?.(grouping);
  }

  #queue(id: number): void {
    this.app.activity
      .run(ADDING_FILES, (progress) => this.inTurn(() => this.#importBatch(id, progress)))
      .then((pageIds) => this.app.onImported?.(pageIds))
      .catch((error: unknown) => this.#report(error));
  }

  async #importBatch(id: number, progress: Progress): Promise<number[]> {
    const { signal } = progress;
    const { imports } = this.app.library;
    const wishes = imports.wishes(id);
    if (!wishes) return [];
    const found = await this.#expand(imports.paths(id), signal);
    // A list that was cut short must not replace the folders, which the next start may need.
    if (!signal?.aborted) imports.setPaths(id, found);
    const grouping = wishes.grouping ?? (await this.#askGrouping(found.length, signal));
    if (grouping && !wishes.grouping) imports.setGrouping(id, grouping);
    const pageIds = grouping ? await this.#storeFiles(id, { ...wishes, grouping }, progress) : [];
    if (!this.#isSuspended) imports.end(id);
    return signal?.aborted || this.#isSuspended ? [] : pageIds;
  }

  async #storeFiles(id: number, wishes: ImportWishes, { signal, onProgress }: Progress): Promise<number[]> {
    const { library, engines, navigate } = this.app;
    const [files, batch, isApart] = [library.imports.paths(id), Symbol('import'), wishes.grouping !== 'together'];
    const staysPut = isApart && (files.length > 1 || wishes.grouping === 'item');
    if (staysPut) navigate({ screen: 'library' });
    const pageIds: number[] = [];
    const held: Held[] = [];
    let { to } = wishes;
    for (const [done, file] of files.entries()) {
      if (signal?.aborted || this.#isSuspended) break;
      onProgress(done, files.length);
      const next = ({ documentId }: Stored): Destination => (isApart ? to : { documentId, before: wishes.to.before });
      const name = basename(file.path);
      try {
        const bytes = await readUserFile(file.path, name);
        const holder = isApart ? undefined : library.originals.holderOf(hashOf(bytes));
        const onStored = (stored: Stored): void => library.imports.tickOff(id, file, next(stored));
        const apart = isApart && { title: parse(name).name, isOnlyOnce: true, eachItem: wishes.grouping === 'item' };
        const arrival = { ...wishes, ...apart, to, batch, name, bytes, onStored, staysPut };
        const stored = await this.#takeIn(arrival, engines.pages, this.#askPassword);
        if (staysPut && pageIds.length === 0) this.app.onPileBegan?.(stored.documentId);
        to = next(stored);
        pageIds.push(...stored.pageIds);
        if (holder) held.push({ name, documentId: holder });
      } catch (error) {
        const hasNamesake = files.some(({ path }) => path !== file.path && basename(path) === name);
        if (error instanceof AlreadyHeld) held.push({ name, documentId: error.documentId });
        else this.#report(hasNamesake ? withFullPath(error, file.path) : error);
      }
    }
    if (held.length > 0) this.#tellOfHeld(held, isApart);
    if (isApart && !staysPut && held.length > 0) navigate({ screen: 'document', documentId: held[0].documentId });
    return pageIds;
  }

  /** A single file is a document, or its items are if that is the standing choice. Null adds nothing. */
  async #askGrouping(files: number, signal?: AbortSignal): Promise<Grouping | null> {
    const { grouping, asks } = this.app.settings.current.severalFiles;
    if (files < 2) return !asks && grouping === 'item' ? 'item' : 'file';
    if (!asks) return grouping;
    if (this.#isSuspended || signal?.aborted) return null;
    signal?.addEventListener('abort', () => this.answerGrouping(null));
    this.app.activity.change({ groupingRequest: { files } });
    return new Promise((resolve) => (this.#answerGrouping = resolve));
  }

  /** One document is added whole, since a page that is missing from it would be worse than one that is there twice. */
  #tellOfHeld(held: readonly Held[], wereLeftOut: boolean): void {
    const { library, activity, notify } = this.app;
    const names = held
      .slice(0, MOST_NAMED)
      .map(({ name, documentId }) => `${name} (in “${library.documents.find(documentId)?.title ?? 'the trash'}”)`);
    const list =
      held.length > MOST_NAMED ? `${names.join(', ')} and ${held.length - MOST_NAMED} more` : names.join(', ');
    if (wereLeftOut) activity.change({ warning: `In the library already, and not added again: ${list}.` });
    else notify?.(`Added, though in the library already: ${list}.`);
  }

  #arrivalOf({ corners, ...picture }: Picture): Incoming {
    const options = this.#options();
    // The viewfinder's corners come from the model.
    const crop = corners && options.mode !== 'opencv' ? corners : 'auto';
    return { ...picture, title: datedTitle(), options: { ...options, crop } };
  }

  #keep(arrival: Incoming): Promise<Stored | null> {
    return this.#store(arrival, (error) => {
      const { code, message } = toFailure(error);
      if (WORTH_ANOTHER_TRY.includes(code)) {
        this.app.log.error('storing a picture', error);
        this.app.activity.change({ unsaved: { count: this.#unsaved.push(arrival), reason: message } });
      } else this.#report(error);
      return null;
    });
  }

  #store<Otherwise = never>(arrival: Incoming, onError?: (error: unknown) => Otherwise): Promise<Stored | Otherwise> {
    // Until it is stored it can be lost, so it does not queue behind the pages that are being flattened.
    const storing = this.#takeIn(arrival, this.app.engines.editor)
      .catch(onError)
      .finally(() => this.#storing.delete(storing));
    this.#storing.add(storing);
    return storing;
  }

  async #takeIn(arrival: Incoming, engine: Engine, askPassword?: AskPassword): Promise<Stored> {
    const { library, activity, navigate } = this.app;
    const wanted = arrival.to.documentId;
    const successor = (): number | undefined => this.#successors.get(wanted);
    let made: number | undefined;
    // Noted in the transaction, since the next picture may be stored before this function goes on.
    const onStored = (stored: Stored): void => {
      if (wanted !== null && ![wanted, successor()].includes(stored.documentId))
        this.#successors.set(wanted, (made = stored.documentId));
      arrival.onStored?.(stored);
    };
    try {
      const stored = await takeIn(library, engine, { ...arrival, successor, onStored }, askPassword);
      if (wanted === null && !arrival.staysPut) navigate({ screen: 'document', documentId: stored.documentId });
      if (made) activity.change({ warning: REDIRECTED });
      return stored;
    } catch (error) {
      // The document was rolled back, and another will get its id.
      if (made) this.#successors.delete(wanted);
      throw error;
    }
  }

  readonly #askPassword = async (name: string, wrong: boolean): Promise<string | null> => {
    if (this.#isSuspended) return null;
    this.app.activity.change({ passwordRequest: { name, wrong } });
    return new Promise((resolve) => (this.#answer = resolve));
  };

  async #expand(paths: readonly WaitingPath[], signal?: AbortSignal): Promise<string[]> {
    const files: string[][] = [];
    for (const { path } of paths) {
      try {
        files.push(await listTree(path, (error) => this.#report(error), signal));
      } catch (error) {
        this.#report(error);
      }
    }
    return files.flat();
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

function withFullPath(error: unknown, path: string): unknown {
  const failure = toFailure(error);
  if (failure.file === undefined) return error;
  return fromFailure({ ...failure, file: path, message: failure.message.replace(failure.file, () => path) });
}
