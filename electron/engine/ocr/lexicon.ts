import { LRUCache } from 'lru-cache';
import { readLanguage } from './tesseract';

/** Where the word list and its alphabet stand in the table at the head of a `.traineddata` file. */
const [WORD_GRAPH, ALPHABET] = [19, 21];

/** The graph starts with a magic number, the alphabet's size and the number of edges. In bytes. */
const GRAPH_HEADER = 10;

/** An edge holds a letter, these flags, and the first edge of the node that it leads to. */
const [LAST_OF_NODE, ENDS_WORD, FLAG_BITS] = [1, 4, 3];

/** A prefix of some words. */
export interface Prefix {
  isWord: boolean;
  /** One letter longer, or undefined if no word starts so. */
  followedBy(letter: string): Prefix | undefined;
}

const NO_WORDS: Prefix = { isWord: false, followedBy: () => undefined };

const recent = new LRUCache<string, Prefix>({ max: 8, memoMethod: (language) => rootOf(readLanguage(language)) });

/** The empty prefix of the words that Tesseract knows in a language. Every language comes with such a list. */
export function lexiconOf(language: string): Prefix {
  return recent.memo(language);
}

/** The prefixes that a letter leads to, whatever its case. */
export function advance(prefixes: readonly Prefix[], letter: string): Prefix[] {
  const cases = [...new Set([letter, letter.toLowerCase()])];
  return prefixes.flatMap((prefix) => cases.flatMap((one) => prefix.followedBy(one) ?? []));
}

export function isKnownWord(lexicons: readonly Prefix[], word: string): boolean {
  return Array.from(word)
    .reduce<readonly Prefix[]>(advance, lexicons)
    .some(({ isWord }) => isWord);
}

function rootOf(file: Buffer): Prefix {
  const startOf = (part: number): number => Number(file.readBigInt64LE(4 + 8 * part));
  if (file.readInt32LE(0) <= ALPHABET || startOf(WORD_GRAPH) < 0 || startOf(ALPHABET) < 0) return NO_WORDS;
  const [count, ...entries] = file.toString('utf8', startOf(ALPHABET)).split('\n');
  const letters = entries.slice(0, Number(count)).map((entry) => entry.split(' ')[0]);
  const codes = new Map(letters.map((letter, code) => [letter, code]));
  const letterRange = 2 ** Math.ceil(Math.log2(file.readInt32LE(startOf(WORD_GRAPH) + 2) + 1));
  const edges = startOf(WORD_GRAPH) + GRAPH_HEADER;

  const prefixAt = (node: number | undefined, isWord: boolean): Prefix => ({
    isWord,
    followedBy(letter) {
      const code = codes.get(letter);
      if (node === undefined || code === undefined) return undefined;
      for (let at = node; ; at++) {
        const edge = file.readUIntLE(edges + 8 * at, 6);
        const rest = Math.floor(edge / letterRange);
        // No edge leads back to the root, so its number stands for no node.
        if (edge % letterRange === code) return prefixAt(rest >> FLAG_BITS || undefined, (rest & ENDS_WORD) !== 0);
        if (rest & LAST_OF_NODE) return undefined;
      }
    },
  });
  return prefixAt(0, false);
}
