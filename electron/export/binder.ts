/** Joins files of one page each into one file, writing as they come, so that memory stays level. */
export interface Binder {
  add(page: Uint8Array): Promise<void>;
  finish(): Promise<void>;
  /** If pages share sheets: the sheet of each, from 1. */
  sheetNumbers?(): number[];
}
