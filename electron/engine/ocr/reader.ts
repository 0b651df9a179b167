import type { Alphabet } from '#shared/forms/fields';
import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageText, Word } from '#shared/text/page-text';

/** A page, rendered afresh for reading, so that its filter and sliders do not change its text. */
export interface PageToRead {
  size: Size;
  /** In its own colours. */
  original(): Promise<Raster>;
  /** Cleaned. */
  gray(): Promise<Raster>;
}

/** A first reading, which is good enough to tell the page's language by. */
export interface Draft {
  text: PageText;
  /** All that can be read in these languages, with its lines in any order. */
  finish(languages: readonly string[]): Promise<PageText>;
}

export interface LineOptions {
  languages: readonly string[];
  /** Nothing else may be written there. */
  alphabet?: Alphabet;
}

/** From a picture to words. Nothing that works on the words knows which reader gave them. */
export interface Reader {
  draft(page: PageToRead, languages: readonly string[]): Promise<Draft>;
  /** A picture of one line, with a margin of about a quarter of its height. Boxes are in shares of it. */
  readLine(picture: Raster, options: LineOptions): Promise<Word[]>;
}

/** What each alphabet lets through, besides spaces. */
const ALPHABETS: Record<Alphabet, RegExp> = { digits: /^\d$/, capitals: /^[\p{Lu}'.-]$/u };

/** For each character of an alphabet, what it is mistaken for. A small letter also stands for its capital. */
const LOOKALIKES: Record<Alphabet, Record<string, string>> = {
  digits: { 0: 'OoDQ〇○', 1: 'IlL|/!i丨', 2: 'Zz', 5: 'Ss', 6: 'bG', 8: 'B', 9: 'gq' },
  capitals: { O: '0', I: '1|工', Z: '2', S: '5', G: '6', B: '8' },
};

/** The character of the alphabet that this one must have been, if any. */
export function inAlphabet(character: string, alphabet: Alphabet): string | undefined {
  const meant = Object.entries(LOOKALIKES[alphabet]).find(([, alike]) => alike.includes(character))?.[0];
  return meant ?? [character.toUpperCase()].find((one) => one === ' ' || ALPHABETS[alphabet].test(one));
}
