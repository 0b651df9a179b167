import type { DocumentSummary } from '#shared/app/library';
import { parseAmount } from '#shared/filing/amounts';
import { FACT_KINDS, isSameName, type DocumentChange, type FactKind } from '#shared/filing/facts';
import { tokenize } from '#shared/text/search';
import { FlatleafError } from '#shared/work/errors';
import type { Columns } from './history';
import type { Library } from './library';
import { pagesWith } from './search';
import { datedTitle } from './titles';

// What a person says of a document: its title, facts and tags. All of it can be undone.

/** One undo step, however many documents. */
export function changeDocuments(library: Library, ids: readonly number[], change: DocumentChange): void {
  const { history, documents, facts } = library;
  const columns = typedColumns(change);
  history.record(labelOf(change), () => {
    if (change.sender && !facts.knownSenders().includes(change.sender)) lookAgainFor(library, change.sender);
    const usual = change.total ? usualCurrency(library) : null;
    const added = documents.spelled(change.tag ?? []);
    for (const id of ids) {
      const document = documents.get(id);
      const tags = [...new Set([...document.tags, ...added])].filter(
        (tag) => !change.untag?.some((unwanted) => isSameName(unwanted, tag)),
      );
      // An amount that is typed bare stays in its currency, even if reading again finds none.
      const currency: Columns = change.total ? { typed_currency: document.currency ?? usual } : {};
      const wanted = { ...currency, ...columns, ...titleColumns(document, change.title), tags: JSON.stringify(tags) };
      if (history.update('documents', id, wanted)) documents.touch(id);
    }
  });
}

/** Takes what was read as right, just as if it had been typed. */
export function confirmFact(library: Library, id: number, kind: FactKind): void {
  const { [kind]: value, currency } = library.documents.get(id);
  if (value === null) return;
  library.history.record('Mark as Checked', () => {
    if (kind === 'total') library.history.update('documents', id, { typed_total: value, typed_currency: currency });
    else changeDocuments(library, [id], { [kind]: value });
  });
}

export function typedFacts({ store }: Library, id: number): Partial<Record<FactKind, string>> {
  const row = store.get<Record<FactKind, string | null>>(
    'SELECT typed_date AS date, typed_sender AS sender, typed_total AS total FROM documents WHERE id = ?',
    id,
  );
  return Object.fromEntries(FACT_KINDS.flatMap((kind) => (row?.[kind] ? [[kind, row[kind]]] : [])));
}

function typedColumns({ date, sender, total }: DocumentChange): Columns {
  const amount = total ? parseAmount(total, new Intl.DateTimeFormat().resolvedOptions().locale) : undefined;
  if (total && !amount)
    throw new FlatleafError('usage', `“${total}” is no amount. Write it as 1234.50, or as 1234.50 EUR.`);
  const columns = {
    typed_date: date,
    typed_sender: sender,
    typed_total: amount?.total ?? total,
    typed_currency: total === null ? null : amount?.currency,
  };
  return Object.fromEntries(Object.entries(columns).filter(([, value]) => value !== undefined)) as Columns;
}

function usualCurrency({ store }: Library): string | null {
  const sql = `SELECT coalesce(typed_currency, currency) AS code FROM documents JOIN document_facts ON document_id = id
    WHERE code IS NOT NULL AND trashed_at IS NULL GROUP BY code ORDER BY count(*) DESC LIMIT 1`;
  return store.column<string>(sql).at(0) ?? null;
}

function titleColumns({ namesItself, createdAt }: DocumentSummary, title: DocumentChange['title']): Columns {
  if (title) return { title, names_itself: 0 };
  return title === null && !namesItself ? { title: datedTitle('Scan', new Date(createdAt)), names_itself: 1 } : {};
}

/** A sender that has been typed is recognised from then on, in the documents that came earlier too. */
function lookAgainFor(library: Library, sender: string): void {
  const tokens = tokenize(sender);
  if (tokens.length === 0) return;
  for (const id of new Set(pagesWith(library, tokens).map(({ documentId }) => documentId)))
    library.facts.setStale(id, true);
}

function labelOf({ title, date, sender, total }: DocumentChange): string {
  if ([date, sender, total].some((fact) => fact !== undefined)) return 'Edit Details';
  return title === undefined ? 'Change Tags' : 'Rename';
}
