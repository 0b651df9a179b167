import type { DocumentSummary } from '#shared/app/library';
import type { StoredKey } from '#shared/ipc/answers';
import { FlatleafError } from '#shared/work/errors';
import type { History } from './history';
import type { Store } from './store';
import { datedTitle, isPlaceholderTitle } from './titles';

type Row = Omit<DocumentSummary, 'cover' | 'namesItself'> & {
  namesItself: number;
  coverId: number | null;
  coverRevision: number;
};

const SUMMARIES = `
  SELECT documents.id, document_titles.title, names_itself AS namesItself,
    created_at AS createdAt, updated_at AS updatedAt, documents.template_id AS templateId,
    (SELECT count(*) FROM pages WHERE document_id = documents.id AND trashed_at IS NULL) AS pages,
    cover.id AS coverId, cover.revision AS coverRevision
  FROM documents JOIN document_titles ON document_titles.document_id = documents.id
    JOIN document_covers ON document_covers.document_id = documents.id
    LEFT JOIN pages AS cover ON cover.id = document_covers.page_id
  WHERE documents.trashed_at IS NULL`;

export class Documents {
  constructor(
    private readonly store: Store,
    private readonly history: History,
  ) {}

  /** Oldest first, without the trash. */
  list(): DocumentSummary[] {
    return this.store.all<Row>(`${SUMMARIES} ORDER BY documents.id`).map(toSummary);
  }

  find(id: number): DocumentSummary | undefined {
    const row = this.store.get<Row>(`${SUMMARIES} AND documents.id = ?`, id);
    return row && toSummary(row);
  }

  get(id: number): DocumentSummary {
    const document = this.find(id);
    if (!document) throw new FlatleafError('not-found', `There is no document ${id} in the library.`);
    return document;
  }

  /** Under a title that nobody chose, the document names itself once its first page has been read. */
  create(title = datedTitle()): number {
    const now = Date.now();
    return this.history.record('New Document', () =>
      this.history.insert('documents', {
        title,
        names_itself: Number(isPlaceholderTitle(title)),
        created_at: now,
        updated_at: now,
      }),
    );
  }

  rename(id: number, title: string): void {
    this.history.record('Rename', () => this.history.update('documents', id, { title, names_itself: 0 }));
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

  touch(id: number): void {
    this.store.run('UPDATE documents SET updated_at = ? WHERE id = ?', Date.now(), id);
  }
}

function toSummary({ namesItself, coverId, coverRevision, ...document }: Row): DocumentSummary {
  return {
    ...document,
    namesItself: namesItself === 1,
    cover: coverId === null ? null : { id: coverId, revision: coverRevision },
  };
}
