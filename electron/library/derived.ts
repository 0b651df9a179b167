import type { Database } from 'better-sqlite3';

const OTHER_ORIGINAL = 'new.original_hash <> old.original_hash';
const NEW_PICTURE = `${OTHER_ORIGINAL} OR new.recipe <> old.recipe`;
const NEW_REDACTIONS = `${OTHER_ORIGINAL} OR new.recipe -> 'redactions' <> old.recipe -> 'redactions'`;

/**
 * Every table that holds something worked out from a page's pixels, with the change that ends a page's row in it.
 * Whatever is not listed here would keep what a redaction covers. The search index follows `page_texts`.
 */
export const DERIVED = {
  thumbnails: NEW_PICTURE,
  page_texts: NEW_PICTURE,
  page_answers: NEW_PICTURE,
  // A name outlasts other edits, so that a title does not blink while its page is read again.
  page_names: NEW_REDACTIONS,
} as const;

/** Holds every write on this connection to the list, undo and redo among them. */
export function guardDerived(db: Database): void {
  const trigger = (name: string, when: string, action: string): void => {
    db.exec(`CREATE TEMP TRIGGER ${name} AFTER UPDATE OF recipe, original_hash ON main.pages
      WHEN ${when} BEGIN ${action}; END`);
  };
  trigger('raise_revision', NEW_PICTURE, 'UPDATE pages SET revision = revision + 1 WHERE id = new.id');
  for (const [table, when] of Object.entries(DERIVED)) {
    trigger(`drop_${table}`, when, `DELETE FROM ${table} WHERE page_id = new.id`);
  }
}
