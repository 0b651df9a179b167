import type { PageVersion } from '#shared/app/library';
import { SURE, type Fact } from '#shared/facts/fact';
import { PAGES_WITH_FACTS, readFacts } from '#shared/facts/index';
import { FACT_KINDS } from '#shared/filing/facts';
import type { Box } from '#shared/maths/geometry';
import { touches } from '#shared/text/overlap';
import { allWords } from '#shared/text/page-text';
import { tokenize } from '#shared/text/search';
import { typedFacts } from '../library/filing';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';

/** Just doubtful: the name that one document was given may have mended a misreading that others share. */
const RENAMED_ONCE = SURE - 0.05;

/** Milliseconds for which reading facts may keep the process from other work. */
const SLICE = 15;

/** The pages that a document's facts are read from. */
export function pagesWithFacts({ pages }: Library, documentId: number): number[] {
  return pages.idsOf(documentId).slice(0, PAGES_WITH_FACTS);
}

/** Reads a document's facts from the text that its pages have so far. Without its first page's, the old ones stand. */
export function refreshFacts(library: Library, documentId: number, locale: string): void {
  const { store, texts, facts } = library;
  store.write(() => {
    const ids = pagesWithFacts(library, documentId);
    const read = ids.map((id) => texts.latest(id));
    if (!read.at(0)) return facts.setStale(documentId, false);
    const found = readFacts(
      read.map((text) => text ?? { lines: [] }),
      { locale, knownSenders: facts.knownSenders() },
    );
    const sender = found.sender && asRenamed(found.sender, facts.renamings(found.sender.value, documentId));
    facts.put(
      documentId,
      { ...found, sender },
      ids.map((id): PageVersion => library.pages.get(id)),
      found.sender?.value,
    );
  });
}

/** A sender goes by the name that was typed over it on earlier documents. Two that agree leave no doubt. */
function asRenamed(read: Fact, typed: readonly string[]): Fact {
  const value = typed.at(0) ?? read.value;
  if (value === read.value) return read;
  const isSettled = typed.length > 1 && typed.every((name) => name === value);
  return { ...read, value, confidence: isSettled ? Math.max(read.confidence, SURE) : RENAMED_ONCE };
}

/** As many stale documents as fit in a moment, in one transaction. One that fails keeps no other waiting. */
export function refreshSomeFacts(library: Library, locale: string, onError: (error: unknown) => void): void {
  const { store, facts } = library;
  const end = performance.now() + SLICE;
  store.write(() => {
    for (let id = facts.nextStale(); id !== undefined; id = performance.now() < end ? facts.nextStale() : undefined) {
      try {
        refreshFacts(library, id, locale);
      } catch (error) {
        facts.setStale(id, false);
        onError(error);
      }
    }
  });
}

/**
 * A typed fact repeats what is on the paper, so it goes with the print: if a box covers the place where that fact was
 * read, or covers one of its words. To be called before the page changes, in the same undo step.
 */
export function dropCoveredFacts(library: Library, page: StoredPage, boxes: readonly Box[]): void {
  const isCovered = (box: Box): boolean => boxes.some((cover) => touches(box, cover));
  const words = allWords(library.texts.latest(page.id) ?? { lines: [] }).filter(({ box }) => isCovered(box));
  const digitsOf = (text: string): string => text.replace(/\D/g, '');
  const [typed, places] = [typedFacts(library, page.documentId), library.facts.places(page.documentId)];
  for (const kind of FACT_KINDS) {
    const [value, place] = [typed[kind], places[kind]];
    if (value === undefined) continue;
    const isItsWord = (text: string): boolean =>
      kind === 'sender'
        ? tokenize(text).some((token) => token.length > 2 && tokenize(value).includes(token))
        : digitsOf(text) === digitsOf(value);
    if ((place?.page.id === page.id && isCovered(place.box)) || words.some(({ text }) => isItsWord(text)))
      library.history.update('documents', page.documentId, { [`typed_${kind}`]: null });
  }
}
