import type { SearchHit, SearchResults } from '#shared/app/library';
import { findMatches, matchesAll, parseQuery, type Term } from '#shared/text/search';
import type { Library } from './library';

/** More than anyone reads before typing another word. */
const MOST_HITS = 60;

interface Match {
  id: number;
  revision: number;
  documentId: number;
}

export function search(library: Library, query: string): SearchResults {
  const terms = parseQuery(query);
  const matches = matchingPages(library, terms);
  const titled = library.store
    .all<{ id: number; title: string }>(
      'SELECT id, shown.title FROM documents JOIN document_titles AS shown ON document_id = id WHERE trashed_at IS NULL',
    )
    .filter(({ title }) => matchesAll(title, terms));
  return {
    documentIds: [...new Set([...titled.map(({ id }) => id), ...matches.map(({ documentId }) => documentId)])],
    hits: matches.slice(0, MOST_HITS).map((match) => describe(library, match, terms)),
    totalHits: matches.length,
  };
}

/** Newest document first, then in page order. */
export function matchingPages({ store }: Library, terms: readonly Term[]): Match[] {
  if (terms.length === 0) return [];
  // Tokens hold only letters and digits, so nothing in a query can reach FTS5 as syntax.
  const expression = terms.map((term) => `"${term.join(' ')}"*`).join(' ');
  return store.all<Match>(
    `SELECT id, revision, document_id AS documentId FROM live_pages
     WHERE id IN (SELECT rowid FROM page_search WHERE page_search MATCH ?) ORDER BY document_id DESC, position, id`,
    expression,
  );
}

function describe({ store, pages }: Library, { id, revision, documentId }: Match, terms: readonly Term[]): SearchHit {
  const [plain] = store.column<string>('SELECT plain FROM page_texts WHERE page_id = ?', id);
  const lines = plain.split('\n');
  const line = lines.find((text) => findMatches([{ text }], terms).length > 0) ?? lines[0];
  return { page: { id, revision }, documentId, pageNumber: pages.idsOf(documentId).indexOf(id) + 1, line };
}
