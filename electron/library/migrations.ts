import type { Database } from 'better-sqlite3';

/** "FLAT": tells a Flatleaf library from any other SQLite file. */
export const APPLICATION_ID = 0x464c4154;

/** Entry n takes a library from version n to n + 1. Once released, an entry never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE originals (
    hash TEXT PRIMARY KEY,
    bytes BLOB NOT NULL
  ) STRICT;

  CREATE TABLE templates (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    fields TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    original_hash TEXT NOT NULL REFERENCES originals,
    model BLOB
  ) STRICT;

  CREATE TABLE documents (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    template_id INTEGER REFERENCES templates ON DELETE SET NULL,
    created_at INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    trashed_at INTEGER
  ) STRICT;

  CREATE TABLE pages (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    document_id INTEGER NOT NULL REFERENCES documents ON DELETE CASCADE,
    position INTEGER NOT NULL,
    trashed_at INTEGER,
    revision INTEGER NOT NULL DEFAULT 0,
    name TEXT NOT NULL,
    original_hash TEXT NOT NULL REFERENCES originals,
    original_index INTEGER NOT NULL,
    info TEXT NOT NULL,
    pending TEXT,
    confidence REAL NOT NULL DEFAULT 1,
    template_id INTEGER REFERENCES templates ON DELETE SET NULL,
    refusal TEXT,
    corrections TEXT NOT NULL DEFAULT '{}',
    recipe TEXT NOT NULL
  ) STRICT;
  CREATE INDEX pages_in_order ON pages (document_id, trashed_at, position);
  CREATE INDEX pages_by_original ON pages (original_hash);
  CREATE INDEX pages_pending ON pages (id) WHERE pending IS NOT NULL;

  CREATE TABLE thumbnails (
    page_id INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE,
    fingerprint TEXT NOT NULL,
    jpeg BLOB NOT NULL
  ) STRICT;

  CREATE TABLE page_texts (
    page_id INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE,
    languages TEXT NOT NULL,
    plain TEXT NOT NULL,
    words TEXT NOT NULL
  ) STRICT;
  CREATE INDEX page_texts_by_languages ON page_texts (languages);

  CREATE TABLE page_answers (
    page_id INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE,
    template_id INTEGER NOT NULL REFERENCES templates ON DELETE CASCADE,
    languages TEXT NOT NULL,
    readings TEXT NOT NULL
  ) STRICT;

  CREATE VIRTUAL TABLE page_search USING fts5 (tokens, tokenize = 'ascii');
  INSERT INTO page_search (page_search, rank) VALUES ('secure-delete', 1);

  CREATE TRIGGER text_leaves_search AFTER DELETE ON page_texts BEGIN
    DELETE FROM page_search WHERE rowid = old.page_id;
  END;

  CREATE TRIGGER new_picture_drops_caches AFTER UPDATE OF recipe, original_hash ON pages
  WHEN new.recipe <> old.recipe OR new.original_hash <> old.original_hash BEGIN
    UPDATE pages SET revision = revision + 1 WHERE id = new.id;
    DELETE FROM thumbnails WHERE page_id = new.id;
    DELETE FROM page_texts WHERE page_id = new.id;
    DELETE FROM page_answers WHERE page_id = new.id;
  END;

  CREATE VIEW live_pages AS
    SELECT pages.* FROM pages JOIN documents ON documents.id = pages.document_id
    WHERE pages.trashed_at IS NULL AND documents.trashed_at IS NULL;
  `,
  `
  ALTER TABLE pages ADD COLUMN review TEXT NOT NULL DEFAULT '[]';
  UPDATE pages SET review = json_array(json_object(
    'reason', iif(recipe ->> 'alignment' IS NULL, 'unsure-edges', 'fits-badly'), 'places', json_array()
  )) WHERE confidence < 0.8;
  ALTER TABLE pages DROP COLUMN confidence;

  ALTER TABLE pages ADD COLUMN is_spread INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE pages ADD COLUMN arrival_id INTEGER;
  CREATE INDEX pages_by_arrival ON pages (arrival_id) WHERE arrival_id IS NOT NULL;

  -- derived.ts takes over.
  DROP TRIGGER new_picture_drops_caches;

  -- These caches are made again, by a reader that takes neither heavy print nor a black box for a mark.
  DELETE FROM page_answers;
  UPDATE templates SET model = NULL;
  ALTER TABLE templates ADD COLUMN follows_id INTEGER REFERENCES templates ON DELETE SET NULL;
  ALTER TABLE documents ADD COLUMN answer_key TEXT;

  CREATE TABLE page_names (
    page_id INTEGER PRIMARY KEY REFERENCES pages ON DELETE CASCADE,
    name TEXT,
    is_stale INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  -- Earlier documents keep their titles, by which people and scripts know them.
  ALTER TABLE documents ADD COLUMN names_itself INTEGER NOT NULL DEFAULT 0;

  CREATE VIEW document_covers AS
    SELECT id AS document_id,
      (SELECT id FROM pages WHERE document_id = documents.id AND trashed_at IS NULL ORDER BY position, id LIMIT 1)
      AS page_id
    FROM documents;

  CREATE VIEW document_titles AS
    SELECT document_id, coalesce(iif(names_itself, name, NULL), title) AS title
    FROM documents JOIN document_covers ON document_id = id LEFT JOIN page_names USING (page_id);

  CREATE TABLE imports (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    options TEXT NOT NULL,
    destination TEXT NOT NULL
  ) STRICT;

  CREATE TABLE import_paths (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    path TEXT NOT NULL
  ) STRICT;
  `,
  `
  -- What a person typed. Null leaves the fact to what was read, and an empty text says that there is none.
  ALTER TABLE documents ADD COLUMN typed_date TEXT;
  ALTER TABLE documents ADD COLUMN typed_sender TEXT;
  ALTER TABLE documents ADD COLUMN typed_total TEXT;
  ALTER TABLE documents ADD COLUMN typed_currency TEXT;
  ALTER TABLE documents ADD COLUMN tags TEXT NOT NULL DEFAULT '[]';
  ALTER TABLE documents ADD COLUMN parts_items INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE documents ADD COLUMN roster TEXT;
  CREATE INDEX documents_by_typed_sender ON documents (typed_sender) WHERE typed_sender <> '';
  CREATE INDEX pages_flagged ON pages (document_id) WHERE review <> '[]' AND trashed_at IS NULL;

  CREATE TABLE document_facts (
    document_id INTEGER PRIMARY KEY REFERENCES documents ON DELETE CASCADE,
    date TEXT,
    sender TEXT,
    -- As it is printed, where the sender goes by a name that was typed for an earlier document.
    read_sender TEXT,
    total TEXT,
    currency TEXT,
    doubts TEXT NOT NULL DEFAULT '[]',
    places TEXT NOT NULL DEFAULT '{}',
    is_stale INTEGER NOT NULL DEFAULT 1
  ) STRICT;
  CREATE INDEX document_facts_stale ON document_facts (document_id) WHERE is_stale;
  INSERT INTO document_facts (document_id) SELECT id FROM documents;

  -- A document keeps the name that it gave itself in version 2, until its date or sender is typed.
  DROP VIEW document_titles;
  CREATE VIEW document_titles AS
    SELECT id AS document_id, coalesce(iif(names_itself, coalesce(
      iif(coalesce(typed_date, typed_sender) IS NULL,
        (SELECT name FROM document_covers JOIN page_names USING (page_id) WHERE document_id = documents.id), NULL),
      nullif(trim(coalesce(typed_date, date, '') || ' ' || coalesce(typed_sender, sender, '')), '')
    ), NULL), title) AS title
    FROM documents LEFT JOIN document_facts ON document_id = id;

  CREATE TABLE document_changes (
    serial INTEGER PRIMARY KEY AUTOINCREMENT,
    document_id INTEGER NOT NULL UNIQUE
  ) STRICT;

  -- Files that the library holds in another form: unlocked, or with a redaction burnt in.
  CREATE TABLE original_aliases (
    hash TEXT PRIMARY KEY,
    original_hash TEXT NOT NULL REFERENCES originals ON DELETE CASCADE
  ) STRICT;
  CREATE INDEX aliases_by_original ON original_aliases (original_hash);

  -- Null until the person has been asked.
  ALTER TABLE imports ADD COLUMN grouping TEXT DEFAULT 'together';

  CREATE TABLE watched_files (
    path TEXT PRIMARY KEY,
    stamp TEXT NOT NULL,
    hash TEXT,
    failure TEXT
  ) STRICT;

  CREATE TABLE mirrors (
    folder TEXT PRIMARY KEY,
    pattern TEXT NOT NULL,
    hands_over INTEGER NOT NULL
  ) STRICT;

  -- A row may outlive its document, as the file may.
  CREATE TABLE mirror_files (
    id INTEGER PRIMARY KEY,
    folder TEXT NOT NULL REFERENCES mirrors,
    path TEXT NOT NULL,
    document_id INTEGER NOT NULL,
    page_ids TEXT NOT NULL,
    content TEXT NOT NULL,
    hash TEXT NOT NULL,
    stamp TEXT NOT NULL,
    is_placed INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX mirror_files_by_document ON mirror_files (folder, document_id);
  CREATE INDEX mirror_files_by_path ON mirror_files (path COLLATE NOCASE);
  CREATE INDEX mirror_files_by_hash ON mirror_files (hash);
  `,
  `
  CREATE TABLE signatures (id INTEGER PRIMARY KEY, drawing TEXT NOT NULL) STRICT;
  `,
];

export function schemaVersion(db: Database): number {
  return db.pragma('user_version', { simple: true }) as number;
}

/** Brings the library up to date, all or nothing. One that holds anything is first copied beside itself. */
export async function migrate(db: Database, migrations = MIGRATIONS): Promise<void> {
  const version = schemaVersion(db);
  if (version >= migrations.length) return;
  if (version > 0) await db.backup(db.name.replace(/\.sqlite$/, `.before-version-${version + 1}.sqlite`));
  migrateInPlace(db, migrations);
}

export function migrateInPlace(db: Database, migrations = MIGRATIONS): void {
  db.transaction(() => {
    // Asked under the lock, since another process may have got here first.
    for (const migration of migrations.slice(schemaVersion(db))) db.exec(migration);
    db.pragma(`application_id = ${APPLICATION_ID}`);
    db.pragma(`user_version = ${migrations.length}`);
  }).immediate();
}
