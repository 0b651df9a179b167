import { z } from 'zod';
import { boxSchema } from '../maths/geometry-schema';
import type { Table } from '../tables/table';
import type { Language } from '../text/languages';
import type { ReaderStatus } from '../text/readers';
import { action, call, id, ids, nothing } from './call';

/** Characters. Room for a few words, or a long number. */
export const LONGEST_CORRECTION = 200;

/** What would improve the text of some documents. */
export interface ReadingAdvice {
  /** The better reader, if it is not installed and a page was read poorly. */
  reader?: ReaderStatus;
  /** Only if an unchecked page seems to be in a language that is not on. `guess` is that language. */
  otherLanguage?: { guess?: Language };
}

export const readingCalls = {
  readers: call(nothing).returns<ReaderStatus[]>(),
  /** These three have every page read again. */
  fetchReader: action(nothing),
  /** Asks for the folder. */
  addReaderFolder: action(nothing),
  removeReader: action(nothing),
  stopFetchingReader: action(nothing),
  readingAdvice: call(ids).returns<ReadingAdvice>(),

  /** The box is a word's, in shares of the page at that revision. No text brings back what was read. */
  correctWord: action(z.object({ id, revision: z.int(), box: boxSchema, text: z.string().max(LONGEST_CORRECTION) })),
  redoOcr: action(ids),

  pageTables: call(id).returns<Table[]>(),
  /** Puts it on the clipboard as cells. */
  copyTable: action(z.array(z.array(z.string()))),
  /** Asks where to save, and gives how many tables were written. Null if the person cancels. */
  exportTables: call(id).returns<number | null>(),
};
