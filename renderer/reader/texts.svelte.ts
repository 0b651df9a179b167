import { SvelteMap } from 'svelte/reactivity';
import type { PageVersion } from '#shared/app/library';
import type { Table } from '#shared/tables/table';
import type { PageText } from '#shared/text/page-text';
import { api } from '../app/api';

const keyOf = ({ id, revision }: PageVersion): string => `${id}/${revision}`;

/** The text of the pages that are being read. It is kept by revision, so none outlives an edit such as a redaction. */
export class Texts {
  /** Null where it could not be read. */
  readonly #texts = new SvelteMap<string, PageText | null>();
  readonly #tables = new SvelteMap<string, Table[]>();
  #isLoading = $state(false);

  of(page: PageVersion): PageText | null | undefined {
    return this.#texts.get(keyOf(page));
  }

  tablesOf(page: PageVersion): Table[] {
    return this.#tables.get(keyOf(page)) ?? [];
  }

  /**
   * Loads the first text that is missing, or else the first page's tables, unless something is on its way. An effect
   * that calls this gets them all.
   */
  want(pages: readonly PageVersion[], withTables: readonly PageVersion[]): void {
    if (this.#isLoading) return;
    const unread = pages.find((page) => this.of(page) === undefined);
    const unsearched = withTables.find((page) => !this.#tables.has(keyOf(page)));
    const loading = unread ? this.load(unread) : unsearched && this.#loadTables(unsearched);
    if (!loading) return;
    this.#isLoading = true;
    void loading.then(() => (this.#isLoading = false));
  }

  async load(page: PageVersion): Promise<PageText | null> {
    const text = this.of(page) ?? (await api.pageText(page.id).catch(() => null));
    // Words are known by their identity, so the first copy that arrives stays.
    this.#texts.set(keyOf(page), this.of(page) ?? text);
    return this.of(page) ?? null;
  }

  /** For when every page is to be read again. */
  forget(): void {
    this.#texts.clear();
    this.#tables.clear();
  }

  async #loadTables(page: PageVersion): Promise<void> {
    this.#tables.set(keyOf(page), await api.pageTables(page.id).catch(() => []));
  }
}
