import type { DocumentSummary, SearchHit, SearchResults } from '#shared/app/library';
import { monthNamed } from '#shared/facts/months';
import { passes, type Filter } from '#shared/filing/filter';
import { findMatches, parseQuery, spellingsOf, type Term } from '#shared/text/search';
import type { Library } from './library';

interface Match {
  id: number;
  documentId: number;
}

/** Words that a document must have somewhere. If they name a month, to be dated in it is enough. */
interface Condition {
  term: Term;
  month?: string;
}

export function search(library: Library, query: string): SearchResults {
  const { documentIds, pages } = find(library, query);
  return { documentIds, totalHits: pages.length };
}

/** The pages that have a word of the query, in the documents that have them all. */
export function matchingPages(library: Library, query: string): Match[] {
  return find(library, query).pages;
}

/** Oldest first. */
export function filterDocuments(library: Library, filter: Filter): DocumentSummary[] {
  const found = filter.search === undefined ? undefined : new Set(search(library, filter.search).documentIds);
  return library.documents.list().filter((document) => (found?.has(document.id) ?? true) && passes(document, filter));
}

/** The line that has the most of the query's words, on the first page that has any. Words of the title come last. */
export function firstHit(
  { store, pages, headings }: Library,
  documentId: number,
  query: string,
): SearchHit | undefined {
  const all = conditionsOf(parseQuery(query)).map(({ term }) => term);
  const heading = headings.current().get(documentId)?.tokens ?? '';
  const unexplained = all.filter((term) => !phrasesOf(term).some((phrase) => heading.includes(phrase)));
  const terms = unexplained.length > 0 ? unexplained : all;
  if (terms.length === 0) return undefined;
  const sql = `SELECT id, revision, plain FROM pages JOIN page_texts ON page_id = id
    WHERE id = ? AND EXISTS (SELECT 1 FROM page_search WHERE page_search MATCH ? AND rowid = id)`;
  const expression = terms.map(expressionOf).join(' OR ');
  for (const [at, pageId] of pages.idsOf(documentId).entries()) {
    const row = store.get<{ id: number; revision: number; plain: string }>(sql, pageId, expression);
    if (!row) continue;
    const lines = row.plain.split('\n');
    const counts = lines.map((text) => terms.filter((term) => findMatches([{ text }], [term]).length > 0).length);
    const line = lines[counts.indexOf(Math.max(...counts))];
    return { page: { id: row.id, revision: row.revision }, documentId, pageNumber: at + 1, line };
  }
  return undefined;
}

/** Those of trashed documents are among them. */
export function pagesWith({ store }: Library, term: Term): Match[] {
  return store.all(
    `SELECT id, document_id AS documentId FROM pages
     WHERE id IN (SELECT rowid FROM page_search WHERE page_search MATCH ?) AND trashed_at IS NULL`,
    expressionOf(term),
  );
}

function find(library: Library, query: string): { documentIds: number[]; pages: Match[] } {
  const conditions = conditionsOf(parseQuery(query));
  let candidates = conditions.length > 0 ? [...library.headings.current()] : [];
  const pages = new Map<number, Match>();
  for (const { term, month } of conditions) {
    const matches = pagesWith(library, term);
    for (const match of matches) pages.set(match.id, match);
    const inPages = new Set(matches.map(({ documentId }) => documentId));
    const phrases = phrasesOf(term);
    candidates = candidates.filter(
      ([id, { tokens, date }]) =>
        inPages.has(id) || (month && date?.startsWith(month)) || phrases.some((phrase) => tokens.includes(phrase)),
    );
  }
  const found = new Set(candidates.map(([id]) => id));
  return { documentIds: [...found], pages: [...pages.values()].filter(({ documentId }) => found.has(documentId)) };
}

function conditionsOf(terms: readonly Term[]): Condition[] {
  if (terms.length === 0) return [];
  const [first, ...rest] = terms;
  const month = rest.length > 0 ? monthOf(first, rest[0]) : undefined;
  if (!month) return [{ term: first }, ...conditionsOf(rest)];
  return [{ term: [...first, ...rest[0]], month }, ...conditionsOf(rest.slice(1))];
}

/** As `2021-10`, if these two terms are a month's name, or three letters of it, and a year. Either may come first. */
function monthOf(one: Term, other: Term): string | undefined {
  const words = [one.join(' '), other.join(' ')];
  const year = words.find((word) => /^(19|20)\d\d$/.test(word));
  const name = words.find((word) => /^\p{L}{3,}$/u.test(word));
  const month = year && name && monthNamed(name, new Intl.DateTimeFormat().resolvedOptions().locale);
  return month ? `${year}-${String(month).padStart(2, '0')}` : undefined;
}

/** The term as it would stand in a `Heading`. */
function phrasesOf(term: Term): string[] {
  return spellingsOf(term).map(({ tokens, isWhole }) => ` ${tokens.join(' ')}${isWhole ? ' ' : ''}`);
}

/** Tokens hold only letters and digits, so nothing in a query can reach FTS5 as syntax. */
function expressionOf(term: Term): string {
  return spellingsOf(term)
    .map(({ tokens, isWhole }) => `"${tokens.join(' ')}"${isWhole ? '' : '*'}`)
    .join(' OR ');
}
