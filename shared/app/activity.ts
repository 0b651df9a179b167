import type { Failure } from '../work/errors';

/** The label of an import's task. */
export const ADDING_FILES = 'Adding files';

export interface TaskProgress {
  id: number;
  label: string;
  done: number;
  total: number;
}

/** What the main process is busy with or waiting for. It lives there, so that a reloaded window finds it again. */
export interface Activity {
  /** Long work that can be cancelled. */
  tasks: TaskProgress[];
  /** Pages that are stored and waiting to be found and flattened. */
  preparing: number;
  /** Pages whose text is waiting to be read. */
  reading: number;
  /** Files that could not be opened, until the person has seen the list. */
  failures: Failure[];
  warning: string | null;
  passwordRequest: { name: string; wrong: boolean } | null;
  /** An import waits to hear what its files should become. */
  groupingRequest: { files: number } | null;
  /** Documents that are waiting for the mirror. */
  mirroring: number;
  /** Why the mirror is not up to date. */
  mirrorTrouble: string | null;
  /** What the files that the mirror has written lately do not keep, newest first. */
  mirrorNotes: { file: string; text: string }[];
  /** How many watched folders cannot be read, and how many of their files. */
  watchTroubles: number;
  /** Pictures that the disk refused, held in memory for another try. */
  unsaved: { count: number; reason: string } | null;
}

export const IDLE: Activity = {
  tasks: [],
  preparing: 0,
  reading: 0,
  failures: [],
  warning: null,
  passwordRequest: null,
  groupingRequest: null,
  mirroring: 0,
  mirrorTrouble: null,
  mirrorNotes: [],
  watchTroubles: 0,
  unsaved: null,
};
