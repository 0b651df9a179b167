import type { PageVersion } from '#shared/app/library';
import { OTHER_LANGUAGE, type Doubt } from '#shared/page/review';
import { plainText, type PageText } from '#shared/text/page-text';
import { tokenize } from '#shared/text/search';
import { hasPpOcr } from '../platform/readers';
import type { Store } from './store';
import { followTypedWords } from './typed-words';

/** The text read from each page. A cache: see `DERIVED`. */
export class Texts {
  constructor(private readonly store: Store) {
    followTypedWords(store.db);
  }

  get({ id, revision }: PageVersion, languages: readonly string[]): PageText | undefined {
    const sql =
      'SELECT words FROM page_texts JOIN pages ON id = page_id WHERE id = ? AND revision = ? AND languages = ?';
    const words = this.store.column<string>(sql, id, revision, keyOf(languages)).at(0);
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
      this.#reviewLanguage(id, text);
      this.store.run('DELETE FROM page_texts WHERE page_id = ?', id);
      this.store.run('INSERT INTO page_texts VALUES (?, ?, ?, ?)', id, keyOf(languages), plain, JSON.stringify(text));
      this.store.run('INSERT INTO page_search (rowid, tokens) VALUES (?, ?)', id, tokenize(plain).join(' '));
    });
  }

  /** Pages not yet read in these languages, newest first. */
  missingIds(languages: readonly string[]): number[] {
    return this.store.column(
      `SELECT id FROM live_pages WHERE pending IS NULL
       AND id NOT IN (SELECT page_id FROM page_texts WHERE languages = ?) ORDER BY document_id DESC, position`,
      keyOf(languages),
    );
  }

  /** Only reading can raise this doubt or settle it. One that a person has checked is not raised again. */
  #reviewLanguage(id: number, { otherLanguage }: PageText): void {
    if (otherLanguage && this.latest(id)?.otherLanguage) return;
    const [old] = this.store.column<string>('SELECT review FROM pages WHERE id = ?', id);
    const others = (JSON.parse(old) as Doubt[]).filter(({ reason }) => reason !== OTHER_LANGUAGE.reason);
    const review = JSON.stringify(otherLanguage ? [...others, OTHER_LANGUAGE] : others);
    if (review !== old) this.store.run('UPDATE pages SET review = ? WHERE id = ?', review, id);
  }
}

/** What a text was read with. Installing the better reader has every page read again, as another language does. */
function keyOf(languages: readonly string[]): string {
  return JSON.stringify(hasPpOcr() ? [...languages, 'PP-OCR'] : languages);
}
