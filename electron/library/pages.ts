import { FlatleafError } from '#shared/errors';
import type { Documents } from './documents';
import type { History } from './history';
import { fromRow, toColumns, type PageContent, type PageRow, type StoredPage } from './page-row';
import type { Store } from './store';

/** A place in a document: ahead of one of its pages, or at its end. */
export interface Place {
  documentId: number;
  before?: number | null;
}

const IN_DOCUMENT = 'FROM pages WHERE document_id = ? AND trashed_at IS NULL ORDER BY position, id';

export class Pages {
  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly documents: Documents,
  ) {}

  /** Finds a page in the trash too. */
  find(id: number): StoredPage | undefined {
    const row = this.store.get<PageRow>('SELECT * FROM pages WHERE id = ?', id);
    return row && fromRow(row);
  }

  get(id: number): StoredPage {
    const page = this.find(id);
    if (!page) throw new FlatleafError('not-found', 'That page is no longer in the library.');
    return page;
  }

  of(documentId: number): StoredPage[] {
    return this.store.all<PageRow>(`SELECT * ${IN_DOCUMENT}`, documentId).map(fromRow);
  }

  idsOf(documentId: number): number[] {
    return this.store.column(`SELECT id ${IN_DOCUMENT}`, documentId);
  }

  /** Every page, in the trash or not, that is made from this file. */
  usingOriginal(hash: string): StoredPage[] {
    return this.store.all<PageRow>('SELECT * FROM pages WHERE original_hash = ?', hash).map(fromRow);
  }

  pendingIds(): number[] {
    return this.store.column('SELECT id FROM live_pages WHERE pending IS NOT NULL ORDER BY id');
  }

  add(contents: readonly PageContent[], place: Place): number[] {
    return this.history.record('Add Pages', () => {
      const columns = { document_id: place.documentId, position: 0 };
      const ids = contents.map((content) => this.history.insert('pages', { ...toColumns(content), ...columns }));
      this.move(ids, place);
      return ids;
    });
  }

  /** Adds a page straight after another, without moving any: of two at one position, the newer comes second. */
  addAfter(page: StoredPage, content: PageContent): number {
    return this.history.insert('pages', {
      ...toColumns(content),
      document_id: page.documentId,
      position: page.position,
    });
  }

  /** Inside `history.record` this is a person's edit, and can be undone. */
  update(id: number, change: Partial<PageContent>): void {
    this.store.write(() => {
      this.history.update('pages', id, toColumns(change));
      this.documents.touch(this.get(id).documentId);
    });
  }

  /** Puts the pages at the place, in the order given, from wherever they are. */
  move(ids: readonly number[], { documentId, before }: Place): void {
    const current = this.idsOf(documentId);
    const cut = before && current.includes(before) ? current.indexOf(before) : current.length;
    const moving = new Set(ids);
    const staying = (some: number[]): number[] => some.filter((id) => !moving.has(id));
    const order = [...staying(current.slice(0, cut)), ...moving, ...staying(current.slice(cut))];
    this.history.record('Move Pages', () => {
      for (const [position, id] of order.entries())
        this.history.update('pages', id, { document_id: documentId, position });
      this.documents.touch(documentId);
    });
  }
}
