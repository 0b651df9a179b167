import { allWords, type PageText, type Word } from '../text/page-text';

/** A printed page number. */
export interface Folio {
  value: number;
  isRoman: boolean;
}

export interface ReadFolio extends Folio {
  confidence: number;
}

// prettier-ignore
const ROMAN: readonly [string, number][] = [['c', 100], ['xc', 90], ['l', 50], ['xl', 40], ['x', 10], ['ix', 9], ['v', 5], ['iv', 4], ['i', 1]];

/** Front matter is no longer than this. */
const ROMAN_VALUES = new Map(Array.from({ length: 150 }, (_, at) => [asRoman(at + 1), at + 1]));

/** The numbers that may be the page's own: those that start or end its highest or its lowest row of words. */
export function possibleFolios(text: PageText): ReadFolio[] {
  const words = allWords(text).filter((word) => /[\p{L}\p{N}]/u.test(word.text));
  const middle = ({ box }: Word): number => box[1] + box[3] / 2;
  const fromTop = words.toSorted((a, b) => middle(a) - middle(b));
  const ends = [fromTop.at(0), fromTop.at(-1)].flatMap((outer) => {
    if (!outer) return [];
    const row = words.filter((word) => Math.abs(middle(word) - middle(outer)) < outer.box[3]);
    row.sort((a, b) => a.box[0] - b.box[0]);
    return [row[0], row[row.length - 1]];
  });
  return [...new Set(ends)].flatMap(({ text: printed, confidence }) => {
    const bare = printed.replace(/^\p{P}+|\p{P}+$/gu, '').toLowerCase();
    const value = /^[1-9]\d{0,3}$/.test(bare) ? Number(bare) : ROMAN_VALUES.get(bare);
    return value ? [{ value, isRoman: ROMAN_VALUES.has(bare), confidence }] : [];
  });
}

export function labelOf({ value, isRoman }: Folio): string {
  return isRoman ? asRoman(value) : String(value);
}

function asRoman(value: number): string {
  const largest = ROMAN.find(([, worth]) => worth <= value);
  return largest ? largest[0] + asRoman(value - largest[1]) : '';
}
