import { mkdirSync, renameSync, rmSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { MirrorSetup } from '#shared/filing/folders';
import { placeInMirror } from '#shared/filing/mirror-pattern';
import { fromFailure, toFailure } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import type { Preparation } from '../documents/preparation';
import { exportPages } from '../export';
import { literalPattern } from '../export/naming';
import type { Library } from '../library/library';
import type { MirrorFile } from '../library/mirror-files';
import { stampOf } from '../platform/file-stamp';
import type { Engine } from '../pool/engine';
import { contentOf, type Content } from './content';
import { hashOfFile, isTaken, pathOf, pruneFolders, scratchFolder, stateOf, type FileState } from './disk';

export interface MirrorNeeds {
  library: Library;
  preparation: Pick<Preparation, 'readWhole'>;
  engine: Engine;
}

/** Something that the mirror did. `kept` is a file that is out of date and stays, as a person has changed it. */
export interface MirrorEvent {
  /** The document's. */
  id: number;
  file: string;
  action: 'written' | 'moved' | 'removed' | 'kept';
  /** What a file that was written does not keep of its PDFs, and where a book's numbers break. */
  notes?: string[];
}

type Surveyed = MirrorFile & { state: FileState };

/** What the mirror should hold of a document. */
interface Wanted {
  content: Content;
  /** Its path, before any number and `.pdf`. */
  place: string;
}

/** Brings one mirror's copy of one document up to date. */
export class Reflection {
  readonly #library: Library;
  readonly #events: MirrorEvent[] = [];
  /** The content that has just been written. If its file has gone already, writing it again would never end. */
  #written?: string;

  constructor(
    private readonly needs: MirrorNeeds,
    private readonly setup: MirrorSetup,
    private readonly documentId: number,
    private readonly signal?: AbortSignal,
  ) {
    this.#library = needs.library;
  }

  async update(): Promise<MirrorEvent[]> {
    // Asked again because the document may be edited while it is being written.
    for (;;) {
      this.signal?.throwIfAborted();
      const wanted = this.#wanted();
      if (wanted && !wanted.content.isRead) {
        await this.needs.preparation.readWhole(this.documentId, { ...UNWATCHED, signal: this.signal });
        continue;
      }
      const files = await this.#survey(wanted);
      const current = wanted && this.#currentAmong(files, wanted);
      if (wanted && !current) await this.#write(wanted);
      else if (wanted && current?.state === 'intact' && !isAt(current, wanted)) this.#move(current, wanted, files);
      else {
        for (const file of files) if (file !== current) this.#retire(file);
        return this.#events;
      }
    }
  }

  #wanted(): Wanted | undefined {
    const document = this.#library.documents.find(this.documentId);
    if (!document?.pages) return undefined;
    return { content: contentOf(this.#library, this.documentId), place: placeInMirror(this.setup.pattern, document) };
  }

  /** Also settles what a kill has left half done. */
  async #survey(wanted?: Wanted): Promise<Surveyed[]> {
    const { mirrorFiles } = this.#library;
    const recorded = (): MirrorFile[] => mirrorFiles.of(this.setup.folder, this.documentId);
    for (const file of recorded().filter(({ isPlaced }) => !isPlaced)) {
      if ((await stateOf(file, true)) === 'intact') mirrorFiles.confirm(file);
      else mirrorFiles.withdraw(file);
    }
    const files = recorded();
    const isToGo = (file: MirrorFile): boolean =>
      files.length > 1 || file.content !== wanted?.content.key || !isAt(file, wanted);
    return Promise.all(files.map(async (file) => ({ ...file, state: await stateOf(file, isToGo(file)) })));
  }

  /** The file that makes writing needless, if there is one. */
  #currentAmong(files: readonly Surveyed[], wanted: Wanted): Surveyed | undefined {
    const fresh = files.filter(({ content }) => content === wanted.content.key);
    return (
      fresh.find((file) => file.state === 'intact' && isAt(file, wanted)) ??
      fresh.find(({ state }) => state === 'intact') ??
      fresh.find((file) =>
        file.state === 'changed' ? isAt(file, wanted) : this.setup.handsOver || file.content === this.#written,
      )
    );
  }

  async #write(wanted: Wanted): Promise<void> {
    const { pages, texts } = this.#library;
    if (this.#wanted()?.content.key !== wanted.content.key) return;
    const ready = pages
      .of(this.documentId)
      .map(({ id, source, recipe }) => ({ source, recipe, text: texts.latest(id) }));
    await using scratch = await scratchFolder(this.setup.folder);
    // Not named as a PDF, which a program that watches the mirror might take.
    const made = join(scratch.path, 'document.part');
    const [{ notes }] = await exportPages(this.needs.engine, ready, { ocr: true, title: '' }, literalPattern(made), {
      signal: this.signal,
    }).catch((error: unknown) => {
      const failure = toFailure(error);
      throw fromFailure({ ...failure, message: failure.message.replace(made, () => this.setup.folder) });
    });
    const [hash, stamp] = [await hashOfFile(made), stampOf(await stat(made))];
    // A person may have edited the old file by now, or redacted the document.
    const files = await this.#survey();
    const now = this.#wanted();
    if (now?.content.key !== wanted.content.key) return;
    const file = this.#place(made, { hash, stamp }, now, files);
    this.#written = file?.content;
    if (file) this.#note(file, 'written', notes);
  }

  #move(old: Surveyed, wanted: Wanted, files: readonly Surveyed[]): void {
    const file = this.#place(pathOf(old), old, wanted, files);
    if (!file) return;
    this.#library.mirrorFiles.forget(old);
    pruneFolders(old);
    this.#note(file, 'moved');
  }

  /** Renames a file into the document's place: over its own older copy, and over nothing else. */
  #place(
    from: string,
    { hash, stamp }: Pick<MirrorFile, 'hash' | 'stamp'>,
    wanted: Wanted,
    files: readonly Surveyed[],
  ): MirrorFile | undefined {
    const { mirrorFiles } = this.#library;
    const {
      documentId,
      setup: { folder },
    } = this;
    const own = files.filter(({ state }) => state === 'intact');
    const isFree = (path: string): boolean =>
      mirrorFiles.at(folder, path).every((other) => other.documentId === documentId) &&
      !isTaken(pathOf({ folder, path }));
    let path = own.find((file) => isAt(file, wanted))?.path ?? `${wanted.place}.pdf`;
    for (let number = 2; !own.some((file) => file.path === path) && !isFree(path); number++)
      path = `${wanted.place} (${number}).pdf`;

    const { key: content, pageIds } = wanted.content;
    const file = mirrorFiles.announce({ folder, path, documentId, content, hash, stamp }, pageIds);
    const rename = (): void => {
      mkdirSync(dirname(pathOf(file)), { recursive: true });
      renameSync(from, pathOf(file));
    };
    return mirrorFiles.confirm(file, rename) ? file : undefined;
  }

  /** A file that a person has changed stays, and so does its record, so that an erasure can name it. */
  #retire(file: Surveyed): void {
    if (file.state === 'changed') return this.#note(file, 'kept');
    if (file.state === 'intact') {
      rmSync(pathOf(file));
      pruneFolders(file);
      this.#note(file, 'removed');
    }
    this.#library.mirrorFiles.forget(file);
  }

  #note(file: MirrorFile, action: MirrorEvent['action'], notes?: string[]): void {
    this.#events.push({ id: this.documentId, file: pathOf(file), action, ...(notes && { notes }) });
  }
}

/** A file keeps its number, so that no name changes because another has. Many disks ignore case, so this does too. */
function isAt({ path }: MirrorFile, { place }: Wanted): boolean {
  const [own, start] = [path.toLowerCase(), place.toLowerCase()];
  return own.startsWith(start) && /^( \(\d+\))?\.pdf$/.test(own.slice(start.length));
}
