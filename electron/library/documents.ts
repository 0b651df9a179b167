import { parseChanges, unpackSummary, type PackedSummary } from '#shared/app/document-changes';
import type { DocumentSummary } from '#shared/app/library';
import { isSameName } from '#shared/filing/facts';
import type { Pupil } from '#shared/forms/roster';
import type { StoredKey } from '#shared/ipc/answers';
import { FlatleafError } from '#shared/work/errors';
import { changedSince, latestSerial } from './changes';
import type { Columns, History } from './history';
import type { Store } from './store';
import { datedTitle, isPlaceholderTitle } from './titles';

/** A `PackedSummary`, as JSON. One text for a whole library is far quicker to fetch and to pass on than its rows. */
const SUMMARY = `json_array(
  documents.id,
  document_titles.title,
  names_itself,
  (SELECT count(*) FROM pages WHERE document_id = documents.id AND trashed_at IS NULL),
  created_at,
  updated_at,
  documents.template_id,
  json((SELECT json_array(id, revision) FROM pages
    WHERE document_id = documents.id AND trashed_at IS NULL ORDER BY position, id LIMIT 1)),
  nullif(coalesce(typed_date, date), ''),
  nullif(coalesce(typed_sender, sender), ''),
  nullif(coalesce(typed_total, total), ''),
  iif(coalesce(typed_total, total) <> '', coalesce(typed_currency, currency), NULL),
  json(tags),
  json(iif(doubts = '[]', doubts, (SELECT json_group_array(value) FROM json_each(doubts)
    WHERE CASE value WHEN 'date' THEN typed_date WHEN 'sender' THEN typed_sender ELSE typed_total END IS NULL))),
  (SELECT count(*) FROM pages INDEXED BY pages_flagged
    WHERE document_id = documents.id AND review <> '[]' AND trashed_at IS NULL)
)`;

const LIVE = `FROM documents JOIN document_titles ON document_titles.document_id = documents.id
  JOIN document_facts ON document_facts.document_id = documents.id WHERE documents.trashed_at IS NULL`;

export interface NewDocument {
  /** Whether it goes by its facts once they are read. Unless this says, it does under a title that nobody chose. */
  namesItself?: boolean;
  tags?: readonly string[];
}

export class Documents {
  constructor(
    private readonly store: Store,
    private readonly history: History,
  ) {}

  /** Oldest first, without the trash. */
  list(): DocumentSummary[] {
    return parseChanges(this.changesAsJson(null)).changed.sort((a, b) => a.id - b.id);
  }

  /** For `parseChanges`: those since that serial or, without one, from nothing. */
  changesAsJson(since: number | null): string {
    // First, so that what another program writes meanwhile is given twice and not missed.
    const serial = latestSerial(this.store);
    const ids = since === null ? null : JSON.stringify(changedSince(this.store, since));
    const among = ids === null ? '' : 'AND documents.id IN (SELECT value FROM json_each(?))';
    const [changed] = this.store.column<string>(
      `SELECT json_group_array(${SUMMARY}) ${LIVE} ${among}`,
      ...(ids ? [ids] : []),
    );
    const [gone] = this.store.column<string>(
      `SELECT json_group_array(value) FROM json_each(?)
       WHERE NOT EXISTS (SELECT 1 FROM documents WHERE documents.id = value AND trashed_at IS NULL)`,
      ids,
    );
    return `{"serial":${serial},"changed":${changed},"goneIds":${gone}}`;
  }

  find(id: number): DocumentSummary | undefined {
    const json = this.store.column<string>(`SELECT ${SUMMARY} ${LIVE} AND documents.id = ?`, id).at(0);
    return json === undefined ? undefined : unpackSummary(JSON.parse(json) as PackedSummary);
  }

  get(id: number): DocumentSummary {
    const document = this.find(id);
    if (!document) throw new FlatleafError('not-found', `There is no document ${id} in the library.`);
    return document;
  }

  create(title = datedTitle(), { namesItself, tags = [] }: NewDocument = {}): number {
    const now = Date.now();
    return this.history.record('New Document', () =>
      this.history.insert('documents', {
        title,
        names_itself: Number(namesItself ?? isPlaceholderTitle(title)),
        tags: JSON.stringify(this.spelled(tags)),
        created_at: now,
        updated_at: now,
      }),
    );
  }

  /** Each tag once, and spelled as the library has it already. */
  spelled(tags: readonly string[]): string[] {
    if (tags.length === 0) return [];
    const known = this.store.column<string>(
      "SELECT DISTINCT value FROM documents, json_each(tags) WHERE tags <> '[]' AND trashed_at IS NULL",
    );
    return [...new Set(tags.map((tag) => [...known, ...tags].find((other) => isSameName(other, tag)) ?? tag))];
  }

  /** If its one picture turns out to hold several things, each is to become a document. */
  partItems(id: number): void {
    this.history.update('documents', id, { parts_items: 1 });
  }

  /** More documents like this one, if it is to be parted into its items and has this one page. Else none. */
  siblingsFor(id: number, pageId: number, count: number): number[] {
    const row = this.store.get<Columns>(
      `SELECT title, names_itself, tags, typed_date, typed_sender, created_at, updated_at, trashed_at FROM documents
       WHERE id = ? AND parts_items
         AND NOT EXISTS (SELECT 1 FROM pages WHERE document_id = documents.id AND id <> ? AND trashed_at IS NULL)`,
      id,
      pageId,
    );
    return row ? Array.from({ length: count }, () => this.history.insert('documents', row)) : [];
  }

  setTemplate(id: number, templateId: number | null): void {
    this.history.record('Assign Template', () => this.history.update('documents', id, { template_id: templateId }));
  }

  keyOf(id: number): StoredKey | undefined {
    const json = this.store.column<string | null>('SELECT answer_key FROM documents WHERE id = ?', id).at(0);
    return json ? (JSON.parse(json) as StoredKey) : undefined;
  }

  setKey(id: number, key: StoredKey | undefined): void {
    const columns = { answer_key: key ? JSON.stringify(key) : null };
    this.history.record(key ? 'Set Answer Key' : 'Remove Answer Key', () =>
      this.history.update('documents', id, columns),
    );
  }

  /** The class whose sheets it holds. */
  rosterOf(id: number): Pupil[] | undefined {
    const json = this.store.column<string | null>('SELECT roster FROM documents WHERE id = ?', id).at(0);
    return json ? (JSON.parse(json) as Pupil[]) : undefined;
  }

  setRoster(id: number, roster: readonly Pupil[] | undefined): void {
    const columns = { roster: roster ? JSON.stringify(roster) : null };
    this.history.record(roster ? 'Set Class List' : 'Remove Class List', () =>
      this.history.update('documents', id, columns),
    );
  }

  touch(id: number): void {
    this.store.run('UPDATE documents SET updated_at = ? WHERE id = ?', Date.now(), id);
  }
}
