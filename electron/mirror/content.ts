import { createHash } from 'node:crypto';
import type { Library } from '../library/library';

export interface Content {
  /** Changes whenever the document's PDF would. Its title is no part of it, so a rename only moves the file. */
  key: string;
  pageIds: number[];
  /** Whether every page has its text, and the facts have followed. */
  isRead: boolean;
}

export function contentOf({ store, facts }: Library, documentId: number): Content {
  const pages = store.all<{ id: number; plain: string | null }>(
    `SELECT id, original_hash, original_index, recipe, plain FROM pages LEFT JOIN page_texts ON page_id = id
     WHERE document_id = ? AND trashed_at IS NULL ORDER BY position, id`,
    documentId,
  );
  return {
    key: createHash('sha256').update(JSON.stringify(pages)).digest('hex'),
    pageIds: pages.map(({ id }) => id),
    isRead: pages.every(({ plain }) => plain !== null) && !facts.isStale(documentId),
  };
}
