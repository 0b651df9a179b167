import type { PageVersion } from '#shared/app/library';
import { plainText, type PageText } from '#shared/text/page-text';
import { tokenize } from '#shared/text/search';
import type { Store } from './store';

/** The text read from each page. A cache: see `DERIVED`. */
export class Texts {
  constructor(private readonly store: Store) {}

  get({ id, revision }: PageVersion, languages: readonly string[]): PageText | undefined {
    const sql =
      'SELECT words FROM page_texts JOIN pages ON id = page_id WHERE id = ? AND revision = ? AND languages = ?';
    const words = this.store.column<string>(sql, id, revision, JSON.stringify(languages)).at(0);
    return words === undefined ? undefined : (JSON.parse(words) as PageText);
  }

  /** In whichever languages it was read. */
  latest(pageId: number): PageText | undefined {
    const words = this.store.column<string>('SELECT words FROM page_texts WHERE page_id = ?', pageId).at(0);
    return words === undefined ? undefined : (JSON.parse(words) as PageText);
  }

  /** Does nothing if the page has changed since: the text might hold what has now been redacted. */
  put({ id, revision }: PageVersion, languages: readonly string[], text: PageText): void {
    const plain = plainText(text);
    this.store.write(() => {
      if (!this.store.get('SELECT 1 FROM pages WHERE id = ? AND revision = ?', id, revision)) return;
      this.store.run('DELETE FROM page_texts WHERE page_id = ?', id);
      this.store.run(
        'INSERT INTO page_texts VALUES (?, ?, ?, ?)',
        id,
        JSON.stringify(languages),
        plain,
        JSON.stringify(text),
      );
      this.store.run('INSERT INTO page_search (rowid, tokens) VALUES (?, ?)', id, tokenize(plain).join(' '));
    });
  }

  /** Pages not yet read in these languages, newest first. */
  missingIds(languages: readonly string[]): number[] {
    return this.store.column(
      `SELECT id FROM live_pages WHERE pending IS NULL
       AND id NOT IN (SELECT page_id FROM page_texts WHERE languages = ?) ORDER BY document_id DESC, position`,
      JSON.stringify(languages),
    );
  }
}
