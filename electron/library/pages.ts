import type { PageScope, PageVersion } from '#shared/app/library';
import { FlatleafError } from '#shared/work/errors';
import type { Documents } from './documents';
import type { Columns, History } from './history';
import { fromRow, toColumns, type PageChange, type PageContent, type PageRow, type StoredPage } from './page-row';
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

  /** The pages that these ids stand for now: each one itself, or the several that an arrival became. */
  current(ids: readonly number[]): number[] {
    return ids.flatMap((id) => {
      const heirs = this.store.column<number>('SELECT id FROM pages WHERE arrival_id = ? ORDER BY id', id);
      return heirs.length > 0 ? heirs : id;
    });
  }

  idsIn(scope: PageScope): number[] {
    return 'documentId' in scope ? this.idsOf(scope.documentId) : this.current(scope);
  }

  /** Every page, in the trash or not, that is made from this file. */
  usingOriginal(hash: string): number[] {
    return this.store.column('SELECT id FROM pages WHERE original_hash = ? ORDER BY id', hash);
  }

  pendingIds(): number[] {
    return this.store.column('SELECT id FROM live_pages WHERE pending IS NOT NULL ORDER BY id');
  }

  /** False for a page that is in the trash, or whose document is. */
  isLive(id: number): boolean {
    return this.store.get('SELECT 1 FROM live_pages WHERE id = ?', id) !== undefined;
  }

  isPending(id: number): boolean {
    return this.store.get('SELECT 1 FROM pages WHERE id = ? AND pending IS NOT NULL', id) !== undefined;
  }

  add(contents: readonly PageContent[], place: Place): number[] {
    return this.history.record('Add Pages', () => {
      const ids = this.#insert(contents, place.documentId);
      this.move(ids, place);
      return ids;
    });
  }

  /**
   * The one way to change a page: only the parts named, and only if its picture is still the one that the change was
   * worked out from. Inside `history.record` this is a person's edit, and can be undone.
   */
  patch({ id, revision }: PageVersion, change: PageChange): void {
    this.store.write(() => {
      const page = this.get(id);
      if (page.revision !== revision) throw new FlatleafError('usage', 'That page has changed meanwhile. Try again.');
      if (this.history.update('pages', id, toColumns(change))) this.documents.touch(page.documentId);
    });
  }

  /**
   * Makes an arrival into its pages, which is no undo step. If they are several, they take its place in the document
   * and in the history, and its id stands for them all. Items may each get a document, which inherit likewise.
   */
  settle(arrival: PageVersion, changes: readonly PageChange[]): void {
    const parted = this.store.write(() => {
      // Asked under the lock, since a command may be preparing the same page.
      if (!this.isPending(arrival.id)) return undefined;
      if (changes.length > 1) return this.#part(this.get(arrival.id), changes);
      this.patch(arrival, { ...changes[0], pending: null });
      return undefined;
    });
    if (!parted) return;
    this.history.bequeath('pages', arrival.id, parted.pageIds);
    this.history.bequeath('documents', parted.documentIds[0], parted.documentIds);
  }

  /** Adds pages straight after others, which the map gives by their ids. Returns the new ids. */
  addAfter(followers: ReadonlyMap<number, readonly PageContent[]>): number[] {
    const documentIds = new Set(Array.from(followers.keys(), (id) => this.get(id).documentId));
    return this.history.record('Add Pages', () =>
      [...documentIds].flatMap((documentId) => {
        const present = this.idsOf(documentId);
        const added = present.map((id) => this.#insert(followers.get(id) ?? [], documentId));
        this.move(
          present.flatMap((id, index) => [id, ...added[index]]),
          { documentId },
        );
        return added.flat();
      }),
    );
  }

  /** Puts the pages at the place, in the order given, from wherever they are. */
  move(ids: readonly number[], { documentId, before }: Place): void {
    const present = this.idsOf(documentId);
    const at = before ? present.indexOf(this.current([before])[0]) : -1;
    const cut = at < 0 ? present.length : at;
    const moving = new Set(this.current(ids));
    const staying = (some: number[]): number[] => some.filter((id) => !moving.has(id));
    const order = [...staying(present.slice(0, cut)), ...moving, ...staying(present.slice(cut))];
    this.history.record('Move Pages', () => {
      for (const [position, id] of order.entries())
        this.history.update('pages', id, { document_id: documentId, position });
      this.documents.touch(documentId);
    });
  }

  /** Gives each page a position of its own, so that none changes places when it becomes several. */
  renumber(documentId: number): void {
    this.move([], { documentId });
  }

  #part(page: StoredPage, changes: readonly PageChange[]): { pageIds: number[]; documentIds: number[] } {
    const areItems = changes.every(({ recipe }) => recipe?.item && !recipe.half);
    const siblings = areItems ? this.documents.siblingsFor(page.documentId, page.id, changes.length - 1) : [];
    const documentIds = [page.documentId, ...siblings];
    // They share its position, where their ids keep them in order.
    const place = this.store.get<Columns>('SELECT position, trashed_at FROM pages WHERE id = ?', page.id);
    this.store.run('DELETE FROM pages WHERE id = ?', page.id);
    const pageIds = changes.map((change, at) =>
      this.history.insert('pages', {
        ...toColumns({ ...page, ...change, pending: null }),
        ...place,
        document_id: documentIds.at(at) ?? page.documentId,
        arrival_id: page.id,
      }),
    );
    return { pageIds, documentIds };
  }

  #insert(contents: readonly PageContent[], documentId: number): number[] {
    const place = { document_id: documentId, position: 0 };
    return contents.map((content) => this.history.insert('pages', { ...toColumns(content), ...place }));
  }
}
