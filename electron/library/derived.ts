import type { Database } from 'better-sqlite3';
import { addTrigger } from './triggers';

const OTHER_ORIGINAL = 'new.original_hash <> old.original_hash';
const NEW_RECIPE = `${OTHER_ORIGINAL} OR new.recipe <> old.recipe`;
const NEW_PICTURE = `${OTHER_ORIGINAL}
  OR json_remove(new.recipe, '$.typedWords') <> json_remove(old.recipe, '$.typedWords')`;
const NEW_REDACTIONS = `${OTHER_ORIGINAL} OR new.recipe -> 'redactions' <> old.recipe -> 'redactions'`;

const dropRow = (table: string): string => `DELETE FROM ${table} WHERE page_id = new.id`;

/** The places stay. They hold no print, and tell a second redaction where a typed fact stands. */
const FORGET_FACTS = `UPDATE document_facts
  SET date = NULL, sender = NULL, read_sender = NULL, total = NULL, currency = NULL, doubts = '[]', is_stale = 1
  WHERE document_id = old.document_id`;
const FORGET_ITS_FACTS = `${FORGET_FACTS} AND old.id IN (SELECT value ->> '$.page.id' FROM json_each(places))`;

/**
 * Every table that holds something worked out from a page's pixels, with the change that ends it and how. Whatever is
 * not listed here would keep what a redaction covers. The search index follows `page_texts`.
 */
export const DERIVED = {
  thumbnails: [NEW_PICTURE, dropRow('thumbnails')],
  page_texts: [NEW_PICTURE, dropRow('page_texts')],
  page_answers: [NEW_PICTURE, dropRow('page_answers')],
  // These two outlast other edits, so that a title does not blink while its page is read again.
  page_names: [NEW_REDACTIONS, dropRow('page_names')],
  document_facts: [NEW_REDACTIONS, FORGET_FACTS],
} as const;

/** Holds every write on this connection to the list, undo and redo among them. */
export function guardDerived(db: Database): void {
  const edit = 'UPDATE OF recipe, original_hash ON main.pages WHEN';
  addTrigger(
    db,
    'raise_revision',
    `${edit} ${NEW_RECIPE}`,
    'UPDATE pages SET revision = revision + 1 WHERE id = new.id',
  );
  for (const [table, [when, end]] of Object.entries(DERIVED)) addTrigger(db, `drop_${table}`, `${edit} ${when}`, end);
  guardFacts(db);
}

/** Facts are read from several pages, so they also depend on which pages a document has. */
function guardFacts(db: Database): void {
  const stale = (id: string): string =>
    `UPDATE document_facts SET is_stale = 1 WHERE document_id = ${id} AND NOT is_stale`;
  const ofText = stale('(SELECT document_id FROM pages WHERE id = new.page_id)');
  addTrigger(db, 'facts_begin', 'INSERT ON main.documents', 'INSERT INTO document_facts (document_id) VALUES (new.id)');
  addTrigger(db, 'facts_follow_text', 'INSERT ON main.page_texts', ofText);
  addTrigger(db, 'facts_follow_corrections', 'UPDATE OF words ON main.page_texts', ofText);
  addTrigger(
    db,
    'facts_follow_order',
    'UPDATE OF document_id, trashed_at, position ON main.pages',
    stale('old.document_id'),
    stale('new.document_id'),
  );
  addTrigger(db, 'facts_leave_with_page', 'UPDATE OF document_id, trashed_at ON main.pages', FORGET_ITS_FACTS);
  addTrigger(db, 'facts_end_with_page', 'DELETE ON main.pages', FORGET_ITS_FACTS);
}
