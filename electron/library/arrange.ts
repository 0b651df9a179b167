import { changeDocuments } from './filing';
import type { Library } from './library';
import type { Place } from './pages';

export function copyPages({ history, pages }: Library, ids: readonly number[], place: Place): number[] {
  return history.record('Copy Pages', () =>
    pages.add(
      pages.current(ids).map((id) => pages.get(id)),
      place,
    ),
  );
}

/** To the end of a document, or to a new one. Returns that document. */
export function sendPages(library: Library, ids: readonly number[], documentId: number | null, copy: boolean): number {
  return library.history.record(copy ? 'Copy Pages' : 'Move Pages', () => {
    const place = { documentId: documentId ?? library.documents.create() };
    if (copy) copyPages(library, ids, place);
    else library.pages.move(ids, place);
    return place.documentId;
  });
}

/** Each copy lands straight after its page. */
export function duplicatePages({ history, pages }: Library, ids: readonly number[]): number[] {
  const copies = new Map(pages.current(ids).map((id) => [id, [pages.get(id)]]));
  return history.record('Duplicate', () => pages.addAfter(copies));
}

/** Reverses these pages among the places that they hold. */
export function reversePages({ history, pages }: Library, documentId: number, ids: readonly number[]): void {
  const chosen = new Set(pages.current(ids));
  const order = pages.idsOf(documentId);
  const stack = order.filter((id) => chosen.has(id));
  const reversed = order.map((id) => (chosen.has(id) ? (stack.pop() ?? id) : id));
  history.record('Reverse', () => pages.move(reversed, { documentId }));
}

/** For a stack scanned fronts first, then backs. If it was turned over whole, the backs came last page first. */
export function interleavePages({ history, pages }: Library, documentId: number, backsReversed: boolean): void {
  const fronts = pages.idsOf(documentId);
  const backs = fronts.splice(Math.ceil(fronts.length / 2));
  if (backsReversed) backs.reverse();
  const order = fronts.flatMap((front, sheet) => [front, ...backs.slice(sheet, sheet + 1)]);
  history.record('Interleave', () => pages.move(order, { documentId }));
}

/** Moves this page and all after it to a new document. */
export function splitDocument(library: Library, firstPageId: number): number {
  const { history, pages } = library;
  const [first] = pages.current([firstPageId]);
  const id = pages.get(first).documentId;
  const order = pages.idsOf(id);
  return history.record('Split Document', () => {
    const documentId = continuationOf(library, id, 'continued');
    pages.move(order.slice(order.indexOf(first)), { documentId });
    return documentId;
  });
}

/** A new, empty document for some of another's pages. */
export function continuationOf({ documents }: Library, id: number, suffix: string): number {
  const { title, namesItself, templateId, tags } = documents.get(id);
  // A copy of a self-given name would be out of a redaction's reach.
  const documentId = documents.create(namesItself ? undefined : `${title} (${suffix})`, { namesItself, tags });
  documents.setTemplate(documentId, templateId);
  documents.setKey(documentId, documents.keyOf(id));
  documents.setRoster(documentId, documents.rosterOf(id));
  return documentId;
}

export function mergeDocuments(library: Library, fromId: number, intoId: number): void {
  const { history, documents, pages, trash } = library;
  if (fromId === intoId) return;
  history.record('Merge Documents', () => {
    pages.move(pages.idsOf(fromId), { documentId: intoId });
    changeDocuments(library, [intoId], { tag: documents.find(fromId)?.tags });
    trash.put('document', [fromId]);
  });
}
