import { z } from 'zod';
import { adjustmentSchema } from '../book/place';
import { action, call, id, ids } from './call';

/** What a book's printed page numbers say, as far as its pages have been read. */
export interface Numbering {
  unread: number;
  isNumbered: boolean;
  breaks: { pageId: number; text: string }[];
}

export const bookCalls = {
  /** As one undo step. Returns its notes. */
  makeBook: call(id).returns<string[]>(),
  adjustInBook: action(z.object({ id, adjustment: adjustmentSchema })),
  takeOutOfBook: action(ids),
  checkNumbering: call(id).returns<Numbering>(),
  /** Reads the pages that have no text yet. */
  readBook: action(id),
};
