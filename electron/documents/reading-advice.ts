import type { ReadingAdvice } from '#shared/ipc/reading';
import { allWords, isDoubtful, type PageText } from '#shared/text/page-text';
import type { Library } from '../library/library';
import { listReaders } from '../platform/install-ppocr';
import { listLanguages } from '../platform/languages';

/** A page was read poorly if at least so many of its words, and this share of them, are doubtful. */
const POOR = { words: 5, share: 0.1 };

/** The pages that are looked at for that. */
const FIRST_PAGES = 10;

/** Goes by the text that has been read, and starts no reading. */
export function readingAdvice({ pages, texts }: Library, documentIds: readonly number[]): ReadingAdvice {
  const all = documentIds.flatMap((id) => pages.of(id));
  const flagged = all.find(({ review }) => review.some(({ reason }) => reason === 'other-language'));
  const otherLanguage = flagged && texts.latest(flagged.id)?.otherLanguage;
  const missing = listReaders().find(({ bytesToFetch }) => bytesToFetch > 0);
  const wouldHelp = missing && all.slice(0, FIRST_PAGES).some(({ id }) => isPoor(texts.latest(id)));
  return {
    reader: wouldHelp ? missing : undefined,
    otherLanguage: otherLanguage && { guess: listLanguages().find(({ id }) => id === otherLanguage.code) },
  };
}

function isPoor(text: PageText | undefined): boolean {
  if (!text || text.otherLanguage?.code) return false;
  const words = allWords(text);
  return words.filter(isDoubtful).length >= Math.max(POOR.words, POOR.share * words.length);
}
