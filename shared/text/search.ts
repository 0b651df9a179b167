import { unspaced } from './writing-systems';

/** Without spaces, any run of characters may be a word, so each is a token. */
const UNSPACED = unspaced('sc');
const TOKEN = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');

/** Letters that Unicode does not take apart, though a person searching would. */
const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' };

/** The units that search compares: words without case, accents or punctuation. */
export function tokenize(text: string): string[] {
  // Several times as fast, which tells when every title of a library is searched.
  if (/^[ -~]*$/.test(text)) return text.toLowerCase().match(/[a-z\d]+/g) ?? [];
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

/** One way in which a term may be printed. */
export interface Spelling {
  tokens: readonly string[];
  /** The last token may not be just the start of a word. */
  isWhole: boolean;
}

/** An apostrophe parts two tokens, and people leave it out: "joes" is also "Joe's", and "o'brien" also "OBrien". */
export function spellingsOf(term: Term): Spelling[] {
  const spellings = [{ tokens: term, isWhole: false }];
  const joined = term.join('');
  if (!/^\p{sc=Latin}{4,}$/u.test(joined)) return spellings;
  if (term.length === 2 && term.some(({ length }) => length === 1))
    spellings.push({ tokens: [joined], isWhole: false });
  if (term.length > 1) return spellings;
  if (/(s|nt)$/.test(joined)) spellings.push({ tokens: [joined.slice(0, -1), joined.slice(-1)], isWhole: true });
  if (/^[dlo]/.test(joined)) spellings.push({ tokens: [joined[0], joined.slice(1)], isWhole: false });
  return spellings;
}

/** The pieces of a text, such as its words or lines, that a term of the query touches. */
export function findMatches<Piece extends { text: string }>(pieces: readonly Piece[], terms: readonly Term[]): Piece[] {
  const tokens = pieces.flatMap((piece) => tokenize(piece.text).map((token) => ({ token, piece })));
  const spellings = terms.flatMap(spellingsOf);
  const matched = new Set<Piece>();
  for (let start = 0; start < tokens.length; start++) {
    for (const { tokens: wanted, isWhole } of spellings) {
      const run = tokens.slice(start, start + wanted.length);
      const fits = run.every(({ token }, at) =>
        at === wanted.length - 1 && !isWhole ? token.startsWith(wanted[at]) : token === wanted[at],
      );
      if (fits && run.length === wanted.length) for (const { piece } of run) matched.add(piece);
    }
  }
  return [...matched];
}
