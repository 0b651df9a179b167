import { z } from 'zod';
import type { Check } from '../app/library';
import { documentChangeSchema, FACT_KINDS } from '../filing/facts';
import { mirrorSetupSchema, watchedFolderSchema, type MirrorSetup, type WatchedFolder } from '../filing/folders';
import { action, call, id, ids, nothing } from './call';

export interface WatchedState extends WatchedFolder {
  /** Why the folder cannot be read. */
  trouble: string | null;
  /** The files that could not be added, by their paths inside it. */
  failures: { file: string; cause: string }[];
}

export interface FoldersState {
  watched: WatchedState[];
  mirror: MirrorSetup | null;
}

/** A place in `FoldersState.watched`. */
const index = z.int().min(0);

export const filingCalls = {
  changeDocuments: action(z.object({ ids, change: documentChangeSchema })),
  confirmFact: action(z.object({ id, kind: z.enum(FACT_KINDS) })),
  listChecks: call(z.array(id)).returns<Check[]>(),

  listFolders: call(nothing).returns<FoldersState>(),
  /** Asks for a folder, and says how many pictures and PDFs it holds. Null if the person cancels. */
  chooseFolderToWatch: call(nothing).returns<{ folder: string; files: number } | null>(),
  watchChosenFolder: action(z.object({ takesPresent: z.boolean() })),
  changeWatch: action(watchedFolderSchema.omit({ folder: true }).partial().extend({ index })),
  stopWatching: action(index),
  /** Asks for a folder. */
  chooseMirror: action(mirrorSetupSchema.omit({ folder: true })),
  /** Also looks at every file again. */
  changeMirror: action(mirrorSetupSchema.omit({ folder: true }).partial()),
  stopMirroring: action(nothing),
  showMirror: action(nothing),
};
