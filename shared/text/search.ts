import { unspaced } from './writing-systems';

/** Without spaces, any run of characters may be a word, so each is a token. */
const UNSPACED = unspaced('sc');
const TOKEN = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');

/** Letters that Unicode does not take apart, though a person searching would. */
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/** The units that search compares: words without case, accents or punctuation. */
export function tokenize(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/(?=\p{M})\p{Diacritic}/gu, '')
    .replace(/[ßæœøłđıς]/g, (letter) => PLAIN_LETTERS[letter]);
  return folded.match(TOKEN) ?? [];
}

/** Tokens that must stand side by side. The last may be the start of a word, since it may still be being typed. */
export type Term = string[];

/** Every term must match. Quotes and operators mean nothing. */
export function parseQuery(query: string): Term[] {
  return query
    .split(/\s+/)
    .map(tokenize)
    .filter((term) => term.length > 0);
}

/** The pieces of a text, such as its words or lines, that a term of the query touches. */
export function findMatches<Piece extends { text: string }>(pieces: readonly Piece[], terms: readonly Term[]): Piece[] {
  const tokens = pieces.flatMap((piece) => tokenize(piece.text).map((token) => ({ token, piece })));
  const matched = new Set<Piece>();
  for (let start = 0; start < tokens.length; start++) {
    for (const term of terms) {
      const run = tokens.slice(start, start + term.length);
      const fits = run.every(({ token }, at) =>
        at === term.length - 1 ? token.startsWith(term[at]) : token === term[at],
      );
      if (fits && run.length === term.length) for (const { piece } of run) matched.add(piece);
    }
  }
  return [...matched];
}

export function matchesAll(text: string, terms: readonly Term[]): boolean {
  return terms.length > 0 && terms.every((term) => findMatches([{ text }], [term]).length > 0);
}
