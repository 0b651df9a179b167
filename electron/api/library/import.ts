import { realpath } from 'node:fs/promises';
import { basename, parse } from 'node:path';
import { watchedFolderSchema, type WatchedFolder } from '#shared/filing/folders';
import { fileError, fromFailure, toFailure, type FlatleafError } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import { takingTurns } from '#shared/work/turns';
import { AlreadyHeld, takeIn, type AskPassword } from '../../documents/intake';
import type { Session } from '../../documents/session';
import { hashOf } from '../../library/originals';
import { listTree } from '../../platform/list-files';
import { readUserFile } from '../../platform/read-file';
import { inOrder } from '../../pool/in-order';
import { filesIn, Watch } from '../../watch';
import { skipUnreadable } from '../inputs';
import { checked, listed, sessionFor, type LibraryOptions, type ListedDocument } from './options';

export interface ImportOptions extends LibraryOptions {
  tags?: string[];
  /** Makes a document of each page, and of each thing on it. A PDF that was never paper stays whole. */
  eachItem?: boolean;
  /** Hears of each document once it has been read. */
  onImport?: (imported: ImportedFile) => void;
}

export interface ImportedFile extends ListedDocument {
  file: string;
  /** False if the library held the file already, in this document. */
  added: boolean;
}

/** Makes a document of each file, those in subfolders too, and reads it. */
export async function importFiles(
  inputs: readonly string[],
  options: ImportOptions & { inputPassword?: string } = {},
): Promise<ImportedFile[]> {
  const { signal, onProgress, onWarning, inputPassword } = options;
  const { tags, eachItem } = wishesOf('', options);
  const files: string[] = [];
  for (const input of inputs) {
    const onSkip = (error: unknown): void => onWarning?.(toFailure(error).message);
    files.push(...(await listTree(input, onSkip, signal).catch(skipUnreadable(options))));
  }
  using session = await sessionFor(options);
  const { library, engine, scanOptions } = session;
  const askPassword: AskPassword = (_, wrong) => Promise.resolve(wrong ? null : (inputPassword ?? null));

  /** Gives its pages, or else the document that holds it. */
  const store = async (file: string): Promise<{ pageIds: number[]; added: boolean }> => {
    signal?.throwIfAborted();
    const bytes = await readUserFile(file);
    if (library.mirrorFiles.wrote(await realpath(file), hashOf(bytes))) {
      onWarning?.(`${file}: this is the library's own copy in a mirror, and is passed over.`);
      return { pageIds: [], added: false };
    }
    const arrival = { name: basename(file), title: parse(file).name, bytes, tags, eachItem, isOnlyOnce: true };
    try {
      const { pageIds } = await takeIn(
        library,
        engine,
        { ...arrival, to: { documentId: null }, options: scanOptions },
        askPassword,
      );
      return { pageIds, added: true };
    } catch (error) {
      if (error instanceof AlreadyHeld)
        return { pageIds: library.pages.idsOf(error.documentId).slice(0, 1), added: false };
      throw atPath(error, file);
    }
  };

  // Files are stored in their order, and read side by side.
  const inTurn = takingTurns();
  const importOne = async (file: string): Promise<ImportedFile[]> => {
    const { pageIds, added } = await inTurn(() => store(file));
    return (await read(session, pageIds, signal).catch((error: unknown) => Promise.reject(atPath(error, file)))).map(
      (document) => ({ file, added, ...document }),
    );
  };
  const imported: ImportedFile[] = [];
  let done = 0;
  for await (const some of inOrder(files, engine.size, (file) => importOne(file).catch(skipUnreadable(options)))) {
    for (const one of some) options.onImport?.(one);
    imported.push(...some);
    onProgress?.(++done, files.length);
  }
  return imported;
}

/** Does the same for each file that comes to rest in the folder. Resolves once `signal` has aborted. */
export async function watch(folder: string, options: ImportOptions = {}): Promise<void> {
  const { signal = new AbortController().signal, onImport, onSkip, onWarning } = options;
  // A mistyped name is refused now. A folder that goes away later is waited for.
  await filesIn(folder);
  const watched = wishesOf(await realpath(folder), options);
  using session = await sessionFor(options);
  const { library, engine, scanOptions } = session;
  const report = (error: FlatleafError): void => (onSkip && error.file ? onSkip(error) : onWarning?.(error.message));

  const inTurn = takingTurns();
  const readLater = (file: string, pageIds: number[], added: boolean): void =>
    void inTurn(async () => {
      for (const document of await read(session, pageIds, signal)) onImport?.({ file, added, ...document });
    }).catch((error: unknown) => signal.aborted || report(atPath(error, file)));
  await new Watch(watched, {
    library,
    engine,
    scanOptions: () => scanOptions,
    onTaken: (file, { pageIds }) => readLater(file, pageIds, true),
    onHeld: (file, documentId) => readLater(file, library.pages.idsOf(documentId).slice(0, 1), false),
    onFailure: (failure) => report(fromFailure(failure)),
  }).run(signal);
  await inTurn(() => undefined);
}

function wishesOf(folder: string, { tags = [], eachItem = false }: ImportOptions): WatchedFolder {
  return checked(watchedFolderSchema, { folder, tags, eachItem });
}

/** The documents that these pages are in once they are prepared. One that an earlier run left unread is finished. */
async function read(
  { library, preparation }: Session,
  pageIds: number[],
  signal?: AbortSignal,
): Promise<ListedDocument[]> {
  const progress = { ...UNWATCHED, signal };
  const ids = new Set((await preparation.settle(pageIds, progress)).map(({ documentId }) => documentId));
  for (const id of ids) await preparation.readWhole(id, progress);
  return Array.from(ids, (id) => listed(library.documents.get(id)));
}

/** The library knows a file by its name alone, which may be that of several. */
function atPath(error: unknown, path: string): FlatleafError {
  const failure = toFailure(error);
  const name = basename(path);
  return failure.file === name
    ? fileError(failure.code, path, failure.message.replace(`${name}: `, ''))
    : fromFailure(failure);
}
